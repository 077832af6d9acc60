//! The factors of a basis that pivots away from the optimal one and comes back.
//!
//! The optimal basis's factors are never updated. Pivots are kept beside them in product form, so that forgetting
//! those is the whole way back, which a Forrest-Tomlin update does not have. A refactorization gets factors of its own.

use crate::factor::{Companions, Effort, Etas, Factorization, Failure, Lu, Pivoting};
use crate::monitor::Interrupt;
use crate::number::Field;
use crate::sparse::{Matrix, Vector};

pub(in crate::analysis) struct UndoableFactors<T: Field> {
    /// Those of the first basis that was factorized, and those of the last.
    factors: [Lu<T>; 2],
    /// Which of the two are in use, once there are any.
    present: Option<usize>,
    etas: Etas<T>,
}

impl<T: Field> UndoableFactors<T> {
    pub(super) fn new(context: T::Context) -> Self {
        Self { factors: [(); 2].map(|()| Lu::new(context)), present: None, etas: Etas::new(context) }
    }

    /// Goes back to the first basis.
    pub(super) fn undo(&mut self) {
        self.etas.clear();
        self.present = Some(0);
    }

    /// The updates since the last factorization.
    pub(super) fn age(&self) -> usize {
        self.etas.count()
    }

    fn lu(&mut self) -> &mut Lu<T> {
        &mut self.factors[self.present.unwrap_or(0)]
    }
}

impl<T: Field> Factorization<T> for UndoableFactors<T> {
    fn factorize(
        &mut self,
        matrix: &Matrix<T>,
        basic: &[u32],
        pivoting: &Pivoting<T>,
    ) -> Result<(), Failure> {
        self.present = Some(usize::from(self.present.is_some()));
        self.etas.reset(basic.len(), &pivoting.drop);
        self.lu().factorize(matrix, basic, pivoting)
    }

    fn watch(&mut self, interrupt: &Interrupt) {
        self.factors.iter_mut().for_each(|factors| factors.watch(interrupt));
    }

    fn solve(&mut self, vector: &mut Vector<T>) {
        self.lu().solve(vector);
        if self.age() > 0 {
            self.etas.solve(vector);
        }
    }

    fn solve_transposed(&mut self, vector: &mut Vector<T>) {
        if self.age() > 0 {
            self.etas.solve_transposed(vector);
        }
        self.lu().solve_transposed(vector);
    }

    fn solve_entering(&mut self, column: &mut Vector<T>, companions: Companions<'_, T>) {
        let vectors = [companions.beside, companions.whole, Some(column)];
        vectors.into_iter().flatten().for_each(|vector| self.solve(vector));
    }

    fn solve_leaving(&mut self, unit: &mut Vector<T>, companion: Option<&mut Vector<T>>) {
        [Some(unit), companion].into_iter().flatten().for_each(|vector| self.solve_transposed(vector));
    }

    fn update(&mut self, position: usize, column: &Vector<T>) {
        self.etas.push(position, column);
    }

    fn effort(&self) -> Effort {
        Effort { update_work: self.etas.update_work(), ..self.factors[self.present.unwrap_or(0)].effort() }
    }
}
