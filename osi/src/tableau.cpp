// The tableau.
//
// Anyplex's basis is drawn from [A, -I], and Osi's from [A, I]. So Osi's inverse is Anyplex's, with the rows of the
// basic logicals negated.

#include "state.hpp"

#include <algorithm>
#include <cmath>

using namespace anyplex::osi;

namespace {

std::vector<int64_t> basicVariables(const State &state, const char *method) {
    std::vector<int64_t> variables(state.rowCount());
    state.handle.check(anyplex_get_basic_variables(state.handle, variables.data(), state.rowCount(), nullptr), method);
    return variables;
}

double signOf(const State &state, int64_t variable) { return variable < state.columnCount() ? 1 : -1; }

/// An entry is taken for the rounding error of a cancellation if it is below both of these, the second times the
/// largest entry. Cut generators count every entry that is not zero, and would make dense cuts of such noise.
constexpr double absoluteNoise = 1e-12, relativeNoise = 1e-14;

void dropNoise(double *entries, int count) {
    double largest = 0;
    for (int k = 0; k < count; ++k) largest = std::max(largest, std::abs(entries[k]));
    const double noise = std::min(absoluteNoise, relativeNoise * largest);
    std::replace_if(entries, entries + count, [&](double entry) { return std::abs(entry) < noise; }, 0.0);
}

} // namespace

int OsiAnyplexSolverInterface::canDoSimplexInterface() const { return 1; }

// Anyplex factorizes at the first question, and keeps the factors while they hold.
void OsiAnyplexSolverInterface::enableFactorization() const {}
void OsiAnyplexSolverInterface::disableFactorization() const {}

void OsiAnyplexSolverInterface::getBasics(int *variables) const {
    for (const int64_t variable : basicVariables(*state_, "getBasics")) *variables++ = static_cast<int>(variable);
}

void OsiAnyplexSolverInterface::getBInvARow(int position, double *columns, double *logicals) const {
    const State &state = *state_;
    std::vector<double> row(state.columnCount() + state.rowCount());
    state.handle.check(anyplex_get_tableau_row(state.handle, position, row.data(), countOf(row), nullptr),
                       "getBInvARow");
    dropNoise(row.data(), countOf(row));
    const double sign = signOf(state, basicVariables(state, "getBInvARow")[position]);
    const auto firstLogical = row.begin() + state.columnCount();
    std::transform(row.begin(), firstLogical, columns, [&](double entry) { return sign * entry; });
    if (logicals) std::transform(firstLogical, row.end(), logicals, [&](double entry) { return -sign * entry; });
}

void OsiAnyplexSolverInterface::getBInvRow(int position, double *result) const {
    const State &state = *state_;
    const int count = state.rowCount();
    checkIndex(position, count, "getBInvRow");
    std::vector<double> unit(count);
    unit[position] = signOf(state, basicVariables(state, "getBInvRow")[position]);
    state.handle.check(anyplex_solve_with_basis_transposed(state.handle, count, unit.data(), result, count, nullptr),
                       "getBInvRow");
    dropNoise(result, count);
}

void OsiAnyplexSolverInterface::getBInvACol(int variable, double *result) const {
    const State &state = *state_;
    state.handle.check(anyplex_get_tableau_column(state.handle, variable, result, state.rowCount(), nullptr),
                       "getBInvACol");
    dropNoise(result, state.rowCount());
    for (const int64_t basic : basicVariables(state, "getBInvACol")) {
        *result++ *= signOf(state, basic) * signOf(state, variable);
    }
}

void OsiAnyplexSolverInterface::getBInvCol(int row, double *result) const {
    checkIndex(row, getNumRows(), "getBInvCol");
    getBInvACol(getNumCols() + row, result);
}

void OsiAnyplexSolverInterface::getReducedGradient(double *reducedCosts, double *duals, const double *costs) const {
    const State &state = *state_;
    const int count = state.rowCount();
    std::vector<double> basicCosts;
    for (const int64_t variable : basicVariables(state, "getReducedGradient")) {
        basicCosts.push_back(variable < state.columnCount() ? costs[variable] : 0);
    }
    state.handle.check(
        anyplex_solve_with_basis_transposed(state.handle, count, basicCosts.data(), duals, count, nullptr),
        "getReducedGradient");
    state.price(costs, duals, reducedCosts);
}
