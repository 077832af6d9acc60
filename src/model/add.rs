//! Adding rows and columns. Each edit checks all its input before it writes, so a refused one changes nothing.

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
        let column = self.checked_column(cost, lower, upper, entries)?;
        let index = self.column_count();
        self.append_columns(vec![column])?;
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
        let mut columns = Vec::with_capacity(costs.len());
        for (line, cost) in costs.iter().enumerate() {
            let column = self.checked_column(cost, &lower[line], &upper[line], matrix.line(line));
            columns.push(column.map_err(|error| {
                error.within(format_args!("column {}", Index(self.column_count() + line)))
            })?);
        }
        self.append_columns(columns)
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

    fn checked_column(
        &self,
        cost: impl ToNumber,
        lower: impl ToNumber,
        upper: impl ToNumber,
        entries: impl IntoIterator<Item = (usize, impl ToNumber)>,
    ) -> Result<Column> {
        Ok(Column {
            cost: input::finite(cost, "the cost")?,
            bounds: input::bounds(lower, upper)?,
            integer: false,
            entries: input::entries(entries, "row", self.row_count())?,
        })
    }

    /// New columns are nonbasic and new rows basic, so that a basis stays one.
    fn append_columns(&mut self, mut columns: Vec<Column>) -> Result<()> {
        self.count_lines(columns.len(), columns.iter().map(|column| column.entries.len()).sum())?;
        if let Some(basis) = &mut self.journal.basis {
            basis.append_columns(columns.iter().map(|column| &column.bounds));
        }
        if self.columns.is_empty() {
            self.columns = columns;
        } else {
            self.columns.append(&mut columns);
        }
        Ok(())
    }

    fn append_rows(&mut self, rows: Vec<(Bounds, Vec<Entry>)>) -> Result<()> {
        self.count_lines(rows.len(), rows.iter().map(|(_, entries)| entries.len()).sum())?;
        if let Some(basis) = &mut self.journal.basis {
            basis.append_rows(rows.len());
        }
        for (bounds, entries) in rows {
            let row = self.row_count() as u32;
            self.rows.push(bounds);
            for Entry { row: column, value } in entries {
                self.columns[column as usize].entries.push(Entry { row, value });
            }
        }
        Ok(())
    }

    /// Accounts for more rows or columns. It must be the last step of an edit that can fail.
    fn count_lines(&mut self, lines: usize, entries: usize) -> Result<()> {
        let nonzeros = self.nonzero_count() + entries;
        Self::check_size(self.row_count() + lines, self.column_count(), nonzeros)?;
        self.counted_nonzeros = Some(nonzeros);
        Ok(())
    }
}
