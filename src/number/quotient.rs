//! Rationals that are not kept in lowest terms. The entries of a basic solution share a few long denominators, and
//! a greatest common divisor for each entry would cost more than finding them all.

use std::cmp::Ordering;
use std::sync::Arc;

use rug::ops::NegAssign;
use rug::{Float, Integer, Rational};

use super::binary::decompose;
use super::rounding::nearest_double;
use super::{Number, Powers, RoundTrip};

impl Number {
    /// A finite number as a word times powers, where it is held as a double or as a decimal of up to 18 digits.
    #[inline]
    pub(crate) fn as_word(&self) -> Option<(i64, Powers)> {
        let Some(value) = self.as_double() else {
            let (digits, exponent) = self.as_decimal()?;
            let (digits, exponent) = (i64::try_from(digits).ok()?, exponent.into());
            let digits = if self.to_f64().is_sign_negative() { -digits } else { digits };
            return Some((digits, Powers { twos: exponent, fives: exponent }));
        };
        if f64::from(value as i32) == value {
            return Some(((value as i32).into(), Powers::ONE));
        }
        let (digits, exponent) = decompose(value);
        let zeros = digits.trailing_zeros();
        let odd = (digits >> zeros) as i64;
        let twos = i64::from(exponent) + i64::from(zeros);
        Some((if value < 0.0 { -odd } else { odd }, Powers { twos, fives: 0 }))
    }
}

/// A positive integer that many quotients may share. `None` is one.
pub(crate) type Denominator = Option<Arc<Integer>>;

/// `numerator * powers / denominator`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Quotient {
    pub(crate) numerator: Integer,
    pub(crate) powers: Powers,
    pub(crate) denominator: Denominator,
}

impl Quotient {
    /// The value of a finite number.
    pub(crate) fn from_number(number: &Number) -> Self {
        match number.as_word() {
            Some((0, _)) => Self::default(),
            Some((digits, powers)) => Self { numerator: digits.into(), powers, denominator: None },
            None => Self::from_rational(number.to_rational()),
        }
    }

    pub(crate) fn from_rational(value: Rational) -> Self {
        let (numerator, mut denominator) = value.into_numer_denom();
        let powers = Powers::ONE - Powers::extract(&mut denominator);
        Self { numerator, powers, denominator: (denominator != 1).then(|| Arc::new(denominator)) }
    }

    /// How the value compares with zero.
    #[inline]
    pub(crate) fn sign(&self) -> Ordering {
        self.numerator.cmp0()
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub(crate) fn negate(&mut self) {
        self.numerator.neg_assign();
    }

    /// Divides by a positive integer.
    pub(crate) fn divide_by_integer(&mut self, mut divisor: Integer) {
        if divisor != 1 {
            self.denominator.iter().for_each(|denominator| divisor *= &**denominator);
            self.denominator = Some(Arc::new(divisor));
        }
    }

    /// Divides by a finite number that is not zero. What cancels against that number is cancelled.
    pub(crate) fn divide(&mut self, divisor: &Number) {
        if self.is_zero() {
            return;
        }
        if divisor.is_negative() {
            self.negate();
        }
        if let Some((1 | -1, powers)) = divisor.as_word() {
            self.powers = self.powers - powers;
            return;
        }
        let Self { numerator: mut digits, powers, denominator } = Self::from_number(divisor);
        digits.abs_mut();
        self.powers = self.powers - powers - Powers::extract(&mut digits);
        denominator.iter().for_each(|factor| self.numerator *= &**factor);
        let common = Integer::from(digits.gcd_ref(&self.numerator));
        if common != 1 {
            self.numerator.div_exact_mut(&common);
            digits.div_exact_mut(&common);
        }
        self.divide_by_integer(digits);
    }

    /// Restates the value with powers that divide its own.
    #[inline]
    pub(crate) fn lower_powers(&mut self, powers: Powers) {
        if self.powers != powers {
            (self.powers - powers).multiply(&mut self.numerator);
            self.powers = powers;
        }
    }

    /// A numerator and a positive denominator, with the powers multiplied out.
    fn to_integers(&self) -> (Integer, Integer) {
        let mut numerator = self.numerator.clone();
        let mut denominator = self.denominator.as_deref().unwrap_or(Integer::ONE).clone();
        let negative = self.powers.common(Powers::ONE);
        (self.powers - negative).multiply(&mut numerator);
        (Powers::ONE - negative).multiply(&mut denominator);
        (numerator, denominator)
    }

    pub(crate) fn to_rational(&self) -> Rational {
        self.to_integers().into()
    }

    pub(crate) fn to_number(&self) -> Number {
        Number::from_rational(self.to_rational())
    }

    /// The nearest double, with ties to even.
    pub(crate) fn to_f64(&self) -> f64 {
        if self.is_zero() {
            return 0.0;
        }
        let [numerator, denominator] = self.to_floats();
        nearest_double(&numerator / &denominator)
    }

    /// The nearest float of so many bits.
    pub(crate) fn to_float(&self, bits: u32) -> Float {
        let [numerator, denominator] = self.to_floats();
        Float::with_val(bits, &numerator / &denominator)
    }

    /// A numerator and a denominator, with nothing rounded.
    fn to_floats(&self) -> [Float; 2] {
        <[Integer; 2]>::from(self.to_integers())
            .map(|value| Float::with_val(value.significant_bits().max(1), value))
    }
}

impl RoundTrip for Quotient {
    /// An integer, or `p/q` in lowest terms.
    fn round_trip(&self) -> String {
        self.to_rational().to_string()
    }
}
