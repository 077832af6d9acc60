//! Remedies that move bounds apart by random amounts (Maros 2003, 9.7.4).

use super::rule::AntiDegeneracyRule;
use crate::number::Scalar;
use crate::simplex::perturbation::Perturbation;
use crate::simplex::primal::bounds;
use crate::simplex::state::SimplexState;

/// Perturbation: the bounds of all basic variables are widened, and those of each one that enters later.
#[derive(Default)]
pub(super) struct Widening {
    is_under_way: bool,
}

impl<T: Scalar> AntiDegeneracyRule<T> for Widening {
    fn begin(&mut self, state: &mut SimplexState<T>, perturbation: &mut Perturbation<T>) {
        self.is_under_way = false;
        if perturbation.is_due_at_once() {
            self.break_stall(state, perturbation);
        }
    }

    fn follow(
        &mut self,
        state: &mut SimplexState<T>,
        position: usize,
        perturbation: &mut Perturbation<T>,
    ) -> bool {
        if self.is_under_way {
            bounds::widen_once(state, position, perturbation);
        }
        false
    }

    fn break_stall(&mut self, state: &mut SimplexState<T>, perturbation: &mut Perturbation<T>) {
        self.is_under_way = true;
        (0..state.basics.len()).for_each(|position| bounds::widen(state, position, perturbation));
    }
}

/// Shifting: only at a stall, and only the bounds that basic variables are on.
pub(super) struct Shifting;

impl<T: Scalar> AntiDegeneracyRule<T> for Shifting {}
