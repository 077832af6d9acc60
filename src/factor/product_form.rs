//! The product form of the inverse (Dantzig and Orchard-Hays 1954): one elementary matrix for each exchange,
//! after those that elimination gives. It is simpler than the Forrest-Tomlin update, and fills in faster.

use super::{Companions, Effort, Etas, Factorization, Failure, Lu, Pivoting};
use crate::monitor::Interrupt;
use crate::number::Field;
use crate::sparse::{Matrix, Vector};

/// A basis as the last one factorized, times the exchanges since.
#[derive(Debug)]
pub(crate) struct ProductForm<T: Field> {
    base: Lu<T>,
    etas: Etas<T>,
}

impl<T: Field> ProductForm<T> {
    pub(crate) fn new(context: T::Context) -> Self {
        Self { base: Lu::new(context), etas: Etas::new(context) }
    }
}

impl<T: Field> Factorization<T> for ProductForm<T> {
    fn factorize(
        &mut self,
        matrix: &Matrix<T>,
        basic: &[u32],
        pivoting: &Pivoting<T>,
    ) -> Result<(), Failure> {
        self.etas.reset(matrix.width(), &pivoting.drop);
        self.base.factorize(matrix, basic, pivoting)
    }

    fn watch(&mut self, interrupt: &Interrupt) {
        self.base.watch(interrupt);
    }

    fn solve(&mut self, vector: &mut Vector<T>) {
        self.base.solve(vector);
        self.etas.solve(vector);
    }

    fn solve_transposed(&mut self, vector: &mut Vector<T>) {
        self.etas.solve_transposed(vector);
        self.base.solve_transposed(vector);
    }

    fn solve_entering(&mut self, column: &mut Vector<T>, companions: Companions<'_, T>) {
        companions.and(column).for_each(|vector| self.solve(vector));
    }

    fn solve_leaving(&mut self, unit: &mut Vector<T>, mut companion: Option<&mut Vector<T>>) {
        [Some(&mut *unit), companion.as_deref_mut()]
            .into_iter()
            .flatten()
            .for_each(|vector| self.etas.solve_transposed(vector));
        self.base.solve_leaving(unit, companion);
    }

    fn update(&mut self, position: usize, column: &Vector<T>) {
        self.etas.push(position, column);
    }

    fn effort(&self) -> Effort {
        Effort { update_work: self.etas.update_work(), ..self.base.effort() }
    }
}
