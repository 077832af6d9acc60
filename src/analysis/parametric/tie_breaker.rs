//! Keeps a run of degenerate pivots from stalling, with a perturbation that is infinitely small.
//!
//! Each limit is thought to be wider by a random amount, and each quantity to have drifted by what the pivots would
//! then have moved it (Wolfe 1963). That only ever chooses among true ties, so doubles serve in every arithmetic.

use super::decidable::Decidable;
use super::minimum_ratio::{Blocker, fastest};
use super::undoable::Undoable;

/// So many pivots in a row that get nowhere take the largest pivot. Most runs are over by then.
const PATIENCE: usize = 4;
/// The pivot is at least this share of the largest one among the ties.
const LEAST_SHARE: f64 = 1e-2;

pub(super) struct TieBreaker {
    widths: Vec<f64>,
    drifts: Undoable<f64>,
    /// The pivots since the last step that was not zero.
    idle: usize,
    /// The perturbed length of the last chosen step.
    step: f64,
    random: fastrand::Rng,
}

impl TieBreaker {
    pub(super) fn new(variable_count: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(0);
        let widths = (0..variable_count).map(|_| 1.0 + random.f64()).collect();
        Self { widths, drifts: Undoable::new(vec![0.0; variable_count]), idle: 0, step: 0.0, random }
    }

    pub(super) fn idle_pivots(&self) -> usize {
        self.idle
    }

    pub(super) fn is_active(&self) -> bool {
        self.idle > PATIENCE
    }

    /// Starts afresh, and the same way each time: an item's answer does not depend on those before it.
    pub(super) fn reset(&mut self) {
        self.drifts.undo();
        self.random.seed(1);
        (self.idle, self.step) = (0, 0.0);
    }

    pub(super) fn choose<T: Decidable>(&mut self, ties: &[Blocker<T>]) -> Option<Blocker<T>> {
        let fastest = fastest(ties)?;
        if !fastest.step.is_zero() {
            self.reset();
            return Some(fastest.clone());
        }
        self.idle += 1;
        if !self.is_active() {
            return Some(fastest.clone());
        }
        let (mut chosen, mut least) = (fastest, f64::INFINITY);
        for tie in ties.iter().filter(|tie| tie.speed.magnitude() >= LEAST_SHARE * fastest.speed.magnitude())
        {
            let (drift, inward) = (self.drifts.edit(tie.variable), if tie.is_falling { 1.0 } else { -1.0 });
            let mut room = self.widths[tie.variable] + inward * *drift;
            // One that was passed over for its small pivot may have overrun its limit.
            if !room.is_finite() || room <= 0.0 {
                room = 1.0 + self.random.f64();
                *drift = inward * (room - self.widths[tie.variable]);
            }
            if room / tie.speed.magnitude() < least {
                (chosen, least) = (tie, room / tie.speed.magnitude());
            }
        }
        self.step = least;
        Some(chosen.clone())
    }

    /// Follows the chosen step, in which each of these variables has this rate.
    pub(super) fn follow(&mut self, rates: impl Iterator<Item = (usize, f64)>) {
        rates.for_each(|(variable, rate)| *self.drifts.edit(variable) += self.step * rate);
    }
}
