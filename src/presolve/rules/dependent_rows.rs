//! An equation that is a combination of others is dropped. If its side disagrees with theirs, the model is
//! infeasible, and the check on the original finds that row violated.

use super::redundant_row;
use crate::factor::{Factorization, Failure, Lu, Pivoting};
use crate::monitor::{Halt, Interrupt};
use crate::presolve::outcome::Outcome;
use crate::presolve::reduced::Reduced;
use crate::sparse::Matrix;

/// The elimination may do so much work for each entry of the equations. A dependent row costs the simplex little.
const EFFORT: usize = 10;

pub(super) fn pass(problem: &mut Reduced, interrupt: &Interrupt) -> Outcome {
    let equations = suspects(problem);
    if equations.is_empty() {
        return Ok(());
    }
    let mut matrix = Matrix::new(problem.column_count());
    for &row in &equations {
        let largest = problem.matrix.row(row).fold(0.0, |most, (_, value)| value.abs().max(most));
        problem.matrix.row(row).for_each(|(column, value)| matrix.push(column, &(value / largest)));
        matrix.close_line();
    }
    let mut factor = Lu::new(());
    factor.watch(interrupt);
    // Only what has cancelled counts as dependent, and not what is merely small.
    let pivoting = Pivoting { singular: 0.0, work_limit: EFFORT * matrix.entry_count(), ..Pivoting::new(()) };
    match factor.factorize(&matrix, &(0..equations.len() as u32).collect::<Vec<_>>(), &pivoting) {
        Err(Failure::Deficient { positions, .. }) => {
            positions.iter().for_each(|&position| redundant_row::remove(problem, equations[position]))
        }
        Ok(()) | Err(Failure::Halted(Halt::Numerical(_))) => {}
        Err(Failure::Halted(halt)) => return Err(halt.into()),
    }
    Ok(())
}

/// The equations that are left when those with a column of their own are peeled off, again and again.
fn suspects(problem: &Reduced) -> Vec<usize> {
    let mut is_suspect: Vec<bool> = (0..problem.row_count())
        .map(|row| problem.sides(row).is_point() && problem.matrix.row_length(row) > 0)
        .collect();
    let mut counts = vec![0u32; problem.column_count()];
    (0..problem.row_count())
        .filter(|&row| is_suspect[row])
        .flat_map(|row| problem.matrix.row(row))
        .for_each(|(column, _)| counts[column] += 1);
    let mut private: Vec<usize> = (0..counts.len()).filter(|&column| counts[column] == 1).collect();
    while let Some(column) = private.pop() {
        let Some((row, _)) = problem.matrix.column(column).find(|&(row, _)| is_suspect[row]) else {
            continue;
        };
        is_suspect[row] = false;
        for (other, _) in problem.matrix.row(row) {
            counts[other] -= 1;
            private.extend((counts[other] == 1).then_some(other));
        }
    }
    (0..problem.row_count()).filter(|&row| is_suspect[row]).collect()
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::DependentRows);
}
