//! A basis by way of a barrier (interior-point) method and crossover.
//!
//! A limit that stops these steps is not passed on: it stops the simplex that follows them too.

use std::borrow::Cow;

use crate::basis::Scaling;
use crate::interior::{Interior, Variant};
use crate::model::{BasisStatus, Point, Problem};
use crate::monitor::{Activity, Halt, Monitor, PostsolveMap};
use crate::simplex::basis_from_point;
use crate::solver::context::SolveContext;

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
    interior: Interior,
    scaled: &ScaledProblem<'_>,
    context: &mut SolveContext<'_>,
) -> Option<Point> {
    let monitor = &mut context.monitor;
    monitor.push_postsolve_map(scaled.postsolve_map());
    let end = interior.solve(&scaled.problem, context.options.threads, monitor);
    monitor.pop_postsolve_map();
    monitor.profile.begin(Activity::Setup);
    end.ok()?.point
}

/// The basis that a nearly optimal point leads to.
pub(super) fn cross_over(
    problem: &Problem<f64>,
    mut point: Point,
    monitor: &mut Monitor<'_>,
) -> Vec<BasisStatus> {
    point.sharpen(problem);
    let before = monitor.iterations();
    let statuses = basis_from_point(problem, &point, monitor);
    let pivots = monitor.iterations() - before;
    monitor.interior.crossover_pivots += pivots;
    monitor.log(format_args!("crossover has made {pivots} pivots"));
    statuses
}

/// A basis that is optimal but for rounding, if the method gets that far.
pub(in crate::solver) fn find_basis(
    interior: Interior,
    scaled: ScaledProblem<'_>,
    context: &mut SolveContext<'_>,
) -> Option<Vec<BasisStatus>> {
    let point = find_point(interior, &scaled, context)?;
    Some(cross_over(&scaled.problem, point, &mut context.monitor))
}
