//! A scaling, and a scaled problem, follow the edits of their model.

use super::balance::size_in_bits;
use super::{Scaling, whole};
use crate::model::{Problem, Revision};
use crate::number::{Number, Scalar, power_of_two};

/// A scaling no longer suits once a row, a column or the costs are this factor away from one.
const MOST_DRIFT: f64 = 65536.0;

impl Scaling {
    /// Keeps its factors, and adds those of new rows and columns. Each brings its line's largest entry near one.
    pub(crate) fn revise(&mut self, revision: &Revision<'_>) {
        if !revision.is_reshaped() {
            return;
        }
        let (model, (first_column, first_row)) = (revision.model, revision.first_new());
        revision.carry(&mut self.exponents, 0);
        self.column_count = model.column_count();
        let (columns, rows) = self.exponents.split_at_mut(self.column_count);
        let size = |value: &Number| size_in_bits(value.to_f64().abs());
        let exponent = |top: f32| if top.is_finite() { whole(top) } else { 0 };
        let top = |column: usize, rows: &[i32]| {
            let old = model.entries_of(column).take_while(|&(row, _)| row < first_row);
            old.map(|(row, value)| size(value) - rows[row] as f32).fold(f32::NEG_INFINITY, f32::max)
        };
        (first_column..columns.len()).for_each(|column| columns[column] = -exponent(top(column, rows)));
        if first_row < rows.len() {
            let mut tops = vec![f32::NEG_INFINITY; rows.len() - first_row];
            for (column, own) in revision.columns_in_new_rows().map(|column| (column, columns[column])) {
                for entry in model
                    .columns
                    .entries(column)
                    .iter()
                    .rev()
                    .take_while(|entry| entry.row as usize >= first_row)
                {
                    let top = &mut tops[entry.row as usize - first_row];
                    *top = top.max(size(entry.value) + own as f32);
                }
            }
            rows[first_row..].iter_mut().zip(tops).for_each(|(row, top)| *row = exponent(top));
        }
    }

    /// Whether a revised problem is still scaled well enough. The tolerances are absolute, and would overlook a row that has shrunk.
    pub(crate) fn still_suits<T: Scalar>(problem: &Problem<T>, revision: &Revision<'_>) -> bool {
        let is_near_one = |top: f64| top == 0.0 || (1.0 / MOST_DRIFT..MOST_DRIFT).contains(&top);
        if revision.is_reshaped() && revision.as_extension().is_none() {
            let mut row_tops = vec![0.0_f64; problem.row_count()];
            let are_columns_near_one = problem.matrix.lines().take(problem.column_count()).all(|line| {
                is_near_one(line.iter().fold(0.0, |top, (row, entry)| {
                    row_tops[row] = row_tops[row].max(entry.magnitude());
                    entry.magnitude().max(top)
                }))
            });
            if !are_columns_near_one || !row_tops.into_iter().all(is_near_one) {
                return false;
            }
        }
        // Costs may differ widely, and start out at up to a few thousand.
        let mut costs = problem.cost.iter().map(T::magnitude).filter(|&cost| cost > 0.0).peekable();
        let is_edited = revision.is_reshaped() || revision.changed_costs().next().is_some();
        !is_edited
            || costs.peek().is_none()
            || costs.any(|cost| (1.0 / MOST_DRIFT..MOST_DRIFT * MOST_DRIFT).contains(&cost))
    }

    /// Revises a problem that it was applied to, after it has been revised itself. Says whether `is_usable` holds for each new
    /// number, as the model has it and as it is scaled.
    pub(crate) fn revise_problem<T: Scalar>(
        &self,
        problem: &mut Problem<T>,
        revision: &Revision<'_>,
        is_usable: impl Fn(&Number, &T) -> bool,
    ) -> bool {
        let (model, context, mut are_usable) = (revision.model, problem.context, true);
        let mut convert = |number: &Number, exponent: i32| {
            let mut scaled = T::from_number(context, number);
            scaled.shift(exponent);
            are_usable &= is_usable(number, &scaled);
            scaled
        };
        let (columns, rows) = self.exponents();
        revision.revise_matrix(&mut problem.matrix, &T::from_f64(context, -1.0), |row, column, number| {
            convert(number, columns[column] - rows[row])
        });
        for numbers in [&mut problem.cost, &mut problem.lower, &mut problem.upper] {
            revision.carry(numbers, T::zero(context));
        }
        for variable in revision.changed_bounds() {
            let bounds = model.bounds_of(variable);
            problem.lower[variable] = convert(bounds.lower, -self.exponents[variable]);
            problem.upper[variable] = convert(bounds.upper, -self.exponents[variable]);
        }
        for column in revision.changed_costs() {
            problem.cost[column] = convert(model.columns.cost(column), columns[column] - self.objective);
            problem.cost[column].scale(model.sense.sign());
        }
        problem.objective_offset = model.constant.to_f64();
        problem.objective_factor = model.sense.sign() * power_of_two(self.objective);
        are_usable
    }
}
