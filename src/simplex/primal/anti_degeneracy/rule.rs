//! What every rule against degeneracy does.

use crate::number::Scalar;
use crate::simplex::perturbation::Perturbation;
use crate::simplex::primal::bounds;
use crate::simplex::primal::ratio_test::{Blocker, PrimalRatioTest};
use crate::simplex::state::SimplexState;

/// The provided methods are Harris's test with shifted bounds. Every rule falls back on shifting at a long stall,
/// which ends any cycle, in exact arithmetic too.
pub(in crate::simplex::primal) trait AntiDegeneracyRule<T: Scalar>: Send {
    /// Prepares for a run.
    fn begin(&mut self, _state: &mut SimplexState<T>, _perturbation: &mut Perturbation<T>) {}

    /// Comes before values are computed afresh, and may take back changes of the bounds.
    fn rebuild(&mut self, _state: &mut SimplexState<T>) {}

    /// Finds what stops `entering`, and sets `step` to its signed move.
    fn find_blocker(
        &mut self,
        test: &mut PrimalRatioTest<T>,
        state: &SimplexState<T>,
        entering: usize,
        feasible: bool,
        step: &mut T,
    ) -> Blocker {
        test.choose(state, entering, feasible, &state.tolerances.feasibility, step)
    }

    /// The least move of a variable that enters at this position. Any less, and the leaving bound is shifted.
    fn least_step(&self, _state: &SimplexState<T>, _position: usize) -> f64 {
        0.0
    }

    /// Follows an exchange. Returns whether it has made progress of its own kind, however short the step was.
    fn follow(
        &mut self,
        _state: &mut SimplexState<T>,
        _position: usize,
        _perturbation: &mut Perturbation<T>,
    ) -> bool {
        false
    }

    fn break_stall(&mut self, state: &mut SimplexState<T>, perturbation: &mut Perturbation<T>) {
        bounds::widen_degenerate(state, perturbation);
    }
}
