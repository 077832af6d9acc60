//! What the crash heuristics judge a variable by.

use crate::model::Problem;

/// A pivot is at least this share of its column's largest entry, so that a triangle is well conditioned.
pub(super) const LEAST_PIVOT_SHARE: f64 = 0.5;

/// How much room a variable's bounds leave: 0 if it is fixed, 1 if boxed, 2 with one bound, 3 if free.
pub(super) fn width(problem: &Problem<f64>, variable: usize) -> u8 {
    let (lower, upper) = (problem.lower[variable], problem.upper[variable]);
    if lower == upper { 0 } else { 3 - u8::from(lower.is_finite()) - u8::from(upper.is_finite()) }
}

pub(super) fn largest_entry(problem: &Problem<f64>, column: usize) -> f64 {
    problem.matrix.line(column).values().iter().fold(0.0, |largest, value| value.abs().max(largest))
}

/// A column's value in the logical basis.
pub(super) fn resting_value(problem: &Problem<f64>, column: usize) -> f64 {
    [problem.lower[column], problem.upper[column]].into_iter().find(|bound| bound.is_finite()).unwrap_or(0.0)
}
