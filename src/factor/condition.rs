//! An estimate of a basis's condition number from a few solves (Hager 1984).

use super::Factorization;
use crate::number::Scalar;
use crate::sparse::{Matrix, Vector};

/// A lower bound on the condition number in the 1-norm, which is rarely ten times too small.
pub(crate) fn estimate_condition<T: Scalar>(
    context: T::Context,
    factor: &mut dyn Factorization<T>,
    matrix: &Matrix<T>,
    basic: &[u32],
) -> f64 {
    let size = basic.len();
    let norm = |vector: &Vector<T>| vector.iter().map(|(_, value)| value.magnitude()).sum::<f64>();
    let (mut vector, mut signs) = (Vector::<T>::new(context, size), Vector::<T>::new(context, size));
    (0..size).for_each(|row| vector.insert(row).set_f64(1.0));
    factor.solve(&mut vector);
    let mut inverse_norm = norm(&vector) / size.max(1) as f64;

    // The gradient of that norm points at the column of the inverse that is likely the largest.
    for (position, value) in vector.values().iter().enumerate() {
        signs.insert(position).set_f64(if value.is_negative() { -1.0 } else { 1.0 });
    }
    factor.solve_transposed(&mut signs);
    if let Some((row, _)) =
        signs.iter().max_by(|left, right| left.1.magnitude().total_cmp(&right.1.magnitude()))
    {
        vector.set_unit(row);
        factor.solve(&mut vector);
        inverse_norm = inverse_norm.max(norm(&vector));
    }
    let column_norms =
        basic.iter().map(|&variable| matrix.line(variable as usize).values().iter().map(T::magnitude).sum());
    (inverse_norm * column_norms.fold(0.0, f64::max)).max(1.0)
}
