//! A variable's bounds, and where it stands to them.

use std::cmp::Ordering;

use super::domain::Bound;
use super::{Side, Solved};
use crate::store::coefficient::{Coefficient, DeltaNumber};

impl<T: Coefficient> Solved<T> {
    #[inline(always)]
    pub(super) fn bound(&self, variable: usize, side: Side) -> Option<&Bound<T>> {
        self.domains[variable].bounds[side as usize].as_ref()
    }

    /// Only such a variable can stand in the way of a move.
    #[inline(always)]
    pub(super) fn has_bound(&self, variable: usize) -> bool {
        !matches!(self.domains[variable].bounds, [None, None])
    }

    /// The infinitesimals by which a variable keeps off a bound. The bound and this margin are its limit.
    #[inline(always)]
    pub(super) fn margin(&self, variable: usize, side: Side) -> T {
        self.calculator().integer(match side {
            _ if self.is_fixed(variable) => 0,
            Side::Lower => 1,
            Side::Upper => -1,
        })
    }

    /// Whether a variable is short of a limit (less), on it, or beyond it. It is short of a missing one.
    #[inline(always)]
    pub(super) fn compare_to_limit(&self, variable: usize, side: Side) -> Ordering {
        let Some(bound) = self.bound(variable, side) else { return Ordering::Less };
        let (calculator, value) = (self.calculator(), self.dictionary.value(variable));
        let order = calculator.compare(&value.real, &bound.value);
        side.orient(order.then_with(|| calculator.compare(&value.delta, &self.margin(variable, side))))
    }

    /// The change that takes a variable to a limit.
    #[inline]
    pub(super) fn gap(&self, variable: usize, side: Side) -> Option<DeltaNumber<T>> {
        let (calculator, value) = (self.calculator(), self.dictionary.value(variable));
        Some(DeltaNumber {
            real: calculator.difference(&self.bound(variable, side)?.value, &value.real),
            delta: calculator.difference(&self.margin(variable, side), &value.delta),
        })
    }

    /// Removes the rounding error from a variable that has been moved to a limit.
    #[inline]
    pub(super) fn rest_on(&mut self, variable: usize, side: Side) {
        if !self.calculator().is_exact()
            && let Some(bound) = self.bound(variable, side)
        {
            let limit = DeltaNumber { real: bound.value.clone(), delta: self.margin(variable, side) };
            self.dictionary.correct(variable, limit);
        }
    }
}
