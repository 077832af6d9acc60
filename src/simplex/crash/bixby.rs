//! A nearly triangular basis of the widest and cheapest columns (Bixby 1992; Maros 2003, 9.8.3).

use std::cmp::Reverse;

use super::measures::{largest_entry, width};
use crate::model::{BasisStatus, Problem};

/// A column enters in a row that no basic column touches if its entry there is this share of its largest.
const CLEAR_PIVOT_SHARE: f64 = 0.99;
/// Otherwise it enters only if its entries in the pivot rows are at most this share of their pivots.
const NEGLIGIBLE_SHARE: f64 = 0.01;
/// Costs only break ties: the largest counts as this much of a bound.
const COST_WEIGHT: f64 = 1e-3;

pub(super) fn basis(problem: &Problem<f64>) -> Vec<BasisStatus> {
    let columns = problem.column_count();
    let largest_cost = problem.cost.iter().fold(f64::MIN_POSITIVE, |largest, cost| cost.abs().max(largest));
    let penalty = |column: usize| {
        let finite = |bound: f64| if bound.is_finite() { bound } else { 0.0 };
        finite(problem.lower[column]) - finite(problem.upper[column])
            + COST_WEIGHT * problem.cost[column] / largest_cost
    };
    let mut order: Vec<usize> = (0..columns).filter(|&column| width(problem, column) > 0).collect();
    let class = |column: usize| Reverse(width(problem, column));
    order.sort_by(|&left, &right| {
        class(left).cmp(&class(right)).then(penalty(left).total_cmp(&penalty(right)))
    });

    // The logicals of inequalities stay, and count as infinite pivots.
    let mut is_covered: Vec<bool> =
        (0..problem.row_count()).map(|row| width(problem, columns + row) > 0).collect();
    let (mut is_touched, mut pivots) = (is_covered.clone(), vec![f64::INFINITY; is_covered.len()]);
    let mut statuses = problem.logical_basis();
    for column in order {
        let sizes = problem.matrix.line(column).iter().map(|(row, value)| (row, value.abs()));
        let largest_outside = |excluded: &[bool]| {
            sizes.clone().filter(|&(row, _)| !excluded[row]).max_by(|left, right| left.1.total_cmp(&right.1))
        };
        let clear = largest_outside(&is_touched)
            .filter(|&(_, size)| size >= CLEAR_PIVOT_SHARE * largest_entry(problem, column));
        let is_nearly_triangular = || sizes.clone().all(|(row, size)| size <= NEGLIGIBLE_SHARE * pivots[row]);
        let Some((row, size)) =
            clear.or_else(|| largest_outside(&is_covered).filter(|_| is_nearly_triangular()))
        else {
            continue;
        };
        (statuses[column], statuses[columns + row]) = (BasisStatus::Basic, BasisStatus::Lower);
        (is_covered[row], pivots[row]) = (true, size);
        sizes.for_each(|(row, _)| is_touched[row] = true);
    }
    statuses
}
