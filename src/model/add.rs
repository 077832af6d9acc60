//! Adding rows and columns. A refused edit changes nothing.

use super::input::{self, ToNumber, check_length};
use super::{Bounds, Column, Compressed, Entry, Model};
use crate::error::{Index, Result};

impl Model {
    /// Adds a column that is in no row yet, and returns its index. An empty name leaves it without one.
    ///
    /// ```
    /// use anyplex::{Model, Sense, Solver};
    ///
    /// let mut model = Model::new();
    /// model.set_sense(Sense::Maximize);
    /// let x = model.add_column("x", 3, 0, 3)?;
    /// let y = model.add_column("y", 2, 0, f64::INFINITY)?;
    /// model.add_row("capacity", "-inf", 2, [(x, "1/2"), (y, "0.5")])?;
    /// assert_eq!(Solver::new(model).solve().objective().unwrap().to_f64(), 11.0);
    /// # Ok::<(), anyplex::Error>(())
    /// ```
    pub fn add_column(
        &mut self,
        name: &str,
        cost: impl ToNumber,
        lower: impl ToNumber,
        upper: impl ToNumber,
    ) -> Result<usize> {
        self.add_column_with_entries(name, cost, lower, upper, [(0, 0); 0])
    }

    /// Adds a column with coefficients in existing rows, and returns its index.
    ///
    /// The entries are pairs of a row and a finite value, in any order, with no row twice. Zeros are dropped.
    pub fn add_column_with_entries(
        &mut self,
        name: &str,
        cost: impl ToNumber,
        lower: impl ToNumber,
        upper: impl ToNumber,
        entries: impl IntoIterator<Item = (usize, impl ToNumber)>,
    ) -> Result<usize> {
        input::check_new_name(name, &self.column_names, "column")?;
        let column = checked_column(cost, lower, upper, entries, self.row_count())?;
        let index = self.column_count();
        self.append_columns([Ok(column)].into_iter())?;
        self.column_names.set(index, name);
        Ok(index)
    }

    /// Adds the row `lower <= entries . x <= upper`, and returns its index. An empty name leaves it without one.
    ///
    /// The entries are pairs of a column and a finite value, in any order, with no column twice. Zeros are
    /// dropped. Bounds that cross are no error: they make the model infeasible.
    pub fn add_row(
        &mut self,
        name: &str,
        lower: impl ToNumber,
        upper: impl ToNumber,
        entries: impl IntoIterator<Item = (usize, impl ToNumber)>,
    ) -> Result<usize> {
        input::check_new_name(name, &self.row_names, "row")?;
        let bounds = input::bounds(lower, upper)?;
        let entries = input::entries(entries, "column", self.column_count())?;
        let index = self.row_count();
        self.append_rows(vec![(bounds, entries)])?;
        self.row_names.set(index, name);
        Ok(index)
    }

    /// Adds a column for each cost, with no names. Each line of the matrix holds a column's coefficients.
    pub fn add_columns<N: ToNumber>(
        &mut self,
        costs: &[N],
        lower: &[N],
        upper: &[N],
        matrix: Compressed<'_, N>,
    ) -> Result<()> {
        check_length("lower bounds of columns", lower.len(), costs.len())?;
        check_length("upper bounds of columns", upper.len(), costs.len())?;
        matrix.check_shape(costs.len())?;
        let (first, rows) = (self.column_count(), self.row_count());
        self.append_columns(costs.iter().enumerate().map(|(line, cost)| {
            checked_column(cost, &lower[line], &upper[line], matrix.line(line), rows)
                .map_err(|error| error.within(format_args!("column {}", Index(first + line))))
        }))
    }

    /// Adds a row for each lower bound, with no names. Each line of the matrix holds a row's coefficients.
    pub fn add_rows<N: ToNumber>(
        &mut self,
        lower: &[N],
        upper: &[N],
        matrix: Compressed<'_, N>,
    ) -> Result<()> {
        check_length("upper bounds of rows", upper.len(), lower.len())?;
        matrix.check_shape(lower.len())?;
        let mut rows = Vec::with_capacity(lower.len());
        for (line, (lower, upper)) in lower.iter().zip(upper).enumerate() {
            let row = input::bounds(lower, upper).and_then(|bounds| {
                Ok((bounds, input::entries(matrix.line(line), "column", self.column_count())?))
            });
            rows.push(
                row.map_err(|error| error.within(format_args!("row {}", Index(self.row_count() + line))))?,
            );
        }
        self.append_rows(rows)
    }

    /// New columns are nonbasic and new rows basic, so that a basis stays one.
    fn append_columns(&mut self, mut columns: impl Iterator<Item = Result<Column>>) -> Result<()> {
        let (first, nonzeros) = (self.column_count(), self.nonzero_count());
        let appended = columns.try_for_each(|column| {
            let column = column?;
            self.check_growth(1, column.entries.len())?;
            self.columns.push(column);
            Ok(())
        });
        if appended.is_err() {
            self.columns.delete(&Vec::from_iter(first..self.columns.len()));
        } else if let Some(basis) = &mut self.journal.basis {
            basis.append_columns((first..self.columns.len()).map(|column| self.columns.bounds(column)));
        }
        self.shrink_after(self.nonzero_count() - nonzeros);
        appended
    }

    fn append_rows(&mut self, rows: Vec<(Bounds, Vec<Entry>)>) -> Result<()> {
        let count = rows.iter().map(|(_, entries)| entries.len()).sum();
        self.check_growth(rows.len(), count)?;
        if let Some(basis) = &mut self.journal.basis {
            basis.append_rows(rows.len());
        }
        for (bounds, entries) in rows {
            let row = self.row_count() as u32;
            self.rows.push(bounds);
            for Entry { row: column, value } in entries {
                self.columns.push_entry(column as usize, Entry { row, value });
            }
        }
        self.shrink_after(count);
        Ok(())
    }

    fn check_growth(&self, lines: usize, entries: usize) -> Result<()> {
        Self::check_size(self.row_count() + lines, self.column_count(), self.nonzero_count() + entries)
    }

    /// Gives back the spare room, if an edit of so many entries has made most of a large model.
    pub(super) fn shrink_after(&mut self, entries: usize) {
        const LARGE: usize = 1000;
        if 2 * entries > LARGE + self.nonzero_count() + self.column_count() {
            self.columns.shrink();
        }
    }
}

fn checked_column(
    cost: impl ToNumber,
    lower: impl ToNumber,
    upper: impl ToNumber,
    entries: impl IntoIterator<Item = (usize, impl ToNumber)>,
    row_count: usize,
) -> Result<Column> {
    Ok(Column {
        cost: input::finite(cost, "the cost")?,
        bounds: input::bounds(lower, upper)?,
        integer: false,
        entries: input::entries(entries, "row", row_count)?,
    })
}
