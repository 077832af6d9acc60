//! Finding every variable that the constraints fix.

use super::domain::{Bound, Reason};
use super::{Side, Solved};
use crate::error::Result;
use crate::store::coefficient::Coefficient;

impl<T: Coefficient> Solved<T> {
    #[inline]
    pub(super) fn are_fixed(&self, terms: &[(usize, T)]) -> bool {
        terms.iter().all(|term| self.is_fixed(term.0))
    }

    /// Settles a basic variable that is beyond its limit on one side, while each of its terms is at the limit that
    /// suits it best. If it misses the bound itself, or a bound in the row is strict, that is a conflict. Otherwise
    /// only the margins are in the way, and all these bounds hold with equality. Returns whether they do.
    pub(super) fn fix_tight_row(&mut self, basic: usize, side: Side) -> Result<bool> {
        let terms = self.dictionary.row(basic).expect("only a basic variable gets stuck");
        let tight =
            || terms.iter().map(|(term, rate)| (*term, side.opposite().times(rate))).chain([(basic, side)]);
        let bound = |(variable, side)| self.bound(variable, side).expect("a bound holds it back");
        let is_met = self.calculator().compare(self.value(basic), &bound((basic, side)).value).is_eq();
        let reasons = tight().map(|end| bound(end).reason).collect();
        if !is_met || tight().any(|end| bound(end).strict) {
            self.conflicting = reasons;
            return Ok(false);
        }
        let reason = Reason::Derived(self.derivations.len());
        let loose: Vec<_> =
            tight().filter(|end| !self.is_fixed(end.0)).map(|end| (end, bound(end).value.clone())).collect();
        self.derivations.push(reasons);
        for ((variable, side), value) in loose {
            self.set_bound(variable, side.opposite(), Bound { value, strict: false, reason });
            self.set_fixed(variable);
            if variable != basic {
                self.dictionary.shift(variable, &self.gap(variable, side).expect("it has this bound"))?;
                self.rest_on(variable, side);
                self.suspects.extend(self.dictionary.dependents(variable).map(|row| row.basic));
            }
        }
        self.rest_on(basic, side);
        Ok(true)
    }

    /// Takes the newly fixed variables out of the basis, and finds those that they fix in turn. Returns whether
    /// all of them avoid their excluded values.
    pub(super) fn spread_fixings(&mut self) -> Result<bool> {
        let bounded = self.newly_fixed.len();
        for place in 0..bounded {
            let variable = self.newly_fixed[place];
            if let Some(entering) = self.sparsest_term(variable, |_| true) {
                self.dictionary.pivot(variable, entering)?;
            }
        }
        // A row that has lost its last loose term now has a newly fixed one.
        for place in 0..bounded {
            let dependents = self.dictionary.dependents(self.newly_fixed[place]);
            let fixed = dependents.filter(|row| !self.is_fixed(row.basic) && self.are_fixed(&row.terms));
            for variable in fixed.map(|row| row.basic).collect::<Vec<_>>() {
                self.set_fixed(variable);
            }
        }
        let hit = self.newly_fixed.iter().find_map(|&variable| {
            self.exclusion_at(variable, self.value(variable)).map(|number| (variable, number))
        });
        if let Some((variable, number)) = hit {
            self.conflicting.push(Reason::Given(number));
            Side::BOTH.into_iter().for_each(|side| self.explain_fixed(variable, side));
        }
        Ok(hit.is_none())
    }

    /// Among the wanted terms of a basic variable that are not fixed, the one that is cheapest to pivot on.
    pub(super) fn sparsest_term(&self, variable: usize, is_wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let terms = self.dictionary.row(variable)?.iter().map(|term| term.0);
        terms
            .filter(|&term| !self.is_fixed(term) && is_wanted(term))
            .min_by_key(|&term| self.dictionary.column_length(term))
    }

    /// The number of a constraint that forbids this value.
    pub(super) fn exclusion_at(&self, variable: usize, value: &T) -> Option<usize> {
        let mut excluded = self.domains[variable].excluded.iter();
        excluded
            .find(|excluded| self.calculator().compare(&excluded.0, value).is_eq())
            .map(|excluded| excluded.1)
    }
}
