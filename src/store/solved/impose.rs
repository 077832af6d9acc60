//! Adding a constraint.

use std::cmp::Ordering;

use super::domain::{Bound, Reason};
use super::frame::Change;
use super::simplex::Termination;
use super::{Side, Solved};
use crate::error::Result;
use crate::store::Relation;
use crate::store::coefficient::{Coefficient, quotient, sign};
use crate::store::linear::Linear;

impl<T: Coefficient> Solved<T> {
    /// Adds a constraint, or else changes nothing and gives the numbers of the constraints that it conflicts with.
    pub(in crate::store) fn add(&mut self, constraint: &Linear<T>) -> Result<Option<Vec<usize>>> {
        let number = self.counts.all;
        self.push();
        let outcome = self.impose(constraint).map(|holds| (!holds).then(|| self.conflict(number)));
        if matches!(outcome, Ok(None)) {
            self.commit()
        } else {
            self.pop()
        }
        outcome
    }

    /// Adds a constraint, and returns whether the store is still satisfiable. If not, only a pop may follow.
    pub(super) fn impose(&mut self, constraint: &Linear<T>) -> Result<bool> {
        let number = self.counts.all;
        self.counts.all += 1;
        self.counts.open += usize::from(!constraint.relation.holds(Ordering::Equal));
        self.newly_fixed.clear();
        self.conflicting.clear();
        let (variable, factor) = match &constraint.terms[..] {
            [] => return Ok(constraint.relation.holds(sign(&constraint.side).reverse())),
            [single] => single.clone(),
            _ => self.variable_for(constraint)?,
        };
        let relation =
            if factor.is_negative() { constraint.relation.mirrored() } else { constraint.relation };
        let value = quotient(&constraint.side, &factor);
        self.calculator().check(&value)?;
        if self.is_fixed(variable) {
            return Ok(self.check_fixed(variable, relation, &value));
        }
        let sides: &[Side] = match relation {
            Relation::Equal => &Side::BOTH,
            Relation::AtMost | Relation::Less => &[Side::Upper],
            Relation::AtLeast | Relation::Greater => &[Side::Lower],
            Relation::NotEqual => {
                self.domains[variable].excluded.push((value, number));
                self.changes.push(Change::Excluded(variable));
                return Ok(true);
            }
        };
        let bound = Bound { value, strict: !relation.holds(Ordering::Equal), reason: Reason::Given(number) };
        Ok(sides.iter().all(|&side| self.tighten(variable, side, &bound))
            && self.repair(variable)?
            && self.spread_fixings()?)
    }

    /// A variable and a factor whose product equals a constraint's terms, of which there are two or more.
    fn variable_for(&mut self, constraint: &Linear<T>) -> Result<(usize, T)> {
        let hash = self.forms.hash(&constraint.terms);
        let (variable, factor) = match self.forms.find(self.calculator(), hash, &constraint.terms) {
            Some(known) => known,
            None => {
                let variable = self.add_variable();
                self.forms.insert(variable, hash, &constraint.terms);
                self.changes.push(Change::Defined(variable));
                self.dictionary.define(variable, &constraint.terms)?;
                if self.dictionary.row(variable).is_some_and(|terms| self.are_fixed(terms)) {
                    self.set_fixed(variable);
                }
                (variable, self.calculator().integer(1))
            }
        };
        let is_inequality = !matches!(constraint.relation, Relation::Equal | Relation::NotEqual);
        if is_inequality && self.forms.mark_slack(variable) {
            self.changes.push(Change::Slackened(variable));
        }
        Ok((variable, factor))
    }

    /// A constraint on a fixed variable is false or redundant. What fixes the variable outlives it, so it needs no
    /// record.
    fn check_fixed(&mut self, variable: usize, relation: Relation, value: &T) -> bool {
        let order = self.calculator().compare(self.value(variable), value);
        if relation.holds(order) {
            return true;
        }
        for (side, beyond) in [(Side::Lower, Ordering::Less), (Side::Upper, Ordering::Greater)] {
            // The constraint asks for a move to this side.
            if order == beyond.reverse() || (order.is_eq() && relation.holds(beyond)) {
                self.explain_fixed(variable, side);
            }
        }
        false
    }

    /// Records a bound if it is the tighter one. Returns whether it leaves the variable any value.
    fn tighten(&mut self, variable: usize, side: Side, bound: &Bound<T>) -> bool {
        let place = |other: &Bound<T>| side.orient(self.calculator().compare(&bound.value, &other.value));
        if self
            .bound(variable, side)
            .is_some_and(|old| place(old).then(old.strict.cmp(&bound.strict)).is_ge())
        {
            return true;
        }
        if let Some(other) = self.bound(variable, side.opposite()) {
            match place(other) {
                Ordering::Greater => {}
                Ordering::Equal if !other.strict && !bound.strict => self.set_fixed(variable),
                _ => {
                    self.conflicting.push(other.reason);
                    return false;
                }
            }
        }
        self.set_bound(variable, side, bound.clone());
        true
    }

    /// Brings a variable within its limits, and then all that this disturbs. Returns whether that is possible.
    fn repair(&mut self, variable: usize) -> Result<bool> {
        self.suspects.clear();
        self.suspects.push(variable);
        while let Some(variable) = self.suspects.pop() {
            let violated = Side::BOTH.into_iter().find(|&side| self.compare_to_limit(variable, side).is_gt());
            let Some(side) = violated else { continue };
            match self.optimize(variable, side.opposite())? {
                Termination::Arrived => {}
                Termination::Stuck if self.fix_tight_row(variable, side)? => {}
                Termination::Stuck | Termination::Refuted => return Ok(false),
            }
        }
        Ok(true)
    }
}
