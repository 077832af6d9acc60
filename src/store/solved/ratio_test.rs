//! The ratio test: where a move ends.

use std::cmp::Ordering;

use super::pricing::Entering;
use super::{Side, Solved};
use crate::store::coefficient::{Coefficient, DeltaNumber, quotient, sign};

/// After this change of the entering variable, that variable is at its limit.
pub(super) struct Blocking<T> {
    pub(super) step: DeltaNumber<T>,
    pub(super) variable: usize,
    pub(super) side: Side,
    /// Among ties the lowest rank wins, and then the lowest variable.
    rank: usize,
}

struct BlockingSearch<'a, T: Coefficient> {
    solved: &'a Solved<T>,
    target: usize,
    /// The entering variable's.
    direction: Side,
    first: Option<Blocking<T>>,
}

impl<T: Coefficient> BlockingSearch<'_, T> {
    /// Offers a variable that the entering variable takes towards a side at this rate. A limit that is violated already
    /// stops only the target: the turn of the others will come.
    fn offer(&mut self, variable: usize, side: Side, rate: &T, rank: usize) {
        let (solved, calculator) = (self.solved, self.solved.calculator());
        let Some(bound) = solved.bound(variable, side) else { return };
        let value = solved.dictionary.value(variable);
        let order = |own: &T, other: &T| self.direction.orient(calculator.compare(own, other));
        let real = quotient(&calculator.difference(&bound.value, &value.real), rate);
        let by_real = self.first.as_ref().map_or(Ordering::Less, |first| order(&real, &first.step.real));
        if by_real.is_gt() {
            return;
        }
        let delta = quotient(&calculator.difference(&solved.margin(variable, side), &value.delta), rate);
        let is_behind = self.direction.orient(sign(&real).then(sign(&delta))).is_lt();
        let wins_tie = |first: &Blocking<T>| {
            order(&delta, &first.step.delta).then((rank, variable).cmp(&(first.rank, first.variable))).is_lt()
        };
        if (!is_behind || variable == self.target)
            && (by_real.is_lt() || self.first.as_ref().is_some_and(wins_tie))
        {
            self.first = Some(Blocking { step: DeltaNumber { real, delta }, variable, side, rank });
        }
    }
}

impl<T: Coefficient> Solved<T> {
    /// The first limit that a move meets. In a tie, that is the target's, or else the entering variable's own, which
    /// needs no pivot, or else that of the shortest row; Bland's rule ignores the lengths.
    pub(super) fn ratio_test(
        &self,
        target: usize,
        direction: Side,
        entering: &Entering<T>,
        by_bland: bool,
    ) -> Option<Blocking<T>> {
        let mut test = BlockingSearch { solved: self, target, direction: entering.direction, first: None };
        test.offer(target, direction.opposite(), &entering.rate, 0);
        if entering.variable != target {
            test.offer(entering.variable, entering.direction, &self.calculator().integer(1), 1);
        }
        for row in self.dictionary.dependents(entering.variable) {
            if row.basic != target && self.has_bound(row.basic) {
                let (rate, rank) =
                    (row.rate(entering.variable), 2 + if by_bland { 0 } else { row.terms.len() });
                test.offer(row.basic, entering.direction.times(rate), rate, rank);
            }
        }
        test.first
    }
}
