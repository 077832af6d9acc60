//! When to give up on a run of the simplex.

use super::state::SimplexState;
use crate::monitor::{Halt, ProgressReport};
use crate::number::Scalar;

/// Steps about as long as the tolerance can cycle too. So many iterations without a new best also count as a stall.
const IDLE_ITERATIONS: u64 = 200;
/// So many singular bases and unusable pivots end a run, plus one for each `ITERATIONS_PER_SETBACK`.
const MAX_SETBACKS: u64 = 60;
const ITERATIONS_PER_SETBACK: u64 = 100;
/// A run ends when rounding has kept its objective from a new best for so many iterations for each row, within
/// these limits, and for one more for each row.
const FRUITLESS_PER_ROW: u64 = 30;
const FRUITLESS_ITERATIONS: (u64, u64) = (1000, 5000);
/// It also ends after so many pivots without a new best that were too inaccurate to use.
const FRUITLESS_RETRIES: u64 = 60;

/// Notices a run that rounding errors keep from getting anywhere.
pub(super) struct Watchdog<T> {
    iterations: u64,
    setbacks: u64,
    best: T,
    iterations_at_best: u64,
    iterations_at_alarm: u64,
    retries_since_best: u64,
    patience: u64,
}

impl<T: Scalar> Watchdog<T> {
    pub(super) fn new(state: &SimplexState<T>) -> Self {
        let (rows, (least, most)) = (state.basics.len() as u64, FRUITLESS_ITERATIONS);
        let is_exact = T::bits(state.problem.context).is_none();
        Self {
            iterations: 0,
            setbacks: 0,
            best: T::from_f64(state.problem.context, f64::INFINITY),
            iterations_at_best: 0,
            iterations_at_alarm: 0,
            retries_since_best: 0,
            patience: if is_exact { u64::MAX } else { (FRUITLESS_PER_ROW * rows).clamp(least, most) + rows },
        }
    }

    pub(super) fn setback(&mut self, cause: &'static str) -> Result<(), Halt> {
        self.setbacks += 1;
        let exhausted = self.setbacks > MAX_SETBACKS + self.iterations / ITERATIONS_PER_SETBACK;
        if exhausted { Err(Halt::Numerical(cause)) } else { Ok(()) }
    }

    pub(super) fn note_step(&mut self) {
        self.iterations += 1;
    }

    /// Takes note of a pivot that was too inaccurate to use, and will be tried with new factors.
    pub(super) fn note_retry(&mut self) {
        self.retries_since_best += 1;
    }

    /// Forgets the best figure, which other costs or bounds have voided.
    pub(super) fn forget_best(&mut self) {
        self.best.set_f64(f64::INFINITY);
    }

    /// Says whether the run has made no progress lately, although its steps may not be zero.
    pub(super) fn observe(&mut self, figure: &T, report: &ProgressReport) -> Result<bool, Halt> {
        if figure.to_f64().is_nan() || !report.infeasibility.is_finite() {
            return Err(Halt::Numerical("a value overflowed"));
        }
        if *figure < self.best {
            self.best.set(figure);
            (self.iterations_at_best, self.retries_since_best) = (self.iterations, 0);
        }
        if self.iterations - self.iterations_at_best > self.patience
            || self.retries_since_best > FRUITLESS_RETRIES
        {
            return Err(Halt::Numerical("the objective has stopped improving"));
        }
        let idle = self.iterations - self.iterations_at_best.max(self.iterations_at_alarm) > IDLE_ITERATIONS;
        if idle {
            self.iterations_at_alarm = self.iterations;
        }
        Ok(idle)
    }
}
