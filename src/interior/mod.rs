//! Interior-point methods, in f64. They prove nothing: they find a point near the middle of the optimal face, from
//! which crossover makes a basis, or they give up and leave the problem to the simplex.

mod affine;
mod cholesky;
mod differences;
mod embedding;
mod face;
mod forecast;
mod form;
mod iterate;
mod normal;
mod primal_dual;
mod products;
mod projective;
mod ranging;
mod vectors;
mod vertex;

use cholesky::Ordering;
use embedding::Embedding;
pub(crate) use face::project_on_face;
pub(crate) use forecast::least_cost;
use form::StandardForm;
pub(crate) use iterate::{End, SEEMS_UNBOUNDED, TOO_LARGE_CAUSE};
use iterate::{Iterate, NEEDS_WIDE_FACTORS};
use normal::NormalEquations;
pub(crate) use ranging::cost_changes;
pub(crate) use vertex::approach_vertex;

use crate::model::{Point, Problem};
use crate::monitor::{Activity, Halt, Monitor, Phase, Pool, ProgressReport};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variant {
    PrimalDual,
    Affine,
    Projective,
}

impl Variant {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::PrimalDual => "the interior-point method",
            Self::Affine => "the affine-scaling method",
            Self::Projective => "the projective method",
        }
    }
}

/// Whether the predictor-corrector method may turn to factors in double-double, which its predicted cost leaves out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Widening {
    Allowed,
    /// It gives up instead, so that the choice of method can be made again.
    Deferred,
    /// It has given up for that. Another solve is allowed to.
    Needed,
}

/// A problem, analyzed for an interior method. It should be scaled, and no bounds may cross.
pub(crate) struct Interior {
    variant: Variant,
    form: StandardForm,
    /// What the affine and the projective method work on.
    embedding: Option<Embedding>,
    ordering: Ordering,
    /// Whether the point itself is the answer, and not only a way to a basis.
    is_final: bool,
    widening: Widening,
}

impl Interior {
    pub(crate) fn new(
        problem: &Problem<f64>,
        variant: Variant,
        monitor: &mut Monitor<'_>,
    ) -> Result<Self, Halt> {
        monitor.profile.begin(Activity::Interior);
        let form = StandardForm::new(problem);
        let embedding = (variant != Variant::PrimalDual).then(|| Embedding::new(&form));
        let matrix = embedding.as_ref().map_or(&form.matrix, |embedding| &embedding.matrix);
        let ordering = Ordering::new(matrix, monitor.interrupt())?;
        Ok(Self { variant, form, embedding, ordering, is_final: false, widening: Widening::Allowed })
    }

    pub(crate) fn variant(&self) -> Variant {
        self.variant
    }

    /// Makes it go on for as long as the point improves, where crossover would need no more.
    pub(crate) fn pursuing_the_limit(self) -> Self {
        Self { is_final: true, ..self }
    }

    /// Makes its first solve give up where it would need factors in double-double before it is nearly done. A large problem's
    /// goes on, since starting again might lose too much.
    pub(crate) fn deferring_wide_factors(self) -> Self {
        Self { widening: Widening::Deferred, ..self }
    }

    /// Whether its last solve has given up for that.
    pub(crate) fn awaits_wide_factors(&self) -> bool {
        self.widening == Widening::Needed
    }

    /// What a solve and its crossover are expected to cost, in the unit of the simplex's work.
    pub(crate) fn predicted_cost(&self) -> f64 {
        let factor = if self.awaits_wide_factors() { forecast::WIDE_COST_FACTOR } else { 1.0 };
        factor * forecast::cost(&self.form.matrix, &self.ordering)
    }

    /// Fails only on a limit or an interrupt.
    pub(crate) fn solve(
        &mut self,
        problem: &Problem<f64>,
        pool: &Pool,
        monitor: &mut Monitor<'_>,
    ) -> Result<End<Point>, Halt> {
        monitor.profile.begin(Activity::Interior);
        let widening = std::mem::replace(&mut self.widening, Widening::Allowed);
        self.ordering.improve(monitor.interrupt())?;
        let Self { variant, form, embedding, ordering, is_final, .. } = &*self;
        monitor.log(format_args!(
            "its factor has {} entries, with {} dense columns kept apart",
            ordering.entries(),
            ordering.dense.len()
        ));
        let matrix = embedding.as_ref().map_or(&form.matrix, |embedding| &embedding.matrix);
        let mut normal = NormalEquations::new(matrix, ordering, pool, monitor.interrupt());
        normal.halts_before_widening = widening == Widening::Deferred;
        let first_iteration = monitor.iterations();
        let mut watch = |&Iterate { x, y, objective, infeasibility }: &Iterate<'_>| {
            let objective = problem.objective_offset + problem.objective_factor * objective;
            monitor
                .report_iterate(ProgressReport { phase: Phase::Interior, objective, infeasibility }, &|| {
                    form.point(problem, x, y)
                });
            monitor.admit_iteration(true)
        };
        let end = match (embedding, variant) {
            (None, _) => primal_dual::solve(form, *is_final, &mut normal, &mut watch),
            (Some(embedding), Variant::Affine) => affine::solve(embedding, &mut normal, &mut watch),
            (Some(embedding), _) => projective::solve(embedding, &mut normal, &mut watch),
        };
        let iterations = monitor.iterations() - first_iteration;
        monitor.interior.iterations += iterations;
        let End { point, trouble } = match end {
            Err(Halt::Numerical(cause)) => End { point: None, trouble: Some(cause) },
            end => end?,
        };
        monitor.interior.converged = trouble.is_none();
        match trouble {
            None => monitor.log(format_args!("{} has converged in {iterations} iterations", variant.name())),
            Some(cause) => monitor.log(format_args!(
                "{} gave up after {iterations} iterations because {cause}",
                variant.name()
            )),
        }
        let point = point.map(|(x, y)| form.point(problem, &x, &y));
        if trouble == Some(NEEDS_WIDE_FACTORS) {
            self.widening = Widening::Needed;
        }
        Ok(End { point, trouble })
    }
}
