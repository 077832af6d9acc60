//! A column whose reduced cost has a known sign rests on a bound, and a row whose dual has one is tight.
//!
//! The sides of a row limit the sign of its dual. A column without an upper bound cannot have a negative reduced
//! cost, which limits the duals of its rows further; and likewise without a lower bound.

use super::{fixed_column, tight_row};
use crate::presolve::activity::ActivityBounds;
use crate::presolve::outcome::{NoOptimum, Outcome};
use crate::presolve::range::Range;
use crate::presolve::reduced::Reduced;

/// A reduced cost's sign is beyond doubt when it exceeds this share of the cost and of its terms.
const SURE_SHARE: f64 = 1e-9;

/// Longer columns rarely limit a dual, and cost the most to try.
const LONGEST_SOURCE: usize = 4;

/// The reduced costs that a variable with these bounds can have.
#[inline(always)]
fn allowed_prices(bounds: Range) -> Range {
    let reach = |bound: f64| if bound.is_finite() { f64::INFINITY } else { 0.0 };
    Range { lower: -reach(bounds.upper), upper: reach(bounds.lower) }
}

/// Goes by the signs of the duals alone, which settles every empty column.
pub(super) fn apply(problem: &mut Reduced, column: usize) -> Outcome {
    let cost = problem.cost[column];
    let (mut may_gain_up, mut may_gain_down) = (cost < 0.0, cost > 0.0);
    for (row, coefficient) in problem.matrix.column(column) {
        let sides = problem.sides(row);
        may_gain_up |= sides.end(coefficient < 0.0).is_finite();
        may_gain_down |= sides.end(coefficient > 0.0).is_finite();
        if may_gain_up && may_gain_down {
            return Ok(());
        }
    }
    let bounds = problem.bounds[column];
    if !may_gain_up && !may_gain_down {
        fixed_column::fix(problem, column, false);
    } else if may_gain_up != may_gain_down && bounds.end(may_gain_up).is_finite() {
        fixed_column::fix(problem, column, may_gain_up);
    } else if may_gain_up != may_gain_down && cost != 0.0 {
        problem.drop_objective(NoOptimum::Ray(column));
    }
    Ok(())
}

/// The range of `A' y` for a column.
#[inline]
fn dual_activity(problem: &Reduced, column: usize, duals: &[Range]) -> ActivityBounds {
    let mut activity = ActivityBounds::default();
    for (row, coefficient) in problem.matrix.column(column) {
        activity.add(duals[row].times(coefficient));
        if activity.implies_nothing() {
            break;
        }
    }
    activity
}

pub(super) fn pass(problem: &mut Reduced) -> Outcome {
    let (duals, is_source) = limit_duals(problem);
    for (column, is_source) in is_source.into_iter().enumerate() {
        if problem.is_alive(column)
            && let Some(upper) = dominating_bound(problem, column, &duals, is_source)
        {
            fixed_column::fix(problem, column, upper);
        }
    }
    for (row, dual) in duals.into_iter().enumerate() {
        if problem.is_alive(problem.logical(row))
            && (dual.lower > 0.0 || dual.upper < 0.0)
            && !tight_row::make_tight(problem, row, dual.upper < 0.0)?
        {
            break;
        }
    }
    Ok(())
}

/// The range of each dual, and whether each column is a *source*: one that has limited a dual.
fn limit_duals(problem: &Reduced) -> (Vec<Range>, Vec<bool>) {
    let mut duals: Vec<Range> =
        (0..problem.row_count()).map(|row| allowed_prices(problem.sides(row))).collect();
    let mut is_source = vec![false; problem.column_count()];
    for singletons in [true, false] {
        for (column, is_source) in is_source.iter_mut().enumerate() {
            let (reduced_costs, length) =
                (allowed_prices(problem.bounds[column]), problem.matrix.column_length(column));
            if reduced_costs == Range::ALL || (length == 1) != singletons || length > LONGEST_SOURCE {
                continue;
            }
            let (total, activity) = (
                Range::point(problem.cost[column]).minus(reduced_costs),
                dual_activity(problem, column, &duals),
            );
            if activity.implies_nothing() {
                continue;
            }
            for (row, coefficient) in problem.matrix.column(column) {
                let narrowed = duals[row].meet(activity.implied(total, coefficient, duals[row]));
                if narrowed != duals[row] && narrowed.lower <= narrowed.upper {
                    (duals[row], *is_source) = (narrowed, true);
                }
            }
        }
    }
    (duals, is_source)
}

/// Whether the finite bound that the column's reduced cost points at is the upper one, if there is such a bound. A
/// source must be dominated strictly, or its limit on the duals would not hold once it is gone.
#[inline]
fn dominating_bound(problem: &Reduced, column: usize, duals: &[Range], is_source: bool) -> Option<bool> {
    let terms = || problem.matrix.column(column).map(|(row, coefficient)| duals[row].times(coefficient));
    let mut product = Range::point(0.0);
    for term in terms() {
        product = Range { lower: product.lower + term.lower, upper: product.upper + term.upper };
        if product == Range::ALL {
            break;
        }
    }
    let cost = problem.cost[column];
    let reduced_costs = Range::point(cost).minus(product);
    [false, true].into_iter().find(|&upper| {
        let margin = if upper { -reduced_costs.upper } else { reduced_costs.lower };
        let size = || cost.abs() + terms().map(|term| term.end(!upper).abs()).sum::<f64>();
        margin >= 0.0
            && (!is_source || margin > SURE_SHARE * size())
            && problem.bounds[column].end(upper).is_finite()
    })
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::DominatedColumn);
}
