//! Rows that cannot be met are an infeasible problem of their own, whose Farkas multipliers are the whole one's.

use super::{fixed_column, redundant_row};
use crate::presolve::outcome::NoOptimum;
use crate::presolve::reduced::Reduced;

/// Removes all other rows, which come back as basic, and the columns that only those have.
pub(in crate::presolve) fn isolate(problem: &mut Reduced, rows: [usize; 2]) {
    problem.drop_objective(NoOptimum::Contradiction);
    for row in (0..problem.row_count()).filter(|row| !rows.contains(row)) {
        if problem.is_alive(problem.logical(row)) {
            redundant_row::remove(problem, row);
        }
    }
    for column in 0..problem.column_count() {
        if problem.is_alive(column) && problem.matrix.column_length(column) == 0 {
            fixed_column::fix(problem, column, false);
        }
    }
}
