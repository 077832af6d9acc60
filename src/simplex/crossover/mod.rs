//! Crossover: from a point to a basis, by way of superbasic variables (Maros 2003, 11.3.1; Megiddo 1991).
//!
//! The variables between their bounds make as much of a basis as they can. Each that is left over is pushed to a
//! bound, or into the basis. Then each basic variable whose reduced cost was not zero has it pushed to zero, or leaves.
//! From a feasible point no push makes the objective worse, and from an optimal pair they end at an optimal basis.

mod allowance;
mod degenerate;
mod first_basis;
mod pivot_row;
mod reduced_costs;
mod values;

use std::sync::Arc;

use allowance::Stop;
use first_basis::{first_basis, improve_condition};
use reduced_costs::push_reduced_costs;
use values::push_values;

use super::state::SimplexState;
use crate::factor::Lu;
use crate::model::{BasisStatus, Face, Point, Problem};
use crate::monitor::{Activity, Halt, Monitor, Pool};

/// The statuses that the pushes get to, however they end; or else the face whose pushes would take more than their
/// allowance of work. The point keeps the pushes of its values if those are complete. The problem should be scaled.
pub(crate) fn basis_from_point(
    problem: &Problem<f64>,
    point: &mut Point,
    allowances: [f64; 2],
    pool: &Arc<Pool>,
    monitor: &mut Monitor<'_>,
) -> Result<Vec<BasisStatus>, Face> {
    monitor.profile.begin(Activity::Factor);
    let statuses = first_basis(problem, point, Lu::new(()).sharing(pool), monitor.interrupt());
    push_from(problem, &statuses, pool, monitor, |state, monitor| {
        improve_condition(state, &point.values, monitor.interrupt())?;
        push_values(state, point, allowances, monitor)?;
        push_reduced_costs(state, &point.reduced_costs, allowances, pool, monitor)
    })
}

/// An optimal basis, from one whose values are optimal and from optimal reduced costs that are not its own.
pub(crate) fn basis_from_reduced_costs(
    problem: &Problem<f64>,
    statuses: &[BasisStatus],
    reduced_costs: &[f64],
    pool: &Arc<Pool>,
    monitor: &mut Monitor<'_>,
) -> Vec<BasisStatus> {
    monitor.profile.begin(Activity::Factor);
    let pushed = push_from(problem, statuses, pool, monitor, |state, monitor| {
        state.factorize()?;
        push_reduced_costs(state, reduced_costs, [f64::INFINITY; 2], pool, monitor)
    });
    pushed.expect("the allowance is infinite")
}

fn push_from(
    problem: &Problem<f64>,
    statuses: &[BasisStatus],
    pool: &Arc<Pool>,
    monitor: &mut Monitor<'_>,
    push: impl FnOnce(&mut SimplexState<f64>, &mut Monitor<'_>) -> Result<(), Stop>,
) -> Result<Vec<BasisStatus>, Face> {
    let mut state = SimplexState::new(problem.clone(), statuses, Box::new(Lu::new(()).sharing(pool)));
    state.factorization.watch(monitor.interrupt());
    let pushed = push(&mut state, monitor);
    monitor.profile.begin(Activity::Setup);
    match pushed {
        Err(Stop::TooDear(face)) => return Err(face),
        Err(Stop::Halted(Halt::Numerical(cause))) => {
            monitor.log(format_args!("the way from the point to a basis ends early because {cause}"))
        }
        Ok(()) | Err(Stop::Halted(_)) => {}
    }
    Ok(state.header.statuses().to_vec())
}

#[cfg(test)]
#[test]
fn the_dual_of_a_basic_equation_is_pushed_until_a_column_takes_its_place() {
    use BasisStatus::{Basic, Lower, Upper};
    // Minimize x + 2y, where x + y = 1 and x <= 1. Every dual from 1 to 2 is optimal.
    let mut problem = Problem::with_capacity((), 1, 2, 2);
    for (cost, upper) in [(1.0, 1.0), (2.0, f64::INFINITY)] {
        problem.matrix.push(0, &1.0);
        problem.close_variable(cost, 0.0, upper);
    }
    problem.add_logical(0, 1.0, 1.0);
    for (dual, wanted) in [(1.5, [Basic, Lower, Lower]), (2.0, [Upper, Basic, Lower])] {
        let (pool, mut monitor) = (Arc::new(Pool::new(1)), Monitor::new(Default::default(), u64::MAX, None));
        let reduced_costs = [1.0 - dual, 2.0 - dual, dual];
        let statuses =
            basis_from_reduced_costs(&problem, &[Upper, Lower, Basic], &reduced_costs, &pool, &mut monitor);
        assert_eq!(statuses, wanted);
    }
}
