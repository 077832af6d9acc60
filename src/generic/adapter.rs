//! A foreign number type as a [`Scalar`]: in place, and with both infinities whether or not it has its own.

use std::cmp::Ordering;
use std::mem;

use super::bridge::Bridge;
use super::conversion::{MAX_BITS, from_number, measure_bits, to_number};
use super::foreign::{self, Foreign, from_double, rough, shifted};
use crate::error::Result;
use crate::model::{Reportable, Values};
use crate::number::{Field, Fraction, Number, Scalar, saturate};
use crate::solver::Precision;

/// Only a crate that calls this has the simplex compiled for `T`.
pub(super) fn bridge<T: Foreign>() -> Result<Bridge<T>> {
    Ok(Bridge {
        precision: Precision::with_bits(measure_bits::<T>()?),
        import: |value, precision| to_number(value, precision.bits(), MAX_BITS),
        export: |number, precision| Some(from_number(number, precision.bits())).filter(foreign::is_finite),
        solve: |solver| solver.solve_in::<Adapter<T>>(solver.options().precision.bits()),
    })
}

#[derive(Clone, Debug)]
enum Adapter<T> {
    /// It is finite, unless `T` has overflowed.
    Value(T),
    /// An infinity or NaN.
    Special(f64),
}

use Adapter::{Special, Value};

impl<T: Foreign> Adapter<T> {
    /// Replaces the type's own infinity, on which not every type's arithmetic and order hold.
    fn checked(value: T, is_negative: bool) -> Self {
        let infinity = if is_negative { f64::NEG_INFINITY } else { f64::INFINITY };
        if foreign::is_finite(&value) { Value(value) } else { Special(infinity) }
    }

    fn take(&mut self) -> Self {
        mem::replace(self, Special(f64::NAN))
    }

    /// Beside an infinity or NaN, only the sign of the other operand matters, and so doubles give the result.
    #[inline]
    fn combine(&mut self, other: &Self, in_type: impl FnOnce(T, T) -> T, in_doubles: fn(f64, f64) -> f64) {
        match (self.take(), other) {
            (Value(left), Value(right)) => *self = Value(in_type(left, right.clone())),
            (left, right) => self.set_f64(in_doubles(left.to_f64(), right.to_f64())),
        }
    }

    fn product(&self, other: &Self) -> Self {
        let mut product = self.clone();
        product.multiply(other);
        product
    }

    /// The exact value, where NaN is zero.
    fn number(&self, bits: Option<u32>) -> Number {
        match self {
            // An answer has as many digits as its data give it.
            Value(value) => to_number(value, bits, i32::MAX as u32 / 2).unwrap_or_default(),
            Special(special) => special.to_number(),
        }
    }
}

impl<T: Foreign> PartialEq for Adapter<T> {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl<T: Foreign> PartialOrd for Adapter<T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Value(left), Value(right)) => left.partial_cmp(right),
            _ => self.to_f64().partial_cmp(&other.to_f64()),
        }
    }
}

impl<T: Foreign> Field for Adapter<T> {
    /// The bits that were measured.
    type Context = Option<u32>;
    /// Nothing is known of the type's speed.
    const COSTLY: bool = true;

    fn bits(bits: Option<u32>) -> Option<u32> {
        bits
    }

    fn zero(_: Option<u32>) -> Self {
        Value(T::zero())
    }

    fn set(&mut self, other: &Self) {
        self.clone_from(other);
    }

    fn set_zero(&mut self) {
        *self = Value(T::zero());
    }

    fn set_f64(&mut self, value: f64) {
        *self =
            if value.is_finite() { Self::checked(from_double(value), value < 0.0) } else { Special(value) };
    }

    fn negate(&mut self) {
        *self = match self.take() {
            Value(value) => Value(-value),
            Special(special) => Special(-special),
        };
    }

    fn increase(&mut self, other: &Self) {
        self.combine(other, T::add, |left, right| left + right);
    }

    fn decrease(&mut self, other: &Self) {
        self.combine(other, T::sub, |left, right| left - right);
    }

    fn multiply(&mut self, other: &Self) {
        self.combine(other, T::mul, |left, right| left * right);
    }

    fn divide(&mut self, other: &Self) {
        if other.is_zero() {
            // An exact type would panic.
            self.set_f64(self.to_f64() / 0.0);
        } else {
            self.combine(other, T::div, |left, right| left / right);
        }
    }

    fn add_mul(&mut self, left: &Self, right: &Self) {
        if !left.is_zero() && !right.is_zero() {
            self.increase(&left.product(right));
        }
    }

    fn sub_mul(&mut self, left: &Self, right: &Self) {
        if !left.is_zero() && !right.is_zero() {
            self.decrease(&left.product(right));
        }
    }

    fn shift(&mut self, exponent: i32) {
        let is_negative = self.is_negative();
        *self = match self.take() {
            Value(value) => Self::checked(shifted(value, exponent), is_negative),
            special => special,
        };
    }

    fn is_zero(&self) -> bool {
        matches!(self, Value(value) if value.is_zero())
    }

    fn exceeds(&self, threshold: &Self) -> bool {
        match (self, threshold) {
            (Value(value), Value(threshold)) if threshold.is_zero() => !value.is_zero(),
            (Value(value), Value(threshold)) => value > threshold || *value < -threshold.clone(),
            _ => self.magnitude() > threshold.to_f64(),
        }
    }

    fn magnitude(&self) -> f64 {
        self.to_f64().abs()
    }
}

impl<T: Foreign> Scalar for Adapter<T> {
    fn from_number(bits: Option<u32>, number: &Number) -> Self {
        if number.is_finite() {
            Self::checked(from_number(number, bits), number.is_negative())
        } else {
            Special(number.to_f64())
        }
    }

    fn to_number(&self) -> Number {
        self.number(measure_bits::<T>().unwrap_or_default())
    }

    fn to_f64(&self) -> f64 {
        match self {
            Value(value) => match rough(value) {
                double if double.is_normal() || value.is_zero() || !foreign::is_finite(value) => double,
                double => saturate(double, *value < T::zero()),
            },
            Special(special) => *special,
        }
    }

    fn is_finite(&self) -> bool {
        matches!(self, Value(value) if foreign::is_finite(value))
    }

    fn scale(&mut self, factor: f64) {
        match factor {
            1.0 => {}
            -1.0 => self.negate(),
            _ => self.multiply(&Self::from_f64(None, factor)),
        }
    }
}

impl<T: Foreign> Reportable for Adapter<T> {
    fn into_values(vector: Vec<Self>) -> Values {
        let bits = measure_bits::<T>().unwrap_or_default();
        Fraction::into_values(
            vector.iter().map(|value| Fraction::from_number((), &value.number(bits))).collect(),
        )
    }
}
