//! A basis by way of the first-order method and crossover.
//!
//! A limit that stops these steps is not passed on: it stops the simplex that follows them too.

use super::barrier::{ScaledProblem, cross_over};
use crate::first_order::FirstOrder;
use crate::model::Point;
use crate::monitor::Activity;
use crate::simplex::Start;
use crate::solver::context::SolveContext;

/// A point that is optimal or nearly so, if the method passes a trial of so many iterations and gets that far.
pub(in crate::solver) fn find_point(
    trial: u64,
    scaled: ScaledProblem<'_>,
    context: &mut SolveContext<'_>,
) -> Option<Point> {
    let monitor = &mut context.monitor;
    let method = FirstOrder::new(&scaled.problem, monitor);
    monitor.push_postsolve_map(scaled.postsolve_map());
    let end = method.solve(&scaled.problem, trial, &context.pool, monitor);
    monitor.pop_postsolve_map();
    monitor.profile.begin(Activity::Setup);
    end.ok()?
}

/// The basis that such a point leads to. No barrier method helps on the optimal face: its factors would be too dear.
pub(in crate::solver) fn find_basis(
    point: Point,
    scaled: ScaledProblem<'_>,
    context: &mut SolveContext<'_>,
) -> Start {
    Start::NearOptimum(cross_over(&scaled.problem, point, f64::INFINITY, &context.pool, &mut context.monitor))
}
