//! Numbers that carry their errors, and when their signs are sure.

use crate::model::Model;
use crate::number::{Number, Scalar, power_of_two};

/// A sign is sure when the value is so many times its estimated error.
pub(super) const SIGN_MARGIN: f64 = 4096.0;
/// Errors are doubles, and may have underflowed below this.
const LEAST_ERROR: f64 = 1e-250;

/// A wide number with its error, in units of the wide type's last place at one. For a sum, the sum of its terms'
/// absolute values is such an error.
#[derive(Clone, Debug)]
pub(super) struct Estimate<W> {
    pub(super) value: W,
    pub(super) error: f64,
}

impl<W: Scalar> Estimate<W> {
    #[inline(always)]
    pub(super) fn new(value: W) -> Self {
        Self { error: value.magnitude(), value }
    }

    /// `self -= factor * other`, where `factor` has been rounded once.
    #[inline(always)]
    pub(super) fn subtract(&mut self, factor: &W, other: &Self) {
        self.value.sub_mul(factor, &other.value);
        self.error += factor.magnitude() * other.error;
    }
}

/// The sign of an estimate that is `margin` times its error, or else zero.
#[inline(always)]
pub(super) fn sure_sign<W: Scalar>(context: W::Context, estimate: &Estimate<W>, margin: f64) -> f64 {
    let mut value = estimate.value.clone();
    value.shift(W::bits(context).unwrap_or(0) as i32);
    if value.is_finite() && value.magnitude() > margin * estimate.error + LEAST_ERROR {
        value.to_f64().signum()
    } else {
        0.0
    }
}

/// A dual as a double, with a radius that covers its error and the rounding of a long sum of doubles.
#[derive(Clone, Copy)]
pub(super) struct Rough {
    value: f64,
    radius: f64,
}

/// That rounding, relative to the terms: enough for a sum of any length that a model can have.
const ROUGH_ROUNDING: f64 = 1e-6;

impl Rough {
    pub(super) fn new<W: Scalar>(context: W::Context, dual: &Estimate<W>) -> Self {
        let last_place = power_of_two(-(W::bits(context).unwrap_or(0) as i32));
        Self {
            value: dual.value.to_f64(),
            radius: ROUGH_ROUNDING * dual.value.magnitude() + SIGN_MARGIN * dual.error * last_place,
        }
    }
}

/// The sign of a reduced cost, where doubles settle it, as they do for most.
#[inline]
pub(super) fn rough_sign(model: &Model, variable: usize, cost: &Number, duals: &[Rough]) -> Option<f64> {
    let (mut value, mut radius) = (cost.to_f64(), ROUGH_ROUNDING * cost.to_f64().abs() + LEAST_ERROR);
    model.entries_of(variable).for_each(|(row, entry)| {
        value -= entry.to_f64() * duals[row].value;
        radius += (entry.to_f64().abs() + f64::MIN_POSITIVE) * duals[row].radius;
    });
    (value.abs() > radius).then_some(value.signum())
}
