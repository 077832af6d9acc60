//! The loop that runs either method: when to factorize, when to believe a verdict, and when to give up.

use super::tableau::Tableau;
use crate::model::Verdict;
use crate::monitor::{Activity, Halt, Monitor, Standing};
use crate::number::Scalar;

/// So many steps of length zero in a row count as a stall. A cycle is one, so perturbing on a stall ends it.
const STALL_LENGTH: u32 = 100;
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

/// How an iteration ended.
pub(super) enum Step {
    Moved {
        degenerate: bool,
    },
    /// Nothing moved, but the next choice is better informed.
    Reconsidered,
    /// The method has changed its costs or bounds, and must be restarted.
    Changed,
    /// The factors gave inconsistent numbers for the chosen candidate.
    Inaccurate,
    Concluded(Verdict),
}

pub(super) trait Method<T: Scalar> {
    /// Computes all that iterations otherwise update. Sets a `figure` that they make smaller.
    fn restart(&mut self, tableau: &mut Tableau<T>, figure: &mut T) -> Standing;
    fn iterate(&mut self, tableau: &mut Tableau<T>, monitor: &mut Monitor<'_>) -> Result<Step, Halt>;
    /// Withdraws the last candidate until its merit next changes.
    fn reject(&mut self);
    /// Breaks ties, before a restart.
    fn perturb(&mut self, tableau: &mut Tableau<T>);
}

/// Notices a run that rounding errors keep from getting anywhere.
struct Watchdog<T> {
    iterations: u64,
    setbacks: u64,
    best: T,
    iterations_at_best: u64,
    iterations_at_alarm: u64,
    retries_since_best: u64,
    patience: u64,
}

impl<T: Scalar> Watchdog<T> {
    fn new(tableau: &Tableau<T>) -> Self {
        let (rows, (least, most)) = (tableau.basics.len() as u64, FRUITLESS_ITERATIONS);
        let is_exact = T::bits(tableau.problem.context).is_none();
        Self {
            iterations: 0,
            setbacks: 0,
            best: T::from_f64(tableau.problem.context, f64::INFINITY),
            iterations_at_best: 0,
            iterations_at_alarm: 0,
            retries_since_best: 0,
            patience: if is_exact { u64::MAX } else { (FRUITLESS_PER_ROW * rows).clamp(least, most) + rows },
        }
    }

    fn setback(&mut self, cause: &'static str) -> Result<(), Halt> {
        self.setbacks += 1;
        let exhausted = self.setbacks > MAX_SETBACKS + self.iterations / ITERATIONS_PER_SETBACK;
        if exhausted { Err(Halt::Numerical(cause)) } else { Ok(()) }
    }

    /// Says whether the run has made no progress lately, although its steps may not be zero.
    fn observe(&mut self, figure: &T, standing: &Standing) -> Result<bool, Halt> {
        if figure.to_f64().is_nan() || !standing.infeasibility.is_finite() {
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

/// Iterates until a verdict holds on values computed afresh. The tableau's factors must be valid.
pub(super) fn run<T: Scalar>(
    method: &mut impl Method<T>,
    tableau: &mut Tableau<T>,
    monitor: &mut Monitor<'_>,
) -> Result<Verdict, Halt> {
    let (mut watchdog, mut figure) = (Watchdog::new(tableau), T::zero(tableau.problem.context));
    let (mut renew, mut stalled) = (false, 0);
    loop {
        monitor.profile.begin(Activity::Factor);
        if renew && tableau.factorize()? {
            tableau.inverse.distrust();
            watchdog.setback("the basis keeps turning singular")?;
        }
        let standing = method.restart(tableau, &mut figure);
        monitor.report(standing, Some(tableau.partition.statuses()));
        monitor.interrupt().check()?;
        tableau.consult_rival(monitor)?;
        if watchdog.observe(&figure, &standing)? {
            method.perturb(tableau);
            renew = false;
            continue;
        }

        let (mut moved, mut rejected) = (false, false);
        renew = loop {
            monitor.profile.begin_iteration();
            let step = method.iterate(tableau, monitor)?;
            if T::COSTLY {
                monitor.interrupt().check()?;
            }
            match step {
                Step::Moved { degenerate } => {
                    moved = true;
                    watchdog.iterations += 1;
                    stalled = if degenerate { stalled + 1 } else { 0 };
                    if stalled == STALL_LENGTH {
                        stalled = 0;
                        method.perturb(tableau);
                        break tableau.inverse.is_worn();
                    } else if tableau.inverse.is_worn() {
                        break true;
                    }
                }
                Step::Reconsidered => {}

                Step::Changed => {
                    watchdog.best.set_f64(f64::INFINITY);
                    break false;
                }
                Step::Inaccurate if tableau.inverse.distrust() => {
                    watchdog.retries_since_best += 1;
                    break true;
                }
                Step::Inaccurate => {
                    watchdog.setback("no pivot is accurate enough")?;
                    method.reject();
                    rejected = true;
                }
                // The caller computes an optimum's values afresh itself.
                Step::Concluded(Verdict::Optimal) if !rejected => return Ok(Verdict::Optimal),
                Step::Concluded(_) if moved || tableau.inverse.age() > 0 => break true,
                Step::Concluded(Verdict::Optimal) => {
                    return Err(Halt::Numerical("no pivot is accurate enough"));
                }
                Step::Concluded(verdict) => return Ok(verdict),
            }
        };
    }
}

impl<T: Scalar> Tableau<T> {
    /// The smallest pivot that a ratio test should see. Older factors leave more noise.
    #[inline]
    pub(super) fn smallest_pivot(&self) -> f64 {
        let factor = match self.inverse.age() {
            0..10 => 1.0,
            10..20 => 32.0,
            _ => 128.0,
        };
        (self.tolerances.pivot.to_f64() * factor).min(self.tolerance())
    }

    /// Whether the pivot of `column` and that of `inverse_row` agree well enough to go on. Fresh factors are as
    /// good as can be had, so less is asked of them.
    #[inline]
    pub(super) fn pivot_is_sound(&mut self, variable: usize, position: usize) -> bool {
        let allowed = if self.inverse.age() == 0 { self.tolerance().sqrt() } else { self.tolerance() };
        self.pivot_error(variable, position) <= allowed
    }

    /// The working objective in the model's units.
    pub(super) fn reported(&self, objective: f64) -> f64 {
        self.problem.objective_offset + self.problem.objective_factor * objective
    }
}
