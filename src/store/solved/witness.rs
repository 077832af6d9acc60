//! A point, without infinitesimals, that satisfies every constraint.

use super::{Side, Solved};
use crate::store::coefficient::{Coefficient, quotient};

impl<T: Coefficient> Solved<T> {
    /// A value for each variable.
    pub(in crate::store) fn witness(&self) -> Vec<T> {
        let variables = 0..self.domains.len();
        let mut point: Vec<T> = variables.clone().map(|variable| self.value(variable).clone()).collect();
        if variables.clone().all(|variable| self.allows(variable, &point[variable])) {
            return point;
        }
        // The infinitesimals lead to the relative interior. There each coordinate has room to step off a hyperplane.
        let inward =
            variables.clone().map(|variable| (variable, self.dictionary.value(variable).delta.clone()));
        self.advance(&mut point, &inward.filter(|term| !term.1.is_zero()).collect::<Vec<_>>());
        for variable in variables {
            if self.exclusion_at(variable, &point[variable]).is_some() {
                let entering = self.sparsest_term(variable, |_| true).unwrap_or(variable);
                let rates =
                    self.dictionary.dependents(entering).map(|row| (row.basic, row.rate(entering).clone()));
                let direction: Vec<_> = rates.chain([(entering, self.calculator().integer(1))]).collect();
                self.advance(&mut point, &direction);
            }
        }
        point
    }

    /// Whether a value within a variable's closed range is off its strict bounds and its excluded values.
    fn allows(&self, variable: usize, value: &T) -> bool {
        let mut bounds = self.domains[variable].bounds.iter().flatten();
        !bounds.any(|bound| bound.strict && self.calculator().compare(&bound.value, value).is_eq())
            && self.exclusion_at(variable, value).is_none()
    }

    /// Goes a step in a direction that has room. The step is a power of two that stops short of each bound, and
    /// leaves no moving variable on an excluded value.
    fn advance(&self, point: &mut [T], direction: &[(usize, T)]) {
        let (calculator, mut step) = (self.calculator(), self.calculator().integer(1));
        for (variable, rate) in direction {
            if let Some(bound) = self.bound(*variable, Side::Upper.times(rate)) {
                let room = quotient(&calculator.difference(&bound.value, &point[*variable]), rate);
                while room.is_positive() && step >= room {
                    step.shift(-1);
                }
            }
        }
        // Each disequality rules out one length at most.
        for _ in 0..self.counts.open {
            let avoids = |(variable, rate): &(usize, T)| {
                let mut value = point[*variable].clone();
                value.add_mul(rate, &step);
                self.exclusion_at(*variable, &value).is_none()
            };
            if direction.iter().all(avoids) {
                break;
            }
            step.shift(-1);
        }
        direction.iter().for_each(|(variable, rate)| calculator.add_mul(&mut point[*variable], rate, &step));
    }
}
