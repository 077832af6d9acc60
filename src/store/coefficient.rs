//! The store's arithmetic. Its decisions hang on exact zeros, so in a type that rounds, a sum that cancels to
//! within a relative tolerance is made zero.

use std::cmp::Ordering;

use rug::{Float, Rational};

use crate::error::{Error, ErrorKind, Result};
use crate::number::{DoubleDouble, Fraction, Number, RoundTrip, Scalar, Tolerances};

/// A scalar that a store can be built on.
pub(super) trait Coefficient: Scalar {
    /// The value for a caller: exact, or else a decimal that rounds back to it.
    fn report(&self) -> Number;

    /// Whether arithmetic on this value is as cheap as it gets.
    fn is_cheap(&self) -> bool {
        true
    }

    /// The least factor that makes an exact value whole.
    fn denominator(&self) -> Option<Self> {
        None
    }
}

impl Coefficient for Fraction {
    #[inline]
    fn report(&self) -> Number {
        self.to_number()
    }

    #[inline]
    fn is_cheap(&self) -> bool {
        self.is_short()
    }

    fn denominator(&self) -> Option<Self> {
        Some(Rational::from(self.clone().into_rational().into_numer_denom().1).into())
    }
}

macro_rules! rounding_coefficient {
    ($($scalar:ty),*) => {
        $(impl Coefficient for $scalar {
            fn report(&self) -> Number {
                self.round_trip().parse().unwrap_or_else(|_| self.to_number())
            }
        })*
    };
}
rounding_coefficient!(f64, DoubleDouble, Float);

/// `real + delta * d`, for a `d` that is positive and as small as need be.
#[derive(Clone, Debug)]
pub(super) struct DeltaNumber<T> {
    pub(super) real: T,
    pub(super) delta: T,
}

#[derive(Clone, Debug)]
pub(super) struct Calculator<T: Coefficient> {
    context: T::Context,
    tolerance: T,
}

impl<T: Coefficient> Calculator<T> {
    pub(super) fn new(context: T::Context) -> Self {
        Self { context, tolerance: Tolerances::new(context).singular }
    }

    #[inline(always)]
    pub(super) fn is_exact(&self) -> bool {
        T::bits(self.context).is_none()
    }

    #[inline(always)]
    pub(super) fn zero(&self) -> T {
        T::zero(self.context)
    }

    #[inline(always)]
    pub(super) fn integer(&self, value: i8) -> T {
        T::from_f64(self.context, value.into())
    }

    #[inline(always)]
    pub(super) fn origin(&self) -> DeltaNumber<T> {
        DeltaNumber { real: self.zero(), delta: self.zero() }
    }

    /// A caller's number, unless it would overflow or vanish.
    #[inline]
    pub(super) fn convert(&self, number: &Number) -> Result<T> {
        let value = T::from_number(self.context, number);
        if !self.is_exact() && (!value.is_finite() || value.is_zero() != number.is_zero()) {
            return Err(beyond_precision(&format!("{} is out of range", number.brief())));
        }
        Ok(value)
    }

    /// Refuses a result that has overflowed.
    #[inline(always)]
    pub(super) fn check(&self, value: &T) -> Result<()> {
        if self.is_exact() || value.is_finite() {
            Ok(())
        } else {
            Err(beyond_precision("a result overflows"))
        }
    }

    #[inline(always)]
    pub(super) fn check_perturbed(&self, value: &DeltaNumber<T>) -> Result<()> {
        self.check(&value.real).and(self.check(&value.delta))
    }

    /// Refuses a coefficient that has overflowed, or vanished: that would cut the tie between two variables.
    #[inline(always)]
    pub(super) fn check_coefficient(&self, value: &T) -> Result<()> {
        if !self.is_exact() && value.is_zero() {
            return Err(beyond_precision("a coefficient underflows"));
        }
        self.check(value)
    }

    #[inline(always)]
    pub(super) fn check_terms(&self, terms: &[(usize, T)]) -> Result<()> {
        terms.iter().try_for_each(|term| self.check_coefficient(&term.1))
    }

    /// `target += left * right`.
    #[inline(always)]
    pub(super) fn add_mul(&self, target: &mut T, left: &T, right: &T) {
        if self.is_exact() {
            return target.add_mul(left, right);
        }
        let term = target.clone();
        target.add_mul(left, right);
        self.drop_noise(target, term);
    }

    #[inline(always)]
    pub(super) fn add_multiple(&self, target: &mut DeltaNumber<T>, factor: &T, other: &DeltaNumber<T>) {
        for (target, other) in [(&mut target.real, &other.real), (&mut target.delta, &other.delta)] {
            if !other.is_zero() {
                self.add_mul(target, factor, other);
            }
        }
    }

    #[inline(always)]
    pub(super) fn difference(&self, left: &T, right: &T) -> T {
        let mut difference = left.clone();
        difference.decrease(right);
        if !self.is_exact() {
            self.drop_noise(&mut difference, left.clone());
        }
        difference
    }

    #[inline(always)]
    pub(super) fn compare(&self, left: &T, right: &T) -> Ordering {
        if self.is_exact() { left.total_order(right) } else { sign(&self.difference(left, right)) }
    }

    #[inline(always)]
    fn drop_noise(&self, sum: &mut T, mut term: T) {
        term.multiply(&self.tolerance);
        term.make_absolute();
        if sum.is_finite() && !sum.exceeds(&term) {
            sum.set_zero();
        }
    }
}

#[inline(always)]
pub(super) fn sign<T: Scalar>(value: &T) -> Ordering {
    value.is_positive().cmp(&value.is_negative())
}

#[inline(always)]
pub(super) fn product<T: Scalar>(left: &T, right: &T) -> T {
    let mut product = left.clone();
    product.multiply(right);
    product
}

#[inline(always)]
pub(super) fn quotient<T: Scalar>(dividend: &T, divisor: &T) -> T {
    let mut quotient = dividend.clone();
    quotient.divide(divisor);
    quotient
}

#[inline(always)]
pub(super) fn negated<T: Scalar>(mut value: T) -> T {
    value.negate();
    value
}

#[cold]
pub(super) fn beyond_precision(cause: &str) -> Error {
    Error::new(ErrorKind::Limit, format!("{cause} in the store's precision: use a wider one, or exact"))
}
