//! The end of an elimination whose nucleus has filled in: partial pivoting on a full array.

use super::Pivoting;
use super::pivots::Pivots;
use crate::monitor::{Halt, Interrupt};
use crate::number::{Field, kernel};
use crate::sparse::Lists;

/// How many multiply-adds on a full array cost as much as one on indexed entries.
const DENSE_SPEEDUP: usize = 8;

/// What is left of a nucleus, by columns.
#[derive(Debug)]
pub(super) struct DenseBlock<T: Field> {
    values: Vec<T>,
    row_names: Vec<u32>,
    /// The nucleus's number and the basis position of each column.
    columns: Vec<(usize, usize)>,
    local_rows: Vec<usize>,
    factor: T,
    context: T::Context,
}

impl<T: Field> DenseBlock<T> {
    pub(super) fn new(context: T::Context) -> Self {
        let factor = T::zero(context);
        Self {
            values: Vec::new(),
            row_names: Vec::new(),
            columns: Vec::new(),
            local_rows: Vec::new(),
            factor,
            context,
        }
    }

    pub(super) fn load(
        &mut self,
        columns: &Lists<T>,
        row_names: &[u32],
        position_names: &[u32],
        pivots: &Pivots<T>,
    ) {
        self.row_names.clear();
        self.local_rows.clear();
        for &name in row_names {
            self.local_rows.push(self.row_names.len());
            if pivots.is_row_active(name as usize) {
                self.row_names.push(name);
            }
        }
        self.columns.clear();
        let positions = position_names.iter().map(|&position| position as usize).enumerate();
        self.columns.extend(positions.filter(|&(_, position)| pivots.is_position_active(position)));
        // Short columns first: that keeps some of the zeros.
        self.columns.sort_unstable_by_key(|&(column, _)| (columns.line(column).len(), column));
        let (height, size) = (self.row_names.len(), self.row_names.len() * self.columns.len());
        if self.values.len() < size {
            self.values.resize(size, T::zero(self.context));
        }
        self.values[..size].iter_mut().for_each(T::set_zero);
        for (target, &(column, _)) in self.values.chunks_mut(height).zip(&self.columns) {
            columns.line(column).iter().for_each(|(row, value)| target[self.local_rows[row]].set(value));
        }
    }

    /// Pivots in every column that has an acceptable pivot, and returns the work done.
    pub(super) fn eliminate(
        &mut self,
        pivoting: &Pivoting<T>,
        interrupt: &Interrupt,
        pivots: &mut Pivots<T>,
    ) -> Result<usize, Halt> {
        let (height, width) = (self.row_names.len(), self.columns.len());
        let (mut top, mut work) = (0, 0);
        for column in 0..width {
            interrupt.check()?;
            let (current, later) = self.values[column * height..width * height].split_at_mut(height);
            let largest = (top..height)
                .max_by(|&left, &right| current[left].magnitude().total_cmp(&current[right].magnitude()));
            let Some(chosen) = largest.filter(|&row| current[row].exceeds(&pivoting.singular)) else {
                continue;
            };
            self.row_names.swap(top, chosen);
            current.swap(top, chosen);
            let (row, position) = (self.row_names[top] as usize, self.columns[column].1);
            let slot = pivots.add(row, position, &current[top], height - top - 1, width - column - 1);
            for (value, &name) in current.iter_mut().zip(&self.row_names).skip(top + 1) {
                value.multiply(&pivots.inverse_diagonal[slot]);
                if value.exceeds(&pivoting.drop) {
                    pivots.lower_columns.push(slot, name as usize, value);
                }
            }
            for (target, &(_, position)) in later.chunks_mut(height).zip(&self.columns[column + 1..]) {
                if T::COSTLY {
                    interrupt.check()?;
                }
                target.swap(top, chosen);
                if target[top].exceeds(&pivoting.drop) {
                    self.factor.set(&target[top]);
                    pivots.upper_rows.push(slot, position, &self.factor);
                    subtract_multiple(&mut target[top + 1..], &self.factor, &current[top + 1..]);
                    work += height - top;
                }
            }
            top += 1;
        }
        Ok(work / DENSE_SPEEDUP + height * width)
    }
}

kernel! {
    fn subtract_multiple<T: Field>(target: &mut [T], factor: &T, source: &[T]) {
        for (target, source) in target.iter_mut().zip(source) {
            target.sub_mul(factor, source);
        }
    }
}
