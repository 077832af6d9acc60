//! Ball arithmetic: a midpoint, and a radius within which the true value lies for certain.

use std::cmp::Ordering;

use super::{ErrorModel, Number, TINY, power_of_two};

/// Makes up for the few roundings in the formula of a radius, and for those of [`ErrorModel::size`].
const OUTWARD: f64 = 1.0 + 32.0 * f64::EPSILON;

/// An upper bound on a sum of a few products of sizes, given its value in doubles. NaN stays NaN.
#[inline(always)]
pub(crate) fn rounded_up(size: f64) -> f64 {
    size * OUTWARD + TINY
}

/// A radius that is infinite or NaN says nothing. A radius of zero belongs to a double or an infinity that was given,
/// and never to a result.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ball<W> {
    pub(crate) midpoint: W,
    pub(crate) radius: f64,
}

impl<W: ErrorModel> Ball<W> {
    #[inline(always)]
    pub(crate) fn point(midpoint: W) -> Self {
        Self { midpoint, radius: 0.0 }
    }

    #[inline(always)]
    pub(crate) fn zero(context: W::Context) -> Self {
        Self::point(W::zero(context))
    }

    #[inline(always)]
    pub(crate) fn from_number(context: W::Context, number: &Number) -> Self {
        let midpoint = W::from_number(context, number);
        let is_exact = number.as_double() == Some(midpoint.to_f64());
        let radius = if is_exact { 0.0 } else { Self::outward(midpoint.roundoff() * midpoint.size()) };
        Self { midpoint, radius }
    }

    /// The same number, held in a double.
    #[inline(always)]
    pub(crate) fn to_double(&self) -> Ball<f64> {
        let midpoint = self.midpoint.to_f64();
        let radius = rounded_up(self.radius + midpoint.roundoff() * midpoint.size());
        Ball { midpoint, radius: if self.is_zero() { 0.0 } else { radius } }
    }

    /// Whether the value is zero for certain.
    #[inline(always)]
    pub(crate) fn is_zero(&self) -> bool {
        self.radius == 0.0 && self.midpoint.is_zero()
    }

    /// The sign that all of the ball has, if there is one.
    #[inline(always)]
    pub(crate) fn sign(&self) -> Option<Ordering> {
        match self.radius == 0.0 || self.least_size() > 0.0 {
            true if self.midpoint.is_positive() => Some(Ordering::Greater),
            true if self.midpoint.is_negative() => Some(Ordering::Less),
            true if self.midpoint.is_zero() => Some(Ordering::Equal),
            _ => None,
        }
    }

    /// How all of the ball compares with a finite number, if it does.
    #[inline(always)]
    pub(crate) fn compare(&self, context: W::Context, number: &Number) -> Option<Ordering> {
        if number.is_zero() {
            return self.sign();
        }
        // This also decides for a number that is too large for a ball.
        let nearest = number.to_f64();
        if nearest.abs() > 2.0 * self.greatest_size() {
            return 0.0.partial_cmp(&nearest);
        }
        let mut difference = self.clone();
        difference.decrease(&Self::from_number(context, number));
        difference.sign()
    }

    /// A lower bound on the absolute value.
    #[inline(always)]
    pub(crate) fn least_size(&self) -> f64 {
        let size = self.midpoint.size();
        let least = size * (2.0 - OUTWARD) - self.radius * OUTWARD;
        if least > TINY && size < f64::INFINITY { least } else { 0.0 }
    }

    /// An upper bound on the absolute value, which may be infinite but is never NaN.
    #[inline(always)]
    pub(crate) fn greatest_size(&self) -> f64 {
        let size = Self::outward(self.midpoint.size() + self.radius);
        if size.is_nan() { f64::INFINITY } else { size }
    }

    /// Whether the radius is at most this share of a finite midpoint.
    #[inline(always)]
    pub(crate) fn is_within(&self, share: f64) -> bool {
        let size = self.midpoint.size();
        self.radius == 0.0 || (self.radius <= share * size && size < f64::INFINITY)
    }

    #[inline(always)]
    pub(crate) fn negate(&mut self) {
        self.midpoint.negate();
    }

    #[inline(always)]
    pub(crate) fn negated(mut self) -> Self {
        self.negate();
        self
    }

    #[inline(always)]
    pub(crate) fn increase(&mut self, other: &Self) {
        self.widen_for_sum(other.midpoint.size(), other.radius);
        self.midpoint.increase(&other.midpoint);
    }

    #[inline(always)]
    pub(crate) fn decrease(&mut self, other: &Self) {
        self.widen_for_sum(other.midpoint.size(), other.radius);
        self.midpoint.decrease(&other.midpoint);
    }

    #[inline(always)]
    pub(crate) fn add_mul(&mut self, left: &Self, right: &Self) {
        let (size, radius) = left.product_bounds(right);
        self.widen_for_sum(size, radius);
        self.midpoint.add_mul(&left.midpoint, &right.midpoint);
    }

    /// A factor of zero leaves the ball as it is.
    #[inline(always)]
    pub(crate) fn sub_mul(&mut self, left: &Self, right: &Self) {
        if left.is_zero() || right.is_zero() {
            return;
        }
        let (size, radius) = left.product_bounds(right);
        self.widen_for_sum(size, radius);
        self.midpoint.sub_mul(&left.midpoint, &right.midpoint);
    }

    #[inline(always)]
    pub(crate) fn multiply(&mut self, other: &Self) {
        let (size, radius) = self.product_bounds(other);
        self.radius = Self::outward(radius + self.midpoint.roundoff() * size);
        self.midpoint.multiply(&other.midpoint);
    }

    /// A divisor that may be zero gives an infinite radius.
    #[inline(always)]
    pub(crate) fn divide(&mut self, other: &Self) {
        self.midpoint.divide(&other.midpoint);
        let size = Self::outward(self.midpoint.size() * (1.0 + 2.0 * self.midpoint.roundoff()));
        // What the dividend loses to underflow is divided too.
        let inherited = Self::outward(self.radius + size * other.radius) / other.least_size();
        self.radius = Self::outward(inherited + self.midpoint.roundoff() * size);
    }

    /// Multiplies by two to a power.
    pub(crate) fn shift(&mut self, mut exponent: i32) {
        while exponent != 0 {
            let step = exponent.clamp(-1000, 1000);
            self.midpoint.shift(step);
            let overflow = if self.midpoint.size() < f64::INFINITY { 0.0 } else { f64::INFINITY };
            self.radius = Self::outward(self.radius * power_of_two(step) + overflow);
            exponent -= step;
        }
    }

    /// As [`rounded_up`], with the type's own underflow.
    #[inline(always)]
    fn outward(size: f64) -> f64 {
        size * OUTWARD + W::UNDERFLOW
    }

    /// The size of the product of the midpoints, and how far from that the true product may be.
    #[inline(always)]
    fn product_bounds(&self, other: &Self) -> (f64, f64) {
        let (left, right) = (self.midpoint.size(), other.midpoint.size());
        (left * right, left * other.radius + self.radius * (right + other.radius))
    }

    #[inline(always)]
    fn widen_for_sum(&mut self, size: f64, radius: f64) {
        let rounding = self.midpoint.roundoff() * (self.midpoint.size() + size);
        self.radius = Self::outward(self.radius + (radius + rounding));
    }
}
