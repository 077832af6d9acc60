//! How far a cost can change while an interior optimum stays optimal: an estimate (Karamalis 1993, 4.3).
//!
//! The duals follow the cost along one line, that of least squares weighted by the squared values. The optimum stands
//! for as long as the reduced costs on that line keep their signs. Other duals may last longer, so the true range can
//! only be wider. Every doubt is settled towards the narrower one.

use super::cholesky::Ordering;
use super::normal::NormalEquations;
use super::products::subtract_transposed_product;
use crate::model::{Point, Problem};
use crate::monitor::{Halt, Interrupt, Pool};

/// A variable off its bounds weighs one. On the central path, a value on its bound is inverse to its reduced cost: one with
/// the typical reduced cost weighs this, and none goes beyond the limits that the factors can resolve.
const TYPICAL_WEIGHT: f64 = 1e-10;
const WEIGHT_LIMITS: (f64, f64) = (1e-13, 1e-7);
const FIXED_WEIGHT: f64 = 1e-30;
/// The most solves for one cost. Each after the first removes what those weights have left where it must be zero.
const MAX_SOLVES: usize = 6;
/// Rates of change below this are rounding error, and one that must be zero has to get below this share of it.
const NOISE: f64 = 1e-10;
const ZERO_SHARE: f64 = 0.01;
/// A reduced cost is taken as nearer zero by this share, and by so many times the largest one that should be zero.
const PRICE_MARGIN: f64 = 1e-6;
const RESIDUE_MARGIN: f64 = 100.0;

/// The least and the greatest change of each of these columns' costs, at an optimum of a scaled problem.
pub(crate) fn cost_changes(
    problem: &Problem<f64>,
    point: &Point,
    columns: &[usize],
    pool: &Pool,
    interrupt: &Interrupt,
) -> Result<Vec<[f64; 2]>, Halt> {
    let (mut loose, mut priced, mut residue) = (Vec::new(), Vec::new(), 0.0);
    for (variable, &reduced_cost) in point.reduced_costs.iter().enumerate() {
        let bound = if reduced_cost > 0.0 { problem.lower[variable] } else { problem.upper[variable] };
        match point.is_on_bound(problem, variable) {
            _ if problem.lower[variable] == problem.upper[variable] => {}
            Some(true) if (point.values[variable] - bound).abs() < reduced_cost.abs() => {
                priced.push(variable)
            }
            Some(false) => {
                residue = reduced_cost.abs().max(residue);
                loose.push(variable);
            }
            _ => loose.push(variable),
        }
    }
    let ordering = Ordering::new(&problem.matrix, interrupt)?;
    let mut normal = NormalEquations::new(&problem.matrix, &ordering, pool, interrupt);
    let logarithms: f64 = priced.iter().map(|&variable| point.reduced_costs[variable].abs().ln()).sum();
    let typical = (logarithms / priced.len() as f64).exp();
    normal.weights.fill(FIXED_WEIGHT);
    loose.iter().for_each(|&variable| normal.weights[variable] = 1.0);
    for &variable in &priced {
        let weight = TYPICAL_WEIGHT * (typical / point.reduced_costs[variable]).powi(2);
        normal.weights[variable] = weight.clamp(WEIGHT_LIMITS.0, WEIGHT_LIMITS.1);
    }
    normal.turn_to_factors()?;

    // Widens a range to that of the line on which the reduced costs change at these rates, if they keep the loose ones.
    let widen = |range: &mut [f64; 2], rates: &[f64]| {
        if !loose.iter().all(|&variable| rates[variable].abs() <= ZERO_SHARE * NOISE) {
            return false;
        }
        let mut reach = [f64::INFINITY; 2];
        for &variable in priced.iter().filter(|&&variable| rates[variable].abs() > NOISE) {
            let (reduced_cost, rate) = (point.reduced_costs[variable], rates[variable]);
            let room = reduced_cost.abs() * (1.0 - PRICE_MARGIN) - RESIDUE_MARGIN * residue;
            let end = &mut reach[usize::from(reduced_cost * rate < 0.0)];
            *end = end.min(room / (rate.abs() + NOISE));
        }
        *range = [range[0].min(-reach[0]), range[1].max(reach[1])];
        true
    };
    let (mut gradient, mut duals) = (vec![0.0; problem.variable_count()], vec![0.0; problem.row_count()]);
    let mut range_of = |column: usize| {
        let (mut range, mut rates) = ([0.0; 2], vec![0.0; gradient.len()]);
        rates[column] = 1.0;
        // The duals may also stay as they are, if the column is on a bound.
        widen(&mut range, &rates);
        gradient.copy_from_slice(&rates);
        for _ in 0..MAX_SOLVES {
            normal.solve(&mut gradient, &mut duals, &[], f64::INFINITY)?;
            subtract_transposed_product(&problem.matrix, &duals, &mut rates);
            if !rates.iter().all(|rate| rate.is_finite()) || widen(&mut range, &rates) {
                break;
            }
            gradient.fill(0.0);
            loose.iter().for_each(|&variable| gradient[variable] = rates[variable]);
        }
        Ok(range)
    };
    columns.iter().map(|&column| range_of(column)).collect()
}
