//! Exchanges in a basis as elementary matrices, one for each (Dantzig and Orchard-Hays 1954).

use crate::number::{Field, kernel};
use crate::sparse::{Accumulator, Matrix, Vector};

#[derive(Debug)]
pub(crate) struct Etas<T: Field> {
    /// The entering columns, each after FTRAN and with its pivot as the first entry.
    lines: Matrix<T>,
    positions: Vec<u32>,
    update_work: usize,
    drop: T,
    sum: Accumulator<T>,
    scratch: T,
    context: T::Context,
}

impl<T: Field> Etas<T> {
    pub(crate) fn new(context: T::Context) -> Self {
        let (lines, sum, zero) = (Matrix::new(0), Accumulator::new(context, 0), T::zero(context));
        Self { lines, positions: Vec::new(), update_work: 0, drop: zero.clone(), sum, scratch: zero, context }
    }

    /// Starts afresh, for a basis of this size. Entries up to `drop` are left out of each result.
    pub(crate) fn reset(&mut self, size: usize, drop: &T) {
        if self.sum.values().len() != size {
            self.sum = Accumulator::new(self.context, size);
        }
        self.drop.set(drop);
        self.clear();
    }

    pub(crate) fn clear(&mut self) {
        self.lines.reset(self.sum.values().len());
        self.positions.clear();
        self.update_work = 0;
    }

    pub(crate) fn count(&self) -> usize {
        self.positions.len()
    }

    /// The work of all solves since the last `clear`.
    pub(crate) fn update_work(&self) -> usize {
        self.update_work
    }

    /// Exchanges a position for the variable whose FTRAN gave `column`.
    pub(crate) fn push(&mut self, position: usize, column: &Vector<T>) {
        self.lines.push(position, &column.values()[position]);
        let others = column.iter().filter(|&(index, _)| index != position);
        others.for_each(|(index, value)| self.lines.push(index, value));
        self.lines.close_line();
        self.positions.push(position as u32);
    }

    /// The end of an FTRAN.
    pub(crate) fn solve(&mut self, vector: &mut Vector<T>) {
        self.apply(vector, forward);
    }

    /// The start of a BTRAN.
    pub(crate) fn solve_transposed(&mut self, vector: &mut Vector<T>) {
        self.apply(vector, backward);
    }

    fn apply(&mut self, vector: &mut Vector<T>, solve: fn(&mut Self) -> usize) {
        vector.drain(|position, value| self.sum.entry(position).set(value));
        self.update_work += solve(self);
        self.sum.drain_into(&self.drop, vector);
    }
}

kernel! {
    fn forward<T: Field>(etas: &mut Etas<T>) -> usize {
        let Etas { lines, positions, drop, sum, scratch, .. } = etas;
        let mut work = positions.len();
        for (line, &position) in lines.lines().zip(&*positions) {
            if sum.values()[position as usize].exceeds(drop) {
                scratch.set_quotient(&sum.values()[position as usize], &line.values()[0]);
                sum.subtract(scratch, line);
                sum.entry(position as usize).set(scratch);
                work += line.len();
            }
        }
        work
    }

    fn backward<T: Field>(etas: &mut Etas<T>) -> usize {
        let Etas { lines, positions, sum, scratch, .. } = etas;
        for (eta, &position) in positions.iter().enumerate().rev() {
            scratch.set(&sum.values()[position as usize]);
            sum.entry(position as usize).set_zero();
            let line = lines.line(eta);
            line.subtract_dot(sum.values(), scratch);
            sum.entry(position as usize).set_quotient(scratch, &line.values()[0]);
        }
        lines.entry_count()
    }
}
