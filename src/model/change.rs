//! Changes to what a model has already. Each checks all its input before it writes, so a refused one changes nothing.

use super::input::{self, ToNumber};
use super::{Bounds, Entry, MAX_SIZE, Model, Names, Sense};
use crate::error::{Error, Index, Result};
use crate::number::Number;

impl Model {
    /// Sets the model's name.
    pub fn set_name(&mut self, name: &str) -> Result<()> {
        input::check_name(name)?;
        self.name = name.into();
        Ok(())
    }

    /// Sets the name that the objective has in files.
    pub fn set_objective_name(&mut self, name: &str) -> Result<()> {
        input::check_name(name)?;
        self.objective_name = name.into();
        Ok(())
    }

    /// Sets whether the objective is minimized or maximized.
    pub fn set_sense(&mut self, sense: Sense) {
        if std::mem::replace(&mut self.sense, sense) != sense {
            self.journal.note_sense();
        }
    }

    /// Sets the finite constant that is added to the objective.
    pub fn set_constant(&mut self, constant: impl ToNumber) -> Result<()> {
        self.constant = input::finite(constant, "the objective's constant")?;
        Ok(())
    }

    /// Gives a column a name that no other was given. An empty name leaves it without one.
    pub fn set_column_name(&mut self, column: usize, name: &str) -> Result<()> {
        input::check_index(column, "column", self.column_count())?;
        rename(&mut self.column_names, column, name, "column")
    }

    /// Gives a row a name that no other was given. An empty name leaves it without one.
    pub fn set_row_name(&mut self, row: usize, name: &str) -> Result<()> {
        input::check_index(row, "row", self.row_count())?;
        rename(&mut self.row_names, row, name, "row")
    }

    /// Sets a column's integer mark, which is kept for files. A solve ignores it.
    pub fn set_integer(&mut self, column: usize, integer: bool) -> Result<()> {
        input::check_index(column, "column", self.column_count())?;
        self.columns.set_integer(column, integer);
        Ok(())
    }

    /// Sets costs, given as `(column, cost)` with no column twice.
    pub fn set_costs(&mut self, costs: impl IntoIterator<Item = (usize, impl ToNumber)>) -> Result<()> {
        let costs =
            input::indexed(costs, "column", self.column_count(), |cost| input::finite(cost, "the cost"))?;
        for (column, cost) in costs {
            if *self.columns.at(column).cost != cost {
                self.columns.set_cost(column, cost);
                self.journal.note_cost(column);
            }
        }
        Ok(())
    }

    /// Sets bounds, given as `(column, lower, upper)` with no column twice.
    pub fn set_column_bounds(
        &mut self,
        bounds: impl IntoIterator<Item = (usize, impl ToNumber, impl ToNumber)>,
    ) -> Result<()> {
        for (column, bounds) in checked_bounds(bounds, "column", self.column_count())? {
            if self.columns.bounds(column) != bounds.as_ref() {
                self.settle_status(column, &bounds);
                self.columns.set_bounds(column, bounds);
                self.journal.note_column_bounds(column);
            }
        }
        Ok(())
    }

    /// Sets bounds, given as `(row, lower, upper)` with no row twice.
    pub fn set_row_bounds(
        &mut self,
        bounds: impl IntoIterator<Item = (usize, impl ToNumber, impl ToNumber)>,
    ) -> Result<()> {
        for (row, bounds) in checked_bounds(bounds, "row", self.row_count())? {
            if self.rows.at(row) != bounds.as_ref() {
                self.settle_status(self.column_count() + row, &bounds);
                self.rows.set(row, bounds);
                self.journal.note_row_bounds(row);
            }
        }
        Ok(())
    }

    fn settle_status(&mut self, variable: usize, bounds: &Bounds) {
        if let Some(basis) = &mut self.journal.basis {
            basis.settle(variable, bounds.as_ref());
        }
    }

    /// Sets coefficients, given as `(row, column, value)` with no place twice. A zero removes the entry.
    pub fn set_coefficients(
        &mut self,
        coefficients: impl IntoIterator<Item = (usize, usize, impl ToNumber)>,
    ) -> Result<()> {
        let mut coefficients = self.checked_coefficients(coefficients)?;
        let mut nonzeros = self.nonzero_count();
        coefficients.retain(|(column, entry)| {
            let old = self.columns.entries(*column).coefficient(entry.row as usize);
            nonzeros = nonzeros + usize::from(!entry.value.is_zero()) - usize::from(!old.is_zero());
            *old != entry.value
        });
        Self::check_size(self.row_count(), self.column_count(), nonzeros)?;

        coefficients
            .iter()
            .for_each(|(column, entry)| self.journal.note_coefficient(entry.row as usize, *column));
        for group in coefficients.chunk_by(|left, right| left.0 == right.0) {
            self.columns.set_entries(group[0].0, group.iter().map(|(_, entry)| entry.clone()));
        }
        self.shrink_after(coefficients.len());
        Ok(())
    }

    /// Pairs of a column and an entry, which may be zero, in ascending order.
    fn checked_coefficients(
        &self,
        given: impl IntoIterator<Item = (usize, usize, impl ToNumber)>,
    ) -> Result<Vec<(usize, Entry)>> {
        // So many must repeat a place or pass the limit, so even an endless iterator is refused.
        let too_many = self.row_count().saturating_mul(self.column_count()).min(MAX_SIZE) + 1;
        let mut checked = Vec::new();
        for (row, column, value) in given.into_iter().take(too_many) {
            input::check_index(row, "row", self.row_count())?;
            input::check_index(column, "column", self.column_count())?;
            let value: Number = input::finite(value, "the coefficient").map_err(|error| {
                error.within(format_args!("row {}, column {}", Index(row), Index(column)))
            })?;
            checked.push((column, Entry { row: row as u32, value }));
        }
        Self::check_size(0, 0, checked.len())?;
        let place = |(column, entry): &(usize, Entry)| (*column, entry.row);
        checked.sort_unstable_by_key(place);
        if let Some(pair) = checked.windows(2).find(|pair| place(&pair[0]) == place(&pair[1])) {
            let (column, row) = place(&pair[0]);
            let (row, column) = (Index(row as usize), Index(column));
            return Err(Error::invalid(format!("row {row}, column {column} is given twice")));
        }
        Ok(checked)
    }
}

fn checked_bounds(
    given: impl IntoIterator<Item = (usize, impl ToNumber, impl ToNumber)>,
    noun: &str,
    count: usize,
) -> Result<Vec<(usize, Bounds)>> {
    let given = given.into_iter().map(|(index, lower, upper)| (index, (lower, upper)));
    input::indexed(given, noun, count, |(lower, upper)| input::bounds(lower, upper))
}

fn rename(names: &mut Names, index: usize, name: &str, noun: &str) -> Result<()> {
    if names.given(index) != Some(name) {
        input::check_new_name(name, names, noun)?;
        names.set(index, name);
    }
    Ok(())
}
