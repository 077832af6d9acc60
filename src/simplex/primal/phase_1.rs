//! The objective of primal phase 1: the sum of the basic variables' violations. It is piecewise linear, so the
//! costs change as variables cross their bounds (Maros 2003, section 9.6).

use crate::model::ProblemStatus;
use crate::number::Scalar;
use crate::simplex::state::SimplexState;
use crate::sparse::Vector;

/// Keeps each working cost at 1 for a variable above its bounds, -1 for one below, and 0 for all others.
pub(super) struct Infeasibilities<T> {
    count: usize,
    /// By position.
    changes: Vector<T>,
}

fn cost_of<T: Scalar>(violation: f64, state: &SimplexState<T>) -> f64 {
    if violation.abs() > state.tolerance() { violation.signum() } else { 0.0 }
}

impl<T: Scalar> Infeasibilities<T> {
    pub(super) fn new(state: &SimplexState<T>) -> Self {
        Self { count: 0, changes: Vector::new(state.problem.context, state.problem.row_count()) }
    }

    pub(super) fn are_gone(&self) -> bool {
        self.count == 0
    }

    pub(super) fn impose_costs(&mut self, state: &mut SimplexState<T>) {
        state.cost.iter_mut().for_each(T::set_zero);
        self.count = 0;
        for position in 0..state.basics.len() {
            let cost = cost_of(state.basics[position].violation(&mut state.scratch), state);
            state.cost[state.header.basic()[position] as usize].set_f64(cost);
            self.count += usize::from(cost != 0.0);
        }
    }

    /// Takes the cost off a variable that has just left the basis, and so is on a bound.
    pub(super) fn release(&mut self, state: &mut SimplexState<T>, variable: usize) {
        self.count -= usize::from(!state.cost[variable].is_zero());
        state.reduced[variable].decrease(&state.cost[variable]);
        state.cost[variable].set_zero();
    }

    /// Follows a step along the state's column. Returns the changes of the costs by position, if they matter.
    pub(super) fn follow(&mut self, state: &mut SimplexState<T>) -> Option<&mut Vector<T>> {
        self.changes.clear();
        for &position in state.column.indices() {
            let position = position as usize;
            let new = cost_of(state.basics[position].violation(&mut state.scratch), state);
            let cost = &mut state.cost[state.header.basic()[position] as usize];
            let old = cost.to_f64();
            if new != old {
                cost.set_f64(new);
                self.changes.insert(position).set_f64(new - old);
                self.count = self.count + usize::from(new != 0.0) - usize::from(old != 0.0);
            }
        }
        (!self.changes.indices().is_empty() && self.count > 0).then_some(&mut self.changes)
    }
}

/// The status when no variable can reduce the sum of violations.
pub(super) fn status<T: Scalar>(state: &SimplexState<T>) -> ProblemStatus {
    let costs = state.cost.iter().map(T::to_f64).enumerate();
    ProblemStatus::Infeasible(costs.filter(|&(_, cost)| cost != 0.0).collect())
}
