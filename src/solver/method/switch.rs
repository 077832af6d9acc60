//! The switch of `method=auto`: another method takes over where the simplex is expected to need more work to finish.
//!
//! The cost of the barrier method follows from its factorization. That of the simplex shows only as it runs. So the simplex
//! starts, and an LP that it finds easy never pays for the analysis. No clock is read, so runs repeat.

use crate::first_order::FirstOrder;
use crate::interior::least_cost;
use crate::model::Problem;
use crate::simplex::WorkDone;

/// The simplex is expected to need this share of its work so far again. More gives up on solves that are nearly done.
const SHARE_AGAIN: f64 = 0.5;
/// It is *stuck* if it has looked dearer than the barrier method can be at best, and still has the first share of its most violations.
/// It then needs the second share of its work again.
const STUCK: (f64, f64) = (0.9, 10.0);
/// It also needs so many iterations at its present pace for each violation: fewer as those dwindle, and more as its iterations
/// outgrow the rows.
const ITERATIONS_PER_VIOLATION: f64 = 6.0;
/// The iterations outgrow the rows only by so many more. Against a handful of rows, any count would look like a long struggle.
const ITERATIONS_BEYOND_ROWS: f64 = 300.0;
/// It always gets this share of the barrier method's cost. Less would judge it by its first iterations.
const TRIAL_SHARE: f64 = 0.04;
/// The first-order method is near the optimum after so many iterations where it suits an LP, and needs a hundred times as many
/// elsewhere. Only a trial tells. It gets one where both other methods are expected to cost so many times as much.
const FIRST_ORDER_TRIAL: u64 = 500;
const TRIALS_AT_STAKE: f64 = 25.0;

pub(super) enum Switch {
    Barrier,
    /// For a trial of so many iterations.
    FirstOrder(u64),
}

pub(super) struct MethodSwitch {
    /// That of a trial of the first-order method, until it has had one.
    trial_cost: Option<f64>,
    is_analyzed: bool,
    /// The lower bound on the barrier method's cost, until the simplex has looked dearer.
    least_cost: Option<f64>,
    /// The predicted cost: that bound until the analysis, and infinite if that has failed.
    cost: f64,
    /// The iterations of the solve before the simplex began on this problem. `last` counts from there.
    first_iteration: u64,
    last: WorkDone,
    most_violations: usize,
    usual_iterations: f64,
    /// The share of those that is left, and the work that they are expected to take.
    share_left: f64,
    work_for_violations: f64,
}

impl MethodSwitch {
    pub(super) fn new(problem: &Problem<f64>, first_iteration: u64) -> Self {
        let (cost, last) = (least_cost(&problem.matrix), WorkDone::default());
        let trial_cost = Some(FIRST_ORDER_TRIAL as f64 * FirstOrder::iteration_cost(problem));
        Self {
            trial_cost,
            is_analyzed: false,
            least_cost: Some(cost),
            cost,
            first_iteration,
            last,
            most_violations: 1,
            usual_iterations: problem.row_count() as f64 + ITERATIONS_BEYOND_ROWS,
            share_left: 0.0,
            work_for_violations: 0.0,
        }
    }

    /// What the simplex is expected to need, if that has this share of its work so far.
    fn remaining_work(&self, share_again: f64) -> f64 {
        share_again * self.last.work + self.work_for_violations
    }

    fn is_dearer_than(&self, cost: f64) -> bool {
        let is_stuck = self.least_cost.is_none() && self.share_left > STUCK.0;
        self.last.work > TRIAL_SHARE * cost
            && self.remaining_work(if is_stuck { STUCK.1 } else { SHARE_AGAIN }) > cost
    }

    fn follow(&mut self, done: WorkDone) {
        let pace = (done.work - self.last.work) / (done.iterations - self.last.iterations) as f64;
        (self.last, self.most_violations) = (done, self.most_violations.max(done.violations));
        let (violations, growth) =
            (done.violations as f64, 1.0 + done.iterations as f64 / self.usual_iterations);
        self.share_left = violations / self.most_violations as f64;
        self.work_for_violations =
            ITERATIONS_PER_VIOLATION * violations * self.share_left * growth * growth * pace;
    }

    pub(super) fn barrier_cost(&self) -> f64 {
        self.cost
    }

    pub(super) fn set_barrier_cost(&mut self, cost: f64) {
        (self.cost, self.is_analyzed) = (cost, true);
    }

    /// Another method, once it is expected to finish sooner than the simplex that has done this work. `analyze` gives the
    /// barrier method's cost, if that can be had now.
    pub(super) fn decide(&mut self, done: WorkDone, analyze: impl FnOnce() -> Option<f64>) -> Option<Switch> {
        let done = WorkDone { iterations: done.iterations - self.first_iteration, ..done };
        if done.iterations == self.last.iterations || done.is_cleanup {
            return None;
        }
        self.follow(done);
        self.least_cost = self.least_cost.filter(|&cost| !self.is_dearer_than(cost));
        if self.least_cost.is_none() && !self.is_analyzed {
            self.set_barrier_cost(analyze()?);
        }
        let at_stake = self.cost.min(self.remaining_work(SHARE_AGAIN));
        if self.trial_cost.take_if(|trial| at_stake > TRIALS_AT_STAKE * *trial).is_some() {
            return Some(Switch::FirstOrder(FIRST_ORDER_TRIAL));
        }
        self.is_dearer_than(self.cost).then_some(Switch::Barrier)
    }
}

#[cfg(test)]
#[test]
fn only_violations_that_do_not_fall_end_the_trial_early() {
    const COST: f64 = 1e9;
    // The share of the barrier method's cost that a simplex gets, whose violations fall by so many for each hundredth of that.
    let share = |fall: usize| {
        let mut switch = MethodSwitch::new(&Problem::with_capacity((), 100_000, 0, 0), 0);
        (switch.trial_cost, switch.least_cost) = (None, None);
        switch.set_barrier_cost(COST);
        (1..=40).find(|&step| {
            let (work, iterations) = (COST * step as f64 / 100.0, 100 * step as u64);
            let done = WorkDone { work, iterations, violations: 400 - fall * step, is_cleanup: false };
            switch.decide(done, || None).is_some()
        })
    };
    assert_eq!([share(0), share(10)], [Some(8), None]);
}
