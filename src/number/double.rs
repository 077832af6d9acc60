//! The hardware's double as a scalar.

use super::{Field, Number, Scalar, power_of_two};

impl Field for f64 {
    type Context = ();
    const CHEAP: bool = true;

    #[inline(always)]
    fn bits((): ()) -> Option<u32> {
        Some(f64::MANTISSA_DIGITS)
    }

    #[inline(always)]
    fn zero((): ()) -> Self {
        0.0
    }

    #[inline(always)]
    fn set(&mut self, other: &Self) {
        *self = *other;
    }

    #[inline(always)]
    fn set_f64(&mut self, value: f64) {
        *self = value;
    }

    /// All loads come before the store, so that the lanes become one vector operation.
    #[inline(always)]
    fn sub_mul_lanes<const LANES: usize>(targets: &mut [Self; LANES], value: &Self, factors: &[Self; LANES]) {
        let (value, factors, mut results) = (*value, *factors, *targets);
        for lane in 0..LANES {
            results[lane] -= value * factors[lane];
        }
        *targets = results;
    }

    #[inline(always)]
    fn set_if(&mut self, condition: bool, other: &Self) {
        *self = Self::from_bits(other.to_bits() & u64::from(condition).wrapping_neg());
    }

    #[inline(always)]
    fn negate(&mut self) {
        *self = -*self;
    }

    #[inline(always)]
    fn increase(&mut self, other: &Self) {
        *self += other;
    }

    #[inline(always)]
    fn decrease(&mut self, other: &Self) {
        *self -= other;
    }

    #[inline(always)]
    fn multiply(&mut self, other: &Self) {
        *self *= other;
    }

    #[inline(always)]
    fn divide(&mut self, other: &Self) {
        *self /= other;
    }

    #[inline(always)]
    fn add_mul(&mut self, left: &Self, right: &Self) {
        *self += left * right;
    }

    #[inline(always)]
    fn sub_mul(&mut self, left: &Self, right: &Self) {
        *self -= left * right;
    }

    #[inline(always)]
    fn shift(&mut self, exponent: i32) {
        *self *= power_of_two(exponent);
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        *self == 0.0
    }

    #[inline(always)]
    fn exceeds(&self, threshold: &Self) -> bool {
        self.abs() > *threshold
    }

    #[inline(always)]
    fn magnitude(&self) -> f64 {
        self.abs()
    }
}

impl Scalar for f64 {
    #[inline(always)]
    fn from_number((): (), number: &Number) -> Self {
        number.to_f64()
    }

    #[inline(always)]
    fn to_number(&self) -> Number {
        Number::from_f64(*self).unwrap_or_default()
    }

    #[inline(always)]
    fn to_f64(&self) -> f64 {
        *self
    }

    #[inline(always)]
    fn is_finite(&self) -> bool {
        f64::is_finite(*self)
    }

    #[inline(always)]
    fn scale(&mut self, factor: f64) {
        *self *= factor;
    }

    #[inline(always)]
    fn set_signed(&mut self, other: &Self, sign: f64) {
        *self = other * sign;
    }

    #[inline(always)]
    fn make_absolute(&mut self) {
        *self = self.abs();
    }
}
