//! From near the optimal face onto it, by two least-squares problems (Mehrotra and Ye 1993).

use super::cholesky::Ordering;
use super::normal::NormalEquations;
use super::products::{subtract_product, subtract_transposed_product};
use super::vectors::norm;
use crate::model::{Point, Problem};
use crate::monitor::{Halt, Interrupt, Pool};

/// A variable gives way by its squared distance from its bounds, which counts as lying within these limits.
const DISTANCE_LIMITS: (f64, f64) = (1e-3, 1.0);
/// One on a bound gets this weight, and so takes up the rounding errors of rows that depend on each other.
const BOUND_WEIGHT: f64 = 1e-12;
/// Each round leaves what those variables have taken, and then stay without.
const ROUNDS: usize = 3;

/// Makes the equations hold at a sharpened point of a scaled problem, with every variable that is on a bound left
/// there. A step that would not help is not taken.
pub(crate) fn project_on_face(
    problem: &Problem<f64>,
    point: &mut Point,
    pool: &Pool,
    interrupt: &Interrupt,
) -> Result<(), Halt> {
    let (Problem { matrix, lower, upper, .. }, variables) = (problem, 0..problem.variable_count());
    let distance = |values: &[f64], variable: usize| {
        (values[variable] - lower[variable]).min(upper[variable] - values[variable])
    };
    let loose: Vec<_> =
        variables.clone().filter(|&variable| distance(&point.values, variable) > 0.0).collect();
    let ordering = Ordering::new(matrix, interrupt)?;
    let mut normal = NormalEquations::new(matrix, &ordering, pool, interrupt);
    normal.weights.fill(BOUND_WEIGHT);
    for &variable in &loose {
        normal.weights[variable] =
            distance(&point.values, variable).clamp(DISTANCE_LIMITS.0, DISTANCE_LIMITS.1).powi(2);
    }
    normal.turn_to_factors()?;

    let lack_at = |values: &[f64]| {
        let mut lack = vec![0.0; problem.row_count()];
        subtract_product(matrix, values, &mut lack);
        lack
    };
    let (mut step, mut change) = (vec![0.0; variables.len()], vec![0.0; problem.row_count()]);
    for _ in 0..ROUNDS {
        let (lack, mut values) = (lack_at(&point.values), point.values.clone());
        step.fill(0.0);
        normal.solve(&mut step, &mut change, &lack, f64::INFINITY)?;
        for &variable in &loose {
            values[variable] = (values[variable] + step[variable]).max(lower[variable]).min(upper[variable]);
        }
        if norm(&lack_at(&values)) < norm(&lack) {
            point.values = values;
        }
    }

    // The reduced cost of a logical without a cost is its row's dual.
    let logicals = problem.column_count()..variables.end;
    let duals: Vec<f64> =
        logicals.map(|logical| point.reduced_costs[logical] - problem.cost[logical]).collect();
    let mut reduced_costs = problem.cost.clone();
    subtract_transposed_product(matrix, &duals, &mut reduced_costs);
    for _ in 0..ROUNDS {
        step.fill(0.0);
        loose.iter().for_each(|&variable| step[variable] = reduced_costs[variable]);
        normal.solve(&mut step, &mut change, &[], f64::INFINITY)?;
        subtract_transposed_product(matrix, &change, &mut reduced_costs);
    }
    loose.iter().for_each(|&variable| reduced_costs[variable] = 0.0);
    let keeps_sign = |variable: usize| {
        let (old, new) = (point.reduced_costs[variable], reduced_costs[variable]);
        new.is_finite() && (lower[variable] == upper[variable] || old * new >= 0.0)
    };
    if variables.into_iter().all(keeps_sign) {
        point.reduced_costs = reduced_costs;
    }
    Ok(())
}
