//! A column with one entry and no cost is a slack of its row, and merges into the row's sides.

use super::merged_variable;
use crate::presolve::outcome::Outcome;
use crate::presolve::reduced::Reduced;

pub(super) fn apply(problem: &mut Reduced, column: usize) -> Outcome {
    match problem.matrix.only_entry(column) {
        Some((row, coefficient)) if problem.cost[column] == 0.0 => {
            merged_variable::merge(problem, column, problem.logical(row), -coefficient)
        }
        _ => Ok(()),
    }
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::SlackColumn);
}
