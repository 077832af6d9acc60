//! Postsolve: undoes the reductions, last first.
//!
//! After each step the point is a basic optimal solution of the problem as it stood before that reduction. A
//! nonbasic variable that is fixed at that stage has the status that the sign of its reduced cost calls for, because a
//! later step may part its bounds again. With all costs taken as zero, the same steps carry Farkas multipliers back.

use super::outcome::NoOptimum;
use crate::model::{BasicSolution, BasisStatus, Problem};

/// Some saved entries of a row or a column.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entries {
    start: usize,
    end: usize,
}

impl Entries {
    pub(super) fn places(self) -> std::ops::Range<usize> {
        self.start..self.end
    }
}

/// The record of one reduction, which is all that it takes to undo it.
pub(super) trait Undo: Send + Sync {
    fn undo(&self, point: &mut PartialSolution<'_>);
}

/// The postsolve stack: the reductions in the order that they were made.
#[derive(Default)]
pub(super) struct Stack {
    pub(super) steps: Vec<Box<dyn Undo>>,
    entries: Vec<(u32, f64)>,
}

impl Stack {
    pub(super) fn save(&mut self, entries: impl Iterator<Item = (usize, f64)>) -> Entries {
        let start = self.entries.len();
        self.entries.extend(entries.map(|(index, value)| (index as u32, value)));
        Entries { start, end: self.entries.len() }
    }

    #[inline(always)]
    pub(super) fn entry(&self, place: usize) -> (usize, f64) {
        (self.entries[place].0 as usize, self.entries[place].1)
    }

    #[inline(always)]
    pub(super) fn saved(&self, entries: Entries) -> impl Iterator<Item = (usize, f64)> + Clone {
        self.entries[entries.places()].iter().map(|&(index, value)| (index as usize, value))
    }
}

/// A basic solution on its way back, by variable. A logical's value is its row's activity, and its reduced cost the dual.
pub(super) struct PartialSolution<'a> {
    pub(super) values: Vec<f64>,
    /// The reduced costs.
    pub(super) reduced_costs: Vec<f64>,
    pub(super) statuses: Vec<BasisStatus>,
    pub(super) stack: &'a Stack,
    /// One, or zero for Farkas multipliers.
    cost_weight: f64,
    /// Whether the reduced costs are still those that the statuses give.
    pub(super) fits_basis: bool,
    column_count: usize,
}

impl PartialSolution<'_> {
    #[inline(always)]
    pub(super) fn logical(&self, row: usize) -> usize {
        self.column_count + row
    }

    /// The activity of a saved row.
    pub(super) fn activity(&self, row: Entries) -> f64 {
        self.stack.saved(row).map(|(column, value)| value * self.values[column]).sum()
    }

    /// The reduced cost of a saved column.
    pub(super) fn reduced_cost(&self, cost: f64, column: Entries) -> f64 {
        self.cost_weight * cost
            - self
                .stack
                .saved(column)
                .map(|(row, value)| value * self.reduced_costs[self.logical(row)])
                .sum::<f64>()
    }

    /// Adds `step` times a saved column to the activities.
    pub(super) fn move_rows(&mut self, column: Entries, step: f64) {
        if step != 0.0 {
            self.stack
                .saved(column)
                .for_each(|(row, value)| self.values[self.column_count + row] += value * step);
        }
    }

    pub(super) fn make_basic(&mut self, variable: usize) {
        (self.statuses[variable], self.reduced_costs[variable]) = (BasisStatus::Basic, 0.0);
    }

    pub(super) fn rest(&mut self, variable: usize, upper: bool) {
        self.statuses[variable] = if upper { BasisStatus::Upper } else { BasisStatus::Lower };
    }

    /// Makes a fixed variable nonbasic with this reduced cost.
    pub(super) fn rest_fixed(&mut self, variable: usize, reduced_cost: f64) {
        self.reduced_costs[variable] = reduced_cost;
        self.rest(variable, reduced_cost < 0.0);
    }
}

/// A basic solution of the original problem.
pub(crate) struct Restored {
    pub(crate) statuses: Vec<BasisStatus>,
    pub(crate) solution: BasicSolution<f64>,
    /// If not, the multipliers are those of no objective, or of a basis that is a pivot or so away.
    pub(crate) fits_basis: bool,
}

/// The way back from a reduced problem.
pub(crate) struct Postsolve {
    stack: Stack,
    /// The original number of each variable that was kept.
    kept: Vec<u32>,
    /// Whether each of those is fixed in the reduced problem.
    fixed: Vec<bool>,
    no_optimum: Option<NoOptimum>,
    column_count: usize,
    variable_count: usize,
}

impl Postsolve {
    pub(super) fn new(
        stack: Stack,
        kept: Vec<u32>,
        no_optimum: Option<NoOptimum>,
        reduced: &Problem<f64>,
        original: &Problem<f64>,
    ) -> Self {
        let fixed = reduced.lower.iter().zip(&reduced.upper).map(|(lower, upper)| lower == upper).collect();
        Self {
            stack,
            kept,
            fixed,
            no_optimum,
            column_count: original.column_count(),
            variable_count: original.variable_count(),
        }
    }

    pub(crate) fn no_optimum(&self) -> Option<NoOptimum> {
        self.no_optimum
    }

    /// The original number of a variable of the reduced problem.
    pub(crate) fn original(&self, variable: usize) -> usize {
        self.kept[variable] as usize
    }

    /// Carries back a basis with its values and its reduced costs, by variable. `farkas` says that the reduced costs are those
    /// of zero costs.
    pub(crate) fn restore(
        &self,
        statuses: &[BasisStatus],
        values: &[f64],
        reduced_costs: &[f64],
        farkas: bool,
    ) -> Restored {
        let mut point = PartialSolution {
            values: vec![0.0; self.variable_count],
            reduced_costs: vec![0.0; self.variable_count],
            statuses: vec![BasisStatus::Basic; self.variable_count],
            stack: &self.stack,
            cost_weight: if farkas || self.no_optimum.is_some() { 0.0 } else { 1.0 },
            fits_basis: self.no_optimum.is_none(),
            column_count: self.column_count,
        };
        for (reduced, variable) in self.kept.iter().map(|&variable| variable as usize).enumerate() {
            (point.values[variable], point.reduced_costs[variable], point.statuses[variable]) =
                (values[reduced], reduced_costs[reduced], statuses[reduced]);
            if statuses[reduced] != BasisStatus::Basic && self.fixed[reduced] {
                point.rest_fixed(variable, reduced_costs[reduced]);
            }
        }
        self.stack.steps.iter().rev().for_each(|step| step.undo(&mut point));
        let multipliers = point.reduced_costs.split_off(self.column_count);
        let solution = BasicSolution { values: point.values, multipliers, ray: Vec::new() };
        Restored { statuses: point.statuses, solution, fits_basis: point.fits_basis }
    }
}
