//! The LU factors as two plain triangular matrices, for a proof that trusts none of their numbers.

use super::lu::Lu;
use crate::number::Field;
use crate::sparse::Matrix;

/// `L U` is about the basis, or its transpose, with its equations in the order of the slots. Each line is that of a slot,
/// and starts with its diagonal entry.
pub(crate) struct TriangularFactors<T> {
    pub(crate) equation_of_slot: Vec<u32>,
    /// Its other entries are indexed by earlier slots.
    pub(crate) lower: Matrix<T>,
    /// Its entries are indexed by unknown, and the others belong to later slots.
    pub(crate) upper: Matrix<T>,
}

impl<T: Clone> TriangularFactors<T> {
    #[inline(always)]
    pub(crate) fn unknown_of_slot(&self, slot: usize) -> usize {
        self.upper.line(slot).indices()[0] as usize
    }
}

impl<T: Field> Lu<T> {
    /// The equations are the rows and the unknowns the positions, or the other way round if `transposed`. The factors must
    /// not have been updated.
    pub(crate) fn triangular_factors(&self, context: T::Context, transposed: bool) -> TriangularFactors<T> {
        let (pivots, lower_rows, upper_columns) = self.factors();
        let (rows, positions, one) =
            (&pivots.row_of_slot, &pivots.position_of_slot, T::from_f64(context, 1.0));
        assert_eq!(rows.len(), positions.len(), "the factors have been updated");
        let mut diagonal = vec![one.clone(); rows.len()];
        diagonal.iter_mut().zip(&pivots.inverse_diagonal).for_each(|(pivot, inverse)| pivot.divide(inverse));
        let [mut lower, mut upper] =
            [(); 2].map(|()| Matrix::with_capacity(rows.len(), rows.len(), rows.len() + self.entry_count()));
        let (equations, unknowns) = if transposed { (positions, rows) } else { (rows, positions) };
        // Each column of U is stored divided by its diagonal.
        let mut product = one.clone();
        for slot in 0..rows.len() {
            let (first, second) = if transposed { (&diagonal[slot], &one) } else { (&one, &diagonal[slot]) };
            lower.push(slot, first);
            for (earlier, entry) in if transposed { upper_columns } else { lower_rows }.line(slot).iter() {
                assert!(earlier < slot);
                product.set_product(entry, first);
                lower.push(earlier, &product);
            }
            upper.push(unknowns[slot] as usize, second);
            for (later, entry) in
                if transposed { &pivots.lower_columns } else { &pivots.upper_rows }.line(slot).iter()
            {
                assert!(later > slot);
                product.set_product(entry, if transposed { &one } else { &diagonal[later] });
                upper.push(unknowns[later] as usize, &product);
            }
            lower.close_line();
            upper.close_line();
        }
        TriangularFactors { equation_of_slot: equations.clone(), lower, upper }
    }
}
