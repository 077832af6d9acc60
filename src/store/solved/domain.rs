//! What the constraints say of one variable, and why.

use std::cmp::Ordering;

use crate::store::coefficient::Coefficient;

/// One end of a range, and so also the direction that leads there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::store) enum Side {
    Lower,
    Upper,
}

impl Side {
    pub(super) const BOTH: [Self; 2] = [Self::Lower, Self::Upper];

    #[inline(always)]
    pub(super) fn opposite(self) -> Self {
        if self == Self::Lower { Self::Upper } else { Self::Lower }
    }

    /// The direction of a move after it is multiplied by a rate.
    #[inline(always)]
    pub(super) fn times<T: Coefficient>(self, rate: &T) -> Self {
        if rate.is_negative() { self.opposite() } else { self }
    }

    /// Restates an order so that greater means further in this direction.
    #[inline(always)]
    pub(super) fn orient(self, order: Ordering) -> Ordering {
        if self == Self::Lower { order.reverse() } else { order }
    }
}

/// Why a bound holds.
#[derive(Clone, Copy, Debug)]
pub(super) enum Reason {
    /// The constraint with this number says so.
    Given(usize),
    /// It is the other half of an implicit equality, with this derivation.
    Derived(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Bound<T> {
    pub(super) value: T,
    pub(super) strict: bool,
    pub(super) reason: Reason,
}

#[derive(Clone, Debug)]
pub(super) struct Domain<T> {
    /// By [`Side`].
    pub(super) bounds: [Option<Bound<T>>; 2],
    /// The values that it may not take, each with the number of the constraint that says so.
    pub(super) excluded: Vec<(T, usize)>,
    pub(super) fixed: bool,
}
