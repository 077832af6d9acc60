//! A simplex on a scaled copy of a problem, which takes and gives everything in the problem's own units.

use std::rc::Rc;

use super::Job;
use super::challenger::Challenger;
use super::crossover::basis_from_interior;
use super::options::{Factor, Options};
use super::plan::{Origin, Plan};
use crate::basis::Scaling;
use crate::factor::{self, Factorization, Gub, Lu, ProductForm};
use crate::model::{BasicSolution, BasisStatus, DualForm, Point, Problem, ProblemStatus};
use crate::monitor::{Activity, Halt, Monitor, PostsolveMap};
use crate::number::{Number, Scalar};
use crate::simplex::{Algorithm, Crash, Simplex, Structure, basis_of_sets};

pub(crate) struct Engine<T: Scalar> {
    scaling: Scaling,
    pub(crate) simplex: Simplex<T>,
    /// The method of the first solve. Later ones go on with whichever suits their basis.
    first: Option<Algorithm>,
}

impl<T: Scalar> Engine<T> {
    /// Starts from the given statuses, or else from a basis of its own choice. That may take a solve of the dual.
    pub(crate) fn new(
        mut problem: Problem<T>,
        start: Option<&[BasisStatus]>,
        options: &Options,
        monitor: &mut Monitor<'_>,
    ) -> Self {
        let Plan { algorithm, interior, is_contested, origin, factor, mut settings } =
            Plan::new(&problem, start.is_some(), options, monitor);
        let scaling = Scaling::new(&problem, options.scaling);
        scaling.apply(&mut problem);
        let crossed = interior.and_then(|variant| {
            basis_from_interior(&problem.rough(), &scaling, variant, options.threads, monitor)
        });
        let is_crossed = crossed.is_some();
        if is_crossed {
            settings.follow_crossover();
        }
        let statuses = crossed.unwrap_or_else(|| match (origin, start, &mut settings.structure) {
            (Origin::Dual, ..) => basis_from_dual((&problem, &scaling), start, options, monitor),
            (Origin::Given, Some(start), _) => start.to_vec(),
            (Origin::Sets, _, Some(Structure { sets, prices })) => {
                let statuses;
                (statuses, *prices) = basis_of_sets(&problem.rough(), sets, monitor.interrupt());
                statuses
            }
            (Origin::Crash(crash), ..) if crash != Crash::Logical => {
                crash.basis(&problem.rough(), monitor.interrupt())
            }
            _ => problem.logical_basis(),
        });
        let factor = factorization(factor, &problem, settings.structure.as_ref());
        let mut simplex = Simplex::new(problem, &statuses, factor, settings);
        if is_contested {
            let challenger = Challenger::new(&simplex.problem().rough(), scaling.clone());
            simplex.admit(Box::new(challenger));
        }
        Self { scaling, simplex, first: algorithm.filter(|_| !is_crossed) }
    }

    /// An engine for the job's model, at the job's basis: the last solve's, where that can serve.
    pub(super) fn for_job(context: T::Context, job: &mut Job<'_>) -> Result<Box<Self>, Halt> {
        if let (Some(mut engine), Some(statuses)) = (job.take_engine::<T>(), job.statuses()) {
            engine.simplex.resume(statuses);
            engine.first = job.options.method.simplex();
            return Ok(engine);
        }
        let problem = Problem::new(context, job.model);
        if !problem.is_in_range() {
            return Err(Halt::Numerical("the model has a number beyond its range"));
        }
        let start = job.statuses().map(<[_]>::to_vec);
        Ok(Box::new(Self::new(problem, start.as_deref(), job.options, &mut job.monitor)))
    }

    /// Goes on with a problem that has the same matrix, and further rows and columns after it.
    pub(super) fn grow(mut self, mut problem: Problem<T>) -> Self {
        self.scaling.extend(&problem);
        self.scaling.apply(&mut problem);
        Self { simplex: self.simplex.grow(problem), ..self }
    }

    /// Fails where a bound has overflowed inwards.
    pub(super) fn set_bounds(&mut self, variable: usize, mut lower: T, mut upper: T) -> Option<()> {
        self.scaling.apply_to_bound(variable, &mut lower);
        self.scaling.apply_to_bound(variable, &mut upper);
        let in_range =
            (lower.is_finite() || lower.is_negative()) && (upper.is_finite() || upper.is_positive());
        let problem = self.simplex.problem_mut();
        in_range.then(|| (problem.lower[variable], problem.upper[variable]) = (lower, upper))
    }

    /// Fails where the cost has overflowed.
    pub(super) fn set_cost(&mut self, column: usize, mut cost: T) -> Option<()> {
        self.scaling.apply_to_cost(column, &mut cost);
        cost.is_finite().then(|| self.simplex.problem_mut().cost[column] = cost)
    }

    pub(crate) fn solve(&mut self, monitor: &mut Monitor<'_>) -> Result<ProblemStatus, Halt> {
        let mut verdict = self.simplex.solve(self.first.take(), monitor)?;
        self.scaling.convert_status(&mut verdict, -1);
        Ok(verdict)
    }

    /// Solves, and leaves the last basis with the job however that ends.
    pub(super) fn solve_for(&mut self, job: &mut Job<'_>) -> Result<ProblemStatus, Halt> {
        self.simplex.set_cutoff(job.cutoff.map(Number::to_f64));
        let verdict = self.solve(&mut job.monitor);
        job.set_statuses(self.simplex.statuses());
        verdict
    }

    fn scaled_evidence(&mut self, verdict: &ProblemStatus) -> BasicSolution<T> {
        let mut scaled = verdict.clone();
        self.scaling.convert_status(&mut scaled, 1);
        self.simplex.solution(&scaled)
    }

    /// The numbers behind the verdict of the last solve.
    pub(super) fn evidence(&mut self, verdict: &ProblemStatus) -> BasicSolution<T> {
        let mut evidence = self.scaled_evidence(verdict);
        self.scaling.undo_solution(verdict, &mut evidence);
        evidence
    }
}

impl Engine<f64> {
    /// The values and the reduced costs of all variables, however the last solve ended. After an infeasible verdict
    /// they are the reduced costs of the Farkas multipliers under zero costs.
    pub(crate) fn values_and_prices(&mut self, verdict: &ProblemStatus) -> (Vec<f64>, Vec<f64>) {
        let mut evidence = self.scaled_evidence(verdict);
        let (problem, weight) =
            (self.simplex.problem(), if matches!(verdict, ProblemStatus::Infeasible(_)) { 0.0 } else { 1.0 });
        let mut prices: Vec<f64> = problem.cost.iter().map(|cost| weight * cost).collect();
        prices
            .iter_mut()
            .zip(problem.matrix.lines())
            .for_each(|(price, column)| column.subtract_dot(&evidence.multipliers, price));
        self.scaling.undo_solution(verdict, &mut evidence);
        self.scaling.undo_prices(verdict, &mut prices);
        (evidence.values, prices)
    }
}

fn factorization<T: Scalar>(
    factor: Factor,
    problem: &Problem<T>,
    structure: Option<&Structure>,
) -> Box<dyn Factorization<T>> {
    match (factor, structure) {
        (Factor::Auto | Factor::Gub, Some(structure)) => {
            Box::new(Gub::new(problem.context, structure.sets.clone()))
        }
        (Factor::ProductForm, _) => Box::new(ProductForm::new(problem.context)),
        (Factor::Auto, None) => factor::for_size(problem.context, problem.row_count()),
        _ => Box::new(Lu::new(problem.context)),
    }
}

/// The basis that a solve of the dual ends at. Whatever stopped that solve, the problem's own will find it too.
fn basis_from_dual<T: Scalar>(
    (problem, scaling): (&Problem<T>, &Scaling),
    start: Option<&[BasisStatus]>,
    options: &Options,
    monitor: &mut Monitor<'_>,
) -> Vec<BasisStatus> {
    let (dual, form) = DualForm::new(problem);
    let options = Options { dualize: Some(false), ..options.clone() };
    let (start, columns, costs) = (
        start.map(|start| form.to_dual(start)),
        problem.column_count(),
        dual.cost.iter().map(T::to_f64).collect::<Vec<_>>(),
    );
    let form = Rc::new(form);
    let (for_bases, for_points, scaling) = (Rc::clone(&form), Rc::clone(&form), scaling.clone());
    let postsolve_map = PostsolveMap::new(
        move |_, statuses| Some(for_bases.to_primal(statuses)),
        move |point| {
            scaling.undo_point(Point {
                values: for_points.values(columns, &costs, &point.prices),
                prices: Vec::new(),
            })
        },
    );
    let (engine, result) = monitor.by_way_of(postsolve_map, |monitor| {
        let mut engine = Engine::new(dual, start.as_deref(), &options, monitor);
        let result = engine.solve(monitor);
        (engine, result)
    });
    if let Err(Halt::Numerical(cause)) = result {
        monitor.log(format_args!("the solve of the dual gave up because {cause}"));
    }
    monitor.profile.begin(Activity::Setup);
    form.to_primal(engine.simplex.statuses())
}
