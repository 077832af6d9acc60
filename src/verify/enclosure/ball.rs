//! Ball arithmetic: a computed number, and a radius that the true one lies within.
//!
//! Radii are doubles, rounded to nearest. They are sums and products of numbers that are not negative, so the rounding
//! makes each too small by far less than a thousandth, and every decision leaves a factor of two. Underflow is covered by
//! an absolute term in each operation. Overflow makes a radius infinite or NaN, which fails every comparison.

use std::cmp::Ordering;

use rug::Float;

use crate::number::{DoubleDouble, Number, Scalar, power_of_two};

/// More than underflow can take from any radius: 2^-1000.
pub(crate) const TINY: f64 = f64::from_bits(23 << 52);
/// From here on a size counts as overflow: 2^1000. That leaves room for the sum of two.
const HUGE: f64 = f64::from_bits(2023 << 52);
/// A number has nine right digits, and one to spare, if it is so many times its radius: 2^35.
const NINE_DIGITS: f64 = (1u64 << 35) as f64;

/// What a proof assumes of a floating-point type. A conversion from a [`Number`] errs by at most `unit` times the result,
/// and `sum -= left * right` by `unit` times `|sum| + |left * right|`. Each may add `UNDERFLOW` to that.
pub(crate) trait ErrorModel: Scalar {
    const UNDERFLOW: f64 = TINY;
    /// From this size on a conversion does not underflow: 2^-900.
    const LEAST_NORMAL: f64 = f64::from_bits(123 << 52);

    /// Four times the unit roundoff, of which a product and a sum take two.
    #[inline(always)]
    fn unit(context: Self::Context) -> f64 {
        power_of_two(2 - Self::bits(context).unwrap_or(0) as i32)
    }

    /// `|self|` up to the rounding of a double or more, and infinite after an overflow.
    #[inline(always)]
    fn size(&self) -> f64 {
        let size = self.magnitude();
        if size < HUGE { size } else { f64::INFINITY }
    }

    /// Whether [`ErrorModel::size`] is right both ways, and no conversion to this value has underflowed.
    #[inline(always)]
    fn is_in_range(&self) -> bool {
        (Self::LEAST_NORMAL..HUGE).contains(&self.magnitude())
    }
}

impl ErrorModel for f64 {}
impl ErrorModel for Float {}

impl ErrorModel for DoubleDouble {
    /// With u = 2^-53, the product errs by 6 u^2, the sum of the low words by 9 u^2, and the last renormalization by 21 u^2
    /// even where its operands are out of order. A conversion errs by less than 16 u^2. This is 256 u^2.
    #[inline(always)]
    fn unit((): ()) -> f64 {
        power_of_two(-98)
    }
}

#[cfg(test)]
impl ErrorModel for half::f16 {
    const UNDERFLOW: f64 = 1.0 / (1 << 23) as f64;
    const LEAST_NORMAL: f64 = 1.0 / (1 << 13) as f64;
}

#[derive(Clone, Debug)]
pub(crate) struct Ball<W> {
    pub(crate) midpoint: W,
    /// It is zero only where the midpoint is exact.
    pub(crate) radius: f64,
}

impl<W: ErrorModel> Ball<W> {
    #[inline(always)]
    pub(crate) fn exact(midpoint: W) -> Self {
        Self { midpoint, radius: 0.0 }
    }

    #[inline(always)]
    pub(crate) fn zero(context: W::Context) -> Self {
        Self::exact(W::zero(context))
    }

    /// The ball of a finite number.
    #[inline(always)]
    pub(crate) fn of(context: W::Context, number: &Number) -> Self {
        let midpoint = W::from_number(context, number);
        let holds_doubles = W::bits(context) >= Some(f64::MANTISSA_DIGITS);
        let is_exact = number.is_zero() || holds_doubles && number.as_double().is_some();
        Self {
            radius: if is_exact { 0.0 } else { W::unit(context) * midpoint.size() + W::UNDERFLOW },
            midpoint,
        }
    }

    #[inline(always)]
    pub(crate) fn is_zero(&self) -> bool {
        self.radius == 0.0 && self.midpoint.is_zero()
    }

    /// At least the size of every number in the ball.
    #[inline(always)]
    pub(crate) fn size(&self) -> f64 {
        self.midpoint.size() + self.radius
    }

    /// `self -= left * right`.
    #[inline(always)]
    pub(crate) fn sub_mul(&mut self, context: W::Context, left: &Self, right: &Self) {
        if left.is_zero() || right.is_zero() {
            return;
        }
        let (left_size, right_size) = (left.midpoint.size(), right.midpoint.size());
        let inherited = left_size * right.radius + left.radius * (right_size + right.radius);
        let rounding = W::unit(context) * (self.midpoint.size() + left_size * right_size) + W::UNDERFLOW;
        self.midpoint.sub_mul(&left.midpoint, &right.midpoint);
        self.radius += inherited + rounding;
    }

    /// `self - number`, for a finite number.
    #[inline(always)]
    pub(crate) fn minus(&self, context: W::Context, number: &Number) -> Self {
        let mut difference = self.clone();
        difference.sub_mul(context, &Self::of(context, number), &Self::exact(W::from_f64(context, 1.0)));
        difference
    }

    #[inline(always)]
    pub(crate) fn negated(mut self) -> Self {
        self.midpoint.negate();
        self
    }

    /// The same number, held in a double.
    #[inline(always)]
    pub(crate) fn to_double(&self) -> Ball<f64> {
        let rounding = if self.is_zero() { 0.0 } else { f64::unit(()) * self.midpoint.size() + TINY };
        Ball { midpoint: self.midpoint.to_f64(), radius: self.radius + rounding }
    }

    #[inline(always)]
    fn exceeds_radius(&self, times: f64) -> bool {
        let size = self.midpoint.size();
        self.is_zero() || size < f64::INFINITY && size > times * self.radius
    }

    /// The sign of the true number, if it is certain.
    #[inline(always)]
    pub(crate) fn sign(&self) -> Option<Ordering> {
        self.exceeds_radius(2.0).then(|| self.midpoint.to_f64().partial_cmp(&0.0)).flatten()
    }

    /// Whether the midpoint is exactly right, or has the true number's sign and nine of its digits.
    #[inline(always)]
    pub(crate) fn has_nine_digits(&self) -> bool {
        self.exceeds_radius(NINE_DIGITS)
    }
}
