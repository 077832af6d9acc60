//! Sparse LU factors with the update of Forrest and Tomlin (1972).
//!
//! An update retires the slot of the leaving column and appends a new one, so that both factors stay triangular by
//! slot and nothing is ever searched for or deleted. Let `z` be the leaving position's row of the inverse of U,
//! and `s` the entering column after L: the halfway results of the two solves that an iteration makes anyway.
//! Combining the rows of U by `z` cancels every column but the leaving one. So the new slot's row of L is `-z`,
//! its column of U is `s`, and its diagonal is `z . s`, the pivot of the exchange. A retired slot keeps its
//! entries, which an inverse diagonal of zero disarms.

use super::elimination::{Elimination, Pivots};
use super::sweep::{Densities, Effort, Route, Workspace};
use super::{Factorization, Failure, Pivoting};
use crate::monitor::Interrupt;
use crate::number::Field;
use crate::sparse::{Lists, Matrix, Packed, Vector};

/// The cost, in multiply-adds, that a factorization has for each row, for each entry of the factors, and for
/// each entry that the elimination of the nucleus passes over.
const COST_PER_ROW: usize = 30;
const COST_PER_ENTRY: usize = 15;
const COST_PER_ELIMINATION: usize = 3;
/// What a nonzero slot costs a sweep besides its entries: mostly a mispredicted branch.
const COST_PER_SLOT: usize = 8;

/// The kinds of right-hand side, whose densities differ.
#[derive(Clone, Copy)]
enum Purpose {
    /// Half of an exchange, whose halfway result the update needs.
    Exchange,
    Other,
}

/// What belongs to one direction of solving.
#[derive(Debug)]
struct Direction<T> {
    /// The factor of the descending sweep: the columns of U, or the rows of L.
    lines: Matrix<T>,
    first_filled: usize,
    densities: [Densities; 2],
    /// The halfway result of the last solve for each purpose.
    halfway: [Packed<T>; 2],
}

impl<T: Field> Direction<T> {
    fn new() -> Self {
        let halfway = [Packed::new(), Packed::new()];
        Self { lines: Matrix::new(0), first_filled: 0, densities: Default::default(), halfway }
    }

    fn restart(&mut self, transpose: &Lists<T>, zero: &T) {
        self.lines.set_transpose(transpose, zero);
        self.first_filled = self.lines.lines().take_while(|line| line.len() == 0).count();
    }
}

/// The LU factors of a basis.
#[derive(Debug)]
pub(crate) struct Lu<T: Field> {
    pivots: Pivots<T>,
    forward: Direction<T>,
    backward: Direction<T>,
    elimination: Elimination<T>,
    workspace: Workspace<T>,
    drop: T,
    scratch: T,
    interrupt: Interrupt,
    /// The entries of both factors as they were made.
    fresh_entries: usize,
    cost: usize,
    wear: usize,
}

impl<T: Field> Lu<T> {
    pub(crate) fn new(context: T::Context) -> Self {
        Self {
            pivots: Pivots::new(context),
            forward: Direction::new(),
            backward: Direction::new(),
            elimination: Elimination::new(context),
            workspace: Workspace::new(context),
            drop: T::zero(context),
            scratch: T::zero(context),
            interrupt: Interrupt::default(),
            fresh_entries: 0,
            cost: 0,
            wear: 0,
        }
    }

    /// The pivots, the rows of L and the columns of U.
    pub(super) fn factors(&self) -> (&Pivots<T>, &Matrix<T>, &Matrix<T>) {
        (&self.pivots, &self.backward.lines, &self.forward.lines)
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.forward.lines.entry_count() + self.backward.lines.entry_count()
    }

    fn run<const TRANSPOSED: bool>(
        &mut self,
        purpose: Purpose,
        vector: &mut Vector<T>,
        companion: Option<&mut Vector<T>>,
    ) {
        let pivots = &self.pivots;
        let (direction, slot_of_input, ascending, output_of_slot) = if TRANSPOSED {
            (&mut self.backward, &pivots.slot_of_position, &pivots.upper_rows, &pivots.row_of_slot)
        } else {
            (&mut self.forward, &pivots.slot_of_row, &pivots.lower_columns, &pivots.position_of_slot)
        };
        let route = Route {
            slot_of_input,
            ascending,
            descending: &direction.lines,
            first_filled: direction.first_filled,
            inverse_diagonal: &pivots.inverse_diagonal,
            output_of_slot,
            drop: &self.drop,
            interrupt: &self.interrupt,
        };
        let (densities, halfway) =
            (&mut direction.densities[purpose as usize], &mut direction.halfway[purpose as usize]);
        let efforts = match companion {
            Some(companion) => {
                self.workspace.solve::<2, TRANSPOSED>(&route, [vector, companion], densities, halfway)
            }
            None => self.workspace.solve::<1, TRANSPOSED>(&route, [vector], densities, halfway),
        };
        self.charge(efforts);
    }

    /// Charges the updates with their share of a solve's work.
    fn charge(&mut self, efforts: [Effort; 2]) {
        let work: usize = efforts.iter().map(|effort| effort.entries + COST_PER_SLOT * effort.slots).sum();
        let entries = self.entry_count();
        self.wear += work * (entries - self.fresh_entries) / entries.max(1);
    }
}

impl<T: Field> Factorization<T> for Lu<T> {
    fn factorize(
        &mut self,
        matrix: &Matrix<T>,
        basic: &[u32],
        pivoting: &Pivoting<T>,
    ) -> Result<(), Failure> {
        let work = self.elimination.run(matrix, basic, pivoting, &self.interrupt, &mut self.pivots)?;
        self.drop.set(&pivoting.drop);
        self.forward.restart(&self.pivots.upper_rows, &self.scratch);
        self.backward.restart(&self.pivots.lower_columns, &self.scratch);
        self.fresh_entries = self.entry_count();
        self.cost =
            COST_PER_ROW * basic.len() + COST_PER_ENTRY * self.fresh_entries + COST_PER_ELIMINATION * work;
        self.wear = 0;
        Ok(())
    }

    fn watch(&mut self, interrupt: &Interrupt) {
        self.interrupt.clone_from(interrupt);
    }

    fn solve(&mut self, vector: &mut Vector<T>) {
        self.run::<false>(Purpose::Other, vector, None);
    }

    fn solve_transposed(&mut self, vector: &mut Vector<T>) {
        self.run::<true>(Purpose::Other, vector, None);
    }

    fn solve_entering(&mut self, column: &mut Vector<T>, companion: Option<&mut Vector<T>>) {
        self.run::<false>(Purpose::Exchange, column, companion);
    }

    fn solve_leaving(&mut self, unit: &mut Vector<T>, companion: Option<&mut Vector<T>>) {
        self.run::<true>(Purpose::Exchange, unit, companion);
    }

    fn update(&mut self, position: usize, column: &Vector<T>) {
        let pivots = &mut self.pivots;
        pivots.inverse_diagonal[pivots.slot_of_position[position] as usize].set_zero();
        let slot = pivots.add_slot(position, &column.values()[position], 0, 0);
        // The new slot has no row. This keeps the table as long as the others.
        pivots.row_of_slot.push(0);
        pivots.lower_columns.widen(slot + 1);
        pivots.upper_rows.widen(slot + 1);

        let Direction { lines, halfway, .. } = &mut self.forward;
        lines.widen(slot + 1);
        for (other, value) in halfway[Purpose::Exchange as usize].iter() {
            if !pivots.inverse_diagonal[other].is_zero() {
                lines.push(other, value);
                pivots.upper_rows.push(other, slot, value);
            }
        }
        lines.close_line();

        let Direction { lines, halfway, .. } = &mut self.backward;
        lines.widen(slot + 1);
        for (other, value) in halfway[Purpose::Exchange as usize].iter() {
            self.scratch.set(value);
            self.scratch.negate();
            lines.push(other, &self.scratch);
            pivots.lower_columns.push(other, slot, &self.scratch);
        }
        lines.close_line();
    }

    fn wear(&self) -> usize {
        self.wear
    }

    fn cost(&self) -> usize {
        self.cost
    }
}
