//! The solved form over bounded variables (Holzbaur 1994).
//!
//! Every constraint bounds, or excludes a value of, one variable: the caller's own, or one that is defined as the
//! constraint's linear form. Between calls:
//!
//! 1. Each variable that is not fixed lies inside all of its bounds, by an infinitesimal at least. So the point is in
//!    the relative interior, where strict constraints hold at no extra cost. A nonbasic variable rests anywhere in
//!    its range: a bound becomes active only when a move runs into it.
//! 2. A fixed variable is nonbasic, or has only fixed terms. So the other nonbasic variables are coordinates of the
//!    affine hull, and a variable is fixed exactly if its row has none of them.
//!
//! An implicit equality shows when the first cannot be restored, for want of an infinitesimal alone.

mod bounds;
mod conflict;
mod description;
mod domain;
mod fixing;
mod forms;
mod frame;
mod impose;
mod pricing;
mod query;
mod ratio_test;
mod simplex;
mod trail;
mod witness;

pub(super) use description::Description;
pub(super) use domain::Side;

use self::domain::{Domain, Reason};
use self::forms::Forms;
use self::frame::{Change, Counts, Frame};
use super::coefficient::{Calculator, Coefficient};
use super::dictionary::Dictionary;

/// Bland's rule cannot cycle, but it is slow. So it waits for so many degenerate steps in a row.
const STALL_LIMIT: usize = 30;

#[derive(Clone, Debug)]
pub(super) struct Solved<T: Coefficient> {
    dictionary: Dictionary<T>,
    domains: Vec<Domain<T>>,
    forms: Forms<T>,
    counts: Counts,
    /// For each set of implicit equalities, the bounds that force it.
    derivations: Vec<Vec<Reason>>,
    frames: Vec<Frame>,
    changes: Vec<Change<T>>,
    /// The variables that the last constraint fixed.
    newly_fixed: Vec<usize>,
    /// Why the last constraint cannot hold.
    conflicting: Vec<Reason>,
    /// While a constraint is imposed: all variables that may be outside their bounds.
    suspects: Vec<usize>,
    /// The degenerate steps in a row after which Bland's rule takes over, until the next true step.
    pub(super) stall_limit: usize,
}

impl<T: Coefficient> Solved<T> {
    pub(super) fn new(calculator: Calculator<T>) -> Self {
        Self {
            dictionary: Dictionary::new(calculator),
            domains: Vec::new(),
            forms: Forms::default(),
            counts: Counts::default(),
            derivations: Vec::new(),
            frames: Vec::new(),
            changes: Vec::new(),
            newly_fixed: Vec::new(),
            conflicting: Vec::new(),
            suspects: Vec::new(),
            stall_limit: STALL_LIMIT,
        }
    }

    /// A store without constraints, in which each variable of this one is a plain variable.
    pub(super) fn blank(&self) -> Self {
        let mut blank = Self { stall_limit: self.stall_limit, ..Self::new(self.calculator().clone()) };
        for _ in &self.domains {
            blank.add_variable();
        }
        blank
    }

    #[inline(always)]
    pub(super) fn calculator(&self) -> &Calculator<T> {
        &self.dictionary.calculator
    }

    pub(super) fn add_variable(&mut self) -> usize {
        let variable = self.dictionary.add_variable();
        if variable == self.domains.len() {
            self.domains.push(Domain { bounds: [None, None], excluded: Vec::new(), fixed: false });
        }
        variable
    }

    /// Gives up a variable that no constraint mentions.
    pub(super) fn release(&mut self, variable: usize) {
        self.dictionary.release(variable);
    }

    #[inline(always)]
    pub(super) fn is_fixed(&self, variable: usize) -> bool {
        self.domains[variable].fixed
    }

    /// A variable's value at a point of the closure: the optimum, after a search for one.
    #[inline]
    pub(super) fn value(&self, variable: usize) -> &T {
        &self.dictionary.value(variable).real
    }

    /// The variables that the last accepted constraint fixed, slacks included.
    pub(super) fn newly_fixed(&self) -> &[usize] {
        &self.newly_fixed
    }

    #[cfg(test)]
    pub(super) fn slack_count(&self) -> usize {
        self.forms.slack_count()
    }

    #[cfg(test)]
    pub(super) fn trail_length(&self) -> usize {
        self.changes.len() + self.dictionary.saved_count()
    }
}
