//! Changes to a model. Each checks all its input before it writes, so a refused one changes nothing.

use super::input::{self, ToNumber};
use super::{Column, Entry, Model, Sense};
use crate::error::Result;

impl Model {
    /// Sets whether the objective is minimized or maximized.
    pub fn set_sense(&mut self, sense: Sense) {
        self.sense = sense;
    }

    /// Sets the finite constant that is added to the objective.
    pub fn set_constant(&mut self, constant: impl ToNumber) -> Result<()> {
        self.constant = input::finite(constant, "the objective's constant")?;
        Ok(())
    }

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
        self.count_line(column.entries.len())?;
        let index = self.column_count();
        self.column_names.set(index, name);
        self.columns.push(column);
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
        self.count_line(entries.len())?;
        let index = self.row_count();
        self.row_names.set(index, name);
        self.rows.push(bounds);
        for Entry { row: column, value } in entries {
            self.columns[column as usize].entries.push(Entry { row: index as u32, value });
        }
        Ok(index)
    }

    pub(super) fn checked_column(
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

    /// Accounts for one more row or column. It must be the last step of an edit that can fail.
    fn count_line(&mut self, entries: usize) -> Result<()> {
        let nonzeros = self.nonzero_count() + entries;
        Self::check_size(self.row_count() + 1, self.column_count(), nonzeros)?;
        self.counted_nonzeros = Some(nonzeros);
        Ok(())
    }
}
