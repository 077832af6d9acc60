//! The columns and rows that an analysis is about, by name.

use std::borrow::Cow;

use anyplex::{Item, Model};

use crate::Failure;

#[derive(clap::Args)]
#[command(next_help_heading = "Choice (all columns and rows, unless some are named)")]
pub(crate) struct Selection {
    /// Analyse this column; may be repeated
    #[arg(long = "column", value_name = "NAME", allow_hyphen_values = true)]
    columns: Vec<String>,
    /// Analyse this row; may be repeated
    #[arg(long = "row", value_name = "NAME", allow_hyphen_values = true)]
    rows: Vec<String>,
}

impl Selection {
    /// The columns, and the rows, in the model's order.
    pub(crate) fn resolve(&self, model: &Model) -> Result<[Vec<usize>; 2], Failure> {
        if self.columns.is_empty() && self.rows.is_empty() {
            return Ok([model.column_count(), model.row_count()].map(|count| (0..count).collect()));
        }
        let indices = |names: &[String], is_row| -> Result<Vec<_>, Failure> {
            let mut indices: Vec<_> =
                names.iter().map(|name| find(model, is_row, name)).collect::<Result<_, _>>()?;
            indices.sort_unstable();
            indices.dedup();
            Ok(indices)
        };
        Ok([indices(&self.columns, false)?, indices(&self.rows, true)?])
    }
}

/// The word for a row, or for a column.
pub(crate) fn kind(is_row: bool) -> &'static str {
    if is_row { "row" } else { "column" }
}

pub(crate) fn find(model: &Model, is_row: bool, name: &str) -> Result<usize, Failure> {
    let index = if is_row { model.find_row(name) } else { model.find_column(name) };
    index.ok_or_else(|| format!("the model has no {} '{name}'", kind(is_row)).into())
}

/// The name of an item's row or column.
pub(crate) fn name_of(model: &Model, item: Item) -> Cow<'_, str> {
    if item.is_of_row() { model.row_name(item.index()) } else { model.column_name(item.index()) }
        .unwrap_or_default()
}

/// One end of a row or a column, as in `>= 4`.
pub(crate) fn relation(model: &Model, item: Item) -> Option<(&'static str, &anyplex::Number)> {
    let bounds =
        if item.is_of_row() { model.row_bounds(item.index()) } else { model.column_bounds(item.index()) };
    match item {
        Item::RowLower(_) | Item::ColumnLower(_) => Some((">=", bounds?.0)),
        Item::RowUpper(_) | Item::ColumnUpper(_) => Some(("<=", bounds?.1)),
        _ => None,
    }
}
