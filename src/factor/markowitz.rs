//! Elimination of the nucleus, with pivots that make little fill-in, and threshold pivoting (Markowitz 1957; Suhl
//! and Suhl 1990).

use super::Pivoting;
use super::buckets::Buckets;
use super::dense::DenseBlock;
use super::pivots::{Pivots, UNPIVOTED, clear_and_reserve, refill};
use crate::monitor::{Halt, Interrupt};
use crate::number::{Field, kernel};
use crate::sparse::{Line, Lists};

/// The rows and columns looked at once a pivot is known. More gives sparser factors, more slowly.
const SEARCH_LIMIT: usize = 4;
/// The share of nonzeros from which dense elimination is faster, and would hardly fill in more.
const DENSE_SHARE: f64 = 0.45;
/// Below this order a dense block saves nothing.
const DENSE_ORDER: usize = 12;
/// The room for fill-in that a line starts with.
const SPARE_ROOM: usize = 4;

/// Stands for a largest magnitude that has not been looked for since its column changed.
const UNKNOWN: f64 = -1.0;

/// The active submatrix, under local numbers: values by column, and the pattern by row.
#[derive(Debug)]
pub(super) struct Nucleus<T: Field> {
    row_names: Vec<u32>,
    position_names: Vec<u32>,
    local_rows: Vec<u32>,
    columns: Lists<T>,
    rows: Lists<()>,
    column_buckets: Buckets,
    row_buckets: Buckets,
    /// The largest magnitude in each column, found when it is first needed.
    largest: Vec<f64>,
    entries: usize,
    /// The other rows of the pivot column, and the other columns of the pivot row.
    pivot_rows: Vec<u32>,
    pivot_columns: Vec<u32>,
    /// The multiplier of each row, which is zero outside the pivot column.
    multipliers: Vec<T>,
    /// The last column update that met each row. A row of the pivot column that is not met fills in.
    met: Vec<u32>,
    updates: u32,
    factor: T,
    pub(super) dense: DenseBlock<T>,
    context: T::Context,
}

#[derive(Clone, Copy)]
struct Candidate {
    row: usize,
    column: usize,
    /// The bound on its fill-in.
    merit: usize,
    /// Its share of the largest entry in its column, which breaks ties.
    share: f64,
}

impl<T: Field> Nucleus<T> {
    pub(super) fn new(context: T::Context) -> Self {
        Self {
            row_names: Vec::new(),
            position_names: Vec::new(),
            local_rows: Vec::new(),
            columns: Lists::new(T::zero(context)),
            rows: Lists::new(()),
            column_buckets: Buckets::default(),
            row_buckets: Buckets::default(),
            largest: Vec::new(),
            entries: 0,
            pivot_rows: Vec::new(),
            pivot_columns: Vec::new(),
            multipliers: Vec::new(),
            met: Vec::new(),
            updates: 0,
            factor: T::zero(context),
            dense: DenseBlock::new(context),
            context,
        }
    }

    /// Takes the entries of `columns`, each with its position, in the rows that have no pivot yet.
    pub(super) fn load<'a>(
        &mut self,
        columns: impl ExactSizeIterator<Item = (u32, Line<'a, T>)>,
        row_counts: &[u32],
        pivots: &Pivots<T>,
    ) {
        let column_count = columns.len();
        for list in [&mut self.row_names, &mut self.position_names, &mut self.pivot_rows] {
            clear_and_reserve(list, column_count);
        }
        clear_and_reserve(&mut self.local_rows, row_counts.len());
        self.rows.reset(column_count);
        self.rows.reserve_lines(column_count);
        for (row, &count) in row_counts.iter().enumerate() {
            let active = pivots.is_row_active(row);
            self.local_rows.push(if active { self.row_names.len() as u32 } else { UNPIVOTED });
            if active {
                self.row_names.push(row as u32);
                self.rows.add_line(count as usize + SPARE_ROOM);
            }
        }
        let row_count = self.row_names.len();
        self.columns.reset(row_count);
        self.columns.reserve_lines(column_count);
        self.column_buckets.reset(column_count, row_count);
        self.row_buckets.reset(row_count, column_count);
        self.entries = 0;
        for (column, (position, line)) in columns.enumerate() {
            self.position_names.push(position);
            self.columns.add_line(line.len() + SPARE_ROOM);
            for (row, value) in line.iter() {
                if self.local_rows[row] != UNPIVOTED {
                    self.columns.push(column, self.local_rows[row] as usize, value);
                    self.rows.append(self.local_rows[row] as usize, column);
                }
            }
            self.entries += self.columns.line(column).len();
            self.column_buckets.insert(column, self.columns.line(column).len());
        }
        (0..row_count).for_each(|row| self.row_buckets.insert(row, self.rows.line(row).len()));
        refill(&mut self.largest, column_count, UNKNOWN);
        refill(&mut self.met, row_count, 0);
        self.updates = 0;
        if self.multipliers.len() < row_count {
            self.multipliers.resize(row_count, T::zero(self.context));
        }
    }

    /// Pivots for as long as there is an acceptable pivot, and returns the work done.
    pub(super) fn eliminate(
        &mut self,
        pivoting: &Pivoting<T>,
        interrupt: &Interrupt,
        pivots: &mut Pivots<T>,
    ) -> Result<usize, Halt> {
        /// The work between two looks at the clock.
        const CHECK_INTERVAL: usize = 1 << 18;
        let (mut rows, mut columns) = (self.row_names.len(), self.position_names.len());
        let (mut work, mut checked) = (self.entries, 0);
        while rows.min(columns) > 0 {
            if T::COSTLY || work - checked > CHECK_INTERVAL {
                interrupt.check()?;
                checked = work;
            }
            let dense = rows.min(columns) >= DENSE_ORDER
                && self.entries as f64 >= DENSE_SHARE * (rows * columns) as f64;
            let work_ahead = if dense { self.entries * rows.min(columns) } else { 0 };
            if work + work_ahead > pivoting.work_limit {
                return Err(Halt::Numerical("the factorization is too costly"));
            }
            if dense {
                // The block, and both factors with their copies by rows.
                const COPIES: usize = 4;
                if rows * columns > self.dense.capacity().max(CHECK_INTERVAL) {
                    interrupt.demand_room((COPIES * rows * columns * size_of::<T>()) as u64)?;
                }
                self.dense.load(&self.columns, &self.row_names, &self.position_names, pivots);
                return Ok(work + self.dense.eliminate(pivoting, interrupt, pivots)?);
            }
            let Some(pivot) = self.find_pivot(pivoting, rows.max(columns)) else { break };
            work += pivot_on(self, pivot.row, pivot.column, &pivoting.drop, pivots);
            (rows, columns) = (rows - 1, columns - 1);
        }
        Ok(work)
    }

    fn find_pivot(&mut self, pivoting: &Pivoting<T>, longest: usize) -> Option<Candidate> {
        let Self { columns, rows, largest, .. } = self;
        let mut best: Option<Candidate> = None;
        let mut consider = |best: &mut Option<Candidate>, row, column: usize, merit, value: &T| {
            if largest[column] == UNKNOWN {
                let magnitudes = columns.line(column).values().iter().map(T::magnitude);
                largest[column] = magnitudes.fold(0.0, |most, next| if next > most { next } else { most });
            }
            let share = value.magnitude() / largest[column];
            let better = best.is_none_or(|best| merit < best.merit || share > best.share);
            // A pivot without fill-in changes no entry, so it cannot make any grow.
            if better && (share >= pivoting.threshold || merit == 0) && value.exceeds(&pivoting.singular) {
                *best = Some(Candidate { row, column, merit, share });
            }
        };
        let mut searched = 0;
        for count in 1..=longest {
            for column in self.column_buckets.with_count(count) {
                for (row, value) in columns.line(column).iter() {
                    let merit = (count - 1) * (rows.line(row).len() - 1);
                    if best.is_none_or(|best| merit <= best.merit) {
                        consider(&mut best, row, column, merit, value);
                    }
                }
                searched += 1;
                if best
                    .is_some_and(|best| searched >= SEARCH_LIMIT || best.merit <= (count - 1) * (count - 1))
                {
                    return best;
                }
            }
            for row in self.row_buckets.with_count(count) {
                for &column in rows.line(row).indices() {
                    let line = columns.line(column as usize);
                    let merit = (count - 1) * (line.len() - 1);
                    if best.is_none_or(|best| merit < best.merit) {
                        let place = line.position(row).expect("the pattern matches the values");
                        consider(&mut best, row, column as usize, merit, &line.values()[place]);
                    }
                }
                searched += 1;
                if best.is_some_and(|best| searched >= SEARCH_LIMIT || best.merit <= count * (count - 1)) {
                    return best;
                }
            }
        }
        best
    }

    /// Moves the pivot column to L, and spreads its multipliers out by row. Returns the pivot's slot.
    #[inline(always)]
    fn take_pivot_column(&mut self, row: usize, column: usize, pivots: &mut Pivots<T>) -> usize {
        let line = self.columns.line(column);
        let pivot = &line.values()[line.position(row).expect("the pivot is in its column")];
        let (row_name, position) = (self.row_names[row] as usize, self.position_names[column] as usize);
        let slot = pivots.add(row_name, position, pivot, line.len() - 1, self.rows.line(row).len() - 1);
        self.pivot_rows.clear();
        for (other, value) in line.iter() {
            self.rows.remove(other, column);
            if other != row {
                self.pivot_rows.push(other as u32);
                self.multipliers[other].set_product(value, &pivots.inverse_diagonal[slot]);
                pivots.lower_columns.push(slot, self.row_names[other] as usize, &self.multipliers[other]);
            }
        }
        self.entries -= line.len();
        self.columns.clear_line(column);
        self.column_buckets.remove(column);
        self.row_buckets.remove(row);
        slot
    }

    /// Subtracts `factor` times the multipliers from a column.
    #[inline(always)]
    fn update_column(&mut self, column: usize, drop: &T) {
        self.updates += 1;
        let (indices, values) = self.columns.line_mut(column);
        let (multipliers, met, factor) = (&self.multipliers[..], &mut self.met[..], &self.factor);
        let mut cancelled = false;
        for (&row, value) in indices.iter().zip(values) {
            // In a cheap type, multiplying by zero costs less than a branch.
            if !(T::COSTLY && multipliers[row as usize].is_zero()) {
                value.sub_mul(factor, &multipliers[row as usize]);
            }
            cancelled |= !value.exceeds(drop);
            met[row as usize] = self.updates;
        }
        if cancelled {
            self.remove_cancelled(column, drop);
        }
        for &row in &self.pivot_rows {
            let row = row as usize;
            if self.met[row] != self.updates {
                let fill = self.columns.append(column, row);
                fill.set_product(&self.factor, &self.multipliers[row]);
                fill.negate();
                self.rows.append(row, column);
                self.entries += 1;
            }
        }
    }

    fn remove_cancelled(&mut self, column: usize, drop: &T) {
        for place in (0..self.columns.line(column).len()).rev() {
            let line = self.columns.line(column);
            if !line.values()[place].exceeds(drop) {
                let row = line.indices()[place] as usize;
                self.columns.remove_at(column, place);
                self.rows.remove(row, column);
                self.row_buckets.relink(row, self.rows.line(row).len());
                self.entries -= 1;
            }
        }
    }
}

kernel! {
    /// One step of the elimination. Returns its work.
    fn pivot_on<T: Field>(
        nucleus: &mut Nucleus<T>,
        row: usize,
        column: usize,
        drop: &T,
        pivots: &mut Pivots<T>,
    ) -> usize {
        let slot = nucleus.take_pivot_column(row, column, pivots);
        nucleus.pivot_columns.clear();
        nucleus.pivot_columns.extend_from_slice(nucleus.rows.line(row).indices());
        let mut work = 0;
        for next in 0..nucleus.pivot_columns.len() {
            let other = nucleus.pivot_columns[next] as usize;
            let line = nucleus.columns.line(other);
            work += line.len() + nucleus.pivot_rows.len();
            let place = line.position(row).expect("the pattern matches the values");
            nucleus.factor.set(&line.values()[place]);
            nucleus.columns.remove_at(other, place);
            pivots.upper_rows.push(slot, nucleus.position_names[other] as usize, &nucleus.factor);
            if !nucleus.pivot_rows.is_empty() {
                nucleus.update_column(other, drop);
            }
            nucleus.largest[other] = UNKNOWN;
            nucleus.column_buckets.relink(other, nucleus.columns.line(other).len());
        }
        nucleus.entries -= nucleus.pivot_columns.len();
        for &other in &nucleus.pivot_rows {
            nucleus.multipliers[other as usize].set_zero();
            nucleus.row_buckets.relink(other as usize, nucleus.rows.line(other as usize).len());
        }
        work
    }
}
