// What Osi's own tests leave out. Where Osi's text leaves a convention open, Clp is the reference.
//
// Usage: adapter FOLDER_OF_COIN_OR_SAMPLES

#include <CoinWarmStartBasis.hpp>
#include <CoinWarmStartDual.hpp>
#include <OsiAnyplexSolverInterface.hpp>
#include <OsiClpSolverInterface.hpp>
#include <OsiCuts.hpp>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <random>

#define CHECK(condition) check(condition, #condition, __LINE__)
#define CHECK_REFUSED(call) check(isRefused([&] { call; }), "refused: " #call, __LINE__)

namespace {

using Solver = OsiAnyplexSolverInterface;
using Vector = std::vector<double>;

int failures = 0;
std::string samples;

void check(bool holds, const char *text, int line) {
    if (!holds && ++failures <= 20) std::printf("line %d: %s\n", line, text);
}

template <class Call> bool isRefused(Call call) {
    try {
        call();
    } catch (const CoinError &error) {
        return !error.message().empty();
    }
    return false;
}

bool isNear(double a, double b) { return std::abs(a - b) <= 1e-7 * (1 + std::abs(b)); }

bool areNear(const double *a, const double *b, int count) { return std::equal(a, a + count, b, isNear); }

CoinPackedVector sparse(const Vector &dense) {
    CoinPackedVector vector;
    vector.setFullNonZero(static_cast<int>(dense.size()), dense.data());
    return vector;
}

/// Maximize 3x + 2y, where x + y <= 4, x + 3y <= 9, x - y >= -5 and x <= 3. The optimum is 11 at (3, 1).
template <class Kind = Solver> Kind small() {
    Kind solver;
    solver.messageHandler()->setLogLevel(0);
    solver.addCol(CoinPackedVector(), 0, 3, 3);
    solver.addCol(CoinPackedVector(), 0, COIN_DBL_MAX, 2);
    solver.addRow(sparse({1, 1}), -COIN_DBL_MAX, 4);
    solver.addRow(sparse({1, 3}), -COIN_DBL_MAX, 9);
    solver.addRow(sparse({1, -1}), -5, COIN_DBL_MAX);
    solver.setObjSense(-1);
    return solver;
}

template <class Kind = Solver> Kind sample(const char *name) {
    Kind solver;
    solver.messageHandler()->setLogLevel(0);
    CHECK(solver.readMps((samples + name).c_str()) == 0);
    return solver;
}

using WarmStart = std::unique_ptr<CoinWarmStart>;

void infinitiesAndCrossings() {
    for (const double infinity : {1e27, 1e30, COIN_DBL_MAX, HUGE_VAL}) {
        Solver solver = small();
        solver.addCol(CoinPackedVector(), 0, infinity, 1);
        CHECK(solver.getColUpper()[2] == solver.getInfinity());
        solver.initialSolve();
        CHECK(solver.isProvenDualInfeasible());
        const std::vector<double *> rays = solver.getPrimalRays(1);
        CHECK(rays.size() == 1 && rays[0][2] > 0);
        for (double *ray : rays) delete[] ray;
        solver.setColUpper(2, 1e26);
        solver.resolve();
        CHECK(solver.isProvenOptimal() && solver.getPrimalRays(1).empty());
    }
    for (const char *precision : {"f64", "auto"}) {
        Solver solver = small();
        solver.setOption("precision", precision);
        solver.setColBounds(0, 2 + 1e-12, 2);
        solver.initialSolve();
        CHECK(solver.isProvenOptimal() && solver.getColSolution()[0] == 2);
        solver.setColLower(0, 2 + 1e-5);
        solver.resolve();
        CHECK(solver.isProvenPrimalInfeasible());
        solver.setColLower(0, 0);
        // Probing's sign that a node is infeasible.
        solver.addRow(CoinPackedVector(), COIN_DBL_MAX, 0);
        solver.resolve();
        CHECK(solver.isProvenPrimalInfeasible());
    }
}

void refusalsChangeNothing() {
    Solver solver = small();
    const int absent[] = {0, 7};
    CHECK_REFUSED(solver.setColLower(2, 0));
    CHECK_REFUSED(solver.setRowUpper(-1, 0));
    CHECK_REFUSED(solver.setColUpper(0, NAN));
    CHECK_REFUSED(solver.setObjCoeff(0, HUGE_VAL));
    CHECK_REFUSED(solver.setRowType(0, 'X', 0, 0));
    CHECK_REFUSED(solver.addRow(sparse({1, 1, 1}), 0, 1));
    CHECK_REFUSED(solver.addCol(sparse({1, NAN}), 0, 1, 1));
    CHECK_REFUSED(solver.deleteRows(2, absent));
    CHECK_REFUSED(solver.deleteCols(2, absent));
    CHECK_REFUSED(solver.modifyCoefficient(3, 0, 1));
    CHECK_REFUSED(solver.replaceMatrix(CoinPackedMatrix()));
    const CoinBigIndex starts[] = {0, 2};
    const double ones[] = {1, 1}, *const none = nullptr;
    CHECK_REFUSED(solver.loadProblem(1, 1, starts, absent, ones, none, none, none, none, none));
    CHECK_REFUSED(solver.setOption("precision", "none"));
    CHECK_REFUSED(solver.branchAndBound());
    CHECK(!solver.setDblParam(OsiPrimalTolerance, -1) && !solver.setIntParam(OsiMaxNumIteration, -1));
    const CoinWarmStartDual duals;
    CHECK(!solver.setWarmStart(&duals));
    solver.initialSolve();
    CHECK(solver.getNumRows() == 3 && solver.getNumCols() == 2 && isNear(solver.getObjValue(), 11));
}

/// Each solver's basis is optimal for the other, and both then show the same tableau.
void conventionsAreClps() {
    Solver own = sample("afiro");
    auto clp = sample<OsiClpSolverInterface>("afiro");
    const int rowCount = own.getNumRows(), columnCount = own.getNumCols();
    // Only on a ranged row does the status decide the side.
    for (OsiSolverInterface *solver : std::initializer_list<OsiSolverInterface *>{&own, &clp}) {
        for (int row = 0; row < rowCount; ++row) {
            if (solver->getRowSense()[row] == 'L') solver->setRowLower(row, solver->getRowUpper()[row] - 400);
        }
    }
    Solver follower = own;
    own.initialSolve();
    CHECK(own.isProvenOptimal() && own.basisIsAvailable());
    clp.setWarmStart(WarmStart(own.getWarmStart()).get());
    clp.resolve();
    CHECK(clp.getIterationCount() == 0 && areNear(own.getColSolution(), clp.getColSolution(), columnCount));
    follower.setWarmStart(WarmStart(clp.getWarmStart()).get());
    follower.resolve();
    CHECK(follower.getIterationCount() == 0 && isNear(follower.getObjValue(), clp.getObjValue()));
    CHECK(areNear(own.getRowPrice(), clp.getRowPrice(), rowCount));

    clp.enableFactorization();
    std::vector<int> ownBasics(rowCount), clpBasics(rowCount), ownColumns(columnCount), ownRows(rowCount);
    std::vector<int> clpColumns(columnCount), clpRows(rowCount);
    own.getBasisStatus(ownColumns.data(), ownRows.data());
    clp.getBasisStatus(clpColumns.data(), clpRows.data());
    for (int row = 0; row < rowCount; ++row) CHECK(own.getRowSense()[row] == 'E' || ownRows[row] == clpRows[row]);
    own.getBasics(ownBasics.data());
    clp.getBasics(clpBasics.data());
    for (int position = 0; position < rowCount; ++position) {
        const auto found = std::find(clpBasics.begin(), clpBasics.end(), ownBasics[position]);
        const auto clpPosition = static_cast<int>(found - clpBasics.begin());
        Vector ownRow(columnCount + rowCount), clpRow(columnCount + rowCount), column(rowCount);
        own.getBInvARow(position, ownRow.data(), ownRow.data() + columnCount);
        clp.getBInvARow(clpPosition, clpRow.data(), clpRow.data() + columnCount);
        CHECK(areNear(ownRow.data(), clpRow.data(), columnCount + rowCount));
        for (const int variable : {position, columnCount + position}) {
            own.getBInvACol(variable, column.data());
            CHECK(isNear(column[position], clpRow[variable]));
        }
    }
    clp.disableFactorization();

    follower.setWarmStart(WarmStart(follower.getEmptyWarmStart()).get());
    CHECK(!follower.basisIsAvailable());
    CHECK(follower.setBasisStatus(ownColumns.data(), ownRows.data()) == 0 && follower.isProvenOptimal());
    std::fill(ownColumns.begin(), ownColumns.end(), CoinWarmStartBasis::basic);
    CHECK(follower.setBasisStatus(ownColumns.data(), ownRows.data()) == 1);
}

/// Applies one random edit, the same for the same seed.
template <class Kind> void edit(Kind &solver, unsigned seed) {
    std::mt19937 random(seed);
    const auto draw = [&](int count) { return static_cast<int>(random() % static_cast<unsigned>(count)); };
    const auto entries = [&](int count) {
        Vector dense(count);
        for (double &entry : dense) entry = draw(2) * (draw(9) - 4);
        return sparse(dense);
    };
    const int rowCount = solver.getNumRows(), columnCount = solver.getNumCols();
    const int row = draw(rowCount), column = draw(columnCount), kind = draw(10);
    const double lower = draw(8) - 6, upper = lower + draw(12), number = draw(9) - 4;
    const int rows[] = {row, draw(rowCount)}, columns[] = {column, draw(columnCount)};
    if (kind == 0) solver.addRow(entries(columnCount), lower - 5, upper + 5);
    if (kind == 1) solver.addCol(entries(rowCount), lower, upper, number);
    if (kind == 2 && rowCount > 4 && rows[0] != rows[1]) solver.deleteRows(2, rows);
    if (kind == 3 && columnCount > 6 && columns[0] != columns[1]) solver.deleteCols(2, columns);
    if (kind == 4) solver.setColBounds(column, lower, upper);
    if (kind == 5) solver.setRowType(row, "ELGRN"[draw(5)], lower, 3);
    if (kind == 6) solver.setObjCoeff(column, number);
    if (kind == 7) solver.setObjSense(-solver.getObjSense());
    if (kind == 8) solver.setDblParam(OsiObjOffset, number);
    if (kind == 9) {
        CoinPackedMatrix matrix = draw(2) ? *solver.getMatrixByRow() : *solver.getMatrixByCol();
        matrix.modifyCoefficient(row, column, number);
        if constexpr (std::is_same_v<Kind, Solver>) {
            draw(2) ? solver.replaceMatrix(matrix) : solver.modifyCoefficient(row, column, number);
        } else {
            if (!matrix.isColOrdered()) matrix.reverseOrdering();
            solver.replaceMatrix(matrix);
        }
    }
}

/// Clp takes the same edits, and solves a fresh copy of its model.
void editsAgreeWithClp() {
    int optimal = 0, infeasible = 0;
    for (unsigned round = 0; round < 10; ++round) {
        Solver own = small();
        auto clp = small<OsiClpSolverInterface>();
        own.setColUpper(1, 10);
        clp.setColUpper(1, 10);
        for (unsigned seed = 100 * round; seed < 100 * (round + 1); ++seed) {
            edit(own, seed);
            edit(clp, seed);
            if (seed % 17 == 0) own = Solver(own);
            if (seed % 3 == 0) continue;
            CHECK(own.getMatrixByRow()->isEquivalent2(*clp.getMatrixByRow()) && !own.getMatrixByCol()->hasGaps());
            CHECK(std::equal(own.getRowSense(), own.getRowSense() + own.getNumRows(), clp.getRowSense()));
            OsiClpSolverInterface fresh;
            fresh.messageHandler()->setLogLevel(0);
            fresh.loadProblem(*clp.getMatrixByCol(), clp.getColLower(), clp.getColUpper(), clp.getObjCoefficients(),
                              clp.getRowLower(), clp.getRowUpper());
            double offset = 0;
            clp.getDblParam(OsiObjOffset, offset);
            fresh.setDblParam(OsiObjOffset, offset);
            fresh.setObjSense(clp.getObjSense());
            fresh.initialSolve();
            own.resolve();
            CHECK(own.isProvenOptimal() == fresh.isProvenOptimal());
            CHECK(own.isProvenOptimal() ? isNear(own.getObjValue(), fresh.getObjValue())
                                        : own.isProvenPrimalInfeasible());
            ++(own.isProvenOptimal() ? optimal : infeasible);
        }
    }
    CHECK(optimal > 200 && infeasible > 20);
}

/// As Cbc uses it: a cut comes and goes, and the solution and its arrays outlast that.
void cutsKeepTheSolveWarm() {
    Solver solver = sample("brandy");
    solver.initialSolve();
    const int cold = solver.getIterationCount(), rowCount = solver.getNumRows();
    const double optimum = solver.getObjValue(), *values = solver.getColSolution(), *upper = solver.getColUpper();
    const auto largest = static_cast<int>(std::max_element(values, values + solver.getNumCols()) - values);
    const double value = values[largest], one = 1;
    OsiRowCut cuts[2];
    for (OsiRowCut &cut : cuts) cut.setRow(1, &largest, &one);
    cuts[0].setUb(2 * value);
    cuts[1].setUb(0.999 * value);
    solver.applyRowCuts(2, cuts);
    CHECK(!solver.basisIsAvailable() && solver.getRowActivity()[rowCount] == value);
    solver.resolve();
    CHECK(solver.isProvenOptimal() && solver.getObjValue() > optimum && 10 * solver.getIterationCount() < cold);
    CHECK(isNear(values[largest], 0.999 * value));
    solver.deleteRows(1, &rowCount);
    CHECK(solver.basisIsAvailable() && solver.getRowPrice()[rowCount] < 0);
    solver.setColUpper(largest, 3 * value);
    CHECK(solver.basisIsAvailable() && upper[largest] == 3 * value);
    solver.deleteRows(1, &rowCount);
    CHECK(!solver.basisIsAvailable());
    solver.resolve();
    CHECK(isNear(solver.getObjValue(), optimum) && 10 * solver.getIterationCount() < cold);
}

void hotStartsReturnToTheMark() {
    Solver solver = sample("p0201");
    solver.initialSolve();
    const Vector values(solver.getColSolution(), solver.getColSolution() + solver.getNumCols());
    const double optimum = solver.getObjValue();
    Solver reference = solver;
    solver.markHotStart();
    int trials = 0;
    for (int column = 0; column < solver.getNumCols() && trials < 5; ++column) {
        if (values[column] < 0.01 || values[column] > 0.99) continue;
        ++trials;
        // The second trial would need no pivot if it went on from the first.
        for (int repeat = 0; repeat < 2; ++repeat) {
            solver.setColLower(column, 1);
            solver.solveFromHotStart();
            CHECK(solver.isProvenOptimal() && solver.getIterationCount() > 0);
            solver.setColLower(column, 0);
        }
        reference.setColLower(column, 1);
        reference.resolve();
        reference.setColLower(column, 0);
        CHECK(isNear(solver.getObjValue(), reference.getObjValue()));
    }
    CHECK(trials == 5);
    solver.unmarkHotStart();
    solver.resolve();
    CHECK(solver.getIterationCount() == 0 && isNear(solver.getObjValue(), optimum));
}

void limits() {
    Solver solver = sample("p0201");
    solver.setDblParam(OsiObjOffset, 1000);
    solver.initialSolve();
    const double optimum = solver.getObjValue();
    CHECK(isNear(optimum, 5875));
    const WarmStart start(solver.getWarmStart());
    for (int column = 0; column < solver.getNumCols(); ++column) {
        const double value = solver.getColSolution()[column];
        if (value > 0.01 && value < 0.99) solver.setColUpper(column, 0);
    }
    Solver unlimited = solver;
    unlimited.resolve();
    CHECK(unlimited.isProvenOptimal() && unlimited.getObjValue() > optimum + 10);

    solver.markHotStart();
    solver.setIntParam(OsiMaxNumIterationHotStart, 10);
    solver.solveFromHotStart();
    CHECK(solver.isIterationLimitReached() && solver.getIterationCount() == 10 && !solver.isAbandoned());
    // Strong branching reads the progress of the dual simplex from the objective.
    const double *costs = solver.getObjCoefficients();
    const double sum = std::inner_product(costs, costs + solver.getNumCols(), solver.getColSolution(), -1000.0);
    CHECK(isNear(sum, solver.getObjValue()) && sum > optimum + 1e-3 && sum < unlimited.getObjValue());
    solver.setDblParam(OsiDualObjectiveLimit, (optimum + sum) / 2);
    CHECK(solver.isDualObjectiveLimitReached());
    solver.unmarkHotStart();

    const double limit = (optimum + unlimited.getObjValue()) / 2;
    solver.setDblParam(OsiDualObjectiveLimit, limit);
    solver.resolve();
    CHECK(solver.isDualObjectiveLimitReached() && !solver.isProvenOptimal() && solver.getObjValue() >= limit);
    solver.setDblParam(OsiDualObjectiveLimit, unlimited.getObjValue() + 1);
    solver.resolve();
    CHECK(solver.isProvenOptimal() && !solver.isDualObjectiveLimitReached());
    CHECK(solver.getOption("objective_cutoff") == "none" && solver.getOption("iteration_limit") == "inf");

    solver.setWarmStart(start.get());
    solver.setOption("time_limit", "0");
    solver.resolve();
    CHECK(solver.isAbandoned());
}

void tolerances() {
    // With x at least 3, the first row leaves y at most 1.
    const auto accepts = [](double excess, double tolerance) {
        Solver solver = small();
        solver.setHintParam(OsiDoPresolveInInitial, false);
        solver.setColLower(0, 3);
        solver.setColLower(1, 1 + excess);
        solver.setDblParam(OsiPrimalTolerance, tolerance);
        solver.initialSolve();
        return solver.isProvenOptimal();
    };
    CHECK(accepts(1e-8, 1e-7) && !accepts(1e-8, 1e-10));
    CHECK(accepts(2e-5, 1e-4) && !accepts(2e-5, 1e-7));

    // Doubles cannot meet this tolerance, and so the solve goes on in double-doubles.
    Solver solver = sample("afiro");
    solver.setDblParam(OsiPrimalTolerance, 1e-22);
    solver.initialSolve();
    char precision[16] = "";
    int64_t iterations = 0;
    double seconds = 0;
    anyplex_get_rung(solver.getHandle(), 0, &iterations, &seconds, precision, sizeof precision, nullptr);
    CHECK(solver.isProvenOptimal() && precision == std::string("dd") && solver.getOption("precision") == "f64");
}

struct Recorder : CoinMessageHandler {
    int print() override {
        if (throws) throw CoinError("from the handler", "print", "Recorder");
        lines.push_back(messageBuffer());
        return 0;
    }
    bool has(const char *text) const {
        return std::any_of(lines.begin(), lines.end(), [&](auto &line) { return line.find(text) != line.npos; });
    }
    std::vector<std::string> lines;
    bool throws = false;
};

void logLevels() {
    const auto record = [](int level, auto prepare) {
        Recorder recorder;
        Solver solver = sample("afiro");
        recorder.setLogLevel(level);
        solver.passInMessageHandler(&recorder);
        prepare(solver);
        solver.initialSolve();
        return recorder;
    };
    const auto plain = [](Solver &) {};
    CHECK(record(0, plain).lines.empty());
    CHECK(record(1, plain).lines.size() == 1 && record(1, plain).has("-464.75"));
    CHECK(record(1, [](Solver &solver) { solver.setHintParam(OsiDoReducePrint); }).lines.empty());
    CHECK(record(2, plain).lines.size() > 1);

    Recorder thrower;
    Solver solver = sample("afiro");
    thrower.setLogLevel(2);
    thrower.throws = true;
    solver.passInMessageHandler(&thrower);
    CHECK_REFUSED(solver.initialSolve());
    thrower.setLogLevel(0);
    solver.resolve();
    CHECK(solver.isProvenOptimal());
}

/// A solve repeats bit for bit, so its count of iterations tells which options it had.
void hints() {
    const auto iterations = [](const char *option, const char *value, OsiHintParam key, bool isWanted) {
        Solver solver = sample("brandy");
        if (option) solver.setOption(option, value);
        solver.setHintParam(key, isWanted);
        solver.initialSolve();
        return solver.getIterationCount();
    };
    const int plain = iterations(nullptr, "", OsiDoReducePrint, true);
    const auto actsAs = [&](OsiHintParam key, bool isWanted, const char *option, const char *value) {
        const int hinted = iterations(nullptr, "", key, isWanted);
        return hinted != plain && hinted == iterations(option, value, OsiDoReducePrint, true);
    };
    CHECK(actsAs(OsiDoDualInInitial, false, "method", "primal"));
    CHECK(actsAs(OsiDoPresolveInInitial, false, "presolve", "off"));
    CHECK(actsAs(OsiDoScale, false, "scaling", "none"));
    CHECK(actsAs(OsiDoCrash, true, "crash", "ltsf"));
    // An option overrules a hint.
    CHECK(iterations("method", "dual", OsiDoDualInInitial, false) ==
          iterations("method", "dual", OsiDoReducePrint, true));
}

void copiesAndTheHandle() {
    Solver solver = small();
    solver.setIntParam(OsiNameDiscipline, 1);
    solver.setOption("precision", "exact");
    solver.addCol(CoinPackedVector(), 0, 1, 0, "spare");
    solver.addCol(CoinPackedVector(), 0, 1, 0, "last");
    solver.setInteger(3);
    const int spare[] = {2, 2};
    solver.deleteCols(2, spare);
    CHECK(solver.getColName(2) == "last" && solver.getColType()[2] == 1 && solver.getNumIntegers() == 1);

    Solver copy;
    copy = solver;
    solver.reset();
    CHECK(solver.getNumCols() == 0 && solver.getOption("precision") == "f64");
    copy.modifyCoefficient(0, 1, 3);
    copy.initialSolve();
    anyplex_solver *handle = copy.getHandle();
    char objective[16] = "";
    int64_t column = 0, isInteger = 0;
    anyplex_get_objective_as(handle, ANYPLEX_NUMBER_TEXT, objective, sizeof objective, nullptr);
    anyplex_find_column(handle, "last", &column);
    anyplex_get_integer(handle, column, &isInteger);
    CHECK(objective == std::string("29/3") && column == 2 && isInteger);

    // All rows go, and the columns stay.
    const int rows[] = {2, 0, 1};
    copy.deleteRows(3, rows);
    CHECK(copy.getMatrixByCol()->getNumCols() == 3 && copy.getNumElements() == 0);
}

} // namespace

int main(int count, char **arguments) try {
    if (count != 2) return 2;
    samples = std::string(arguments[1]) + '/';
    infinitiesAndCrossings();
    refusalsChangeNothing();
    conventionsAreClps();
    editsAgreeWithClp();
    cutsKeepTheSolveWarm();
    hotStartsReturnToTheMark();
    limits();
    tolerances();
    logLevels();
    hints();
    copiesAndTheHandle();
    return failures == 0 ? 0 : 1;
} catch (const CoinError &error) {
    std::printf("%s: %s\n", error.methodName().c_str(), error.message().c_str());
    return 1;
}
