//! A row that can be met only at an extreme of its activity fixes all its columns there.

use super::fixed_column;
use crate::presolve::outcome::{Outcome, Stop};
use crate::presolve::postsolve::{Entries, PartialSolution, Undo};
use crate::presolve::range::{at_most, clearly_exceeds};
use crate::presolve::reduced::Reduced;

struct ForcingRow {
    row: usize,
    entries: Entries,
    /// Whether the row is held at its upper side, by its least activity.
    at_upper: bool,
}

pub(super) fn apply(problem: &mut Reduced, row: usize) -> Outcome {
    let (sides, reach) = (problem.sides(row), problem.activities[row].range());
    let at_upper = at_most(sides.upper, reach.lower);
    if !at_upper && !at_most(reach.upper, sides.lower) {
        return Ok(());
    } else if clearly_exceeds(reach.lower, sides.upper) || clearly_exceeds(sides.lower, reach.upper) {
        return Err(Stop::Contradiction([row; 2]));
    }
    let entries = problem.save_row(row);
    problem.record(ForcingRow { row, entries, at_upper });
    problem.delete_row(row);
    for place in entries.places() {
        let (column, coefficient) = problem.stack.entry(place);
        fixed_column::fix(problem, column, (coefficient > 0.0) != at_upper);
    }
    Ok(())
}

impl Undo for ForcingRow {
    /// The dual is the smallest that gives every column's reduced cost its right sign. The column that needs it all
    /// becomes basic.
    fn undo(&self, point: &mut PartialSolution<'_>) {
        let (logical, sign) = (point.logical(self.row), if self.at_upper { -1.0 } else { 1.0 });
        point.values[logical] = point.activity(self.entries);
        point.make_basic(logical);
        let (mut dual, mut neediest) = (0.0, None);
        for (column, coefficient) in point.stack.saved(self.entries) {
            point.rest(column, (coefficient > 0.0) != self.at_upper);
            let needed = point.reduced_costs[column] / coefficient;
            if sign * needed > sign * dual {
                (dual, neediest) = (needed, Some(column));
            }
        }
        if let Some(neediest) = neediest {
            point
                .stack
                .saved(self.entries)
                .for_each(|(column, coefficient)| point.reduced_costs[column] -= coefficient * dual);
            point.make_basic(neediest);
            point.reduced_costs[logical] = dual;
            point.rest(logical, self.at_upper);
        }
    }
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::ForcingRow);
}
