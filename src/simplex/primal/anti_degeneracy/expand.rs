//! EXPAND (Gill, Murray, Saunders and Wright 1989; Maros 2003, 9.7.3). The ratio test's tolerance grows a little with
//! each iteration, which leaves room for a step that is never zero. The leaving variable rests where it gets to.

use super::rule::AntiDegeneracyRule;
use crate::number::Scalar;
use crate::simplex::perturbation::Perturbation;
use crate::simplex::primal::ratio_test::{Blocker, PrimalRatioTest};
use crate::simplex::state::SimplexState;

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
    pub(super) fn new(state: &SimplexState<T>) -> Self {
        Self { iterations: 0, tolerance: T::zero(state.problem.context) }
    }
}

impl<T: Scalar> AntiDegeneracyRule<T> for Expand<T> {
    fn begin(&mut self, _: &mut SimplexState<T>, _: &mut Perturbation<T>) {
        self.iterations = 0;
    }

    fn rebuild(&mut self, state: &mut SimplexState<T>) {
        if self.iterations >= ITERATIONS {
            self.iterations = 0;
            state.restore_bounds();
        }
    }

    fn find_blocker(
        &mut self,
        test: &mut PrimalRatioTest<T>,
        state: &SimplexState<T>,
        entering: usize,
        feasible: bool,
        step: &mut T,
    ) -> Blocker {
        self.tolerance.set(&state.tolerances.feasibility);
        self.tolerance.scale(FIRST_SHARE + GROWTH * f64::from(self.iterations.min(ITERATIONS)));
        test.choose(state, entering, feasible, &self.tolerance, step)
    }

    fn least_step(&self, state: &SimplexState<T>, position: usize) -> f64 {
        GROWTH * state.tolerance() / state.column.values()[position].magnitude()
    }

    fn follow(&mut self, state: &mut SimplexState<T>, _: usize, _: &mut Perturbation<T>) -> bool {
        self.iterations += 1;
        state.tolerance() > 0.0
    }
}
