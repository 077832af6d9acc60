//! Products with the matrix, on any number of threads. Each sum takes its terms in the order of the columns, so the bits
//! are the same whether it is scattered by one thread or gathered by several.

use std::sync::OnceLock;

use crate::monitor::Pool;
use crate::number::kernel;
use crate::sparse::Matrix;

/// A smaller matrix is done before another thread has woken.
const LEAST_SHARED_ENTRIES: usize = 100_000;
/// A thread takes lines with about so many entries at a time. Fewer would cost more in handing out than they share.
const ENTRIES_PER_TASK: usize = 1 << 15;

/// Some columns in ascending order, with a value for each.
pub(super) type Given<'a> = (&'a [u32], &'a [f64]);

pub(super) struct Products<'a> {
    matrix: &'a Matrix<f64>,
    /// It is made when a product is first shared.
    by_row: OnceLock<Matrix<f64>>,
    pool: &'a Pool,
}

impl<'a> Products<'a> {
    pub(super) fn new(matrix: &'a Matrix<f64>, pool: &'a Pool) -> Self {
        Self { matrix, by_row: OnceLock::new(), pool }
    }

    pub(super) fn matrix(&self) -> &'a Matrix<f64> {
        self.matrix
    }

    fn is_shared(&self) -> bool {
        self.matrix.entry_count() >= LEAST_SHARED_ENTRIES && self.pool.threads() > 1
    }

    /// Hands out runs of a vector that has a place for each line, with their first lines.
    fn share(&self, lines: &Matrix<f64>, target: &mut [f64], work: impl Fn(usize, &mut [f64]) + Sync) {
        let target = &mut target[..lines.len()];
        if !self.is_shared() {
            return work(0, target);
        }
        let length = (ENTRIES_PER_TASK * lines.len() / lines.entry_count()).max(1);
        self.pool.for_each(target.chunks_mut(length).enumerate(), |(task, run)| work(task * length, run));
    }

    /// `target -= A x`.
    pub(super) fn subtract(&self, x: &[f64], target: &mut [f64]) {
        if !self.is_shared() {
            return subtract_product(self.matrix, x, target);
        }
        self.share(self.by_row(), target, |first, run| subtract_dots(self.by_row(), first, x, run));
    }

    fn by_row(&self) -> &Matrix<f64> {
        self.by_row.get_or_init(|| self.matrix.transposed(|&value| value))
    }

    /// That of `A Θ A'`.
    pub(super) fn diagonal(&self, weights: &[f64], diagonal: &mut [f64]) {
        if !self.is_shared() {
            diagonal.fill(0.0);
            for (line, weight) in self.matrix.lines().zip(weights) {
                line.iter().for_each(|(row, value)| diagonal[row] += weight * value * value);
            }
            return;
        }
        let by_row = self.by_row();
        self.share(by_row, diagonal, |first, run| {
            for (row, entry) in (first..).zip(run) {
                *entry = by_row
                    .line(row)
                    .iter()
                    .fold(0.0, |sum, (column, value)| sum + weights[column] * value * value);
            }
        });
    }

    /// `target -= A'y`.
    pub(super) fn subtract_transposed(&self, y: &[f64], target: &mut [f64]) {
        self.share(self.matrix, target, |first, run| subtract_dots(self.matrix, first, y, run));
    }

    /// Sets `spread` to `Θ A'y` but for the given columns, and `image` to `-A spread`.
    pub(super) fn multiply(
        &self,
        weights: &[f64],
        given: Given<'_>,
        y: &[f64],
        spread: &mut [f64],
        image: &mut [f64],
    ) {
        if !self.is_shared() {
            return multiply(self.matrix, weights, given, y, spread, image);
        }
        self.share(self.matrix, spread, |first, run| {
            run.fill(0.0);
            subtract_dots(self.matrix, first, y, run);
            run.iter_mut().zip(&weights[first..]).for_each(|(value, weight)| *value *= -weight);
        });
        given.0.iter().zip(given.1).for_each(|(&column, &value)| spread[column as usize] = value);
        self.share(self.by_row(), image, |first, run| {
            run.fill(0.0);
            subtract_dots(self.by_row(), first, spread, run);
        });
    }
}

/// `target -= A'y`.
pub(super) fn subtract_transposed_product(matrix: &Matrix<f64>, y: &[f64], target: &mut [f64]) {
    subtract_dots(matrix, 0, y, &mut target[..matrix.len()]);
}

kernel! {
    /// `target -= A x`.
    pub(super) fn subtract_product(matrix: &Matrix<f64>, x: &[f64], target: &mut [f64]) {
        for (column, &value) in x[..matrix.len()].iter().enumerate() {
            matrix.line(column).subtract_from(&[value], target.as_chunks_mut().0);
        }
    }

    /// Subtracts the product of each line from `first` on with a vector.
    fn subtract_dots(lines: &Matrix<f64>, first: usize, vector: &[f64], targets: &mut [f64]) {
        for (line, target) in (first..).zip(targets) {
            let mut value = *target;
            lines.line(line).subtract_dot(vector, &mut value);
            *target = value;
        }
    }

    /// [`Products::multiply`] in one pass over the matrix.
    fn multiply(matrix: &Matrix<f64>, weights: &[f64], given: Given<'_>, y: &[f64], spread: &mut [f64], image: &mut [f64]) {
        image.fill(0.0);
        let mut next = 0;
        for (column, (spread, weight)) in spread.iter_mut().zip(weights).enumerate() {
            let (line, mut value) = (matrix.line(column), 0.0);
            if given.0.get(next) == Some(&(column as u32)) {
                (*spread, next) = (given.1[next], next + 1);
            } else {
                line.subtract_dot(y, &mut value);
                *spread = -weight * value;
            }
            line.subtract_from(&[*spread], image.as_chunks_mut().0);
        }
    }
}
