//! What an elimination leaves: the order of its pivots, and both factors.

use crate::number::Field;
use crate::sparse::Lists;

/// The slot of a row or position that has no pivot yet, and the row or position of a slot that has none.
pub(super) const UNPIVOTED: u32 = u32::MAX;

/// The pivots in their order, with the column of L and the row of U that each one makes.
#[derive(Clone, Debug)]
pub(super) struct Pivots<T> {
    pub(super) row_of_slot: Vec<u32>,
    pub(super) position_of_slot: Vec<u32>,
    pub(super) slot_of_row: Vec<u32>,
    pub(super) slot_of_position: Vec<u32>,
    /// By slot. It may be longer than the list of slots.
    pub(super) inverse_diagonal: Vec<T>,
    /// By slot; indexed by row during the elimination, and by slot after it.
    pub(super) lower_columns: Lists<T>,
    /// By slot; indexed by position during the elimination. After it, indexed by slot and divided by its diagonal.
    pub(super) upper_rows: Lists<T>,
    /// The room for updates that each column of L, and each row of U, starts with.
    pub(super) spare_room: [usize; 2],
    /// The pivots of the first slots, while ones stand for them.
    singletons: Vec<T>,
}

impl<T: Field> Pivots<T> {
    pub(super) fn new(context: T::Context) -> Self {
        Self {
            row_of_slot: Vec::new(),
            position_of_slot: Vec::new(),
            slot_of_row: Vec::new(),
            slot_of_position: Vec::new(),
            inverse_diagonal: Vec::new(),
            lower_columns: Lists::new(T::zero(context)),
            upper_rows: Lists::new(T::zero(context)),
            spare_room: [0; 2],
            singletons: Vec::new(),
        }
    }

    pub(super) fn reset(&mut self, rows: usize, positions: usize) {
        // Updates add slots.
        let slots = 2 * rows;
        clear_and_reserve(&mut self.row_of_slot, rows);
        clear_and_reserve(&mut self.position_of_slot, slots);
        self.inverse_diagonal.reserve(slots.saturating_sub(self.inverse_diagonal.len()));
        refill(&mut self.slot_of_row, rows, UNPIVOTED);
        refill(&mut self.slot_of_position, positions, UNPIVOTED);
        self.lower_columns.reset(rows);
        self.lower_columns.reserve_lines(slots);
        self.upper_rows.reset(positions);
        self.upper_rows.reserve_lines(slots);
    }

    /// Gives a position the next slot, with empty lines that have the stated room.
    #[inline(always)]
    pub(super) fn add_slot(
        &mut self,
        position: usize,
        pivot: &T,
        lower_room: usize,
        upper_room: usize,
    ) -> usize {
        let slot = self.position_of_slot.len();
        self.position_of_slot.push(position as u32);
        self.slot_of_position[position] = slot as u32;
        if self.inverse_diagonal.len() == slot {
            self.inverse_diagonal.push(pivot.clone());
        }
        self.inverse_diagonal[slot].set_f64(1.0);
        self.inverse_diagonal[slot].divide(pivot);
        self.lower_columns.add_line(lower_room + self.spare_room[0]);
        self.upper_rows.add_line(upper_room + self.spare_room[1]);
        slot
    }

    /// Records a pivot, as [`Pivots::add_slot`] does.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        row: usize,
        position: usize,
        pivot: &T,
        lower_room: usize,
        upper_room: usize,
    ) -> usize {
        self.slot_of_row[row] = self.row_of_slot.len() as u32;
        self.row_of_slot.push(row as u32);
        self.add_slot(position, pivot, lower_room, upper_room)
    }

    /// Records a pivot that no elimination has changed. [`Pivots::finish_singletons`] must follow the last.
    #[inline(always)]
    pub(super) fn add_singleton(
        &mut self,
        row: usize,
        position: usize,
        pivot: &T,
        lower_room: usize,
        upper_room: usize,
    ) -> usize {
        if !T::INVERTS_IN_BATCHES {
            return self.add(row, position, pivot, lower_room, upper_room);
        }
        let mut one = pivot.clone();
        one.set_f64(1.0);
        self.singletons.push(pivot.clone());
        self.add(row, position, &one, lower_room, upper_room)
    }

    /// Divides by the pivots that were put off, with one division and three products for each (Montgomery 1987).
    pub(super) fn finish_singletons(&mut self) {
        let Some(mut product) = self.inverse_diagonal[..self.singletons.len()].first().cloned() else {
            return;
        };
        let mut inverse = product.clone();
        for (earlier, pivot) in self.inverse_diagonal.iter_mut().zip(&self.singletons) {
            earlier.set(&product);
            product.multiply(pivot);
        }
        inverse.divide(&product);
        for (slot, pivot) in self.singletons.drain(..).enumerate().rev() {
            self.inverse_diagonal[slot].multiply(&inverse);
            self.lower_columns
                .line_mut(slot)
                .1
                .iter_mut()
                .for_each(|value| value.multiply(&self.inverse_diagonal[slot]));
            inverse.multiply(&pivot);
        }
    }

    /// Renumbers the rows and positions that are kept. The slots of the others stay, with no input or output.
    pub(super) fn hide(&mut self, kept_rows: &[bool], kept_positions: &[bool]) {
        for (slots, indices, kept) in [
            (&mut self.slot_of_row, &mut self.row_of_slot, kept_rows),
            (&mut self.slot_of_position, &mut self.position_of_slot, kept_positions),
        ] {
            let mut kept = kept.iter();
            slots.retain(|_| kept.next() == Some(&true));
            indices.fill(UNPIVOTED);
            slots.iter().zip(0..).for_each(|(&slot, index)| indices[slot as usize] = index);
        }
    }

    /// Appends the multiplier that eliminates `value` from a row.
    #[inline(always)]
    pub(super) fn add_multiplier(&mut self, slot: usize, row: usize, value: &T) {
        self.lower_columns.append(slot, row).set_product(value, &self.inverse_diagonal[slot]);
    }

    #[inline(always)]
    pub(super) fn is_row_active(&self, row: usize) -> bool {
        self.slot_of_row[row] == UNPIVOTED
    }

    #[inline(always)]
    pub(super) fn is_position_active(&self, position: usize) -> bool {
        self.slot_of_position[position] == UNPIVOTED
    }
}

/// Empties a vector, and makes room in it.
pub(super) fn clear_and_reserve<T>(vector: &mut Vec<T>, room: usize) {
    vector.clear();
    vector.reserve(room);
}

pub(super) fn refill<T: Clone>(vector: &mut Vec<T>, length: usize, value: T) {
    vector.clear();
    vector.resize(length, value);
}
