//! Solves with full vectors of residues. Each unknown is one dot product, which is reduced only once.

use super::Lu;
use crate::number::{Field, Modular, kernel};

impl Lu<Modular> {
    /// Replaces `b` with the solution of `B x = b`, or of `B'x = b`. The factors must not have been updated.
    /// `work` is as long as the vector.
    pub(crate) fn solve_full(&self, transposed: bool, vector: &mut [Modular], work: &mut [Modular]) {
        if transposed { substitute_transposed(self, vector, work) } else { substitute(self, vector, work) }
    }
}

kernel! {
    fn substitute(lu: &Lu<Modular>, vector: &mut [Modular], work: &mut [Modular]) {
        let (pivots, lower_rows, _) = lu.factors();
        for (slot, &row) in pivots.row_of_slot.iter().enumerate() {
            let line = lower_rows.line(slot);
            work[slot] = vector[row as usize].minus_dot(line.indices(), line.values(), work);
        }
        for (slot, &position) in pivots.position_of_slot.iter().enumerate().rev() {
            let line = pivots.upper_rows.line(slot);
            work[slot] = work[slot].minus_dot(line.indices(), line.values(), work);
            vector[position as usize].set_product(&work[slot], &pivots.inverse_diagonal[slot]);
        }
    }

    fn substitute_transposed(lu: &Lu<Modular>, vector: &mut [Modular], work: &mut [Modular]) {
        let (pivots, _, upper_columns) = lu.factors();
        for (slot, &position) in pivots.position_of_slot.iter().enumerate() {
            let line = upper_columns.line(slot);
            work[slot].set_product(&vector[position as usize], &pivots.inverse_diagonal[slot]);
            work[slot] = work[slot].minus_dot(line.indices(), line.values(), work);
        }
        for (slot, &row) in pivots.row_of_slot.iter().enumerate().rev() {
            let line = pivots.lower_columns.line(slot);
            work[slot] = work[slot].minus_dot(line.indices(), line.values(), work);
            vector[row as usize] = work[slot];
        }
    }
}
