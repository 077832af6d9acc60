//! A second criterion on the best few candidates of another rule, which costs one more BTRAN.

use super::rule::{Candidate, ColumnPricing};
use crate::number::Scalar;
use crate::simplex::state::SimplexState;
use crate::sparse::Vector;

/// More candidates give the criterion more to choose from, and the rule's own ranking less say.
const CANDIDATES: usize = 8;

/// What a linear function of the variables does as each candidate enters, and what to make of that.
pub(super) trait SecondaryCriterion<T: Scalar>: Send {
    /// Whether it is asked in phase 2, or else in phase 1.
    fn is_for_phase_2(&self) -> bool;
    /// The function's coefficient of the variable at a position, and of a nonbasic one.
    fn basic_weight(&self, state: &SimplexState<T>, position: usize) -> f64;
    fn nonbasic_weight(&self, state: &SimplexState<T>, variable: usize) -> f64;
    /// Chooses among candidates, the best first, each with the function's rate of change as it moves.
    fn choose(&mut self, state: &SimplexState<T>, candidates: &[Candidate], rates: &[f64]) -> Option<usize>;
}

pub(super) struct Screening<T: Scalar> {
    rule: Box<dyn ColumnPricing<T>>,
    criterion: Box<dyn SecondaryCriterion<T>>,
    is_asked: bool,
    candidates: Vec<Candidate>,
    rates: Vec<f64>,
    multipliers: Vector<T>,
}

impl<T: Scalar> Screening<T> {
    pub(super) fn new(
        state: &SimplexState<T>,
        rule: Box<dyn ColumnPricing<T>>,
        criterion: Box<dyn SecondaryCriterion<T>>,
    ) -> Self {
        let multipliers = Vector::new(state.problem.context, state.basics.len());
        Self { rule, criterion, is_asked: false, candidates: Vec::new(), rates: Vec::new(), multipliers }
    }
}

impl<T: Scalar> ColumnPricing<T> for Screening<T> {
    fn rebuild(&mut self, state: &mut SimplexState<T>, feasible: bool) {
        self.is_asked = feasible == self.criterion.is_for_phase_2();
        self.rule.rebuild(state, feasible);
    }

    fn choose(&mut self, state: &mut SimplexState<T>) -> Option<usize> {
        if !self.is_asked {
            return self.rule.choose(state);
        }
        self.candidates.clear();
        self.rule.offer(state, CANDIDATES, &mut self.candidates);
        self.multipliers.clear();
        for position in 0..state.basics.len() {
            let weight = self.criterion.basic_weight(state, position);
            if weight != 0.0 {
                self.multipliers.insert(position).set_f64(weight);
            }
        }
        state.factorization.factor.solve_transposed(&mut self.multipliers);
        self.rates.clear();
        self.rates.extend(self.candidates.iter().map(|&Candidate { variable, .. }| {
            let terms = state
                .problem
                .matrix
                .line(variable)
                .iter()
                .map(|(row, entry)| entry.to_f64() * self.multipliers.values()[row].to_f64());
            (terms.sum::<f64>() - self.criterion.nonbasic_weight(state, variable))
                * state.reduced[variable].to_f64().signum()
        }));
        self.criterion.choose(state, &self.candidates, &self.rates)
    }

    fn offer(&mut self, state: &mut SimplexState<T>, most: usize, candidates: &mut Vec<Candidate>) {
        self.rule.offer(state, most, candidates);
    }

    fn confirm(&mut self, state: &mut SimplexState<T>, entering: usize) -> bool {
        self.rule.confirm(state, entering)
    }

    fn reject(&mut self) {
        self.rule.reject();
    }

    fn solve_leaving(&mut self, state: &mut SimplexState<T>, position: usize) {
        self.rule.solve_leaving(state, position);
    }

    fn compute_row(&mut self, state: &mut SimplexState<T>) {
        self.rule.compute_row(state);
    }

    fn update(&mut self, state: &SimplexState<T>, position: usize, leaving: usize) {
        self.rule.update(state, position, leaving);
    }

    fn follow_costs(&mut self, state: &mut SimplexState<T>, changes: &mut Vector<T>) {
        self.rule.follow_costs(state, changes);
    }
}
