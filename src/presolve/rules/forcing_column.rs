//! A column without a cost that can go on for ever in a direction that relaxes all its rows satisfies them all.

use super::{fixed_column, redundant_row};
use crate::presolve::outcome::Outcome;
use crate::presolve::postsolve::{Entries, PartialSolution, Undo};
use crate::presolve::reduced::Reduced;

struct ForcingColumn {
    column: usize,
    entries: Entries,
    /// The side that each of those rows has.
    sides: Entries,
    increasing: bool,
}

pub(super) fn apply(problem: &mut Reduced, column: usize) -> Outcome {
    let relaxes = |&increasing: &bool| {
        problem.bounds[column].end(increasing).is_infinite()
            && problem.matrix.column(column).all(|(row, coefficient)| {
                problem.sides(row).end((coefficient > 0.0) == increasing).is_infinite()
            })
    };
    if problem.cost[column] != 0.0 {
        return Ok(());
    }
    let Some(increasing) = [true, false].into_iter().find(relaxes) else { return Ok(()) };
    let entries = problem.save_column(column);
    let Reduced { matrix, bounds, cost, stack, .. } = problem;
    let sides =
        stack.save(matrix.column(column).map(|(row, coefficient)| {
            (row, bounds[cost.len() + row].end((coefficient > 0.0) != increasing))
        }));
    problem.record(ForcingColumn { column, entries, sides, increasing });
    fixed_column::fix(problem, column, false);
    entries.places().for_each(|place| redundant_row::remove(problem, problem.stack.entry(place).0));
    Ok(())
}

impl Undo for ForcingColumn {
    /// Moves the column as far as its neediest row asks, which becomes nonbasic in its place.
    fn undo(&self, point: &mut PartialSolution<'_>) {
        let (mut step, mut neediest, sign) = (0.0, None, if self.increasing { 1.0 } else { -1.0 });
        for ((row, coefficient), (_, side)) in
            point.stack.saved(self.entries).zip(point.stack.saved(self.sides))
        {
            let needed = (side - point.values[point.logical(row)]) / coefficient;
            if sign * needed > sign * step {
                (step, neediest) = (needed, Some((row, (coefficient > 0.0) != self.increasing)));
            }
        }
        if let Some((row, upper)) = neediest {
            point.values[self.column] += step;
            point.move_rows(self.entries, step);
            point.make_basic(self.column);
            point.rest(point.logical(row), upper);
        }
    }
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::ForcingColumn);
}
