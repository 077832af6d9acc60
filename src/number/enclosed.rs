//! A rational that is known by a ball around it and by its residue.
//!
//! The ball proves a sign, and the residue that a number is not zero. A result whose ball holds zero and whose residue is
//! zero becomes an exact zero. That is the only step that can err, and only if the prime divides its numerator.

use std::cmp::Ordering;

use super::ball::Ball;
use super::error_model::ErrorModel;
use super::residue::Residues;
use super::{Field, Number, Scalar};

#[derive(Clone, Debug)]
pub(crate) struct Enclosed<W, R> {
    ball: Ball<W>,
    residue: R,
}

impl<W: ErrorModel, R: Residues> Enclosed<W, R> {
    #[inline(always)]
    pub(crate) fn ball(&self) -> &Ball<W> {
        &self.ball
    }

    /// Takes note of another bound on the error of the midpoint, which is positive.
    #[inline(always)]
    pub(crate) fn narrow(&mut self, radius: f64) {
        self.ball.radius = self.ball.radius.min(radius);
    }

    /// Ends an operation in which terms may have cancelled.
    #[inline(always)]
    fn settle_tie(&mut self) {
        if self.residue.is_zero() && self.ball.sign().is_none() {
            self.set_zero();
        }
    }
}

impl<W: ErrorModel, R: Residues> Field for Enclosed<W, R> {
    type Context = W::Context;
    const COSTLY: bool = W::COSTLY;

    fn bits(context: W::Context) -> Option<u32> {
        W::bits(context)
    }

    #[inline(always)]
    fn zero(context: W::Context) -> Self {
        Self { ball: Ball::zero(context), residue: R::zero(()) }
    }

    #[inline(always)]
    fn set(&mut self, other: &Self) {
        self.ball.midpoint.set(&other.ball.midpoint);
        (self.ball.radius, self.residue) = (other.ball.radius, other.residue);
    }

    #[inline(always)]
    fn set_zero(&mut self) {
        self.ball.midpoint.set_zero();
        (self.ball.radius, self.residue) = (0.0, R::zero(()));
    }

    /// The midpoint must be able to hold the value.
    #[inline]
    fn set_f64(&mut self, value: f64) {
        self.ball.midpoint.set_f64(value);
        (self.ball.radius, self.residue) = (0.0, R::from_f64((), value));
    }

    #[inline(always)]
    fn negate(&mut self) {
        self.ball.negate();
        self.residue.negate();
    }

    #[inline(always)]
    fn increase(&mut self, other: &Self) {
        if self.is_zero() {
            self.set(other);
        } else if !other.is_zero() {
            self.ball.increase(&other.ball);
            self.residue.increase(&other.residue);
            self.settle_tie();
        }
    }

    #[inline(always)]
    fn decrease(&mut self, other: &Self) {
        if !other.is_zero() {
            self.ball.decrease(&other.ball);
            self.residue.decrease(&other.residue);
            self.settle_tie();
        }
    }

    #[inline(always)]
    fn multiply(&mut self, other: &Self) {
        if self.is_zero() || other.is_zero() {
            return self.set_zero();
        }
        self.ball.multiply(&other.ball);
        self.residue.multiply(&other.residue);
    }

    #[inline(always)]
    fn divide(&mut self, other: &Self) {
        if !self.is_zero() {
            self.ball.divide(&other.ball);
            self.residue.divide(&other.residue);
        }
    }

    #[inline(always)]
    fn add_mul(&mut self, left: &Self, right: &Self) {
        if !(left.is_zero() || right.is_zero()) {
            self.ball.add_mul(&left.ball, &right.ball);
            self.residue.add_mul(&left.residue, &right.residue);
            self.settle_tie();
        }
    }

    #[inline(always)]
    fn sub_mul(&mut self, left: &Self, right: &Self) {
        if !(left.is_zero() || right.is_zero()) {
            self.ball.sub_mul(&left.ball, &right.ball);
            self.residue.sub_mul(&left.residue, &right.residue);
            self.settle_tie();
        }
    }

    fn shift(&mut self, exponent: i32) {
        if !self.is_zero() && self.is_finite() {
            self.ball.shift(exponent);
            self.residue.shift(exponent);
        }
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.residue.is_zero() && self.ball.is_zero()
    }

    /// Nothing but zero is ever dropped.
    #[inline(always)]
    fn exceeds(&self, _threshold: &Self) -> bool {
        !self.is_zero()
    }

    #[inline(always)]
    fn magnitude(&self) -> f64 {
        if self.is_zero() { 0.0 } else { self.ball.midpoint.magnitude().max(f64::MIN_POSITIVE) }
    }
}

impl<W: ErrorModel, R: Residues> PartialEq for Enclosed<W, R> {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl<W: ErrorModel, R: Residues> PartialOrd for Enclosed<W, R> {
    /// There is no order where none is proven.
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let infinity = |number: &Self| if number.is_finite() { 0.0 } else { number.ball.midpoint.to_f64() };
        if !(self.is_finite() && other.is_finite()) {
            return infinity(self).partial_cmp(&infinity(other));
        }
        let mut difference = self.clone();
        difference.decrease(other);
        difference.ball.sign()
    }
}

impl<W: ErrorModel, R: Residues> Scalar for Enclosed<W, R> {
    /// A number without a residue becomes NaN, which is not finite.
    fn from_number(context: W::Context, number: &Number) -> Self {
        match R::from_number(number) {
            Some(residue) => Self { ball: Ball::from_number(context, number), residue },
            None => Self { ball: Ball::point(W::from_f64(context, f64::NAN)), residue: R::zero(()) },
        }
    }

    /// The midpoint's nearest double.
    fn to_number(&self) -> Number {
        self.ball.midpoint.to_f64().to_number()
    }

    /// Its sign is proven only where the ball has one.
    #[inline(always)]
    fn to_f64(&self) -> f64 {
        if self.ball.midpoint.is_negative() { -self.magnitude() } else { self.magnitude() }
    }

    /// What has overflowed is finite, and has a ball that says nothing.
    #[inline(always)]
    fn is_finite(&self) -> bool {
        self.ball.radius != 0.0 || self.ball.midpoint.is_finite()
    }

    fn scale(&mut self, factor: f64) {
        let mut multiplier = self.clone();
        multiplier.set_f64(factor);
        self.multiply(&multiplier);
    }
}

#[cfg(test)]
mod tests {
    use rug::{Float, Rational};

    use super::*;
    use crate::number::{BothResidues, DoubleDouble, Fraction, PRIME, Residue};

    fn enclosed(text: &str) -> Enclosed<DoubleDouble, Residue> {
        Enclosed::from_number((), &text.parse().unwrap())
    }

    #[test]
    fn noise_is_dropped_and_what_hides_in_it_has_no_sign() {
        let mut sum = enclosed("0.1");
        sum.add_mul(&enclosed("1/3"), &enclosed("0.6"));
        sum.decrease(&enclosed("0.3"));
        assert!(sum.is_zero());
        let multiple = format!("{PRIME}e-60");
        for (tiny, is_sure) in [("1e-25", true), ("1e-40", false), ("1e-400", false), (&multiple, false)] {
            let mut sum = enclosed("1/3");
            sum.increase(&enclosed(tiny));
            sum.decrease(&enclosed("1/3"));
            assert_eq!((sum.is_zero(), sum.ball.sign().is_some()), (false, is_sure), "{tiny}");
        }
        assert!(enclosed("1e400").is_finite() && enclosed("1e400").ball.sign().is_none());
    }

    #[test]
    fn a_zero_residue_does_not_overrule_a_sign() {
        let mut sum = enclosed("3");
        sum.residue = enclosed("1").residue;
        sum.decrease(&enclosed("1"));
        assert_eq!(sum.ball.sign(), Some(Ordering::Greater));
    }

    /// Returns how many results had a sign.
    fn follow_rationals<W: ErrorModel, R: Residues>(context: W::Context) -> usize {
        const TAME: [&str; 9] = ["1", "-1", "1/3", "0.7", "1e-9", "1e-17", "3e20", "-1e30", "0"];
        const WILD: [&str; 9] =
            ["1", "-3e-160", "1e-310", "7e-295", "1e-400", "1e154", "1.7e308", "-1e400", "-1/7"];
        let (mut random, mut signs) = (fastrand::Rng::with_seed(1), 0);
        for texts in [TAME, WILD].iter().cycle().take(1000) {
            let mut pairs = texts.map(|text| {
                let number = text.parse().unwrap();
                (Enclosed::<W, R>::from_number(context, &number), Fraction::from_number((), &number))
            });
            for _ in 0..25 {
                let [left, right] = [(); 2].map(|()| pairs[random.usize(..texts.len())].clone());
                let ((value, exact), exponent) =
                    (&mut pairs[random.usize(..texts.len())], random.i32(-1200..1200));
                match random.u8(..12) {
                    0 | 1 if !left.1.is_zero() => (value.divide(&left.0), exact.divide(&left.1)),
                    2 => (value.sub_mul(&left.0, &right.0), exact.sub_mul(&left.1, &right.1)),
                    3 => (value.add_mul(&left.0, &right.0), exact.add_mul(&left.1, &right.1)),
                    4 => (value.multiply(&left.0), exact.multiply(&left.1)),
                    5 if *texts == WILD => (value.shift(exponent), exact.shift(exponent)),
                    5..9 => (value.increase(&left.0), exact.increase(&left.1)),
                    _ => (value.decrease(&left.0), exact.decrease(&left.1)),
                };
                let (ball, exact) = (&value.ball, exact.clone().into_rational());
                let error: Rational = ball.midpoint.to_number().to_rational() - &exact;
                assert_eq!(value.is_zero(), exact == 0);
                assert!(ball.sign().is_none_or(|sign| sign == exact.cmp0()), "{ball:?}");
                assert!(ball.greatest_size().is_infinite() || error.abs() <= ball.radius, "{ball:?}");
                assert!(ball.least_size() <= *exact.as_abs() && *exact.as_abs() <= ball.greatest_size());
                signs += usize::from(ball.sign().is_some());
            }
        }
        signs
    }

    #[test]
    fn no_ball_misses_its_number() {
        let signs = [
            follow_rationals::<DoubleDouble, Residue>(()),
            follow_rationals::<Float, BothResidues>(8),
            follow_rationals::<Float, BothResidues>(300),
        ];
        assert!(signs.iter().all(|signs| (10_000..24_000).contains(signs)), "{signs:?}");
    }
}
