//! What the parametric simplex needs to know of its number type.

use rug::Float;

use crate::factor::Pivoting;
use crate::monitor::Halt;
use crate::number::{DoubleDouble, Fraction, Scalar, Tolerances, Tracked};

pub(super) const UNDECIDED: Halt = Halt::Numerical("a value is too near zero to call");

pub(in crate::analysis) trait Decidable: Scalar {
    /// Whether a decision may rest on this value. In a type that has tolerances, those stand for its errors.
    #[inline(always)]
    fn can_decide(&self) -> bool {
        self.is_finite()
    }

    fn pivoting(context: Self::Context) -> Pivoting<Self> {
        Pivoting::new(context)
    }
}

impl Decidable for f64 {}
impl Decidable for DoubleDouble {}
impl Decidable for Float {}
impl Decidable for Fraction {}

impl Decidable for Tracked {
    #[inline(always)]
    fn can_decide(&self) -> bool {
        self.is_sure()
    }

    fn pivoting((): ()) -> Pivoting<Self> {
        Pivoting { singular: Self::default(), drop: Self::default(), ..Pivoting::new(()) }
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
