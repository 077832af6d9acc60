//! A row with one entry is a bound.

use super::moved_bounds;
use crate::presolve::outcome::{Outcome, Stop};
use crate::presolve::reduced::Reduced;

pub(super) fn apply(problem: &mut Reduced, row: usize) -> Outcome {
    let only = problem.matrix.row(row).next().filter(|_| problem.matrix.row_length(row) == 1);
    if let Some((column, coefficient)) = only {
        let undo = moved_bounds::hand_over(problem, problem.logical(row), column, coefficient, 0.0)
            .ok_or(Stop::Contradiction([row; 2]))?;
        problem.delete_row(row);
        problem.record(undo);
    }
    Ok(())
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::SingletonRow);
}
