//! Proven bounds on the rows of the inverse of a basis.
//!
//! Let `R` be any matrix, here the inverse as doubles compute it, and `E = I - R B`. If each row of `E` has a 1-norm below
//! one, then `B` is nonsingular, and its inverse is `R + E inverse(B)`, which bounds it row by row.

use crate::factor::{Factorization, Lu, Pivoting};
use crate::monitor::Interrupt;
use crate::number::{Ball, ErrorModel, rounded_up};
use crate::sparse::{Accumulator, Matrix, Packed, Vector};

/// The 1-norm of each row of the inverse is at most this. There are no bounds if doubles cannot find any.
pub(super) fn inverse_row_norms<'a, W: ErrorModel>(
    columns: impl ExactSizeIterator<Item = impl Iterator<Item = (usize, &'a Ball<W>)>>,
    interrupt: &Interrupt,
) -> Option<Vec<f64>> {
    let size = columns.len();
    // What a row of the rounded basis can add to a row of `E`, for each unit of its multiplier.
    let (mut basis, mut hidden) = (Matrix::new(size), vec![0.0; size]);
    for column in columns {
        let entries: Vec<_> = column.collect();
        // The conversion of an entry, its product, and its share of the sum.
        let rounding = (entries.len() + 3) as f64 * f64::EPSILON;
        for (row, entry) in entries {
            basis.push(row, &entry.midpoint.to_f64());
            hidden[row] = rounded_up(hidden[row] + entry.radius + rounding * entry.greatest_size());
        }
        basis.close_line();
    }
    let mut factors = Lu::new(());
    factors.watch(interrupt);
    factors.factorize(&basis, &Vec::from_iter(0..size as u32), &Pivoting::new(())).ok()?;
    let rows = basis.transposed(f64::clone);
    let (mut multipliers, mut sum, mut residual) =
        (Vector::new((), size), Accumulator::new((), size), Packed::new());
    residual.make_room((), size);
    // The roundings in a sum of up to twice `size` sizes.
    let summed = |sum: f64| rounded_up(sum * (1.0 + 2.0 * size as f64 * f64::EPSILON));
    let mut norms = Vec::with_capacity(size);
    for position in 0..size {
        interrupt.check().ok()?;
        multipliers.set_unit(position);
        factors.solve_transposed(&mut multipliers);
        let (mut norm, mut defect) = (0.0, 0.0);
        for (row, multiplier) in multipliers.iter() {
            sum.subtract(multiplier, rows.line(row));
            (norm, defect) = (norm + multiplier.abs(), defect + multiplier.abs() * hidden[row]);
        }
        *sum.entry(position) += 1.0;
        sum.drain_packed(&0.0, &mut residual);
        // An overflow could leave a NaN, which is not drained, only where the first part is huge too.
        defect =
            summed(defect + residual.values().iter().map(|value| value.abs()).sum::<f64>() + f64::EPSILON);
        norms.push((defect < 0.5).then_some((summed(norm), defect))?);
    }
    let largest = 2.0 * norms.iter().fold(0.0, |largest, &(norm, _)| norm.max(largest));
    Some(norms.into_iter().map(|(norm, defect)| rounded_up(norm + defect * largest)).collect())
}
