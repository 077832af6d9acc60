//! A nearly feasible basis from a chain of tiny LPs (Gould and Reid 1989; Maros 2003, 9.8.4).
//!
//! The matrix is ordered as a lower block triangle. Each block's columns then make its rows as feasible as they can,
//! with all earlier columns held where they are.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::measures::resting_value;
use crate::factor::Lu;
use crate::model::{BasisStatus, Problem, ProblemStatus};
use crate::monitor::{Interrupt, Monitor};
use crate::simplex::{Algorithm, Settings, Simplex};

/// The most rows in one tiny LP. More find more feasible rows, at a cost that grows faster.
const MAX_ROWS: usize = 5;
const MAX_ITERATIONS: u64 = 100;

#[derive(Default)]
struct Blocker {
    rows: Vec<usize>,
    columns: Vec<usize>,
}

/// Takes the row with the fewest columns left, with those columns and all rows that they finish, again and again.
fn blocks(problem: &Problem<f64>) -> Vec<Blocker> {
    let rows = problem.matrix.transposed(|_| ());
    let mut is_placed: Vec<bool> =
        (0..problem.variable_count()).map(|variable| variable >= problem.column_count()).collect();
    let mut counts: Vec<usize> = rows.lines().map(|row| row.len() - 1).collect();
    let mut queue: BinaryHeap<_> =
        counts.iter().copied().zip(0..).filter(|&(count, _)| count > 0).map(Reverse).collect();
    let mut blocks = Vec::new();
    while let Some(Reverse((count, shortest))) = queue.pop() {
        if count != counts[shortest] {
            continue;
        }
        let mut block = Blocker::default();
        for (column, ()) in rows
            .line(shortest)
            .iter()
            .filter(|&(column, ())| !std::mem::replace(&mut is_placed[column], true))
        {
            block.columns.push(column);
            for (row, _) in problem.matrix.line(column).iter() {
                counts[row] -= 1;
                if counts[row] == 0 { block.rows.push(row) } else { queue.push(Reverse((counts[row], row))) }
            }
        }
        // The logicals of the other rows stay basic.
        block.rows.truncate(MAX_ROWS);
        blocks.push(block);
    }
    blocks
}

struct Chain<'a> {
    problem: &'a Problem<f64>,
    interrupt: &'a Interrupt,
    statuses: Vec<BasisStatus>,
    /// Zero for the columns of blocks that are still to be solved.
    values: Vec<f64>,
    activities: Vec<f64>,
}

impl Chain<'_> {
    fn set_value(&mut self, column: usize, value: f64) {
        let change = value - std::mem::replace(&mut self.values[column], value);
        self.problem
            .matrix
            .line(column)
            .iter()
            .for_each(|(row, entry)| self.activities[row] += entry * change);
    }

    /// Solves some consecutive blocks as one, and says whether their rows came out feasible.
    fn solve(&mut self, blocks: &[Blocker]) -> bool {
        let problem = self.problem;
        let rows: Vec<usize> = blocks.iter().flat_map(|block| block.rows.iter().copied()).collect();
        let mut variables: Vec<usize> =
            blocks.iter().flat_map(|block| block.columns.iter().copied()).collect();
        let mut tiny = Problem::with_capacity((), rows.len(), variables.len(), variables.len());
        for &column in &variables {
            self.set_value(column, 0.0);
            for (row, value) in problem.matrix.line(column).iter() {
                rows.iter()
                    .position(|&own| own == row)
                    .into_iter()
                    .for_each(|place| tiny.matrix.push(place, value));
            }
            tiny.close_variable(0.0, problem.lower[column], problem.upper[column]);
        }
        for (place, &row) in rows.iter().enumerate() {
            let logical = problem.column_count() + row;
            tiny.add_logical(
                place,
                problem.lower[logical] - self.activities[row],
                problem.upper[logical] - self.activities[row],
            );
            variables.push(logical);
        }

        let start = tiny.logical_basis();
        let settings = Settings { algorithm: Some(Algorithm::Primal), ..Settings::default() };
        let mut simplex = Simplex::new(tiny, &start, Box::new(Lu::new(())), settings);
        let status = simplex.solve(&mut Monitor::new(self.interrupt.clone(), MAX_ITERATIONS, None));
        let values = simplex.solution(&ProblemStatus::Optimal).values;
        for ((&variable, &status), value) in variables.iter().zip(simplex.statuses()).zip(values) {
            self.statuses[variable] = status;
            if variable < problem.column_count() {
                self.set_value(
                    variable,
                    if value.is_finite() { value } else { resting_value(problem, variable) },
                );
            }
        }
        status == Ok(ProblemStatus::Optimal)
    }
}

pub(super) fn basis(problem: &Problem<f64>, interrupt: &Interrupt) -> Vec<BasisStatus> {
    let (values, activities) = (vec![0.0; problem.column_count()], vec![0.0; problem.row_count()]);
    let mut chain = Chain { problem, interrupt, statuses: problem.logical_basis(), values, activities };
    // Blocks that were solved together are only ever solved together again, or their statuses would be no basis.
    let (blocks, mut settled) = (blocks(problem), 0);
    for last in (0..blocks.len()).take_while(|_| interrupt.check().is_ok()) {
        if !chain.solve(&blocks[last..=last]) {
            // Earlier choices may be to blame: go back over as many blocks as fit.
            let fits = |&first: &usize| {
                blocks[first..=last].iter().map(|block| block.rows.len()).sum::<usize>() <= MAX_ROWS
            };
            if let Some(first) = (settled..last).rev().take_while(fits).last() {
                chain.solve(&blocks[first..=last]);
                settled = last + 1;
            }
        }
    }
    chain.statuses
}
