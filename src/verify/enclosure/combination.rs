//! Bounds by how much a linear combination of some rows misses a target, weighted with the `v` of [`inverse_bound`](super::inverse_bound).
//!
//! An entry of the difference takes one rounded operation for each row that has it, and its terms were rounded once
//! before. So with `k` such rows it errs by at most `(1 + roundoff)^(k + 1) - 1` times the size of its terms, and by underflow.

use crate::number::{ErrorModel, TINY, kernel};
use crate::sparse::{Line, Matrix};

pub(super) struct Combination<'a, N> {
    pub(super) rows: &'a Matrix<N>,
    pub(super) profile: &'a [f64],
    /// By unknown: that factor times `v`.
    pub(super) rounding: Vec<f64>,
    /// By row: its absolute values times those.
    pub(super) row_rounding: Vec<f64>,
    pub(super) underflow: f64,
    /// It is zero between calls.
    difference: Vec<N>,
}

impl<'a, N: ErrorModel> Combination<'a, N> {
    pub(super) fn new(context: N::Context, rows: &'a Matrix<N>, profile: &'a [f64]) -> Self {
        let mut operations = vec![1.0; profile.len()];
        rows.lines().flat_map(|row| row.indices()).for_each(|&unknown| operations[unknown as usize] += 1.0);
        let (mut rounding, mut underflow) = (Vec::with_capacity(profile.len()), TINY);
        let roundoff = N::zero(context).roundoff();
        for (count, weight) in operations.iter().zip(profile) {
            // (1 + u)^k - 1 <= 2 k u, where k u <= 1.
            let factor = count * roundoff;
            rounding.push(if factor <= 1.0 { 2.0 * factor * weight + TINY } else { f64::INFINITY });
            underflow += 3.0 * count * weight * N::UNDERFLOW;
        }
        let weigh = |row: Line<'_, N>| {
            row.iter().fold(TINY, |sum, (unknown, entry)| sum + entry.size() * rounding[unknown])
        };
        let (row_rounding, difference) =
            (rows.lines().map(weigh).collect(), vec![N::zero(context); profile.len()]);
        Self { rows, profile, rounding, row_rounding, underflow, difference }
    }

    /// At least `|target - sum of multiplier * row| v`.
    pub(super) fn miss<'b>(
        &mut self,
        target: impl Iterator<Item = (usize, &'b N)> + Clone,
        multipliers: impl Iterator<Item = (usize, &'b N)> + Clone,
    ) -> f64 {
        let (mut bound, mut entries) = (self.underflow, 0);
        for (unknown, entry) in target.clone() {
            self.difference[unknown].set(entry);
            bound += entry.size() * self.rounding[unknown];
        }
        for (row, multiplier) in multipliers.clone() {
            subtract_row(multiplier, self.rows.line(row), &mut self.difference);
            bound += multiplier.size() * self.row_rounding[row];
            entries += self.rows.line(row).len();
        }
        let everywhere = 0..self.profile.len();
        let mut collect = |unknown: usize| {
            bound += self.difference[unknown].size() * self.profile[unknown];
            self.difference[unknown].set_zero();
        };
        if entries > everywhere.len() {
            everywhere.for_each(collect);
        } else {
            target.for_each(|(unknown, _)| collect(unknown));
            multipliers
                .flat_map(|(row, _)| self.rows.line(row).indices())
                .for_each(|&unknown| collect(unknown as usize));
        }
        bound
    }
}

#[inline(always)]
fn subtract_row<N: ErrorModel>(multiplier: &N, row: Line<'_, N>, difference: &mut [N]) {
    kernel! {
        fn with_fused_products<N: ErrorModel>(multiplier: &N, row: Line<'_, N>, difference: &mut [N]) {
            row.subtract_from(std::array::from_ref(multiplier), difference.as_chunks_mut().0);
        }
    }
    // Choosing a kernel takes longer than a short row of doubles.
    if N::CHEAP {
        row.subtract_from(std::array::from_ref(multiplier), difference.as_chunks_mut().0);
    } else {
        with_fused_products(multiplier, row, difference);
    }
}
