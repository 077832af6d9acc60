// Loading, and the edits of the matrix. Anyplex sees each first, so one that it refuses changes nothing here.

#include "basis.hpp"
#include "state.hpp"

#include <OsiRowCut.hpp>
#include <algorithm>

using namespace anyplex::osi;

namespace {

/// The value that a column has before its first solve.
double nearestToZero(double lower, double upper) { return std::max(lower, std::min(upper, 0.0)); }

std::vector<double> costsOrZeros(int count, const double *costs, const char *method) {
    if (count < 0) refuse("a count is negative", method);
    return costs ? std::vector<double>(costs, costs + count) : std::vector<double>(count);
}

double dot(const SparseVectors &vectors, int k, const std::vector<double> &dense) {
    double sum = 0;
    for (int64_t entry = vectors.starts[k]; entry < vectors.starts[k + 1]; ++entry) {
        sum += vectors.values[entry] * dense[vectors.indices[entry]];
    }
    return sum;
}

void appendColumns(State &state, const SparseVectors &columns, const double *lower, const double *upper,
                   const double *givenCosts) {
    const int count = columns.count();
    if (count == 0) return;
    // Bounds that nearly cross are settled at the next solve, with the tolerance that holds then.
    const Bounds bounds(count, lower, upper, 0, "addCols"), sent = bounds.translated(0);
    const std::vector<double> costs = costsOrZeros(count, givenCosts, "addCols");
    state.handle.check(anyplex_add_columns(state.handle, count, columns.entryCount(), costs.data(), sent.lower.data(),
                                           sent.upper.data(), columns.starts.data(), columns.indices.data(),
                                           columns.values.data()),
                       "addCols");
    state.matrix.append(Matrix::columns, columns);
    state.numbers.columns.append(bounds);
    state.sent.columns.append(sent);
    Solution &solution = state.solution;
    for (int k = 0; k < count; ++k) {
        state.numbers.costs.push_back(costs[k]);
        state.sent.costs.push_back(costs[k]);
        state.isInteger.push_back(false);
        const double value = nearestToZero(bounds.lower[k], bounds.upper[k]);
        solution.values.push_back(value);
        solution.reducedCosts.push_back(costs[k] - dot(columns, k, solution.duals));
        solution.objective += costs[k] * value;
        for (int64_t entry = columns.starts[k]; entry < columns.starts[k + 1]; ++entry) {
            solution.activities[columns.indices[entry]] += columns.values[entry] * value;
        }
    }
    state.noteNewMatrix(false);
}

void appendRows(State &state, const SparseVectors &rows, const Bounds &bounds) {
    const int count = rows.count();
    if (count == 0) return;
    const Bounds sent = bounds.translated(0);
    state.handle.check(anyplex_add_rows(state.handle, count, rows.entryCount(), sent.lower.data(), sent.upper.data(),
                                        rows.starts.data(), rows.indices.data(), rows.values.data()),
                       "addRows");
    state.matrix.append(Matrix::rows, rows);
    state.numbers.rows.append(bounds);
    state.sent.rows.append(sent);
    for (int k = 0; k < count; ++k) {
        state.solution.activities.push_back(dot(rows, k, state.solution.values));
        state.solution.duals.push_back(0);
    }
    state.noteNewMatrix(false);
}

/// Osi allows an index twice.
std::vector<int> ascendingSet(int count, const int *indices) {
    std::vector<int> set(indices, indices + count);
    std::sort(set.begin(), set.end());
    set.erase(std::unique(set.begin(), set.end()), set.end());
    return set;
}

/// Calls `visit(first, length)` for each run of neighbours, from the last to the first.
template <class Visit> void forEachRun(const std::vector<int> &ascending, Visit visit) {
    for (int end = countOf(ascending), start; end > 0; end = start) {
        start = end - 1;
        while (start > 0 && ascending[start - 1] + 1 == ascending[start]) --start;
        visit(ascending[start], end - start);
    }
}

CoinPackedMatrix matrixOf(int columnCount, int rowCount, const CoinBigIndex *starts, const int *rows,
                          const double *values) {
    if (columnCount < 0 || rowCount < 0) refuse("a count is negative", "loadProblem");
    Matrix matrix;
    matrix.assign(Matrix::columns, SparseVectors(columnCount, starts, rows, values), rowCount);
    return matrix.any();
}

template <class... Item> void release(CoinPackedMatrix *&matrix, Item *&...arrays) {
    delete std::exchange(matrix, nullptr);
    (delete[] std::exchange(arrays, nullptr), ...);
}

} // namespace

void OsiAnyplexSolverInterface::loadProblem(const CoinPackedMatrix &matrix, const double *columnLower,
                                            const double *columnUpper, const double *costs, const double *rowLower,
                                            const double *rowUpper) {
    // The arguments may be this object's own arrays, so all are copied before anything changes.
    const char *const method = "loadProblem";
    State &state = *state_;
    const int columnCount = matrix.getNumCols(), rowCount = matrix.getNumRows();
    Numbers numbers{Bounds(columnCount, columnLower, columnUpper, 0, method),
                    Bounds(rowCount, rowLower, rowUpper, -COIN_DBL_MAX, method),
                    costsOrZeros(columnCount, costs, method), state.numbers.sense};
    Numbers sent{numbers.columns.translated(0), numbers.rows.translated(0), numbers.costs, numbers.sense};
    const SparseVectors vectors(matrix);
    const auto load = matrix.isColOrdered() ? anyplex_load_columns : anyplex_load_rows;
    state.handle.check(load(state.handle, sent.sense, columnCount, rowCount, vectors.entryCount(), sent.costs.data(),
                            sent.columns.lower.data(), sent.columns.upper.data(), sent.rows.lower.data(),
                            sent.rows.upper.data(), vectors.starts.data(), vectors.indices.data(),
                            vectors.values.data()),
                       method);

    deleteColNames(0, getNumCols());
    deleteRowNames(0, getNumRows());
    forgetColumnTypes();
    state.matrix.assign(matrix.isColOrdered() ? Matrix::columns : Matrix::rows, vectors, matrix.getMinorDim());
    state.numbers = std::move(numbers);
    state.sent = std::move(sent);
    state.isInteger.assign(columnCount, false);
    state.noteNewMatrix(false);

    Solution &solution = state.solution = {};
    for (int column = 0; column < columnCount; ++column) {
        solution.values.push_back(nearestToZero(getColLower()[column], getColUpper()[column]));
    }
    solution.reducedCosts = state.numbers.costs;
    solution.activities.resize(rowCount);
    solution.duals.resize(rowCount);
    state.evaluateValues();
}

void OsiAnyplexSolverInterface::loadProblem(const CoinPackedMatrix &matrix, const double *columnLower,
                                            const double *columnUpper, const double *costs, const char *senses,
                                            const double *sides, const double *ranges) {
    const Bounds rows = Bounds::ofRows(matrix.getNumRows(), senses, sides, ranges, "loadProblem");
    loadProblem(matrix, columnLower, columnUpper, costs, rows.lower.data(), rows.upper.data());
}

void OsiAnyplexSolverInterface::loadProblem(int columnCount, int rowCount, const CoinBigIndex *starts, const int *rows,
                                            const double *values, const double *columnLower, const double *columnUpper,
                                            const double *costs, const double *rowLower, const double *rowUpper) {
    const CoinPackedMatrix matrix = matrixOf(columnCount, rowCount, starts, rows, values);
    loadProblem(matrix, columnLower, columnUpper, costs, rowLower, rowUpper);
}

void OsiAnyplexSolverInterface::loadProblem(int columnCount, int rowCount, const CoinBigIndex *starts, const int *rows,
                                            const double *values, const double *columnLower, const double *columnUpper,
                                            const double *costs, const char *senses, const double *sides,
                                            const double *ranges) {
    const CoinPackedMatrix matrix = matrixOf(columnCount, rowCount, starts, rows, values);
    loadProblem(matrix, columnLower, columnUpper, costs, senses, sides, ranges);
}

void OsiAnyplexSolverInterface::assignProblem(CoinPackedMatrix *&matrix, double *&columnLower, double *&columnUpper,
                                              double *&costs, double *&rowLower, double *&rowUpper) {
    loadProblem(*matrix, columnLower, columnUpper, costs, rowLower, rowUpper);
    release(matrix, columnLower, columnUpper, costs, rowLower, rowUpper);
}

void OsiAnyplexSolverInterface::assignProblem(CoinPackedMatrix *&matrix, double *&columnLower, double *&columnUpper,
                                              double *&costs, char *&senses, double *&sides, double *&ranges) {
    loadProblem(*matrix, columnLower, columnUpper, costs, senses, sides, ranges);
    release(matrix, columnLower, columnUpper, costs, senses, sides, ranges);
}

/// The base class keeps this array at the length that it first had.
void OsiAnyplexSolverInterface::forgetColumnTypes() { delete[] std::exchange(columnType_, nullptr); }

void OsiAnyplexSolverInterface::addCol(const CoinPackedVectorBase &column, double lower, double upper, double cost) {
    const CoinPackedVectorBase *const columns[] = {&column};
    OsiAnyplexSolverInterface::addCols(1, columns, &lower, &upper, &cost);
}

void OsiAnyplexSolverInterface::addCols(int count, const CoinPackedVectorBase *const *columns, const double *lower,
                                        const double *upper, const double *costs) {
    appendColumns(*state_, SparseVectors(count, columns), lower, upper, costs);
    forgetColumnTypes();
}

void OsiAnyplexSolverInterface::addCols(int count, const CoinBigIndex *starts, const int *rows, const double *values,
                                        const double *lower, const double *upper, const double *costs) {
    appendColumns(*state_, SparseVectors(count, starts, rows, values), lower, upper, costs);
    forgetColumnTypes();
}

void OsiAnyplexSolverInterface::addRow(const CoinPackedVectorBase &row, double lower, double upper) {
    const CoinPackedVectorBase *const rows[] = {&row};
    OsiAnyplexSolverInterface::addRows(1, rows, &lower, &upper);
}

void OsiAnyplexSolverInterface::addRow(const CoinPackedVectorBase &row, char sense, double side, double range) {
    const CoinPackedVectorBase *const rows[] = {&row};
    OsiAnyplexSolverInterface::addRows(1, rows, &sense, &side, &range);
}

void OsiAnyplexSolverInterface::addRows(int count, const CoinPackedVectorBase *const *rows, const double *lower,
                                        const double *upper) {
    appendRows(*state_, SparseVectors(count, rows), Bounds(count, lower, upper, -COIN_DBL_MAX, "addRows"));
}

void OsiAnyplexSolverInterface::addRows(int count, const CoinPackedVectorBase *const *rows, const char *senses,
                                        const double *sides, const double *ranges) {
    appendRows(*state_, SparseVectors(count, rows), Bounds::ofRows(count, senses, sides, ranges, "addRows"));
}

void OsiAnyplexSolverInterface::addRows(int count, const CoinBigIndex *starts, const int *columns, const double *values,
                                        const double *lower, const double *upper) {
    appendRows(*state_, SparseVectors(count, starts, columns, values),
               Bounds(count, lower, upper, -COIN_DBL_MAX, "addRows"));
}

void OsiAnyplexSolverInterface::applyRowCut(const OsiRowCut &cut) { addRow(cut.row(), cut.lb(), cut.ub()); }

void OsiAnyplexSolverInterface::applyRowCuts(int count, const OsiRowCut *cuts) {
    std::vector<const OsiRowCut *> pointers;
    for (int k = 0; k < count; ++k) pointers.push_back(&cuts[k]);
    applyRowCuts(count, pointers.data());
}

void OsiAnyplexSolverInterface::applyRowCuts(int count, const OsiRowCut **cuts) {
    std::vector<const CoinPackedVectorBase *> rows;
    std::vector<double> lower, upper;
    for (int k = 0; k < count; ++k) {
        rows.push_back(&cuts[k]->row());
        lower.push_back(cuts[k]->lb());
        upper.push_back(cuts[k]->ub());
    }
    addRows(count, rows.data(), lower.data(), upper.data());
}

void OsiAnyplexSolverInterface::deleteCols(int count, const int *columns) {
    if (count <= 0) return;
    State &state = *state_;
    const std::vector<int> set = ascendingSet(count, columns);
    const std::vector<int64_t> wide(set.begin(), set.end());
    state.handle.check(anyplex_delete_columns(state.handle, countOf(wide), wide.data()), "deleteCols");

    if (numberObjects() > 0) deleteBranchingInfo(countOf(set), set.data());
    forEachRun(set, [this](int first, int length) { deleteColNames(first, length); });
    forgetColumnTypes();
    state.matrix.erase(Matrix::columns, set);
    for (Numbers *numbers : {&state.numbers, &state.sent}) {
        numbers->columns.erase(set);
        eraseAt(numbers->costs, set);
    }
    Solution &solution = state.solution;
    const auto isUsed = [&](int column) { return solution.values[column] != 0; };
    const bool movesPoint = std::any_of(set.begin(), set.end(), isUsed);
    eraseAt(state.isInteger, set);
    eraseAt(solution.values, set);
    eraseAt(solution.reducedCosts, set);
    if (movesPoint) state.evaluateValues();
    state.noteNewMatrix(false);
}

void OsiAnyplexSolverInterface::deleteRows(int count, const int *rows) {
    if (count <= 0) return;
    State &state = *state_;
    const std::vector<int> set = ascendingSet(count, rows);
    for (const int row : {set.front(), set.back()}) checkIndex(row, getNumRows(), "deleteRows");
    // Cbc purges its slack cuts, and goes on without a solve.
    const std::optional<Basis> basis = state.solution.isBasisOptimal ? Basis::of(state) : std::nullopt;
    const auto isSlack = [&](int row) { return basis->rows[row] == ANYPLEX_BASIS_BASIC; };
    const bool keepsBasisOptimal = basis && std::all_of(set.begin(), set.end(), isSlack);
    const std::vector<int64_t> wide(set.begin(), set.end());
    state.handle.check(anyplex_delete_rows(state.handle, countOf(wide), wide.data()), "deleteRows");

    forEachRun(set, [this](int first, int length) { deleteRowNames(first, length); });
    state.matrix.erase(Matrix::rows, set);
    state.numbers.rows.erase(set);
    state.sent.rows.erase(set);
    eraseAt(state.solution.activities, set);
    eraseAt(state.solution.duals, set);
    state.noteNewMatrix(keepsBasisOptimal);
}

void OsiAnyplexSolverInterface::modifyCoefficient(int row, int column, double value) {
    const int64_t wideRow = row, wideColumn = column;
    state_->handle.check(anyplex_set_coefficients(state_->handle, 1, &wideRow, &wideColumn, &value),
                         "modifyCoefficient");
    state_->matrix.setCoefficient(row, column, value);
    state_->noteNewMatrix(false);
}

void OsiAnyplexSolverInterface::replaceMatrix(const CoinPackedMatrix &matrix) {
    if (matrix.getNumRows() != getNumRows() || matrix.getNumCols() != getNumCols()) {
        refuse("the matrix does not have the model's dimensions", "replaceMatrix");
    }
    State &state = *state_;
    const Matrix::Ordering ordering = matrix.isColOrdered() ? Matrix::columns : Matrix::rows;
    const SparseVectors before(state.matrix.by(ordering)), after(matrix);
    std::vector<int64_t> majors, minors;
    std::vector<double> values;
    // For the vector at hand: what each place holds now, less the places that the new matrix has been seen to fill.
    std::vector<double> present(matrix.getMinorDim());
    for (int major = 0; major < after.count(); ++major) {
        const auto put = [&](int64_t minor, double value) {
            if (std::exchange(present[minor], 0) == value) return;
            majors.push_back(major);
            minors.push_back(minor);
            values.push_back(value);
        };
        const int64_t first = before.starts[major], end = before.starts[major + 1];
        for (int64_t entry = first; entry < end; ++entry) present[before.indices[entry]] = before.values[entry];
        for (int64_t entry = after.starts[major]; entry < after.starts[major + 1]; ++entry) {
            put(after.indices[entry], after.values[entry]);
        }
        for (int64_t entry = first; entry < end; ++entry) put(before.indices[entry], 0);
    }
    if (values.empty()) return;
    const auto &rows = matrix.isColOrdered() ? minors : majors, &columns = matrix.isColOrdered() ? majors : minors;
    state.handle.check(
        anyplex_set_coefficients(state.handle, countOf(values), rows.data(), columns.data(), values.data()),
        "replaceMatrix");
    state.matrix.assign(ordering, after, matrix.getMinorDim());
    state.noteNewMatrix(false);
}

void OsiAnyplexSolverInterface::replaceMatrixOptional(const CoinPackedMatrix &matrix) { replaceMatrix(matrix); }
