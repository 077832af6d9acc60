//! The one simplex loop, which both repairs and optimizes. It takes a variable's own row as the objective, and keeps
//! all that is feasible so, which needs no artificial variable (Orden 1971, as Holzbaur describes it).

use super::domain::Reason;
use super::pricing::Entering;
use super::ratio_test::Blocking;
use super::{Side, Solved};
use crate::error::Result;
use crate::store::coefficient::{Coefficient, beyond_precision, negated, quotient};
use crate::store::linear::coefficient;

/// A pivot that changes no more entries than this is never put off: it costs less than the stall that it may spare.
const SMALL_PIVOT: usize = 50;
/// Rounding can defeat Bland's rule, so a type that rounds gives up after so many steps for each variable.
const ROUNDED_STEPS: usize = 1000;

/// How the simplex ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Termination {
    /// At the limit that was violated, or, where there is none, with nothing in the way.
    Arrived,
    /// With each term at its best limit.
    Stuck,
    /// With the conflict that keeps the variable from its bound.
    Refuted,
}

impl<T: Coefficient> Solved<T> {
    /// Moves a variable in a direction until it is at the limit that it has violated, or, if it has none, for as
    /// far as it goes.
    pub(super) fn optimize(&mut self, variable: usize, direction: Side) -> Result<Termination> {
        let (mut steps, mut stalled) = (0, 0);
        while let Some(entering) = self.choose_entering(variable, direction, stalled > self.stall_limit) {
            let Some(stop) = self.ratio_test(variable, direction, &entering, stalled > self.stall_limit)
            else {
                return Ok(Termination::Arrived);
            };
            if let Some(conflicting) = self.foresee_conflict(variable, direction, &entering, &stop) {
                self.conflicting = conflicting;
                return Ok(Termination::Refuted);
            }
            if stop.step.real.is_zero() && stop.step.delta.is_zero() {
                stalled += 1;
            } else {
                stalled = 0;
                self.dictionary.shift(entering.variable, &stop.step)?;
            }
            self.rest_on(stop.variable, stop.side);
            let has_arrived = stop.variable == variable;
            if stop.variable != entering.variable
                && !(has_arrived && self.may_stay_nonbasic(entering.variable, variable))
            {
                self.dictionary.pivot(stop.variable, entering.variable)?;
            }
            if has_arrived {
                return Ok(Termination::Arrived);
            }
            steps += 1;
            if !self.calculator().is_exact() && steps > ROUNDED_STEPS * self.domains.len() {
                return Err(beyond_precision("the simplex cycles"));
            }
        }
        Ok(Termination::Stuck)
    }

    /// The last move of a repair needs no pivot, and the dictionary stays sparser without. But values that no bound
    /// anchors would grow longer with every move; and under a push, each branch would pay for that pivot again.
    fn may_stay_nonbasic(&self, entering: usize, repaired: usize) -> bool {
        let value = self.dictionary.value(entering);
        let work =
            self.dictionary.column_length(entering) * self.dictionary.row(repaired).map_or(0, <[_]>::len);
        self.frames.len() == 1
            && work > SMALL_PIVOT
            && !self.is_fixed(repaired)
            && value.real.is_cheap()
            && value.delta.is_cheap()
    }

    /// The conflict, if this step would leave the target stuck short of its bound. Two rows tell that, and a refusal
    /// would undo the pivot on all the others.
    fn foresee_conflict(
        &self,
        target: usize,
        direction: Side,
        entering: &Entering<T>,
        stop: &Blocking<T>,
    ) -> Option<Vec<Reason>> {
        let (calculator, goal) = (self.calculator(), self.bound(target, direction.opposite())?);
        let blocking = self.dictionary.row(stop.variable).filter(|_| stop.variable != target)?;
        let itself = [(target, calculator.integer(1))];
        let own = self.dictionary.row(target).unwrap_or(&itself);
        let factor = negated(quotient(&entering.rate, coefficient(blocking, entering.variable)?));
        let mut conflicting = Vec::with_capacity(own.len() + blocking.len() + 1);
        let only_own = own.iter().filter(|term| coefficient(blocking, term.0).is_none());
        let combined = blocking.iter().filter(|term| term.0 != entering.variable).map(|(term, rate)| {
            let mut total = coefficient(own, *term).cloned().unwrap_or_else(|| calculator.zero());
            calculator.add_mul(&mut total, &factor, rate);
            (*term, total)
        });
        for (term, rate) in only_own.cloned().chain(combined).filter(|term| !term.1.is_zero()) {
            let side = direction.times(&rate);
            conflicting.push(self.bound(term, side).filter(|_| !self.can_move(term, side))?.reason);
        }
        let mut reach = self.value(target).clone();
        calculator.add_mul(&mut reach, &entering.rate, &stop.step.real);
        conflicting.extend([goal.reason, self.bound(stop.variable, stop.side)?.reason]);
        direction.orient(calculator.compare(&reach, &goal.value)).is_lt().then_some(conflicting)
    }
}
