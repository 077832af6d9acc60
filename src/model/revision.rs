//! Brings what was derived from a model up to date with its edits, converting only the numbers that have changed.

use super::{Changes, Model};
use crate::number::Number;
use crate::sparse::Matrix;

const DELETED: u32 = u32::MAX;

/// The edits of a model in terms of its variables: the columns, and then the logicals.
pub(crate) struct Revision<'a> {
    pub(crate) model: &'a Model,
    pub(crate) changes: &'a Changes,
    /// By old variable: its present index. There are none while the matrix is the same.
    renumbering: Option<Vec<u32>>,
    /// The old columns that have entries in new rows, in ascending order.
    lengthened: Vec<usize>,
}

/// A basis that has outlasted the edits. The logicals of the new rows take the last positions.
pub(crate) struct CarriedBasis {
    pub(crate) basic: Vec<u32>,
    /// By old position, and by old row.
    pub(crate) kept_positions: Vec<bool>,
    pub(crate) kept_rows: Vec<bool>,
    /// The count of either.
    pub(crate) kept: usize,
    /// The positions whose columns have other coefficients now.
    pub(crate) changed_positions: Vec<usize>,
}

impl<'a> Revision<'a> {
    pub(crate) fn new(model: &'a Model, changes: &'a Changes) -> Self {
        let renumbering = model.is_reshaped(changes).then(|| {
            let mut renumbering = Vec::with_capacity(changes.columns.old_count() + changes.rows.old_count());
            for (survivors, first) in [(&changes.columns, 0), (&changes.rows, model.column_count() as u32)] {
                let start = renumbering.len();
                if survivors.are_all() {
                    renumbering.extend(first..first + survivors.count() as u32);
                    continue;
                }
                renumbering.resize(start + survivors.old_count(), DELETED);
                let origins = (0..).map_while(|index| survivors.origin(index));
                origins.zip(first..).for_each(|(origin, variable)| renumbering[start + origin] = variable);
            }
            renumbering
        });
        let first_row = changes.rows.count();
        let candidates = 0..if first_row < model.row_count() { changes.columns.count() } else { 0 };
        let reaches = |&column: &usize| {
            model
                .columns
                .entries(column)
                .iter()
                .next_back()
                .is_some_and(|last| last.row as usize >= first_row)
        };
        Self { model, changes, renumbering, lengthened: candidates.filter(reaches).collect() }
    }

    pub(crate) fn is_edited(&self) -> bool {
        self.model.is_edited(self.changes)
    }

    pub(crate) fn is_reshaped(&self) -> bool {
        self.renumbering.is_some()
    }

    /// By old variable, its present index, if the old matrix is a part of the present one.
    pub(crate) fn as_extension(&self) -> Option<&[u32]> {
        let Changes { columns, rows, coefficients, .. } = self.changes;
        self.renumbering.as_deref().filter(|_| columns.are_all() && rows.are_all() && coefficients.is_empty())
    }

    /// The columns and the rows from these on are new.
    pub(crate) fn first_new(&self) -> (usize, usize) {
        (self.changes.columns.count(), self.changes.rows.count())
    }

    /// The columns that may have entries in new rows.
    pub(crate) fn columns_in_new_rows(&self) -> impl Iterator<Item = usize> {
        self.lengthened.iter().copied().chain(self.first_new().0..self.model.column_count())
    }

    pub(crate) fn new_variables(&self) -> impl Iterator<Item = usize> {
        let ((column, row), columns) = (self.first_new(), self.model.column_count());
        (column..columns).chain(columns + row..columns + self.model.row_count())
    }

    fn present(&self, old_variable: usize) -> Option<usize> {
        let variable = self.renumbering.as_ref().map_or(old_variable as u32, |names| names[old_variable]);
        (variable != DELETED).then_some(variable as usize)
    }

    /// The variables whose bounds are new.
    pub(crate) fn changed_bounds(&self) -> impl Iterator<Item = usize> {
        let logicals = self.changes.row_bounds.iter().map(|row| self.changes.columns.old_count() + row);
        let old = self.changes.column_bounds.iter().chain(logicals);
        old.filter_map(|variable| self.present(variable)).chain(self.new_variables())
    }

    /// The columns whose costs in the minimization are new. One may come twice.
    pub(crate) fn changed_costs(&self) -> impl Iterator<Item = usize> {
        let first = if self.changes.is_sense_changed { 0 } else { self.first_new().0 };
        self.changes
            .costs
            .iter()
            .filter_map(|column| self.present(column))
            .chain(first..self.model.column_count())
    }

    /// Renumbers a list by variable. New variables get the filler.
    pub(crate) fn carry<Item: Clone>(&self, items: &mut Vec<Item>, filler: Item) {
        let Some(renumbering) = &self.renumbering else { return };
        if renumbering.len() > self.first_new().0 + self.first_new().1 {
            let mut names = renumbering.iter();
            items.retain(|_| names.next() != Some(&DELETED));
        }
        let (first, columns) = (self.first_new().0, self.model.column_count());
        items.splice(first..first, std::iter::repeat_n(filler.clone(), columns - first));
        items.resize(columns + self.model.row_count(), filler);
    }

    /// The same basic variables, unless a basic column or the row of a nonbasic logical is gone.
    pub(crate) fn carry_basis(&self, old_basic: &[u32]) -> Option<CarriedBasis> {
        let (old_columns, (_, kept)) = (self.changes.columns.old_count(), self.first_new());
        let mut basic = Vec::with_capacity(self.model.row_count());
        let (mut kept_positions, mut changed_positions) = (vec![true; old_basic.len()], Vec::new());
        for (is_kept, old) in
            kept_positions.iter_mut().zip(old_basic.iter().map(|&variable| variable as usize))
        {
            match self.present(old) {
                Some(variable) => {
                    changed_positions.extend(self.changes.coefficients.contains(old).then_some(basic.len()));
                    basic.push(variable as u32);
                }
                None if old < old_columns => return None,
                None => *is_kept = false,
            }
        }
        if basic.len() != kept || old_basic.len() != self.changes.rows.old_count() {
            return None;
        }
        basic.extend((kept..self.model.row_count()).map(|row| (self.model.column_count() + row) as u32));
        let kept_rows = (0..old_basic.len()).map(|row| self.present(old_columns + row).is_some()).collect();
        Some(CarriedBasis { basic, kept_positions, kept_rows, kept, changed_positions })
    }

    /// Revises a copy of `[A, -I]`. `convert` is given the row, the column and the number of each new entry of `A`.
    pub(crate) fn revise_matrix<T: Clone>(
        &self,
        matrix: &mut Matrix<T>,
        minus_one: &T,
        mut convert: impl FnMut(usize, usize, &Number) -> T,
    ) {
        let Some(renumbering) = &self.renumbering else { return };
        let (model, changes, (first_column, first_row)) = (self.model, self.changes, self.first_new());
        let mut finish_column = |matrix: &mut Matrix<T>, column: usize, copied: usize| {
            let entries = model.columns.entries(column);
            if entries.len() > copied {
                for entry in entries.iter().rev().take(entries.len() - copied).rev() {
                    matrix.push(entry.row as usize, &convert(entry.row as usize, column, entry.value));
                }
            }
            matrix.close_line();
        };
        if self.as_extension().is_some() && first_row == model.row_count() {
            matrix.truncate(first_column);
        } else {
            let (rows, columns) = (model.row_count(), model.column_count());
            let old = std::mem::replace(
                matrix,
                Matrix::with_capacity(rows, columns + rows, model.nonzero_count() + rows),
            );
            let logicals = &renumbering[changes.columns.old_count()..];
            // Where nothing is gone, the columns between those that grow are copied in runs.
            let grown = self.as_extension().map(|_| &self.lengthened);
            for &column in grown.into_iter().flatten() {
                matrix.push_lines(&old, matrix.len()..column);
                matrix.push_line(old.line(column));
                finish_column(matrix, column, old.line(column).len());
            }
            if grown.is_some() {
                matrix.push_lines(&old, matrix.len()..first_column);
            }
            for (column, origin) in
                (matrix.len()..).map_while(|column| Some((column, changes.columns.origin(column)?)))
            {
                let start = matrix.entry_count();
                match old.line(origin) {
                    _ if changes.coefficients.contains(origin) => {}
                    line if changes.rows.are_all() => matrix.push_line(line),
                    line => (line.iter().filter(|&(row, _)| logicals[row] != DELETED))
                        .for_each(|(row, value)| matrix.push(logicals[row] as usize - columns, value)),
                }
                let copied = matrix.entry_count() - start;
                finish_column(matrix, column, copied);
            }
        }
        (first_column..model.column_count()).for_each(|column| finish_column(matrix, column, 0));
        for row in 0..model.row_count() {
            matrix.push(row, minus_one);
            matrix.close_line();
        }
    }
}

impl CarriedBasis {
    /// The entries that the old basic variables have in each new row, by position. Each line of the matrix must ascend.
    pub(crate) fn new_rows<T: Clone>(&self, matrix: &Matrix<T>) -> Vec<Vec<(usize, T)>> {
        let mut rows = vec![Vec::new(); self.basic.len() - self.kept];
        for (position, &variable) in
            self.basic[..if rows.is_empty() { 0 } else { self.kept }].iter().enumerate()
        {
            let line = matrix.line(variable as usize);
            let entries = line.indices().iter().map(|&row| row as usize).zip(line.values()).rev();
            for (row, value) in entries.take_while(|&(row, _)| row >= self.kept) {
                rows[row - self.kept].push((position, value.clone()));
            }
        }
        rows
    }

    /// Renumbers a list by position. New positions get the filler.
    pub(crate) fn carry<Item: Clone>(&self, items: &mut Vec<Item>, filler: Item) {
        let mut kept = self.kept_positions.iter();
        items.retain(|_| kept.next() == Some(&true));
        items.resize(self.basic.len(), filler);
    }
}
