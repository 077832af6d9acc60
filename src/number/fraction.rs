//! Exact rationals as a scalar. One that fits in two machine words is always held there.

use std::cmp::Ordering;
use std::num::NonZeroI64;
use std::sync::Arc;

use rug::Rational;
use rug::ops::NegAssign;
use rug::rational::MiniRational;

use super::scalar::saturate;
use super::words::{Overflow, Words};
use super::{Field, Number, Powers, RoundTrip, Scalar};

/// A rational or an infinity.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fraction(Representation);

/// Each value has one form, so equal values have equal fields. All forms fit in two words.
#[derive(Clone, Debug, PartialEq)]
enum Representation {
    /// The fields of [`Words`]; or the sign of an infinity, over [`INFINITE`].
    Short { numerator: i64, denominator: NonZeroI64 },
    /// Shared, so that a copy allocates nothing.
    Long(Arc<Rational>),
}

const WHOLE: NonZeroI64 = NonZeroI64::new(1).unwrap();
const INFINITE: NonZeroI64 = NonZeroI64::new(-1).unwrap();
const _: () = assert!(size_of::<Fraction>() == 2 * size_of::<i64>());

impl Default for Fraction {
    #[inline(always)]
    fn default() -> Self {
        Self::whole(0)
    }
}

impl From<Rational> for Fraction {
    fn from(value: Rational) -> Self {
        let words = || Words::new(value.numer().to_i64()?, value.denom().to_i64()?);
        words().map_or_else(|| Self(Representation::Long(Arc::new(value))), Self::short)
    }
}

impl Fraction {
    #[inline(always)]
    fn whole(numerator: i64) -> Self {
        Self(Representation::Short { numerator, denominator: WHOLE })
    }

    #[inline(always)]
    fn short(Words { numerator, denominator }: Words) -> Self {
        Self(Representation::Short {
            numerator,
            denominator: NonZeroI64::new(denominator).expect("it is positive"),
        })
    }

    /// The value of a finite number.
    pub(crate) fn into_rational(self) -> Rational {
        match self.0 {
            Representation::Long(value) => Arc::unwrap_or_clone(value),
            Representation::Short { .. } => self.with_rational(Rational::clone),
        }
    }

    /// Whether the value is held in words.
    #[inline(always)]
    pub(crate) fn is_short(&self) -> bool {
        matches!(self.0, Representation::Short { .. })
    }

    /// The value, if it is finite and held in words.
    #[inline(always)]
    fn words(&self) -> Option<Words> {
        match self.0 {
            Representation::Short { numerator, denominator } if denominator.is_positive() => {
                Some(Words { numerator, denominator: denominator.get() })
            }
            _ => None,
        }
    }

    /// Lends the value to GMP, without an allocation. An infinity is lent as zero.
    #[inline]
    fn with_rational<R>(&self, borrower: impl FnOnce(&Rational) -> R) -> R {
        let mut short = match self.0 {
            Representation::Long(ref value) => return borrower(value),
            Representation::Short { denominator: INFINITE, .. } => MiniRational::new(),
            Representation::Short { numerator, denominator: WHOLE } => MiniRational::from(numerator),
            Representation::Short { numerator, denominator } => {
                MiniRational::from((numerator, denominator.get()))
            }
        };
        borrower(short.borrow_excl())
    }

    #[inline]
    fn with_rationals<R>(&self, other: &Self, borrower: impl FnOnce(&Rational, &Rational) -> R) -> R {
        self.with_rational(|left| other.with_rational(|right| borrower(left, right)))
    }

    #[inline(always)]
    fn sign(&self) -> i64 {
        match &self.0 {
            Representation::Short { numerator, .. } => numerator.signum(),
            Representation::Long(value) => value.cmp0() as i64,
        }
    }

    /// The sign of an infinity, or zero for a finite number.
    #[inline]
    fn infinity(&self) -> i64 {
        if self.is_finite() { 0 } else { self.sign() }
    }

    /// The infinity of this sign, or zero.
    fn infinite(sign: i64) -> Self {
        Self(Representation::Short {
            numerator: sign.signum(),
            denominator: if sign == 0 { WHOLE } else { INFINITE },
        })
    }

    #[inline(always)]
    fn set_outcome(&mut self, outcome: Result<Words, Overflow>) {
        match outcome {
            Ok(words) => *self = Self::short(words),
            Err(overflow) => self.set_overflow(overflow),
        }
    }

    #[inline(never)]
    fn from_any_double(value: f64) -> Self {
        Rational::from_f64(value).map_or_else(|| Self::infinite(value.signum() as i64), Self::from)
    }

    #[cold]
    fn set_overflow(&mut self, overflow: Overflow) {
        *self = Rational::from(overflow).into();
    }

    /// An operation with an operand that is long or infinite. In the second case the result has the given sign.
    #[inline(never)]
    fn beyond_words(&mut self, other: &Self, sign: i64, operation: fn(&Rational, &Rational) -> Rational) {
        let is_finite = self.is_finite() && other.is_finite();
        *self = if is_finite { self.with_rationals(other, operation).into() } else { Self::infinite(sign) };
    }

    /// `self += left * right`, or the same with a minus, where a step may leave the words.
    #[inline(never)]
    fn add_long_product(&mut self, left: &Self, right: &Self, subtract: bool) {
        if left.is_zero() || right.is_zero() || !self.is_finite() {
            return;
        }
        let mut product = match left.words().zip(right.words()).map(|(left, right)| left.times(right)) {
            Some(Ok(words)) => {
                return self.increase(&Self::short(if subtract { words.negated() } else { words }));
            }
            Some(Err(overflow)) => Rational::from(overflow),
            None => left.with_rationals(right, |left, right| Rational::from(left * right)),
        };
        if subtract {
            product.neg_assign();
        }
        if !self.is_zero() {
            self.with_rational(|own| product += own);
        }
        *self = product.into();
    }

    #[inline(always)]
    fn add_product(&mut self, left: &Self, right: &Self, subtract: bool) {
        if let (Some(own), Some(left), Some(right)) = (self.words(), left.words(), right.words())
            && let Some(sum) = own.plus_product(if subtract { left.negated() } else { left }, right)
        {
            *self = Self::short(sum);
        } else {
            self.add_long_product(left, right, subtract);
        }
    }

    #[inline(never)]
    fn compare_beyond_words(&self, other: &Self) -> Ordering {
        self.infinity().cmp(&other.infinity()).then_with(|| self.with_rationals(other, Rational::cmp))
    }
}

impl PartialOrd for Fraction {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(match self.words().zip(other.words()) {
            Some((left, right)) => left.compare(right),
            None => self.compare_beyond_words(other),
        })
    }
}

impl Field for Fraction {
    type Context = ();
    const COSTLY: bool = true;

    #[inline(always)]
    fn bits((): ()) -> Option<u32> {
        None
    }

    #[inline(always)]
    fn zero((): ()) -> Self {
        Self::default()
    }

    #[inline(always)]
    fn set(&mut self, other: &Self) {
        *self = other.clone();
    }

    #[inline(always)]
    fn set_zero(&mut self) {
        *self = Self::default();
    }

    #[inline(always)]
    fn set_f64(&mut self, value: f64) {
        *self = if f64::from(value as i32) == value {
            Self::whole(value as i64)
        } else {
            Self::from_any_double(value)
        };
    }

    #[inline(always)]
    fn negate(&mut self) {
        match &mut self.0 {
            Representation::Short { numerator, .. } => *numerator = -*numerator,
            Representation::Long(value) => Arc::make_mut(value).neg_assign(),
        }
    }

    #[inline(always)]
    fn increase(&mut self, other: &Self) {
        match self.words().zip(other.words()) {
            Some((left, right)) => self.set_outcome(left.plus(right)),
            None => self.beyond_words(other, self.infinity() + other.infinity(), |x, y| (x + y).into()),
        }
    }

    #[inline(always)]
    fn decrease(&mut self, other: &Self) {
        match self.words().zip(other.words()) {
            Some((left, right)) => self.set_outcome(left.plus(right.negated())),
            None => self.beyond_words(other, self.infinity() - other.infinity(), |x, y| (x - y).into()),
        }
    }

    #[inline(always)]
    fn multiply(&mut self, other: &Self) {
        match self.words().zip(other.words()) {
            Some((left, right)) => self.set_outcome(left.times(right)),
            None => self.beyond_words(other, self.sign() * other.sign(), |x, y| (x * y).into()),
        }
    }

    #[inline(always)]
    fn divide(&mut self, other: &Self) {
        match self.words().zip(other.words()) {
            _ if other.is_zero() => self.set_zero(),
            Some((left, right)) => self.set_outcome(left.times(right.reciprocal())),
            None => self.beyond_words(other, self.infinity() * other.sign(), |x, y| (x / y).into()),
        }
    }

    #[inline(always)]
    fn add_mul(&mut self, left: &Self, right: &Self) {
        self.add_product(left, right, false);
    }

    #[inline(always)]
    fn sub_mul(&mut self, left: &Self, right: &Self) {
        self.add_product(left, right, true);
    }

    fn shift(&mut self, exponent: i32) {
        if exponent != 0 && self.is_finite() && !self.is_zero() {
            *self = self.with_rational(|value| Rational::from(value << exponent)).into();
        }
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        matches!(self.0, Representation::Short { numerator: 0, .. })
    }

    #[inline]
    fn exceeds(&self, threshold: &Self) -> bool {
        if threshold.is_zero() {
            return !self.is_zero();
        }
        !self.is_finite() || self.with_rationals(threshold, Rational::cmp_abs) == Ordering::Greater
    }

    #[inline]
    fn magnitude(&self) -> f64 {
        self.to_f64().abs()
    }
}

impl Scalar for Fraction {
    #[inline]
    fn from_number((): (), number: &Number) -> Self {
        if let Some(value) = number.as_double()
            && (f64::from(value as i32) == value || value.is_infinite())
        {
            return Self::from_f64((), value);
        }
        let words = || {
            let Some((digits, powers)) = number.as_word() else { return number.as_words() };
            let below = powers.common(Powers::ONE);
            Words::reduced((powers - below).times_word(digits)?, (Powers::ONE - below).times_word(1)?)
        };
        words().map_or_else(|| number.to_rational().into(), Self::short)
    }

    #[inline]
    fn to_number(&self) -> Number {
        if !self.is_finite() {
            return self.to_f64().to_number();
        }
        let short = self.words().and_then(Number::from_words);
        short.unwrap_or_else(|| Number::from_rational(self.with_rational(Rational::clone)))
    }

    #[inline]
    fn to_f64(&self) -> f64 {
        match &self.0 {
            Representation::Short { numerator, denominator } => {
                *numerator as f64 / denominator.get().max(0) as f64
            }
            Representation::Long(value) => saturate(value.to_f64(), value.is_negative()),
        }
    }

    #[inline(always)]
    fn is_finite(&self) -> bool {
        !matches!(self.0, Representation::Short { denominator: INFINITE, .. })
    }

    fn scale(&mut self, factor: f64) {
        self.multiply(&Self::from_f64((), factor));
    }

    #[inline(always)]
    fn is_positive(&self) -> bool {
        self.sign() > 0
    }

    #[inline(always)]
    fn is_negative(&self) -> bool {
        self.sign() < 0
    }
}

impl RoundTrip for Fraction {
    /// An integer, `p/q` in lowest terms, or an infinity.
    fn round_trip(&self) -> String {
        if self.is_finite() { self.with_rational(Rational::to_string) } else { self.to_f64().round_trip() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A rational whose parts are small, or near the end of a word on either side, and often share factors.
    fn sample(random: &mut fastrand::Rng) -> Rational {
        let mut part = || match random.u8(..5) {
            0 => 1,
            1 => random.i128(1..13),
            2 => (1 << 63) + random.i128(-2..2),
            3 => random.i128(1..1 << 31) * 720_720,
            _ => {
                let bits = random.u32(1..70);
                random.i128(1..=1 << bits)
            }
        };
        Rational::from((part(), part())) * [-1, -1, 0, 1, 1][random.usize(..5)]
    }

    #[test]
    fn arithmetic_is_that_of_gmp_and_returns_to_words() {
        let mut random = fastrand::Rng::with_seed(8);
        for _ in 0..50_000 {
            let [x, y, z] = [(); 3].map(|()| sample(&mut random));
            let [own, left, right] = [&x, &y, &z].map(|value| Fraction::from(value.clone()));
            let check = |operation: &dyn Fn(&mut Fraction), wanted: Rational| {
                let mut result = own.clone();
                operation(&mut result);
                assert_eq!(result, wanted.into(), "{x}, {y}, {z}");
            };
            check(&|own| own.increase(&left), x.clone() + &y);
            check(&|own| own.decrease(&left), x.clone() - &y);
            check(&|own| own.multiply(&left), x.clone() * &y);
            check(&|own| own.add_mul(&left, &right), x.clone() + y.clone() * &z);
            check(&|own| own.sub_mul(&left, &right), x.clone() - y.clone() * &z);
            check(&|own| own.negate(), -x.clone());
            check(&|own| own.shift(-3), x.clone() >> 3);
            if !y.is_zero() {
                check(&|own| own.divide(&left), x.clone() / &y);
            }
            assert_eq!(own.partial_cmp(&left), x.partial_cmp(&y));
            let (number, wanted) = (own.to_number(), Number::from_rational(x.clone()));
            assert!(number == wanted && number.to_f64() == wanted.to_f64(), "{x}");
            assert_eq!(Fraction::from_number((), &number), own);
        }
    }

    #[test]
    fn infinities_order_and_absorb() {
        let ascending = ["-inf", "-1e30", "-2.5", "0", "1e-30", "1/3", "7", "1e30", "inf"]
            .map(|text| Fraction::from_number((), &text.parse().unwrap()));
        for (rank, value) in ascending.iter().enumerate() {
            for (other_rank, other) in ascending.iter().enumerate() {
                assert_eq!(value.partial_cmp(other), Some(rank.cmp(&other_rank)));
            }
            if value.is_finite() {
                let mut difference = value.clone();
                difference.decrease(&ascending[8]);
                assert_eq!(difference, ascending[0]);
            }
        }
        assert_eq!(ascending[2].words(), Words::new(-5, 2));
    }
}
