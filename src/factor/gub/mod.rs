//! A basis with generalized upper bounds (Dantzig and Van Slyke 1967).
//!
//! Each set has a basic member, its *key*, which the set's row eliminates. What is left of every other basic column
//! is its part in the coupling rows, less a multiple of its key's. Those make the *working basis*, which has only the
//! coupling rows and is all that gets factorized. A *slot* is a column of it.

mod sets;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use sets::Role;
pub(crate) use sets::Sets;

use super::{Companions, Effort, Factorization, Failure, Lu, Pivoting};
use crate::monitor::Interrupt;
use crate::number::Field;
use crate::sparse::{Accumulator, Lists, Matrix, Vector};

/// The cost of taking in a basic column, in the unit of [`Effort`].
const COST_PER_POSITION: usize = 40;

const NO_KEY: u32 = u32::MAX;

/// The basic columns by position, and after them the column that may enter.
struct Columns<T> {
    /// The entries in coupling rows, by their numbers among those.
    coupling: Lists<T>,
    /// The set, and the coefficient in its row.
    sets: Vec<Option<u32>>,
    coefficients: Vec<T>,
    /// The position of each set's key.
    keys: Vec<u32>,
}

impl<T: Field> Columns<T> {
    fn store<'a>(&mut self, position: usize, entries: impl Iterator<Item = (usize, &'a T)>, sets: &Sets) {
        self.coupling.clear_line(position);
        self.sets[position] = None;
        for (row, value) in entries {
            match sets.roles[row] {
                Role::Coupling(index) => self.coupling.push(position, index as usize, value),
                Role::Set(set) => {
                    self.sets[position] = Some(set);
                    self.coefficients[position].set(value);
                }
            }
        }
    }

    fn copy(&mut self, from: usize, to: usize, scratch: &mut T) {
        self.coupling.clear_line(to);
        for place in 0..self.coupling.line(from).len() {
            let index = self.coupling.line(from).indices()[place] as usize;
            scratch.set(&self.coupling.line(from).values()[place]);
            self.coupling.push(to, index, scratch);
        }
        self.sets[to] = self.sets[from];
        self.coefficients.swap(from, to);
    }

    /// The key of a position's set, with `ratio` set to the multiple of it that cancels the position's set entry.
    #[inline]
    fn key_of(&self, position: usize, ratio: &mut T) -> Option<usize> {
        let key = self.keys[self.sets[position]? as usize] as usize;
        ratio.set_quotient(&self.coefficients[position], &self.coefficients[key]);
        Some(key)
    }
}

pub(crate) struct Gub<T: Field> {
    sets: Arc<Sets>,
    columns: Columns<T>,
    position_of_slot: Vec<u32>,
    /// The factors of the working basis; and room for the next ones, so that a failure loses nothing.
    factors: Lu<T>,
    spare: Lu<T>,
    working_basis: Matrix<T>,
    /// The numbers of the slots, in order.
    slots: Vec<u32>,
    pivoting: Pivoting<T>,
    /// Whether an update has failed, so that only a new factorization helps.
    is_singular: bool,
    /// Of the working basis's size, and free between calls.
    small: Vector<T>,
    unit: Vector<T>,
    small_sum: Accumulator<T>,
    sum: Accumulator<T>,
    scratch: T,
}

impl<T: Field> Gub<T> {
    pub(crate) fn new(context: T::Context, sets: Arc<Sets>) -> Self {
        let (size, zero) = (sets.coupling_rows().len(), T::zero(context));
        Self {
            columns: Columns {
                coupling: Lists::new(zero.clone()),
                sets: Vec::new(),
                coefficients: Vec::new(),
                keys: Vec::new(),
            },
            position_of_slot: Vec::new(),
            factors: Lu::new(context),
            spare: Lu::new(context),
            working_basis: Matrix::new(size),
            slots: Vec::new(),
            pivoting: Pivoting::new(context),
            is_singular: false,
            small: Vector::new(context, size),
            unit: Vector::new(context, size),
            small_sum: Accumulator::new(context, size),
            sum: Accumulator::new(context, sets.roles.len()),
            scratch: zero,
            sets,
        }
    }

    fn entering(&self) -> usize {
        self.columns.sets.len() - 1
    }

    /// Makes each set's member with the largest coefficient its key, and gives the others slots. Returns the rows of
    /// the sets that have no member fit for that.
    fn choose_keys(&mut self) -> Vec<usize> {
        let (count, Columns { sets, coefficients, keys, .. }) = (self.entering(), &mut self.columns);
        keys.clear();
        keys.resize(self.sets.set_rows().len(), NO_KEY);
        for (position, set) in sets.iter_mut().enumerate() {
            set.take_if(|_| !coefficients[position].exceeds(&self.pivoting.singular));
            if let Some(key) = set.map(|set| &mut keys[set as usize])
                && coefficients
                    .get(*key as usize)
                    .is_none_or(|held| held.magnitude() < coefficients[position].magnitude())
            {
                *key = position as u32;
            }
        }
        self.position_of_slot.clear();
        self.position_of_slot
            .extend((0..count as u32).filter(|&position| {
                sets[position as usize].is_none_or(|set| keys[set as usize] != position)
            }));
        keys.iter()
            .zip(self.sets.set_rows())
            .filter(|(key, _)| **key == NO_KEY)
            .map(|(_, &row)| row as usize)
            .collect()
    }

    /// Leaves a slot's column of the working basis in `small`.
    fn reduce(&mut self, slot: usize) {
        let position = self.position_of_slot[slot] as usize;
        self.columns
            .coupling
            .line(position)
            .iter()
            .for_each(|(index, value)| self.small_sum.entry(index).set(value));
        if let Some(key) = self.columns.key_of(position, &mut self.scratch) {
            self.small_sum.subtract(&self.scratch, self.columns.coupling.line(key));
        }
        self.small_sum.drain_into(&self.pivoting.drop, &mut self.small);
    }

    fn factorize_working_basis(&mut self) -> Result<(), Failure> {
        self.working_basis.reset(self.sets.coupling_rows().len());
        self.slots.clear();
        for slot in 0..self.position_of_slot.len() {
            self.reduce(slot);
            self.small.iter().for_each(|(index, value)| self.working_basis.push(index, value));
            self.working_basis.close_line();
            self.slots.push(slot as u32);
        }
        let result = self.spare.factorize(&self.working_basis, &self.slots, &self.pivoting);
        self.is_singular = result.is_err();
        result.map(|()| std::mem::swap(&mut self.factors, &mut self.spare))
    }

    /// Brings the factors up to date with a slot whose column or key has changed.
    fn follow_slot(&mut self, slot: usize) {
        self.reduce(slot);
        self.factors.solve_entering(&mut self.small, Companions { beside: None, whole: None });
        self.is_singular |= self.small.values()[slot].is_zero();
        if !self.is_singular {
            self.unit.set_unit(slot);
            self.factors.solve_leaving(&mut self.unit, None);
            self.factors.update(slot, &self.small);
        }
    }

    /// If `position` holds a key, hands that role to another basic member of its set, whose slot it takes. Returns
    /// the position's slot, unless it is the only basic member. That slot's column is not brought up to date.
    fn release_key(&mut self, position: usize) -> Option<usize> {
        let (columns, slots) = (&self.columns, 0..self.position_of_slot.len());
        let Some(set) = columns.sets[position].filter(|&set| columns.keys[set as usize] as usize == position)
        else {
            return self.position_of_slot.iter().position(|&held| held as usize == position);
        };
        let is_member =
            |gub: &Self, slot: usize| gub.columns.sets[gub.position_of_slot[slot] as usize] == Some(set);
        let size = |slot: usize| columns.coefficients[self.position_of_slot[slot] as usize].magnitude();
        let heir = slots
            .clone()
            .filter(|&slot| is_member(self, slot))
            .max_by(|&left, &right| size(left).total_cmp(&size(right)))?;
        self.columns.keys[set as usize] =
            std::mem::replace(&mut self.position_of_slot[heir], position as u32);
        for slot in slots {
            if slot != heir && is_member(self, slot) {
                self.follow_slot(slot);
            }
        }
        Some(heir)
    }

    /// BTRAN for the coupling rows and the listed sets.
    fn solve_transposed_for(&mut self, vector: &mut Vector<T>, wanted: std::ops::Range<usize>) {
        let Self { sets, columns, small, sum, scratch, .. } = self;
        let costs = vector.values();
        for (slot, position) in self.position_of_slot.iter().map(|&position| position as usize).enumerate() {
            let cost = self.small_sum.entry(slot);
            cost.set(&costs[position]);
            if let Some(key) = columns.key_of(position, scratch) {
                cost.sub_mul(scratch, &costs[key]);
            }
        }
        self.small_sum.drain_into(&self.pivoting.drop, small);
        self.factors.solve_transposed(small);
        small.iter().for_each(|(index, price)| sum.entry(sets.coupling_rows()[index] as usize).set(price));
        for set in wanted {
            let key = columns.keys[set] as usize;
            scratch.set(&costs[key]);
            columns.coupling.line(key).subtract_dot(small.values(), scratch);
            if !scratch.is_zero() {
                sum.entry(sets.set_rows()[set] as usize).set_quotient(scratch, &columns.coefficients[key]);
            }
        }
        sum.drain_into(&self.pivoting.drop, vector);
    }
}

impl<T: Field> Factorization<T> for Gub<T> {
    fn factorize(
        &mut self,
        matrix: &Matrix<T>,
        basic: &[u32],
        pivoting: &Pivoting<T>,
    ) -> Result<(), Failure> {
        self.pivoting.clone_from(pivoting);
        self.columns.coupling.reset(self.sets.coupling_rows().len());
        self.columns.sets.clear();
        self.columns.sets.resize(basic.len() + 1, None);
        self.columns.coefficients.resize(basic.len() + 1, self.scratch.clone());
        for (position, line) in basic.iter().map(|&variable| matrix.line(variable as usize)).enumerate() {
            self.columns.coupling.add_line(line.len());
            self.columns.store(position, line.iter(), &self.sets);
        }
        self.columns.coupling.add_line(0);
        let keyless = self.choose_keys();
        match self.factorize_working_basis() {
            Ok(()) if keyless.is_empty() => Ok(()),
            Ok(()) => Err(Failure::Deficient { positions: Vec::new(), rows: keyless }),
            Err(Failure::Deficient { positions, rows }) => Err(Failure::Deficient {
                positions: positions.iter().map(|&slot| self.position_of_slot[slot] as usize).collect(),
                rows: rows
                    .iter()
                    .map(|&index| self.sets.coupling_rows()[index] as usize)
                    .chain(keyless)
                    .collect(),
            }),
            halted => halted,
        }
    }

    fn watch(&mut self, interrupt: &Interrupt) {
        self.factors.watch(interrupt);
        self.spare.watch(interrupt);
    }

    fn solve(&mut self, vector: &mut Vector<T>) {
        let Self { sets, columns, small, small_sum, sum, scratch, .. } = self;
        for (row, value) in vector.iter() {
            match sets.roles[row] {
                Role::Coupling(index) => small_sum.entry(index as usize).increase(value),
                Role::Set(set) => {
                    let key = columns.keys[set as usize] as usize;
                    let share = sum.entry(key);
                    share.set_quotient(value, &columns.coefficients[key]);
                    small_sum.subtract(share, columns.coupling.line(key));
                }
            }
        }
        small_sum.drain_into(&self.pivoting.drop, small);
        self.factors.solve(small);
        for (slot, value) in small.iter() {
            let position = self.position_of_slot[slot] as usize;
            sum.entry(position).set(value);
            if let Some(key) = columns.key_of(position, scratch) {
                sum.entry(key).sub_mul(scratch, value);
            }
        }
        sum.drain_into(&self.pivoting.drop, vector);
    }

    fn solve_transposed(&mut self, vector: &mut Vector<T>) {
        self.solve_transposed_for(vector, 0..self.columns.keys.len());
    }

    fn solve_entering(&mut self, column: &mut Vector<T>, companions: Companions<'_, T>) {
        self.columns.store(self.entering(), column.iter(), &self.sets);
        companions.and(column).for_each(|vector| self.solve(vector));
    }

    fn solve_leaving(&mut self, unit: &mut Vector<T>, companion: Option<&mut Vector<T>>) {
        [Some(unit), companion].into_iter().flatten().for_each(|vector| self.solve_transposed(vector));
    }

    fn solve_abridged(&mut self, vector: &mut Vector<T>, _: bool) {
        let set = self.columns.sets[self.entering()].map(|set| set as usize);
        self.solve_transposed_for(vector, set.map_or(0..0, |set| set..set + 1));
    }

    /// The paper's three cases. The only basic member of a set gives way to another member, and the working basis
    /// stays as it is. Any other key first trades places with a fellow member. And a slot takes the new column.
    fn update(&mut self, position: usize, _: &Vector<T>) {
        let slot = self.release_key(position);
        self.columns.copy(self.entering(), position, &mut self.scratch);
        if let Some(slot) = slot {
            self.follow_slot(slot);
        }
        let Effort { factorization, update_work, .. } = self.factors.effort();
        if self.is_singular || update_work > factorization {
            // A failure shows in the effort, and the simplex then meets it again where it can repair the basis.
            self.is_singular = self.factorize_working_basis().is_err();
        }
    }

    fn effort(&self) -> Effort {
        let working = self.factors.effort();
        let factorization = working.factorization + COST_PER_POSITION * self.columns.sets.len();
        Effort { factorization, update_work: if self.is_singular { usize::MAX } else { 0 }, ..working }
    }
}
