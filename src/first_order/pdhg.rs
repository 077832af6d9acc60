//! The loop: runs of iterations, and between them the tests for an end and for a restart.

use super::form::{Complementary, SaddlePointForm};
use super::restart::Restarts;
use super::steps::{Iterate, Step, dot};
use crate::model::{Point, Problem};
use crate::monitor::{Activity, Halt, Monitor, Phase, Pool, ProgressReport};

/// The product of the two steps is its square. Convergence needs less than one over the matrix's norm.
const STEP: f64 = 0.998;
/// A look at the iterate costs about four iterations.
const ITERATIONS_PER_LOOK: u64 = 64;
/// The relative residuals and gap of an optimum. Less spares pivots after crossover.
const OPTIMAL: f64 = 1e-8;
/// A point with a larger error is no better a start for the simplex than none.
const USEFUL: f64 = 1e-4;
/// A stall is so many iterations, and as many again as there were before them, that do not halve the least error. Fewer
/// will do once the point is of use.
const PATIENCE: [u64; 2] = [20_000, 1000];
/// A smaller matrix is done before another thread has woken.
const LEAST_SHARED_ENTRIES: usize = 50_000;

/// The cost of an iteration for each entry of the matrix, and for each variable, in the unit of the simplex's work.
const COST_PER_ENTRY: f64 = 1.2;
const COST_PER_VARIABLE: f64 = 2.5;

/// The method at work on one problem, which should be scaled. No bounds may cross.
pub(crate) struct FirstOrder {
    form: SaddlePointForm,
    iterate: Iterate,
    restarts: Restarts,
    iterations: u64,
    /// The norms that the primal and the dual residuals are measured against.
    scales: [f64; 2],
    best: Option<[Complementary; 2]>,
    least_error: f64,
    /// The least error when that had last been halved, and the iterations up to then.
    record: (f64, u64),
}

/// How good a point is.
struct Measures {
    objective: f64,
    infeasibility: f64,
    /// The greatest of the relative residuals and the relative gap.
    error: f64,
    /// The length of the step that has led to it, in the norm in which PDHG contracts.
    fixed_point_error: f64,
}

fn norm(terms: impl Iterator<Item = f64>) -> f64 {
    terms.map(|term| term * term).sum::<f64>().sqrt()
}

fn distance(left: &[f64], right: &[f64]) -> f64 {
    norm(left.iter().zip(right).map(|(left, right)| left - right))
}

impl FirstOrder {
    pub(crate) fn new(problem: &Problem<f64>, monitor: &mut Monitor<'_>) -> Self {
        monitor.profile.begin(Activity::FirstOrder);
        let form = SaddlePointForm::new(problem);
        // A far bound says nothing about the size of the solution.
        let nearer =
            |[lower, upper]: &[f64; 2]| Some(lower.abs().min(upper.abs())).filter(|side| side.is_finite());
        let scales =
            [1.0 + norm(form.rows.bounds.iter().filter_map(nearer)), 1.0 + norm(form.cost.iter().copied())];
        Self {
            iterate: Iterate::new(&form),
            form,
            restarts: Restarts::new(scales[1] / scales[0]),
            iterations: 0,
            scales,
            best: None,
            least_error: f64::INFINITY,
            record: (f64::INFINITY, 0),
        }
    }

    /// That of one iteration, in the unit of the simplex's work.
    pub(crate) fn iteration_cost(problem: &Problem<f64>) -> f64 {
        COST_PER_ENTRY * problem.matrix.entry_count() as f64
            + COST_PER_VARIABLE * problem.variable_count() as f64
    }

    /// The optimum; or after a stall, a point that is nearly one, if there was any. It stops after so many iterations unless
    /// it has such a point by then. Fails only on a limit or an interrupt.
    pub(crate) fn solve(
        mut self,
        problem: &Problem<f64>,
        trial: u64,
        pool: &Pool,
        monitor: &mut Monitor<'_>,
    ) -> Result<Option<Point>, Halt> {
        monitor.profile.begin(Activity::FirstOrder);
        let pool = Some(pool).filter(|_| problem.matrix.entry_count() >= LEAST_SHARED_ENTRIES);
        loop {
            let step = self.step();
            let ahead = self.iterate.look_ahead(&self.form, step);
            let measures = self.measure(&ahead);
            let objective = problem.objective_offset + problem.objective_factor * measures.objective;
            let report =
                ProgressReport { phase: Phase::FirstOrder, objective, infeasibility: measures.infeasibility };
            monitor.report_iterate(report, &|| self.form.point(problem, &ahead));
            if let Some(ending) = self.assess(measures.error, &ahead, trial) {
                monitor.log(format_args!(
                    "the first-order method {ending} after {} iterations",
                    self.iterations
                ));
                return Ok(self.best.take().map(|best| self.form.point(problem, &best)));
            }
            if self.restarts.is_due(measures.fixed_point_error, self.iterations) {
                self.restart(ahead);
                continue;
            }
            for _ in 0..ITERATIONS_PER_LOOK {
                monitor.admit_iteration(false)?;
                monitor.interior.first_order_iterations += 1;
                let step = self.step();
                self.iterate.advance(&self.form, step, pool);
                (self.iterations, self.restarts.run) = (self.iterations + 1, self.restarts.run + 1);
            }
        }
    }

    fn step(&self) -> Step {
        let weight = self.restarts.primal_weight;
        Step {
            primal: STEP / weight,
            dual: STEP * weight,
            anchor_share: 1.0 / (self.restarts.run + 2) as f64,
        }
    }

    fn measure(&self, [columns, rows]: &[Complementary; 2]) -> Measures {
        let (form, Iterate { primal, dual, .. }) = (&self.form, &self.iterate);
        let (values, duals) = (&columns.values, &rows.reduced_costs);
        let (mut squares, mut infeasibility, mut interaction) = ([0.0; 2], 0.0, 0.0);
        for (row, line) in form.rows.matrix.lines().enumerate() {
            let activity = dot(line, values);
            squares[0] += (activity - rows.values[row]).powi(2);
            infeasibility += (activity - rows.values[row]).abs();
            interaction += (activity - dot(line, &primal.current)) * (duals[row] - dual.current[row]);
        }
        for (column, line) in form.columns.matrix.lines().enumerate() {
            squares[1] += (form.cost[column] - dot(line, duals) - columns.reduced_costs[column]).powi(2);
        }
        let product = |left: &[f64], right: &[f64]| {
            left.iter().zip(right).map(|(left, right)| left * right).sum::<f64>()
        };
        let objective = product(&form.cost, values);
        let bound = product(&columns.reduced_costs, values) + product(duals, &rows.values);
        let gap = (objective - bound).abs() / (1.0 + objective.abs() + bound.abs());
        let errors = [squares[0].sqrt() / self.scales[0], squares[1].sqrt() / self.scales[1], gap];
        let weight = self.restarts.primal_weight;
        let movement = weight * distance(values, &primal.current).powi(2)
            + distance(duals, &dual.current).powi(2) / weight;
        Measures {
            objective,
            infeasibility,
            error: errors
                .into_iter()
                .max_by(f64::total_cmp)
                .filter(|_| errors.iter().all(|error| error.is_finite()))
                .unwrap_or(f64::NAN),
            fixed_point_error: (movement + 2.0 * STEP * interaction).max(0.0).sqrt(),
        }
    }

    /// Keeps the best point, and says how the method has ended if it has.
    fn assess(&mut self, error: f64, point: &[Complementary; 2], trial: u64) -> Option<&'static str> {
        if error < self.least_error {
            (self.least_error, self.best) = (error, (error <= USEFUL).then(|| point.clone()));
        }
        if error < self.record.0 / 2.0 {
            self.record = (error, self.iterations);
        }
        match () {
            () if error.is_nan() => Some("has overflowed"),
            () if error <= OPTIMAL => Some("has converged"),
            () if self.iterations > 2 * self.record.1 + PATIENCE[usize::from(self.best.is_some())] => {
                Some("has stalled")
            }
            () if self.iterations >= trial && self.best.is_none() => Some("has not passed its trial"),
            () => None,
        }
    }

    fn restart(&mut self, [columns, rows]: [Complementary; 2]) {
        let Iterate { primal, dual, .. } = &mut self.iterate;
        self.restarts
            .restart(distance(&columns.values, &primal.anchor), distance(&rows.reduced_costs, &dual.anchor));
        for (half, start) in [(primal, columns.values), (dual, rows.reduced_costs)] {
            half.anchor.clone_from(&start);
            half.current = start;
        }
    }
}
