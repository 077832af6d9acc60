//! How the primal method perturbs the bounds of basic variables: perturbation and shifts. Neither moves a value.

use crate::model::BasisStatus;
use crate::number::Scalar;
use crate::simplex::perturbation::Perturbation;
use crate::simplex::state::SimplexState;

/// In phase 2, a violation of up to so many tolerances is put down to rounding. A larger one means phase 1 again.
const DRIFT_TOLERANCES: f64 = 1000.0;

/// Copies a basic variable's bounds to the working ones.
fn publish<T: Scalar>(state: &mut SimplexState<T>, position: usize) {
    let (variable, basic) = (state.header.basic()[position] as usize, &state.basics[position]);
    state.lower[variable].set(&basic.lower);
    state.upper[variable].set(&basic.upper);
}

/// Moves a basic variable's bounds apart by random amounts. A fixed one is left: it leaves only once.
pub(super) fn widen<T: Scalar>(
    state: &mut SimplexState<T>,
    position: usize,
    perturbation: &mut Perturbation<T>,
) {
    let basic = &mut state.basics[position];
    if basic.lower == basic.upper {
        return;
    }
    for (bound, outward) in [(&mut basic.lower, -1.0), (&mut basic.upper, 1.0)] {
        if bound.is_finite() {
            bound.increase(perturbation.draw(outward * (1.0 + bound.magnitude())));
        }
    }
    publish(state, position);
}

/// Widens the bounds of a variable that has just entered, unless they are perturbed already.
#[inline]
pub(super) fn widen_once<T: Scalar>(
    state: &mut SimplexState<T>,
    position: usize,
    perturbation: &mut Perturbation<T>,
) {
    let (variable, basic) = (state.header.basic()[position] as usize, &state.basics[position]);
    if basic.lower == state.problem.lower[variable] && basic.upper == state.problem.upper[variable] {
        widen(state, position, perturbation);
    }
}

/// Moves one bound to the value; and the other too if the variable is fixed, so that it stays so.
fn shift_to_value<T: Scalar>(state: &mut SimplexState<T>, position: usize, side: BasisStatus) {
    let basic = &mut state.basics[position];
    let fixed = basic.lower == basic.upper;
    if fixed || side == BasisStatus::Lower {
        basic.lower.set(&basic.value);
    }
    if fixed || side == BasisStatus::Upper {
        basic.upper.set(&basic.value);
    }
    publish(state, position);
}

/// Takes the step to the exchange at `position`. Harris's test may pick a variable that is slightly beyond its bound,
/// and the step would then go backwards. One that is shorter than `least` is made that long, and the bound shifted.
#[inline]
pub(super) fn advance<T: Scalar>(
    state: &mut SimplexState<T>,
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
    state.advance_values(step);
    if is_short {
        shift_to_value(state, position, side);
    }
}

/// The way off the bound that a basic variable is on: 1 or -1. It is 0 for one that is on neither, or on both.
pub(super) fn inward<T: Scalar>(state: &SimplexState<T>, position: usize) -> f64 {
    let basic = &state.basics[position];
    let is_on = |bound: &T| {
        (basic.value.to_f64() - bound.to_f64()).abs() <= state.tolerance()
            && (state.tolerance() > 0.0 || basic.value == *bound)
    };
    f64::from(i8::from(is_on(&basic.lower)) - i8::from(is_on(&basic.upper)))
}

/// Widens the bounds of the basic variables that are on one.
pub(super) fn widen_degenerate<T: Scalar>(state: &mut SimplexState<T>, perturbation: &mut Perturbation<T>) {
    for position in 0..state.basics.len() {
        if inward(state, position) != 0.0 {
            widen(state, position, perturbation);
        }
    }
}

/// Shifts the bounds that freshly computed values violate slightly.
pub(super) fn absorb_drift<T: Scalar>(state: &mut SimplexState<T>, perturbation: &mut Perturbation<T>) {
    let tolerance = state.tolerance();
    for position in 0..state.basics.len() {
        let violation = state.basics[position].violation(&mut state.scratch);
        if violation.abs() > tolerance && violation.abs() < DRIFT_TOLERANCES * tolerance {
            shift_to_value(
                state,
                position,
                if violation > 0.0 { BasisStatus::Upper } else { BasisStatus::Lower },
            );
            widen(state, position, perturbation);
        }
    }
}
