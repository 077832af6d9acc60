//! A basis of the model, factorized in one arithmetic, for questions that come after a solve.

use crate::factor::{Factorization, Lu, Pivoting, estimate_condition};
use crate::model::{Model, Problem};
use crate::number::Scalar;
use crate::simplex::{Scaler, Scaling};
use crate::sparse::{Matrix, Vector};

/// Solves with a basis `B` of `[A, -I]`. It works on a scaled copy, and takes and gives the model's own units.
pub(crate) struct Factored<T: Scalar> {
    context: T::Context,
    /// By variable. An entry is the model's times two to its variable's exponent less its row's.
    matrix: Matrix<T>,
    /// By variable. Those of the logicals are those of the rows.
    exponents: Vec<i32>,
    /// The variable at each position.
    basic: Vec<u32>,
    factor: Lu<T>,
    vector: Vector<T>,
}

impl<T: Scalar> Factored<T> {
    /// There is none if the variables are no basis in this arithmetic, or if the model is beyond its range.
    pub(crate) fn new(context: T::Context, model: &Model, basic: &[usize]) -> Option<Self> {
        let mut problem = Some(Problem::<T>::new(context, model)).filter(Problem::is_in_range)?;
        let scaling = Scaling::new(&problem, Scaler::Auto);
        scaling.apply_to_matrix(&mut problem.matrix);
        let (columns, rows) = scaling.exponents();
        let basic: Vec<u32> = basic.iter().map(|&variable| variable as u32).collect();
        let mut factor = Lu::new(context);
        factor.factorize(&problem.matrix, &basic, &Pivoting::new(context)).ok()?;
        let vector = Vector::new(context, basic.len());
        Some(Self {
            context,
            matrix: problem.matrix,
            exponents: [columns, rows].concat(),
            basic,
            factor,
            vector,
        })
    }

    pub(crate) fn context(&self) -> T::Context {
        self.context
    }

    /// An estimate of the condition number of the scaled basis.
    pub(crate) fn condition(&mut self) -> f64 {
        estimate_condition(self.context, &mut self.factor, &self.matrix, &self.basic)
    }

    /// The power of two that brings an entry by position, or by row, from the scaled units to the model's.
    fn exponent(&self, by_position: bool, index: usize) -> i32 {
        let first_logical = self.exponents.len() - self.basic.len();
        if by_position {
            self.exponents[self.basic[index] as usize]
        } else {
            -self.exponents[first_logical + index]
        }
    }

    /// Solves `B x = sides`, from rows to positions, or `B'y = sides`, from positions to rows.
    pub(crate) fn solve(&mut self, transposed: bool, mut sides: Vec<T>) -> Vec<T> {
        sides.iter_mut().enumerate().for_each(|(index, side)| side.shift(self.exponent(transposed, index)));
        // The factors drop what is small beside one, so the largest side is brought there.
        let largest = sides.iter().map(T::magnitude).fold(f64::MIN_POSITIVE, f64::max);
        let level = largest.min(f64::MAX).log2() as i32;
        sides.iter_mut().for_each(|side| side.shift(-level));
        self.vector.set_dense(&sides);
        if transposed {
            self.factor.solve_transposed(&mut self.vector);
        } else {
            self.factor.solve(&mut self.vector);
        }
        for (index, (side, value)) in sides.iter_mut().zip(self.vector.values()).enumerate() {
            side.set(value);
            side.shift(level);
            side.shift(self.exponent(!transposed, index));
        }
        sides
    }

    /// The tableau's column for a variable, by position.
    pub(crate) fn column(&mut self, variable: usize) -> Vec<T> {
        if let Some(position) = self.basic.iter().position(|&basic| basic as usize == variable) {
            self.vector.set_unit(position);
        } else {
            self.vector.set_line(self.matrix.line(variable));
            self.factor.solve(&mut self.vector);
        }
        let mut column = self.vector.values().to_vec();
        for (position, value) in column.iter_mut().enumerate() {
            value.shift(self.exponent(true, position) - self.exponents[variable]);
        }
        column
    }

    /// The tableau's row at a position, by variable.
    pub(crate) fn row(&mut self, position: usize) -> Vec<T> {
        self.vector.set_unit(position);
        self.factor.solve_transposed(&mut self.vector);
        let mut row = vec![T::zero(self.context); self.matrix.len()];
        for ((value, line), exponent) in row.iter_mut().zip(self.matrix.lines()).zip(&self.exponents) {
            line.subtract_dot(self.vector.values(), value);
            value.negate();
            value.shift(self.exponent(true, position) - exponent);
        }
        self.basic.iter().for_each(|&variable| row[variable as usize].set_zero());
        row[self.basic[position] as usize].set_f64(1.0);
        row
    }
}
