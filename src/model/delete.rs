//! Deleting rows and columns. The rest keep their order, and close up.

use super::{Model, input};
use crate::error::Result;

impl Model {
    /// Deletes columns, given in any order with none twice. Later columns move down, and one without a name
    /// answers to its new number.
    pub fn delete_columns(&mut self, columns: impl IntoIterator<Item = usize>) -> Result<()> {
        let Some(kept) = survivors(columns, "column", self.column_count())? else { return Ok(()) };
        retain(&mut self.columns, &kept);
        self.column_names.retain(&kept);
        self.note_deletion(&kept, &[]);
        Ok(())
    }

    /// Deletes rows, given in any order with none twice. Later rows move down, and one without a name answers to
    /// its new number.
    pub fn delete_rows(&mut self, rows: impl IntoIterator<Item = usize>) -> Result<()> {
        let Some(kept) = survivors(rows, "row", self.row_count())? else { return Ok(()) };
        let mut new_rows = vec![0; kept.len()];
        for (new, old) in (0..kept.len()).filter(|&row| kept[row]).enumerate() {
            new_rows[old] = new as u32;
        }
        for column in &mut self.columns {
            column.entries.retain(|entry| kept[entry.row as usize]);
            column.entries.iter_mut().for_each(|entry| entry.row = new_rows[entry.row as usize]);
        }
        retain(&mut self.rows, &kept);
        self.row_names.retain(&kept);
        self.note_deletion(&[], &kept);
        Ok(())
    }

    fn note_deletion(&mut self, kept_columns: &[bool], kept_rows: &[bool]) {
        self.counted_nonzeros = Some(self.columns.iter().map(|column| column.entries.len()).sum());
        self.journal.changes.reshaped = true;
        self.journal.point = None;
        if let Some(basis) = &mut self.journal.basis {
            let (mut columns, mut rows) = (basis.columns().to_vec(), basis.rows().to_vec());
            retain(&mut columns, kept_columns);
            retain(&mut rows, kept_rows);
            *basis = super::Basis::new(&columns, &rows);
        }
    }
}

/// Whether each item stays, or `None` if all do.
fn survivors(
    deleted: impl IntoIterator<Item = usize>,
    noun: &str,
    count: usize,
) -> Result<Option<Vec<bool>>> {
    let deleted = input::indexed(deleted.into_iter().map(|index| (index, ())), noun, count, Ok)?;
    Ok((!deleted.is_empty()).then(|| {
        let mut kept = vec![true; count];
        deleted.iter().for_each(|&(index, ())| kept[index] = false);
        kept
    }))
}

/// Items beyond the end of `kept` stay.
fn retain<Item>(items: &mut Vec<Item>, kept: &[bool]) {
    let mut kept = kept.iter();
    items.retain(|_| kept.next() != Some(&false));
}
