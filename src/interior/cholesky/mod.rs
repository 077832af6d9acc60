//! A supernodal Cholesky factorization of `A Θ A'`, for a diagonal `Θ` of positive weights.
//!
//! A dense column of `A` would fill that matrix. So it is kept out, and gets a row and a column of its own with the
//! diagonal `-1/θ`. The whole is quasi-definite, and has factors `L D L'` in any order (Vanderbei 1995). The rows of
//! `A` and its dense columns are the *nodes*; a node's *place* is its rank in the order of elimination.
//!
//! faer orders the nodes, finds the supernodes and multiplies the blocks. The loop over the blocks is ours, because
//! faer's cannot be interrupted, and takes its threads from a global pool.

mod assembly;
mod block;
mod least_fill;
mod numeric;
mod ordering;
mod panels;
mod substitution;
#[cfg(test)]
mod tests;

use assembly::Assembly;
pub(super) use ordering::Ordering;
use panels::Panels;

use crate::monitor::{Halt, Interrupt};
use crate::sparse::Matrix;

const TOO_LARGE: Halt = Halt::Numerical("its factor would not fit in memory");

pub(super) struct Cholesky {
    /// By row of `A`.
    places: Vec<u32>,
    panels: Panels,
    assembly: Assembly,
    /// The panels, each by columns. `D` stands on the diagonal, with zero for a node that was dropped.
    values: Vec<f64>,
    /// By place, and by row of a panel.
    vector: Vec<f64>,
    gathered: Vec<f64>,
}

impl Cholesky {
    pub(super) fn new(
        matrix: &Matrix<f64>,
        ordering: &Ordering,
        interrupt: &Interrupt,
    ) -> Result<Self, Halt> {
        let panels = Panels::new(ordering, interrupt)?;
        let mut values = Vec::new();
        values.try_reserve_exact(panels.value_count).map_err(|_| TOO_LARGE)?;
        // Touching the pages of a large factor takes seconds.
        while values.len() < panels.value_count {
            interrupt.check()?;
            values.resize(panels.value_count.min(values.len() + (1 << 22)), 0.0);
        }
        let size = ordering.elimination.places.len();
        Ok(Self {
            places: ordering.elimination.places[..matrix.width()].to_vec(),
            assembly: Assembly::new(matrix, ordering),
            panels,
            values,
            vector: vec![0.0; size],
            gathered: vec![0.0; size],
        })
    }

    /// The factors have the same bits with any number of threads.
    pub(super) fn factorize(
        &mut self,
        weights: &[f64],
        threads: usize,
        interrupt: &Interrupt,
    ) -> Result<(), Halt> {
        numeric::factorize(&self.panels, &self.assembly, weights, &mut self.values, threads, interrupt)
    }

    /// Solves `A Θ A' solution = side`, but for the regularization.
    pub(super) fn solve(&mut self, side: &[f64], solution: &mut [f64]) {
        self.vector.fill(0.0);
        self.places.iter().zip(side).for_each(|(&place, &value)| self.vector[place as usize] = value);
        substitution::forward(&self.panels, &self.values, &mut self.vector, &mut self.gathered);
        substitution::backward(&self.panels, &self.values, &mut self.vector, &mut self.gathered);
        self.places.iter().zip(solution).for_each(|(&place, value)| *value = self.vector[place as usize]);
    }
}
