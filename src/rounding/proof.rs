//! When a bound proves a point optimal.

use rug::Rational;

use super::Rounding;
use super::completion::Completer;
use crate::model::{Model, Sense, Status};
use crate::number::Number;

/// A gap that this share of the objective would close is worth an exact solve.
const NEARLY_CLOSED: f64 = 1e-6;

/// Where the gap of a rounding looks closed, has exact solves at its point and of the relaxation decide that.
pub(super) fn is_proven_optimal(
    model: &Model,
    rounding: &Rounding,
    point: &[f64],
    completer: &mut Completer<'_>,
) -> Result<bool, Status> {
    let Some((objective, bound)) = rounding.objective().zip(rounding.bound()) else { return Ok(false) };
    let allowance = NEARLY_CLOSED * objective.to_f64().abs().max(1.0);
    let hoped = Number::from_f64(bound.to_f64() + model.sense.sign() * allowance);
    if !hoped.is_ok_and(|hoped| leaves_no_room(model, &objective.to_number(), &hoped)) {
        return Ok(false);
    }
    completer.make_exact();
    let at_point = completer.solve_at(point)?;
    let relaxed = completer.solve_relaxation(rounding.relaxation.basis())?;
    let both = at_point.objective().zip(relaxed.objective());
    Ok(both
        .is_some_and(|(objective, bound)| leaves_no_room(model, &objective.to_number(), &bound.to_number())))
}

/// The greatest number that divides the difference of the objectives of any two integer points. It is zero if a
/// continuous column can change the objective.
fn objective_step(model: &Model) -> Rational {
    let mut step = Rational::new();
    for column in model.columns.iter() {
        if column.cost.is_zero() || column.bounds.lower == column.bounds.upper {
            continue;
        }
        if !column.integer {
            return Rational::new();
        }
        let ((numerator, denominator), cost) = (step.into_numer_denom(), column.cost.to_rational());
        step = Rational::from((numerator.gcd(cost.numer()), denominator.lcm(cost.denom())));
    }
    step
}

/// Whether no integer point can have an objective better than this one's and no better than the bound.
fn leaves_no_room(model: &Model, objective: &Number, bound: &Number) -> bool {
    if !objective.is_finite() || !bound.is_finite() {
        return false;
    }
    let excess = objective.to_rational() - bound.to_rational();
    let gap = if model.sense == Sense::Maximize { -excess } else { excess };
    gap <= 0 || gap < objective_step(model)
}
