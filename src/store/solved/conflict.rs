//! From the bounds that clash to the constraints that they came from.

use hashbrown::HashSet;

use super::domain::Reason;
use super::{Side, Solved};
use crate::store::arithmetic::Coefficient;

impl<T: Coefficient> Solved<T> {
    /// Adds to the clash what keeps a fixed variable from moving to one side.
    pub(super) fn blame_fixed(&mut self, variable: usize, side: Side) {
        let own = self.bound(variable, side);
        match (own.filter(|_| self.standing(variable, side).is_ge()), self.tableau.row(variable)) {
            (None, Some(terms)) => {
                let bounds = terms
                    .iter()
                    .flat_map(|(term, rate)| &self.domains[*term].bounds[side.times(rate) as usize]);
                self.clash.extend(bounds.map(|bound| bound.reason));
            }
            _ => self.clash.extend(own.map(|bound| bound.reason)),
        }
    }

    /// The constraints behind the clash, in ascending order, but for the refused one.
    pub(super) fn conflict(&mut self, refused: usize) -> Vec<usize> {
        let (mut numbers, mut opened) = (Vec::with_capacity(self.clash.len()), HashSet::new());
        while let Some(reason) = self.clash.pop() {
            match reason {
                Reason::Given(number) if number != refused => numbers.push(number),
                Reason::Derived(place) if opened.insert(place) => self.clash.extend(&self.derivations[place]),
                _ => {}
            }
        }
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }
}
