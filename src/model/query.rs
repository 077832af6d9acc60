//! Reading a model back. Each query gives `None` for a row or column that the model does not have.

use std::borrow::Cow;

use super::{Model, Sense};
use crate::number::Number;

impl Model {
    /// The model's name, which may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the objective is minimized or maximized.
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// The number of rows, not counting the objective.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns.len()
    }

    /// The number of nonzero coefficients in the rows.
    pub fn nonzero_count(&self) -> usize {
        self.columns.entry_count()
    }

    /// The name of a row, if the model has that row. One that was given no name is called `R1`, `R2` and so on.
    pub fn row_name(&self, row: usize) -> Option<Cow<'_, str>> {
        (row < self.row_count()).then(|| self.row_names.get(row))
    }

    /// The name of a column, if the model has that column. One that was given no name is called `C1`, `C2`
    /// and so on.
    pub fn column_name(&self, column: usize) -> Option<Cow<'_, str>> {
        (column < self.column_count()).then(|| self.column_names.get(column))
    }

    /// The row with this name.
    pub fn find_row(&self, name: &str) -> Option<usize> {
        self.row_names.find(name, self.row_count())
    }

    /// The column with this name.
    pub fn find_column(&self, name: &str) -> Option<usize> {
        self.column_names.find(name, self.column_count())
    }

    /// The name that the objective has in files, which may be empty.
    pub fn objective_name(&self) -> &str {
        &self.objective_name
    }

    /// The constant that is added to the objective.
    pub fn constant(&self) -> &Number {
        &self.constant
    }

    /// A column's cost.
    pub fn cost(&self, column: usize) -> Option<&Number> {
        (column < self.column_count()).then(|| self.columns.cost(column))
    }

    /// A column's lower and upper bound.
    pub fn column_bounds(&self, column: usize) -> Option<(&Number, &Number)> {
        let bounds = (column < self.column_count()).then(|| self.columns.bounds(column))?;
        Some((bounds.lower, bounds.upper))
    }

    /// A row's lower and upper bound.
    pub fn row_bounds(&self, row: usize) -> Option<(&Number, &Number)> {
        self.rows.get(row).map(|bounds| (bounds.lower, bounds.upper))
    }

    /// Whether a column is marked as integer. A solve ignores the mark.
    pub fn is_integer(&self, column: usize) -> Option<bool> {
        (column < self.column_count()).then(|| self.columns.is_integer(column))
    }

    /// A coefficient, which is zero where the matrix has no entry.
    pub fn coefficient(&self, row: usize, column: usize) -> Option<&Number> {
        (row < self.row_count() && column < self.column_count())
            .then(|| self.columns.coefficient(row, column))
    }

    /// A column's nonzeros, each with its row, in ascending order.
    pub fn column_entries(&self, column: usize) -> Option<impl Iterator<Item = (usize, &Number)>> {
        Some(self.columns.get(column)?.entries.iter().map(|entry| (entry.row as usize, entry.value)))
    }

    /// A row's nonzeros, each with its column, in ascending order.
    ///
    /// The first call copies the matrix by rows, at eight bytes for each nonzero and row. Edits keep that copy current,
    /// so later calls cost only their entries. Deleting a column other than the last drops it, and a clone has none.
    pub fn row_entries(&self, row: usize) -> Option<impl Iterator<Item = (usize, &Number)>> {
        let entries = (row < self.row_count()).then(|| self.columns.row_entries(row))?;
        Some(entries.iter().map(|entry| (entry.row as usize, entry.value)))
    }
}
