//! A basis by way of an interior-point method.

use crate::basis::Scaling;
use crate::interior::{End, Interior, Variant};
use crate::model::{BasisStatus, Point, Problem};
use crate::monitor::{Activity, Halt, Monitor, PostsolveMap};
use crate::simplex::basis_from_point;

/// The analysis of a scaled problem, unless that finds it too large.
pub(super) fn analyze(
    problem: &Problem<f64>,
    variant: Variant,
    monitor: &mut Monitor<'_>,
) -> Result<Option<Interior>, Halt> {
    match Interior::new(problem, variant, monitor) {
        Err(Halt::Numerical(cause)) => {
            monitor.log(format_args!("{} gave up because {cause}", variant.name()));
            Ok(None)
        }
        interior => interior.map(Some),
    }
}

/// Runs the method, with its iterates shown in the units before scaling.
pub(super) fn run(
    interior: Interior,
    (problem, scaling): (&Problem<f64>, &Scaling),
    threads: usize,
    monitor: &mut Monitor<'_>,
) -> Result<End<Point>, Halt> {
    let scaling = scaling.clone();
    let postsolve_map =
        PostsolveMap::new(|_, statuses| Some(statuses.to_vec()), move |point| scaling.undo_point(point));
    monitor.by_way_of(postsolve_map, |monitor| interior.solve(problem, threads, monitor))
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

/// A basis of a scaled problem that is optimal but for rounding, if the method gets that far. Whatever limit has
/// stopped it will stop the simplex too.
pub(super) fn basis_from_interior(
    problem: &Problem<f64>,
    scaling: &Scaling,
    variant: Variant,
    threads: usize,
    monitor: &mut Monitor<'_>,
) -> Option<Vec<BasisStatus>> {
    let interior = analyze(problem, variant, monitor).ok().flatten();
    let end = interior.and_then(|interior| run(interior, (problem, scaling), threads, monitor).ok());
    monitor.profile.begin(Activity::Setup);
    Some(cross_over(problem, end?.point?, monitor))
}
