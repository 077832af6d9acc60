//! When to give up on a run of the simplex.

use super::state::SimplexState;
use crate::monitor::{Halt, Phase, ProgressReport};
use crate::number::Scalar;

/// Steps about as long as the tolerance can cycle too. So many iterations without a new best also count as a stall.
const IDLE_ITERATIONS: u64 = 200;
/// So many singular bases, unusable pivots and relapses end a run, plus one for each `ITERATIONS_PER_FAILURE`.
const MAX_FAILURES: u64 = 60;
const ITERATIONS_PER_FAILURE: u64 = 100;
/// A run ends when rounding has kept its objective from a new best for so many iterations for each row, within
/// these limits, and for one more for each row.
const FRUITLESS_PER_ROW: u64 = 30;
const FRUITLESS_ITERATIONS: (u64, u64) = (1000, 5000);
/// It also ends after so many pivots without a new best that were too inaccurate to use.
const FRUITLESS_RETRIES: u64 = 60;
/// And after so many relapses with no better feasible point between them.
const FRUITLESS_RELAPSES: u64 = 20;

/// Notices a run that rounding errors keep from getting anywhere.
///
/// A *relapse* is a return of the primal method to phase 1. A long step passes a bound whose pivot was too small to see, or
/// values that are computed afresh have more noise than the tolerance. Phase 1 may then just undo the step, so the progress
/// within either phase says nothing about the run.
pub(super) struct Watchdog<T> {
    iterations: u64,
    failures: u64,
    phase: Option<Phase>,
    /// The least phase objective since that phase began.
    best: T,
    iterations_at_best: u64,
    iterations_at_stall: u64,
    retries_since_best: u64,
    /// The least objective of primal phase 2 in the whole run.
    record: T,
    relapses_since_record: u64,
    patience: u64,
}

impl<T: Scalar> Watchdog<T> {
    pub(super) fn new(state: &SimplexState<T>) -> Self {
        let (rows, (least, most)) = (state.basics.len() as u64, FRUITLESS_ITERATIONS);
        let is_exact = T::bits(state.problem.context).is_none();
        Self {
            iterations: 0,
            failures: 0,
            phase: None,
            best: T::from_f64(state.problem.context, f64::INFINITY),
            iterations_at_best: 0,
            iterations_at_stall: 0,
            retries_since_best: 0,
            record: T::from_f64(state.problem.context, f64::INFINITY),
            relapses_since_record: 0,
            patience: if is_exact { u64::MAX } else { (FRUITLESS_PER_ROW * rows).clamp(least, most) + rows },
        }
    }

    pub(super) fn note_failure(&mut self, cause: &'static str) -> Result<(), Halt> {
        self.failures += 1;
        let exhausted = self.failures > MAX_FAILURES + self.iterations / ITERATIONS_PER_FAILURE;
        if exhausted { Err(Halt::Numerical(cause)) } else { Ok(()) }
    }

    pub(super) fn note_step(&mut self) {
        self.iterations += 1;
    }

    /// Takes note of a pivot that was too inaccurate to use, and will be tried with new factors.
    pub(super) fn note_retry(&mut self) {
        self.retries_since_best += 1;
    }

    /// Takes note that primal phase 1 has ended, which the next rebuild may deny.
    pub(super) fn note_feasibility(&mut self) {
        self.phase = Some(Phase::PrimalPhase2);
        self.forget_best();
    }

    /// Forgets the best phase objective, which another phase or further columns have voided.
    pub(super) fn forget_best(&mut self) {
        self.best.set_f64(f64::INFINITY);
    }

    fn follow_phase(&mut self, phase: Phase, phase_objective: &T) -> Result<(), Halt> {
        const RELAPSING: &str = "the primal method keeps losing its feasible point";
        if phase == Phase::PrimalPhase2 && *phase_objective < self.record {
            self.record.set(phase_objective);
            self.relapses_since_record = 0;
        }
        let last = self.phase.replace(phase);
        if last != Some(phase) {
            self.forget_best();
        }
        if (last, phase) == (Some(Phase::PrimalPhase2), Phase::PrimalPhase1) {
            self.relapses_since_record += 1;
            if self.relapses_since_record > FRUITLESS_RELAPSES {
                return Err(Halt::Numerical(RELAPSING));
            }
            self.note_failure(RELAPSING)?;
        }
        Ok(())
    }

    /// Says whether the run has made no progress lately, although its steps may not be zero.
    pub(super) fn is_stalled(&mut self, phase_objective: &T, report: &ProgressReport) -> Result<bool, Halt> {
        if phase_objective.to_f64().is_nan() || !report.infeasibility.is_finite() {
            return Err(Halt::Numerical("a value overflowed"));
        }
        self.follow_phase(report.phase, phase_objective)?;
        if *phase_objective < self.best {
            self.best.set(phase_objective);
            (self.iterations_at_best, self.retries_since_best) = (self.iterations, 0);
        }
        if self.iterations - self.iterations_at_best > self.patience
            || self.retries_since_best > FRUITLESS_RETRIES
        {
            return Err(Halt::Numerical("the objective has stopped improving"));
        }
        let idle = self.iterations - self.iterations_at_best.max(self.iterations_at_stall) > IDLE_ITERATIONS;
        if idle {
            self.iterations_at_stall = self.iterations;
        }
        Ok(idle)
    }
}
