//! The binary formats that callers hold numbers in: exact on the way in, and rounded once on the way out.

use rug::Rational;

use super::Number;
use super::rounding::nearest_integer;
use crate::error::{Error, Result};

/// The layout of an IEEE 754 format: a sign bit, a biased exponent, and a fraction with a hidden leading bit.
#[derive(Clone, Copy)]
struct Layout {
    exponent_bits: u32,
    fraction_bits: u32,
}

const BINARY16: Layout = Layout { exponent_bits: 5, fraction_bits: 10 };
const BFLOAT16: Layout = Layout { exponent_bits: 8, fraction_bits: 7 };
const BINARY32: Layout = Layout { exponent_bits: 8, fraction_bits: 23 };
const BINARY128: Layout = Layout { exponent_bits: 15, fraction_bits: 112 };

impl Layout {
    fn sign(self) -> u128 {
        1 << (self.exponent_bits + self.fraction_bits)
    }

    fn infinity(self) -> u128 {
        self.sign() - (1 << self.fraction_bits)
    }

    /// The exponent of the least positive value.
    fn least_exponent(self) -> i64 {
        2 - (1 << (self.exponent_bits - 1)) - i64::from(self.fraction_bits)
    }

    fn decode(self, bits: u128) -> Result<Number> {
        let size = bits & (self.sign() - 1);
        let number = if size >= self.infinity() {
            Number::from_f64(if size == self.infinity() { f64::INFINITY } else { f64::NAN })?
        } else {
            let steps = (size >> self.fraction_bits).saturating_sub(1);
            let digits = size - (steps << self.fraction_bits);
            Number::from_rational(Rational::from(digits) << (self.least_exponent() + steps as i64) as i32)
        };
        Ok(if bits == size { number } else { -number })
    }

    /// Rounds to nearest with ties to even, from the exact value: by way of a double it would round twice.
    fn encode(self, number: &Number) -> u128 {
        let sign = if number.is_negative() { self.sign() } else { 0 };
        if number.is_zero() || !number.is_finite() {
            return if number.is_zero() { 0 } else { sign | self.infinity() };
        }
        let size = number.to_rational().abs();
        let guess = i64::from(size.numer().significant_bits()) - i64::from(size.denom().significant_bits());
        let leading = guess - i64::from(Rational::from(&size >> guess as i32) < 1);
        let last_place = (leading - i64::from(self.fraction_bits)).max(self.least_exponent());
        let (numerator, denominator) = (size >> last_place as i32).into_numer_denom();
        let digits = nearest_integer(&numerator, &denominator);
        // The hidden bit, and a carry out of the fraction, add to the exponent's field.
        let steps = (last_place - self.least_exponent()).min(1 << self.exponent_bits) as u128;
        let size = (steps << self.fraction_bits) + digits.to_u128_wrapping();
        sign | size.min(self.infinity())
    }
}

impl Number {
    /// The value of an IEEE binary128 with these bits, such as Fortran's `real128`. NaN is refused.
    pub fn from_binary128(bits: u128) -> Result<Self> {
        BINARY128.decode(bits)
    }

    /// The exact sum of two doubles. Only the first may be infinite, and neither NaN.
    pub fn from_double_double([high, low]: [f64; 2]) -> Result<Self> {
        if low.is_infinite() {
            return Err(Error::invalid("the low word of a double-double cannot be infinite"));
        }
        Ok(Self::from_f64(high)?.plus(&Self::from_f64(low)?))
    }

    /// The bits of the nearest IEEE binary16, with ties to even.
    pub fn to_f16_bits(&self) -> u16 {
        BINARY16.encode(self) as u16
    }

    /// The bits of the nearest bfloat16, with ties to even.
    pub fn to_bf16_bits(&self) -> u16 {
        BFLOAT16.encode(self) as u16
    }

    /// The nearest `f32`, with ties to even.
    pub fn to_f32(&self) -> f32 {
        self.as_double().map_or_else(|| f32::from_bits(BINARY32.encode(self) as u32), |value| value as f32)
    }

    /// The bits of the nearest IEEE binary128, with ties to even.
    pub fn to_binary128(&self) -> u128 {
        BINARY128.encode(self)
    }

    /// The nearest double, and the double nearest to what that leaves.
    pub fn to_double_double(&self) -> [f64; 2] {
        let high = self.to_f64();
        let rest = Rational::from_f64(high).filter(|_| self.as_double().is_none());
        [high, rest.map_or(0.0, |high| Self::from_rational(self.to_rational() - high).to_f64())]
    }
}

#[cfg(test)]
mod tests {
    use half::{bf16, f16};

    use super::*;

    fn number(text: &str) -> Number {
        text.parse().unwrap()
    }

    #[test]
    fn short_formats_decode_as_the_half_crate_does() {
        for bits in (0..=u16::MAX).step_by(3).chain([0x7c00, 0x7f80, 0xfc00]) {
            assert_eq!(BINARY16.decode(bits.into()), Number::from_f64(f16::from_bits(bits).to_f64()));
            assert_eq!(BFLOAT16.decode(bits.into()), Number::from_f64(bf16::from_bits(bits).to_f64()));
        }
    }

    #[test]
    fn rounding_turns_at_each_midpoint() {
        let mut random = fastrand::Rng::with_seed(5);
        for layout in [BINARY16, BFLOAT16, BINARY32, BINARY128] {
            let normal = 1 << layout.fraction_bits;
            let edges = [0, 1, normal - 1, normal, 2 * normal - 1, layout.infinity() - 2];
            for bits in edges.into_iter().chain((0..300).map(|_| random.u128(..layout.infinity() - 1))) {
                let [low, high] = [bits, bits + 1].map(|bits| layout.decode(bits).unwrap().to_rational());
                let middle = Rational::from(&low + &high) / 2u32;
                let hair = (high - &low) >> 200u32;
                let encode = |value: Rational| layout.encode(&Number::from_rational(value));
                assert_eq!(encode(low), bits);
                assert_eq!(encode(middle.clone() - &hair), bits);
                assert_eq!(encode(middle.clone()), bits + bits % 2);
                assert_eq!(encode(-middle - hair), layout.sign() | (bits + 1));
            }
        }
    }

    #[test]
    fn known_values_and_the_ends_of_the_ranges() {
        assert_eq!(number("1/3").to_binary128(), 0x3ffd_5555_5555_5555_5555_5555_5555_5555);
        assert_eq!(number("-0.1").to_binary128(), 0xbffb_9999_9999_9999_9999_9999_9999_999a);
        assert_eq!(
            [number("65519.9").to_f16_bits(), number("65520").to_f16_bits()],
            [f16::MAX, f16::INFINITY].map(f16::to_bits)
        );
        assert_eq!(number("1e9999").to_binary128(), BINARY128.infinity());
        assert_eq!([number("1e-9999").to_f32(), number("-inf").to_f32()], [0.0, f32::NEG_INFINITY]);
        assert_eq!(number("1.00000005960464477539062501").to_f32(), 1.0 + f32::EPSILON);
        assert!(Number::from_binary128(BINARY128.infinity() + 1).is_err());
    }

    #[test]
    fn a_pair_is_its_exact_sum() {
        assert_eq!(number("0.1").to_double_double(), [0.1, -5.551115123125783e-18]);
        assert_eq!(Number::from_double_double([1.0, 1e-300]).unwrap().to_double_double(), [1.0, 1e-300]);
        assert_eq!(number("1e400").to_double_double(), [f64::INFINITY, 0.0]);
        assert!(Number::from_double_double([1.0, f64::NAN]).is_err());
        assert!(Number::from_double_double([1.0, f64::INFINITY]).is_err());
    }
}
