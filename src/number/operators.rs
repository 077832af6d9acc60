//! The operators and the traits of `num-traits` for [`Number`].

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Rem, Sub};

use num_traits::{FromPrimitive, Num, One, Signed, ToPrimitive, Zero};
use rug::Integer;

use super::Number;
use crate::error::{Error, Result};

/// -1, 0 or 1.
fn sign(number: &Number) -> i32 {
    number.cmp(&Number::ZERO) as i32
}

/// An operation with an infinite operand, for which only the sign of a finite one matters.
fn beside_infinity(left: &Number, right: &Number, operation: fn(f64, f64) -> f64) -> Number {
    let [left, right] =
        [left, right].map(|number| if number.is_finite() { sign(number).into() } else { number.to_f64() });
    Number::from_f64(operation(left, right)).expect("the operation has no value for these infinities")
}

macro_rules! operators {
    ($($trait:ident, $method:ident, $divides:literal;)*) => {
        $(impl $trait<&Number> for &Number {
            type Output = Number;

            fn $method(self, other: &Number) -> Number {
                assert!(!($divides && other.is_zero()), "division by zero");
                if self.is_finite() && other.is_finite() {
                    Number::from_rational(self.to_rational().$method(other.to_rational()))
                } else {
                    beside_infinity(self, other, f64::$method)
                }
            }
        }

        impl $trait for Number {
            type Output = Number;

            fn $method(self, other: Number) -> Number {
                (&self).$method(&other)
            }
        })*
    };
}
operators! {
    Add, add, false;
    Sub, sub, false;
    Mul, mul, false;
    Div, div, true;
}

impl Rem<&Number> for &Number {
    type Output = Number;

    /// It has the sign of the dividend, as for Rust's own numbers.
    fn rem(self, divisor: &Number) -> Number {
        assert!(self.is_finite(), "an infinity has no remainder");
        let quotient = Number::from_rational((self / divisor).to_rational().trunc());
        if quotient.is_zero() { self.clone() } else { self - &(&quotient * divisor) }
    }
}

impl Rem for Number {
    type Output = Number;

    fn rem(self, divisor: Number) -> Number {
        &self % &divisor
    }
}

impl Zero for Number {
    fn zero() -> Self {
        Self::ZERO
    }

    fn is_zero(&self) -> bool {
        Number::is_zero(self)
    }
}

impl One for Number {
    fn one() -> Self {
        Self::ONE
    }
}

impl Num for Number {
    type FromStrRadixErr = Error;

    /// The radix must be ten.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        if radix == 10 {
            text.parse()
        } else {
            Err(Error::invalid(format!("the radix is {radix}, but must be 10")))
        }
    }
}

impl Signed for Number {
    fn abs(&self) -> Self {
        Number::abs(self)
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self.cmp(other) == Ordering::Greater { self - other } else { Self::ZERO }
    }

    fn signum(&self) -> Self {
        sign(self).into()
    }

    fn is_positive(&self) -> bool {
        sign(self) > 0
    }

    fn is_negative(&self) -> bool {
        sign(self) < 0
    }
}

impl FromPrimitive for Number {
    fn from_i64(value: i64) -> Option<Self> {
        Self::from_i128(value.into())
    }

    fn from_u64(value: u64) -> Option<Self> {
        Self::from_u128(value.into())
    }

    fn from_i128(value: i128) -> Option<Self> {
        Some(Self::from_decimal(value < 0, value.unsigned_abs(), 0))
    }

    fn from_u128(value: u128) -> Option<Self> {
        Some(Self::from_decimal(false, value, 0))
    }

    fn from_f64(value: f64) -> Option<Self> {
        Number::from_f64(value).ok()
    }
}

fn truncated(number: &Number) -> Option<Integer> {
    number.is_finite().then(|| number.to_rational().trunc().into_numer_denom().0)
}

impl ToPrimitive for Number {
    fn to_i64(&self) -> Option<i64> {
        Integer::to_i64(&truncated(self)?)
    }

    fn to_u64(&self) -> Option<u64> {
        Integer::to_u64(&truncated(self)?)
    }

    fn to_i128(&self) -> Option<i128> {
        Integer::to_i128(&truncated(self)?)
    }

    fn to_u128(&self) -> Option<u128> {
        Integer::to_u128(&truncated(self)?)
    }

    fn to_f32(&self) -> Option<f32> {
        Some(Number::to_f32(self))
    }

    fn to_f64(&self) -> Option<f64> {
        Some(Number::to_f64(self))
    }
}
