//! Half precision as a scalar, for tests only. With eleven bits and a range that ends at 65504, rounding and
//! overflow defeat the simplex on tiny models, and so every recovery path runs.

use half::f16;

use super::{Field, Number, Scalar, power_of_two};

impl Field for f16 {
    type Context = ();

    fn bits((): ()) -> Option<u32> {
        Some(f16::MANTISSA_DIGITS)
    }

    fn zero((): ()) -> Self {
        f16::ZERO
    }

    fn set(&mut self, other: &Self) {
        *self = *other;
    }

    fn set_f64(&mut self, value: f64) {
        *self = f16::from_f64(value);
    }

    fn negate(&mut self) {
        *self = -*self;
    }

    fn increase(&mut self, other: &Self) {
        *self += other;
    }

    fn decrease(&mut self, other: &Self) {
        *self -= other;
    }

    fn multiply(&mut self, other: &Self) {
        *self *= other;
    }

    fn divide(&mut self, other: &Self) {
        *self /= other;
    }

    fn add_mul(&mut self, left: &Self, right: &Self) {
        *self += left * right;
    }

    fn sub_mul(&mut self, left: &Self, right: &Self) {
        *self -= left * right;
    }

    fn shift(&mut self, exponent: i32) {
        self.scale(power_of_two(exponent));
    }

    fn is_zero(&self) -> bool {
        *self == f16::ZERO
    }

    fn exceeds(&self, threshold: &Self) -> bool {
        self.magnitude() > threshold.magnitude()
    }

    fn magnitude(&self) -> f64 {
        f64::from(*self).abs()
    }
}

impl Scalar for f16 {
    fn from_number((): (), number: &Number) -> Self {
        f16::from_f64(number.to_f64())
    }

    fn to_number(&self) -> Number {
        f64::from(*self).to_number()
    }

    fn to_f64(&self) -> f64 {
        f64::from(*self)
    }

    fn is_finite(&self) -> bool {
        f16::is_finite(*self)
    }

    fn scale(&mut self, factor: f64) {
        self.set_f64(f64::from(*self) * factor);
    }
}
