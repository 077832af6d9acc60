//! How the primal method bends the bounds of basic variables: perturbation and shifts. Neither moves a value.

use crate::model::BasisStatus;
use crate::number::Scalar;
use crate::simplex::perturbation::Perturbation;
use crate::simplex::tableau::Tableau;

/// In phase 2, a violation of up to so many tolerances is put down to rounding. A larger one means phase 1 again.
const DRIFT_TOLERANCES: f64 = 1000.0;

/// Copies a basic variable's bounds to the working ones.
fn publish<T: Scalar>(tableau: &mut Tableau<T>, position: usize) {
    let (variable, basic) = (tableau.partition.basic()[position] as usize, &tableau.basics[position]);
    tableau.lower[variable].set(&basic.lower);
    tableau.upper[variable].set(&basic.upper);
}

/// Moves a basic variable's bounds apart by random amounts. A fixed one is left: it leaves only once.
pub(super) fn widen<T: Scalar>(
    tableau: &mut Tableau<T>,
    position: usize,
    perturbation: &mut Perturbation<T>,
) {
    let basic = &mut tableau.basics[position];
    if basic.lower == basic.upper {
        return;
    }
    for (bound, outward) in [(&mut basic.lower, -1.0), (&mut basic.upper, 1.0)] {
        if bound.is_finite() {
            bound.increase(perturbation.draw(outward * (1.0 + bound.magnitude())));
        }
    }
    publish(tableau, position);
}

/// Widens the bounds of a variable that has just entered, unless they are bent already.
#[inline]
pub(super) fn widen_once<T: Scalar>(
    tableau: &mut Tableau<T>,
    position: usize,
    perturbation: &mut Perturbation<T>,
) {
    let (variable, basic) = (tableau.partition.basic()[position] as usize, &tableau.basics[position]);
    if basic.lower == tableau.problem.lower[variable] && basic.upper == tableau.problem.upper[variable] {
        widen(tableau, position, perturbation);
    }
}

/// Moves one bound to the value; and the other too if the variable is fixed, so that it stays so.
fn shift_to_value<T: Scalar>(tableau: &mut Tableau<T>, position: usize, side: BasisStatus) {
    let basic = &mut tableau.basics[position];
    let fixed = basic.lower == basic.upper;
    if fixed || side == BasisStatus::Lower {
        basic.lower.set(&basic.value);
    }
    if fixed || side == BasisStatus::Upper {
        basic.upper.set(&basic.value);
    }
    publish(tableau, position);
}

/// Takes the step to the exchange at `position`. Harris's test may pick a variable that is slightly beyond its bound,
/// and the step would then go backwards. One that is shorter than `least` is made that long, and the bound shifted.
#[inline]
pub(super) fn advance<T: Scalar>(
    tableau: &mut Tableau<T>,
    position: usize,
    side: BasisStatus,
    direction: f64,
    least: f64,
    step: &mut T,
) {
    let is_short = step.to_f64() * direction < least;
    if is_short {
        step.set_f64(least * direction);
    }
    tableau.advance_values(step);
    if is_short {
        shift_to_value(tableau, position, side);
    }
}

/// The way off the bound that a basic variable is on: 1 or -1. It is 0 for one that is on neither, or on both.
pub(super) fn inward<T: Scalar>(tableau: &Tableau<T>, position: usize) -> f64 {
    let basic = &tableau.basics[position];
    let is_on = |bound: &T| {
        (basic.value.to_f64() - bound.to_f64()).abs() <= tableau.tolerance()
            && (tableau.tolerance() > 0.0 || basic.value == *bound)
    };
    f64::from(i8::from(is_on(&basic.lower)) - i8::from(is_on(&basic.upper)))
}

/// Widens the bounds of the basic variables that are on one.
pub(super) fn widen_degenerate<T: Scalar>(tableau: &mut Tableau<T>, perturbation: &mut Perturbation<T>) {
    for position in 0..tableau.basics.len() {
        if inward(tableau, position) != 0.0 {
            widen(tableau, position, perturbation);
        }
    }
}

/// Shifts the bounds that freshly computed values violate slightly.
pub(super) fn absorb_drift<T: Scalar>(tableau: &mut Tableau<T>, perturbation: &mut Perturbation<T>) {
    let tolerance = tableau.tolerance();
    for position in 0..tableau.basics.len() {
        let violation = tableau.basics[position].violation(&mut tableau.scratch);
        if violation.abs() > tolerance && violation.abs() < DRIFT_TOLERANCES * tolerance {
            shift_to_value(
                tableau,
                position,
                if violation > 0.0 { BasisStatus::Upper } else { BasisStatus::Lower },
            );
            widen(tableau, position, perturbation);
        }
    }
}
