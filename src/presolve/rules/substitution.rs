//! A column whose bounds follow from its rows is as good as free, and so basic. An equation then defines it, and
//! both go. For a column singleton, its cost decides at which side an inequality is such an equation.

use super::tight_row;
use crate::presolve::outcome::Outcome;
use crate::presolve::postsolve::{Entries, PartialSolution, Undo};
use crate::presolve::range::Range;
use crate::presolve::reduced::Reduced;

/// A pivot is at least this share of the largest entry in its row or in its column.
const LEAST_PIVOT_SHARE: f64 = 1e-2;
/// Each pass goes from the substitutions that add no entries to those that add so many. A row saved is worth some.
const FILL_LIMITS: [usize; 2] = [0, 16];
/// Fill-in is counted entry by entry only where it could be no more than this.
const LARGEST_COUNTED_FILL: usize = 300;

struct Substitution {
    row: usize,
    column: usize,
    row_entries: Entries,
    column_entries: Entries,
    pivot: f64,
    side: f64,
    cost: f64,
}

fn is_implied_free(problem: &Reduced, column: usize) -> bool {
    let (bounds, mut implied) = (problem.bounds[column], Range::ALL);
    bounds == Range::ALL
        || problem.matrix.column(column).any(|(row, coefficient)| {
            implied = implied.meet(problem.implied_by(row, column, coefficient));
            bounds.contains(implied)
        })
}

pub(super) fn apply_to_singleton(problem: &mut Reduced, column: usize) -> Outcome {
    let Some((row, pivot)) = problem.matrix.only_entry(column).filter(|_| is_implied_free(problem, column))
    else {
        return Ok(());
    };
    let (sides, dual) = (problem.sides(row), problem.cost[column] / pivot);
    let is_at_upper = dual < 0.0 || (dual == 0.0 && sides.lower.is_infinite());
    if sides != Range::ALL && tight_row::make_tight(problem, row, is_at_upper)? {
        substitute(problem, row, column, pivot);
    }
    Ok(())
}

pub(super) fn pass(problem: &mut Reduced) -> Outcome {
    let is_affordable = |row: usize, column: usize| {
        let (across, down) = (problem.matrix.row_length(row), problem.matrix.column_length(column));
        across.min(down) <= 2 || (across - 1) * (down - 1) <= LARGEST_COUNTED_FILL
    };
    let mut is_candidate = vec![false; problem.column_count()];
    for row in (0..problem.row_count()).filter(|&row| problem.sides(row).is_point()) {
        problem.matrix.row(row).for_each(|(column, _)| is_candidate[column] |= is_affordable(row, column));
    }
    let mut candidates: Vec<usize> = (0..problem.column_count())
        .filter(|&column| is_candidate[column] && is_implied_free(problem, column))
        .collect();
    candidates.sort_by_key(|&column| problem.matrix.column_length(column));
    for limit in FILL_LIMITS {
        for &column in &candidates {
            // Earlier substitutions may have taken away the bounds that implied this column's.
            if let Some((row, pivot)) = choose_pivot(problem, column)
                && adds_at_most(problem, row, column, limit)
                && is_implied_free(problem, column)
            {
                substitute(problem, row, column, pivot);
            }
        }
    }
    Ok(())
}

/// The shortest equation with a safe pivot.
fn choose_pivot(problem: &Reduced, column: usize) -> Option<(usize, f64)> {
    let matrix = &problem.matrix;
    let largest = matrix.column(column).fold(0.0, |most, (_, value)| value.abs().max(most));
    let is_safe = |row: usize, pivot: f64| {
        pivot.abs() >= LEAST_PIVOT_SHARE * largest
            || (matrix.row_length(row) <= LARGEST_COUNTED_FILL
                && matrix.row(row).all(|(_, value)| pivot.abs() >= LEAST_PIVOT_SHARE * value.abs()))
    };
    let equations =
        matrix.column(column).filter(|&(row, pivot)| problem.sides(row).is_point() && is_safe(row, pivot));
    equations.min_by_key(|&(row, _)| matrix.row_length(row))
}

/// Whether a substitution adds no more than `limit` entries to the matrix, net of those that it removes.
fn adds_at_most(problem: &Reduced, row: usize, column: usize, limit: usize) -> bool {
    let matrix = &problem.matrix;
    let (across, down) = (matrix.row_length(row), matrix.column_length(column));
    let (most, allowed) = ((across - 1) * (down - 1), across + down - 1 + limit);
    let others = || matrix.column(column).filter(|&(other_row, _)| other_row != row);
    let fill = others().flat_map(|(other_row, _)| {
        matrix.row(row).filter(move |&(other, _)| matrix.get(other_row, other) == 0.0)
    });
    most <= allowed || (most <= LARGEST_COUNTED_FILL && fill.take(allowed + 1).count() <= allowed)
}

/// Eliminates a column, whose bounds no longer matter, by an equation.
pub(super) fn substitute(problem: &mut Reduced, row: usize, column: usize, pivot: f64) {
    let (side, cost) = (problem.sides(row).lower, problem.cost[column]);
    let row_entries = problem.stack.save(problem.matrix.row(row).filter(|&(other, _)| other != column));
    let column_entries = problem.stack.save(problem.matrix.column(column).filter(|&(other, _)| other != row));
    problem.record(Substitution { row, column, row_entries, column_entries, pivot, side, cost });
    problem.price_out(row, cost / pivot);
    problem.delete_column(column, 0.0);
    problem.delete_row(row);
    for place in column_entries.places() {
        let (other, coefficient) = problem.stack.entry(place);
        problem.add_equation(other, -coefficient / pivot, row_entries, side);
    }
}

impl Undo for Substitution {
    fn undo(&self, point: &mut PartialSolution<'_>) {
        let logical = point.logical(self.row);
        point.values[self.column] = (self.side - point.activity(self.row_entries)) / self.pivot;
        point.values[logical] = self.side;
        point.move_rows(self.column_entries, self.side / self.pivot);
        point.make_basic(self.column);
        point.rest_fixed(logical, point.reduced_cost(self.cost, self.column_entries) / self.pivot);
    }
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::Substitution);
}
