//! Bound tightening: a column that lacks a bound gets one from its rows. The dual simplex can then flip it, and
//! needs no phase 1 for it. The new bound is a little loose, so no feasible point rests on it and nothing needs undoing.

use crate::presolve::outcome::Outcome;
use crate::presolve::range::Range;
use crate::presolve::reduced::Reduced;

/// How loose a new bound is, as a share of the column's implied size.
const LOOSENESS: f64 = 0.01;
/// A bound from a sum of huge terms is of no use, and its rounding errors would be real.
const LARGEST_BOUND: f64 = 1e8;
/// New bounds imply others; so many rounds catch most of them.
const ROUNDS: usize = 2;

pub(super) fn pass(problem: &mut Reduced) -> Outcome {
    for _ in 0..ROUNDS {
        for column in 0..problem.column_count() {
            let own = problem.bounds[column];
            if own.lower.is_finite() && own.upper.is_finite() {
                continue;
            }
            let implied = problem.matrix.column(column).fold(own, |range, (row, coefficient)| {
                range.meet(problem.implied_by(row, column, coefficient))
            });
            let size = implied.lower.abs().max(implied.upper.abs());
            if size < LARGEST_BOUND && implied.lower <= implied.upper {
                let margin = LOOSENESS * size.max(1.0);
                let pick = |own: f64, new: f64| if own.is_finite() { own } else { new };
                problem.set_bounds(
                    column,
                    Range {
                        lower: pick(own.lower, implied.lower - margin),
                        upper: pick(own.upper, implied.upper + margin),
                    },
                )?;
            }
        }
    }
    Ok(())
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::ImpliedBounds);
}
