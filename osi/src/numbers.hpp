// The costs and bounds of a model, and their way from Osi's terms to Anyplex's.

#pragma once

#include "handle.hpp"

#include <CoinFinite.hpp>

namespace anyplex::osi {

/// COIN-OR's programs write a missing bound as 1e30, 1e50 or DBL_MAX. Like Clp, we take all from here on for one.
constexpr double leastInfinity = 1e27;

/// A bound as Osi shows it, which is COIN_DBL_MAX in size if it is missing. NaN is refused.
double checkedBound(double bound, const char *method);

struct Bounds {
    Bounds() = default;
    /// Checks the bounds. In place of a null array, lower ones are `defaultLower` and upper ones are missing.
    Bounds(int count, const double *givenLower, const double *givenUpper, double defaultLower, const char *method);
    /// From Osi's other description of rows, where null arrays stand for `>= 0`.
    static Bounds ofRows(int count, const char *senses, const double *sides, const double *ranges, const char *method);

    int count() const { return countOf(lower); }
    void append(const Bounds &more);
    void erase(const std::vector<int> &ascending);

    /// These bounds as Anyplex takes them.
    Bounds translated(double tolerance) const;

    std::vector<double> lower, upper;
};

struct Numbers {
    Bounds columns, rows;
    std::vector<double> costs;
    int64_t sense = ANYPLEX_MINIMIZE;
    /// Osi subtracts this from the objective.
    double offset = 0;
};

/// Gives the handle what differs between `wanted`, in Osi's terms, and `sent`, which is what it has.
void sendChanges(const Handle &handle, const Numbers &wanted, double tolerance, Numbers &sent);

template <class Item> void eraseAt(std::vector<Item> &items, const std::vector<int> &ascending) {
    if (ascending.empty()) return;
    auto next = ascending.begin();
    int kept = *next;
    for (int index = kept; index < countOf(items); ++index) {
        if (next != ascending.end() && *next == index) {
            ++next;
        } else {
            items[kept++] = items[index];
        }
    }
    items.resize(kept);
}

} // namespace anyplex::osi
