// Reading the model, and the edits that leave its matrix alone.

#include "state.hpp"

#include <OsiColCut.hpp>
#include <algorithm>
#include <cmath>

using namespace anyplex::osi;

namespace {

std::vector<const char *> pointersTo(const std::vector<std::string> &names) {
    std::vector<const char *> pointers;
    for (const std::string &name : names) pointers.push_back(name.c_str());
    return pointers;
}

} // namespace

int OsiAnyplexSolverInterface::getNumCols() const { return state_->columnCount(); }
int OsiAnyplexSolverInterface::getNumRows() const { return state_->rowCount(); }
CoinBigIndex OsiAnyplexSolverInterface::getNumElements() const { return state_->matrix.any().getNumElements(); }
const double *OsiAnyplexSolverInterface::getColLower() const { return state_->numbers.columns.lower.data(); }
const double *OsiAnyplexSolverInterface::getColUpper() const { return state_->numbers.columns.upper.data(); }
const double *OsiAnyplexSolverInterface::getRowLower() const { return state_->numbers.rows.lower.data(); }
const double *OsiAnyplexSolverInterface::getRowUpper() const { return state_->numbers.rows.upper.data(); }
const double *OsiAnyplexSolverInterface::getObjCoefficients() const { return state_->numbers.costs.data(); }
double OsiAnyplexSolverInterface::getObjSense() const { return state_->numbers.sense == ANYPLEX_MAXIMIZE ? -1 : 1; }
double OsiAnyplexSolverInterface::getInfinity() const { return COIN_DBL_MAX; }

const CoinPackedMatrix *OsiAnyplexSolverInterface::getMatrixByRow() const { return &state_->matrix.by(Matrix::rows); }

const CoinPackedMatrix *OsiAnyplexSolverInterface::getMatrixByCol() const {
    return &state_->matrix.by(Matrix::columns);
}

int OsiAnyplexSolverInterface::getNumIntegers() const {
    return static_cast<int>(std::count(state_->isInteger.begin(), state_->isInteger.end(), true));
}

bool OsiAnyplexSolverInterface::isContinuous(int column) const {
    checkIndex(column, getNumCols(), "isContinuous");
    return !state_->isInteger[column];
}

void OsiAnyplexSolverInterface::describeRows() const {
    RowTypes &types = state_->rowTypes;
    if (types.isCurrent) return;
    const Bounds &rows = state_->numbers.rows;
    types.senses.resize(rows.count());
    types.sides.resize(rows.count());
    types.ranges.resize(rows.count());
    for (int row = 0; row < rows.count(); ++row) {
        convertBoundToSense(rows.lower[row], rows.upper[row], types.senses[row], types.sides[row], types.ranges[row]);
    }
    types.isCurrent = true;
}

const char *OsiAnyplexSolverInterface::getRowSense() const {
    describeRows();
    return state_->rowTypes.senses.data();
}

const double *OsiAnyplexSolverInterface::getRightHandSide() const {
    describeRows();
    return state_->rowTypes.sides.data();
}

const double *OsiAnyplexSolverInterface::getRowRange() const {
    describeRows();
    return state_->rowTypes.ranges.data();
}

void OsiAnyplexSolverInterface::writeMps(const char *name, const char *extension, double sense) const {
    const std::string path = extension && *extension ? std::string(name) + '.' + extension : name;
    std::vector<std::string> rowNames, columnNames;
    for (int row = 0; row < getNumRows(); ++row) rowNames.push_back(getRowName(row));
    for (int column = 0; column < getNumCols(); ++column) columnNames.push_back(getColName(column));
    const int allDigits = 1, entriesPerLine = 2;
    const int failed = writeMpsNative(path.c_str(), pointersTo(rowNames).data(), pointersTo(columnNames).data(),
                                      allDigits, entriesPerLine, sense);
    if (failed) refuse("cannot write " + path, "writeMps");
}

void OsiAnyplexSolverInterface::setObjCoeff(int column, double cost) {
    checkIndex(column, getNumCols(), "setObjCoeff");
    if (!std::isfinite(cost)) refuse("a cost must be finite", "setObjCoeff");
    double &present = state_->numbers.costs[column];
    if (cost == present) return;
    Solution &solution = state_->solution;
    solution.objective += (cost - present) * solution.values[column];
    solution.reducedCosts[column] += cost - present;
    solution.isBasisOptimal = false;
    present = cost;
}

void OsiAnyplexSolverInterface::setObjSense(double sense) {
    const int64_t code = sense < 0 ? ANYPLEX_MAXIMIZE : ANYPLEX_MINIMIZE;
    if (code == state_->numbers.sense) return;
    state_->numbers.sense = code;
    state_->solution.isBasisOptimal = false;
    state_->solution.bound.reset();
    // Cbc takes the limit times the sense for its cut-off, so "no limit" must change its sign too.
    for (const OsiDblParam key : {OsiDualObjectiveLimit, OsiPrimalObjectiveLimit}) {
        if (!objectiveLimit(*this, key)) setDblParam(key, -parameter(*this, key));
    }
}

void OsiAnyplexSolverInterface::setColLower(int column, double lower) {
    checkIndex(column, getNumCols(), "setColLower");
    OsiAnyplexSolverInterface::setColBounds(column, lower, state_->numbers.columns.upper[column]);
}

void OsiAnyplexSolverInterface::setColUpper(int column, double upper) {
    checkIndex(column, getNumCols(), "setColUpper");
    OsiAnyplexSolverInterface::setColBounds(column, state_->numbers.columns.lower[column], upper);
}

void OsiAnyplexSolverInterface::setColBounds(int column, double lower, double upper) {
    const char *const method = "setColBounds";
    checkIndex(column, getNumCols(), method);
    lower = checkedBound(lower, method);
    upper = checkedBound(upper, method);
    Bounds &columns = state_->numbers.columns;
    // An optimal basis stays so while its point is within the bounds, and no bound that it rests on moves.
    const double value = state_->solution.values[column];
    const bool isLowerHarmless = lower == columns.lower[column] || (value > columns.lower[column] && value >= lower);
    const bool isUpperHarmless = upper == columns.upper[column] || (value < columns.upper[column] && value <= upper);
    state_->solution.isBasisOptimal &= isLowerHarmless && isUpperHarmless;
    columns.lower[column] = lower;
    columns.upper[column] = upper;
}

void OsiAnyplexSolverInterface::setRowLower(int row, double lower) {
    checkIndex(row, getNumRows(), "setRowLower");
    OsiAnyplexSolverInterface::setRowBounds(row, lower, state_->numbers.rows.upper[row]);
}

void OsiAnyplexSolverInterface::setRowUpper(int row, double upper) {
    checkIndex(row, getNumRows(), "setRowUpper");
    OsiAnyplexSolverInterface::setRowBounds(row, state_->numbers.rows.lower[row], upper);
}

void OsiAnyplexSolverInterface::setRowBounds(int row, double lower, double upper) {
    const char *const method = "setRowBounds";
    checkIndex(row, getNumRows(), method);
    Bounds &rows = state_->numbers.rows;
    lower = checkedBound(lower, method);
    upper = checkedBound(upper, method);
    if (lower == rows.lower[row] && upper == rows.upper[row]) return;
    rows.lower[row] = lower;
    rows.upper[row] = upper;
    // An activity is rounded, and so does not tell whether the row rests on its bound.
    state_->solution.isBasisOptimal = false;
    RowTypes &types = state_->rowTypes;
    if (types.isCurrent) convertBoundToSense(lower, upper, types.senses[row], types.sides[row], types.ranges[row]);
}

void OsiAnyplexSolverInterface::setRowType(int row, char sense, double side, double range) {
    const Bounds bounds = Bounds::ofRows(1, &sense, &side, &range, "setRowType");
    setRowBounds(row, bounds.lower[0], bounds.upper[0]);
}

void OsiAnyplexSolverInterface::setContinuous(int column) {
    checkIndex(column, getNumCols(), "setContinuous");
    state_->isInteger[column] = false;
    if (columnType_) columnType_[column] = 0;
}

void OsiAnyplexSolverInterface::setInteger(int column) {
    checkIndex(column, getNumCols(), "setInteger");
    state_->isInteger[column] = true;
    if (columnType_) columnType_[column] = isBinary(column) ? 1 : 2;
}

void OsiAnyplexSolverInterface::applyColCut(const OsiColCut &cut) {
    const CoinPackedVector &lower = cut.lbs(), &upper = cut.ubs();
    for (const CoinPackedVector *bounds : {&lower, &upper}) {
        for (int k = 0; k < bounds->getNumElements(); ++k) {
            checkIndex(bounds->getIndices()[k], getNumCols(), "applyColCut");
        }
    }
    for (int k = 0; k < lower.getNumElements(); ++k) {
        const int column = lower.getIndices()[k];
        setColLower(column, std::max(lower.getElements()[k], getColLower()[column]));
    }
    for (int k = 0; k < upper.getNumElements(); ++k) {
        const int column = upper.getIndices()[k];
        setColUpper(column, std::min(upper.getElements()[k], getColUpper()[column]));
    }
}
