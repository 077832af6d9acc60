//! Dense columns that depend on each other leave pivots of mere noise, unless their own diagonals stand out from it. So each gets a
//! proximal term, which is a share of what the elimination of the rows before it adds to its diagonal.

use crate::interior::cholesky::{DENSE_REGULARIZATION, Ordering};
use crate::interior::products::Products;

/// That share. Less leaves more noise in the pivots, and more slows the dense columns down.
const PROXIMITY: f64 = 3e-15;

/// All weights must be positive. `pivots` is room for a number by row.
pub(super) fn limit(products: &Products<'_>, ordering: &Ordering, weights: &mut [f64], pivots: &mut [f64]) {
    let (matrix, dense) =
        (products.matrix(), ordering.dense.iter().map(|&column| column as usize).enumerate());
    let whole = Vec::from_iter(dense.clone().map(|(_, column)| weights[column]));
    dense.clone().for_each(|(_, column)| weights[column] *= DENSE_REGULARIZATION);
    products.diagonal(weights, pivots);
    // The squares of a column's entries in the rows that come before it, or after it.
    let squares = |(index, column): (usize, usize), is_before: bool| {
        let entries = matrix.line(column).iter();
        let chosen =
            entries.filter(move |&(row, _)| ordering.precedes(row, matrix.width() + index) == is_before);
        chosen.map(|(row, value)| (row, value * value))
    };
    for (column, weight) in dense.clone().zip(&whole) {
        squares(column, false).for_each(|(row, square)| pivots[row] += weight * square);
    }
    for (column, weight) in dense.zip(whole) {
        let added: f64 = squares(column, true).map(|(row, square)| square / pivots[row]).sum();
        weights[column.1] = weight / (1.0 + PROXIMITY * added * weight);
    }
}
