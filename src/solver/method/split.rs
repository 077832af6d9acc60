//! The split solve: independent blocks are solved one after another, each by the method that suits it.

use std::cell::RefCell;
use std::rc::Rc;

use super::scaled_simplex::ScaledSimplex;
use crate::model::{BasisStatus, Blocks, Point, Problem, ProblemStatus};
use crate::monitor::PostsolveMap;
use crate::number::Scalar;
use crate::simplex::Start;

/// The way back from a block of a scaled problem.
pub(super) struct Split<T: Scalar> {
    /// It waits for the bases that the blocks end at.
    whole: Box<ScaledSimplex<T>>,
    progress: Rc<RefCell<Progress>>,
    /// The reported objective of the finished blocks.
    objective: f64,
}

/// What is known of the whole while a block is being solved.
struct Progress {
    blocks: Blocks,
    present: usize,
    /// By variable of the whole. A block that is still to come has its first basis, and values of zero.
    statuses: Vec<BasisStatus>,
    values: Vec<f64>,
}

impl Progress {
    /// Puts the present block's items among those of the whole.
    fn merge<Item: Copy>(blocks: &Blocks, present: usize, whole: &mut [Item], part: &[Item]) {
        blocks.variables(present).zip(part).for_each(|(variable, &item)| whole[variable] = item);
    }

    fn merged<Item: Copy>(&self, whole: &[Item], part: &[Item]) -> Vec<Item> {
        let mut whole = whole.to_vec();
        Self::merge(&self.blocks, self.present, &mut whole, part);
        whole
    }
}

impl<T: Scalar> Split<T> {
    pub(super) fn new(whole: Box<ScaledSimplex<T>>, blocks: Blocks) -> Self {
        let (statuses, objective) = (whole.statuses().to_vec(), whole.problem().objective_offset);
        let progress = Progress { blocks, present: 0, values: vec![0.0; statuses.len()], statuses };
        Self { whole, progress: Rc::new(RefCell::new(progress)), objective }
    }

    /// The block whose turn it is, if any is left.
    pub(super) fn present_block(&self) -> Option<Problem<T>> {
        let Progress { blocks, present, .. } = &*self.progress.borrow();
        let block = (*present < blocks.count()).then(|| blocks.problem(self.whole.problem(), *present))?;
        Some(Problem { objective_offset: self.objective, ..block })
    }

    /// It serves for every block.
    pub(super) fn postsolve_map(&self) -> PostsolveMap {
        let (for_bases, for_points) = (Rc::clone(&self.progress), Rc::clone(&self.progress));
        let scaling = self.whole.scaling().clone();
        PostsolveMap::new(
            move |_, statuses| {
                let progress = for_bases.borrow();
                Some(progress.merged(&progress.statuses, statuses))
            },
            move |point| {
                let progress = for_points.borrow();
                let values = progress.merged(&progress.values, &point.values);
                scaling.undo_point(Point { values, reduced_costs: Vec::new() })
            },
        )
    }

    /// Takes the basis of the present block, however its simplex has ended, and turns to the next.
    pub(super) fn finish_block(&mut self, simplex: &mut ScaledSimplex<T>) {
        let Progress { blocks, present, statuses, values } = &mut *self.progress.borrow_mut();
        let solution = simplex.solution(&ProblemStatus::Optimal).map(T::to_f64);
        Progress::merge(blocks, *present, statuses, simplex.statuses());
        Progress::merge(blocks, *present, values, &solution.values);
        let Problem { cost, objective_factor, .. } = self.whole.problem();
        let terms = blocks.variables(*present).map(|variable| cost[variable].to_f64() * values[variable]);
        self.objective += objective_factor * terms.sum::<f64>();
        *present += 1;
    }

    /// The whole problem's simplex, at the bases of the blocks.
    pub(super) fn into_whole(mut self) -> Box<ScaledSimplex<T>> {
        self.whole.simplex.take_over(&Start::NearOptimum(self.progress.borrow().statuses.clone()));
        self.whole
    }
}
