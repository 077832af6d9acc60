// One solve: Osi's parameters on the way in, and the solution on the way out.

#include "log.hpp"
#include "state.hpp"

#include <algorithm>
#include <climits>

using namespace anyplex::osi;

namespace {

/// What a hint asks for, if it has at least this strength.
std::optional<bool> hint(const OsiSolverInterface &parameters, OsiHintParam key, OsiHintStrength least = OsiHintTry) {
    bool isWanted = false;
    OsiHintStrength strength = OsiHintIgnore;
    parameters.getHintParam(key, isWanted, strength);
    return strength >= least ? std::optional(isWanted) : std::nullopt;
}

/// A change of these options costs the factors and the weights. So a warm solve takes only those that matter to it,
/// and picks its own method, by the feasibility of its basis, unless the hint insists.
void followHints(TemporaryOptions &options, const OsiSolverInterface &parameters, Occasion occasion, bool isWarm) {
    const bool isInitial = occasion == Occasion::initial;
    const OsiHintParam methodKey = isInitial ? OsiDoDualInInitial : OsiDoDualInResolve;
    if (const auto isDual = hint(parameters, methodKey, isWarm ? OsiHintDo : OsiHintTry)) {
        options.suggest("method", *isDual ? "dual" : "primal");
    }
    if (hint(parameters, OsiDoScale) == false) options.suggest("scaling", "none");
    if (isWarm) return;
    if (hint(parameters, isInitial ? OsiDoPresolveInInitial : OsiDoPresolveInResolve) == false) {
        options.suggest("presolve", "off");
    }
    if (const auto crashes = hint(parameters, OsiDoCrash)) options.suggest("crash", *crashes ? "ltsf" : "logical");
}

/// Osi's tolerances are those that the simplex works with. Anyplex's options are those of its final check, which
/// allows this many times as much, and they may not exceed the largest.
constexpr double checkMargin = 8, largestTolerance = 1e-3;

/// The default needs no option in f64, and would defeat a wider precision that the user has asked for.
void followTolerances(TemporaryOptions &options, const OsiSolverInterface &parameters, bool evenTheDefault) {
    const auto follow = [&](const char *name, OsiDblParam key) {
        const double tolerance = parameter(parameters, key);
        if (tolerance == defaultTolerance && !evenTheDefault) return;
        options.suggest(name, std::min(checkMargin * tolerance, largestTolerance));
    };
    follow("primal_tolerance", OsiPrimalTolerance);
    follow("dual_tolerance", OsiDualTolerance);
}

/// Solves within what is left of the limit, and adds to the solution's iterations.
void run(State &state, TemporaryOptions &options, int iterationLimit) {
    const Handle &handle = state.handle;
    Solution &solution = state.solution;
    if (iterationLimit < INT_MAX) {
        options.set("iteration_limit", std::to_string(std::max(iterationLimit - solution.iterations, 0)).c_str());
    }
    double iterations = 0;
    handle.check(anyplex_solve(handle), "resolve");
    handle.check(anyplex_get_status(handle, &solution.status), "resolve");
    handle.check(anyplex_get_statistic(handle, "iterations", &iterations), "resolve");
    solution.iterations = static_cast<int>(std::min<double>(solution.iterations + iterations, INT_MAX));
}

void readOptimum(State &state) {
    const Handle &handle = state.handle;
    Solution &solution = state.solution;
    handle.read(ANYPLEX_VECTOR_VALUES, solution.values, "resolve");
    handle.read(ANYPLEX_VECTOR_ACTIVITIES, solution.activities, "resolve");
    handle.read(ANYPLEX_VECTOR_DUALS, solution.duals, "resolve");
    handle.read(ANYPLEX_VECTOR_REDUCED_COSTS, solution.reducedCosts, "resolve");
    handle.check(anyplex_get_objective(handle, &solution.objective), "resolve");
    solution.objective += state.sent.offset;
    solution.bound = solution.objective;
    solution.isFeasible = solution.isBasisOptimal = true;
}

/// Where the simplex has stopped. If bounds cross there is no such point, and the former one stays.
void readLastPoint(State &state) {
    const Handle &handle = state.handle;
    Solution &solution = state.solution;
    double objective = 0;
    int64_t isPrimalFeasible = 0, isDualFeasible = 0;
    const int64_t code = anyplex_get_last_point(handle, &objective, &isPrimalFeasible, &isDualFeasible);
    if (!handle.isAvailable(code, "resolve")) return;
    handle.read(ANYPLEX_VECTOR_LAST_VALUES, solution.values, "resolve");
    handle.read(ANYPLEX_VECTOR_LAST_ACTIVITIES, solution.activities, "resolve");
    handle.read(ANYPLEX_VECTOR_LAST_DUALS, solution.duals, "resolve");
    handle.read(ANYPLEX_VECTOR_LAST_REDUCED_COSTS, solution.reducedCosts, "resolve");
    solution.objective = objective + state.sent.offset;
    solution.isFeasible = isPrimalFeasible != 0;
    if (isDualFeasible) solution.bound = solution.objective;
}

} // namespace

void anyplex::osi::solve(State &state, const OsiSolverInterface &parameters, Occasion occasion, int iterationLimit) {
    state.synchronize(parameters);
    TemporaryOptions options(state.handle);
    followHints(options, parameters, occasion, state.handle.hasBasis());
    followTolerances(options, parameters, false);
    const std::optional<double> cutoff = objectiveLimit(parameters, OsiDualObjectiveLimit);
    if (cutoff) options.set("objective_cutoff", *cutoff);
    Log log(state.handle, parameters);

    Solution &solution = state.solution;
    solution.status = ANYPLEX_STATUS_UNSOLVED;
    solution.iterations = 0;
    solution.bound.reset();
    solution.isFeasible = solution.isBasisOptimal = state.isAtTrial = false;
    run(state, options, iterationLimit);
    // Cbc prunes an abandoned node as if it were infeasible, so wider arithmetic takes over. It keeps the tolerances:
    // without them, rounded data may be infeasible in earnest.
    if (solution.status == ANYPLEX_STATUS_NUMERICAL_FAILURE && state.handle.option("precision") == "f64") {
        options.set("precision", "dd");
        followTolerances(options, parameters, true);
        run(state, options, iterationLimit);
    }

    if (solution.status == ANYPLEX_STATUS_OPTIMAL) {
        readOptimum(state);
    } else {
        readLastPoint(state);
    }
    // Callers compare the objective with their cut-off, rather than ask for the status.
    if (solution.status == ANYPLEX_STATUS_CUTOFF && cutoff) {
        const double sense = parameters.getObjSense();
        solution.objective = sense * std::max(sense * solution.objective, sense * (*cutoff + state.sent.offset));
    }
    log.finish(solution, solution.objective - state.sent.offset);
}

void OsiAnyplexSolverInterface::initialSolve() {
    solve(*state_, *this, Occasion::initial, parameter(*this, OsiMaxNumIteration));
}

void OsiAnyplexSolverInterface::resolve() {
    solve(*state_, *this, Occasion::again, parameter(*this, OsiMaxNumIteration));
}

void OsiAnyplexSolverInterface::branchAndBound() {
    refuse("Anyplex solves linear programs: for an integer program, give this solver to a CbcModel", "branchAndBound");
}
