//! The columns of a model, with all their entries in one array.
//!
//! A column grows into the free places after it. Where there are none, it moves to the end, with room to spare.

use std::fmt;
use std::ops::Range;

use super::column::Entries;
use super::number_table::{NumberId, NumberTable};
use super::retain::retain;
use super::{Bounds, Column, ColumnRef, Entry};
use crate::number::Number;

/// A place in the array that belongs to no column.
const FREE: Entry<NumberId> = Entry { row: u32::MAX, value: NumberId::ZERO };
/// The array is packed once it has so many places for each entry and column, or so many in all. Columns that all grow take
/// two and a half right after that.
const PLACES_PER_ENTRY: usize = 4;
const MOST_PLACES: usize = 1 << 31;

#[derive(Clone, Copy, Debug)]
struct Span {
    start: u32,
    end: u32,
}

impl Span {
    #[inline(always)]
    fn places(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Default)]
pub(crate) struct Columns {
    columns: Vec<Column<NumberId, Span>>,
    entries: Vec<Entry<NumberId>>,
    entry_count: usize,
    numbers: NumberTable,
}

impl Columns {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.columns.len()
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.entry_count
    }

    #[inline(always)]
    pub(crate) fn at(&self, column: usize) -> ColumnRef<'_> {
        let Column { cost, integer, .. } = self.columns[column];
        Column {
            cost: self.numbers.get(cost),
            bounds: self.bounds(column),
            integer,
            entries: self.entries(column),
        }
    }

    #[inline(always)]
    pub(crate) fn bounds(&self, column: usize) -> Bounds<&Number> {
        self.columns[column].bounds.map(|id| self.numbers.get(id))
    }

    #[inline(always)]
    pub(crate) fn entries(&self, column: usize) -> Entries<'_> {
        Entries { entries: &self.entries[self.columns[column].entries.places()], numbers: &self.numbers }
    }

    /// There are none beyond the last column.
    #[inline(always)]
    pub(super) fn entries_or_none(&self, column: usize) -> Entries<'_> {
        let places = self.columns.get(column).map_or(0..0, |column| column.entries.places());
        Entries { entries: &self.entries[places], numbers: &self.numbers }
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
        let (cost, end) = (self.numbers.insert(cost), self.entries.len() as u32);
        let bounds = bounds.map(|bound| self.numbers.insert(bound));
        self.columns.push(Column { cost, bounds, integer, entries: Span { start: end, end } });
        entries.into_iter().for_each(|entry| self.push_entry(self.len() - 1, entry));
    }

    /// Its row must come after the column's others, or else [`Columns::sort`] must follow.
    #[inline]
    pub(crate) fn push_entry(&mut self, column: usize, Entry { row, value }: Entry) {
        let end = self.columns[column].entries.end as usize;
        if end == self.entries.len() && end < MOST_PLACES {
            self.entries.push(FREE);
        } else if self.entries.get(end).is_none_or(|next| next.row != FREE.row) {
            self.move_to_end(column);
        }
        let end = &mut self.columns[column].entries.end;
        self.entries[*end as usize] = Entry { row, value: self.numbers.insert(value) };
        *end += 1;
        self.entry_count += 1;
    }

    #[cold]
    fn move_to_end(&mut self, column: usize) {
        if self.entries.len() >= MOST_PLACES.min(PLACES_PER_ENTRY * (self.entry_count + self.len())) {
            self.pack();
        }
        let (span, start) = (&mut self.columns[column].entries, self.entries.len());
        self.entries.extend_from_within(span.places());
        self.entries[span.places()].fill(FREE);
        *span = Span { start: start as u32, end: self.entries.len() as u32 };
        self.entries.resize(self.entries.len() + span.places().len() / 2 + 2, FREE);
    }

    /// Puts the columns in order, with no free place between them.
    fn pack(&mut self) {
        let mut packed = Vec::with_capacity(self.entry_count);
        for Column { entries: span, .. } in &mut self.columns {
            let start = packed.len() as u32;
            packed.extend_from_slice(&self.entries[span.places()]);
            *span = Span { start, end: packed.len() as u32 };
        }
        self.entries = packed;
    }

    /// Gives back all spare room, after an edit that has made most of the model.
    pub(crate) fn shrink(&mut self) {
        if self.entries.len() > self.entry_count {
            self.pack();
        }
        self.entries.shrink_to_fit();
        self.columns.shrink_to_fit();
        self.numbers.shrink();
    }

    /// Keeps the entries of a column for which `revise` says so. It may change their rows.
    #[inline]
    fn revise(&mut self, column: usize, mut revise: impl FnMut(&mut Entry<NumberId>) -> bool) {
        let span = &mut self.columns[column].entries;
        let places = span.places();
        span.end = span.start;
        for place in places.clone() {
            let mut entry = std::mem::replace(&mut self.entries[place], FREE);
            if revise(&mut entry) {
                self.entries[span.end as usize] = entry;
                span.end += 1;
            }
        }
        self.entry_count -= places.end - span.end as usize;
    }

    /// Brings a column's entries into the order of their rows, and drops those that are zero.
    pub(crate) fn sort(&mut self, column: usize) {
        self.revise(column, |entry| entry.value != NumberId::ZERO);
        self.entries[self.columns[column].entries.places()].sort_by_key(|entry| entry.row);
    }

    /// Sets coefficients of a column, with no row twice. A zero removes its entry.
    pub(super) fn set_entries(&mut self, column: usize, entries: impl Iterator<Item = Entry>) {
        let (sorted, mut needs_sorting) = (self.entries(column).len(), false);
        for entry in entries {
            let old = &mut self.entries[self.columns[column].entries.places()];
            needs_sorting |= entry.value.is_zero();
            match old[..sorted].binary_search_by_key(&entry.row, |entry| entry.row) {
                Ok(place) => old[place].value = self.numbers.insert(entry.value),
                Err(_) => {
                    needs_sorting |= old.last().is_some_and(|last| last.row > entry.row);
                    self.push_entry(column, entry);
                }
            }
        }
        if needs_sorting {
            self.sort(column);
        }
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

    pub(crate) fn set_integer(&mut self, column: usize, integer: bool) {
        self.columns[column].integer = integer;
    }

    /// Drops the columns that are not kept.
    pub(super) fn retain(&mut self, kept: &[bool]) {
        (0..kept.len()).filter(|&column| !kept[column]).for_each(|column| self.revise(column, |_| false));
        retain(&mut self.columns, kept);
        self.follow_removal();
    }

    /// Drops the columns from this one on.
    pub(super) fn truncate(&mut self, count: usize) {
        (count..self.len()).for_each(|column| self.revise(column, |_| false));
        self.columns.truncate(count);
        self.follow_removal();
    }

    /// Gives each row a new number in the same order, or none to drop its entries.
    pub(super) fn renumber_rows(&mut self, new_rows: &[Option<u32>]) {
        for column in 0..self.len() {
            self.revise(column, |entry| new_rows[entry.row as usize].map(|row| entry.row = row).is_some());
        }
        self.follow_removal();
    }

    fn follow_removal(&mut self) {
        if self.entries.len() > PLACES_PER_ENTRY * (self.entry_count + self.len()) {
            self.pack();
        }
        self.collect_numbers();
    }

    fn collect_numbers(&mut self) {
        self.numbers.collect(self.entries.len() + 3 * self.columns.len(), |visit| {
            for Column { cost, bounds, .. } in &mut self.columns {
                [cost, &mut bounds.lower, &mut bounds.upper].into_iter().for_each(&mut *visit);
            }
            self.entries.iter_mut().for_each(|entry| visit(&mut entry.value));
        });
    }

    #[cfg(test)]
    pub(super) fn pretend_entry_count(&mut self, count: usize) {
        self.entry_count = count;
    }

    #[cfg(test)]
    pub(super) fn bytes(&self) -> usize {
        self.columns.capacity() * size_of::<Column<NumberId, Span>>()
            + self.entries.capacity() * size_of::<Entry<NumberId>>()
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
