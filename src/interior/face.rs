//! From near the optimal face onto it, by two least-squares problems (Mehrotra and Ye 1993).

use super::cholesky::Ordering;
use super::normal::{NormalEquations, subtract_product, subtract_transposed_product};
use super::vectors::{add_multiple, norm};
use crate::model::{Point, Problem};
use crate::monitor::{Halt, Interrupt};

/// A variable gives way by its squared distance from its bounds, which counts as lying within these limits.
const DISTANCE_LIMITS: (f64, f64) = (1e-4, 1.0);
/// What is left of each residual.
const ACCURACY: f64 = 1e-6;

/// Makes the equations hold at a sharpened point of a scaled problem, with every variable that is on a bound left
/// there. The values, or the prices, stay as they are if any would cross a bound or zero.
pub(crate) fn project_on_face(
    problem: &Problem<f64>,
    point: &mut Point,
    threads: usize,
    interrupt: &Interrupt,
) -> Result<(), Halt> {
    let (Problem { matrix, lower, upper, .. }, variables) = (problem, 0..problem.variable_count());
    let distance = |values: &[f64], variable: usize| {
        (values[variable] - lower[variable]).min(upper[variable] - values[variable])
    };
    let loose: Vec<_> =
        variables.clone().filter(|&variable| distance(&point.values, variable) > 0.0).collect();
    let ordering = Ordering::new(matrix, interrupt)?;
    let mut normal = NormalEquations::new(matrix, &ordering, threads, interrupt);
    normal.weights.fill(0.0);
    for &variable in &loose {
        normal.weights[variable] =
            distance(&point.values, variable).clamp(DISTANCE_LIMITS.0, DISTANCE_LIMITS.1).powi(2);
    }
    normal.prepare()?;

    let (mut lack, mut values) = (vec![0.0; problem.row_count()], vec![0.0; variables.len()]);
    let mut change = lack.clone();
    subtract_product(matrix, &point.values, &mut lack);
    normal.solve(&mut values, &mut change, &lack, ACCURACY * norm(&lack))?;
    add_multiple(&mut values, 1.0, &point.values);
    if loose.iter().all(|&variable| distance(&values, variable) > 0.0) {
        point.values = values;
    }

    // The price of a logical without a cost is its row's dual.
    let logicals = problem.column_count()..variables.end;
    let duals: Vec<f64> = logicals.map(|logical| point.prices[logical] - problem.cost[logical]).collect();
    let mut prices = problem.cost.clone();
    subtract_transposed_product(matrix, &duals, &mut prices);
    let residual: Vec<f64> = loose.iter().map(|&variable| prices[variable]).collect();
    normal.solve(&mut prices.clone(), &mut change, &[], ACCURACY * norm(&residual))?;
    subtract_transposed_product(matrix, &change, &mut prices);
    loose.iter().for_each(|&variable| prices[variable] = 0.0);
    let keeps_sign = |variable: usize| {
        let (old, new) = (point.prices[variable], prices[variable]);
        new.is_finite() && (lower[variable] == upper[variable] || old * new >= 0.0)
    };
    if variables.into_iter().all(keeps_sign) {
        point.prices = prices;
    }
    Ok(())
}
