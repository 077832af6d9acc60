//! The public face of [`DoubleDouble`]: operators, text, and the traits of `num-traits`.

use std::fmt;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};
use std::str::FromStr;

use num_traits::{FromPrimitive, Num, One, Signed, ToPrimitive, Zero};

use super::{DoubleDouble, Number, RoundTrip, pad_number};
use crate::error::{Error, Result};

impl From<f64> for DoubleDouble {
    fn from(value: f64) -> Self {
        super::Field::from_f64((), value)
    }
}

impl From<&Number> for DoubleDouble {
    /// The number, rounded to a pair of doubles.
    fn from(number: &Number) -> Self {
        super::Scalar::from_number((), number)
    }
}

impl DoubleDouble {
    fn high(self) -> f64 {
        self.to_parts()[0]
    }

    /// Nothing for NaN.
    fn exact(self) -> Option<Number> {
        Number::from_double_double(self.to_parts()).ok()
    }

    fn reduce(&mut self, divisor: &Self) {
        *self = match self.exact().zip(divisor.exact()) {
            Some((dividend, divisor)) if dividend.is_finite() && !divisor.is_zero() => {
                (&(dividend % divisor)).into()
            }
            _ => f64::NAN.into(),
        };
    }
}

macro_rules! operators {
    ($($trait:ident, $method:ident, $assigning_trait:ident, $assigning_method:ident => $in_place:path;)*) => {
        $(impl $trait for DoubleDouble {
            type Output = Self;

            #[inline]
            fn $method(mut self, other: Self) -> Self {
                $in_place(&mut self, &other);
                self
            }
        }

        impl $assigning_trait for DoubleDouble {
            #[inline]
            fn $assigning_method(&mut self, other: Self) {
                $in_place(self, &other);
            }
        })*
    };
}
operators! {
    Add, add, AddAssign, add_assign => super::Field::increase;
    Sub, sub, SubAssign, sub_assign => super::Field::decrease;
    Mul, mul, MulAssign, mul_assign => super::Field::multiply;
    Div, div, DivAssign, div_assign => super::Field::divide;
    Rem, rem, RemAssign, rem_assign => Self::reduce;
}

impl Neg for DoubleDouble {
    type Output = Self;

    #[inline]
    fn neg(mut self) -> Self {
        super::Field::negate(&mut self);
        self
    }
}

impl fmt::Display for DoubleDouble {
    /// Up to 34 digits. A precision, as in `{:.2}`, rounds it as it does a [`Number`].
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exact() {
            None => fmt::Display::fmt(&f64::NAN, formatter),
            Some(number) if formatter.precision().is_some() => fmt::Display::fmt(&number, formatter),
            Some(_) => pad_number(formatter, &self.round_trip()),
        }
    }
}

impl FromStr for DoubleDouble {
    type Err = Error;

    /// Reads what a [`Number`] reads, and rounds it.
    fn from_str(text: &str) -> Result<Self> {
        Ok((&text.parse::<Number>()?).into())
    }
}

impl Zero for DoubleDouble {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.high() == 0.0
    }
}

impl One for DoubleDouble {
    fn one() -> Self {
        1.0.into()
    }
}

impl Num for DoubleDouble {
    type FromStrRadixErr = Error;

    /// The radix must be ten.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        Ok((&Number::from_str_radix(text, radix)?).into())
    }
}

impl Signed for DoubleDouble {
    fn abs(&self) -> Self {
        if self.is_negative() { -*self } else { *self }
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self <= other { Self::zero() } else { *self - *other }
    }

    fn signum(&self) -> Self {
        if self.is_zero() { Self::zero() } else { self.high().signum().into() }
    }

    fn is_positive(&self) -> bool {
        self.high() > 0.0
    }

    fn is_negative(&self) -> bool {
        self.high() < 0.0
    }
}

impl FromPrimitive for DoubleDouble {
    fn from_i64(value: i64) -> Option<Self> {
        Self::from_i128(value.into())
    }

    fn from_u64(value: u64) -> Option<Self> {
        Self::from_u128(value.into())
    }

    fn from_i128(value: i128) -> Option<Self> {
        Some((&Number::from_i128(value)?).into())
    }

    fn from_u128(value: u128) -> Option<Self> {
        Some((&Number::from_u128(value)?).into())
    }

    fn from_f64(value: f64) -> Option<Self> {
        Some(value.into())
    }
}

impl ToPrimitive for DoubleDouble {
    fn to_i64(&self) -> Option<i64> {
        self.exact()?.to_i64()
    }

    fn to_u64(&self) -> Option<u64> {
        self.exact()?.to_u64()
    }

    fn to_i128(&self) -> Option<i128> {
        self.exact()?.to_i128()
    }

    fn to_u128(&self) -> Option<u128> {
        self.exact()?.to_u128()
    }

    fn to_f64(&self) -> Option<f64> {
        Some(self.high())
    }
}
