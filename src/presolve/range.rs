//! Intervals, and comparisons that forgive rounding.

use crate::model::BasisStatus;

/// An interval, whose ends may be infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Range {
    pub(super) lower: f64,
    pub(super) upper: f64,
}

/// Two numbers are taken as equal when they differ by this share of their size. It is far below any feasibility
/// tolerance, and far above the rounding that a chain of reductions leaves.
const SAME: f64 = 1e-12;
/// Bounds that cross by less than this, absolutely or relatively, are left to the simplex's tolerance.
const CROSSING_TOLERANCE: f64 = 1e-9;

/// `left + right`, with what is left of a cancellation taken as the zero that it stands for.
#[inline(always)]
pub(super) fn clean_sum(left: f64, right: f64) -> f64 {
    let sum = left + right;
    if sum.abs() < SAME * left.abs() { 0.0 } else { sum }
}

/// `left <= right`, but for rounding.
#[inline(always)]
pub(super) fn at_most(left: f64, right: f64) -> bool {
    left <= right || left - right < SAME * left.abs().min(right.abs())
}

/// Whether `low <= high` fails by more than a tolerance.
pub(super) fn clearly_exceeds(low: f64, high: f64) -> bool {
    low - high > CROSSING_TOLERANCE * low.abs().min(high.abs()).max(1.0)
}

impl Range {
    pub(super) const ALL: Self = Self { lower: f64::NEG_INFINITY, upper: f64::INFINITY };

    #[inline(always)]
    pub(super) fn point(value: f64) -> Self {
        Self { lower: value, upper: value }
    }

    #[inline(always)]
    pub(super) fn is_point(self) -> bool {
        self.lower == self.upper
    }

    /// The upper end, or the lower.
    #[inline(always)]
    pub(super) fn end(self, upper: bool) -> f64 {
        if upper { self.upper } else { self.lower }
    }

    /// The status and the value of a variable with these bounds that rests as near to one end as they allow.
    #[inline(always)]
    pub(super) fn resting(self, upper: bool) -> (BasisStatus, f64) {
        let wish = if upper { BasisStatus::Upper } else { BasisStatus::Lower };
        let status = wish.resting(self.lower.is_finite(), self.upper.is_finite());
        (status, if status == BasisStatus::Free { 0.0 } else { self.end(status == BasisStatus::Upper) })
    }

    /// For a factor that is not zero.
    #[inline(always)]
    pub(super) fn times(self, factor: f64) -> Self {
        Self { lower: self.end(factor < 0.0) * factor, upper: self.end(factor > 0.0) * factor }
    }

    #[inline(always)]
    pub(super) fn over(self, divisor: f64) -> Self {
        Self { lower: self.end(divisor < 0.0) / divisor, upper: self.end(divisor > 0.0) / divisor }
    }

    #[inline(always)]
    pub(super) fn plus(self, other: Self) -> Self {
        Self { lower: clean_sum(self.lower, other.lower), upper: clean_sum(self.upper, other.upper) }
    }

    #[inline(always)]
    pub(super) fn minus(self, other: Self) -> Self {
        self.plus(Self { lower: -other.upper, upper: -other.lower })
    }

    #[inline(always)]
    pub(super) fn meet(self, other: Self) -> Self {
        Self { lower: self.lower.max(other.lower), upper: self.upper.min(other.upper) }
    }

    #[inline(always)]
    pub(super) fn contains(self, other: Self) -> bool {
        at_most(self.lower, other.lower) && at_most(other.upper, self.upper)
    }
}
