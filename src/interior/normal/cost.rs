//! What the steps of a solve cost, in the unit of the simplex's work.

use crate::sparse::Matrix;

/// The cost of a pass over the matrix: for an entry, and for a column or a row.
const COST_PER_ENTRY: f64 = 1.2;
const COST_PER_LINE: f64 = 3.0;
/// The cost of a solve with the factors, for an entry and for a row.
const COST_PER_FACTOR_ENTRY: f64 = 0.45;
const COST_PER_FACTOR_ROW: f64 = 25.0;

/// The cost of a step of conjugate gradients, without its preconditioner.
pub(in crate::interior) fn pass_cost(matrix: &Matrix<f64>) -> f64 {
    COST_PER_ENTRY * matrix.entry_count() as f64 + COST_PER_LINE * (matrix.len() + matrix.width()) as f64
}

pub(super) fn substitution_cost(matrix: &Matrix<f64>, factor_entries: f64) -> f64 {
    COST_PER_FACTOR_ENTRY * factor_entries + COST_PER_FACTOR_ROW * matrix.width() as f64
}

/// The cost of a solve that takes one step with a factor of so many entries.
pub(in crate::interior) fn solve_cost(matrix: &Matrix<f64>, factor_entries: f64) -> f64 {
    2.0 * pass_cost(matrix) + substitution_cost(matrix, factor_entries)
}
