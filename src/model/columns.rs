//! The columns of a model: their costs, bounds and coefficients, and the numbers that these refer to.

use std::fmt;

use super::coefficients::Coefficients;
use super::column::Entries;
use super::number_table::{NumberId, NumberTable};
use super::remove::remove;
use super::{Bounds, Column, ColumnRef, Entry};
use crate::number::Number;

#[derive(Clone, Default)]
pub(crate) struct Columns {
    columns: Vec<Column<NumberId, ()>>,
    coefficients: Coefficients,
    numbers: NumberTable,
}

impl Columns {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.columns.len()
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.coefficients.by_columns().entry_count()
    }

    #[inline(always)]
    pub(crate) fn at(&self, column: usize) -> ColumnRef<'_> {
        Column {
            cost: self.cost(column),
            bounds: self.bounds(column),
            integer: self.is_integer(column),
            entries: self.entries_or_none(column),
        }
    }

    #[inline(always)]
    pub(crate) fn cost(&self, column: usize) -> &Number {
        self.numbers.get(self.columns[column].cost)
    }

    #[inline(always)]
    pub(crate) fn bounds(&self, column: usize) -> Bounds<&Number> {
        self.columns[column].bounds.map(|id| self.numbers.get(id))
    }

    #[inline(always)]
    pub(crate) fn is_integer(&self, column: usize) -> bool {
        self.columns[column].integer
    }

    #[inline(always)]
    pub(crate) fn entries(&self, column: usize) -> Entries<'_> {
        assert!(column < self.coefficients.by_columns().len());
        self.entries_or_none(column)
    }

    /// There are none beyond the last column.
    #[inline(always)]
    pub(super) fn entries_or_none(&self, column: usize) -> Entries<'_> {
        Entries { entries: self.coefficients.by_columns().line(column), numbers: &self.numbers }
    }

    /// Each has its column in place of a row. The first call copies the matrix.
    pub(crate) fn row_entries(&self, row: usize) -> Entries<'_> {
        Entries { entries: self.coefficients.by_rows().line(row), numbers: &self.numbers }
    }

    /// It is zero where there is no entry.
    pub(crate) fn coefficient(&self, row: usize, column: usize) -> &Number {
        self.numbers.get(self.coefficients.by_columns().value(column, row as u32))
    }

    #[inline]
    pub(crate) fn get(&self, column: usize) -> Option<ColumnRef<'_>> {
        (column < self.len()).then(|| self.at(column))
    }

    #[inline(always)]
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = ColumnRef<'_>> + Clone {
        (0..self.len()).map(
            #[inline(always)]
            |column| self.at(column),
        )
    }

    #[inline]
    pub(crate) fn push(&mut self, Column { cost, bounds, integer, entries }: Column) {
        let cost = self.numbers.insert(cost);
        let bounds = bounds.map(|bound| self.numbers.insert(bound));
        self.columns.push(Column { cost, bounds, integer, entries: () });
        self.coefficients.push_column();
        entries.into_iter().for_each(|entry| self.push_entry(self.len() - 1, entry));
    }

    /// Its row must come after the column's others, or else [`Columns::sort`] must follow.
    #[inline]
    pub(crate) fn push_entry(&mut self, column: usize, Entry { row, value }: Entry) {
        self.coefficients.push(column, Entry { row, value: self.numbers.insert(value) });
    }

    /// Gives back all spare room, after an edit that has made most of the model.
    pub(crate) fn shrink(&mut self) {
        self.coefficients.shrink();
        self.columns.shrink_to_fit();
        self.numbers.shrink();
    }

    /// Brings a column's entries into the order of their rows, and drops those that are zero.
    pub(crate) fn sort(&mut self, column: usize) {
        self.coefficients.sort(column);
    }

    /// A zero removes the entry.
    pub(super) fn set_entry(&mut self, column: usize, Entry { row, value }: Entry) {
        self.coefficients.set(column, Entry { row, value: self.numbers.insert(value) });
        self.collect_numbers();
    }

    pub(crate) fn set_cost(&mut self, column: usize, cost: Number) {
        self.columns[column].cost = self.numbers.insert(cost);
        self.collect_numbers();
    }

    pub(crate) fn set_bounds(&mut self, column: usize, bounds: Bounds) {
        self.columns[column].bounds = bounds.map(|bound| self.numbers.insert(bound));
        self.collect_numbers();
    }

    /// No finite number in it is greater in size.
    pub(super) fn largest_number(&self) -> f64 {
        self.numbers.largest
    }

    /// Exchanges a bound's id. The old one stays valid until the next edit.
    pub(super) fn swap_bound(&mut self, column: usize, is_upper: bool, id: NumberId) -> NumberId {
        std::mem::replace(self.columns[column].bounds.end_mut(is_upper), id)
    }

    pub(crate) fn set_integer(&mut self, column: usize, integer: bool) {
        self.columns[column].integer = integer;
    }

    /// The columns ascend.
    pub(super) fn delete(&mut self, deleted: &[usize]) {
        self.coefficients.delete_columns(deleted);
        remove(&mut self.columns, deleted);
        self.collect_numbers();
    }

    /// The rows ascend, and are among `count`.
    pub(super) fn delete_rows(&mut self, deleted: &[usize], count: usize) {
        self.coefficients.delete_rows(deleted, count);
        self.collect_numbers();
    }

    fn collect_numbers(&mut self) {
        self.numbers.collect(self.coefficients.place_count() + 3 * self.columns.len(), |visit| {
            for Column { cost, bounds, .. } in &mut self.columns {
                [cost, &mut bounds.lower, &mut bounds.upper].into_iter().for_each(&mut *visit);
            }
            self.coefficients.visit_values(visit);
        });
    }

    #[cfg(test)]
    pub(super) fn pretend_entry_count(&mut self, count: usize) {
        self.coefficients.pretend_entry_count(count);
    }

    #[cfg(test)]
    pub(super) fn coefficients(&self) -> &Coefficients {
        &self.coefficients
    }

    #[cfg(test)]
    pub(super) fn bytes(&self) -> usize {
        self.columns.capacity() * size_of::<Column<NumberId, ()>>()
            + self.coefficients.bytes()
            + self.numbers.bytes()
    }
}

impl FromIterator<Column> for Columns {
    fn from_iter<Given: IntoIterator<Item = Column>>(given: Given) -> Self {
        let mut columns = Self::default();
        given.into_iter().for_each(|column| columns.push(column));
        columns.shrink();
        columns
    }
}

impl PartialEq for Columns {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl fmt::Debug for Columns {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.iter()).finish()
    }
}
