//! A row that the columns' bounds already satisfy is dropped, and so is an empty one. A range loses a side that
//! cannot be reached.

use crate::presolve::outcome::{Outcome, Stop};
use crate::presolve::postsolve::{Entries, PartialSolution, Undo};
use crate::presolve::range::{Range, at_most, clearly_exceeds};
use crate::presolve::reduced::Reduced;

struct RedundantRow {
    row: usize,
    entries: Entries,
}

pub(super) fn apply(problem: &mut Reduced, row: usize) -> Outcome {
    let (sides, empty) = (problem.sides(row), problem.matrix.row_length(row) == 0);
    let reach = if empty { Range::point(0.0) } else { problem.activities[row].range() };
    if clearly_exceeds(reach.lower, sides.upper) || clearly_exceeds(sides.lower, reach.upper) {
        return Err(Stop::Contradiction([row; 2]));
    }
    if empty || sides.contains(reach) {
        remove(problem, row);
    } else if sides.lower.is_finite() && sides.upper.is_finite() && !sides.is_point() {
        let lower = if at_most(sides.lower, reach.lower) { f64::NEG_INFINITY } else { sides.lower };
        let upper = if at_most(reach.upper, sides.upper) { f64::INFINITY } else { sides.upper };
        if (Range { lower, upper }) != sides {
            problem.set_bounds(problem.logical(row), Range { lower, upper })?;
        }
    }
    Ok(())
}

/// Removes a row, which comes back as basic.
pub(super) fn remove(problem: &mut Reduced, row: usize) {
    let entries = problem.save_row(row);
    problem.record(RedundantRow { row, entries });
    problem.delete_row(row);
}

impl Undo for RedundantRow {
    fn undo(&self, point: &mut PartialSolution<'_>) {
        let logical = point.logical(self.row);
        point.values[logical] = point.activity(self.entries);
        point.make_basic(logical);
    }
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::RedundantRow);
}
