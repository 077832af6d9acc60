#include "state.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace anyplex::osi {

void State::synchronize(const OsiSolverInterface &parameters) {
    numbers.offset = parameter(parameters, OsiObjOffset);
    sendChanges(handle, numbers, parameter(parameters, OsiPrimalTolerance), sent);
}

void State::noteNewMatrix(bool keepsBasisOptimal) {
    solution.isBasisOptimal &= keepsBasisOptimal;
    rowTypes.isCurrent = false;
    hotStart.reset();
}

void State::evaluateValues() {
    matrix.any().times(solution.values.data(), solution.activities.data());
    solution.objective = std::inner_product(numbers.costs.begin(), numbers.costs.end(), solution.values.begin(), 0.0);
}

void State::price(const double *costs, const double *duals, double *reducedCosts) const {
    std::vector<double> prices(columnCount());
    matrix.any().transposeTimes(duals, prices.data());
    std::transform(costs, costs + columnCount(), prices.begin(), reducedCosts, std::minus<>());
}

std::vector<double> State::dualRay(bool withColumns) const {
    if (solution.status != ANYPLEX_STATUS_INFEASIBLE) return {};
    std::vector<double> ray(rowCount());
    if (!handle.read(ANYPLEX_VECTOR_FARKAS, ray, "getDualRays")) return {};
    // Bounds that cross need no combination of rows.
    if (std::all_of(ray.begin(), ray.end(), [](double weight) { return weight == 0; })) return {};
    // Osi's ray is positive on an upper side, and Anyplex's on a lower one.
    for (double &weight : ray) weight = 0 - weight;
    if (withColumns) {
        ray.resize(rowCount() + columnCount());
        double *const columnPart = ray.data() + rowCount();
        price(columnPart, ray.data(), columnPart);
    }
    return ray;
}

std::optional<double> objectiveLimit(const OsiSolverInterface &parameters, OsiDblParam key) {
    const double limit = parameter(parameters, key);
    return std::abs(limit) < leastInfinity ? std::optional(limit) : std::nullopt;
}

} // namespace anyplex::osi
