//! All that an LP needs to know of its number type. The model in between is exact, so nothing is lost on the way.

use crate::error::Result;
use crate::number::Number;
use crate::solver::{Precision, Solution, Solver};

/// It is `pub` for the sealed trait that returns it. No other crate can name it.
pub struct Bridge<T> {
    /// The arithmetic of the pivots.
    pub(super) precision: Precision,
    /// The exact value. NaN is refused.
    pub(super) import: fn(&T, Precision) -> Result<Number>,
    /// The value in `T` of a finite number, unless it is beyond the range.
    pub(super) export: fn(&Number, Precision) -> Option<T>,
    pub(super) solve: fn(&mut Solver) -> Solution,
}

impl<T> Bridge<T> {
    /// For a type whose arithmetic the solver has already.
    pub(super) fn native(
        precision: Precision,
        import: fn(&T, Precision) -> Result<Number>,
        export: fn(&Number, Precision) -> Option<T>,
    ) -> Self {
        Self { precision, import, export, solve: Solver::solve }
    }
}
