//! The bounds of a column, or the sides of a row.

use super::BasisStatus;
use crate::number::Number;

/// The range of a column's value or a row's activity. `lower` is never `+inf` and `upper` never `-inf`, but
/// they may cross, which makes the model infeasible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bounds<N = Number> {
    pub(crate) lower: N,
    pub(crate) upper: N,
}

pub(crate) type BoundsRef<'a> = Bounds<&'a Number>;

impl<N> Bounds<N> {
    #[inline(always)]
    pub(super) fn map<Other>(self, mut convert: impl FnMut(N) -> Other) -> Bounds<Other> {
        Bounds { lower: convert(self.lower), upper: convert(self.upper) }
    }

    /// The upper bound, or the lower.
    pub(crate) fn end_mut(&mut self, upper: bool) -> &mut N {
        if upper { &mut self.upper } else { &mut self.lower }
    }
}

impl Bounds {
    pub(crate) const FREE: Self = Self { lower: Number::NEG_INFINITY, upper: Number::INFINITY };
    pub(crate) const NONNEGATIVE: Self = Self { lower: Number::ZERO, upper: Number::INFINITY };

    #[inline(always)]
    pub(crate) fn as_ref(&self) -> BoundsRef<'_> {
        Bounds { lower: &self.lower, upper: &self.upper }
    }
}

impl<'a> BoundsRef<'a> {
    pub(crate) fn cloned(self) -> Bounds {
        self.map(Number::clone)
    }

    /// The upper bound, or the lower.
    #[inline(always)]
    pub(crate) fn end(self, upper: bool) -> &'a Number {
        if upper { self.upper } else { self.lower }
    }

    /// The bound that a status rests on, if any.
    #[inline]
    pub(crate) fn at(self, status: BasisStatus) -> Option<&'a Number> {
        match status {
            BasisStatus::Lower => Some(self.lower),
            BasisStatus::Upper => Some(self.upper),
            BasisStatus::Basic | BasisStatus::Free => None,
        }
    }

    /// The status nearest to this one that these bounds allow.
    #[inline]
    pub(super) fn settled(self, status: BasisStatus) -> BasisStatus {
        match status {
            BasisStatus::Basic => status,
            _ => status.resting(self.lower.is_finite(), self.upper.is_finite()),
        }
    }
}
