// Warm starts.

#include "basis.hpp"

#include <CoinWarmStartBasis.hpp>
#include <algorithm>

using namespace anyplex::osi;

namespace {

/// getBasisStatus and setBasisStatus use the same four numbers.
using Status = CoinWarmStartBasis::Status;

Status toOsi(int64_t status) {
    switch (status) {
    case ANYPLEX_BASIS_BASIC: return Status::basic;
    case ANYPLEX_BASIS_LOWER: return Status::atLowerBound;
    case ANYPLEX_BASIS_UPPER: return Status::atUpperBound;
    default: return Status::isFree;
    }
}

int64_t fromOsi(int status) {
    switch (status) {
    case Status::basic: return ANYPLEX_BASIS_BASIC;
    case Status::atLowerBound: return ANYPLEX_BASIS_LOWER;
    case Status::atUpperBound: return ANYPLEX_BASIS_UPPER;
    default: return ANYPLEX_BASIS_FREE;
    }
}

/// Anyplex's logical is the row's activity, and Osi's is minus that. So each is at the other's opposite bound.
int64_t mirrored(int64_t status) {
    if (status == ANYPLEX_BASIS_LOWER) return ANYPLEX_BASIS_UPPER;
    return status == ANYPLEX_BASIS_UPPER ? ANYPLEX_BASIS_LOWER : status;
}

Basis allLogicals(const State &state) {
    Basis basis{{}, std::vector<int64_t>(state.rowCount(), ANYPLEX_BASIS_BASIC)};
    const Bounds &bounds = state.numbers.columns;
    for (int column = 0; column < bounds.count(); ++column) {
        const bool hasLower = bounds.lower[column] > -leastInfinity, hasUpper = bounds.upper[column] < leastInfinity;
        basis.columns.push_back(hasLower ? ANYPLEX_BASIS_LOWER : hasUpper ? ANYPLEX_BASIS_UPPER : ANYPLEX_BASIS_FREE);
    }
    return basis;
}

/// Osi reads a dual ray together with the basis, in which each nonbasic column rests on the bound that the ray uses.
/// Anyplex's last ratio test has passed those columns without flipping them.
void flipAlongRay(const State &state, Basis &basis) {
    const std::vector<double> ray = state.dualRay(true);
    if (ray.empty()) return;
    const Bounds &bounds = state.numbers.columns;
    for (int column = 0; column < bounds.count(); ++column) {
        const double weight = ray[state.rowCount() + column];
        int64_t &status = basis.columns[column];
        if (status == ANYPLEX_BASIS_BASIC) continue;
        if (weight > 0 && bounds.upper[column] < leastInfinity) status = ANYPLEX_BASIS_UPPER;
        if (weight < 0 && bounds.lower[column] > -leastInfinity) status = ANYPLEX_BASIS_LOWER;
    }
}

Basis presentBasis(const State &state) {
    std::optional<Basis> basis = Basis::of(state);
    if (!basis) return allLogicals(state);
    flipAlongRay(state, *basis);
    return std::move(*basis);
}

} // namespace

std::optional<Basis> Basis::of(const State &state) {
    const Handle &handle = state.handle;
    Basis basis{std::vector<int64_t>(state.columnCount()), std::vector<int64_t>(state.rowCount())};
    const auto read = [&](auto get, std::vector<int64_t> &statuses) {
        return handle.isAvailable(get(handle, statuses.data(), countOf(statuses), nullptr), "getWarmStart");
    };
    if (read(anyplex_get_column_statuses, basis.columns) && read(anyplex_get_row_statuses, basis.rows)) return basis;
    return std::nullopt;
}

void Basis::install(State &state) const {
    const std::optional<Basis> present = of(state);
    if (present && present->columns == columns && present->rows == rows) return;
    state.handle.check(anyplex_set_basis(state.handle, countOf(columns), columns.data(), countOf(rows), rows.data()),
                       "setWarmStart");
    state.solution.isBasisOptimal = false;
    state.isAtTrial = false;
}

CoinWarmStart *OsiAnyplexSolverInterface::getEmptyWarmStart() const { return new CoinWarmStartBasis; }

CoinWarmStart *OsiAnyplexSolverInterface::getWarmStart() const {
    const Basis basis = presentBasis(*state_);
    auto start = std::make_unique<CoinWarmStartBasis>();
    start->setSize(countOf(basis.columns), countOf(basis.rows));
    for (int column = 0; column < countOf(basis.columns); ++column) {
        start->setStructStatus(column, toOsi(basis.columns[column]));
    }
    for (int row = 0; row < countOf(basis.rows); ++row) start->setArtifStatus(row, toOsi(mirrored(basis.rows[row])));
    return start.release();
}

bool OsiAnyplexSolverInterface::setWarmStart(const CoinWarmStart *start) {
    // Null asks for the solver's own basis, which is the only one kept.
    if (!start) return true;
    const auto *given = dynamic_cast<const CoinWarmStartBasis *>(start);
    if (!given) return false;
    if (given->getNumStructural() == 0 && given->getNumArtificial() == 0) {
        state_->handle.check(anyplex_clear_basis(state_->handle), "setWarmStart");
        state_->solution.isBasisOptimal = state_->isAtTrial = false;
        return true;
    }
    // A basis from before the model grew or shrank covers its first columns and rows.
    Basis basis = allLogicals(*state_);
    for (int column = std::min(getNumCols(), given->getNumStructural()); column-- > 0;) {
        basis.columns[column] = fromOsi(given->getStructStatus(column));
    }
    for (int row = std::min(getNumRows(), given->getNumArtificial()); row-- > 0;) {
        basis.rows[row] = mirrored(fromOsi(given->getArtifStatus(row)));
    }
    basis.install(*state_);
    return true;
}

bool OsiAnyplexSolverInterface::basisIsAvailable() const {
    return state_->solution.isBasisOptimal && state_->handle.hasBasis();
}

void OsiAnyplexSolverInterface::getBasisStatus(int *columnStatuses, int *rowStatuses) const {
    const Basis basis = presentBasis(*state_);
    std::transform(basis.columns.begin(), basis.columns.end(), columnStatuses, toOsi);
    std::transform(basis.rows.begin(), basis.rows.end(), rowStatuses, [](int64_t row) { return toOsi(mirrored(row)); });
}

int OsiAnyplexSolverInterface::setBasisStatus(const int *columnStatuses, const int *rowStatuses) {
    Basis basis;
    for (int column = 0; column < getNumCols(); ++column) basis.columns.push_back(fromOsi(columnStatuses[column]));
    for (int row = 0; row < getNumRows(); ++row) basis.rows.push_back(mirrored(fromOsi(rowStatuses[row])));
    basis.install(*state_);
    solve(*state_, *this, Occasion::again, 0);

    // Anyplex repairs a basis that is singular or incomplete. Osi calls that a failure.
    const Basis result = presentBasis(*state_);
    const auto agree = [](int64_t a, int64_t b) { return (a == ANYPLEX_BASIS_BASIC) == (b == ANYPLEX_BASIS_BASIC); };
    const bool isKept = std::equal(basis.columns.begin(), basis.columns.end(), result.columns.begin(), agree) &&
                        std::equal(basis.rows.begin(), basis.rows.end(), result.rows.begin(), agree);
    return isKept ? 0 : 1;
}
