//! The objective of primal phase 1: the sum of the basic variables' violations. It is piecewise linear, so the
//! costs change as variables cross their bounds (Maros 2003, section 9.6).

use crate::model::Verdict;
use crate::number::Scalar;
use crate::simplex::tableau::Tableau;
use crate::sparse::Vector;

/// Keeps each working cost at 1 for a variable above its bounds, -1 for one below, and 0 for all others.
pub(super) struct Infeasibilities<T> {
    count: usize,
    /// By position.
    changes: Vector<T>,
}

fn cost_of<T: Scalar>(violation: f64, tableau: &Tableau<T>) -> f64 {
    if violation.abs() > tableau.tolerance() { violation.signum() } else { 0.0 }
}

impl<T: Scalar> Infeasibilities<T> {
    pub(super) fn new(tableau: &Tableau<T>) -> Self {
        Self { count: 0, changes: Vector::new(tableau.problem.context, tableau.problem.row_count()) }
    }

    pub(super) fn are_gone(&self) -> bool {
        self.count == 0
    }

    pub(super) fn impose_costs(&mut self, tableau: &mut Tableau<T>) {
        tableau.cost.iter_mut().for_each(T::set_zero);
        self.count = 0;
        for position in 0..tableau.basics.len() {
            let cost = cost_of(tableau.basics[position].violation(&mut tableau.scratch), tableau);
            tableau.cost[tableau.partition.basic()[position] as usize].set_f64(cost);
            self.count += usize::from(cost != 0.0);
        }
    }

    /// Takes the cost off a variable that has just left the basis, and so is on a bound.
    pub(super) fn release(&mut self, tableau: &mut Tableau<T>, variable: usize) {
        self.count -= usize::from(!tableau.cost[variable].is_zero());
        tableau.reduced[variable].decrease(&tableau.cost[variable]);
        tableau.cost[variable].set_zero();
    }

    /// Follows a step along the tableau's column. Returns the changes of the costs by position, if they matter.
    pub(super) fn follow(&mut self, tableau: &mut Tableau<T>) -> Option<&mut Vector<T>> {
        self.changes.clear();
        for &position in tableau.column.indices() {
            let position = position as usize;
            let new = cost_of(tableau.basics[position].violation(&mut tableau.scratch), tableau);
            let cost = &mut tableau.cost[tableau.partition.basic()[position] as usize];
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

/// The verdict when no variable can reduce the sum of violations.
pub(super) fn verdict<T: Scalar>(tableau: &Tableau<T>) -> Verdict {
    let costs = tableau.cost.iter().map(T::to_f64).enumerate();
    Verdict::Infeasible(costs.filter(|&(_, cost)| cost != 0.0).collect())
}
