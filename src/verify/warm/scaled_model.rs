//! The proof's own copy of the model, scaled and in double-double, and its products with vectors.

use super::sums::{FLOOR, Greatest, Multiples, NarrowSum, OUTWARD, Sum, is_moderate};
use crate::basis::Scaling;
use crate::model::{Problem, Revision};
use crate::number::{DoubleDouble, kernel};
use crate::sparse::Matrix;

/// What the loop over a line costs, and what transposing an entry does, in entries of a product.
const COST_PER_LINE: usize = 4;
const COST_OF_TRANSPOSING: usize = 3;

pub(super) struct ScaledModel {
    /// All its numbers are moderate.
    pub(super) problem: Problem<DoubleDouble>,
    /// The matrix by rows. It is made once doing without has cost as much.
    rows: Option<Matrix<DoubleDouble>>,
    forgone_savings: usize,
    /// By row, and by variable. All are zero between calls.
    multipliers: Vec<f64>,
    pub(super) row_sums: Vec<NarrowSum>,
    pub(super) variable_sums: Vec<NarrowSum>,
}

impl ScaledModel {
    pub(super) fn empty() -> Self {
        Self {
            problem: Problem::with_capacity((), 0, 0, 0),
            rows: None,
            forgone_savings: 0,
            multipliers: Vec::new(),
            row_sums: Vec::new(),
            variable_sums: Vec::new(),
        }
    }

    /// Says whether all new numbers are moderate. If not, it is of no further use.
    pub(super) fn revise(&mut self, revision: &Revision<'_>, scaling: &Scaling) -> bool {
        let are_moderate = scaling.revise_problem(&mut self.problem, revision, is_moderate);
        if revision.is_reshaped() {
            (self.rows, self.forgone_savings) = (None, 0);
            self.multipliers.resize(self.problem.row_count(), 0.0);
            self.row_sums.resize(self.problem.row_count(), NarrowSum::default());
            self.variable_sums.resize(self.problem.variable_count(), NarrowSum::default());
        }
        are_moderate
    }

    /// At least the largest entry of `column of target - B solution`. The solution is by variable.
    pub(super) fn residual_of_column(&mut self, target: usize, solution: Multiples<'_>) -> f64 {
        let (matrix, sums, target) = (&self.problem.matrix, &mut self.row_sums[..], [target as u32]);
        subtract_lines(matrix, (&target, &[-1.0]), sums);
        let work = subtract_lines(matrix, solution, sums);
        let greatest = if 2 * work > sums.len() {
            drain_greatest(sums)
        } else {
            drain_greatest_of_lines(matrix, [&target, solution.0], sums)
        };
        greatest * OUTWARD + FLOOR
    }

    /// At least the sum of `|unit of target - multipliers' B|` times the weights, which are zero for nonbasic variables.
    pub(super) fn residual_of_row(
        &mut self,
        basic: &[u32],
        target: usize,
        multipliers: Multiples<'_>,
        weights: &[f64],
    ) -> f64 {
        let mut sums = std::mem::take(&mut self.variable_sums);
        sums[target] = NarrowSum::exact(1.0);
        let work = self.subtract_transposed(basic, multipliers, &mut sums);
        let total = match self.rows.as_ref().zip(work) {
            None => drain_weighted(basic, weights, &mut sums),
            Some((_, work)) if 2 * work > sums.len() => drain_all_weighted(weights, &mut sums),
            Some((rows, _)) => {
                drain_weighted_of_lines(rows, multipliers.0, weights, &mut sums)
                    + drain_weighted(&[target as u32], weights, &mut sums)
            }
        };
        self.variable_sums = sums;
        total * OUTWARD + FLOOR
    }

    /// Subtracts `multipliers' A` from the sums of the basic variables. Where it has gone by rows, which spoils the other sums, it
    /// returns the work of that.
    pub(super) fn subtract_transposed<S: Sum>(
        &mut self,
        basic: &[u32],
        multipliers: Multiples<'_>,
        sums: &mut [S],
    ) -> Option<usize> {
        let matrix = &self.problem.matrix;
        let by_columns = basic.len() * (COST_PER_LINE + matrix.entry_count() / matrix.len().max(1));
        let by_rows = multipliers.0.len() * (COST_PER_LINE + matrix.entry_count() / matrix.width().max(1));
        self.forgone_savings += by_columns.saturating_sub(by_rows);
        if by_rows < by_columns && self.forgone_savings > COST_OF_TRANSPOSING * matrix.entry_count() {
            let rows = self.rows.get_or_insert_with(|| matrix.transposed(|&entry| entry));
            return Some(subtract_lines(rows, multipliers, sums));
        }
        multipliers
            .0
            .iter()
            .zip(multipliers.1)
            .for_each(|(&row, &value)| self.multipliers[row as usize] += value);
        subtract_dots(matrix, basic, &self.multipliers, sums);
        multipliers.0.iter().for_each(|&row| self.multipliers[row as usize] = 0.0);
        None
    }
}

kernel! {
    /// Returns its work.
    pub(super) fn subtract_lines<S: Sum>(matrix: &Matrix<DoubleDouble>, multiples: Multiples<'_>, sums: &mut [S]) -> usize {
        let mut work = COST_PER_LINE * multiples.0.len();
        for (&line, &factor) in multiples.0.iter().zip(multiples.1) {
            let line = matrix.line(line as usize);
            work += line.len();
            for (index, entry) in line.iter() {
                sums[index].subtract(entry, factor);
            }
        }
        work
    }

    fn subtract_dots<S: Sum>(matrix: &Matrix<DoubleDouble>, variables: &[u32], multipliers: &[f64], sums: &mut [S]) {
        for &variable in variables {
            let mut sum = sums[variable as usize];
            for (row, entry) in matrix.line(variable as usize).iter() {
                sum.subtract(entry, multipliers[row]);
            }
            sums[variable as usize] = sum;
        }
    }

    pub(super) fn drain_greatest(sums: &mut [NarrowSum]) -> f64 {
        let mut greatest = Greatest::default();
        for sum in sums {
            greatest.include(std::mem::take(sum).greatest_size());
        }
        greatest.get()
    }

    fn drain_all_weighted(weights: &[f64], sums: &mut [NarrowSum]) -> f64 {
        let (mut totals, whole) = ([0.0; 8], sums.len() / 8 * 8);
        for (sums, weights) in sums.as_chunks_mut::<8>().0.iter_mut().zip(weights.as_chunks::<8>().0) {
            for lane in 0..8 {
                totals[lane] += weights[lane] * std::mem::take(&mut sums[lane]).greatest_size();
            }
        }
        for (sum, weight) in sums[whole..].iter_mut().zip(&weights[whole..]) {
            totals[0] += weight * std::mem::take(sum).greatest_size();
        }
        totals.iter().sum()
    }
}

fn drain_greatest_of_lines(matrix: &Matrix<DoubleDouble>, lines: [&[u32]; 2], sums: &mut [NarrowSum]) -> f64 {
    let mut greatest = Greatest::default();
    let indices = lines.into_iter().flatten().flat_map(|&line| matrix.line(line as usize).indices());
    indices.for_each(|&index| greatest.include(std::mem::take(&mut sums[index as usize]).greatest_size()));
    greatest.get()
}

fn drain_weighted_of_lines(
    matrix: &Matrix<DoubleDouble>,
    lines: &[u32],
    weights: &[f64],
    sums: &mut [NarrowSum],
) -> f64 {
    lines.iter().map(|&line| drain_weighted(matrix.line(line as usize).indices(), weights, sums)).sum()
}

#[inline(always)]
fn drain_weighted(indices: &[u32], weights: &[f64], sums: &mut [NarrowSum]) -> f64 {
    indices
        .iter()
        .map(|&index| weights[index as usize] * std::mem::take(&mut sums[index as usize]).greatest_size())
        .sum()
}
