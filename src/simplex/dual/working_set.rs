//! Sifting: between two rebuilds, only the columns with small reduced costs take part.
//!
//! The duals move little in that time, so a column whose reduced cost is far on the right side of zero will not enter,
//! and need not be in any pivot row. All columns are priced at each rebuild, and before any status.

use crate::number::Scalar;
use crate::simplex::state::{SimplexState, dual_violation};

pub(super) struct WorkingSet {
    /// By variable: one over the column's length, which turns a reduced cost into a distance in the space of duals.
    scales: Vec<f32>,
    /// Those distances at the last rebuild: negative for a wrong sign, and zero for what cannot enter.
    depths: Vec<f32>,
    /// The columns that lie deeper are left out.
    reach: f32,
}

impl WorkingSet {
    pub(super) fn new<T: Scalar>(state: &SimplexState<T>) -> Self {
        let squares = state
            .problem
            .matrix
            .lines()
            .map(|line| line.values().iter().map(|value| value.to_f64().powi(2)).sum::<f64>());
        let scales: Vec<f32> =
            squares.map(|square| 1.0 / (square as f32).sqrt().clamp(1e-10, 1e10)).collect();
        Self { depths: vec![0.0; scales.len()], scales, reach: f32::INFINITY }
    }

    /// Whether any column may be left out.
    pub(super) fn is_partial(&self) -> bool {
        self.reach < f32::INFINITY
    }

    #[inline(always)]
    pub(super) fn depth(&self, variable: usize) -> f32 {
        self.depths[variable]
    }

    /// Takes in fresh reduced costs. `wrong` is told the former depth of each column that has the wrong sign now.
    pub(super) fn measure<T: Scalar>(&mut self, state: &SimplexState<T>, mut wrong: impl FnMut(f32)) {
        let (states, tolerance) =
            (state.reduced.iter().zip(state.header.directions()), state.dual_tolerance());
        for ((depth, scale), (reduced, &direction)) in self.depths.iter_mut().zip(&self.scales).zip(states) {
            let violation = dual_violation(reduced.to_f64(), direction);
            if violation > tolerance {
                wrong(*depth);
            }
            *depth = -violation as f32 * scale;
        }
    }

    /// The depth within which about so many of the columns that can enter lie, from a sample.
    pub(super) fn depth_of_rank<T: Scalar>(&self, state: &SimplexState<T>, rank: usize) -> f32 {
        const SAMPLES: usize = 1024;
        let stride = (self.depths.len() / SAMPLES + 1) | 1;
        let mut sample = [f32::INFINITY; SAMPLES];
        let depths = self
            .depths
            .iter()
            .zip(state.header.directions())
            .step_by(stride)
            .filter(|(_, direction)| **direction != 0.0);
        sample.iter_mut().zip(depths).for_each(|(slot, (&depth, _))| *slot = depth);
        *sample.select_nth_unstable_by((rank / stride).min(SAMPLES - 1), f32::total_cmp).1
    }

    /// Leaves out the columns beyond `reach`.
    pub(super) fn restrict<T: Scalar>(&mut self, state: &mut SimplexState<T>, reach: f32) {
        if std::mem::replace(&mut self.reach, reach).min(reach) < f32::INFINITY {
            state.restrict_rows(|variable| self.depths[variable] > reach);
        }
    }
}
