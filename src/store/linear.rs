//! Linear forms and constraints in the store's own numbers and variables.

use super::Relation;
use super::coefficient::{Calculator, Coefficient, product};

/// Distinct variables, each with a coefficient that is not zero.
pub(super) type Terms<T> = Vec<(usize, T)>;

/// `terms relation side`.
#[derive(Clone, Debug)]
pub(super) struct Linear<T> {
    pub(super) terms: Terms<T>,
    pub(super) relation: Relation,
    pub(super) side: T,
}

impl<T: Coefficient> Linear<T> {
    /// The same two sides in another relation.
    pub(super) fn with(&self, relation: Relation) -> Self {
        Self { relation, ..self.clone() }
    }

    pub(super) fn negation(&self) -> Self {
        self.with(self.relation.negation())
    }

    /// Restates the constraint with both sides divided by a number that is not zero.
    pub(super) fn divide(&mut self, divisor: &T) {
        self.terms.iter_mut().for_each(|term| term.1.divide(divisor));
        self.side.divide(divisor);
        if divisor.is_negative() {
            self.relation = self.relation.mirrored();
        }
    }

    /// Adds a positive multiple of another. Both are `<=` or `<`, with their terms in ascending order.
    pub(super) fn add_multiple(&mut self, calculator: &Calculator<T>, factor: &T, other: &Self) {
        let mut terms = Vec::new();
        merge(calculator, &self.terms, factor, &other.terms, &mut terms, |_, _| {});
        self.terms = terms;
        calculator.add_mul(&mut self.side, factor, &other.side);
        if other.relation == Relation::Less {
            self.relation = Relation::Less;
        }
    }
}

/// The coefficient of a variable among terms in ascending order.
#[inline]
pub(super) fn coefficient<T>(terms: &[(usize, T)], variable: usize) -> Option<&T> {
    terms.binary_search_by_key(&variable, |term| term.0).ok().map(|place| &terms[place].1)
}

/// Appends `own + factor * other` to `sum`, all in ascending order. `changed` hears of each variable that
/// appears (true) or cancels (false).
#[inline(always)]
pub(super) fn merge<T: Coefficient>(
    calculator: &Calculator<T>,
    mut own: &[(usize, T)],
    factor: &T,
    other: &[(usize, T)],
    sum: &mut Terms<T>,
    mut changed: impl FnMut(usize, bool),
) {
    for (variable, value) in other {
        while let [first, rest @ ..] = own
            && first.0 < *variable
        {
            sum.push(first.clone());
            own = rest;
        }
        if let [first, rest @ ..] = own
            && first.0 == *variable
        {
            let mut total = first.1.clone();
            calculator.add_mul(&mut total, factor, value);
            if total.is_zero() {
                changed(*variable, false)
            } else {
                sum.push((*variable, total))
            }
            own = rest;
        } else {
            sum.push((*variable, product(factor, value)));
            changed(*variable, true);
        }
    }
    sum.extend_from_slice(own);
}
