//! Anti-degeneracy column choice (Maros 2003, 9.7.1). If a variable's move lowers the total room of the basic
//! variables that are on their bounds, one of them blocks it at once. Such a candidate is passed over for another.

use super::Candidate;
use super::screening::Opinion;
use crate::number::Scalar;
use crate::simplex::primal::bounds::inward;
use crate::simplex::tableau::Tableau;

pub(super) struct Unblocked;

impl<T: Scalar> Opinion<T> for Unblocked {
    fn is_for_phase_2(&self) -> bool {
        true
    }

    fn basic_weight(&self, tableau: &Tableau<T>, position: usize) -> f64 {
        inward(tableau, position)
    }

    fn nonbasic_weight(&self, _: &Tableau<T>, _: usize) -> f64 {
        0.0
    }

    fn choose(&mut self, tableau: &Tableau<T>, candidates: &[Candidate], rates: &[f64]) -> Option<usize> {
        let first_unblocked = rates.iter().position(|&rate| rate >= -tableau.tolerance());
        candidates.get(first_unblocked.unwrap_or(0)).map(|candidate| candidate.variable)
    }
}
