//! The product form of the inverse (Dantzig and Orchard-Hays 1954): one elementary matrix for each exchange,
//! after those that elimination gives. It is simpler than the Forrest-Tomlin update, and fills in faster.

use super::{Companions, Effort, Factorization, Failure, Lu, Pivoting};
use crate::monitor::Interrupt;
use crate::number::{Field, kernel};
use crate::sparse::{Accumulator, Matrix, Vector};

/// A basis as the last one factorized, times the exchanges since.
#[derive(Debug)]
pub(crate) struct ProductForm<T: Field> {
    base: Lu<T>,
    etas: Etas<T>,
    sum: Accumulator<T>,
    wear: usize,
    context: T::Context,
}

/// The entering columns, each after FTRAN and with its pivot as the first entry.
#[derive(Debug)]
struct Etas<T> {
    lines: Matrix<T>,
    positions: Vec<u32>,
    drop: T,
    scratch: T,
}

impl<T: Field> ProductForm<T> {
    pub(crate) fn new(context: T::Context) -> Self {
        let etas = Etas {
            lines: Matrix::new(0),
            positions: Vec::new(),
            drop: T::zero(context),
            scratch: T::zero(context),
        };
        Self { base: Lu::new(context), etas, sum: Accumulator::new(context, 0), wear: 0, context }
    }

    fn apply(&mut self, vector: &mut Vector<T>, sweep: fn(&mut Etas<T>, &mut Accumulator<T>) -> usize) {
        vector.drain(|position, value| self.sum.entry(position).set(value));
        self.wear += sweep(&mut self.etas, &mut self.sum);
        self.sum.drain_into(&self.etas.drop, vector);
    }
}

kernel! {
    fn forward<T: Field>(etas: &mut Etas<T>, sum: &mut Accumulator<T>) -> usize {
        let mut work = etas.positions.len();
        for (line, &position) in etas.lines.lines().zip(&etas.positions) {
            if sum.values()[position as usize].exceeds(&etas.drop) {
                etas.scratch.set_quotient(&sum.values()[position as usize], &line.values()[0]);
                sum.subtract(&etas.scratch, line);
                sum.entry(position as usize).set(&etas.scratch);
                work += line.len();
            }
        }
        work
    }

    fn backward<T: Field>(etas: &mut Etas<T>, sum: &mut Accumulator<T>) -> usize {
        for (eta, &position) in etas.positions.iter().enumerate().rev() {
            etas.scratch.set(&sum.values()[position as usize]);
            sum.entry(position as usize).set_zero();
            let line = etas.lines.line(eta);
            line.subtract_dot(sum.values(), &mut etas.scratch);
            sum.entry(position as usize).set_quotient(&etas.scratch, &line.values()[0]);
        }
        etas.lines.entry_count()
    }
}

impl<T: Field> Factorization<T> for ProductForm<T> {
    fn factorize(
        &mut self,
        matrix: &Matrix<T>,
        basic: &[u32],
        pivoting: &Pivoting<T>,
    ) -> Result<(), Failure> {
        if self.sum.values().len() != matrix.width() {
            self.sum = Accumulator::new(self.context, matrix.width());
        }
        self.etas.lines.reset(matrix.width());
        self.etas.positions.clear();
        self.etas.drop.set(&pivoting.drop);
        self.wear = 0;
        self.base.factorize(matrix, basic, pivoting)
    }

    fn watch(&mut self, interrupt: &Interrupt) {
        self.base.watch(interrupt);
    }

    fn solve(&mut self, vector: &mut Vector<T>) {
        self.base.solve(vector);
        self.apply(vector, forward);
    }

    fn solve_transposed(&mut self, vector: &mut Vector<T>) {
        self.apply(vector, backward);
        self.base.solve_transposed(vector);
    }

    fn solve_entering(&mut self, column: &mut Vector<T>, companions: Companions<'_, T>) {
        companions.and(column).for_each(|vector| self.solve(vector));
    }

    fn solve_leaving(&mut self, unit: &mut Vector<T>, mut companion: Option<&mut Vector<T>>) {
        [Some(&mut *unit), companion.as_deref_mut()]
            .into_iter()
            .flatten()
            .for_each(|vector| self.apply(vector, backward));
        self.base.solve_leaving(unit, companion);
    }

    fn update(&mut self, position: usize, column: &Vector<T>) {
        let Etas { lines, positions, .. } = &mut self.etas;
        lines.push(position, &column.values()[position]);
        column
            .iter()
            .filter(|&(index, _)| index != position)
            .for_each(|(index, value)| lines.push(index, value));
        lines.close_line();
        positions.push(position as u32);
    }

    fn effort(&self) -> Effort {
        Effort { wear: self.wear, ..self.base.effort() }
    }
}
