//! Gaussian elimination of a basis: singletons first, then whatever nucleus they leave.

use super::markowitz::Nucleus;
use super::pivots::{Pivots, clear_and_reserve, refill};
use super::{Failure, Pivoting};
use crate::monitor::{Halt, Interrupt};
use crate::number::Field;
use crate::sparse::{Line, Lists, Matrix};

/// A column of the nucleus is dense if it has so many entries, and so many times the root of the nucleus's order. Every step
/// that meets it would pass over all of it, so it waits until the end, unless one in as many is dense.
const SHORTEST_DENSE: usize = 500;
const DENSE_RATIO: usize = 8;

/// The working storage of an elimination, kept from one to the next.
#[derive(Debug)]
pub(super) struct Elimination<T: Field> {
    /// The basis by rows, without its columns of one entry.
    rows: Lists<T>,
    /// The entries of each row in columns that have no pivot.
    row_counts: Vec<u32>,
    /// The entries of each column in rows that have no pivot.
    column_counts: Vec<u32>,
    /// The columns of one entry, and the others.
    units: Vec<u32>,
    others: Vec<u32>,
    pending: Vec<u32>,
    pub(super) nucleus: Nucleus<T>,
    context: T::Context,
}

impl<T: Field> Elimination<T> {
    pub(super) fn new(context: T::Context) -> Self {
        Self {
            rows: Lists::new(T::zero(context)),
            row_counts: Vec::new(),
            column_counts: Vec::new(),
            units: Vec::new(),
            others: Vec::new(),
            pending: Vec::new(),
            nucleus: Nucleus::new(context),
            context,
        }
    }

    /// Fills `pivots`, indexed by slot, and returns the work that the nucleus took.
    pub(super) fn run(
        &mut self,
        matrix: &Matrix<T>,
        basic: &[u32],
        pivoting: &Pivoting<T>,
        interrupt: &Interrupt,
        pivots: &mut Pivots<T>,
    ) -> Result<usize, Failure> {
        let size = matrix.width();
        pivots.reset(size, basic.len());
        self.load(matrix, basic);
        self.pivot_column_singletons(matrix, basic, pivoting, pivots);
        self.pivot_row_singletons(matrix, basic, pivoting, pivots);
        pivots.finish_singletons();
        self.others.retain(|&position| pivots.is_position_active(position as usize));
        let shortest_dense = SHORTEST_DENSE.max(DENSE_RATIO * self.others.len().isqrt());
        let is_dense = |position: &mut u32| self.column_counts[*position as usize] as usize >= shortest_dense;
        let mut dense: Vec<u32> = self.others.extract_if(.., is_dense).collect();
        if dense.len() * DENSE_RATIO > self.others.len() {
            self.others.append(&mut dense);
            self.others.sort_unstable();
        }
        let column = |&position: &u32| (position, matrix.line(basic[position as usize] as usize));
        let first_slot = pivots.row_of_slot.len();
        self.nucleus.load(self.others.iter().map(column), &self.row_counts, pivots);
        let mut work = self.nucleus.eliminate(pivoting, interrupt, pivots)?;
        if !dense.is_empty() {
            let rest = self.catch_up(dense.iter().map(column), first_slot, pivoting, interrupt, pivots)?;
            self.nucleus.load(dense.iter().copied().zip(rest.lines()), &self.row_counts, pivots);
            work += dense.len() * size + self.nucleus.eliminate(pivoting, interrupt, pivots)?;
        }

        if pivots.row_of_slot.len() < size.max(basic.len()) {
            return Err(Failure::Deficient {
                positions: (0..basic.len()).filter(|&position| pivots.is_position_active(position)).collect(),
                rows: (0..size).filter(|&row| pivots.is_row_active(row)).collect(),
            });
        }
        pivots.lower_columns.rename(&pivots.slot_of_row, size, |_, _| {});
        pivots.upper_rows.rename(&pivots.slot_of_position, size, |slot, value| {
            value.multiply(&pivots.inverse_diagonal[slot])
        });
        Ok(work)
    }

    /// Takes columns through the steps from a slot on. U gets their entries in the rows of those, and the rest is returned.
    fn catch_up<'a>(
        &self,
        columns: impl Iterator<Item = (u32, Line<'a, T>)>,
        first_slot: usize,
        pivoting: &Pivoting<T>,
        interrupt: &Interrupt,
        pivots: &mut Pivots<T>,
    ) -> Result<Matrix<T>, Halt> {
        let (size, mut factor) = (self.row_counts.len(), T::zero(self.context));
        let (mut rest, mut values) = (Matrix::new(size), vec![factor.clone(); size]);
        let active_rows: Vec<usize> = (0..size).filter(|&row| pivots.is_row_active(row)).collect();
        for (position, column) in columns {
            interrupt.check()?;
            column.iter().for_each(|(row, value)| values[row].set(value));
            for slot in first_slot..pivots.row_of_slot.len() {
                let value = &mut values[pivots.row_of_slot[slot] as usize];
                factor.set(value);
                value.set_zero();
                if factor.exceeds(&pivoting.drop) {
                    pivots.upper_rows.push(slot, position as usize, &factor);
                    let multipliers = pivots.lower_columns.line(slot);
                    multipliers.iter().for_each(|(row, multiplier)| values[row].sub_mul(&factor, multiplier));
                }
            }
            for &row in &active_rows {
                if values[row].exceeds(&pivoting.drop) {
                    rest.push(row, &values[row]);
                }
                values[row].set_zero();
            }
            rest.close_line();
        }
        Ok(rest)
    }

    fn load(&mut self, matrix: &Matrix<T>, basic: &[u32]) {
        refill(&mut self.row_counts, matrix.width(), 0);
        for list in [&mut self.column_counts, &mut self.units, &mut self.others] {
            clear_and_reserve(list, basic.len());
        }
        for (position, &variable) in basic.iter().enumerate() {
            let column = matrix.line(variable as usize);
            self.column_counts.push(column.len() as u32);
            if column.len() == 1 {
                self.units.push(position as u32);
            } else {
                self.others.push(position as u32);
                column.indices().iter().for_each(|&row| self.row_counts[row as usize] += 1);
            }
        }
        self.rows.reset(basic.len());
        self.rows.reserve_lines(matrix.width());
        self.row_counts.iter().for_each(|&count| self.rows.add_line(count as usize));
        for &position in &self.others {
            for (row, value) in matrix.line(basic[position as usize] as usize).iter() {
                self.rows.push(row, position as usize, value);
            }
        }
    }

    /// A column with one active entry makes no multipliers, and its row goes to U as it stands.
    fn pivot_column_singletons(
        &mut self,
        matrix: &Matrix<T>,
        basic: &[u32],
        pivoting: &Pivoting<T>,
        pivots: &mut Pivots<T>,
    ) {
        // The unit columns lead the queue, so that the columns of U start with a run of empty ones.
        std::mem::swap(&mut self.pending, &mut self.units);
        let mut next = 0;
        while let Some(&position) = self.pending.get(next) {
            next += 1;
            let position = position as usize;
            let column = matrix.line(basic[position] as usize);
            let Some((row, pivot)) = column.iter().find(|&(row, _)| pivots.is_row_active(row)) else {
                continue;
            };
            if !pivot.exceeds(&pivoting.singular) {
                continue;
            }
            let entries = self.rows.line(row);
            let slot = pivots.add_singleton(row, position, pivot, 0, entries.len());
            for (other, value) in entries.iter().filter(|&(other, _)| other != position) {
                pivots.upper_rows.push(slot, other, value);
                self.column_counts[other] -= 1;
                if self.column_counts[other] == 1 {
                    self.pending.push(other as u32);
                }
            }
        }
    }

    /// A row with one active entry changes no other entry, so its pivot needs no threshold.
    fn pivot_row_singletons(
        &mut self,
        matrix: &Matrix<T>,
        basic: &[u32],
        pivoting: &Pivoting<T>,
        pivots: &mut Pivots<T>,
    ) {
        self.pending.clear();
        let singletons =
            (0..matrix.width()).filter(|&row| (self.row_counts[row] == 1) & pivots.is_row_active(row));
        self.pending.extend(singletons.map(|row| row as u32));
        while let Some(row) = self.pending.pop() {
            let row = row as usize;
            let active =
                self.rows.line(row).iter().find(|&(position, _)| pivots.is_position_active(position));
            let Some((position, pivot)) = active.filter(|(_, pivot)| pivot.exceeds(&pivoting.singular))
            else {
                continue;
            };
            let slot =
                pivots.add_singleton(row, position, pivot, self.column_counts[position] as usize - 1, 0);
            for (other, value) in matrix.line(basic[position] as usize).iter() {
                if pivots.is_row_active(other) {
                    pivots.add_multiplier(slot, other, value);
                    self.row_counts[other] -= 1;
                    if self.row_counts[other] == 1 {
                        self.pending.push(other as u32);
                    }
                }
            }
        }
    }
}
