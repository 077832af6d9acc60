//! Anti-degeneracy column choice (Maros 2003, 9.7.1). If a variable's move lowers the total room of the basic
//! variables that are on their bounds, one of them blocks it at once. Such a candidate is passed over for another.

use super::rule::Candidate;
use super::screening::SecondaryCriterion;
use crate::number::Scalar;
use crate::simplex::primal::bounds::inward;
use crate::simplex::state::SimplexState;

pub(super) struct Unblocked;

impl<T: Scalar> SecondaryCriterion<T> for Unblocked {
    fn is_for_phase_2(&self) -> bool {
        true
    }

    fn basic_weight(&self, state: &SimplexState<T>, position: usize) -> f64 {
        inward(state, position)
    }

    fn nonbasic_weight(&self, _: &SimplexState<T>, _: usize) -> f64 {
        0.0
    }

    fn choose(&mut self, state: &SimplexState<T>, candidates: &[Candidate], rates: &[f64]) -> Option<usize> {
        let first_unblocked = rates.iter().position(|&rate| rate >= -state.tolerance());
        candidates.get(first_unblocked.unwrap_or(0)).map(|candidate| candidate.variable)
    }
}
