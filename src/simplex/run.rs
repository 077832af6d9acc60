//! The loop that runs either method: when to refactorize, when to pause, and when to believe a status.

use super::budget::Budget;
use super::method::{Iteration, SimplexMethod};
use super::perturbation::Perturbation;
use super::state::SimplexState;
use super::watchdog::Watchdog;
use crate::model::ProblemStatus;
use crate::monitor::{Activity, Halt, Monitor, ProgressReport};
use crate::number::Scalar;

/// So many steps of length zero in a row count as a stall. A cycle is one, so perturbing on a stall ends it.
const STALL_LENGTH: u32 = 100;

/// What a simplex returns with.
#[derive(Debug)]
pub(crate) enum SimplexOutcome {
    /// It has done the work that it was allowed, and can go on.
    Paused(WorkDone),
    Finished(ProblemStatus),
}

/// How a solve is getting on, in figures that do not depend on the clock.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct WorkDone {
    /// In the unit of [`Effort`](crate::factor::Effort).
    pub(crate) work: f64,
    pub(crate) iterations: u64,
    /// The basic variables that are beyond their bounds.
    pub(crate) violations: usize,
    /// Whether both methods have had a round, and only the traces of their perturbations are left.
    pub(crate) is_cleanup: bool,
}

/// What a run does next.
enum Next {
    /// Computes values and reduced costs afresh, with new factors if `refactorize`.
    Rebuild {
        refactorize: bool,
    },
    /// Iterates from a rebuild that has given this report.
    Iterate(ProgressReport),
    Conclude(ProblemStatus),
}

/// One run of one method under one perturbation. It holds all that a pause must not lose.
pub(super) struct Run<T> {
    perturbation: Perturbation<T>,
    watchdog: Watchdog<T>,
    /// What the iterations make smaller, as of the last rebuild.
    phase_objective: T,
    /// The steps of length zero in a row.
    stalled: u32,
    next: Next,
}

impl<T: Scalar> Run<T> {
    const FIRST: Next = Next::Rebuild { refactorize: false };

    /// The state's factors must be valid.
    pub(super) fn new(state: &SimplexState<T>, perturbation: Perturbation<T>) -> Self {
        let (watchdog, phase_objective) = (Watchdog::new(state), T::zero(state.problem.context));
        Self { perturbation, watchdog, phase_objective, stalled: 0, next: Self::FIRST }
    }

    /// Iterates until a status holds on values computed afresh, or until the first rebuild at which the state's work has
    /// reached the limit.
    pub(super) fn go_on(
        &mut self,
        method: &mut impl SimplexMethod<T>,
        state: &mut SimplexState<T>,
        work_limit: usize,
        budget: &mut Budget,
        monitor: &mut Monitor<'_>,
    ) -> Result<SimplexOutcome, Halt> {
        loop {
            match std::mem::replace(&mut self.next, Self::FIRST) {
                Next::Rebuild { refactorize } => {
                    budget.spend_step()?;
                    self.next = Next::Iterate(self.rebuild(method, state, refactorize, monitor)?);
                    if state.work_done >= work_limit {
                        let (work, iterations) = (state.work_done as f64, monitor.iterations());
                        let violations = state.primal_infeasibility().0;
                        return Ok(SimplexOutcome::Paused(WorkDone {
                            work,
                            iterations,
                            violations,
                            is_cleanup: self.perturbation.round() > 1,
                        }));
                    }
                }
                Next::Iterate(report) if self.watchdog.is_stalled(&self.phase_objective, &report)? => {
                    method.perturb(state, &mut self.perturbation);
                    self.next = Self::FIRST;
                }
                Next::Iterate(_) => self.next = self.iterate(method, state, budget, monitor)?,
                Next::Conclude(_) if method.leave_phase_1(state) => {
                    (self.watchdog, self.stalled) = (Watchdog::new(state), 0);
                }
                Next::Conclude(status) => return Ok(SimplexOutcome::Finished(status)),
            }
        }
    }

    fn rebuild(
        &mut self,
        method: &mut impl SimplexMethod<T>,
        state: &mut SimplexState<T>,
        refactorize: bool,
        monitor: &mut Monitor<'_>,
    ) -> Result<ProgressReport, Halt> {
        monitor.profile.begin(Activity::Factor);
        if refactorize && state.factorize()? {
            state.factorization.note_instability();
            self.watchdog.note_failure("the basis keeps turning singular")?;
        }
        let report = method.rebuild(state, &mut self.perturbation, &mut self.phase_objective);
        monitor.report(report, Some(state.header.statuses()));
        monitor.interrupt().check()?;
        Ok(report)
    }

    /// Iterates until the next rebuild, or a status.
    fn iterate(
        &mut self,
        method: &mut impl SimplexMethod<T>,
        state: &mut SimplexState<T>,
        budget: &mut Budget,
        monitor: &mut Monitor<'_>,
    ) -> Result<Next, Halt> {
        let Self { perturbation, watchdog, stalled, .. } = self;
        const INACCURATE: &str = "no pivot is accurate enough";
        let (mut moved, mut rejected) = (false, false);
        let refactorize = loop {
            budget.spend_step()?;
            monitor.profile.begin_iteration();
            let iteration = method.iterate(state, perturbation, monitor)?;
            if T::COSTLY {
                monitor.interrupt().check()?;
            }
            match iteration {
                Iteration::Moved { degenerate } => {
                    moved = true;
                    watchdog.note_step();
                    *stalled = if degenerate { *stalled + 1 } else { 0 };
                    if *stalled == STALL_LENGTH {
                        *stalled = 0;
                        method.perturb(state, perturbation);
                        break state.factorization.is_refactorization_due();
                    } else if state.factorization.is_refactorization_due() {
                        break true;
                    }
                }
                Iteration::BecameFeasible => {
                    watchdog.note_step();
                    watchdog.note_feasibility();
                    break state.factorization.is_refactorization_due();
                }
                Iteration::Reconsidered => {}
                Iteration::Changed => {
                    watchdog.forget_best();
                    break false;
                }
                Iteration::Inaccurate if state.factorization.note_instability() => {
                    watchdog.note_retry();
                    break true;
                }
                Iteration::Inaccurate => {
                    watchdog.note_failure(INACCURATE)?;
                    method.reject();
                    rejected = true;
                }
                // The caller computes an optimum's values afresh itself.
                Iteration::Concluded(ProblemStatus::Optimal) if !rejected => {
                    return Ok(Next::Conclude(ProblemStatus::Optimal));
                }
                // Branch and bound meets many infeasible nodes, and each answer is checked. So good factors will do there.
                Iteration::Concluded(status @ ProblemStatus::Infeasible(_))
                    if T::CHEAP && perturbation.is_near() && !rejected =>
                {
                    if moved {
                        break false;
                    } else if state.factorization.age() > 0
                        && (state.hides_pivots() || !state.factors_are_accurate())
                    {
                        break true;
                    }
                    return Ok(Next::Conclude(status));
                }
                Iteration::Concluded(_) if moved || state.factorization.age() > 0 => break true,
                Iteration::Concluded(ProblemStatus::Optimal) => return Err(Halt::Numerical(INACCURATE)),
                Iteration::Concluded(status) => return Ok(Next::Conclude(status)),
            }
        };
        Ok(Next::Rebuild { refactorize })
    }
}
