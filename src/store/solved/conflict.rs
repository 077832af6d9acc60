//! From the bounds that conflict to the constraints that they came from.

use hashbrown::HashSet;

use super::domain::Reason;
use super::{Side, Solved};
use crate::store::coefficient::Coefficient;

impl<T: Coefficient> Solved<T> {
    /// Adds to the conflict what keeps a fixed variable from moving to one side.
    pub(super) fn explain_fixed(&mut self, variable: usize, side: Side) {
        let own = self.bound(variable, side);
        match (own.filter(|_| self.compare_to_limit(variable, side).is_ge()), self.dictionary.row(variable)) {
            (None, Some(terms)) => {
                let bounds = terms
                    .iter()
                    .flat_map(|(term, rate)| &self.domains[*term].bounds[side.times(rate) as usize]);
                self.conflicting.extend(bounds.map(|bound| bound.reason));
            }
            _ => self.conflicting.extend(own.map(|bound| bound.reason)),
        }
    }

    /// The constraints behind the conflict, in ascending order, but for the refused one.
    pub(super) fn conflict(&mut self, refused: usize) -> Vec<usize> {
        let (mut numbers, mut opened) = (Vec::with_capacity(self.conflicting.len()), HashSet::new());
        while let Some(reason) = self.conflicting.pop() {
            match reason {
                Reason::Given(number) if number != refused => numbers.push(number),
                Reason::Derived(place) if opened.insert(place) => {
                    self.conflicting.extend(&self.derivations[place])
                }
                _ => {}
            }
        }
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }
}
