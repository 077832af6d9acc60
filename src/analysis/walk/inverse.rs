//! The inverse of a basis that strays from the optimal one and comes back.
//!
//! The optimal basis's factors are never updated. Pivots are kept beside them in product form, so that forgetting
//! those is the whole way back. A walk that goes far gets factors of its own.

use super::Stop;
use crate::factor::{Etas, Factorization, Failure, Lu, Pivoting};
use crate::monitor::Interrupt;
use crate::number::Scalar;
use crate::sparse::{Matrix, Vector};

/// The most pivots between two factorizations, however cheap they are: rounding errors add up too.
const MAX_PIVOTS: usize = 100;

pub(super) struct Inverse<T: Scalar> {
    /// Those of the optimal basis, and those of a walk that has gone far.
    factors: [Lu<T>; 2],
    is_far: bool,
    pivoting: Pivoting<T>,
    pivots: Etas<T>,
}

impl<T: Scalar> Inverse<T> {
    /// Factorizes the optimal basis.
    pub(super) fn new(
        context: T::Context,
        matrix: &Matrix<T>,
        basic: &[u32],
        pivoting: Pivoting<T>,
        interrupt: &Interrupt,
    ) -> Result<Self, Stop> {
        let mut factors = [(); 2].map(|()| Lu::new(context));
        factors.iter_mut().for_each(|factor| factor.watch(interrupt));
        let mut inverse = Self { factors, is_far: false, pivoting, pivots: Etas::new(context) };
        inverse.factorize(matrix, basic)?;
        Ok(inverse)
    }

    /// Goes back to the optimal basis.
    pub(super) fn undo(&mut self) {
        self.pivots.clear();
        self.is_far = false;
    }

    /// Factorizes a basis that a walk has come to.
    pub(super) fn refactorize(&mut self, matrix: &Matrix<T>, basic: &[u32]) -> Result<(), Stop> {
        self.is_far = true;
        self.factorize(matrix, basic)
    }

    fn factorize(&mut self, matrix: &Matrix<T>, basic: &[u32]) -> Result<(), Stop> {
        self.pivots.reset(basic.len(), &self.pivoting.drop);
        match self.factors[usize::from(self.is_far)].factorize(matrix, basic, &self.pivoting) {
            Ok(()) => Ok(()),
            Err(Failure::Halted(halt)) => Err(halt.into()),
            Err(Failure::Deficient { .. }) => Err(Stop::Singular),
        }
    }

    pub(super) fn is_fresh(&self) -> bool {
        self.pivots.count() == 0
    }

    /// Whether the pivots have cost as much as a fresh start, which takes `overhead` beside the factorization.
    pub(super) fn is_worn(&self, overhead: usize) -> bool {
        let factorization = self.factors[usize::from(self.is_far)].effort().factorization;
        self.pivots.count() >= MAX_PIVOTS || self.pivots.update_work() > factorization + overhead
    }

    /// FTRAN.
    pub(super) fn solve(&mut self, vector: &mut Vector<T>) {
        self.factors[usize::from(self.is_far)].solve(vector);
        if !self.is_fresh() {
            self.pivots.solve(vector);
        }
    }

    /// BTRAN.
    pub(super) fn solve_transposed(&mut self, vector: &mut Vector<T>) {
        if !self.is_fresh() {
            self.pivots.solve_transposed(vector);
        }
        self.factors[usize::from(self.is_far)].solve_transposed(vector);
    }

    /// Exchanges a position for the variable whose FTRAN gave `column`.
    pub(super) fn update(&mut self, position: usize, column: &Vector<T>) {
        self.pivots.push(position, column);
    }
}
