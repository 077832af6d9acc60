//! PRICE: the product of row multipliers with the matrix, which gives a row of the tableau or the reduced costs.

use crate::model::Revision;
use crate::number::{Scalar, kernel};
use crate::sparse::{Accumulator, Lists, Matrix, Packed, Vector};

/// A product that adds up more entries than this share of the variables is collected by a scan, not by marks.
const DENSE_SHARE: f64 = 0.3;

/// The matrix by rows, cut down to the variables that can enter.
pub(crate) struct RowwiseMatrix<T> {
    rows: Lists<T>,
    present: Vec<bool>,
    sum: Accumulator<T>,
    /// The same for two products. They are made when first needed, and zero between calls.
    pairs: Vec<[T; 2]>,
    factor: T,
    zero: T,
}

impl<T: Scalar> RowwiseMatrix<T> {
    /// Holds no variable yet.
    pub(crate) fn new(context: T::Context, matrix: &Matrix<T>) -> Self {
        let mut lengths = vec![0u32; matrix.width()];
        matrix.lines().flat_map(|column| column.indices()).for_each(|&row| lengths[row as usize] += 1);
        let mut rows = Lists::new(T::zero(context));
        rows.reset(matrix.len());
        rows.reserve(matrix.entry_count());
        lengths.iter().for_each(|&length| rows.add_line(length as usize));
        let sum = Accumulator::new(context, matrix.len());
        Self {
            rows,
            present: vec![false; matrix.len()],
            sum,
            pairs: Vec::new(),
            factor: T::zero(context),
            zero: T::zero(context),
        }
    }

    /// Follows the edits of the model, given the revised matrix. It may let go of any variables.
    pub(crate) fn revise(&mut self, context: T::Context, matrix: &Matrix<T>, revision: &Revision<'_>) {
        let Some(renumbering) = revision.as_extension() else { return *self = Self::new(context, matrix) };
        let (first_column, first_row) = revision.first_new();
        if first_column < revision.model.column_count() {
            self.rows.rename(renumbering, matrix.len(), |_, _| {});
        }
        self.rows.widen(matrix.len());
        revision.carry(&mut self.present, false);
        self.sum = Accumulator::new(context, matrix.len());
        if first_row < matrix.width() {
            (first_row..matrix.width()).for_each(|_| self.rows.add_line(0));
            for column in revision.columns_in_new_rows().filter(|&column| self.present[column]) {
                let line = matrix.line(column);
                let entries = line.indices().iter().map(|&row| row as usize).zip(line.values()).rev();
                entries
                    .take_while(|&(row, _)| row >= first_row)
                    .for_each(|(row, value)| self.rows.push(row, column, value));
            }
        }
    }

    #[inline]
    pub(crate) fn insert(&mut self, matrix: &Matrix<T>, variable: usize) {
        self.present[variable] = true;
        matrix.line(variable).iter().for_each(|(row, value)| self.rows.push(row, variable, value));
    }

    #[inline]
    pub(crate) fn remove(&mut self, matrix: &Matrix<T>, variable: usize) {
        self.present[variable] = false;
        remove_column(&mut self.rows, matrix.line(variable).indices(), variable);
    }

    #[inline(always)]
    pub(crate) fn holds(&self, variable: usize) -> bool {
        self.present[variable]
    }

    /// By variable: whether it holds it.
    pub(crate) fn present(&self) -> &[bool] {
        &self.present
    }

    /// Whether it holds just the variables whose directions are not zero.
    pub(crate) fn holds_just(&self, directions: &[f32]) -> bool {
        self.present
            .iter()
            .zip(directions)
            .fold(true, |all, (&is_held, &direction)| all & (is_held == (direction != 0.0)))
    }

    /// Comes to hold just the wanted variables.
    pub(crate) fn follow(&mut self, matrix: &Matrix<T>, wanted: impl Fn(usize) -> bool) {
        // A removal searches its rows, so many of them cost more than starting again.
        let mut differing =
            Vec::from_iter((0..matrix.len()).filter(|&variable| self.present[variable] != wanted(variable)));
        let departed = differing.iter().copied().filter(|&variable| self.present[variable]);
        let mut searches = departed
            .flat_map(|variable| matrix.line(variable).indices())
            .map(|&row| 32 + self.rows.line(row as usize).len());
        let budget = 32 * (0..matrix.width()).map(|row| self.rows.line(row).len()).sum::<usize>();
        if searches.try_fold(budget, usize::checked_sub).is_none() {
            (0..matrix.width()).for_each(|row| self.rows.clear_line(row));
            self.present.fill(false);
            differing = Vec::from_iter((0..matrix.len()).filter(|&variable| wanted(variable)));
        }
        for variable in differing {
            if self.present[variable] { self.remove(matrix, variable) } else { self.insert(matrix, variable) }
        }
    }

    /// PRICE: `multipliers' A` over the variables that can enter. Returns the number of entries added up.
    #[inline]
    pub(crate) fn price(&mut self, multipliers: &Vector<T>, drop: &T, product: &mut Packed<T>) -> usize {
        price(self, multipliers, drop, product)
    }

    /// PRICE for a second vector in the same pass, if both are so dense that it pays. `beside` gets its products at the entries of
    /// the first's. Returns the number of entries added up.
    pub(crate) fn price_both(
        &mut self,
        multipliers: [&Vector<T>; 2],
        drop: &T,
        product: &mut Packed<T>,
        beside: &mut Vec<T>,
    ) -> Option<usize> {
        if !T::CHEAP || multipliers[0].indices().len() as f64 <= DENSE_SHARE * self.rows.len() as f64 {
            return None;
        }
        self.pairs.resize(self.rows.width(), std::array::from_fn(|_| self.zero.clone()));
        beside.resize(self.rows.width() + 1, drop.clone());
        Some(price_both(self, multipliers, drop, product, beside))
    }

    /// The same over those that are wanted, for an arithmetic in which asking costs less than a product.
    pub(super) fn price_some(
        &mut self,
        multipliers: &Vector<T>,
        is_wanted: impl Fn(usize) -> bool,
        drop: &T,
        product: &mut Packed<T>,
    ) {
        for (row, multiplier) in multipliers.iter() {
            for (variable, entry) in self.rows.line(row).iter().filter(|&(variable, _)| is_wanted(variable)) {
                self.sum.entry(variable).add_mul(multiplier, entry);
            }
        }
        self.sum.drain_packed(drop, product);
    }
}

kernel! {
    fn remove_column<T: Scalar>(rows: &mut Lists<T>, column: &[u32], variable: usize) {
        column.iter().for_each(|&row| rows.remove(row as usize, variable));
    }

    fn price_both<T: Scalar>(matrix: &mut RowwiseMatrix<T>, multipliers: [&Vector<T>; 2], drop: &T, product: &mut Packed<T>, beside: &mut [T]) -> usize {
        let (RowwiseMatrix { rows, pairs, zero, .. }, mut entries) = (matrix, 0);
        for (row, (first, second)) in multipliers[0].values().iter().zip(multipliers[1].values()).enumerate() {
            if !first.is_zero() | !second.is_zero() {
                let mut factors = [first.clone(), second.clone()];
                factors.iter_mut().for_each(T::negate);
                rows.line(row).subtract_from(&factors, pairs);
                entries += rows.line(row).len();
            }
        }
        let ((values, indices, count), mut kept) = (product.parts(), 0);
        for (variable, pair) in pairs.iter_mut().enumerate() {
            let [first, second] = std::mem::replace(pair, [zero.clone(), zero.clone()]);
            let is_kept = first.exceeds(drop);
            (indices[kept], values[kept], beside[kept]) = (variable as u32, first, second);
            kept += usize::from(is_kept);
        }
        *count = kept;
        entries
    }

    fn price<T: Scalar>(matrix: &mut RowwiseMatrix<T>, multipliers: &Vector<T>, drop: &T, product: &mut Packed<T>) -> usize {
        let RowwiseMatrix { rows, sum, factor, .. } = matrix;
        let entries: usize = multipliers.indices().iter().map(|&row| rows.line(row as usize).len()).sum();
        let dense = entries as f64 > DENSE_SHARE * rows.width() as f64;
        for (row, multiplier) in multipliers.iter() {
            factor.set_signed(multiplier, -1.0);
            if dense { sum.subtract_dense(factor, rows.line(row)) } else { sum.subtract(factor, rows.line(row)) }
        }
        sum.drain_packed(drop, product);
        entries
    }
}
