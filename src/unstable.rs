//! The internals that the benchmarks time. Nothing here is stable: it may change or go in any release.

use std::hint::black_box;

use crate::factor::{Factorization, Lu, Pivoting};
use crate::model::{Basis, BasisStatus, Model, Problem};
use crate::number::{DoubleDouble, Field, Scalar, kernel};
use crate::sparse::Vector;

/// The steps of a simplex on one basis, each on its own.
pub trait BasisKernels {
    /// Factorizes afresh, and tells whether the basis is regular.
    fn factorize(&mut self) -> bool;
    /// Solves with a column of the model, and gives the nonzeros of the result.
    fn ftran(&mut self, column: usize) -> usize;
    /// Computes a row of the inverse, and gives its nonzeros.
    fn btran(&mut self, position: usize) -> usize;
}

struct TimedBasis<T: Scalar> {
    problem: Problem<T>,
    basic: Vec<u32>,
    pivoting: Pivoting<T>,
    factor: Lu<T>,
    vector: Vector<T>,
}

impl<T: Scalar> BasisKernels for TimedBasis<T> {
    fn factorize(&mut self) -> bool {
        self.factor.factorize(&self.problem.matrix, &self.basic, &self.pivoting).is_ok()
    }

    fn ftran(&mut self, column: usize) -> usize {
        self.vector.set_line(self.problem.matrix.line(column));
        self.factor.solve(&mut self.vector);
        self.vector.indices().len()
    }

    fn btran(&mut self, position: usize) -> usize {
        self.vector.set_unit(position);
        self.factor.solve_transposed(&mut self.vector);
        self.vector.indices().len()
    }
}

fn factored<T: Scalar>(context: T::Context, model: &Model, basis: &Basis) -> Box<dyn BasisKernels> {
    let basic = (0..).zip(basis.statuses()).filter(|(_, status)| **status == BasisStatus::Basic);
    Box::new(TimedBasis::<T> {
        problem: Problem::new(context, model),
        basic: basic.map(|(variable, _)| variable).collect(),
        pivoting: Pivoting::new(context),
        factor: Lu::new(context),
        vector: Vector::new(context, model.row_count()),
    })
}

/// The kernels in each arithmetic, with its name. Each must factorize before it solves.
pub fn basis_kernels(model: &Model, basis: &Basis) -> [(&'static str, Box<dyn BasisKernels>); 3] {
    [
        ("f64", factored::<f64>((), model, basis)),
        ("dd", factored::<DoubleDouble>((), model, basis)),
        ("mpfr:128", factored::<rug::Float>(128, model, basis)),
    ]
}

/// An operation on double-doubles.
#[derive(Clone, Copy, Debug)]
pub enum Operation {
    /// `x += a`.
    Add,
    /// `x *= a`.
    Multiply,
    /// `x /= a`.
    Divide,
    /// `x -= a * b`, the step of every sparse loop.
    SubtractProduct,
}

/// Double-doubles whose low words are in use.
pub struct Operands {
    given: Vec<DoubleDouble>,
    results: Vec<DoubleDouble>,
}

impl Operands {
    /// A third of each value, none of which may be zero.
    pub fn new(values: impl Iterator<Item = f64>) -> Self {
        let mut given: Vec<_> = values.map(|value| DoubleDouble::from_f64((), value)).collect();
        given.iter_mut().for_each(|value| value.divide(&DoubleDouble::from_f64((), 3.0)));
        Self { results: given.clone(), given }
    }

    /// Does the operation once for each operand. No result feeds another, so none drifts out of range.
    pub fn apply(&mut self, operation: Operation) {
        apply(operation, &self.given, &mut self.results);
        black_box(&mut self.results);
    }
}

kernel! {
    fn apply(operation: Operation, given: &[DoubleDouble], results: &mut [DoubleDouble]) {
        for ((result, left), right) in results.iter_mut().zip(given).zip(given.iter().rev()) {
            result.set(left);
            match operation {
                Operation::Add => result.increase(right),
                Operation::Multiply => result.multiply(right),
                Operation::Divide => result.divide(right),
                Operation::SubtractProduct => result.sub_mul(right, &given[0]),
            }
        }
    }
}
