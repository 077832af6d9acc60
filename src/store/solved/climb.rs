//! The one simplex loop, which both repairs and optimizes. It takes a variable's own row as the objective, and keeps
//! all that is feasible so, which needs no artificial variable (Orden 1971, as Holzbaur describes it).

use std::cmp::Ordering;

use super::{Side, Solved};
use crate::error::Result;
use crate::store::arithmetic::{Coefficient, Perturbed, beyond_precision, quotient, sign};
use crate::store::linear::coefficient;

/// The steps of length zero in a row after which Bland's rule takes over, until the next true step. That rule
/// cannot cycle, but it is slow.
const PATIENCE: usize = 30;
/// Rounding can defeat Bland's rule, so a type that rounds gives up after so many steps for each variable.
const ROUNDED_STEPS: usize = 1000;

/// A nonbasic variable that can move the climbing one.
struct Mover<T> {
    variable: usize,
    direction: Side,
    rate: T,
}

/// Where a move ends: after this change of the mover, that variable is at its limit.
struct Stop<T> {
    step: Perturbed<T>,
    variable: usize,
    side: Side,
}

impl<T: Coefficient> Solved<T> {
    /// Moves a variable in a direction until it is at the limit that it has violated, or, if it has none, for as
    /// far as it goes. Returns false if it gets stuck, with each term at its best limit.
    pub(super) fn climb(&mut self, variable: usize, direction: Side) -> Result<bool> {
        let (mut steps, mut stalled) = (0, 0);
        while let Some(mover) = self.choose_mover(variable, direction, stalled > PATIENCE) {
            let Some(stop) = self.first_stop(variable, direction, &mover, stalled > PATIENCE) else {
                return Ok(true);
            };
            if stop.step.real.is_zero() && stop.step.delta.is_zero() {
                stalled += 1;
            } else {
                stalled = 0;
                self.tableau.shift(mover.variable, &stop.step)?;
            }
            self.rest_on(stop.variable, stop.side);
            let has_arrived = stop.variable == variable;
            if stop.variable != mover.variable
                && !(has_arrived && self.may_stay_nonbasic(mover.variable, variable))
            {
                self.tableau.pivot(stop.variable, mover.variable)?;
            }
            if has_arrived {
                return Ok(true);
            }
            steps += 1;
            if !self.arithmetic().is_exact() && steps > ROUNDED_STEPS * self.domains.len() {
                return Err(beyond_precision("the simplex cycles"));
            }
        }
        Ok(false)
    }

    /// The last move of a repair needs no pivot, and the tableau stays sparser without. But values that no bound
    /// anchors would grow longer with every move.
    fn may_stay_nonbasic(&self, mover: usize, repaired: usize) -> bool {
        let value = self.tableau.value(mover);
        !self.is_fixed(repaired) && value.real.is_cheap() && value.delta.is_cheap()
    }

    fn choose_mover(&self, variable: usize, direction: Side, by_bland: bool) -> Option<Mover<T>> {
        let Some(terms) = self.tableau.row(variable) else {
            return Some(Mover { variable, direction, rate: self.arithmetic().integer(1) });
        };
        let mut movers = terms.iter().filter(|(term, rate)| {
            !self.is_fixed(*term) && self.standing(*term, direction.times(rate)).is_lt()
        });
        let (variable, rate) = if by_bland {
            movers.next()?
        } else {
            // A short column makes a cheap pivot, and meets few limits.
            let merit =
                |(term, rate): &(usize, T)| rate.magnitude() / self.tableau.column_length(*term) as f64;
            movers.map(|term| (merit(term), term)).min_by(|left, right| right.0.total_cmp(&left.0))?.1
        };
        Some(Mover { variable: *variable, direction: direction.times(rate), rate: rate.clone() })
    }

    /// The ratio test. A limit that is violated already stops nothing: its turn will come.
    fn first_stop(
        &self,
        climber: usize,
        direction: Side,
        mover: &Mover<T>,
        by_bland: bool,
    ) -> Option<Stop<T>> {
        let arithmetic = self.arithmetic();
        let mut first: Option<(Stop<T>, usize)> = None;
        // Among ties the lowest rank wins, and then the lowest variable.
        let mut consider = |variable: usize, side: Side, rate: &T, rank: usize| {
            let Some(bound) = self.bound(variable, side) else { return };
            let value = self.tableau.value(variable);
            let real = quotient(&arithmetic.difference(&bound.value, &value.real), rate);
            let order = first.as_ref().map_or(Ordering::Less, |(first, _)| {
                mover.direction.orient(arithmetic.compare(&real, &first.step.real))
            });
            if order.is_gt() {
                return;
            }
            let delta = quotient(&arithmetic.difference(&self.margin(variable, side), &value.delta), rate);
            let is_behind = mover.direction.orient(sign(&real).then(sign(&delta))).is_lt();
            let wins_tie = |(first, first_rank): &(Stop<T>, usize)| {
                let order = mover.direction.orient(arithmetic.compare(&delta, &first.step.delta));
                order.then((rank, variable).cmp(&(*first_rank, first.variable))).is_lt()
            };
            if (!is_behind || variable == climber) && (order.is_lt() || first.as_ref().is_some_and(wins_tie))
            {
                first = Some((Stop { step: Perturbed { real, delta }, variable, side }, rank));
            }
        };
        consider(climber, direction.opposite(), &mover.rate, 0);
        if mover.variable != climber {
            consider(mover.variable, mover.direction, &arithmetic.integer(1), 1);
        }
        for (basic, terms) in
            self.tableau.dependents(mover.variable).filter(|dependent| dependent.0 != climber)
        {
            let rate = coefficient(terms, mover.variable).expect("columns list their rows");
            consider(basic, mover.direction.times(rate), rate, 2 + if by_bland { 0 } else { terms.len() });
        }
        first.map(|first| first.0)
    }
}
