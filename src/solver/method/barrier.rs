//! A basis by way of a barrier (interior-point) method and crossover.
//!
//! A limit that stops these steps is not passed on: it stops the simplex that follows them too.

use std::borrow::Cow;
use std::sync::Arc;

use crate::basis::Scaling;
use crate::interior::{End, Interior, SEEMS_UNBOUNDED, TOO_LARGE_CAUSE, Variant, approach_vertex};
use crate::model::{BasisStatus, ElasticForm, Point, Problem};
use crate::monitor::{Activity, Halt, Monitor, Pool, PostsolveMap};
use crate::simplex::{Start, basis_from_point};
use crate::solver::context::SolveContext;

/// The pushes across a face may cost so many barrier solves. More than one, because a solve on the face may stall, and the
/// pushes then start again.
const PUSHES_PER_BARRIER: f64 = 2.0;
/// In scaled units, a violation of this size is more than the method's own error.
const CLEAR_VIOLATION: f64 = 1e-6;

/// A problem in f64, and the scaling that has been applied to it.
pub(in crate::solver) struct ScaledProblem<'a> {
    pub(super) problem: Cow<'a, Problem<f64>>,
    pub(super) scaling: &'a Scaling,
}

impl ScaledProblem<'_> {
    pub(super) fn postsolve_map(&self) -> PostsolveMap {
        let scaling = self.scaling.clone();
        PostsolveMap::new(|_, statuses| Some(statuses.to_vec()), move |point| scaling.undo_point(point))
    }
}

/// The symbolic analysis of a scaled problem, unless that finds it too large.
pub(super) fn analyze(
    problem: &Problem<f64>,
    variant: Variant,
    monitor: &mut Monitor<'_>,
) -> Option<Interior> {
    let interior = Interior::new(problem, variant, monitor);
    if let Err(Halt::Numerical(cause)) = interior {
        monitor.log(format_args!("{} gave up because {cause}", variant.name()));
    }
    monitor.profile.begin(Activity::Setup);
    interior.ok()
}

/// A point that is optimal or nearly so, if the method gets that far. Its iterates are shown in the units before scaling.
pub(super) fn find_point(
    mut interior: Interior,
    scaled: &ScaledProblem<'_>,
    context: &mut SolveContext<'_>,
) -> Option<Point> {
    let monitor = &mut context.monitor;
    monitor.push_postsolve_map(scaled.postsolve_map());
    let end = interior.solve(&scaled.problem, &context.pool, monitor);
    monitor.pop_postsolve_map();
    monitor.profile.begin(Activity::Setup);
    end.ok()?.point
}

/// The basis that a nearly optimal point leads to. The barrier method, which has this cost, takes over the way across each
/// optimal face whose pushes would cost much more.
pub(super) fn cross_over(
    problem: &Problem<f64>,
    mut point: Point,
    barrier_cost: f64,
    pool: &Arc<Pool>,
    monitor: &mut Monitor<'_>,
) -> Vec<BasisStatus> {
    point.sharpen(problem);
    let mut allowances = [PUSHES_PER_BARRIER * barrier_cost; 2];
    loop {
        let before = monitor.iterations();
        let crossed = basis_from_point(problem, &mut point, allowances, pool, monitor);
        let pivots = monitor.iterations() - before;
        monitor.interior.crossover_pivots += pivots;
        monitor.log(format_args!("crossover has made {pivots} pivots"));
        let face = match crossed {
            Ok(statuses) => return statuses,
            Err(face) => face,
        };
        monitor.log(format_args!("the optimal face is large: seeking a vertex with a random objective"));
        allowances[face as usize] = f64::INFINITY;
        // If it fails, the pushes go all the way.
        _ = approach_vertex(problem, &mut point, face, pool, monitor);
    }
}

/// A basis that is optimal but for rounding, or else one that shows why there is no optimum, if the method gets that far. A method that
/// has stopped short of wide factors is given back.
pub(in crate::solver) fn find_basis(
    interior: Box<Interior>,
    scaled: ScaledProblem<'_>,
    context: &mut SolveContext<'_>,
) -> Result<Option<Start>, Box<Interior>> {
    context.monitor.push_postsolve_map(scaled.postsolve_map());
    let start = find_start(interior, &scaled.problem, &context.pool, &mut context.monitor);
    context.monitor.pop_postsolve_map();
    context.monitor.profile.begin(Activity::Setup);
    start
}

/// The same, with the iterates shown in the problem's own units.
pub(super) fn find_start(
    mut interior: Box<Interior>,
    problem: &Problem<f64>,
    pool: &Arc<Pool>,
    monitor: &mut Monitor<'_>,
) -> Result<Option<Start>, Box<Interior>> {
    let (cost, is_primal_dual) = (interior.predicted_cost(), interior.variant() == Variant::PrimalDual);
    let end = interior.solve(problem, pool, monitor);
    if interior.awaits_wide_factors() {
        return Err(interior);
    }
    // Crossover needs the room.
    drop(interior);
    Ok(match end {
        Ok(End { point: Some(point), .. }) => {
            Some(Start::NearOptimum(cross_over(problem, point, cost, pool, monitor)))
        }
        Ok(End { trouble: Some(cause), .. }) if is_primal_dual && cause != TOO_LARGE_CAUSE => {
            minimize_violations(problem, cause == SEEMS_UNBOUNDED, pool, monitor).map(Start::LeastViolation)
        }
        _ => None,
    })
}

/// Iterates that run away or stall only hint that there is no optimum. The elastic form always has one, and its basis
/// decides. A feasible one is given only if a ray is expected: otherwise the simplex is better off where it was.
fn minimize_violations(
    problem: &Problem<f64>,
    expects_ray: bool,
    pool: &Arc<Pool>,
    monitor: &mut Monitor<'_>,
) -> Option<Vec<BasisStatus>> {
    monitor
        .log(format_args!("minimizing the violations of the rows, to see whether there is a feasible point"));
    let (elastic, form) = ElasticForm::new(problem);
    let (mut interior, for_points) = (analyze(&elastic, Variant::PrimalDual, monitor)?, form.clone());
    let cost = interior.predicted_cost();
    let strip =
        move |point: Point| Point { values: for_points.values(point.values), reduced_costs: Vec::new() };
    monitor.push_postsolve_map(PostsolveMap::new(|_, _| None, strip));
    let end = interior.solve(&elastic, pool, monitor);
    drop(interior);
    monitor.pop_postsolve_map();
    monitor.interior.converged = false;
    let End { point: Some(point), trouble } = end.ok()? else { return None };
    if !expects_ray && (trouble.is_some() || form.greatest_violation(&point) <= CLEAR_VIOLATION) {
        return None;
    }
    Some(form.basis(cross_over(&elastic, point, cost, pool, monitor)))
}
