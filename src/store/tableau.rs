//! Each basic variable as a sparse sum of nonbasic ones, and a value for every variable that satisfies those rows.
//!
//! A row or a value is saved when it first changes after a checkpoint, so a rollback costs what changed, does no
//! arithmetic, and brings back the very basis that was left.

use std::mem;

use super::arithmetic::{Arithmetic, Coefficient, Perturbed, negated, product, quotient};
use super::linear::{Terms, coefficient, merge};
use crate::error::Result;

/// The most empty rows that are kept: more save calls to the allocator, and hold memory.
const MAX_SPARES: usize = 256;

/// Counts checkpoints. What bears the present epoch or a later one has been saved, or is new.
type Epoch = u64;

#[derive(Clone, Debug)]
struct Row<T> {
    basic: usize,
    /// In ascending order.
    terms: Terms<T>,
    epoch: Epoch,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Checkpoint {
    epoch: Epoch,
    rows: usize,
    saved_rows: usize,
    saved_values: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Tableau<T: Coefficient> {
    pub(super) arithmetic: Arithmetic<T>,
    rows: Vec<Row<T>>,
    /// For each variable, the rows that it is a term of.
    columns: Vec<Vec<u32>>,
    row_of: Vec<Option<usize>>,
    values: Vec<(Perturbed<T>, Epoch)>,
    /// Variables that were released, for reuse.
    vacant: Vec<usize>,
    epoch: Epoch,
    last_epoch: Epoch,
    saved_rows: Vec<(usize, Row<T>)>,
    saved_values: Vec<(usize, (Perturbed<T>, Epoch))>,
    /// Zero for each variable, except while a row is being summed.
    sums: Vec<T>,
    /// Empty vectors whose room new rows can use.
    spares: Vec<Terms<T>>,
}

impl<T: Coefficient> Tableau<T> {
    pub(super) fn new(arithmetic: Arithmetic<T>) -> Self {
        Self {
            arithmetic,
            rows: Vec::new(),
            columns: Vec::new(),
            row_of: Vec::new(),
            values: Vec::new(),
            vacant: Vec::new(),
            epoch: 0,
            last_epoch: 0,
            saved_rows: Vec::new(),
            saved_values: Vec::new(),
            sums: Vec::new(),
            spares: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn value(&self, variable: usize) -> &Perturbed<T> {
        &self.values[variable].0
    }

    /// The terms that a variable equals, if it is basic.
    #[inline]
    pub(super) fn row(&self, variable: usize) -> Option<&[(usize, T)]> {
        self.row_of[variable].map(|row| &self.rows[row].terms[..])
    }

    #[inline]
    pub(super) fn column_length(&self, variable: usize) -> usize {
        self.columns[variable].len()
    }

    /// The basic variables that depend on a nonbasic one, each with its terms.
    #[inline]
    pub(super) fn dependents(&self, variable: usize) -> impl Iterator<Item = (usize, &[(usize, T)])> {
        self.columns[variable]
            .iter()
            .map(|&row| &self.rows[row as usize])
            .map(|row| (row.basic, &row.terms[..]))
    }

    /// Makes a nonbasic variable, at zero and in no row. A rollback leaves it.
    pub(super) fn add_variable(&mut self) -> usize {
        let value = (self.arithmetic.origin(), 0);
        if let Some(variable) = self.vacant.pop() {
            self.values[variable] = value;
            return variable;
        }
        self.values.push(value);
        self.columns.push(Vec::new());
        self.row_of.push(None);
        self.sums.push(self.arithmetic.zero());
        self.values.len() - 1
    }

    /// Gives up a variable that is in no row.
    pub(super) fn release(&mut self, variable: usize) {
        debug_assert!(self.row_of[variable].is_none() && self.columns[variable].is_empty());
        self.vacant.push(variable);
    }

    /// Makes a new variable basic, and equal to a sum of any others.
    pub(super) fn define(&mut self, basic: usize, given: &[(usize, T)]) -> Result<()> {
        let (mut terms, mut value) = (self.spares.pop().unwrap_or_default(), self.arithmetic.origin());
        for (variable, factor) in given {
            self.arithmetic.add_multiple(&mut value, factor, &self.values[*variable].0);
            let itself = [(*variable, self.arithmetic.integer(1))];
            for (nonbasic, rate) in self.row_of[*variable].map_or(&itself[..], |row| &self.rows[row].terms) {
                if self.sums[*nonbasic].is_zero() {
                    terms.push((*nonbasic, self.arithmetic.zero()));
                }
                self.arithmetic.add_mul(&mut self.sums[*nonbasic], factor, rate);
            }
        }
        // A variable that cancelled and came back is listed twice, and is zero the second time.
        terms.sort_unstable_by_key(|term| term.0);
        terms.retain_mut(|(variable, rate)| {
            mem::swap(rate, &mut self.sums[*variable]);
            !rate.is_zero()
        });
        let row = self.rows.len();
        terms.iter().for_each(|term| self.columns[term.0].push(row as u32));
        self.rows.push(Row { basic, terms, epoch: self.epoch });
        self.row_of[basic] = Some(row);
        self.values[basic] = (value, self.epoch);
        self.check_row(row).and(self.check_value(basic))
    }

    /// Removes the newest row, which was defined since the last checkpoint.
    pub(super) fn undefine(&mut self) {
        let row = self.rows.pop().expect("a row was defined");
        row.terms.iter().for_each(|term| unlist(&mut self.columns[term.0], self.rows.len()));
        self.row_of[row.basic] = None;
        recycle(&mut self.spares, row.terms);
    }

    /// Changes a nonbasic variable by a step, and the basic ones with it.
    pub(super) fn shift(&mut self, variable: usize, step: &Perturbed<T>) -> Result<()> {
        self.save_value(variable);
        self.arithmetic.add_multiple(&mut self.values[variable].0, &self.arithmetic.integer(1), step);
        for place in 0..self.columns[variable].len() {
            let row = self.columns[variable][place] as usize;
            let basic = self.rows[row].basic;
            self.save_value(basic);
            let rate = coefficient(&self.rows[row].terms, variable).expect("columns list their rows");
            self.arithmetic.add_multiple(&mut self.values[basic].0, rate, step);
            self.check_value(basic)?;
        }
        self.check_value(variable)
    }

    /// Replaces a value with one that differs from it by rounding alone.
    pub(super) fn correct(&mut self, variable: usize, value: Perturbed<T>) {
        self.save_value(variable);
        self.values[variable].0 = value;
    }

    /// Exchanges a basic variable with one of its terms. No value changes.
    pub(super) fn pivot(&mut self, leaving: usize, entering: usize) -> Result<()> {
        let row = self.row_of[leaving].expect("the leaving variable is basic");
        let mut identity = self.identity(row, entering);
        let mut outcome = Ok(());
        let mut others = mem::take(&mut self.columns[entering]);
        for other in others.drain(..).map(|other| other as usize).filter(|&other| other != row) {
            let (own, mut terms) = (&self.rows[other].terms, self.spares.pop().unwrap_or_default());
            let factor = coefficient(own, entering).expect("columns list their rows");
            terms.reserve(own.len() + identity.len());
            merge(&self.arithmetic, own, factor, &identity, &mut terms, |variable, appears| {
                if appears {
                    self.columns[variable].push(other as u32);
                } else if variable != entering {
                    unlist(&mut self.columns[variable], other);
                }
            });
            self.replace_row(other, self.rows[other].basic, terms);
            outcome = outcome.and(self.check_row(other));
        }
        self.columns[entering] = others;
        self.columns[leaving].push(row as u32);
        (self.row_of[leaving], self.row_of[entering]) = (None, Some(row));
        identity.retain(|term| term.0 != entering);
        self.replace_row(row, entering, identity);
        outcome.and(self.check_row(row))
    }

    /// A row as terms that sum to zero, in which one variable has the coefficient -1.
    fn identity(&mut self, row: usize, variable: usize) -> Terms<T> {
        let Row { basic, terms, .. } = &self.rows[row];
        let pivot = coefficient(terms, variable).expect("the entering variable is a term");
        let inverse = quotient(&self.arithmetic.integer(1), pivot);
        let factor = negated(inverse.clone());
        let scaled = |(term, rate): &(usize, T)| {
            (*term, if *term == variable { self.arithmetic.integer(-1) } else { product(rate, &factor) })
        };
        let mut identity = self.spares.pop().unwrap_or_default();
        identity.extend(terms.iter().map(scaled));
        identity.insert(identity.partition_point(|term| term.0 < *basic), (*basic, inverse));
        identity
    }

    fn replace_row(&mut self, row: usize, basic: usize, terms: Terms<T>) {
        let old = mem::replace(&mut self.rows[row], Row { basic, terms, epoch: self.epoch });
        if old.epoch < self.epoch {
            self.saved_rows.push((row, old))
        } else {
            recycle(&mut self.spares, old.terms)
        }
    }

    #[inline]
    fn save_value(&mut self, variable: usize) {
        if self.values[variable].1 < self.epoch {
            self.saved_values.push((variable, self.values[variable].clone()));
            self.values[variable].1 = self.epoch;
        }
    }

    #[inline]
    fn check_row(&self, row: usize) -> Result<()> {
        self.rows[row].terms.iter().try_for_each(|term| self.arithmetic.check(&term.1))
    }

    #[inline]
    fn check_value(&self, variable: usize) -> Result<()> {
        let value = self.value(variable);
        self.arithmetic.check(&value.real).and(self.arithmetic.check(&value.delta))
    }

    pub(super) fn checkpoint(&mut self) -> Checkpoint {
        self.last_epoch += 1;
        Checkpoint {
            epoch: mem::replace(&mut self.epoch, self.last_epoch),
            rows: self.rows.len(),
            saved_rows: self.saved_rows.len(),
            saved_values: self.saved_values.len(),
        }
    }

    /// Keeps the changes since the last checkpoint, and forgets what the one before it has saved already.
    pub(super) fn commit(&mut self, checkpoint: Checkpoint) {
        let epoch = checkpoint.epoch;
        self.epoch = epoch;
        self.saved_rows.extract_if(checkpoint.saved_rows.., |saved| saved.1.epoch >= epoch).for_each(drop);
        self.saved_values.extract_if(checkpoint.saved_values.., |saved| saved.1.1 >= epoch).for_each(drop);
    }

    /// Returns to the last checkpoint.
    pub(super) fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.epoch = checkpoint.epoch;
        while self.rows.len() > checkpoint.rows {
            self.undefine();
        }
        for (row, saved) in self.saved_rows.drain(checkpoint.saved_rows..) {
            let changed = mem::replace(&mut self.rows[row], saved);
            relist(&mut self.columns, row, &changed.terms, &self.rows[row].terms);
            // The variable may be back in its old row already.
            self.row_of[changed.basic].take_if(|own| *own == row);
            self.row_of[self.rows[row].basic] = Some(row);
            recycle(&mut self.spares, changed.terms);
        }
        for (variable, saved) in self.saved_values.drain(checkpoint.saved_values..) {
            self.values[variable] = saved;
        }
    }

    /// How many rows and values a return to the first checkpoint would restore.
    #[cfg(test)]
    pub(super) fn saved_count(&self) -> usize {
        self.saved_rows.len() + self.saved_values.len()
    }
}

#[inline]
fn recycle<T>(spares: &mut Vec<Terms<T>>, mut terms: Terms<T>) {
    if spares.len() < MAX_SPARES {
        terms.clear();
        spares.push(terms);
    }
}

/// Takes a row out of a column. The newest go soonest, and stand last.
#[inline]
fn unlist(column: &mut Vec<u32>, row: usize) {
    column.swap_remove(
        column.iter().rposition(|&listed| listed as usize == row).expect("columns list their rows"),
    );
}

/// Updates the columns for a row whose terms have been replaced.
fn relist<T>(columns: &mut [Vec<u32>], row: usize, before: &[(usize, T)], after: &[(usize, T)]) {
    let mut before = before.iter().map(|term| term.0).peekable();
    for &(variable, _) in after {
        while let Some(gone) = before.next_if(|&other| other < variable) {
            unlist(&mut columns[gone], row);
        }
        if before.next_if_eq(&variable).is_none() {
            columns[variable].push(row as u32);
        }
    }
    before.for_each(|gone| unlist(&mut columns[gone], row));
}
