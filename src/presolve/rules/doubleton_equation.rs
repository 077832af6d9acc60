//! An equation in two columns expresses one by the other. Once it has handed its bounds over, it is substituted.

use super::{moved_bounds, substitution};
use crate::presolve::outcome::{Outcome, Stop};
use crate::presolve::postsolve::{PartialSolution, Undo};
use crate::presolve::reduced::Reduced;

/// The shorter column goes, unless its coefficient is below this share of the other: that would magnify errors.
const LEAST_PIVOT_SHARE: f64 = 1e-2;

struct DoubletonEquation {
    row: usize,
    kept_coefficient: f64,
    bounds: moved_bounds::MovedBounds,
}

pub(super) fn apply(problem: &mut Reduced, row: usize) -> Outcome {
    let sides = problem.sides(row);
    if problem.matrix.row_length(row) != 2 || !sides.is_point() {
        return Ok(());
    }
    let mut pair = [(0, 0.0); 2];
    pair.iter_mut().zip(problem.matrix.row(row)).for_each(|(slot, entry)| *slot = entry);
    pair.sort_by_key(|&(column, _)| problem.matrix.column_length(column));
    if pair[0].1.abs() < LEAST_PIVOT_SHARE * pair[1].1.abs() && problem.matrix.column_length(pair[0].0) > 1 {
        pair.reverse();
    }
    let [(removed, pivot), (kept, kept_coefficient)] = pair;
    let bounds =
        moved_bounds::hand_over(problem, removed, kept, -kept_coefficient / pivot, sides.lower / pivot)
            .ok_or(Stop::Contradiction([row; 2]))?;
    problem.record(DoubletonEquation { row, kept_coefficient, bounds });
    substitution::substitute(problem, row, removed, pivot);
    Ok(())
}

impl Undo for DoubletonEquation {
    fn undo(&self, point: &mut PartialSolution<'_>) {
        let (logical, reduced_cost) = (point.logical(self.row), self.bounds.hand_back(point));
        point.rest_fixed(logical, point.reduced_costs[logical] + reduced_cost / self.kept_coefficient);
    }
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::DoubletonEquation);
}
