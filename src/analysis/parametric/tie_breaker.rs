//! Keeps a run of degenerate pivots from stalling, with a perturbation that is infinitely small.
//!
//! Each limit is thought to be wider by a random amount, and each quantity to have drifted by what the pivots would
//! then have moved it (Wolfe 1963). That only ever chooses among true ties, so doubles serve in every arithmetic.
//! It passes over small pivots, and so can cycle. Where ties are proven, a long run goes on by Bland's rule, which cannot.

use super::decidable::Decidable;
use super::minimum_ratio::{Blocker, fastest};
use super::undoable::Undoable;

/// So many pivots in a row that get nowhere take the largest pivot. Most runs are over by then.
const PATIENCE: usize = 4;
/// The pivot is at least this share of the largest one among the ties.
const LEAST_SHARE: f64 = 1e-2;
/// Bland's rule takes over after so many pivots for each variable. It is slow, and its pivots may be tiny.
const PIVOTS_BEFORE_BLAND: usize = 5;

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

    /// The tie that Bland's rule takes, if that is in force, and otherwise the one with the largest pivot.
    pub(super) fn plain_choice<'a, T: Decidable>(&self, ties: &'a [Blocker<T>]) -> Option<&'a Blocker<T>> {
        if self.uses_blands_rule::<T>() { ties.iter().min_by_key(|tie| tie.variable) } else { fastest(ties) }
    }

    fn uses_blands_rule<T: Decidable>(&self) -> bool {
        T::IS_RIGOROUS && self.idle > PIVOTS_BEFORE_BLAND * self.widths.len()
    }

    pub(super) fn choose<T: Decidable>(&mut self, ties: &[Blocker<T>]) -> Option<Blocker<T>> {
        let fastest = fastest(ties)?;
        if !fastest.step.is_zero() {
            self.reset();
            return Some(fastest.clone());
        }
        self.idle += 1;
        if !self.is_active() || self.uses_blands_rule::<T>() {
            return self.plain_choice(ties).cloned();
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
