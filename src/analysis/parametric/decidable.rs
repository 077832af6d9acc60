//! What the parametric simplex needs to know of its number type.

use std::cmp::Ordering;

use rug::Float;

use super::solve_error::{ResidualBound, SolveError, Unchecked};
use crate::factor::Pivoting;
use crate::monitor::Halt;
use crate::number::{DoubleDouble, Enclosed, ErrorModel, Field, Fraction, Residues, Scalar, Tolerances};

pub(super) const UNDECIDED: Halt = Halt::Numerical("a value is too near zero to call");

pub(in crate::analysis) trait Decidable: Scalar {
    /// Whether each sign is proven, and only zero counts as zero. Otherwise tolerances stand for the errors.
    const IS_RIGOROUS: bool = false;
    type SolveError: SolveError<Self>;

    /// The sign, if a decision may rest on it.
    #[inline(always)]
    fn trusted_sign(&self) -> Option<Ordering> {
        self.to_f64().partial_cmp(&0.0).filter(|_| self.is_finite())
    }

    /// The least and the greatest that the absolute value can be, but for a few roundings, within the range of doubles.
    #[inline(always)]
    fn size_bounds(&self) -> [f64; 2] {
        [self.magnitude(); 2]
    }

    /// Whether the value is finite, and its error is not feared to exceed this share of it.
    #[inline(always)]
    fn is_accurate(&self, _share: f64) -> bool {
        self.is_finite()
    }

    fn pivoting(context: Self::Context) -> Pivoting<Self> {
        Pivoting::new(context)
    }
}

impl Decidable for f64 {
    type SolveError = Unchecked;
}

impl Decidable for DoubleDouble {
    type SolveError = Unchecked;
}

impl Decidable for Float {
    type SolveError = Unchecked;
}

impl Decidable for Fraction {
    const IS_RIGOROUS: bool = true;
    type SolveError = Unchecked;
}

impl<W: ErrorModel, R: Residues> Decidable for Enclosed<W, R> {
    const IS_RIGOROUS: bool = true;
    type SolveError = ResidualBound<W>;

    #[inline(always)]
    fn trusted_sign(&self) -> Option<Ordering> {
        self.ball().sign()
    }

    #[inline(always)]
    fn size_bounds(&self) -> [f64; 2] {
        [self.ball().least_size(), self.ball().greatest_size()]
    }

    #[inline(always)]
    fn is_accurate(&self, share: f64) -> bool {
        self.is_finite() && self.ball().is_within(share)
    }

    fn pivoting(context: W::Context) -> Pivoting<Self> {
        Pivoting { singular: Self::zero(context), drop: Self::zero(context), ..Pivoting::new(context) }
    }
}

/// What counts as nothing, in scaled units. These belong to the precision that was asked for, and not to the type
/// in use, which may be wider. In `auto` and `exact` they are zero.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::analysis) struct Thresholds {
    /// A rate, or a distance from a bound or from zero, up to this size.
    pub(super) zero: f64,
    /// The solver's tolerance for a violation.
    pub(in crate::analysis) feasibility: f64,
    /// A sum that has cancelled to this share of its terms.
    pub(super) cancelled: f64,
}

impl Thresholds {
    pub(in crate::analysis) fn of<T: Scalar>(context: T::Context) -> Self {
        let Tolerances::<T> { feasibility, pivot, singular, .. } = Tolerances::new(context);
        Self { zero: pivot.to_f64(), feasibility: feasibility.to_f64(), cancelled: singular.to_f64() }
    }
}
