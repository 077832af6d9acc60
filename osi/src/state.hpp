// What stands behind one OsiAnyplexSolverInterface.
//
// Osi lends out arrays, and Cbc keeps the pointers across changes of bounds and across solves. So the model and the
// solution have copies here, whose arrays move only when rows or columns come or go.
//
// An edit of the matrix reaches Anyplex at once. Costs and bounds wait for the next solve, which sends those that
// differ: at each node Cbc sets every bound again, mostly to the value that it had.

#pragma once

#include "../OsiAnyplexSolverInterface.hpp"
#include "handle.hpp"
#include "matrix.hpp"
#include "numbers.hpp"

#include <optional>

namespace anyplex::osi {

/// Clp's, which Cbc and Cgl are tuned for. It is close enough to that of f64 to need no option.
constexpr double defaultTolerance = 1e-7;

/// As Osi's users expect, it outlasts edits. Its vectors always have the model's dimensions.
struct Solution {
    int64_t status = ANYPLEX_STATUS_UNSOLVED;
    int iterations = 0;
    std::vector<double> values, activities, duals, reducedCosts;
    /// Without the offset.
    double objective = 0;
    /// No feasible point is better than this. Without the offset.
    std::optional<double> bound;
    /// Whether the last solve ended at a feasible point.
    bool isFeasible = false;
    /// Whether the handle's basis is known to be optimal for the model as it is now.
    bool isBasisOptimal = false;
};

/// The rows in Osi's other description.
struct RowTypes {
    std::vector<char> senses;
    std::vector<double> sides, ranges;
    bool isCurrent = false;
};

struct HotStart;

/// A copy has no hot start.
struct OwnHotStart : std::shared_ptr<HotStart> {
    OwnHotStart() = default;
    OwnHotStart(const OwnHotStart &) : shared_ptr() {}
    using shared_ptr::operator=;
};

struct State {
    int columnCount() const { return numbers.columns.count(); }
    int rowCount() const { return numbers.rows.count(); }

    /// Sends the costs and bounds that wait.
    void synchronize(const OsiSolverInterface &parameters);

    /// To be called after each edit of the matrix.
    void noteNewMatrix(bool keepsBasisOptimal);

    /// Derives the activities and the objective from the values.
    void evaluateValues();

    /// Gives `costs - A' duals`.
    void price(const double *costs, const double *duals, double *reducedCosts) const;

    /// The proof of infeasibility in Osi's signs, by row and then perhaps by column. Empty if there is none.
    std::vector<double> dualRay(bool withColumns) const;

    Handle handle;
    Matrix matrix;
    Numbers numbers;
    /// What the handle has.
    Numbers sent;
    std::vector<char> isInteger;
    RowTypes rowTypes;
    Solution solution;
    OwnHotStart hotStart;
    /// Whether the handle's basis is that of a solve from the hot start.
    bool isAtTrial = false;
};

/// Which of Osi's hints a solve follows.
enum class Occasion { initial, again };

/// Solves within the limit and Osi's other parameters, and updates the solution.
void solve(State &state, const OsiSolverInterface &parameters, Occasion occasion, int iterationLimit);

inline int parameter(const OsiSolverInterface &parameters, OsiIntParam key) {
    int value = 0;
    parameters.getIntParam(key, value);
    return value;
}

inline double parameter(const OsiSolverInterface &parameters, OsiDblParam key) {
    double value = 0;
    parameters.getDblParam(key, value);
    return value;
}

/// An objective limit, unless it is infinite. Either infinity is none: programs disagree about the sign.
std::optional<double> objectiveLimit(const OsiSolverInterface &parameters, OsiDblParam key);

} // namespace anyplex::osi
