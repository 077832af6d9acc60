//! `crossover=off`: the optimum at the end of the central path, which is strictly complementary.
//!
//! Presolve is left out, because its rules keep one optimum and not all of them.

use std::borrow::Cow;

use super::barrier::{self, ScaledProblem};
use crate::basis::Scaling;
use crate::certify::{Quality, measure};
use crate::interior::{Interior, Variant, project_on_face};
use crate::model::{
    Answer, BasicSolution, BasisStatus, Model, Partition, Point, Problem, ProblemStatus, Values,
};
use crate::monitor::{Activity, Halt};
use crate::number::Field;
use crate::solver::context::SolveContext;
use crate::solver::options::{Method, Options, Precision};
use crate::solver::outcome::Outcome;
use crate::verify::{ProofKind, Verified, allowances};

/// In `auto`, the point's objective must be this near the confirmed one, relative to that if it is not zero.
const AGREEMENT: f64 = 1e-9;
/// In any case its duality gap must be this small, relative to the objective if that exceeds one.
const CLOSED_GAP: f64 = 1e-10;

/// An interior optimum that has passed the check on the model.
pub(in crate::solver) struct Center {
    answer: Answer<Vec<f64>>,
    quality: Quality,
    partition: Partition,
    doubtful: usize,
}

/// What the search for an interior optimum has found.
pub(in crate::solver) enum Found {
    Final(Box<Outcome>),
    /// A solve from this basis must find the status. Where there is no center, the text says why.
    Unconfirmed {
        center: Result<Box<Center>, &'static str>,
        basis: Option<Vec<BasisStatus>>,
    },
}

/// The given basis is passed on where the interior-point method finds none.
pub(in crate::solver) fn find(context: &mut SolveContext<'_>, basis: Option<Vec<BasisStatus>>) -> Found {
    let variant = match (context.options.method, context.options.precision) {
        (Method::Simplex(_), _) => Err("the method is a simplex method"),
        (Method::FirstOrder, _) => Err("the first-order method does not find the center of the optimal face"),
        (Method::Auto, Precision::Auto | Precision::F64) => Ok(Variant::PrimalDual),
        (Method::Interior(variant), Precision::Auto | Precision::F64) => Ok(variant),
        _ => Err("an interior optimum has only the precisions f64 and auto"),
    };
    match variant {
        Ok(variant) => context.as_rung(f64::bits(()), |context| follow_central_path(variant, basis, context)),
        Err(cause) => Found::Unconfirmed { center: Err(cause), basis },
    }
}

/// The interior optimum if the vertex confirms it, and else the vertex.
pub(in crate::solver) fn confirm(center: Result<Box<Center>, &'static str>, mut vertex: Outcome) -> Outcome {
    let Ok(Verified { answer: Answer::Optimal { objective, .. }, proof, is_cut_off: false, .. }) =
        &vertex.answer
    else {
        return vertex;
    };
    let cause = match center {
        Ok(mut center) => {
            if center.take_objective(objective) {
                return center.into_outcome(vertex.basis, |answer, quality| Verified {
                    answer,
                    quality,
                    proof: *proof,
                    is_cut_off: false,
                });
            }
            "the interior point is not optimal to nine digits"
        }
        Err(cause) => cause,
    };
    vertex.warnings.push(format!("the optimum is a vertex in spite of crossover=off, because {cause}"));
    vertex
}

fn follow_central_path(
    variant: Variant,
    basis: Option<Vec<BasisStatus>>,
    context: &mut SolveContext<'_>,
) -> Found {
    let (model, options) = (context.model, context.options);
    let mut problem = Problem::<f64>::new((), model);
    if !problem.is_in_range() {
        return Found::Unconfirmed { center: Err("the model has a number beyond the range of f64"), basis };
    }
    let scaling = Scaling::new(&problem, options.scaling);
    scaling.apply(&mut problem);
    context.monitor.log(format_args!("using {}, without presolve", variant.name()));
    let scaled = ScaledProblem { problem: Cow::Borrowed(&problem), scaling: &scaling };
    let interior = barrier::analyze(&problem, variant, &mut context.monitor);
    let cost = interior.as_ref().map_or(f64::INFINITY, Interior::predicted_cost);
    let point =
        interior.and_then(|interior| barrier::find_point(interior.pursuing_the_limit(), &scaled, context));
    let Some(point) = point else {
        if let Err(halt) = context.monitor.check_limits() {
            return Found::Final(Box::new(Outcome::new(Err(halt), basis)));
        }
        // With a basis, the solve that follows does not try the method again.
        let basis = basis.or_else(|| Some(model.logical_basis()));
        return Found::Unconfirmed { center: Err("the interior-point method did not converge"), basis };
    };
    context.monitor.profile.begin(Activity::Refine);
    let mut sharp = point.clone();
    sharp.sharpen(&problem);
    match project_on_face(&problem, &mut sharp, &context.pool, context.monitor.interrupt()) {
        // The point is checked either way.
        Ok(()) | Err(Halt::Numerical(_)) => {}
        Err(halt) => return Found::Final(Box::new(Outcome::new(Err(halt), basis))),
    }
    match Center::new(model, options, (&problem, &scaling), &point, sharp) {
        Some(center) if options.precision == Precision::F64 => {
            let basis = context.settled(center.partition.statuses());
            let cutoff = options.objective_cutoff.as_ref();
            let verified =
                |answer, quality| Verified::at_face_value(answer, quality, ProofKind::None, model, cutoff);
            Found::Final(Box::new(center.into_outcome(Some(basis), verified)))
        }
        center => {
            let crossed = barrier::cross_over(&problem, point, cost, &context.pool, &mut context.monitor);
            let center =
                center.map(Box::new).ok_or("the interior point fails the check on the original model");
            Found::Unconfirmed { center, basis: Some(context.settled(crossed)) }
        }
    }
}

impl Center {
    fn new(
        model: &Model,
        options: &Options,
        (problem, scaling): (&Problem<f64>, &Scaling),
        point: &Point,
        sharp: Point,
    ) -> Option<Self> {
        // The objective and the dual's differ by this, which is zero if the equations hold.
        let terms = sharp.values.iter().zip(problem.cost.iter().zip(&sharp.reduced_costs));
        let (objective, gap) = terms.fold((0.0, 0.0), |(objective, gap), (value, (cost, reduced_cost))| {
            (objective + cost * value, gap + (cost - reduced_cost) * value)
        });
        let [objective, gap] = [objective, gap].map(|scaled| scaled * problem.objective_factor);
        let is_closed = gap.abs() <= CLOSED_GAP * (problem.objective_offset + objective).abs().max(1.0);
        let partition = Partition::new(problem, &sharp);
        let is_doubtful = |&variable: &usize| point.is_on_bound(problem, variable).is_none();
        let doubtful = (0..problem.variable_count()).filter(is_doubtful).count();
        let Point { values, mut reduced_costs } = scaling.undo_point(sharp);
        let solution = BasicSolution {
            values,
            multipliers: reduced_costs.split_off(problem.column_count()),
            ray: Vec::new(),
        };
        let answer = Answer::new((), model, &partition.statuses(), &ProblemStatus::Optimal, solution);
        let quality = measure((), model, &answer);
        (is_closed && quality.is_within(allowances::<f64>((), options.tolerances()))).then_some(Self {
            answer,
            quality,
            partition,
            doubtful,
        })
    }

    /// Takes the confirmed optimum for its own, if that agrees.
    fn take_objective(&mut self, objective: &Values) -> bool {
        let Answer::Optimal { objective: ours, .. } = &mut self.answer else { return false };
        if objective.iter().any(|optimum| !optimum.to_f64().is_normal() && !optimum.to_number().is_zero()) {
            return false;
        }
        let own = std::mem::replace(ours, objective.to_f64())[0];
        (own - ours[0]).abs() <= AGREEMENT * if ours[0] == 0.0 { 1.0 } else { ours[0].abs() }
    }

    fn into_outcome(
        self,
        basis: Option<Vec<BasisStatus>>,
        verified: impl FnOnce(Answer<Values>, Quality) -> Verified,
    ) -> Outcome {
        let Self { answer, quality, partition, doubtful } = self;
        let mut outcome = Outcome::new(Ok(verified(answer.into_values(), quality)), basis);
        if doubtful > 0 {
            outcome.warnings.push(format!(
                "the place of {doubtful} columns and rows in the optimal partition is in doubt"
            ));
        }
        Outcome { partition: Some(partition), ..outcome }
    }
}
