//! A row that contains most of an equation, in proportion, gets shorter when that equation is subtracted.

use std::ops::Range;

use crate::model::BasisStatus;
use crate::presolve::outcome::Outcome;
use crate::presolve::postsolve::{PartialSolution, Undo};
use crate::presolve::range::clean_sum;
use crate::presolve::reduced::Reduced;
use crate::presolve::twin_matrix::TwinMatrix;

/// A subtraction must save so many entries, because it can cost a pivot after postsolve: see [`Sparsify::undo`].
const LEAST_SAVING: usize = 6;
/// For that pivot the simplex is set up on the original. So a pass must save so many entries for each variable of that.
const LEAST_TOTAL_SHARE: f64 = 0.02;
/// It may leave so many of the equation's entries uncancelled.
const MAX_MISSES: usize = 1;
/// Its factor lies within this ratio of one, so that errors are not magnified.
const LARGEST_FACTOR: f64 = 1e3;
/// A pass looks at about so many entries for each one in the matrix.
const EFFORT: usize = 2;
/// Scanning so many indices for one of them counts as a look at one entry.
const SCAN_SPEEDUP: isize = 8;

struct Sparsify {
    equation: usize,
    row: usize,
    factor: f64,
    side: f64,
}

pub(super) fn pass(problem: &mut Reduced) -> Outcome {
    let least_saving = LEAST_TOTAL_SHARE * (problem.row_count() + problem.column_count()) as f64;
    let (mut search, mut saving) = (Search::new(problem), 0);
    while saving as f64 <= least_saving {
        let Some(equation) = search.advance(problem) else { return Ok(()) };
        saving += search.targets.len() * problem.matrix.row_length(equation);
    }
    let mut search = Search::new(problem);
    while let Some(equation) = search.advance(problem) {
        let (entries, side) = (problem.save_row(equation), problem.sides(equation).lower);
        for &(row, factor) in &search.targets {
            problem.record(Sparsify { equation, row, factor, side });
            problem.add_equation(row, factor, entries, side);
        }
    }
    Ok(())
}

struct Search {
    equations: Range<usize>,
    budget: isize,
    /// Those of the last equation.
    targets: Vec<(usize, f64)>,
}

impl Search {
    fn new(problem: &Reduced) -> Self {
        let budget = (EFFORT * problem.matrix.entry_count()) as isize;
        Self { equations: 0..problem.row_count(), budget, targets: Vec::new() }
    }

    /// The next equation that has targets.
    fn advance(&mut self, problem: &Reduced) -> Option<usize> {
        self.targets.clear();
        self.equations.find(|&row| {
            if self.budget >= 0
                && problem.sides(row).is_point()
                && problem.matrix.row_length(row) >= LEAST_SAVING
            {
                find_targets(&problem.matrix, row, &mut self.budget, &mut self.targets);
            }
            !self.targets.is_empty()
        })
    }
}

/// Lists the rows that a multiple of the equation shortens, each with its factor. Only those in the equation's
/// shortest column are tried.
fn find_targets(matrix: &TwinMatrix, equation: usize, budget: &mut isize, targets: &mut Vec<(usize, f64)>) {
    let length = matrix.row_length(equation);
    let shortest = matrix.row(equation).min_by_key(|&(column, _)| matrix.column_length(column));
    let Some((column, pivot)) = shortest else { return };
    for (row, coefficient) in
        matrix.column(column).filter(|&(row, _)| row != equation && matrix.row_length(row) >= length)
    {
        let factor = -coefficient / pivot;
        let misses = matrix.row(equation).filter(|&(column, value)| {
            *budget -= 1 + matrix.column_length(column).min(matrix.row_length(row)) as isize / SCAN_SPEEDUP;
            clean_sum(matrix.get(row, column), factor * value) != 0.0
        });
        let misses = misses.take(MAX_MISSES + 1).count();
        if misses <= MAX_MISSES
            && length >= LEAST_SAVING + 2 * misses
            && (1.0 / LARGEST_FACTOR..LARGEST_FACTOR).contains(&factor.abs())
        {
            targets.push((row, factor));
        }
    }
}

impl Undo for Sparsify {
    /// If the equation is basic and the row is not, the equation gets a dual that its basis does not give. The
    /// values and duals are optimal all the same, and a pivot on the original model makes the basis so. Where the
    /// equation is itself a reduction of another row, its dual can also end up with the wrong sign for that row.
    fn undo(&self, point: &mut PartialSolution<'_>) {
        let (equation, row) = (point.logical(self.equation), point.logical(self.row));
        point.values[row] -= self.factor * self.side;
        point.reduced_costs[equation] += self.factor * point.reduced_costs[row];
        if point.statuses[equation] != BasisStatus::Basic {
            point.rest_fixed(equation, point.reduced_costs[equation]);
        } else if point.reduced_costs[equation] != 0.0 {
            point.fits_basis = false;
        }
    }
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::Sparsify);
}
