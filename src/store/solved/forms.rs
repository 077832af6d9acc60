//! The linear forms that have a variable. Constraints on multiples of one form share it, and so share one row.

use std::hash::{BuildHasher, Hasher};
use std::mem;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::store::coefficient::{Calculator, Coefficient, product, quotient};
use crate::store::linear::Terms;

#[derive(Clone, Debug)]
struct LinearForm<T> {
    terms: Terms<T>,
    hash: u64,
    /// Whether an inequality uses it. The variable of an equation is a constant, kept only to explain conflicts.
    is_slack: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Forms<T> {
    /// By variable. The terms are empty where it has no form.
    forms: Vec<LinearForm<T>>,
    lookup: HashTable<usize>,
    hasher: DefaultHashBuilder,
}

impl<T> Default for Forms<T> {
    fn default() -> Self {
        Self { forms: Vec::new(), lookup: HashTable::new(), hasher: Default::default() }
    }
}

impl<T: Coefficient> Forms<T> {
    /// The same for all multiples of two or more terms.
    pub(super) fn hash(&self, terms: &[(usize, T)]) -> u64 {
        let mut hasher = self.hasher.build_hasher();
        terms.iter().for_each(|term| hasher.write_usize(term.0));
        hasher.write_u64(quotient(&terms[terms.len() - 1].1, &terms[0].1).to_f64().to_bits());
        hasher.finish()
    }

    /// A variable and a factor whose product equals the terms.
    pub(super) fn find(
        &self,
        calculator: &Calculator<T>,
        hash: u64,
        terms: &[(usize, T)],
    ) -> Option<(usize, T)> {
        self.lookup.iter_hash(hash).find_map(|&variable| {
            let form = Some(&self.forms[variable])
                .filter(|form| form.hash == hash && form.terms.len() == terms.len())?;
            let factor = quotient(&terms[0].1, &form.terms[0].1);
            let matches = |(own, given): (&(usize, T), &(usize, T))| {
                own.0 == given.0 && calculator.compare(&given.1, &product(&own.1, &factor)).is_eq()
            };
            form.terms.iter().zip(terms).all(matches).then_some((variable, factor))
        })
    }

    pub(super) fn insert(&mut self, variable: usize, hash: u64, terms: &[(usize, T)]) {
        if self.forms.len() <= variable {
            self.forms.resize(variable + 1, LinearForm { terms: Vec::new(), hash: 0, is_slack: false });
        }
        self.forms[variable].terms.extend_from_slice(terms);
        self.forms[variable].hash = hash;
        self.lookup.insert_unique(hash, variable, |&variable| self.forms[variable].hash);
    }

    pub(super) fn remove(&mut self, variable: usize) {
        self.forms[variable].terms.clear();
        if let Ok(entry) = self.lookup.find_entry(self.forms[variable].hash, |&listed| listed == variable) {
            entry.remove();
        }
    }

    /// Returns whether that is news.
    pub(super) fn mark_slack(&mut self, variable: usize) -> bool {
        !mem::replace(&mut self.forms[variable].is_slack, true)
    }

    pub(super) fn unmark_slack(&mut self, variable: usize) {
        self.forms[variable].is_slack = false;
    }

    #[cfg(test)]
    pub(super) fn slack_count(&self) -> usize {
        self.forms.iter().filter(|form| form.is_slack).count()
    }
}
