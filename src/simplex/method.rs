//! The loop that runs either method: when to factorize, and when to believe a status.

use super::state::SimplexState;
use super::watchdog::Watchdog;
use crate::model::ProblemStatus;
use crate::monitor::{Activity, Halt, Monitor, ProgressReport};
use crate::number::Scalar;

/// So many steps of length zero in a row count as a stall. A cycle is one, so perturbing on a stall ends it.
const STALL_LENGTH: u32 = 100;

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
    Concluded(ProblemStatus),
}

pub(super) trait Method<T: Scalar> {
    /// Computes all that iterations otherwise update. Sets a `figure` that they make smaller.
    fn restart(&mut self, state: &mut SimplexState<T>, figure: &mut T) -> ProgressReport;
    fn iterate(&mut self, state: &mut SimplexState<T>, monitor: &mut Monitor<'_>) -> Result<Step, Halt>;
    /// Withdraws the last candidate until its merit next changes.
    fn reject(&mut self);
    /// Breaks ties, before a restart.
    fn perturb(&mut self, state: &mut SimplexState<T>);
}

/// Why a stretch of iterations has ended.
enum Pause {
    /// The method must be restarted, with new factors if `refactorize`.
    Restart {
        refactorize: bool,
    },
    ProblemStatus(ProblemStatus),
}

/// Iterates until a status holds on values computed afresh. The tableau's factors must be valid.
pub(super) fn run<T: Scalar>(
    method: &mut impl Method<T>,
    state: &mut SimplexState<T>,
    monitor: &mut Monitor<'_>,
) -> Result<ProblemStatus, Halt> {
    let (mut watchdog, mut figure) = (Watchdog::new(state), T::zero(state.problem.context));
    let (mut pause, mut stalled) = (Pause::Restart { refactorize: false }, 0);
    loop {
        let refactorize = match pause {
            Pause::Restart { refactorize } => refactorize,
            Pause::ProblemStatus(status) => return Ok(status),
        };
        monitor.profile.begin(Activity::Factor);
        if refactorize && state.factorize()? {
            state.factorization.distrust();
            watchdog.setback("the basis keeps turning singular")?;
        }
        let report = method.restart(state, &mut figure);
        monitor.report(report, Some(state.header.statuses()));
        monitor.interrupt().check()?;
        state.consult_rival(monitor)?;
        pause = if watchdog.observe(&figure, &report)? {
            method.perturb(state);
            Pause::Restart { refactorize: false }
        } else {
            iterate_until_pause(method, state, &mut watchdog, &mut stalled, monitor)?
        };
    }
}

/// `stalled` counts the steps of length zero in a row.
fn iterate_until_pause<T: Scalar>(
    method: &mut impl Method<T>,
    state: &mut SimplexState<T>,
    watchdog: &mut Watchdog<T>,
    stalled: &mut u32,
    monitor: &mut Monitor<'_>,
) -> Result<Pause, Halt> {
    const INACCURATE: &str = "no pivot is accurate enough";
    let (mut moved, mut rejected) = (false, false);
    let refactorize = loop {
        monitor.profile.begin_iteration();
        let step = method.iterate(state, monitor)?;
        if T::COSTLY {
            monitor.interrupt().check()?;
        }
        match step {
            Step::Moved { degenerate } => {
                moved = true;
                watchdog.note_step();
                *stalled = if degenerate { *stalled + 1 } else { 0 };
                if *stalled == STALL_LENGTH {
                    *stalled = 0;
                    method.perturb(state);
                    break state.factorization.is_refactorization_due();
                } else if state.factorization.is_refactorization_due() {
                    break true;
                }
            }
            Step::Reconsidered => {}
            Step::Changed => {
                watchdog.forget_best();
                break false;
            }
            Step::Inaccurate if state.factorization.distrust() => {
                watchdog.note_retry();
                break true;
            }
            Step::Inaccurate => {
                watchdog.setback(INACCURATE)?;
                method.reject();
                rejected = true;
            }
            // The caller computes an optimum's values afresh itself.
            Step::Concluded(ProblemStatus::Optimal) if !rejected => {
                return Ok(Pause::ProblemStatus(ProblemStatus::Optimal));
            }
            Step::Concluded(_) if moved || state.factorization.age() > 0 => break true,
            Step::Concluded(ProblemStatus::Optimal) => return Err(Halt::Numerical(INACCURATE)),
            Step::Concluded(status) => return Ok(Pause::ProblemStatus(status)),
        }
    };
    Ok(Pause::Restart { refactorize })
}
