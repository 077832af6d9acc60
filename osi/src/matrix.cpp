#include "matrix.hpp"

#include "handle.hpp"

namespace anyplex::osi {
namespace {

/// The share of spare room in a matrix that grows. Without any, adding vectors one by one takes quadratic time.
constexpr double spareRoom = 0.5;

Matrix::Ordering opposite(Matrix::Ordering ordering) {
    return ordering == Matrix::rows ? Matrix::columns : Matrix::rows;
}

} // namespace

SparseVectors::SparseVectors(int count, const CoinPackedVectorBase *const *vectors) {
    for (int k = 0; k < count; ++k) {
        push(vectors[k]->getNumElements(), vectors[k]->getIndices(), vectors[k]->getElements());
    }
}

SparseVectors::SparseVectors(int count, const CoinBigIndex *givenStarts, const int *givenIndices,
                             const double *givenValues) {
    for (int k = 0; k < count; ++k) {
        const CoinBigIndex start = givenStarts ? givenStarts[k] : 0, end = givenStarts ? givenStarts[k + 1] : 0;
        if (start < 0 || end < start) refuse("the starts of a matrix must ascend from zero or more", "loadProblem");
        push(static_cast<int>(end - start), givenIndices + start, givenValues + start);
    }
}

SparseVectors::SparseVectors(const CoinPackedMatrix &matrix) {
    for (int k = 0; k < matrix.getMajorDim(); ++k) {
        const CoinBigIndex start = matrix.getVectorFirst(k);
        push(matrix.getVectorSize(k), matrix.getIndices() + start, matrix.getElements() + start);
    }
}

void SparseVectors::push(int length, const int *newIndices, const double *newValues) {
    indices.insert(indices.end(), newIndices, newIndices + length);
    values.insert(values.end(), newValues, newValues + length);
    starts.push_back(starts.back() + length);
}

Matrix::Matrix() { assign(columns, {}, 0); }

const CoinPackedMatrix &Matrix::by(Ordering ordering) const {
    CoinPackedMatrix &copy = refresh(ordering);
    if (copy.hasGaps()) copy.removeGaps();
    return copy;
}

void Matrix::assign(Ordering ordering, const SparseVectors &vectors, int vectorLength) {
    const std::vector<CoinBigIndex> starts(vectors.starts.begin(), vectors.starts.end());
    const std::vector<int> indices(vectors.indices.begin(), vectors.indices.end());
    copies_[ordering].copyOf(ordering == columns, vectorLength, vectors.count(), starts.back(), vectors.values.data(),
                             indices.data(), starts.data(), nullptr);
    isCurrent_[ordering] = true;
    isCurrent_[opposite(ordering)] = false;
}

void Matrix::append(Ordering ordering, const SparseVectors &vectors) {
    CoinPackedMatrix &copy = edit(ordering);
    const std::vector<int> indices(vectors.indices.begin(), vectors.indices.end());
    copy.setExtraMajor(spareRoom);
    for (int k = 0; k < vectors.count(); ++k) {
        const int64_t start = vectors.starts[k];
        const auto length = static_cast<int>(vectors.starts[k + 1] - start);
        copy.appendMajorVector(length, indices.data() + start, vectors.values.data() + start);
    }
    copy.setExtraMajor(0);
}

void Matrix::erase(Ordering ordering, const std::vector<int> &indices) {
    CoinPackedMatrix &copy = edit(ordering);
    if (countOf(indices) < copy.getMajorDim()) {
        copy.deleteMajorVectors(countOf(indices), indices.data());
    } else {
        // CoinPackedMatrix would forget its other dimension.
        assign(ordering, {}, copy.getMinorDim());
    }
}

void Matrix::setCoefficient(int row, int column, double value) {
    edit(isCurrent_[columns] ? columns : rows).modifyCoefficient(row, column, value);
}

CoinPackedMatrix &Matrix::refresh(Ordering ordering) const {
    if (!isCurrent_[ordering]) copies_[ordering].reverseOrderedCopyOf(copies_[opposite(ordering)]);
    isCurrent_[ordering] = true;
    return copies_[ordering];
}

CoinPackedMatrix &Matrix::edit(Ordering ordering) {
    CoinPackedMatrix &copy = refresh(ordering);
    isCurrent_[opposite(ordering)] = false;
    return copy;
}

} // namespace anyplex::osi
