//! Where a move ends.

use std::cmp::Ordering;

use super::pricing::Mover;
use super::{Side, Solved};
use crate::store::arithmetic::{Coefficient, Perturbed, quotient, sign};

/// After this change of the mover, that variable is at its limit.
pub(super) struct Stop<T> {
    pub(super) step: Perturbed<T>,
    pub(super) variable: usize,
    pub(super) side: Side,
    /// Among ties the lowest rank wins, and then the lowest variable.
    rank: usize,
}

struct RatioTest<'a, T: Coefficient> {
    solved: &'a Solved<T>,
    climber: usize,
    /// The mover's.
    direction: Side,
    first: Option<Stop<T>>,
}

impl<T: Coefficient> RatioTest<'_, T> {
    /// Offers a variable that the mover takes towards a side at this rate. A limit that is violated already stops
    /// only the climber: the turn of the others will come.
    fn offer(&mut self, variable: usize, side: Side, rate: &T, rank: usize) {
        let (solved, arithmetic) = (self.solved, self.solved.arithmetic());
        let Some(bound) = solved.bound(variable, side) else { return };
        let value = solved.tableau.value(variable);
        let order = |own: &T, other: &T| self.direction.orient(arithmetic.compare(own, other));
        let real = quotient(&arithmetic.difference(&bound.value, &value.real), rate);
        let by_real = self.first.as_ref().map_or(Ordering::Less, |first| order(&real, &first.step.real));
        if by_real.is_gt() {
            return;
        }
        let delta = quotient(&arithmetic.difference(&solved.margin(variable, side), &value.delta), rate);
        let is_behind = self.direction.orient(sign(&real).then(sign(&delta))).is_lt();
        let wins_tie = |first: &Stop<T>| {
            order(&delta, &first.step.delta).then((rank, variable).cmp(&(first.rank, first.variable))).is_lt()
        };
        if (!is_behind || variable == self.climber)
            && (by_real.is_lt() || self.first.as_ref().is_some_and(wins_tie))
        {
            self.first = Some(Stop { step: Perturbed { real, delta }, variable, side, rank });
        }
    }
}

impl<T: Coefficient> Solved<T> {
    /// The first limit that a move meets. In a tie, that is the climber's, or else the mover's own, which needs no
    /// pivot, or else that of the shortest row; Bland's rule ignores the lengths.
    pub(super) fn first_stop(
        &self,
        climber: usize,
        direction: Side,
        mover: &Mover<T>,
        by_bland: bool,
    ) -> Option<Stop<T>> {
        let mut test = RatioTest { solved: self, climber, direction: mover.direction, first: None };
        test.offer(climber, direction.opposite(), &mover.rate, 0);
        if mover.variable != climber {
            test.offer(mover.variable, mover.direction, &self.arithmetic().integer(1), 1);
        }
        for row in self.tableau.dependents(mover.variable) {
            if row.basic != climber && self.has_bound(row.basic) {
                let (rate, rank) = (row.rate(mover.variable), 2 + if by_bland { 0 } else { row.terms.len() });
                test.offer(row.basic, mover.direction.times(rate), rate, rank);
            }
        }
        test.first
    }
}
