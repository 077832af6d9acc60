//! Double-double arithmetic: about 32 digits from a pair of doubles.
//!
//! The algorithms are those analysed by Joldes, Muller and Popescu (2017). They rest on the fused
//! multiply-add, so hot loops over this type belong in a `kernel!`.

use rug::Rational;

use super::decimal::POWERS_OF_TEN;
use super::{Field, Number, Scalar, power_of_two};

/// The sum of two doubles, which has about 32 digits, and the range, the infinities and the NaN of one.
///
/// ```
/// use anyplex::generic::DoubleDouble;
///
/// let sum = DoubleDouble::from(1.0) + DoubleDouble::from(1e-20);
/// assert_eq!(sum.to_parts(), [1.0, 1e-20]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct DoubleDouble {
    /// The sum, rounded to a double.
    high: f64,
    /// Zero beside an infinity.
    low: f64,
}

/// Each operation is good to a few units in the last of the pair's 106 bits.
const BITS: u32 = 104;

/// The exact sum.
#[inline(always)]
fn two_sum(left: f64, right: f64) -> DoubleDouble {
    let high = left + right;
    let right_part = high - left;
    DoubleDouble { high, low: (left - (high - right_part)) + (right - right_part) }
}

/// The exact sum, provided that `large` is zero or has the greater exponent.
#[inline(always)]
fn ordered_two_sum(large: f64, small: f64) -> DoubleDouble {
    let high = large + small;
    DoubleDouble { high, low: small - (high - large) }
}

/// The exact product.
#[inline(always)]
fn two_product(left: f64, right: f64) -> DoubleDouble {
    let high = left * right;
    DoubleDouble { high, low: left.mul_add(right, -high) }
}

impl DoubleDouble {
    /// The nearest double, and the rest. [`Number::from_double_double`] takes them.
    pub fn to_parts(self) -> [f64; 2] {
        [self.high, self.low]
    }

    /// Error terms are NaN beside an infinity, so the plain result stands in for them.
    #[inline(always)]
    fn or_overflow(self, plain: f64) -> Self {
        if plain.is_finite() { self } else { Self { high: plain, low: 0.0 } }
    }

    /// The product, with words that may overlap a little.
    #[inline(always)]
    fn loose_product(&self, other: &Self) -> Self {
        let product = two_product(self.high, other.high);
        let low = self.low.mul_add(other.high, self.high.mul_add(other.low, product.low));
        Self { high: product.high, low }
    }

    /// Adds a product. Its rounding error is relative to the operands already, so the short sum loses nothing.
    #[inline(always)]
    fn accumulate(&mut self, high: f64, low: f64) {
        let sum = two_sum(self.high, high);
        *self = ordered_two_sum(sum.high, sum.low + (self.low + low));
    }

    /// `digits * 10^exponent` without big numbers, where the power is itself a double-double.
    fn from_decimal(digits: u128, exponent: i32) -> Option<Self> {
        const EXACT_POWER: u32 = 22;
        let size = exponent.unsigned_abs();
        if size > 2 * EXACT_POWER || digits >> 106 != 0 {
            return None;
        }
        let mut value = match u32::try_from(digits) {
            Ok(short) => Self { high: f64::from(short), low: 0.0 },
            Err(_) => two_sum(
                (digits >> 53) as u64 as f64 * power_of_two(53),
                (digits as u64 & ((1 << 53) - 1)) as f64,
            ),
        };
        let first = size.min(EXACT_POWER);
        let power = two_product(POWERS_OF_TEN[first as usize], POWERS_OF_TEN[(size - first) as usize]);
        if exponent < 0 {
            value.divide(&power)
        } else {
            value.multiply(&power)
        }
        Some(value)
    }
}

impl Field for DoubleDouble {
    type Context = ();

    #[inline(always)]
    fn bits((): ()) -> Option<u32> {
        Some(BITS)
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
    fn set_f64(&mut self, value: f64) {
        *self = Self { high: value, low: 0.0 };
    }

    #[inline(always)]
    fn negate(&mut self) {
        *self = Self { high: -self.high, low: -self.low };
    }

    #[inline(always)]
    fn increase(&mut self, other: &Self) {
        let (highs, lows) = (two_sum(self.high, other.high), two_sum(self.low, other.low));
        let partial = ordered_two_sum(highs.high, highs.low + lows.high);
        *self = ordered_two_sum(partial.high, partial.low + lows.low).or_overflow(highs.high);
    }

    #[inline(always)]
    fn decrease(&mut self, other: &Self) {
        self.increase(&Self { high: -other.high, low: -other.low });
    }

    #[inline(always)]
    fn multiply(&mut self, other: &Self) {
        let product = self.loose_product(other);
        *self = ordered_two_sum(product.high, product.low).or_overflow(product.high);
    }

    #[inline(always)]
    fn divide(&mut self, other: &Self) {
        let quotient = self.high / other.high;
        let remainder = (-quotient).mul_add(other.low, (-quotient).mul_add(other.high, self.high) + self.low);
        let correction = if other.high.is_finite() { remainder / other.high } else { 0.0 };
        *self = ordered_two_sum(quotient, correction).or_overflow(quotient);
    }

    #[inline(always)]
    fn add_mul(&mut self, left: &Self, right: &Self) {
        let product = left.loose_product(right);
        self.accumulate(product.high, product.low);
    }

    #[inline(always)]
    fn sub_mul(&mut self, left: &Self, right: &Self) {
        let product = left.loose_product(right);
        self.accumulate(-product.high, -product.low);
    }

    #[inline(always)]
    fn shift(&mut self, exponent: i32) {
        let factor = power_of_two(exponent);
        *self = Self { high: self.high * factor, low: self.low * factor };
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.high == 0.0
    }

    #[inline(always)]
    fn exceeds(&self, threshold: &Self) -> bool {
        self.high.abs() > threshold.high
    }

    #[inline(always)]
    fn magnitude(&self) -> f64 {
        self.high.abs()
    }
}

impl Scalar for DoubleDouble {
    #[inline]
    fn from_number((): (), number: &Number) -> Self {
        let high = number.to_f64();
        if number.as_double().is_some() || !high.is_finite() {
            return Self { high, low: 0.0 };
        }
        let short = number.as_decimal().and_then(|(digits, exponent)| Self::from_decimal(digits, exponent));
        let low = match short {
            Some(size) => ((size.high - high.abs()) + size.low) * high.signum(),
            None => (number.to_rational() - Rational::from_f64(high).unwrap_or_default()).to_f64(),
        };
        Self { high, low }
    }

    fn to_number(&self) -> Number {
        self.high.to_number().plus(&self.low.to_number())
    }

    #[inline(always)]
    fn to_f64(&self) -> f64 {
        self.high
    }

    #[inline(always)]
    fn is_finite(&self) -> bool {
        self.high.is_finite()
    }

    #[inline(always)]
    fn scale(&mut self, factor: f64) {
        self.multiply(&Self { high: factor, low: 0.0 });
    }

    #[inline(always)]
    fn set_signed(&mut self, other: &Self, sign: f64) {
        *self = Self { high: other.high * sign, low: other.low * sign };
    }
}

#[cfg(test)]
mod tests {
    use rug::Float;

    use super::*;

    fn wide(value: &DoubleDouble) -> Float {
        Float::with_val(400, value.high) + value.low
    }

    fn assert_close(got: &DoubleDouble, want: &Float, scale: &Float) {
        let error = (wide(got) - want).abs();
        assert!(error <= scale.clone().abs() >> 102, "{got:?} is {error} from {want}");
    }

    fn random(generator: &mut fastrand::Rng) -> DoubleDouble {
        let high = (generator.f64() - 0.5) * power_of_two(generator.i32(-40..40));
        two_sum(high, high * (generator.f64() - 0.5) * power_of_two(-53))
    }

    #[test]
    fn operations_agree_with_mpfr() {
        let mut generator = fastrand::Rng::with_seed(1);
        for round in 0..20_000 {
            let (left, mut right) = (random(&mut generator), random(&mut generator));
            if round % 2 == 0 {
                // The high words cancel, which is where a short sum loses the low ones.
                right = two_sum(-left.high, left.low * generator.f64() * 1e-5);
            }
            let check = |operation: fn(&mut DoubleDouble, &DoubleDouble), want: Float| {
                let mut got = left;
                operation(&mut got, &right);
                assert_close(&got, &want, &want);
            };
            check(Field::increase, wide(&left) + wide(&right));
            check(Field::decrease, wide(&left) - wide(&right));
            check(Field::multiply, wide(&left) * wide(&right));
            check(Field::divide, wide(&left) / wide(&right));

            let mut sum = random(&mut generator);
            let (before, product) = (wide(&sum), wide(&left) * wide(&right));
            sum.sub_mul(&left, &right);
            assert_close(&sum, &(before.clone() - &product), &(before.abs() + product.abs()));
        }
    }

    #[test]
    fn infinity_survives_arithmetic() {
        let (infinity, two) = (DoubleDouble::from_f64((), f64::INFINITY), DoubleDouble::from_f64((), 2.0));
        for operation in [Field::increase, Field::decrease, Field::multiply, Field::divide] {
            let mut result = infinity;
            operation(&mut result, &two);
            assert_eq!(result, infinity);
        }
        let mut quotient = two;
        quotient.divide(&infinity);
        assert!(quotient.is_zero());
    }

    #[test]
    fn decimals_convert_to_full_width() {
        for text in
            ["0.1", "-123456789.123456789e-30", "7e40", "1/3", "1.234567890123456789012345678901234567e-200"]
        {
            let number: Number = text.parse().unwrap();
            let want = Float::with_val(400, number.to_rational());
            assert_close(&DoubleDouble::from_number((), &number), &want, &want);
        }
    }
}
