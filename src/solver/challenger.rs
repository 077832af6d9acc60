//! `method=auto`: the interior-point method takes over where the simplex is expected to need more work to finish.
//!
//! The cost of the first follows from its factorization. That of the second shows only as it runs. So the simplex
//! starts, and an LP that it finds easy never pays for the analysis. No clock is read, so runs repeat.

use super::crossover::{analyze, cross_over, run};
use crate::basis::Scaling;
use crate::interior::{Interior, Variant, least_cost};
use crate::model::{BasisStatus, Problem};
use crate::monitor::{Halt, Monitor};
use crate::simplex::{Rival, Tally};

/// The simplex is expected to need this share of its work so far again, and so many iterations for each violation
/// while those are at their most. It needs far fewer once they dwindle.
const SHARE_AGAIN: f64 = 0.45;
const ITERATIONS_PER_VIOLATION: f64 = 8.0;
const DWINDLING_POWER: i32 = 3;
/// Those iterations grow with the square of the laps so far. A lap is an iteration for every third row, and at least so
/// many. With laps half as long, large networks would be given up while the simplex is doing well.
const ROWS_PER_ITERATION: f64 = 3.0;
const SHORTEST_LAP: f64 = 666.0;
/// It always gets this share of the challenger's cost, or so many laps. Less would judge it by its first iterations.
const TRIAL_SHARE: f64 = 0.12;
const TRIAL_LAPS: f64 = 1.5;
/// Where it is expected to need more than this many times the challenger's cost, its share shrinks in proportion, but
/// by no more than so many times.
const CLEAR_LEAD: f64 = 1.5;
const GREATEST_HASTE: f64 = 6.0;

pub(super) struct Challenger {
    scaling: Scaling,
    interior: Option<Interior>,
    /// The predicted cost: a lower bound until the analysis, and infinite once it has had its turn.
    cost: f64,
    last: Tally,
    most_violations: usize,
    lap: f64,
    /// What the simplex is expected to need.
    remaining_work: f64,
}

impl Challenger {
    pub(super) fn new(problem: &Problem<f64>, scaling: Scaling) -> Self {
        let (cost, last) = (least_cost(&problem.matrix), Tally::default());
        let lap = (problem.row_count() as f64 / ROWS_PER_ITERATION).max(SHORTEST_LAP);
        Self { scaling, interior: None, cost, last, most_violations: 1, lap, remaining_work: 0.0 }
    }

    fn is_cheaper(&self) -> bool {
        let haste = (self.remaining_work / self.cost / CLEAR_LEAD).clamp(1.0, GREATEST_HASTE);
        let is_tried = haste * self.last.work > TRIAL_SHARE * self.cost || self.laps() > TRIAL_LAPS;
        is_tried && self.remaining_work > self.cost
    }

    fn laps(&self) -> f64 {
        self.last.iterations as f64 / self.lap
    }
}

impl Rival for Challenger {
    fn is_tempted(&mut self, tally: Tally) -> bool {
        if tally.iterations == self.last.iterations {
            return false;
        }
        let pace = (tally.work - self.last.work) / (tally.iterations - self.last.iterations) as f64;
        (self.last, self.most_violations) = (tally, self.most_violations.max(tally.violations));
        let violations = tally.violations as f64;
        let dwindling = (violations / self.most_violations as f64).powi(DWINDLING_POWER);
        let laps = self.laps().max(1.0);
        let iterations = ITERATIONS_PER_VIOLATION * violations * dwindling * laps * laps;
        self.remaining_work = SHARE_AGAIN * tally.work + iterations * pace;
        self.is_cheaper()
    }

    fn challenge(
        &mut self,
        problem: &Problem<f64>,
        monitor: &mut Monitor<'_>,
    ) -> Result<Option<Vec<BasisStatus>>, Halt> {
        if self.interior.is_none() {
            self.interior = analyze(problem, Variant::PrimalDual, monitor)?;
            self.cost = self.interior.as_ref().map_or(f64::INFINITY, Interior::predicted_cost);
        }
        let is_cheaper = self.is_cheaper();
        let Some(interior) = self.interior.take_if(|_| is_cheaper) else { return Ok(None) };
        self.cost = f64::INFINITY;
        monitor
            .log(format_args!("turning to the interior-point method, which is predicted to finish sooner"));
        let end = run(interior, (problem, &self.scaling), 1, monitor)?;
        Ok(end.point.map(|point| cross_over(problem, point, monitor)))
    }
}
