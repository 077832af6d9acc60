//! The methods that may take over from a running simplex: those of the switch, and those on other threads.

use super::barrier::analyze;
use super::concurrent::Concurrent;
use super::scaled_simplex::ScaledSimplex;
use super::switch::{MethodSwitch, Switch};
use crate::interior::{Interior, Variant};
use crate::number::Scalar;
use crate::simplex::{Start, WorkDone};
use crate::solver::context::SolveContext;

/// Other threads start after so much work, a few milliseconds' worth. They would only slow a shorter solve.
const WORK_BEFORE_THREADS: f64 = 2e6;

/// What takes over from the simplex.
pub(in crate::solver) enum Successor {
    Barrier(Box<Interior>),
    /// For a trial of so many iterations, after which the simplex may have to go on.
    FirstOrder(u64),
    /// What a method on another thread has ended with.
    Finished(Option<Start>),
}

#[derive(Default)]
pub(super) struct Succession {
    switch: Option<MethodSwitch>,
    /// The analysis that the switch has asked for.
    interior: Option<Box<Interior>>,
    has_idle_threads: bool,
    concurrent: Option<Concurrent>,
}

impl Succession {
    pub(super) fn new(switch: Option<MethodSwitch>, threads: usize) -> Self {
        Self { switch, has_idle_threads: threads > 1, ..Self::default() }
    }

    /// Whether the simplex should pause at each refactorization.
    pub(super) fn is_open(&self) -> bool {
        self.switch.is_some() || self.has_idle_threads || self.concurrent.is_some()
    }

    /// The method that has finished, or is now expected to finish sooner than the simplex. Each gets one turn.
    pub(super) fn successor<T: Scalar>(
        &mut self,
        done: WorkDone,
        simplex: &ScaledSimplex<T>,
        context: &mut SolveContext<'_>,
    ) -> Option<Successor> {
        if self.has_idle_threads && done.work > WORK_BEFORE_THREADS {
            let problem = simplex.problem().rough().into_owned();
            self.concurrent = Some(Concurrent::start(problem, self.switch.is_some(), context));
            self.has_idle_threads = false;
        }
        let monitor = &mut context.monitor;
        if let Some(basis) =
            self.concurrent.as_mut().and_then(|concurrent| concurrent.finished_basis(monitor))
        {
            return Some(Successor::Finished(Some(basis)));
        }
        let (switch, elsewhere) =
            (self.switch.as_mut()?, self.concurrent.as_ref().filter(|others| others.runs_barrier()));
        if let Some(cost) = elsewhere.and_then(Concurrent::barrier_cost) {
            switch.set_barrier_cost(cost);
        }
        let next = switch.decide(done, || {
            elsewhere.is_none().then(|| {
                self.interior =
                    analyze(&simplex.problem().rough(), Variant::PrimalDual, monitor).map(Box::new);
                self.interior.as_ref().map_or(f64::INFINITY, |interior| interior.predicted_cost())
            })
        })?;
        if let Switch::FirstOrder(trial) = next {
            monitor.log(format_args!(
                "trying the first-order method, because both others are predicted to take long"
            ));
            return Some(Successor::FirstOrder(trial));
        }
        monitor
            .log(format_args!("turning to the interior-point method, which is predicted to finish sooner"));
        let Self { interior, concurrent, .. } = std::mem::take(self);
        match concurrent.filter(Concurrent::runs_barrier) {
            Some(concurrent) => Some(Successor::Finished(concurrent.await_barrier(context))),
            None => interior.map(Successor::Barrier),
        }
    }
}
