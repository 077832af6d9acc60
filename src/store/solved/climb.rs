//! The one simplex loop, which both repairs and optimizes. It takes a variable's own row as the objective, and keeps
//! all that is feasible so, which needs no artificial variable (Orden 1971, as Holzbaur describes it).

use super::domain::Reason;
use super::pricing::Mover;
use super::ratio_test::Stop;
use super::{Side, Solved};
use crate::error::Result;
use crate::store::arithmetic::{Coefficient, beyond_precision, negated, quotient};
use crate::store::linear::coefficient;

/// The steps of length zero in a row after which Bland's rule takes over, until the next true step. That rule
/// cannot cycle, but it is slow. The unit tests hardly wait, so that they meet it.
const PATIENCE: usize = if cfg!(test) { 1 } else { 30 };
/// A pivot that changes no more entries than this is never put off: it costs less than the stall that it may spare.
const SMALL_PIVOT: usize = 50;
/// Rounding can defeat Bland's rule, so a type that rounds gives up after so many steps for each variable.
const ROUNDED_STEPS: usize = 1000;

/// How a climb ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// At the limit that was violated, or, where there is none, with nothing in the way.
    Arrived,
    /// With each term at its best limit.
    Stuck,
    /// With the clash that keeps the variable from its bound.
    Refuted,
}

impl<T: Coefficient> Solved<T> {
    /// Moves a variable in a direction until it is at the limit that it has violated, or, if it has none, for as
    /// far as it goes.
    pub(super) fn climb(&mut self, variable: usize, direction: Side) -> Result<Ending> {
        let (mut steps, mut stalled) = (0, 0);
        while let Some(mover) = self.choose_mover(variable, direction, stalled > PATIENCE) {
            let Some(stop) = self.first_stop(variable, direction, &mover, stalled > PATIENCE) else {
                return Ok(Ending::Arrived);
            };
            if let Some(clash) = self.foresee_clash(variable, direction, &mover, &stop) {
                self.clash = clash;
                return Ok(Ending::Refuted);
            }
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
                return Ok(Ending::Arrived);
            }
            steps += 1;
            if !self.arithmetic().is_exact() && steps > ROUNDED_STEPS * self.domains.len() {
                return Err(beyond_precision("the simplex cycles"));
            }
        }
        Ok(Ending::Stuck)
    }

    /// The last move of a repair needs no pivot, and the tableau stays sparser without. But values that no bound
    /// anchors would grow longer with every move; and under a push, each branch would pay for that pivot again.
    fn may_stay_nonbasic(&self, mover: usize, repaired: usize) -> bool {
        let value = self.tableau.value(mover);
        let work = self.tableau.column_length(mover) * self.tableau.row(repaired).map_or(0, <[_]>::len);
        self.frames.len() == 1
            && work > SMALL_PIVOT
            && !self.is_fixed(repaired)
            && value.real.is_cheap()
            && value.delta.is_cheap()
    }

    /// The clash, if this step would leave the climber stuck short of its bound. Two rows tell that, and a refusal
    /// would undo the pivot on all the others.
    fn foresee_clash(
        &self,
        climber: usize,
        direction: Side,
        mover: &Mover<T>,
        stop: &Stop<T>,
    ) -> Option<Vec<Reason>> {
        let (arithmetic, goal) = (self.arithmetic(), self.bound(climber, direction.opposite())?);
        let blocking = self.tableau.row(stop.variable).filter(|_| stop.variable != climber)?;
        let itself = [(climber, arithmetic.integer(1))];
        let own = self.tableau.row(climber).unwrap_or(&itself);
        let factor = negated(quotient(&mover.rate, coefficient(blocking, mover.variable)?));
        let mut clash = Vec::with_capacity(own.len() + blocking.len() + 1);
        let only_own = own.iter().filter(|term| coefficient(blocking, term.0).is_none());
        let combined = blocking.iter().filter(|term| term.0 != mover.variable).map(|(term, rate)| {
            let mut total = coefficient(own, *term).cloned().unwrap_or_else(|| arithmetic.zero());
            arithmetic.add_mul(&mut total, &factor, rate);
            (*term, total)
        });
        for (term, rate) in only_own.cloned().chain(combined).filter(|term| !term.1.is_zero()) {
            let side = direction.times(&rate);
            clash.push(self.bound(term, side).filter(|_| !self.can_move(term, side))?.reason);
        }
        let mut reach = self.value(climber).clone();
        arithmetic.add_mul(&mut reach, &mover.rate, &stop.step.real);
        clash.extend([goal.reason, self.bound(stop.variable, stop.side)?.reason]);
        direction.orient(arithmetic.compare(&reach, &goal.value)).is_lt().then_some(clash)
    }
}
