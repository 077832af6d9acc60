//! A supernodal Cholesky factorization of `A Θ A'`, for a diagonal `Θ` of positive weights.
//!
//! A dense column of `A` would fill that matrix. So it is kept out, and gets a row and a column of its own with the
//! diagonal `-1/θ`. The whole is quasi-definite, and has factors `L D L'` in any order (Vanderbei 1995). The rows of
//! `A` and its dense columns are the *nodes*; a node's *place* is its rank in the order of elimination.
//!
//! faer orders the nodes and finds the supernodes. The numeric part is ours, because faer's cannot be interrupted,
//! takes its threads from a global pool, and is slower on scattered updates (see [`update`]).

mod assembly;
mod elimination;
mod kernels;
mod least_fill;
mod numeric;
mod ordering;
mod panels;
mod pattern;
mod simd;
mod substitution;
#[cfg(test)]
mod tests;
mod update;

pub(super) use assembly::DENSE_REGULARIZATION;
use assembly::{Assembly, LEAST_PIVOT, Regularization};
use bytemuck::{cast_slice, cast_slice_mut};
use kernels::Kernels;
use memmap2::MmapMut;
use numeric::Symbolic;
pub(super) use ordering::Ordering;
use panels::Panels;
use pattern::TOO_LARGE;

use crate::monitor::{Halt, Interrupt};
use crate::sparse::Matrix;

/// The shares of itself by which each diagonal grows, from the first that is needed. None is the best where it will do:
/// even one of the size of a rounding error costs further steps of conjugate gradients.
const REGULARIZATIONS: [f64; 5] = [0.0, 1e-15, 1e-14, 1e-13, 1e-12];

/// The pivot of a dependent row is noise. One that passes for a true pivot magnifies the noise of the next, which shows
/// in pivots of the wrong sign. At the first of these shares of their diagonals, later factorizations are regularized
/// more. At the second, this one is of no use, and is repeated.
const RISING_NOISE: f64 = 1e-10;
const RUINOUS_NOISE: f64 = 1e-7;

pub(super) struct Cholesky {
    /// By node.
    places: Vec<u32>,
    symbolic: Symbolic,
    /// A place in [`REGULARIZATIONS`]. It only ever rises.
    regularization_level: usize,
    /// The doubles of the panels. `D` stands on the diagonal, with zero for a node that was dropped.
    values: MmapMut,
    /// By place.
    vector: Vec<f64>,
}

impl Cholesky {
    pub(super) fn new(
        matrix: &Matrix<f64>,
        ordering: &Ordering,
        interrupt: &Interrupt,
    ) -> Result<Self, Halt> {
        Self::with_kernels(kernels::fastest(), matrix, ordering, interrupt)
    }

    fn with_kernels(
        kernels: Box<dyn Kernels>,
        matrix: &Matrix<f64>,
        ordering: &Ordering,
        interrupt: &Interrupt,
    ) -> Result<Self, Halt> {
        let panels = Panels::new(ordering, kernels.lanes() as u32, interrupt)?;
        // Pages of its own align the rows of strips, and are not touched until a factorization gets to them.
        let values = MmapMut::map_anon(panels.value_count * size_of::<f64>()).map_err(|_| TOO_LARGE)?;
        #[cfg(target_os = "linux")]
        let _ = values.advise(memmap2::Advice::HugePage);
        Ok(Self {
            places: ordering.elimination.places.clone(),
            symbolic: Symbolic { panels, assembly: Assembly::new(matrix, ordering), kernels },
            regularization_level: 0,
            values,
            vector: vec![0.0; ordering.elimination.places.len()],
        })
    }

    /// Factorizes with `shift` added to the diagonal. The factors have the same bits with any number of threads.
    pub(super) fn factorize(
        &mut self,
        weights: &[f64],
        shift: f64,
        threads: usize,
        interrupt: &Interrupt,
    ) -> Result<(), Halt> {
        loop {
            let values = cast_slice_mut(&mut self.values);
            let regularization = Regularization { share: REGULARIZATIONS[self.regularization_level], shift };
            let noise = LEAST_PIVOT
                * numeric::factorize(&self.symbolic, weights, regularization, values, threads, interrupt)?;
            let is_regularized_more =
                noise > RISING_NOISE && self.regularization_level + 1 < REGULARIZATIONS.len();
            self.regularization_level += usize::from(is_regularized_more);
            if !is_regularized_more || noise < RUINOUS_NOISE {
                return Ok(());
            }
        }
    }

    /// Solves `A x = side` for `x = Θ (A'y - g)`, but for the regularization. `g` is zero outside the dense columns. `dense` has
    /// it for those, and gets their `x`, which the formula would give with the error of `y` times their weight.
    pub(super) fn solve(&mut self, side: &[f64], y: &mut [f64], dense: &mut [f64]) {
        let sides = side.iter().chain(&*dense);
        self.places.iter().zip(sides).for_each(|(&place, &value)| self.vector[place as usize] = value);
        self.symbolic.kernels.solve(&self.symbolic.panels, cast_slice(&self.values), &mut self.vector);
        self.places
            .iter()
            .zip(y.iter_mut().chain(dense))
            .for_each(|(&place, value)| *value = self.vector[place as usize]);
    }
}
