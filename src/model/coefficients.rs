//! A model's matrix: always by columns, and by rows too once that is worth its room.

use std::sync::OnceLock;

use super::column::Entry;
use super::lines::Lines;
use super::number_table::NumberId;
use super::remove::are_last;

/// Deleting the last rows makes the copy by rows once its passes have taken so many steps for each entry and column.
/// By then they have cost about as much as the copy does. Fewer would spend the room on more models.
const STEPS_PER_ENTRY: usize = 8;

#[derive(Default)]
pub(super) struct Coefficients {
    by_columns: Lines,
    /// It is made on demand, and then follows the edits. It may lack the last rows, if they are empty.
    by_rows: OnceLock<Box<Lines>>,
    /// The steps that the copy by rows would have saved, since a deletion last renumbered anything.
    avoidable_steps: usize,
}

/// A clone is no bigger for what its original was asked.
impl Clone for Coefficients {
    fn clone(&self) -> Self {
        Self { by_columns: self.by_columns.clone(), ..Self::default() }
    }
}

impl Coefficients {
    #[inline(always)]
    pub(super) fn by_columns(&self) -> &Lines {
        &self.by_columns
    }

    pub(super) fn by_rows(&self) -> &Lines {
        self.by_rows.get_or_init(|| Box::new(self.by_columns.transposed()))
    }

    #[inline]
    pub(super) fn push_column(&mut self) {
        self.by_columns.grow_to(self.by_columns.len() + 1);
    }

    /// Its row must come after the column's others, or else [`Coefficients::sort`] must follow.
    #[inline]
    pub(super) fn push(&mut self, column: usize, entry: Entry<NumberId>) {
        self.by_columns.push(column, entry);
        self.set_in_row(column, entry);
    }

    pub(super) fn sort(&mut self, column: usize) {
        self.by_columns.sort(column);
    }

    /// A zero removes the entry.
    pub(super) fn set(&mut self, column: usize, entry: Entry<NumberId>) {
        self.by_columns.set(column, entry);
        self.set_in_row(column, entry);
    }

    #[inline]
    fn set_in_row(&mut self, column: usize, Entry { row, value }: Entry<NumberId>) {
        if let Some(rows) = self.by_rows.get_mut() {
            rows.grow_to(row as usize + 1);
            rows.set(row as usize, Entry { row: column as u32, value });
        }
    }

    /// The columns ascend.
    pub(super) fn delete_columns(&mut self, deleted: &[usize]) {
        if !are_last(deleted, self.by_columns.len()) {
            // Renumbering the copy would be a pass over all entries, for a reader who may never come.
            (self.by_rows, self.avoidable_steps) = (OnceLock::new(), 0);
        } else if let Some(rows) = self.by_rows.get_mut() {
            remove_crossings(&self.by_columns, deleted, rows);
        }
        self.by_columns.delete_lines(deleted);
    }

    /// The rows ascend, and are among `count`.
    pub(super) fn delete_rows(&mut self, deleted: &[usize], count: usize) {
        let (are_last, columns) = (are_last(deleted, count), self.by_columns.len());
        if are_last && self.avoidable_steps / STEPS_PER_ENTRY > self.by_columns.entry_count() + columns {
            self.by_rows();
        }
        match self.by_rows.get() {
            Some(rows) if are_last => remove_crossings(rows, deleted, &mut self.by_columns),
            _ => {
                let steps = self.by_columns.merge_backlogs() + columns;
                self.by_columns.delete_indices(deleted, count);
                self.avoidable_steps = if are_last { self.avoidable_steps + steps } else { 0 };
            }
        }
        if let Some(rows) = self.by_rows.get_mut() {
            rows.delete_lines(deleted);
        }
    }

    /// Gives back the spare room of the columns.
    pub(super) fn shrink(&mut self) {
        self.by_columns.shrink();
    }

    /// About as many as [`Coefficients::visit_values`] visits.
    pub(super) fn place_count(&self) -> usize {
        self.by_columns.place_count() + self.by_rows.get().map_or(0, |rows| rows.place_count())
    }

    pub(super) fn visit_values(&mut self, visit: &mut dyn FnMut(&mut NumberId)) {
        self.by_columns.visit_values(visit);
        if let Some(rows) = self.by_rows.get_mut() {
            rows.visit_values(visit);
        }
    }

    #[cfg(test)]
    pub(super) fn pretend_entry_count(&mut self, count: usize) {
        self.by_columns.pretend_entry_count(count);
    }

    #[cfg(test)]
    pub(super) fn copy_by_rows(&self) -> Option<&Lines> {
        self.by_rows.get().map(|rows| &**rows)
    }

    #[cfg(test)]
    pub(super) fn bytes(&self) -> usize {
        self.by_columns.bytes() + self.copy_by_rows().map_or(0, Lines::bytes)
    }
}

/// Removes the entries of the last lines from the transpose. From the last on, so that nothing there is shifted.
fn remove_crossings(lines: &Lines, deleted: &[usize], transpose: &mut Lines) {
    for &line in deleted.iter().rev() {
        for entry in lines.line(line) {
            transpose.set(entry.row as usize, Entry { row: line as u32, value: NumberId::ZERO });
        }
    }
    transpose.pack_if_sparse();
}
