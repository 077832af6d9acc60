//! What two rules share: a column that acts as a multiple of another variable is merged into it.

use crate::model::BasisStatus;
use crate::presolve::outcome::Outcome;
use crate::presolve::postsolve::{PartialSolution, Undo};
use crate::presolve::range::{Range, at_most};
use crate::presolve::reduced::Reduced;

struct MergedVariable {
    column: usize,
    target: usize,
    factor: f64,
    column_bounds: Range,
    target_bounds: Range,
}

/// From now on `target` stands for `target + factor * column`.
pub(super) fn merge(problem: &mut Reduced, column: usize, target: usize, factor: f64) -> Outcome {
    let (column_bounds, target_bounds) = (problem.bounds[column], problem.bounds[target]);
    problem.record(MergedVariable { column, target, factor, column_bounds, target_bounds });
    problem.delete_column(column, 0.0);
    problem.set_bounds(target, target_bounds.plus(column_bounds.times(factor)))
}

impl Undo for MergedVariable {
    fn undo(&self, point: &mut PartialSolution<'_>) {
        let &Self { column, target, factor, column_bounds, target_bounds } = self;
        let (sum, status) = (point.values[target], point.statuses[target]);
        let rest = |point: &mut PartialSolution<'_>, variable: usize, bounds: Range, upper: bool| {
            (point.statuses[variable], point.values[variable]) = bounds.resting(upper);
        };
        point.reduced_costs[column] = factor * point.reduced_costs[target];
        if status != BasisStatus::Basic {
            rest(point, target, target_bounds, status == BasisStatus::Upper);
            rest(point, column, column_bounds, (status == BasisStatus::Upper) == (factor > 0.0));
            return;
        }
        // One of the two is basic. The column rests if the target can make up the sum.
        let mut remainder = 0.0;
        for upper in [false, true] {
            rest(point, column, column_bounds, upper);
            remainder = sum - factor * point.values[column];
            if !target_bounds.is_point() && target_bounds.contains(Range::point(remainder)) {
                point.values[target] = remainder;
                return;
            }
        }
        rest(point, target, target_bounds, at_most(target_bounds.upper, remainder));
        point.values[column] = (sum - point.values[target]) / factor;
        point.make_basic(column);
    }
}
