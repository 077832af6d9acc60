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
mod wide;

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
pub(super) use wide::WideCholesky;

use super::vectors::{add_multiple, by_pieces};
use crate::monitor::{Halt, Interrupt, Pool};
use crate::sparse::Matrix;

/// The shares of itself by which each diagonal grows, from the first that is needed. None is the best where it will do:
/// even one of the size of a rounding error costs further steps of conjugate gradients.
const REGULARIZATIONS: [f64; 5] = [0.0, 1e-15, 1e-14, 1e-13, 1e-12];
/// From this one on, only noise takes a pivot below its limit.
const NO_DROPS: usize = 2;

/// The pivot of a dependent row is noise. One that passes for a true pivot magnifies the noise of the next, which shows
/// in pivots of the wrong sign. At the first of these shares of their diagonals, later factorizations are regularized
/// more. At the second, this one is of no use, and is repeated.
const RISING_NOISE: f64 = 1e-10;
const RUINOUS_NOISE: f64 = 1e-7;

pub(super) struct Cholesky {
    /// By node: where it is in `vector`.
    slots: Vec<u32>,
    /// The other way, with no node for the copies of the top.
    nodes: Vec<u32>,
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
        let panels = Panels::fitting(ordering, kernels.lanes() as u32, size_of::<f64>(), interrupt)?;
        interrupt.check()?;
        // Pages of its own align the rows of strips, and are not touched until a factorization gets to them.
        let values = MmapMut::map_anon(panels.value_count * size_of::<f64>()).map_err(|_| TOO_LARGE)?;
        #[cfg(target_os = "linux")]
        let _ = values.advise(memmap2::Advice::HugePage);
        let (subtrees, by_place) = Subtrees::new(&panels, ordering.tree.places.len());
        let slots = Vec::from_iter(ordering.tree.places.iter().map(|&place| by_place[place as usize]));
        let mut nodes = vec![tree::NONE; subtrees.top.section.end];
        (0..).zip(&slots).for_each(|(node, &slot)| nodes[slot as usize] = node);
        Ok(Self {
            slots,
            nodes,
            vector: vec![0.0; subtrees.top.section.end],
            symbolic: Symbolic { panels, subtrees, assembly: Assembly::new(matrix, ordering), kernels },
            regularization_level: 0,
            values,
        })
    }

    /// For later factorizations. Returns false if that has been done before.
    pub(super) fn regularize_more(&mut self) -> bool {
        let last = self.regularization_level;
        self.regularization_level = last.max(NO_DROPS);
        last < NO_DROPS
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
            let regularization =
                Regularization { share: REGULARIZATIONS[self.regularization_level], shift, noise: 1.0 };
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
        let entry =
            |node: usize| side.get(node).or_else(|| dense.get(node - side.len())).map_or(0.0, |&entry| entry);
        by_pieces(pool, 0..self.nodes.len(), [&mut self.vector], |piece, [vector]| {
            vector
                .iter_mut()
                .zip(&self.nodes[piece])
                .for_each(|(value, &node)| *value = entry(node as usize));
        });
        self.substitute(pool);
        for (unknowns, slots) in [(y, &self.slots[..side.len()]), (dense, &self.slots[side.len()..])] {
            by_pieces(pool, 0..unknowns.len(), [unknowns], |piece, [unknowns]| {
                unknowns
                    .iter_mut()
                    .zip(&slots[piece])
                    .for_each(|(value, &slot)| *value = self.vector[slot as usize]);
            });
        }
    }

    fn substitute(&mut self, pool: &Pool) {
        let (kernels, values, subtrees) =
            (&self.symbolic.kernels, cast_slice(&self.values), &self.symbolic.subtrees);
        let (mut sections, top) = subtrees.sections(&mut self.vector);
        let copy = |section: &[f64]| section.len() - subtrees.top.section.len()..;
        pool.for_each(subtrees.parts.iter().zip(&mut sections), |(part, section)| {
            kernels.solve(part, true, values, section)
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
