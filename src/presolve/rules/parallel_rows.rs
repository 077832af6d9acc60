//! Of two rows that are multiples of each other, one takes the sides of both.

use super::{moved_bounds, parallel};
use crate::presolve::outcome::{Outcome, Stop};
use crate::presolve::reduced::Reduced;

pub(super) fn pass(problem: &mut Reduced) -> Outcome {
    for (kept, removed, factor) in
        parallel::find(problem.row_count(), problem.column_count(), |row| problem.matrix.row(row))
    {
        let undo =
            moved_bounds::hand_over(problem, problem.logical(removed), problem.logical(kept), factor, 0.0)
                .ok_or(Stop::Contradiction([kept, removed]))?;
        problem.record(undo);
        problem.delete_row(removed);
    }
    Ok(())
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::ParallelRows);
}
