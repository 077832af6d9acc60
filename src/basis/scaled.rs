//! A basis that is scaled and factorized in one arithmetic, for the questions that come after the pivots.

use super::price::RowwiseMatrix;
use super::scaling::{Scaler, Scaling};
use crate::factor::{Factorization, Failure, Lu, Pivoting, estimate_condition};
use crate::model::{Model, Problem};
use crate::monitor::Interrupt;
use crate::number::Scalar;
use crate::sparse::{Matrix, Packed, Vector};

/// A basis `B` that is made of some columns of a scaled matrix.
pub(crate) struct ScaledBasis<T: Scalar, F = Lu<T>> {
    context: T::Context,
    /// By column. An entry is the unscaled one times two to its column's exponent less its row's.
    matrix: Matrix<T>,
    column_exponents: Vec<i32>,
    row_exponents: Vec<i32>,
    /// The column at each position.
    basic: Vec<u32>,
    factor: F,
    /// The nonbasic columns, made when a row of the tableau is first asked for.
    rows: Option<RowwiseMatrix<T>>,
    vector: Vector<T>,
}

fn nonbasic_rows<T: Scalar>(context: T::Context, matrix: &Matrix<T>, basic: &[u32]) -> RowwiseMatrix<T> {
    let (mut rows, mut is_nonbasic) = (RowwiseMatrix::new(context, matrix), vec![true; matrix.len()]);
    basic.iter().for_each(|&column| is_nonbasic[column as usize] = false);
    rows.follow(matrix, |column| is_nonbasic[column]);
    rows
}

impl<T: Scalar> ScaledBasis<T> {
    /// A basis of the model's `[A, -I]`. There is none if the variables are no basis in this arithmetic, or if the model
    /// is beyond its range.
    pub(crate) fn of_model(context: T::Context, model: &Model, basic: &[usize]) -> Option<Self> {
        let mut problem = Some(Problem::<T>::new(context, model)).filter(Problem::is_in_range)?;
        let scaling = Scaling::new(&problem, Scaler::Auto);
        scaling.apply_to_matrix(&mut problem.matrix);
        let basic = basic.iter().map(|&variable| variable as u32).collect();
        Self::new(context, (problem.matrix, &scaling), basic, Lu::new(context), &Pivoting::new(context)).ok()
    }

    /// The basis of all columns of a matrix that is not scaled yet. Its solves drop nothing, so a tiny entry of a
    /// solution counts as much as a large one.
    pub(crate) fn of_columns(
        context: T::Context,
        mut matrix: Matrix<T>,
        interrupt: &Interrupt,
    ) -> Result<Self, Failure> {
        let scaling = Scaling::of_matrix(&matrix);
        scaling.apply_to_matrix(&mut matrix);
        Self::of_scaled_columns(context, (matrix, &scaling), interrupt)
    }

    /// The same for a matrix that the scaling has been applied to.
    pub(crate) fn of_scaled_columns(
        context: T::Context,
        (matrix, scaling): (Matrix<T>, &Scaling),
        interrupt: &Interrupt,
    ) -> Result<Self, Failure> {
        let (basic, mut factor) = ((0..matrix.len() as u32).collect(), Lu::new(context));
        factor.watch(interrupt);
        let pivoting =
            Pivoting { singular: T::zero(context), drop: T::zero(context), ..Pivoting::new(context) };
        Self::new(context, (matrix, scaling), basic, factor, &pivoting)
    }
}

impl<T: Scalar, F: Factorization<T>> ScaledBasis<T, F> {
    /// Factorizes some columns of a matrix that the scaling has been applied to. Columns beyond those that the scaling
    /// knows are the logicals.
    pub(crate) fn new(
        context: T::Context,
        (matrix, scaling): (Matrix<T>, &Scaling),
        basic: Vec<u32>,
        mut factor: F,
        pivoting: &Pivoting<T>,
    ) -> Result<Self, Failure> {
        factor.factorize(&matrix, &basic, pivoting)?;
        let (columns, rows) = scaling.exponents();
        let column_exponents = columns.iter().chain(rows).copied().take(matrix.len()).collect();
        let (row_exponents, vector) = (rows.to_vec(), Vector::new(context, basic.len()));
        Ok(Self { context, matrix, column_exponents, row_exponents, basic, factor, rows: None, vector })
    }

    pub(crate) fn context(&self) -> T::Context {
        self.context
    }

    /// The scaled matrix, by column.
    #[inline(always)]
    pub(crate) fn matrix(&self) -> &Matrix<T> {
        &self.matrix
    }

    /// The column at each position.
    #[inline(always)]
    pub(crate) fn basic(&self) -> &[u32] {
        &self.basic
    }

    pub(crate) fn factor(&self) -> &F {
        &self.factor
    }

    pub(crate) fn factor_mut(&mut self) -> &mut F {
        &mut self.factor
    }

    /// Puts a nonbasic column at a position, and returns the one that was there. The factors are the caller's to update.
    pub(crate) fn replace(&mut self, position: usize, entering: usize) -> usize {
        let leaving = std::mem::replace(&mut self.basic[position], entering as u32) as usize;
        if let Some(rows) = &mut self.rows {
            rows.remove(&self.matrix, entering);
            rows.insert(&self.matrix, leaving);
        }
        leaving
    }

    pub(crate) fn refactorize(&mut self, pivoting: &Pivoting<T>) -> Result<(), Failure> {
        self.factor.factorize(&self.matrix, &self.basic, pivoting)
    }

    /// PRICE over the nonbasic columns, in scaled units.
    pub(crate) fn price(&mut self, multipliers: &Vector<T>, drop: &T, product: &mut Packed<T>) {
        let rows = self.rows.get_or_insert_with(|| nonbasic_rows(self.context, &self.matrix, &self.basic));
        rows.price(multipliers, drop, product);
    }

    /// The same over some of them.
    pub(crate) fn price_some(
        &mut self,
        multipliers: &Vector<T>,
        is_wanted: impl Fn(usize) -> bool,
        drop: &T,
        product: &mut Packed<T>,
    ) {
        let rows = self.rows.get_or_insert_with(|| nonbasic_rows(self.context, &self.matrix, &self.basic));
        rows.price_some(multipliers, is_wanted, drop, product);
    }

    /// An estimate of the condition number of the scaled basis.
    pub(crate) fn condition(&mut self) -> f64 {
        estimate_condition(self.context, &mut self.factor, &self.matrix, &self.basic)
    }

    /// The power of two that brings an entry by position, or by row, from the scaled units to the unscaled ones.
    #[inline]
    pub(crate) fn exponent(&self, by_position: bool, index: usize) -> i32 {
        if by_position {
            self.column_exponents[self.basic[index] as usize]
        } else {
            -self.row_exponents[index]
        }
    }

    /// FTRAN, or BTRAN if `transposed`, in scaled units.
    pub(crate) fn solve_scaled(&mut self, transposed: bool, vector: &mut Vector<T>) {
        if transposed { self.factor.solve_transposed(vector) } else { self.factor.solve(vector) }
    }

    /// Solves `B x = sides`, from rows to positions, or `B'y = sides`, from positions to rows, in unscaled units.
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

    /// The tableau's column for a column of the matrix, by position, in unscaled units.
    pub(crate) fn column(&mut self, column: usize) -> Vec<T> {
        if let Some(position) = self.basic.iter().position(|&basic| basic as usize == column) {
            self.vector.set_unit(position);
        } else {
            self.vector.set_line(self.matrix.line(column));
            self.factor.solve(&mut self.vector);
        }
        let mut values = self.vector.values().to_vec();
        for (position, value) in values.iter_mut().enumerate() {
            value.shift(self.exponent(true, position) - self.column_exponents[column]);
        }
        values
    }

    /// The tableau's row at a position, by column of the matrix, in unscaled units.
    pub(crate) fn row(&mut self, position: usize) -> Vec<T> {
        self.vector.set_unit(position);
        self.factor.solve_transposed(&mut self.vector);
        let (zero, mut product) = (T::zero(self.context), Packed::new());
        product.make_room(self.context, self.matrix.len());
        let rows = self.rows.get_or_insert_with(|| nonbasic_rows(self.context, &self.matrix, &self.basic));
        rows.price(&self.vector, &zero, &mut product);
        let mut row = vec![zero; self.matrix.len()];
        for (column, value) in product.iter() {
            row[column].set(value);
            row[column].shift(self.exponent(true, position) - self.column_exponents[column]);
        }
        row[self.basic[position] as usize].set_f64(1.0);
        row
    }
}
