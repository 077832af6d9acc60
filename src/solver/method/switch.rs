//! The switch of `method=auto`: another method takes over where the simplex is expected to need more work to finish.
//!
//! The cost of the barrier method follows from its factorization. That of the simplex shows only as it runs. So the simplex
//! starts, and an LP that it finds easy never pays for the analysis. No clock is read, so runs repeat.

use super::barrier::analyze;
use crate::first_order::FirstOrder;
use crate::interior::{Interior, Variant, least_cost};
use crate::model::Problem;
use crate::monitor::Monitor;
use crate::number::Scalar;
use crate::simplex::WorkDone;

/// The simplex is expected to need this share of its work so far again, and so many iterations for each violation
/// while those are at their most. It needs far fewer once they dwindle.
const SHARE_AGAIN: f64 = 0.45;
const ITERATIONS_PER_VIOLATION: f64 = 8.0;
const DWINDLING_POWER: i32 = 3;
/// Those iterations grow with the square of the stages so far. A stage is an iteration for every third row, and at least so
/// many. With stages half as long, large networks would be given up while the simplex is doing well.
const ROWS_PER_ITERATION: f64 = 3.0;
const SHORTEST_STAGE: f64 = 666.0;
/// It always gets this share of the barrier method's cost, or so many stages. Less would judge it by its first iterations.
const TRIAL_SHARE: f64 = 0.12;
const TRIAL_STAGES: f64 = 1.5;
/// Where it is expected to need more than this many times the barrier method's cost, its share shrinks in proportion, but
/// by no more than so many times.
const CLEAR_LEAD: f64 = 1.5;
const GREATEST_SHORTENING: f64 = 6.0;
/// The first-order method is near the optimum after so many iterations where it suits an LP, and needs a hundred times as many
/// elsewhere. Only a trial tells. It gets one where both other methods are expected to cost so many times as much.
const FIRST_ORDER_TRIAL: u64 = 500;
const TRIALS_AT_STAKE: f64 = 25.0;

/// What takes over from the simplex.
pub(in crate::solver) enum Successor {
    Barrier(Box<Interior>),
    /// For a trial of so many iterations, after which the simplex may have to go on.
    FirstOrder(u64),
}

pub(super) struct MethodSwitch {
    /// That of a trial of the first-order method, until it has had one.
    trial_cost: Option<f64>,
    interior: Option<Interior>,
    /// The predicted cost: a lower bound until the analysis, and infinite if that has failed.
    cost: f64,
    last: WorkDone,
    most_violations: usize,
    stage: f64,
    /// What the simplex is expected to need.
    remaining_work: f64,
}

impl MethodSwitch {
    pub(super) fn new(problem: &Problem<f64>) -> Self {
        let (cost, last) = (least_cost(&problem.matrix), WorkDone::default());
        let stage = (problem.row_count() as f64 / ROWS_PER_ITERATION).max(SHORTEST_STAGE);
        let trial_cost = Some(FIRST_ORDER_TRIAL as f64 * FirstOrder::iteration_cost(problem));
        Self { trial_cost, interior: None, cost, last, most_violations: 1, stage, remaining_work: 0.0 }
    }

    fn is_cheaper(&self) -> bool {
        let shortening = (self.remaining_work / self.cost / CLEAR_LEAD).clamp(1.0, GREATEST_SHORTENING);
        let is_tried = shortening * self.last.work > TRIAL_SHARE * self.cost || self.stages() > TRIAL_STAGES;
        is_tried && self.remaining_work > self.cost
    }

    fn stages(&self) -> f64 {
        self.last.iterations as f64 / self.stage
    }

    fn estimate_remaining_work(&mut self, done: WorkDone) {
        let pace = (done.work - self.last.work) / (done.iterations - self.last.iterations) as f64;
        (self.last, self.most_violations) = (done, self.most_violations.max(done.violations));
        let violations = done.violations as f64;
        let dwindling = (violations / self.most_violations as f64).powi(DWINDLING_POWER);
        let stages = self.stages().max(1.0);
        let iterations = ITERATIONS_PER_VIOLATION * violations * dwindling * stages * stages;
        self.remaining_work = SHARE_AGAIN * done.work + iterations * pace;
    }

    /// Another method, once it is expected to finish sooner than the simplex that has done this work.
    pub(super) fn successor<T: Scalar>(
        &mut self,
        done: WorkDone,
        problem: &Problem<T>,
        monitor: &mut Monitor<'_>,
    ) -> Option<Successor> {
        if done.iterations == self.last.iterations {
            return None;
        }
        self.estimate_remaining_work(done);
        if self.is_cheaper() && self.interior.is_none() {
            self.interior = analyze(&problem.rough(), Variant::PrimalDual, monitor);
            self.cost = self.interior.as_ref().map_or(f64::INFINITY, Interior::predicted_cost);
        }
        let at_stake = self.cost.min(self.remaining_work);
        if self.trial_cost.take_if(|trial| at_stake > TRIALS_AT_STAKE * *trial).is_some() {
            monitor.log(format_args!(
                "trying the first-order method, because both others are predicted to take long"
            ));
            return Some(Successor::FirstOrder(FIRST_ORDER_TRIAL));
        }
        let is_cheaper = self.is_cheaper();
        let interior = self.interior.take_if(|_| is_cheaper)?;
        monitor
            .log(format_args!("turning to the interior-point method, which is predicted to finish sooner"));
        Some(Successor::Barrier(Box::new(interior)))
    }
}
