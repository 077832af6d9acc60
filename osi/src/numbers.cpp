#include "numbers.hpp"

#include <cmath>
#include <tuple>

namespace anyplex::osi {
namespace {

/// Bounds that cross by no more than the tolerance come from rounding, and mean a fixed value. A lower bound of
/// +infinity, or an upper one of -infinity, is how cut generators say "infeasible", and becomes a plain crossing.
inline std::pair<double, double> translate(double lower, double upper, double tolerance) {
    if (lower >= leastInfinity || upper <= -leastInfinity) return {1, 0};
    if (lower > upper && lower - upper <= tolerance) {
        // The whole number, if one of them is: branching has set that one.
        const double value = upper == std::floor(upper) ? upper : lower;
        return {value, value};
    }
    return {lower <= -leastInfinity ? -HUGE_VAL : lower, upper >= leastInfinity ? HUGE_VAL : upper};
}

using SetBounds = int64_t(anyplex_solver *, int64_t, const int64_t *, const double *, const double *);

void sendBounds(const Handle &handle, SetBounds set, const Bounds &wanted, double tolerance, Bounds &sent) {
    std::vector<int64_t> indices;
    Bounds changed;
    for (int index = 0; index < wanted.count(); ++index) {
        const auto [lower, upper] = translate(wanted.lower[index], wanted.upper[index], tolerance);
        if (lower == sent.lower[index] && upper == sent.upper[index]) continue;
        indices.push_back(index);
        changed.lower.push_back(lower);
        changed.upper.push_back(upper);
    }
    if (indices.empty()) return;
    handle.check(set(handle, changed.count(), indices.data(), changed.lower.data(), changed.upper.data()), "resolve");
    for (int k = 0; k < changed.count(); ++k) {
        sent.lower[indices[k]] = changed.lower[k];
        sent.upper[indices[k]] = changed.upper[k];
    }
}

void sendCosts(const Handle &handle, const std::vector<double> &wanted, std::vector<double> &sent) {
    std::vector<int64_t> columns;
    std::vector<double> costs;
    for (int column = 0; column < countOf(wanted); ++column) {
        if (wanted[column] == sent[column]) continue;
        columns.push_back(column);
        costs.push_back(wanted[column]);
    }
    if (columns.empty()) return;
    handle.check(anyplex_set_costs(handle, countOf(columns), columns.data(), costs.data()), "resolve");
    sent = wanted;
}

} // namespace

double checkedBound(double bound, const char *method) {
    if (std::isnan(bound)) refuse("a bound is not a number", method);
    return std::abs(bound) < leastInfinity ? bound : std::copysign(COIN_DBL_MAX, bound);
}

Bounds::Bounds(int count, const double *givenLower, const double *givenUpper, double defaultLower, const char *method) {
    for (int k = 0; k < count; ++k) {
        lower.push_back(givenLower ? checkedBound(givenLower[k], method) : defaultLower);
        upper.push_back(givenUpper ? checkedBound(givenUpper[k], method) : COIN_DBL_MAX);
    }
}

Bounds Bounds::ofRows(int count, const char *senses, const double *sides, const double *ranges, const char *method) {
    Bounds bounds(count, nullptr, nullptr, -COIN_DBL_MAX, method);
    for (int k = 0; k < count; ++k) {
        const char sense = senses ? senses[k] : 'G';
        if (sense == 'N') continue;
        const double side = sides ? checkedBound(sides[k], method) : 0;
        switch (sense) {
        case 'G': bounds.lower[k] = side; break;
        case 'L': bounds.upper[k] = side; break;
        case 'E': bounds.lower[k] = bounds.upper[k] = side; break;
        case 'R':
            bounds.lower[k] = checkedBound(side - (ranges ? ranges[k] : 0), method);
            bounds.upper[k] = side;
            break;
        default: refuse("a row's sense must be one of E, G, L, N and R", method);
        }
    }
    return bounds;
}

void Bounds::append(const Bounds &more) {
    lower.insert(lower.end(), more.lower.begin(), more.lower.end());
    upper.insert(upper.end(), more.upper.begin(), more.upper.end());
}

void Bounds::erase(const std::vector<int> &ascending) {
    eraseAt(lower, ascending);
    eraseAt(upper, ascending);
}

Bounds Bounds::translated(double tolerance) const {
    Bounds result = *this;
    for (int k = 0; k < count(); ++k) {
        std::tie(result.lower[k], result.upper[k]) = translate(lower[k], upper[k], tolerance);
    }
    return result;
}

void sendChanges(const Handle &handle, const Numbers &wanted, double tolerance, Numbers &sent) {
    sendBounds(handle, anyplex_set_column_bounds, wanted.columns, tolerance, sent.columns);
    sendBounds(handle, anyplex_set_row_bounds, wanted.rows, tolerance, sent.rows);
    sendCosts(handle, wanted.costs, sent.costs);
    if (wanted.sense != sent.sense) handle.check(anyplex_set_sense(handle, wanted.sense), "resolve");
    sent.sense = wanted.sense;
    if (wanted.offset != sent.offset) handle.check(anyplex_set_constant(handle, -wanted.offset), "resolve");
    sent.offset = wanted.offset;
}

} // namespace anyplex::osi
