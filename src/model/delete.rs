//! Deleting rows and columns. The rest keep their order, and close up.

use super::retain::retain;
use super::{Model, input};
use crate::error::Result;

impl Model {
    /// Deletes columns, given in any order with none twice. Later columns move down, and one without a name
    /// answers to its new number.
    pub fn delete_columns(&mut self, columns: impl IntoIterator<Item = usize>) -> Result<()> {
        let Some(kept) = survivors(columns, "column", self.column_count())? else { return Ok(()) };
        self.columns.retain(&kept);
        self.column_names.retain(&kept);
        self.note_deletion(&kept, &[]);
        Ok(())
    }

    /// Deletes rows, given in any order with none twice. Later rows move down, and one without a name answers to
    /// its new number.
    pub fn delete_rows(&mut self, rows: impl IntoIterator<Item = usize>) -> Result<()> {
        let Some(kept) = survivors(rows, "row", self.row_count())? else { return Ok(()) };
        let mut numbers = 0..;
        self.columns.renumber_rows(&Vec::from_iter(
            kept.iter().map(|&stays| stays.then(|| numbers.next()).flatten()),
        ));
        self.rows.retain(&kept);
        self.row_names.retain(&kept);
        self.note_deletion(&[], &kept);
        Ok(())
    }

    fn note_deletion(&mut self, kept_columns: &[bool], kept_rows: &[bool]) {
        let deleted = |kept: &[bool]| Vec::from_iter((0..kept.len()).filter(|&index| !kept[index]));
        self.journal.note_deletion(&deleted(kept_columns), &deleted(kept_rows));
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
