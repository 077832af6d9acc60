// How the last solve ended, and what it found.

#include "state.hpp"

#include <algorithm>

using namespace anyplex::osi;

namespace {

/// One ray, in an array that the caller releases with delete[].
std::vector<double *> handOver(const std::vector<double> &ray) {
    std::vector<double *> rays(1);
    rays[0] = new double[ray.size()];
    std::copy(ray.begin(), ray.end(), rays[0]);
    return rays;
}

/// Callers do pass the array that they were lent.
void overwrite(std::vector<double> &items, const double *given) {
    if (given != items.data()) std::copy_n(given, items.size(), items.begin());
}

} // namespace

bool OsiAnyplexSolverInterface::isProvenOptimal() const { return state_->solution.status == ANYPLEX_STATUS_OPTIMAL; }

bool OsiAnyplexSolverInterface::isProvenPrimalInfeasible() const {
    return state_->solution.status == ANYPLEX_STATUS_INFEASIBLE;
}

bool OsiAnyplexSolverInterface::isProvenDualInfeasible() const {
    return state_->solution.status == ANYPLEX_STATUS_UNBOUNDED;
}

bool OsiAnyplexSolverInterface::isIterationLimitReached() const {
    return state_->solution.status == ANYPLEX_STATUS_ITERATION_LIMIT;
}

/// Every end that Osi has no other word for, those of later versions of Anyplex included.
bool OsiAnyplexSolverInterface::isAbandoned() const {
    switch (state_->solution.status) {
    case ANYPLEX_STATUS_UNSOLVED:
    case ANYPLEX_STATUS_OPTIMAL:
    case ANYPLEX_STATUS_INFEASIBLE:
    case ANYPLEX_STATUS_UNBOUNDED:
    case ANYPLEX_STATUS_ITERATION_LIMIT:
    case ANYPLEX_STATUS_CUTOFF: return false;
    default: return true;
    }
}

bool OsiAnyplexSolverInterface::isDualObjectiveLimitReached() const {
    const Solution &solution = state_->solution;
    if (solution.status == ANYPLEX_STATUS_CUTOFF) return true;
    const std::optional<double> limit = objectiveLimit(*this, OsiDualObjectiveLimit);
    if (!limit) return false;
    if (solution.status == ANYPLEX_STATUS_INFEASIBLE) return true;
    return solution.bound && getObjSense() * (*solution.bound - parameter(*this, OsiObjOffset) - *limit) > 0;
}

bool OsiAnyplexSolverInterface::isPrimalObjectiveLimitReached() const {
    const std::optional<double> limit = objectiveLimit(*this, OsiPrimalObjectiveLimit);
    if (!limit) return false;
    return isProvenDualInfeasible() || (state_->solution.isFeasible && getObjSense() * (getObjValue() - *limit) < 0);
}

const double *OsiAnyplexSolverInterface::getColSolution() const { return state_->solution.values.data(); }
const double *OsiAnyplexSolverInterface::getRowActivity() const { return state_->solution.activities.data(); }
const double *OsiAnyplexSolverInterface::getRowPrice() const { return state_->solution.duals.data(); }
const double *OsiAnyplexSolverInterface::getReducedCost() const { return state_->solution.reducedCosts.data(); }
int OsiAnyplexSolverInterface::getIterationCount() const { return state_->solution.iterations; }

double OsiAnyplexSolverInterface::getObjValue() const {
    return state_->solution.objective - parameter(*this, OsiObjOffset);
}

void OsiAnyplexSolverInterface::setColSolution(const double *values) {
    overwrite(state_->solution.values, values);
    state_->evaluateValues();
}

void OsiAnyplexSolverInterface::setRowPrice(const double *duals) {
    Solution &solution = state_->solution;
    overwrite(solution.duals, duals);
    state_->price(getObjCoefficients(), solution.duals.data(), solution.reducedCosts.data());
}

std::vector<double *> OsiAnyplexSolverInterface::getDualRays(int maxNumRays, bool fullRay) const {
    const std::vector<double> ray = state_->dualRay(fullRay);
    if (maxNumRays < 1 || ray.empty()) return {};
    return handOver(ray);
}

std::vector<double *> OsiAnyplexSolverInterface::getPrimalRays(int maxNumRays) const {
    std::vector<double> ray(getNumCols());
    if (maxNumRays < 1 || !state_->handle.read(ANYPLEX_VECTOR_RAY, ray, "getPrimalRays")) return {};
    return handOver(ray);
}
