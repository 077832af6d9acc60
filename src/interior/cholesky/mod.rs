//! A supernodal Cholesky factorization of `A Θ A'`, for a diagonal `Θ` of positive weights.
//!
//! A dense column of `A` would fill that matrix. So it is kept out, and gets a row and a column of its own with the
//! diagonal `-1/θ`. The whole is quasi-definite, and has factors `L D L'` in any order (Vanderbei 1995). The rows of
//! `A` and its dense columns are the *nodes*; a node's *place* is its rank in the order of elimination.
//!
//! The numeric part is ours, so that it can be interrupted, and is fast on scattered updates (see [`update`]).

mod assembly;
mod elimination;
mod kernels;
mod numeric;
mod ordering;
mod panels;
mod pattern;
mod simd;
mod substitution;
mod subtrees;
mod supernodes;
#[cfg(test)]
mod tests;
mod tree;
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
use subtrees::Subtrees;

use super::vectors::add_multiple;
use crate::monitor::{Halt, Interrupt, Pool, usable_memory};
use crate::sparse::Matrix;

/// The shares of itself by which each diagonal grows, from the first that is needed. None is the best where it will do:
/// even one of the size of a rounding error costs further steps of conjugate gradients.
const REGULARIZATIONS: [f64; 5] = [0.0, 1e-15, 1e-14, 1e-13, 1e-12];

/// The pivot of a dependent row is noise. One that passes for a true pivot magnifies the noise of the next, which shows
/// in pivots of the wrong sign. At the first of these shares of their diagonals, later factorizations are regularized
/// more. At the second, this one is of no use, and is repeated.
const RISING_NOISE: f64 = 1e-10;
const RUINOUS_NOISE: f64 = 1e-7;

/// The factor may take this share of the memory. The rest is for the problem and the iterates.
const MEMORY_SHARE: f64 = 0.6;

pub(super) struct Cholesky {
    /// By node: where it is in `vector`.
    slots: Vec<u32>,
    symbolic: Symbolic,
    /// A place in [`REGULARIZATIONS`]. It only rises along a path.
    regularization_level: usize,
    /// The doubles of the panels. `D` stands on the diagonal, with zero for a node that was dropped.
    values: MmapMut,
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
        let fits = |values: f64| values * size_of::<f64>() as f64 <= MEMORY_SHARE * usable_memory() as f64;
        let panels = fits(ordering.entries()).then(|| Panels::new(ordering, kernels.lanes() as u32));
        let panels = panels.filter(|panels| fits(panels.value_count as f64)).ok_or(TOO_LARGE)?;
        interrupt.check()?;
        // Pages of its own align the rows of strips, and are not touched until a factorization gets to them.
        let values = MmapMut::map_anon(panels.value_count * size_of::<f64>()).map_err(|_| TOO_LARGE)?;
        #[cfg(target_os = "linux")]
        let _ = values.advise(memmap2::Advice::HugePage);
        let (subtrees, by_place) = Subtrees::new(&panels, ordering.tree.places.len());
        Ok(Self {
            slots: ordering.tree.places.iter().map(|&place| by_place[place as usize]).collect(),
            vector: vec![0.0; subtrees.top.section.end],
            symbolic: Symbolic { panels, subtrees, assembly: Assembly::new(matrix, ordering), kernels },
            regularization_level: 0,
            values,
        })
    }

    pub(super) fn forget_regularization(&mut self) {
        self.regularization_level = 0;
    }

    /// Factorizes with `shift` added to the diagonal. The factors have the same bits with any number of threads.
    pub(super) fn factorize(
        &mut self,
        weights: &[f64],
        shift: f64,
        pool: &Pool,
        interrupt: &Interrupt,
    ) -> Result<(), Halt> {
        loop {
            let values = cast_slice_mut(&mut self.values);
            let regularization = Regularization { share: REGULARIZATIONS[self.regularization_level], shift };
            let noise = LEAST_PIVOT
                * numeric::factorize(&self.symbolic, weights, regularization, values, pool, interrupt)?;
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
    pub(super) fn solve(&mut self, side: &[f64], y: &mut [f64], dense: &mut [f64], pool: &Pool) {
        let sides = side.iter().chain(&*dense);
        self.slots.iter().zip(sides).for_each(|(&slot, &value)| self.vector[slot as usize] = value);
        self.substitute(pool);
        let unknowns = y.iter_mut().chain(dense);
        self.slots.iter().zip(unknowns).for_each(|(&slot, value)| *value = self.vector[slot as usize]);
    }

    fn substitute(&mut self, pool: &Pool) {
        let (kernels, values, subtrees) =
            (&self.symbolic.kernels, cast_slice(&self.values), &self.symbolic.subtrees);
        let (mut sections, top) = subtrees.sections(&mut self.vector);
        let copy = |section: &[f64]| section.len() - subtrees.top.section.len()..;
        pool.for_each(subtrees.parts.iter().zip(&mut sections), |(part, section)| {
            let copy = copy(section);
            section[copy].fill(0.0);
            kernels.solve(part, true, values, section);
        });
        sections.iter().for_each(|section| add_multiple(top, 1.0, &section[copy(section)]));
        [true, false]
            .into_iter()
            .for_each(|is_forward| kernels.solve(&subtrees.top, is_forward, values, top));
        pool.for_each(subtrees.parts.iter().zip(&mut sections), |(part, section)| {
            let copy = copy(section);
            section[copy].copy_from_slice(top);
            kernels.solve(part, false, values, section);
        });
    }
}
