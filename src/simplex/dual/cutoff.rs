//! Watches the objective, which the dual method only ever makes worse, for the moment when it passes a cut-off.

use crate::number::Scalar;
use crate::simplex::state::SimplexState;

/// How much the working objective may still grow, roughly. Whoever acts on it must check with the true costs.
pub(super) struct Cutoff {
    /// In the working objective's units; infinite for none.
    level: f64,
    room: f64,
}

impl Cutoff {
    pub(super) fn new(level: f64) -> Self {
        Self { level, room: f64::INFINITY }
    }

    pub(super) fn rebuild(&mut self, objective: f64) {
        self.room = self.level - objective;
    }

    /// Takes in the flips and the entering variable's step, before the state makes the exchange.
    #[inline]
    pub(super) fn follow<T: Scalar>(
        &mut self,
        state: &SimplexState<T>,
        flips: &[u32],
        entering: usize,
        step: &T,
    ) {
        if self.level.is_finite() {
            let gain = |variable: usize| {
                let range = state.upper[variable].to_f64() - state.lower[variable].to_f64();
                state.reduced[variable].magnitude() * range
            };
            self.room -= flips.iter().map(|&variable| gain(variable as usize)).sum::<f64>();
            self.room -= state.reduced[entering].magnitude() * step.magnitude();
        }
    }

    #[inline]
    pub(super) fn is_passed(&self) -> bool {
        self.room < 0.0
    }
}
