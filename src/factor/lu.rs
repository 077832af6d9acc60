//! Sparse LU factors with the Forrest-Tomlin update (1972).
//!
//! An update retires the slot of the leaving column and appends a new one, so that both factors stay triangular by
//! slot and nothing is ever searched for or deleted. Let `z` be the leaving position's row of the inverse of U,
//! and `s` the *spike*, the entering column after L. The two solves that an iteration makes anyway pass through both.
//! Combining the rows of U by `z` cancels every column but the leaving one. So the new slot's row of L is `-z`,
//! its column of U is `s`, and its diagonal is `z . s`, the pivot of the exchange. A retired slot keeps its
//! entries, but an inverse diagonal of zero tells the solves to pass it by.
//!
//! A new row `r` with a basic logical takes a new slot too. Its row of L is `r` solved with U. A deleted row whose logical was
//! basic stays in the factors, where it constrains nothing, and is left out of all results.
//!
//! Each column of U is stored divided by its diagonal, so that one loop solves with both factors.

use std::any::Any;
use std::sync::Arc;

use super::elimination::Elimination;
use super::hypersparse::{Factors, SolveHistory, Workspace};
use super::pivots::{Pivots, UNPIVOTED};
use super::triangle::Triangle;
use super::{Companions, Effort, Factorization, Failure, Pivoting};
use crate::model::CarriedBasis;
use crate::monitor::{Interrupt, Pool};
use crate::number::Field;
use crate::sparse::{Line, Matrix, Packed, Vector};

/// The cost that a factorization has for each row, for each entry of the factors, and for each entry that the
/// elimination of the nucleus passes over. The unit is an entry of a dense solve.
const COST_PER_ROW: usize = 100;
const COST_PER_ENTRY: usize = 40;
const COST_PER_ELIMINATION: usize = 2;

/// The kinds of right-hand side, whose densities differ.
#[derive(Clone, Copy)]
enum Purpose {
    /// The entering column or the leaving row, whose spike the update needs.
    Exchange,
    /// The later of those two, where nothing else is wanted of it but the pivot, at this position.
    Pivot(usize),
    /// Either, where only its spike is wanted. The vector is left empty.
    Spike,
    Other,
}

#[derive(Debug)]
struct Histories<T> {
    exchange: SolveHistory<T>,
    other: SolveHistory<T>,
}

/// The LU factors of a basis.
#[derive(Debug)]
pub(crate) struct Lu<T: Field> {
    pivots: Pivots<T>,
    lower_rows: Triangle<T>,
    upper_columns: Triangle<T>,
    /// For FTRAN and for BTRAN.
    histories: [Histories<T>; 2],
    elimination: Elimination<T>,
    workspace: Workspace<T>,
    drop: T,
    scratch: T,
    interrupt: Interrupt,
    effort: Effort,
}

impl<T: Field> Lu<T> {
    pub(crate) fn new(context: T::Context) -> Self {
        Self {
            pivots: Pivots::new(context),
            lower_rows: Triangle::new(),
            upper_columns: Triangle::new(),
            histories: [(); 2]
                .map(|()| Histories { exchange: SolveHistory::new(true), other: SolveHistory::new(false) }),
            elimination: Elimination::new(context),
            workspace: Workspace::new(context),
            drop: T::zero(context),
            scratch: T::zero(context),
            interrupt: Interrupt::default(),
            effort: Effort::default(),
        }
    }

    /// Its dense blocks are eliminated on the pool's threads, with the same bits. It must not outlast the solve.
    pub(crate) fn sharing(mut self, pool: &Arc<Pool>) -> Self {
        self.elimination.nucleus.dense.pool = Some(pool.clone());
        self
    }

    /// The factors that a factorization consists of, if it is nothing else.
    pub(crate) fn within(factorization: &mut dyn Factorization<T>) -> Option<&mut Self> {
        factorization.as_lu()?.downcast_mut()
    }

    /// The pivots, the rows of L and the columns of U.
    pub(super) fn factors(&self) -> (&Pivots<T>, &Matrix<T>, &Matrix<T>) {
        (&self.pivots, self.lower_rows.lines(), self.upper_columns.lines())
    }

    /// Has the solves drop values up to this size, until the next factorization.
    pub(crate) fn set_drop(&mut self, drop: &T) {
        self.drop.set(drop);
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.lower_rows.lines().entry_count() + self.upper_columns.lines().entry_count()
    }

    /// Puts a column at a position, by two half solves, unless `is_usable` refuses the pivot. It spoils the vector.
    pub(crate) fn replace(
        &mut self,
        position: usize,
        column: Line<'_, T>,
        vector: &mut Vector<T>,
        is_usable: impl Fn(&T) -> bool,
    ) -> bool {
        vector.set_line(column);
        self.run(false, Purpose::Spike, &mut [vector], false);
        let work = self.effort.last_solve;
        vector.set_unit(position);
        self.run(true, Purpose::Pivot(position), &mut [vector], false);
        self.effort.last_solve += work;
        let is_usable = is_usable(&vector.values()[position]);
        if is_usable {
            self.update(position, vector);
        }
        is_usable
    }

    /// Follows the edits that a basis has outlasted, given the revised matrix and a vector of its width. Says whether `is_usable`
    /// has held for each pivot. If not, the factors are void.
    pub(crate) fn revise(
        &mut self,
        carried: &CarriedBasis,
        matrix: &Matrix<T>,
        vector: &mut Vector<T>,
        is_usable: impl Fn(&T) -> bool,
    ) -> bool {
        if carried.kept < carried.kept_rows.len() {
            self.pivots.hide(&carried.kept_rows, &carried.kept_positions);
        }
        for row in carried.new_rows(matrix) {
            vector.set_entries(row.iter().map(|(position, value)| (*position, value)));
            self.append_row(vector);
        }
        carried.changed_positions.iter().all(|&position| {
            self.replace(position, matrix.line(carried.basic[position] as usize), vector, &is_usable)
        })
    }

    /// Its entries are by position. Its logical takes a new last position.
    fn append_row(&mut self, entries: &mut Vector<T>) {
        self.run(true, Purpose::Spike, &mut [entries], false);
        let Self { pivots, scratch, histories: [_, rows], .. } = self;
        let (index, slot) = (pivots.slot_of_row.len(), pivots.position_of_slot.len());
        pivots.row_of_slot.resize(slot, UNPIVOTED);
        pivots.slot_of_row.push(UNPIVOTED);
        pivots.slot_of_position.push(UNPIVOTED);
        scratch.set_f64(-1.0);
        pivots.add(index, index, scratch, 0, 0);
        self.upper_columns.append(|_| {});
        let spike = rows.exchange.spike.as_ref().expect("an exchange keeps it");
        self.lower_rows.append(|lines| spike.iter().for_each(|(other, value)| lines.push(other, value)));
    }

    /// The same factors, without the room for an elimination.
    pub(crate) fn duplicate(&self, context: T::Context) -> Self {
        Self {
            pivots: self.pivots.clone(),
            lower_rows: self.lower_rows.clone(),
            upper_columns: self.upper_columns.clone(),
            drop: self.drop.clone(),
            effort: self.effort,
            ..Self::new(context)
        }
    }

    /// Takes on the factors of a [`Lu::duplicate`].
    pub(crate) fn copy_factors(&mut self, other: &Self) {
        self.pivots.clone_from(&other.pivots);
        self.lower_rows.clone_from(&other.lower_rows);
        self.upper_columns.clone_from(&other.upper_columns);
        self.drop.set(&other.drop);
        self.effort = other.effort;
    }

    /// Solves for the vectors, as [`Workspace::solve`] does.
    fn run(&mut self, transposed: bool, purpose: Purpose, vectors: &mut [&mut Vector<T>], narrow: bool) {
        if T::COSTLY && vectors.len() > 1 {
            // Sharing a pass saves a big number nothing.
            vectors[1..].chunks_mut(1).for_each(|vector| self.run(transposed, Purpose::Other, vector, false));
            return self.run(transposed, purpose, &mut vectors[..1], false);
        }
        let Self { pivots, lower_rows, upper_columns, workspace, .. } = self;
        let (slot_of_input, first, first_transposed, second, output_of_slot) = if transposed {
            (&pivots.slot_of_position, upper_columns, &mut pivots.upper_rows, lower_rows, &pivots.row_of_slot)
        } else {
            (
                &pivots.slot_of_row,
                lower_rows,
                &mut pivots.lower_columns,
                upper_columns,
                &pivots.position_of_slot,
            )
        };
        let (inverse_diagonal, drop, interrupt) = (&pivots.inverse_diagonal[..], &self.drop, &self.interrupt);
        let factors = &mut Factors {
            transposed,
            slot_of_input,
            first,
            first_transposed,
            second,
            inverse_diagonal,
            output_of_slot,
            slot_of_output: if transposed { &pivots.slot_of_row } else { &pivots.slot_of_position },
            drop,
            interrupt,
        };
        let [columns, rows] = &mut self.histories;
        let (own, other) = if transposed { (rows, columns) } else { (columns, rows) };
        let nothing = Packed::new();
        let (history, pivot_row) = match purpose {
            Purpose::Spike => (&mut own.exchange, Some((0, &nothing))),
            Purpose::Exchange => (&mut own.exchange, None),
            Purpose::Pivot(position) => {
                (&mut own.exchange, other.exchange.spike.as_ref().map(|spike| (position, spike)))
            }
            Purpose::Other => (&mut own.other, None),
        };
        let work = if T::COSTLY {
            workspace.solve::<1>(factors, vectors, narrow, history, pivot_row)
        } else {
            match vectors.len() {
                1 => workspace.solve::<1>(factors, vectors, narrow, history, pivot_row),
                2 => workspace.solve::<2>(factors, vectors, narrow, history, pivot_row),
                _ => workspace.solve::<4>(factors, vectors, narrow, history, pivot_row),
            }
        } as usize;
        if matches!(purpose, Purpose::Spike) {
            vectors[0].clear();
        }
        // The updates are charged with their share of the entries.
        self.effort.last_solve = work;
        self.effort.update_work += work
            * (self.lower_rows.added_entries() + self.upper_columns.added_entries())
            / self.entry_count().max(1);
    }
}

impl<T: Field> Factorization<T> for Lu<T> {
    fn factorize(
        &mut self,
        matrix: &Matrix<T>,
        basic: &[u32],
        pivoting: &Pivoting<T>,
    ) -> Result<(), Failure> {
        // Each line gets room for its share of what updates added last time.
        self.pivots.spare_room = [&self.lower_rows, &self.upper_columns]
            .map(|triangle| triangle.added_entries() / basic.len().max(1));
        let work = self.elimination.run(matrix, basic, pivoting, &self.interrupt, &mut self.pivots)?;
        self.drop.set(&pivoting.drop);
        self.upper_columns.set_transpose(&self.pivots.upper_rows, &self.scratch);
        self.lower_rows.set_transpose(&self.pivots.lower_columns, &self.scratch);
        let factorization =
            COST_PER_ROW * basic.len() + COST_PER_ENTRY * self.entry_count() + COST_PER_ELIMINATION * work;
        self.effort = Effort { factorization, ..Effort::default() };
        Ok(())
    }

    fn watch(&mut self, interrupt: &Interrupt) {
        self.interrupt.clone_from(interrupt);
    }

    fn solve(&mut self, vector: &mut Vector<T>) {
        self.run(false, Purpose::Other, &mut [vector], false);
    }

    fn solve_transposed(&mut self, vector: &mut Vector<T>) {
        self.run(true, Purpose::Other, &mut [vector], false);
    }

    fn solve_entering(&mut self, column: &mut Vector<T>, companions: Companions<'_, T>) {
        match (companions.beside, companions.whole) {
            (None, None) => self.run(false, Purpose::Exchange, &mut [column], false),
            (None, Some(whole)) => self.run(false, Purpose::Exchange, &mut [column, whole], false),
            (Some(beside), None) => self.run(false, Purpose::Exchange, &mut [column, beside], true),
            (Some(beside), Some(whole)) => {
                self.run(false, Purpose::Exchange, &mut [column, beside, whole], true)
            }
        }
    }

    fn solve_for_pivot(&mut self, column: &mut Vector<T>, position: usize) {
        self.run(false, Purpose::Pivot(position), &mut [column], false);
    }

    fn solve_leaving(&mut self, unit: &mut Vector<T>, companion: Option<&mut Vector<T>>) {
        match companion {
            None => self.run(true, Purpose::Exchange, &mut [unit], false),
            Some(companion) => self.run(true, Purpose::Exchange, &mut [unit, companion], false),
        }
    }

    fn solve_for_update(&mut self, unit: &mut Vector<T>, position: usize) -> bool {
        self.run(true, Purpose::Pivot(position), &mut [unit], false);
        true
    }

    /// Retires the leaving slot, and appends the spike to U and the row eta to L.
    fn update(&mut self, position: usize, column: &Vector<T>) {
        let Self { pivots, scratch, histories, .. } = self;
        let retired = pivots.slot_of_position[position] as usize;
        pivots.inverse_diagonal[retired].set_zero();
        self.upper_columns.disarm(retired);
        let slot = pivots.add_slot(position, &column.values()[position], 0, 0);
        let [spike, row] = histories
            .each_ref()
            .map(|histories| histories.exchange.spike.as_ref().expect("an exchange keeps it").iter());
        self.upper_columns.append(|lines| {
            spike.filter(|&(other, _)| !pivots.inverse_diagonal[other].is_zero()).for_each(
                |(other, value)| {
                    scratch.set_product(value, &pivots.inverse_diagonal[slot]);
                    lines.push(other, scratch);
                },
            );
        });
        self.lower_rows.append(|lines| {
            row.for_each(|(other, value)| {
                scratch.set(value);
                scratch.negate();
                lines.push(other, scratch);
            });
        });
    }

    fn effort(&self) -> Effort {
        self.effort
    }

    fn as_lu(&mut self) -> Option<&mut dyn Any> {
        Some(self)
    }
}
