//! Rows with two bounds in a written LP file.
//!
//! Few solvers read `2 <= x + y <= 10`. All read `x + y - ~Rg1 = 0` with the bounds on `~Rg1`, and a note at the
//! top of the file lets our reader take the column out again.

use std::mem;

use crate::error::Result;
use crate::model::Model;
use crate::number::Number;

/// How the name of such a column starts. No other name is written so.
pub(super) const PREFIX: &str = "~Rg";

/// Moves the bounds of each range column to its row. One that has been edited into something else stays.
pub(super) fn fold(model: &mut Model) -> Result<()> {
    let mut folded = Vec::new();
    for (index, column) in model.columns.iter_mut().enumerate() {
        if let [entry] = &column.entries[..]
            && model.column_names.given(index).is_some_and(|name| name.starts_with(PREFIX))
            && entry.value == Number::MINUS_ONE
            && column.cost.is_zero()
            && !column.integer
            && let row = &mut model.rows[entry.row as usize]
            && row.lower.is_zero()
            && row.upper.is_zero()
        {
            mem::swap(row, &mut column.bounds);
            folded.push(index);
        }
    }
    model.delete_columns(folded)
}
