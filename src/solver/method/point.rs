//! Starting from a point that no method has found: a user's values, or the duals of postsolve.

use super::barrier::ScaledProblem;
use crate::basis::Scaling;
use crate::model::{BasisStatus, Point, Problem};
use crate::simplex::{basis_from_point, basis_from_reduced_costs};
use crate::solver::context::SolveContext;

/// A value or an activity this near a bound, relative to its terms, was meant to be on it.
const ROUNDING: f64 = 1e-9;

/// The basis that crossover finds from a value for each column, unless the model is beyond the range of f64.
pub(in crate::solver) fn cross_over(
    columns: &[f64],
    context: &mut SolveContext<'_>,
) -> Option<Vec<BasisStatus>> {
    let mut problem = Problem::<f64>::new((), context.model);
    if !problem.is_in_range() {
        return None;
    }
    let first_logical = columns.len();
    let mut values = vec![0.0; problem.variable_count()];
    let mut sizes = values.clone();
    for variable in 0..values.len() {
        let (lower, upper) = (problem.lower[variable], problem.upper[variable]);
        let value = columns.get(variable).map_or(values[variable], |value| value.max(lower).min(upper));
        let is_near = |bound: &f64| (value - bound).abs() <= ROUNDING * sizes[variable].max(value.abs());
        values[variable] = [lower, upper].into_iter().find(is_near).unwrap_or(value);
        for (row, entry) in problem.matrix.line(variable).iter().filter(|_| variable < first_logical) {
            values[first_logical + row] += entry * values[variable];
            sizes[first_logical + row] += (entry * values[variable]).abs();
        }
    }
    let scaling = Scaling::new(&problem, context.options.scaling);
    scaling.apply(&mut problem);
    values.iter_mut().enumerate().for_each(|(variable, value)| scaling.apply_to_bound(variable, value));
    let mut point = Point { values, reduced_costs: Vec::new() };
    let statuses =
        basis_from_point(&problem, &mut point, [f64::INFINITY; 2], &context.pool, &mut context.monitor)
            .ok()?;
    Some(context.settled(statuses))
}

/// The basis that crossover finds from one with optimal values, and from optimal reduced costs in the units before scaling.
pub(super) fn push_duals(
    scaled: &ScaledProblem<'_>,
    statuses: &[BasisStatus],
    mut reduced_costs: Vec<f64>,
    context: &mut SolveContext<'_>,
) -> Vec<BasisStatus> {
    reduced_costs
        .iter_mut()
        .enumerate()
        .for_each(|(variable, cost)| scaled.scaling.apply_to_cost(variable, cost));
    basis_from_reduced_costs(&scaled.problem, statuses, &reduced_costs, &context.pool, &mut context.monitor)
}
