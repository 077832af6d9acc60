//! The constraints restated in coordinates of the affine hull, with as many as possible among chosen variables.

use hashbrown::HashSet;

use super::{Side, Solved};
use crate::error::Result;
use crate::store::Relation;
use crate::store::coefficient::{Coefficient, negated};
use crate::store::linear::Linear;

pub(in crate::store) struct Description<T> {
    /// The chosen variables that are coordinates.
    pub(in crate::store) kept: HashSet<usize>,
    /// One for each other chosen variable, which is its first term. The rest are kept ones that were chosen later.
    pub(in crate::store) equations: Vec<Linear<T>>,
    /// Each is `<=` or `<`. These and the disequalities have coordinates as terms, in ascending order.
    pub(in crate::store) inequalities: Vec<Linear<T>>,
    pub(in crate::store) disequalities: Vec<Linear<T>>,
}

impl<T: Coefficient> Solved<T> {
    pub(in crate::store) fn describe(&mut self, chosen: &[usize]) -> Result<Description<T>> {
        self.tentatively(|solved| {
            let mut kept = HashSet::new();
            for &variable in chosen.iter().rev() {
                if !solved.is_fixed(variable) {
                    if let Some(entering) = solved.sparsest_term(variable, |term| !kept.contains(&term)) {
                        solved.dictionary.pivot(variable, entering)?;
                    }
                    if solved.dictionary.row(variable).is_none() {
                        kept.insert(variable);
                    }
                }
            }
            let dependent = chosen.iter().filter(|&variable| !kept.contains(variable));
            let equations = dependent.map(|&variable| solved.equation_of(variable)).collect();
            let (mut inequalities, mut disequalities) = (Vec::new(), Vec::new());
            for (variable, domain) in solved.domains.iter().enumerate().filter(|entry| !entry.1.fixed) {
                inequalities
                    .extend(Side::BOTH.into_iter().flat_map(|side| solved.inequality_of(variable, side)));
                disequalities.extend(
                    domain
                        .excluded
                        .iter()
                        .map(|(value, _)| solved.restate(variable, Relation::NotEqual, value.clone())),
                );
            }
            Ok(Description { kept, equations, inequalities, disequalities })
        })
    }

    fn equation_of(&self, variable: usize) -> Linear<T> {
        let (calculator, relation) = (self.calculator(), Relation::Equal);
        let mut equation = Linear { terms: Vec::new(), relation, side: self.value(variable).clone() };
        if !self.is_fixed(variable) {
            equation = self.restate(variable, relation, calculator.zero());
            equation.divide(&calculator.integer(-1));
        }
        equation.terms.insert(0, (variable, calculator.integer(1)));
        equation
    }

    fn inequality_of(&self, variable: usize, side: Side) -> Option<Linear<T>> {
        let bound = self.bound(variable, side)?;
        let relation = if bound.strict { Relation::Less } else { Relation::AtMost };
        let mut inequality = self.restate(variable, relation, bound.value.clone());
        if side == Side::Lower {
            inequality.divide(&self.calculator().integer(-1));
        }
        Some(Linear { relation, ..inequality })
    }

    /// `variable relation side`, in coordinates.
    fn restate(&self, variable: usize, relation: Relation, mut side: T) -> Linear<T> {
        let (itself, mut terms) = ([(variable, self.calculator().integer(1))], Vec::new());
        for (term, rate) in self.dictionary.row(variable).unwrap_or(&itself) {
            if self.is_fixed(*term) {
                self.calculator().add_mul(&mut side, &negated(rate.clone()), self.value(*term));
            } else {
                terms.push((*term, rate.clone()));
            }
        }
        Linear { terms, relation, side }
    }
}
