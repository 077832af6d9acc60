//! A model's matrix by row.

use std::borrow::Cow;

use crate::model::Model;
use crate::number::Number;

/// Columns in ascending order, each with its coefficient.
pub(super) type Terms = [(usize, Number)];

pub(super) struct Rows {
    rows: Vec<Vec<(usize, Number)>>,
    column_count: usize,
}

impl Rows {
    pub(super) fn new(model: &Model) -> Self {
        let (mut rows, column_count) = (vec![Vec::new(); model.row_count()], model.column_count());
        for column in 0..column_count {
            model.entries_of(column).for_each(|(row, entry)| rows[row].push((column, entry.clone())));
        }
        Self { rows, column_count }
    }

    pub(super) fn row(&self, row: usize) -> &Terms {
        &self.rows[row]
    }

    /// A variable as a sum of columns: itself, or its row.
    pub(super) fn terms(&self, variable: usize) -> Cow<'_, Terms> {
        match variable.checked_sub(self.column_count) {
            Some(row) => self.row(row).into(),
            None => vec![(variable, Number::ONE)].into(),
        }
    }

    pub(super) fn retain_columns(&mut self, is_kept: impl Fn(usize) -> bool) {
        self.rows.iter_mut().for_each(|row| row.retain(|&(column, _)| is_kept(column)));
    }
}
