//! `crossover=off`: the optimum at the end of the central path, which is strictly complementary.
//!
//! Presolve is left out, because its rules keep one optimum and not all of them.

use super::crossover::{analyze, cross_over, run};
use super::fixed::allowance;
use super::ladder::fits_a_double;
use super::options::Method;
use super::{Job, Pipeline, Precision};
use crate::basis::Scaling;
use crate::certify::{Quality, measure};
use crate::interior::{End, Variant, project_on_face};
use crate::model::{Answer, BasicSolution, Partition, Point, Problem, ProblemStatus, Values};
use crate::monitor::{Activity, Halt};
use crate::number::Field;

/// In `auto`, the point's objective must be this near the confirmed one, relative to that if it is not zero.
const AGREEMENT: f64 = 1e-9;
/// In any case its duality gap must be this small, relative to the objective if that exceeds one.
const CLOSED_GAP: f64 = 1e-10;

/// An interior optimum that has passed the check on the model.
struct Center {
    answer: Answer<Vec<f64>>,
    quality: Quality,
    partition: Partition,
    doubtful: usize,
}

/// Where there is no such optimum to be had, `pipeline` finds the status, and a vertex.
pub(super) fn solve(job: &mut Job<'_>, pipeline: Pipeline) -> Result<Answer<Values>, Halt> {
    let variant = match (job.options.method, job.options.precision) {
        (Method::Simplex(_), _) => Err("the method is a simplex method"),
        (Method::Auto, Precision::Auto | Precision::F64) => Ok(Variant::PrimalDual),
        (Method::Interior(variant), Precision::Auto | Precision::F64) => Ok(variant),
        _ => Err("an interior optimum has only the precisions f64 and auto"),
    };
    let center = match variant {
        Ok(variant) => job.rung(f64::bits(()), |job| find(job, variant))?,
        Err(cause) => Err(cause),
    };
    let (vertex, cause) = match center {
        Ok(center) if job.options.precision == Precision::F64 => return Ok(center.report(job)),
        Ok(mut center) => {
            let vertex = pipeline(job)?;
            if center.take_objective(&vertex) {
                return Ok(center.report(job));
            }
            (vertex, "the interior point is not optimal to nine digits")
        }
        Err(cause) => (pipeline(job)?, cause),
    };
    if matches!(vertex, Answer::Optimal { .. }) {
        job.warnings.push(format!("the optimum is a vertex in spite of crossover=off, because {cause}"));
    }
    Ok(vertex)
}

/// Leaves the job a basis to go on from, wherever the pipeline is still to run.
fn find(job: &mut Job<'_>, variant: Variant) -> Result<Result<Center, &'static str>, Halt> {
    let mut problem = Problem::<f64>::new((), job.model);
    if !problem.is_in_range() {
        return Ok(Err("the model has a number beyond the range of f64"));
    }
    let scaling = Scaling::new(&problem, job.options.scaling);
    scaling.apply(&mut problem);
    job.monitor.log(format_args!("using {}, without presolve", variant.name()));
    let end = match analyze(&problem, variant, &mut job.monitor)? {
        Some(interior) => {
            run(interior.pursuing_the_limit(), (&problem, &scaling), job.options.threads, &mut job.monitor)?
        }
        None => End { point: None, trouble: None },
    };
    let Some(point) = end.point else {
        // With a basis, the pipeline does not try the method again.
        let statuses = job.statuses().map_or_else(|| problem.logical_basis(), <[_]>::to_vec);
        job.set_statuses(&statuses);
        return Ok(Err("the interior-point method did not converge"));
    };
    job.monitor.profile.begin(Activity::Refine);
    let mut sharp = point.clone();
    sharp.sharpen(&problem);
    match project_on_face(&problem, &mut sharp, job.options.threads, job.monitor.interrupt()) {
        // The check judges the point either way.
        Ok(()) | Err(Halt::Numerical(_)) => {}
        Err(halt) => return Err(halt),
    }
    let center = Center::new(job, (&problem, &scaling), &point, sharp);
    let statuses = match &center {
        Some(center) if job.options.precision == Precision::F64 => center.partition.statuses(),
        _ => cross_over(&problem, point, &mut job.monitor),
    };
    job.set_statuses(&statuses);
    Ok(center.ok_or("the interior point fails the check on the original model"))
}

impl Center {
    fn new(
        job: &Job<'_>,
        (problem, scaling): (&Problem<f64>, &Scaling),
        point: &Point,
        sharp: Point,
    ) -> Option<Self> {
        // The objective and the dual's differ by this, which is zero if the equations hold.
        let terms = sharp.values.iter().zip(problem.cost.iter().zip(&sharp.prices));
        let (objective, gap) = terms.fold((0.0, 0.0), |(objective, gap), (value, (cost, price))| {
            (objective + cost * value, gap + (cost - price) * value)
        });
        let [objective, gap] = [objective, gap].map(|scaled| scaled * problem.objective_factor);
        let is_closed = gap.abs() <= CLOSED_GAP * (problem.objective_offset + objective).abs().max(1.0);
        let partition = Partition::new(problem, &sharp);
        let is_doubtful = |&variable: &usize| point.is_on_bound(problem, variable).is_none();
        let doubtful = (0..problem.variable_count()).filter(is_doubtful).count();
        let Point { values, mut prices } = scaling.undo_point(sharp);
        let evidence =
            BasicSolution { values, multipliers: prices.split_off(problem.column_count()), ray: Vec::new() };
        let answer = Answer::new((), job.model, &partition.statuses(), &ProblemStatus::Optimal, evidence);
        let quality = measure((), job.model, &answer);
        (is_closed && quality.worst() <= allowance::<f64>(())).then_some(Self {
            answer,
            quality,
            partition,
            doubtful,
        })
    }

    /// Takes the confirmed optimum for its own, if that agrees.
    fn take_objective(&mut self, vertex: &Answer<Values>) -> bool {
        let (Answer::Optimal { objective: ours, .. }, Answer::Optimal { objective, .. }) =
            (&mut self.answer, vertex)
        else {
            return false;
        };
        if objective.iter().any(|optimum| !fits_a_double(optimum.to_f64()) && !optimum.to_number().is_zero())
        {
            return false;
        }
        let own = std::mem::replace(ours, objective.to_f64())[0];
        (own - ours[0]).abs() <= AGREEMENT * if ours[0] == 0.0 { 1.0 } else { ours[0].abs() }
    }

    fn report(self, job: &mut Job<'_>) -> Answer<Values> {
        if self.doubtful > 0 {
            job.warnings.push(format!(
                "the place of {} columns and rows in the optimal partition is in doubt",
                self.doubtful
            ));
        }
        (job.quality, job.partition) = (Some(self.quality), Some(self.partition));
        self.answer.into_values()
    }
}
