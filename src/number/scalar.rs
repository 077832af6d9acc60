//! The arithmetic that the factorization and the simplex are written against.
//!
//! Every operation works in place on references: a big number then allocates nothing inside a loop, and
//! f64 compiles to the loop one would write by hand.

use std::cmp::Ordering;
use std::fmt::Debug;

use super::Number;

/// What Gaussian elimination needs: the four operations, and a size to choose pivots by.
pub(crate) trait Field: Clone + Debug + Send + Sync + 'static {
    /// What it takes to make a new number: the precision, for a type that has a choice.
    type Context: Copy + Debug + Send + Sync + 'static;

    /// Whether an operation costs less than a branch that might avoid it.
    const CHEAP: bool = false;
    /// Whether one operation can take so long that even a single solve must watch for an interrupt.
    const COSTLY: bool = false;
    /// Whether it is exact, and a division costs as much as many products.
    const INVERTS_IN_BATCHES: bool = false;

    /// The bits in the significand, or `None` where nothing is ever rounded.
    fn bits(context: Self::Context) -> Option<u32>;
    fn zero(context: Self::Context) -> Self;

    fn set(&mut self, other: &Self);
    fn set_f64(&mut self, value: f64);
    fn negate(&mut self);
    fn increase(&mut self, other: &Self);
    fn decrease(&mut self, other: &Self);
    fn multiply(&mut self, other: &Self);
    fn divide(&mut self, other: &Self);
    /// `self += left * right`, for finite operands.
    fn add_mul(&mut self, left: &Self, right: &Self);
    /// `self -= left * right`, for finite operands.
    fn sub_mul(&mut self, left: &Self, right: &Self);
    /// Multiplies by 2 to the given power.
    fn shift(&mut self, exponent: i32);

    fn is_zero(&self) -> bool;
    /// Whether `|self| > threshold`, for a threshold that is not negative.
    fn exceeds(&self, threshold: &Self) -> bool;
    /// Roughly `|self|`, for heuristics. It is zero only for zero.
    fn magnitude(&self) -> f64;

    #[inline(always)]
    fn from_f64(context: Self::Context, value: f64) -> Self {
        let mut result = Self::zero(context);
        result.set_f64(value);
        result
    }

    /// Becomes the other, or zero. A cheap type does it with no branch.
    #[inline(always)]
    fn set_if(&mut self, condition: bool, other: &Self) {
        if condition { self.set(other) } else { self.set_zero() }
    }

    #[inline(always)]
    fn set_zero(&mut self) {
        self.set_f64(0.0);
    }

    /// `targets -= value * factors`, lane by lane.
    #[inline(always)]
    fn sub_mul_lanes<const LANES: usize>(targets: &mut [Self; LANES], value: &Self, factors: &[Self; LANES]) {
        for lane in 0..LANES {
            targets[lane].sub_mul(value, &factors[lane]);
        }
    }

    #[inline(always)]
    fn any_exceeds<const LANES: usize>(values: &[Self; LANES], threshold: &Self) -> bool {
        values.iter().fold(false, |any, value| any | value.exceeds(threshold))
    }

    #[inline(always)]
    fn set_difference(&mut self, left: &Self, right: &Self) {
        self.set(left);
        self.decrease(right);
    }

    #[inline(always)]
    fn set_product(&mut self, left: &Self, right: &Self) {
        self.set(left);
        self.multiply(right);
    }

    #[inline(always)]
    fn set_quotient(&mut self, dividend: &Self, divisor: &Self) {
        self.set(dividend);
        self.divide(divisor);
    }
}

/// An ordered field with both infinities, which stand for missing bounds: what the simplex needs.
pub(crate) trait Scalar: Field + PartialOrd {
    /// The nearest value of this type.
    fn from_number(context: Self::Context, number: &Number) -> Self;
    /// This value, exactly. NaN, which only a broken solve makes, becomes zero.
    fn to_number(&self) -> Number;
    /// A nearby f64 with the same sign: it is zero only for zero, and infinite only for an infinity.
    fn to_f64(&self) -> f64;
    fn is_finite(&self) -> bool;
    /// Multiplies by a finite f64.
    fn scale(&mut self, factor: f64);

    /// `self = sign * other`, where `sign` is 1, 0 or -1 and `other` is finite.
    #[inline(always)]
    fn set_signed(&mut self, other: &Self, sign: f64) {
        if sign == 0.0 {
            self.set_zero();
        } else {
            self.set(other);
            if sign < 0.0 {
                self.negate();
            }
        }
    }

    #[inline(always)]
    fn is_positive(&self) -> bool {
        self.to_f64() > 0.0
    }

    #[inline(always)]
    fn is_negative(&self) -> bool {
        self.to_f64() < 0.0
    }

    /// An order for sorting, which puts NaN last instead of failing.
    #[inline(always)]
    fn total_order(&self, other: &Self) -> Ordering {
        self.partial_cmp(other)
            .unwrap_or_else(|| self.partial_cmp(self).is_none().cmp(&other.partial_cmp(other).is_none()))
    }

    #[inline(always)]
    fn make_absolute(&mut self) {
        if self.is_negative() {
            self.negate();
        }
    }
}

/// 2 to the given power, which is clamped to the range of normal doubles.
#[inline(always)]
pub(crate) fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent.clamp(-1022, 1023) + 1023) as u64) << 52)
}

/// Keeps a big number's approximation away from zero and infinity, as [`Scalar::to_f64`] promises.
pub(crate) fn saturate(approximation: f64, negative: bool) -> f64 {
    let magnitude = approximation.abs().clamp(f64::MIN_POSITIVE, f64::MAX);
    if negative { -magnitude } else { magnitude }
}
