//! The loop that runs either method: when to factorize, and when to believe a verdict.

use super::tableau::Tableau;
use super::watchdog::Watchdog;
use crate::model::Verdict;
use crate::monitor::{Activity, Halt, Monitor, Standing};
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

/// Why a stretch of iterations has ended.
enum Pause {
    /// The method must be restarted, with new factors if `renew`.
    Restart {
        renew: bool,
    },
    Verdict(Verdict),
}

/// Iterates until a verdict holds on values computed afresh. The tableau's factors must be valid.
pub(super) fn run<T: Scalar>(
    method: &mut impl Method<T>,
    tableau: &mut Tableau<T>,
    monitor: &mut Monitor<'_>,
) -> Result<Verdict, Halt> {
    let (mut watchdog, mut figure) = (Watchdog::new(tableau), T::zero(tableau.problem.context));
    let (mut pause, mut stalled) = (Pause::Restart { renew: false }, 0);
    loop {
        let renew = match pause {
            Pause::Restart { renew } => renew,
            Pause::Verdict(verdict) => return Ok(verdict),
        };
        monitor.profile.begin(Activity::Factor);
        if renew && tableau.factorize()? {
            tableau.inverse.distrust();
            watchdog.setback("the basis keeps turning singular")?;
        }
        let standing = method.restart(tableau, &mut figure);
        monitor.report(standing, Some(tableau.partition.statuses()));
        monitor.interrupt().check()?;
        tableau.consult_rival(monitor)?;
        pause = if watchdog.observe(&figure, &standing)? {
            method.perturb(tableau);
            Pause::Restart { renew: false }
        } else {
            iterate_until_pause(method, tableau, &mut watchdog, &mut stalled, monitor)?
        };
    }
}

/// `stalled` counts the steps of length zero in a row.
fn iterate_until_pause<T: Scalar>(
    method: &mut impl Method<T>,
    tableau: &mut Tableau<T>,
    watchdog: &mut Watchdog<T>,
    stalled: &mut u32,
    monitor: &mut Monitor<'_>,
) -> Result<Pause, Halt> {
    const INACCURATE: &str = "no pivot is accurate enough";
    let (mut moved, mut rejected) = (false, false);
    let renew = loop {
        monitor.profile.begin_iteration();
        let step = method.iterate(tableau, monitor)?;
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
                    method.perturb(tableau);
                    break tableau.inverse.is_worn();
                } else if tableau.inverse.is_worn() {
                    break true;
                }
            }
            Step::Reconsidered => {}
            Step::Changed => {
                watchdog.forget_best();
                break false;
            }
            Step::Inaccurate if tableau.inverse.distrust() => {
                watchdog.note_retry();
                break true;
            }
            Step::Inaccurate => {
                watchdog.setback(INACCURATE)?;
                method.reject();
                rejected = true;
            }
            // The caller computes an optimum's values afresh itself.
            Step::Concluded(Verdict::Optimal) if !rejected => return Ok(Pause::Verdict(Verdict::Optimal)),
            Step::Concluded(_) if moved || tableau.inverse.age() > 0 => break true,
            Step::Concluded(Verdict::Optimal) => return Err(Halt::Numerical(INACCURATE)),
            Step::Concluded(verdict) => return Ok(Pause::Verdict(verdict)),
        }
    };
    Ok(Pause::Restart { renew })
}
