//! A double-double that knows whether it can be trusted.
//!
//! Its residue modulo a prime tells a true zero from rounding noise, and the noise is then dropped. Its error is
//! sampled: each operation adds a random rounding error, and later ones carry that along to first order, with its
//! sign. A bound would grow with every step of a solve; a sample grows only as the true error does.

use std::cmp::Ordering;

use super::{DoubleDouble, Field, Modular, Number, Scalar, power_of_two};

/// The unit of the errors: about what one operation loses, relative to its terms.
const UNIT: f64 = 1.0 / (1u128 << 104) as f64;
/// A sample may understate the error by chance. That both do so by this factor is all but impossible.
const FLUKE_MARGIN: f64 = 4096.0;
/// A sure value has so many times its error: nine digits and three to spare, on top of that margin.
const SURE_MARGIN: f64 = 1e12 * FLUKE_MARGIN;
/// What underflow may lose, in those units.
const LEAST_ERROR: f64 = 1e-270;

/// Zero and the infinities have no error, and every other result has one.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tracked {
    value: DoubleDouble,
    residue: Modular,
    errors: [f64; 2],
}

impl Tracked {
    /// What is left of a number beyond the range of doubles, and spoils all that is computed from it.
    const SPOILED: [f64; 2] = [f64::NAN; 2];

    /// Whether this is exact, or has its sign and more than nine digits right.
    #[inline(always)]
    pub(crate) fn is_sure(&self) -> bool {
        self.error() == 0.0 || self.value.magnitude() > SURE_MARGIN * UNIT * self.error()
    }

    #[inline(always)]
    fn error(&self) -> f64 {
        self.errors[0].abs() + self.errors[1].abs()
    }

    /// Ends an operation whose terms had this size. The residue serves as the random number.
    #[inline(always)]
    fn round(&mut self, size: f64) {
        let noise = self.residue.scrambled();
        let size = (size + LEAST_ERROR) / f64::from(1 << 30);
        self.errors[0] += size * f64::from(noise as i32 | 1);
        self.errors[1] += size * f64::from((noise >> 32) as i32 | 1);
        // A value that is clearly there is a multiple of the prime.
        if self.residue.is_zero() && self.value.magnitude() <= FLUKE_MARGIN * UNIT * self.error() {
            *self = Self::default();
        }
    }

    /// The errors of a product, before it is rounded.
    #[inline(always)]
    fn product_errors(&self, other: &Self) -> [f64; 2] {
        let (left, right) = (self.value.to_f64(), other.value.to_f64());
        let lane = |own: f64, others: f64| own * (right + UNIT * others) + left * others;
        [lane(self.errors[0], other.errors[0]), lane(self.errors[1], other.errors[1])]
    }
}

impl Field for Tracked {
    type Context = ();
    const COSTLY: bool = true;

    fn bits((): ()) -> Option<u32> {
        DoubleDouble::bits(())
    }

    #[inline(always)]
    fn zero((): ()) -> Self {
        Self::default()
    }

    #[inline(always)]
    fn set(&mut self, other: &Self) {
        *self = *other;
    }

    #[inline(always)]
    fn set_zero(&mut self) {
        *self = Self::default();
    }

    #[inline]
    fn set_f64(&mut self, value: f64) {
        let (value, residue) = (DoubleDouble::from_f64((), value), Modular::from_f64((), value));
        *self = Self { value, residue, errors: [0.0; 2] };
    }

    #[inline(always)]
    fn negate(&mut self) {
        self.value.negate();
        self.residue.negate();
        self.errors = [-self.errors[0], -self.errors[1]];
    }

    #[inline(always)]
    fn increase(&mut self, other: &Self) {
        if other.is_zero() {
            return;
        }
        let size = self.value.magnitude() + other.value.magnitude();
        self.value.increase(&other.value);
        self.residue.increase(&other.residue);
        self.errors = [self.errors[0] + other.errors[0], self.errors[1] + other.errors[1]];
        self.round(size);
    }

    #[inline(always)]
    fn decrease(&mut self, other: &Self) {
        let mut opposite = *other;
        opposite.negate();
        self.increase(&opposite);
    }

    #[inline(always)]
    fn multiply(&mut self, other: &Self) {
        if self.is_zero() || other.is_zero() {
            return self.set_zero();
        }
        self.errors = self.product_errors(other);
        self.value.multiply(&other.value);
        self.residue.multiply(&other.residue);
        self.round(self.value.magnitude());
    }

    fn divide(&mut self, other: &Self) {
        if self.is_zero() {
            return;
        }
        self.value.divide(&other.value);
        self.residue.divide(&other.residue);
        let (quotient, divisor) = (self.value.to_f64(), other.value.to_f64());
        // First order says nothing of a divisor that its error could bring to zero.
        let is_safe = !other.residue.is_zero() && divisor.abs() > FLUKE_MARGIN * UNIT * other.error();
        let lane = |lane: usize| (self.errors[lane] - quotient * other.errors[lane]) / divisor;
        self.errors = if is_safe { [lane(0), lane(1)] } else { Self::SPOILED };
        self.round(quotient.abs());
    }

    #[inline(always)]
    fn add_mul(&mut self, left: &Self, right: &Self) {
        if left.is_zero() || right.is_zero() {
            return;
        }
        let size = self.value.magnitude() + left.value.magnitude() * right.value.magnitude();
        let errors = left.product_errors(right);
        self.value.add_mul(&left.value, &right.value);
        self.residue.add_mul(&left.residue, &right.residue);
        self.errors = [self.errors[0] + errors[0], self.errors[1] + errors[1]];
        self.round(size);
    }

    #[inline(always)]
    fn sub_mul(&mut self, left: &Self, right: &Self) {
        let mut opposite = *left;
        opposite.negate();
        self.add_mul(&opposite, right);
    }

    fn shift(&mut self, exponent: i32) {
        if exponent == 0 || self.is_zero() || !self.is_finite() {
            return;
        }
        for half in [exponent / 2, exponent - exponent / 2] {
            self.value.shift(half);
            self.errors = self.errors.map(|error| error * power_of_two(half));
        }
        self.residue.shift(exponent);
        self.round(self.value.magnitude());
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.value.is_zero() && self.error() == 0.0
    }

    #[inline(always)]
    fn exceeds(&self, threshold: &Self) -> bool {
        self.magnitude() > threshold.value.to_f64()
    }

    #[inline(always)]
    fn magnitude(&self) -> f64 {
        if self.is_zero() { 0.0 } else { self.value.magnitude().max(f64::MIN_POSITIVE) }
    }
}

impl PartialEq for Tracked {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Tracked {
    /// Only the sign of a sure difference is to be relied on.
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.value.partial_cmp(&other.value)
    }
}

impl Scalar for Tracked {
    fn from_number((): (), number: &Number) -> Self {
        if let Some(value) = number.as_double() {
            return Self::from_f64((), value);
        }
        let Some(residue) = Modular::from_number(number).filter(|_| number.to_f64().is_normal()) else {
            return Self { errors: Self::SPOILED, ..Self::from_f64((), 1.0) };
        };
        let mut tracked = Self { value: DoubleDouble::from_number((), number), residue, errors: [0.0; 2] };
        tracked.round(tracked.value.magnitude());
        tracked
    }

    /// The nearest double, which is all that a sure value vouches for.
    fn to_number(&self) -> Number {
        self.value.to_f64().to_number()
    }

    #[inline(always)]
    fn to_f64(&self) -> f64 {
        self.magnitude().copysign(self.value.to_f64())
    }

    /// What has overflowed is finite, but not sure.
    #[inline(always)]
    fn is_finite(&self) -> bool {
        self.value.is_finite() || self.error() != 0.0
    }

    fn scale(&mut self, factor: f64) {
        self.multiply(&Self::from_f64((), factor));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Fraction, PRIME};

    fn tracked(text: &str) -> Tracked {
        Tracked::from_number((), &text.parse().unwrap())
    }

    #[test]
    fn noise_is_dropped_and_what_hides_in_it_is_not_sure() {
        let mut sum = tracked("0.1");
        sum.add_mul(&tracked("1/3"), &tracked("0.6"));
        sum.decrease(&tracked("0.3"));
        assert!(sum.is_zero());
        for (tiny, sure) in [("1e-12", true), ("1e-25", false), ("1e-40", false), ("1e-400", false)] {
            let mut sum = tracked("1/3");
            sum.increase(&tracked(tiny));
            sum.decrease(&tracked("1/3"));
            assert_eq!((sum.is_zero(), sum.is_sure()), (false, sure), "{tiny}");
        }
        let mut multiple = tracked(&PRIME.to_string());
        multiple.multiply(&tracked("3"));
        assert!(!multiple.is_zero() && tracked("1e400").is_finite() && !tracked("1e400").is_sure());
    }

    #[test]
    fn what_is_sure_is_right() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut doubts = 0;
        for _ in 0..2000 {
            let texts = ["1", "-1", "1/3", "0.7", "1e-9", "1e-17", "3e20", "-1e30", "0"];
            let mut pairs =
                texts.map(|text| (tracked(text), Fraction::from_number((), &text.parse().unwrap())));
            for _ in 0..30 {
                let [left, right] = [(); 2].map(|()| pairs[random.usize(..texts.len())].clone());
                let (value, exact) = &mut pairs[random.usize(..texts.len())];
                match random.u8(..8) {
                    0 if !left.1.is_zero() => (value.divide(&left.0), exact.divide(&left.1)),
                    1 => (value.sub_mul(&left.0, &right.0), exact.sub_mul(&left.1, &right.1)),
                    2..5 => (value.increase(&left.0), exact.increase(&left.1)),
                    _ => (value.decrease(&left.0), exact.decrease(&left.1)),
                };
                doubts += usize::from(!value.is_sure());
                let error = (value.to_f64() - exact.to_f64()).abs();
                assert!(!value.is_sure() || error <= 1e-12 * exact.magnitude(), "{value:?} for {exact:?}");
            }
        }
        assert!((100..10_000).contains(&doubts), "{doubts}");
    }
}
