// The matrix in the forms that Osi lends out, and in the form that the C interface takes.

#pragma once

#include <CoinPackedMatrix.hpp>
#include <cstdint>
#include <vector>

namespace anyplex::osi {

/// Rows or columns, end to end.
struct SparseVectors {
    SparseVectors() = default;
    SparseVectors(int count, const CoinPackedVectorBase *const *vectors);
    SparseVectors(int count, const CoinBigIndex *givenStarts, const int *givenIndices, const double *givenValues);
    /// The vectors along the matrix's own ordering.
    explicit SparseVectors(const CoinPackedMatrix &matrix);

    void push(int length, const int *newIndices, const double *newValues);
    int count() const { return static_cast<int>(starts.size()) - 1; }
    int64_t entryCount() const { return starts.back(); }

    std::vector<int64_t> starts{0}, indices;
    std::vector<double> values;
};

/// An edit goes to the ordering in which it is cheap, and the other is made again when it is asked for. So a run of
/// edits of one kind costs one transposition at most. Indices are not checked: Anyplex has seen each edit first.
class Matrix {
public:
    enum Ordering { rows, columns };

    Matrix();

    /// It has no gaps, which some cut generators take for granted.
    const CoinPackedMatrix &by(Ordering ordering) const;
    /// In whichever ordering is at hand.
    const CoinPackedMatrix &any() const { return copies_[isCurrent_[columns] ? columns : rows]; }

    void assign(Ordering ordering, const SparseVectors &vectors, int vectorLength);
    void append(Ordering ordering, const SparseVectors &vectors);
    void erase(Ordering ordering, const std::vector<int> &indices);
    void setCoefficient(int row, int column, double value);

private:
    CoinPackedMatrix &refresh(Ordering ordering) const;
    CoinPackedMatrix &edit(Ordering ordering);

    /// At least one is current.
    mutable CoinPackedMatrix copies_[2];
    mutable bool isCurrent_[2] = {false, true};
};

} // namespace anyplex::osi
