//! Reading a model's numbers back. Each query gives `None` for a row or column that the model does not have.

use super::{Column, Model};
use crate::number::Number;

impl Column {
    pub(super) fn coefficient(&self, row: usize) -> &Number {
        static ZERO: Number = Number::ZERO;
        let place = self.entries.binary_search_by_key(&row, |entry| entry.row as usize);
        place.map_or(&ZERO, |place| &self.entries[place].value)
    }
}

impl Model {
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
        Some(&self.columns.get(column)?.cost)
    }

    /// A column's lower and upper bound.
    pub fn column_bounds(&self, column: usize) -> Option<(&Number, &Number)> {
        self.columns.get(column).map(|column| (&column.bounds.lower, &column.bounds.upper))
    }

    /// A row's lower and upper bound.
    pub fn row_bounds(&self, row: usize) -> Option<(&Number, &Number)> {
        self.rows.get(row).map(|bounds| (&bounds.lower, &bounds.upper))
    }

    /// Whether a column is marked as integer. A solve ignores the mark.
    pub fn is_integer(&self, column: usize) -> Option<bool> {
        Some(self.columns.get(column)?.integer)
    }

    /// A coefficient, which is zero where the matrix has no entry.
    pub fn coefficient(&self, row: usize, column: usize) -> Option<&Number> {
        self.columns.get(column).filter(|_| row < self.row_count()).map(|column| column.coefficient(row))
    }

    /// A column's nonzeros, each with its row, in ascending order.
    pub fn column_entries(&self, column: usize) -> Option<impl Iterator<Item = (usize, &Number)>> {
        Some(self.columns.get(column)?.entries.iter().map(|entry| (entry.row as usize, &entry.value)))
    }

    /// A row's nonzeros, each with its column, in ascending order. It searches every column, so the whole matrix
    /// is read faster through [`Model::column_entries`].
    pub fn row_entries(&self, row: usize) -> Option<impl Iterator<Item = (usize, &Number)>> {
        let values = self.columns.iter().map(move |column| column.coefficient(row));
        (row < self.row_count()).then(|| values.enumerate().filter(|(_, value)| !value.is_zero()))
    }
}
