// Has Cbc, with Cgl's generators and its own heuristics, solve integer programs on Clp and on Anyplex. Each search must
// end with the same status and optimum, at a point that satisfies the model.
//
// Usage: branch_and_cut [--table] [--precision WORD]... MODEL...
// A model is an MPS file, or KIND:FIRST-LAST for generated ones with those seeds. The kinds are in `generate`.

// The next header does not compile without this one.
#include <CbcModel.hpp>

#include <CbcCutGenerator.hpp>
#include <CbcHeuristic.hpp>
#include <CbcHeuristicFPump.hpp>
#include <CbcHeuristicRINS.hpp>
#include <CglClique.hpp>
#include <CglFlowCover.hpp>
#include <CglGMI.hpp>
#include <CglGomory.hpp>
#include <CglKnapsackCover.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <CglProbing.hpp>
#include <CglRedSplit.hpp>
#include <CglTwomir.hpp>
#include <OsiAnyplexSolverInterface.hpp>
#include <OsiClpSolverInterface.hpp>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <random>

namespace {

/// Small models that are feasible by construction. "whole" has whole coefficients. "decimal" has tenths, which no
/// double holds: its equalities are met only up to rounding, as in most models that programs build.
void generate(OsiSolverInterface &solver, const std::string &kind, unsigned seed) {
    if (kind != "whole" && kind != "decimal") throw CoinError("there is no kind " + kind, "generate", "");
    std::mt19937 random(seed);
    const auto draw = [&](int least, int most) { return least + static_cast<int>(random() % (most - least + 1u)); };
    const double unit = kind == "whole" ? 1 : 0.1;
    const int columnCount = draw(15, 30), rowCount = draw(8, 16);
    std::vector<double> point;
    for (int column = 0; column < columnCount; ++column) {
        const int upper = draw(0, 1) ? 1 : draw(2, 9);
        solver.addCol(CoinPackedVector(), 0, upper, draw(-20, 20));
        if (draw(0, 4) > 0) solver.setInteger(column);
        point.push_back(draw(0, upper));
    }
    for (int row = 0; row < rowCount; ++row) {
        CoinPackedVector entries;
        for (int column = 0; column < columnCount; ++column) {
            if (draw(0, 3) == 0) entries.insert(column, unit * draw(1, 19) * (draw(0, 3) ? 1 : -1));
        }
        const double activity = entries.dotProduct(point.data());
        const int type = draw(0, 3);
        const double below = unit * draw(0, 9), above = unit * draw(0, 9);
        if (type == 0) solver.addRow(entries, activity, activity);
        if (type == 1) solver.addRow(entries, activity - below, activity + above);
        if (type >= 2) solver.addRow(entries, -solver.getInfinity(), activity + above);
    }
    solver.setObjSense(seed % 2 ? 1 : -1);
}

bool satisfies(const OsiSolverInterface &model, const double *point) {
    const auto isWithin = [](double value, double lower, double upper) {
        const double slack = 1e-6 * (1 + std::abs(value));
        return value >= lower - slack && value <= upper + slack;
    };
    std::vector<double> activities(model.getNumRows());
    model.getMatrixByCol()->times(point, activities.data());
    for (int row = 0; row < model.getNumRows(); ++row) {
        if (!isWithin(activities[row], model.getRowLower()[row], model.getRowUpper()[row])) return false;
    }
    for (int column = 0; column < model.getNumCols(); ++column) {
        if (!isWithin(point[column], model.getColLower()[column], model.getColUpper()[column])) return false;
        if (model.isInteger(column) && std::abs(point[column] - std::round(point[column])) > 1e-5) return false;
    }
    return true;
}

struct Search {
    bool isOptimal, isInfeasible;
    double objective;
};

struct Totals {
    std::string solver;
    int wrong = 0, nodes = 0, gomoryCuts = 0, tableauCuts = 0;
    double seconds = 0;
};

Search search(const OsiSolverInterface &solver, Totals &totals) {
    const std::clock_t start = std::clock();
    CbcModel model(solver);
    model.setLogLevel(0);
    // Gomory's generator factorizes the warm start itself, and reduce-and-split asks the solver for its tableau.
    CglGomory gomory;
    CglRedSplit reduceAndSplit;
    CglGMI mixedGomory;
    CglProbing probing;
    CglKnapsackCover knapsack;
    CglMixedIntegerRounding2 rounding;
    CglTwomir twoStepRounding;
    CglFlowCover flow;
    CglClique clique;
    probing.setUsingObjective(true);
    clique.setStarCliqueReport(false);
    clique.setRowCliqueReport(false);
    const int whileUseful = -1;
    CglCutGenerator *const generators[] = {&gomory,   &reduceAndSplit,  &mixedGomory, &probing, &knapsack,
                                           &rounding, &twoStepRounding, &flow,        &clique};
    for (CglCutGenerator *generator : generators) model.addCutGenerator(generator, whileUseful);
    CbcRounding simpleRounding(model);
    CbcHeuristicFPump pump(model);
    CbcHeuristicRINS neighbourhood(model);
    CbcHeuristic *const heuristics[] = {&simpleRounding, &pump, &neighbourhood};
    for (CbcHeuristic *heuristic : heuristics) model.addHeuristic(heuristic);
    model.initialSolve();
    model.branchAndBound();

    totals.seconds += static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    totals.nodes += model.getNodeCount();
    totals.gomoryCuts += model.cutGenerator(0)->numberCutsInTotal();
    totals.tableauCuts += model.cutGenerator(1)->numberCutsInTotal();
    const bool isOptimal = model.isProvenOptimal() && satisfies(solver, model.bestSolution());
    return {isOptimal, model.isProvenInfeasible(), model.getObjValue()};
}

bool agree(const Search &a, const Search &b) {
    if (a.isInfeasible && b.isInfeasible) return true;
    return a.isOptimal && b.isOptimal && std::abs(a.objective - b.objective) <= 1e-6 * (1 + std::abs(a.objective));
}

/// The first of the totals is Clp's, and the others are named by their precision.
template <class Load> void compare(const std::string &name, std::vector<Totals> &totals, Load load) {
    OsiClpSolverInterface clp;
    clp.messageHandler()->setLogLevel(0);
    load(clp);
    const Search expected = search(clp, totals[0]);
    for (auto own = totals.begin() + 1; own != totals.end(); ++own) {
        OsiAnyplexSolverInterface anyplex;
        anyplex.messageHandler()->setLogLevel(0);
        if (own->solver != "default") anyplex.setOption("precision", own->solver);
        load(anyplex);
        const Search found = search(anyplex, *own);
        if (agree(expected, found)) continue;
        ++own->wrong;
        std::printf("%s: %.10g on Clp, but %.10g in %s\n", name.c_str(), expected.objective, found.objective,
                    own->solver.c_str());
    }
}

void compare(const std::string &model, std::vector<Totals> &totals) {
    char kind[16];
    unsigned first, last;
    if (std::sscanf(model.c_str(), "%15[a-z]:%u-%u", kind, &first, &last) == 3) {
        for (unsigned seed = first; seed <= last; ++seed) {
            compare(kind + (':' + std::to_string(seed)), totals, [&](auto &solver) { generate(solver, kind, seed); });
        }
    } else {
        compare(model, totals, [&](OsiSolverInterface &solver) {
            if (solver.readMps(model.c_str(), "") != 0) throw CoinError("cannot read " + model, "compare", "");
        });
    }
}

} // namespace

int main(int count, char **arguments) try {
    std::vector<Totals> totals{{"Clp"}};
    std::vector<std::string> models;
    bool printsTable = false;
    for (int k = 1; k < count; ++k) {
        const std::string argument = arguments[k];
        if (argument == "--table") {
            printsTable = true;
        } else if (argument == "--precision" && k + 1 < count) {
            totals.push_back({arguments[++k]});
        } else {
            models.push_back(argument);
        }
    }
    if (totals.size() == 1) totals.push_back({"default"});
    for (const std::string &model : models) compare(model, totals);

    bool isGood = true;
    for (const Totals &own : totals) {
        // Without cuts and nodes, the agreement would say little.
        const bool isIdle = own.nodes == 0 || own.gomoryCuts == 0 || own.tableauCuts == 0;
        if (printsTable || isIdle) {
            std::printf("%-8s %4d differ %8d nodes %8d Gomory cuts %8d from the tableau %8.2f s\n", own.solver.c_str(),
                        own.wrong, own.nodes, own.gomoryCuts, own.tableauCuts, own.seconds);
        }
        isGood = isGood && own.wrong == 0 && !isIdle;
    }
    return isGood ? 0 : 1;
} catch (const CoinError &error) {
    std::printf("%s: %s\n", error.methodName().c_str(), error.message().c_str());
    return 1;
}
