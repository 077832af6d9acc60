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
/// A cheaper barrier method, of a tenth of a second or so, gains nothing from the simplex's thread. So the simplex keeps it, and may win.
const LEAST_SHARED_BARRIER_COST: f64 = 1e8;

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
    /// The switch, once it has chosen the barrier method.
    spent_switch: Option<MethodSwitch>,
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

    /// The method that has finished, or is now expected to finish sooner than the simplex.
    pub(super) fn successor<T: Scalar>(
        &mut self,
        done: WorkDone,
        simplex: &ScaledSimplex<T>,
        context: &mut SolveContext<'_>,
    ) -> Option<Successor> {
        if done.work > WORK_BEFORE_THREADS {
            self.start_idle_threads(simplex, context);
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
                let interior = analyze(&simplex.problem().rough(), Variant::PrimalDual, monitor);
                self.interior = interior.map(|interior| Box::new(interior.deferring_wide_factors()));
                self.interior.as_ref().map_or(f64::INFINITY, |interior| interior.predicted_cost())
            })
        })?;
        if let Switch::FirstOrder(trial) = next {
            monitor.log(format_args!(
                "trying the first-order method, because both others are predicted to take long"
            ));
            return Some(Successor::FirstOrder(trial));
        }
        if switch.barrier_cost() < LEAST_SHARED_BARRIER_COST && (self.has_idle_threads || elsewhere.is_some())
        {
            self.start_idle_threads(simplex, context);
            return None;
        }
        monitor
            .log(format_args!("turning to the interior-point method, which is predicted to finish sooner"));
        let Self { switch, interior, concurrent, .. } = std::mem::take(self);
        self.spent_switch = switch;
        match concurrent.filter(Concurrent::runs_barrier) {
            Some(concurrent) => Some(Successor::Finished(concurrent.await_barrier(context))),
            None => interior.map(Successor::Barrier),
        }
    }

    fn start_idle_threads<T: Scalar>(&mut self, simplex: &ScaledSimplex<T>, context: &SolveContext<'_>) {
        if std::mem::take(&mut self.has_idle_threads) {
            let problem = simplex.problem().rough().into_owned();
            self.concurrent = Some(Concurrent::start(problem, self.switch.is_some(), context));
        }
    }

    /// Takes back a barrier method that has proved dearer than was predicted. It may get another turn at its new cost.
    pub(super) fn postpone(&mut self, interior: Box<Interior>) {
        self.switch = self.spent_switch.take();
        self.switch.iter_mut().for_each(|switch| switch.set_barrier_cost(interior.predicted_cost()));
        self.interior = Some(interior);
    }
}
