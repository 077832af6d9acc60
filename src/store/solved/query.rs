//! Questions that leave the constraints as they are.

use super::simplex::Termination;
use super::{Side, Solved};
use crate::error::Result;
use crate::store::Relation;
use crate::store::coefficient::Coefficient;
use crate::store::linear::Linear;

impl<T: Coefficient> Solved<T> {
    /// Whether some feasible point satisfies a constraint.
    pub(in crate::store) fn admits(&mut self, constraint: &Linear<T>) -> Result<bool> {
        self.tentatively(|solved| solved.impose(constraint))
    }

    /// Whether every feasible point satisfies it.
    pub(in crate::store) fn entails(&mut self, constraint: &Linear<T>) -> Result<bool> {
        Ok(!self.admits(&constraint.negation())?)
    }

    /// The infimum or supremum of a sum, if it is finite, and whether it is attained. The point stays at the
    /// optimum, where the next search is likely to end too.
    pub(in crate::store) fn extremum(
        &mut self,
        terms: &[(usize, T)],
        side: Side,
    ) -> Result<Option<(T, bool)>> {
        self.push();
        let objective = self.add_variable();
        let outcome = self.dictionary.define(objective, terms).and_then(|()| self.optimize(objective, side));
        let value = self.value(objective).clone();
        self.dictionary.undefine();
        self.release(objective);
        if outcome.is_ok() {
            self.commit()
        } else {
            self.pop()
        }
        if outcome? == Termination::Arrived {
            return Ok(None);
        }
        let is_attained = self.counts.open == 0
            || self.admits(&Linear {
                terms: terms.to_vec(),
                relation: Relation::Equal,
                side: value.clone(),
            })?;
        Ok(Some((value, is_attained)))
    }
}
