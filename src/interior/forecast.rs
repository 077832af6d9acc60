//! What the predictor-corrector method will cost, in the unit of the simplex's work.

use super::cholesky::Ordering;
use super::normal::{pass_cost, solve_cost};
use super::primal_dual::corrector_count;
use crate::sparse::Matrix;

/// The iterations of a typical solve, and a few more for its set-up and its crossover.
const ITERATIONS: f64 = 25.0;
/// The solves of an iteration without its correctors: two, and a further step of conjugate gradients.
const SOLVES: f64 = 3.0;
/// The cost for a variable of the loops around one solve.
const COST_PER_VARIABLE: f64 = 8.0;
/// Factors and solves in double-double make the whole so many times as dear.
pub(super) const WIDE_COST_FACTOR: f64 = 5.0;

fn total(matrix: &Matrix<f64>, factorization: f64, factor_entries: f64) -> f64 {
    let solve = solve_cost(matrix, factor_entries);
    let solves = SOLVES + corrector_count(factorization / solve) as f64;
    ITERATIONS
        * (factorization
            + 2.0 * pass_cost(matrix)
            + solves * (solve + COST_PER_VARIABLE * matrix.len() as f64))
}

pub(super) fn cost(matrix: &Matrix<f64>, ordering: &Ordering) -> f64 {
    total(matrix, ordering.cost, ordering.entries())
}

/// The cost if the factor were no fuller than the diagonal. It takes one look at each column's length.
pub(crate) fn least_cost(matrix: &Matrix<f64>) -> f64 {
    total(matrix, Ordering::least_cost(matrix), 0.0)
}
