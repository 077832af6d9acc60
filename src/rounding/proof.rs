//! When a bound proves a point optimal.

use rug::Rational;

use crate::model::{Model, Sense};
use crate::number::Number;

/// The greatest number that divides the difference of the objectives of any two integer points. It is zero if a
/// continuous column can change the objective.
fn objective_step(model: &Model) -> Rational {
    let mut step = Rational::new();
    for column in &model.columns {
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
pub(super) fn leaves_no_room(model: &Model, objective: &Number, bound: &Number) -> bool {
    if !objective.is_finite() || !bound.is_finite() {
        return false;
    }
    let excess = objective.to_rational() - bound.to_rational();
    let gap = if model.sense == Sense::Maximize { -excess } else { excess };
    gap <= 0 || gap < objective_step(model)
}
