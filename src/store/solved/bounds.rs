//! A variable's bounds, and where it stands to them.

use std::cmp::Ordering;

use super::domain::Bound;
use super::{Side, Solved};
use crate::store::arithmetic::{Coefficient, Perturbed};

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
        self.arithmetic().integer(match side {
            _ if self.is_fixed(variable) => 0,
            Side::Lower => 1,
            Side::Upper => -1,
        })
    }

    /// Whether a variable is short of a limit (less), on it, or beyond it. It is short of a missing one.
    #[inline(always)]
    pub(super) fn standing(&self, variable: usize, side: Side) -> Ordering {
        let Some(bound) = self.bound(variable, side) else { return Ordering::Less };
        let (arithmetic, value) = (self.arithmetic(), self.tableau.value(variable));
        let order = arithmetic.compare(&value.real, &bound.value);
        side.orient(order.then_with(|| arithmetic.compare(&value.delta, &self.margin(variable, side))))
    }

    /// The change that takes a variable to a limit.
    #[inline]
    pub(super) fn gap(&self, variable: usize, side: Side) -> Option<Perturbed<T>> {
        let (arithmetic, value) = (self.arithmetic(), self.tableau.value(variable));
        Some(Perturbed {
            real: arithmetic.difference(&self.bound(variable, side)?.value, &value.real),
            delta: arithmetic.difference(&self.margin(variable, side), &value.delta),
        })
    }

    /// Removes the rounding error from a variable that has been moved to a limit.
    #[inline]
    pub(super) fn rest_on(&mut self, variable: usize, side: Side) {
        if !self.arithmetic().is_exact()
            && let Some(bound) = self.bound(variable, side)
        {
            let limit = Perturbed { real: bound.value.clone(), delta: self.margin(variable, side) };
            self.tableau.correct(variable, limit);
        }
    }
}
