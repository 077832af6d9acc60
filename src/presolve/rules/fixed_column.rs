//! A column whose value is known moves into the rows' sides.

use crate::model::BasisStatus;
use crate::presolve::outcome::Outcome;
use crate::presolve::postsolve::{Entries, PartialSolution, Undo};
use crate::presolve::reduced::Reduced;

struct FixedColumn {
    column: usize,
    entries: Entries,
    cost: f64,
    value: f64,
    /// Where it rests, unless its bounds are equal.
    status: Option<BasisStatus>,
}

pub(super) fn apply(problem: &mut Reduced, column: usize) -> Outcome {
    if problem.bounds[column].is_point() {
        fix(problem, column, false);
    }
    Ok(())
}

/// Removes a column that rests as near to its upper bound, or to its lower, as its bounds allow.
pub(super) fn fix(problem: &mut Reduced, column: usize, upper: bool) {
    let bounds = problem.bounds[column];
    let (status, value) = bounds.resting(upper);
    let (entries, cost, status) =
        (problem.save_column(column), problem.cost[column], (!bounds.is_point()).then_some(status));
    problem.record(FixedColumn { column, entries, cost, value, status });
    problem.delete_column(column, value);
}

impl Undo for FixedColumn {
    fn undo(&self, point: &mut PartialSolution<'_>) {
        point.values[self.column] = self.value;
        point.move_rows(self.entries, self.value);
        point.rest_fixed(self.column, point.reduced_cost(self.cost, self.entries));
        if let Some(status) = self.status {
            point.statuses[self.column] = status;
        }
    }
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::FixedColumn);
}
