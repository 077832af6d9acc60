//! A basis by way of the first-order method and crossover.
//!
//! A limit that stops these steps is not passed on: it stops the simplex that follows them too.

use super::barrier::{ScaledProblem, cross_over};
use crate::first_order::{FirstOrder, FirstOrderEnd};
use crate::model::BasisStatus;
use crate::monitor::Activity;
use crate::solver::context::SolveContext;

/// A basis that is optimal or nearly so, if the method gets that far within so many iterations.
pub(in crate::solver) fn find_basis(
    most_iterations: u64,
    scaled: ScaledProblem<'_>,
    context: &mut SolveContext<'_>,
) -> Option<Vec<BasisStatus>> {
    let monitor = &mut context.monitor;
    let mut method = FirstOrder::new(&scaled.problem, monitor);
    monitor.push_postsolve_map(scaled.postsolve_map());
    let end = method.run(&scaled.problem, most_iterations, context.options.threads, monitor);
    monitor.pop_postsolve_map();
    monitor.profile.begin(Activity::Setup);
    drop(method);
    match end {
        Ok(FirstOrderEnd::Finished(Some(point))) => Some(cross_over(&scaled.problem, point, monitor)),
        _ => None,
    }
}
