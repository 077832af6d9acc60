//! Exact rationals as a scalar.

use std::cmp::Ordering;

use rug::ops::NegAssign;
use rug::{Assign, Rational};

use super::scalar::saturate;
use super::{Field, Number, Scalar};

/// A rational or an infinity. The order of the fields is that of the comparison.
#[derive(Clone, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Fraction {
    /// The sign of an infinity, whose `value` is zero; or zero for a finite number.
    infinity: i8,
    value: Rational,
}

impl Fraction {
    /// The value of a finite number.
    pub(crate) fn into_rational(self) -> Rational {
        self.value
    }

    fn sign(&self) -> i8 {
        if self.infinity == 0 { self.value.cmp0() as i8 } else { self.infinity }
    }

    /// Becomes the infinity of this sign, or zero.
    fn set_infinity(&mut self, sign: i8) {
        self.infinity = sign;
        self.value.assign(0);
    }
}

impl Field for Fraction {
    type Context = ();
    const COSTLY: bool = true;

    fn bits((): ()) -> Option<u32> {
        None
    }

    fn zero((): ()) -> Self {
        Self::default()
    }

    fn set(&mut self, other: &Self) {
        self.infinity = other.infinity;
        self.value.assign(&other.value);
    }

    fn set_zero(&mut self) {
        self.set_infinity(0);
    }

    fn set_f64(&mut self, value: f64) {
        self.infinity = 0;
        if self.value.assign_f64(value).is_err() {
            self.set_infinity(value.signum() as i8);
        }
    }

    fn negate(&mut self) {
        self.infinity = -self.infinity;
        self.value.neg_assign();
    }

    fn increase(&mut self, other: &Self) {
        if self.is_finite() && other.is_finite() {
            self.value += &other.value;
        } else {
            self.set_infinity((self.infinity + other.infinity).signum());
        }
    }

    fn decrease(&mut self, other: &Self) {
        if self.is_finite() && other.is_finite() {
            self.value -= &other.value;
        } else {
            self.set_infinity((self.infinity - other.infinity).signum());
        }
    }

    fn multiply(&mut self, other: &Self) {
        if self.is_finite() && other.is_finite() {
            self.value *= &other.value;
        } else {
            self.set_infinity(self.sign() * other.sign());
        }
    }

    fn divide(&mut self, other: &Self) {
        if self.is_finite() && !other.value.is_zero() {
            self.value /= &other.value;
        } else {
            self.set_infinity(self.infinity * other.sign());
        }
    }

    fn add_mul(&mut self, left: &Self, right: &Self) {
        if !left.is_zero() && !right.is_zero() {
            self.value += Rational::from(&left.value * &right.value);
        }
    }

    fn sub_mul(&mut self, left: &Self, right: &Self) {
        if !left.is_zero() && !right.is_zero() {
            self.value -= Rational::from(&left.value * &right.value);
        }
    }

    fn shift(&mut self, exponent: i32) {
        self.value <<= exponent;
    }

    fn is_zero(&self) -> bool {
        self.sign() == 0
    }

    fn exceeds(&self, threshold: &Self) -> bool {
        !self.is_finite() || self.value.cmp_abs(&threshold.value) == Ordering::Greater
    }

    fn magnitude(&self) -> f64 {
        self.to_f64().abs()
    }
}

impl Scalar for Fraction {
    fn from_number((): (), number: &Number) -> Self {
        if number.is_finite() {
            Self { infinity: 0, value: number.to_rational() }
        } else {
            Self::from_f64((), number.to_f64())
        }
    }

    fn to_number(&self) -> Number {
        if self.is_finite() { Number::from_rational(self.value.clone()) } else { self.to_f64().to_number() }
    }

    fn to_f64(&self) -> f64 {
        match self.sign() {
            0 => 0.0,
            sign if self.is_finite() => saturate(self.value.to_f64(), sign < 0),
            sign => f64::from(sign) * f64::INFINITY,
        }
    }

    fn is_finite(&self) -> bool {
        self.infinity == 0
    }

    fn scale(&mut self, factor: f64) {
        self.multiply(&Self::from_f64((), factor));
    }

    fn is_positive(&self) -> bool {
        self.sign() > 0
    }

    fn is_negative(&self) -> bool {
        self.sign() < 0
    }
}
