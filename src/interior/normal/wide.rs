//! The least-squares problem in double-double. The duals must be that wide too: their rounding to doubles, times the largest
//! weights, would drown the residual.

use crate::interior::cholesky::WideCholesky;
use crate::number::{DoubleDouble, Field, kernel};
use crate::sparse::Matrix;

kernel! {
    /// As [`NormalEquations::solve`](super::NormalEquations::solve), with factors that keep the `dense` columns apart.
    pub(super) fn solve(matrix: &Matrix<f64>, weights: &[f64], factors: (&WideCholesky, &[u32]), unknowns: [&mut [f64]; 2], side: &[f64]) {
        let ((factors, dense), [x, y], wide) = (factors, unknowns, DoubleDouble::from);
        let mut vector = Vec::from_iter(side.iter().copied().map(wide));
        vector.resize(y.len(), wide(0.0));
        vector.extend(dense.iter().map(|&column| wide(std::mem::take(&mut x[column as usize]))));
        for ((line, &gradient), &weight) in matrix.lines().zip(&*x).zip(weights) {
            let factor = wide(weight) * wide(gradient);
            for (row, &value) in line.iter() {
                vector[row].add_mul(&factor, &wide(value));
            }
        }
        factors.solve(&mut vector);
        for ((line, x), weight) in matrix.lines().zip(&mut *x).zip(weights) {
            let mut total = wide(-*x);
            for (row, &value) in line.iter() {
                total.add_mul(&vector[row], &wide(value));
            }
            *x = weight * total.to_parts()[0];
        }
        let mut rounded = vector.iter().map(|value| value.to_parts()[0]);
        y.iter_mut().zip(&mut rounded).for_each(|(y, value)| *y = value);
        dense.iter().zip(rounded).for_each(|(&column, value)| x[column as usize] = value);
    }
}
