//! The problem while it is being reduced: the edits that rules are made of, and the record of what was done.

use super::activity::ActivityBounds;
use super::agenda::Agenda;
use super::outcome::{Abandoned, NoOptimum, Outcome, Stop};
use super::postsolve::{Entries, Postsolve, Stack, Undo};
use super::range::{Range, at_most, clean_sum, clearly_exceeds};
use super::rule::{Rule, Rules};
use super::twin_matrix::TwinMatrix;
use crate::model::Problem;

/// A row or a column costs the simplex about as much as so many entries.
const ENTRIES_PER_VARIABLE: usize = 4;

/// Variables are numbered as in the original problem. Rules read the fields, and change them through the methods.
pub(super) struct Reduced {
    pub(super) matrix: TwinMatrix,
    /// By variable.
    pub(super) bounds: Vec<Range>,
    alive: Vec<bool>,
    /// By column.
    pub(super) cost: Vec<f64>,
    /// By row, over the columns' bounds.
    pub(super) activities: Vec<ActivityBounds>,
    pub(super) stack: Stack,
    rules: Rules,
    offset: f64,
    alive_count: usize,
    changed: Agenda,
    /// Whether the problem differs from the original in a way that needs no undoing.
    tightened: bool,
    no_optimum: Option<NoOptimum>,
}

impl Reduced {
    pub(super) fn new(problem: &Problem<f64>, rules: Rules) -> Self {
        let (columns, variables) = (problem.column_count(), problem.variable_count());
        let bounds: Vec<Range> =
            problem.lower.iter().zip(&problem.upper).map(|(&lower, &upper)| Range { lower, upper }).collect();
        let matrix = TwinMatrix::new(&problem.matrix, columns);
        let mut activities = vec![ActivityBounds::default(); problem.row_count()];
        for (column, range) in bounds[..columns].iter().enumerate() {
            matrix.column(column).for_each(|(row, value)| activities[row].add(range.times(value)));
        }
        Self {
            matrix,
            bounds,
            alive: vec![true; variables],
            cost: problem.cost[..columns].to_vec(),
            activities,
            stack: Stack::default(),
            rules,
            offset: 0.0,
            alive_count: variables,
            changed: Agenda::new(columns, variables),
            tightened: false,
            no_optimum: None,
        }
    }

    #[inline(always)]
    pub(super) fn allows(&self, rule: Rule) -> bool {
        self.rules.contains(rule)
    }

    #[inline(always)]
    pub(super) fn column_count(&self) -> usize {
        self.cost.len()
    }

    #[inline(always)]
    pub(super) fn row_count(&self) -> usize {
        self.activities.len()
    }

    /// The variable that is a row's activity.
    #[inline(always)]
    pub(super) fn logical(&self, row: usize) -> usize {
        self.cost.len() + row
    }

    #[inline(always)]
    pub(super) fn sides(&self, row: usize) -> Range {
        self.bounds[self.logical(row)]
    }

    #[inline(always)]
    pub(super) fn is_alive(&self, variable: usize) -> bool {
        self.alive[variable]
    }

    /// What is left, as a measure of the work to solve it.
    pub(super) fn size(&self) -> usize {
        ENTRIES_PER_VARIABLE * self.alive_count + self.matrix.entry_count()
    }

    /// What a row implies for one of its columns.
    #[inline(always)]
    pub(super) fn implied_by(&self, row: usize, column: usize, coefficient: f64) -> Range {
        self.activities[row].implied(self.sides(row), coefficient, self.bounds[column])
    }

    /// The next variable that has changed since it was last looked at.
    #[inline]
    pub(super) fn next_changed(&mut self) -> Option<usize> {
        std::iter::from_fn(|| self.changed.pop()).find(|&variable| self.alive[variable])
    }

    pub(super) fn record(&mut self, step: impl Undo + 'static) {
        self.stack.steps.push(Box::new(step));
    }

    pub(super) fn save_row(&mut self, row: usize) -> Entries {
        self.stack.save(self.matrix.row(row))
    }

    pub(super) fn save_column(&mut self, column: usize) -> Entries {
        self.stack.save(self.matrix.column(column))
    }

    /// Replaces the bounds of a variable. Ends that meet but for rounding become one.
    pub(super) fn set_bounds(&mut self, variable: usize, mut new: Range) -> Outcome {
        let old = self.bounds[variable];
        if clearly_exceeds(new.lower, new.upper)
            || new.lower == f64::INFINITY
            || new.upper == f64::NEG_INFINITY
        {
            return Err(Stop::EmptyBounds);
        } else if at_most(new.upper, new.lower) {
            new = Range::point(new.end(new.upper == old.upper));
        }
        self.bounds[variable] = new;
        self.tightened = true;
        self.changed.push(variable);
        let columns = self.column_count();
        if let Some(row) = variable.checked_sub(columns) {
            // Columns care only which sides of a row exist.
            if old.lower.is_finite() != new.lower.is_finite()
                || old.upper.is_finite() != new.upper.is_finite()
            {
                self.matrix.row(row).for_each(|(column, _)| self.changed.push(column));
            }
        } else {
            for (row, value) in self.matrix.column(variable) {
                self.activities[row].remove(old.times(value));
                self.activities[row].add(new.times(value));
                self.changed.push(columns + row);
            }
        }
        Ok(())
    }

    /// Adds a constant to both sides of a row.
    #[inline]
    fn shift_sides(&mut self, row: usize, amount: f64) {
        let logical = self.logical(row);
        self.bounds[logical] = self.bounds[logical].plus(Range::point(amount));
    }

    /// `target += factor * source`, for rows, where `source` is an equation with these entries.
    pub(super) fn add_equation(&mut self, target: usize, factor: f64, source: Entries, side: f64) {
        for place in source.places() {
            let (column, value) = self.stack.entry(place);
            let (old, new) = self.matrix.update(target, column, |old| clean_sum(old, factor * value));
            if old != 0.0 {
                self.activities[target].remove(self.bounds[column].times(old));
            }
            if new != 0.0 {
                self.activities[target].add(self.bounds[column].times(new));
            }
            self.changed.push(column);
        }
        self.shift_sides(target, factor * side);
        self.changed.push(self.logical(target));
    }

    /// Moves `dual` times an equation out of the objective, which changes it only by a constant.
    pub(super) fn price_out(&mut self, row: usize, dual: f64) {
        if dual == 0.0 {
            return;
        }
        self.offset += dual * self.sides(row).lower;
        for (column, value) in self.matrix.row(row) {
            self.cost[column] = clean_sum(self.cost[column], -dual * value);
            self.changed.push(column);
        }
    }

    /// From now on the only question is whether the problem is feasible.
    pub(super) fn drop_objective(&mut self, cause: NoOptimum) {
        (self.no_optimum, self.tightened) = (Some(cause), true);
        self.cost.fill(0.0);
        (0..self.column_count()).for_each(|column| self.changed.push(column));
    }

    pub(super) fn delete_row(&mut self, row: usize) {
        self.matrix.row(row).for_each(|(column, _)| self.changed.push(column));
        self.matrix.clear_row(row);
        self.retire(self.logical(row));
    }

    /// Deletes a column, and accounts for it as standing at `value`.
    pub(super) fn delete_column(&mut self, column: usize, value: f64) {
        let columns = self.column_count();
        for (row, coefficient) in self.matrix.column(column) {
            self.activities[row].remove(self.bounds[column].times(coefficient));
            if value != 0.0 {
                self.bounds[columns + row] =
                    self.bounds[columns + row].plus(Range::point(-coefficient * value));
            }
            self.changed.push(columns + row);
        }
        self.offset += self.cost[column] * value;
        self.matrix.clear_column(column);
        self.retire(column);
    }

    fn retire(&mut self, variable: usize) {
        self.alive[variable] = false;
        self.alive_count -= 1;
    }

    /// What is left, as a problem of its own.
    pub(super) fn finish(self, original: &Problem<f64>) -> Result<(Problem<f64>, Postsolve), Abandoned> {
        if self.stack.steps.is_empty() && !self.tightened {
            return Err(Abandoned::NothingToRemove);
        }
        let kept: Vec<u32> =
            (0..self.alive.len() as u32).filter(|&variable| self.alive[variable as usize]).collect();
        let (columns, logicals) =
            kept.split_at(kept.partition_point(|&variable| (variable as usize) < self.column_count()));
        let mut new_rows = vec![0; self.row_count()];
        logicals
            .iter()
            .enumerate()
            .for_each(|(new, &logical)| new_rows[logical as usize - self.column_count()] = new);

        let mut problem =
            Problem::with_capacity((), logicals.len(), columns.len(), self.matrix.entry_count());
        for column in columns.iter().map(|&column| column as usize) {
            self.matrix.column(column).for_each(|(row, value)| problem.matrix.push(new_rows[row], &value));
            problem.close_variable(self.cost[column], self.bounds[column].lower, self.bounds[column].upper);
        }
        for (row, &logical) in logicals.iter().enumerate() {
            problem.add_logical(
                row,
                self.bounds[logical as usize].lower,
                self.bounds[logical as usize].upper,
            );
        }
        problem.objective_factor = original.objective_factor;
        problem.objective_offset = original.objective_offset + original.objective_factor * self.offset;
        if !problem.is_in_range() {
            return Err(Abandoned::Overflow);
        }
        let postsolve = Postsolve::new(self.stack, kept, self.no_optimum, &problem, original);
        Ok((problem, postsolve))
    }
}
