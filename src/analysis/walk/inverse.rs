//! The inverse of a basis that strays from the optimal one and comes back.
//!
//! The optimal basis's factors are never updated. Pivots are kept beside them in product form, so that forgetting
//! those is the whole way back. A walk that goes far gets factors of its own.

use super::Stop;
use crate::factor::{Factorization, Failure, Lu, Pivoting};
use crate::monitor::Interrupt;
use crate::number::{Scalar, kernel};
use crate::sparse::{Accumulator, Matrix, Vector};

/// The most pivots between two factorizations, however cheap they are: rounding errors add up too.
const MAX_PIVOTS: usize = 100;

pub(super) struct Inverse<T: Scalar> {
    /// Those of the optimal basis, and those of a walk that has gone far.
    factors: [Lu<T>; 2],
    is_far: bool,
    pivoting: Pivoting<T>,
    /// The entering column of each pivot, without its entry in the pivot's position.
    columns: Matrix<T>,
    /// That position, and the inverse of that entry.
    pivots: Vec<(usize, T)>,
    /// What the pivots have added to all solves since the factorization.
    wear: usize,
    sum: Accumulator<T>,
    scratch: T,
}

impl<T: Scalar> Inverse<T> {
    pub(super) fn new(
        context: T::Context,
        size: usize,
        pivoting: Pivoting<T>,
        interrupt: &Interrupt,
    ) -> Self {
        let mut factors = [(); 2].map(|()| Lu::new(context));
        factors.iter_mut().for_each(|factor| factor.watch(interrupt));
        Self {
            factors,
            is_far: false,
            pivoting,
            columns: Matrix::new(size),
            pivots: Vec::new(),
            wear: 0,
            sum: Accumulator::new(context, size),
            scratch: T::zero(context),
        }
    }

    /// Goes back to the optimal basis.
    pub(super) fn undo(&mut self) {
        self.columns.reset(self.columns.width());
        self.pivots.clear();
        (self.is_far, self.wear) = (false, 0);
    }

    /// Factorizes the optimal basis, or one that is far from it.
    pub(super) fn factorize(&mut self, matrix: &Matrix<T>, basic: &[u32], is_far: bool) -> Result<(), Stop> {
        self.undo();
        self.is_far = is_far;
        match self.factors[usize::from(is_far)].factorize(matrix, basic, &self.pivoting) {
            Ok(()) => Ok(()),
            Err(Failure::Halted(halt)) => Err(halt.into()),
            Err(Failure::Deficient { .. }) => Err(Stop::Singular),
        }
    }

    pub(super) fn is_fresh(&self) -> bool {
        self.pivots.is_empty()
    }

    /// Whether the pivots have cost as much as a fresh start, which takes `overhead` beside the factorization.
    pub(super) fn is_worn(&self, overhead: usize) -> bool {
        let factorization = self.factors[usize::from(self.is_far)].effort().factorization;
        self.pivots.len() >= MAX_PIVOTS || self.wear > factorization + overhead
    }

    /// FTRAN.
    pub(super) fn solve(&mut self, vector: &mut Vector<T>) {
        self.factors[usize::from(self.is_far)].solve(vector);
        self.follow_pivots(false, vector);
    }

    /// BTRAN.
    pub(super) fn solve_transposed(&mut self, vector: &mut Vector<T>) {
        self.follow_pivots(true, vector);
        self.factors[usize::from(self.is_far)].solve_transposed(vector);
    }

    fn follow_pivots(&mut self, transposed: bool, vector: &mut Vector<T>) {
        if !self.is_fresh() {
            self.wear += self.columns.entry_count();
            follow_pivots(self, transposed, vector);
        }
    }

    /// Exchanges a position for the variable whose FTRAN gave `column`.
    pub(super) fn update(&mut self, position: usize, column: &Vector<T>) {
        for (other, entry) in column.iter().filter(|&(other, _)| other != position) {
            self.columns.push(other, entry);
        }
        self.columns.close_line();
        self.scratch.set_f64(1.0);
        self.scratch.divide(&column.values()[position]);
        self.pivots.push((position, self.scratch.clone()));
    }
}

kernel! {
    fn follow_pivots<T: Scalar>(inverse: &mut Inverse<T>, transposed: bool, vector: &mut Vector<T>) {
        let Inverse { columns, pivots, sum, scratch, pivoting, .. } = inverse;
        for (position, value) in vector.iter() {
            sum.entry(position).set(value);
        }
        for step in 0..pivots.len() {
            let pivot = if transposed { pivots.len() - 1 - step } else { step };
            let (position, reciprocal) = &pivots[pivot];
            scratch.set(&sum.values()[*position]);
            if transposed {
                columns.line(pivot).subtract_dot(sum.values(), scratch);
            }
            scratch.multiply(reciprocal);
            sum.entry(*position).set(scratch);
            if !transposed && scratch.exceeds(&pivoting.drop) {
                sum.subtract(scratch, columns.line(pivot));
            }
        }
        sum.drain_into(&pivoting.drop, vector);
    }
}
