//! Starting bases, one way a file. They only propose, so all work on a scaled problem in f64.

mod adg;
mod bixby;
mod ltsf;
mod priced_sets;
mod tearing;

pub(crate) use priced_sets::basis_of_sets;

use crate::model::{BasisStatus, Problem};
use crate::monitor::Interrupt;

/// A pivot is at least this share of its column's largest entry, so that a triangle is well conditioned.
const LEAST_PIVOT_SHARE: f64 = 0.5;

/// The first basis, where none is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Crash {
    Logical,
    /// Triangular, from all columns.
    Triangular,
    /// Triangular, from the columns without a cost.
    Costless,
    AntiDegenerate,
    Bixby,
    Tearing,
}

impl Crash {
    pub(crate) fn basis(self, problem: &Problem<f64>, interrupt: &Interrupt) -> Vec<BasisStatus> {
        match self {
            Self::Logical => problem.logical_basis(),
            Self::Triangular => ltsf::basis(problem, false),
            Self::Costless => ltsf::basis(problem, true),
            Self::AntiDegenerate => adg::basis(problem),
            Self::Bixby => bixby::basis(problem),
            Self::Tearing => tearing::basis(problem, interrupt),
        }
    }
}

/// How much room a variable's bounds leave: 0 if it is fixed, 1 if boxed, 2 with one bound, 3 if free.
fn width(problem: &Problem<f64>, variable: usize) -> u8 {
    let (lower, upper) = (problem.lower[variable], problem.upper[variable]);
    if lower == upper { 0 } else { 3 - u8::from(lower.is_finite()) - u8::from(upper.is_finite()) }
}

fn largest_entry(problem: &Problem<f64>, column: usize) -> f64 {
    problem.matrix.line(column).values().iter().fold(0.0, |largest, value| value.abs().max(largest))
}

/// A column's value in the logical basis.
fn resting_value(problem: &Problem<f64>, column: usize) -> f64 {
    [problem.lower[column], problem.upper[column]].into_iter().find(|bound| bound.is_finite()).unwrap_or(0.0)
}
