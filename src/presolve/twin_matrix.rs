//! A matrix held by rows and by columns at once, in which any entry is removed in constant time.

use crate::sparse::{Line, Lists, Matrix};

/// A coefficient, and where in its line the other copy stands.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, packed(4))]
struct Cell {
    value: f64,
    twin: u32,
}

pub(super) struct TwinMatrix {
    rows: Lists<Cell>,
    columns: Lists<Cell>,
    entry_count: usize,
}

#[inline(always)]
fn entries(line: Line<'_, Cell>) -> impl Iterator<Item = (usize, f64)> + Clone {
    line.iter().map(|(index, cell)| (index, cell.value))
}

/// Removes one copy of an entry, and tells the twin of the entry that takes its place.
#[inline(always)]
fn unlink(own: &mut Lists<Cell>, other: &mut Lists<Cell>, line: usize, place: usize) {
    own.remove_at(line, place);
    let remaining = own.line(line);
    if let Some(&crossing) = remaining.indices().get(place) {
        other.line_mut(crossing as usize).1[remaining.values()[place].twin as usize].twin = place as u32;
    }
}

/// Removes all entries of a line.
fn clear(own: &mut Lists<Cell>, other: &mut Lists<Cell>, line: usize) -> usize {
    let length = own.line(line).len();
    for place in 0..length {
        let (crossing, twin) = (own.line(line).indices()[place], own.line(line).values()[place].twin);
        unlink(other, own, crossing as usize, twin as usize);
    }
    own.clear_line(line);
    length
}

impl TwinMatrix {
    /// The first `column_count` columns of a matrix.
    pub(super) fn new(matrix: &Matrix<f64>, column_count: usize) -> Self {
        let mut lengths = vec![0u32; matrix.width()];
        matrix.lines().take(column_count).flat_map(Line::indices).for_each(|&row| lengths[row as usize] += 1);
        let mut twin =
            Self { rows: Lists::new(Cell::default()), columns: Lists::new(Cell::default()), entry_count: 0 };
        twin.rows.reset(column_count);
        twin.columns.reset(matrix.width());
        twin.rows.reserve(matrix.entry_count());
        twin.columns.reserve(matrix.entry_count());
        lengths.iter().for_each(|&length| twin.rows.add_line(length as usize));
        for (column, line) in matrix.lines().take(column_count).enumerate() {
            twin.columns.add_line(line.len());
            line.iter()
                .filter(|(_, value)| **value != 0.0)
                .for_each(|(row, &value)| twin.insert(row, column, value));
        }
        twin
    }

    pub(super) fn entry_count(&self) -> usize {
        self.entry_count
    }

    #[inline(always)]
    pub(super) fn row(&self, row: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        entries(self.rows.line(row))
    }

    #[inline(always)]
    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        entries(self.columns.line(column))
    }

    #[inline(always)]
    pub(super) fn row_length(&self, row: usize) -> usize {
        self.rows.line(row).len()
    }

    #[inline(always)]
    pub(super) fn column_length(&self, column: usize) -> usize {
        self.columns.line(column).len()
    }

    /// The row and the coefficient of a column singleton.
    #[inline(always)]
    pub(super) fn only_entry(&self, column: usize) -> Option<(usize, f64)> {
        self.column(column).next().filter(|_| self.column_length(column) == 1)
    }

    /// The places of an entry in its row and in its column, found through the shorter of the two.
    #[inline]
    fn find(&self, row: usize, column: usize) -> Option<(usize, usize)> {
        let (across, down) = (self.rows.line(row), self.columns.line(column));
        if across.len() < down.len() {
            across.position(column).map(|place| (place, across.values()[place].twin as usize))
        } else {
            down.position(row).map(|place| (down.values()[place].twin as usize, place))
        }
    }

    #[inline]
    pub(super) fn get(&self, row: usize, column: usize) -> f64 {
        self.find(row, column).map_or(0.0, |(place, _)| self.rows.line(row).values()[place].value)
    }

    #[inline(always)]
    fn insert(&mut self, row: usize, column: usize, value: f64) {
        let (in_row, in_column) = (self.row_length(row) as u32, self.column_length(column) as u32);
        *self.rows.append(row, column) = Cell { value, twin: in_column };
        *self.columns.append(column, row) = Cell { value, twin: in_row };
        self.entry_count += 1;
    }

    /// Replaces a coefficient by `change` of it, either of which may be zero. Returns the old and the new one.
    pub(super) fn update(
        &mut self,
        row: usize,
        column: usize,
        change: impl FnOnce(f64) -> f64,
    ) -> (f64, f64) {
        let places = self.find(row, column);
        let old = places.map_or(0.0, |(place, _)| self.rows.line(row).values()[place].value);
        let new = change(old);
        match places {
            None if new == 0.0 => {}
            None => self.insert(row, column, new),
            Some((in_row, in_column)) if new == 0.0 => {
                unlink(&mut self.rows, &mut self.columns, row, in_row);
                unlink(&mut self.columns, &mut self.rows, column, in_column);
                self.entry_count -= 1;
            }
            Some((in_row, in_column)) => {
                self.rows.line_mut(row).1[in_row].value = new;
                self.columns.line_mut(column).1[in_column].value = new;
            }
        }
        (old, new)
    }

    pub(super) fn clear_row(&mut self, row: usize) {
        self.entry_count -= clear(&mut self.rows, &mut self.columns, row);
    }

    pub(super) fn clear_column(&mut self, column: usize) {
        self.entry_count -= clear(&mut self.columns, &mut self.rows, column);
    }
}
