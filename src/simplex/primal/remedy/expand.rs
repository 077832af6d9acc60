//! EXPAND (Gill, Murray, Saunders and Wright 1989; Maros 2003, 9.7.3). The ratio test's tolerance grows a little with
//! each iteration, which leaves room for a step that is never zero. The leaving variable rests where it gets to.

use super::Remedy;
use crate::number::Scalar;
use crate::simplex::perturbation::Perturbation;
use crate::simplex::primal::ratio_test::{Block, RatioTest};
use crate::simplex::tableau::Tableau;

/// The working tolerance goes from the first share of the true one to the last in so many iterations.
const FIRST_SHARE: f64 = 0.5;
const LAST_SHARE: f64 = 0.99;
const ITERATIONS: u32 = 10_000;
const GROWTH: f64 = (LAST_SHARE - FIRST_SHARE) / ITERATIONS as f64;

pub(super) struct Expand<T> {
    /// Since the last reset.
    iterations: u32,
    tolerance: T,
}

impl<T: Scalar> Expand<T> {
    pub(super) fn new(tableau: &Tableau<T>) -> Self {
        Self { iterations: 0, tolerance: T::zero(tableau.problem.context) }
    }
}

impl<T: Scalar> Remedy<T> for Expand<T> {
    fn begin(&mut self, _: &mut Tableau<T>, _: &mut Perturbation<T>) {
        self.iterations = 0;
    }

    fn restart(&mut self, tableau: &mut Tableau<T>) {
        if self.iterations >= ITERATIONS {
            self.iterations = 0;
            tableau.restore_bounds();
        }
    }

    fn find_block(
        &mut self,
        test: &mut RatioTest<T>,
        tableau: &Tableau<T>,
        entering: usize,
        feasible: bool,
        step: &mut T,
    ) -> Block {
        self.tolerance.set(&tableau.tolerances.feasibility);
        self.tolerance.scale(FIRST_SHARE + GROWTH * f64::from(self.iterations.min(ITERATIONS)));
        test.choose(tableau, entering, feasible, &self.tolerance, step)
    }

    fn least_step(&self, tableau: &Tableau<T>, position: usize) -> f64 {
        GROWTH * tableau.tolerance() / tableau.column.values()[position].magnitude()
    }

    fn follow(&mut self, tableau: &mut Tableau<T>, _: usize, _: &mut Perturbation<T>) -> bool {
        self.iterations += 1;
        tableau.tolerance() > 0.0
    }
}
