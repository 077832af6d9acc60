//! Each basic variable as a sparse sum of nonbasic ones, and a value for every variable that satisfies those rows.
//!
//! A row or a value is saved when it first changes after a checkpoint, so a rollback costs what changed, does no
//! arithmetic, and brings back the very basis that was left.

mod column;
mod history;
mod row_sum;

use std::{iter, mem};

use self::column::Column;
use self::history::{Epoch, History};
use self::row_sum::RowSum;
use super::coefficient::{Calculator, Coefficient, DeltaNumber, negated, product, quotient};
use super::linear::{Terms, coefficient, merge};
use crate::error::Result;

/// The most empty rows that are kept: more save calls to the allocator, and hold memory.
const MAX_SPARES: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Row<T> {
    pub(super) basic: usize,
    /// In ascending order.
    pub(super) terms: Terms<T>,
}

impl<T> Row<T> {
    /// The coefficient of a variable that is a term.
    #[inline]
    pub(super) fn rate(&self, variable: usize) -> &T {
        coefficient(&self.terms, variable).expect("columns list their rows")
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Checkpoint {
    epoch: Epoch,
    rows: usize,
    saved_rows: usize,
    saved_values: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Dictionary<T: Coefficient> {
    pub(super) calculator: Calculator<T>,
    rows: History<Row<T>>,
    /// These three are by variable.
    columns: Vec<Column>,
    row_of: Vec<Option<usize>>,
    values: History<DeltaNumber<T>>,
    /// Variables that were released, for reuse.
    vacant: Vec<usize>,
    epoch: Epoch,
    last_epoch: Epoch,
    /// Empty between calls.
    sum: RowSum<T>,
    /// Empty vectors whose room new rows can use.
    spares: Vec<Terms<T>>,
}

impl<T: Coefficient> Dictionary<T> {
    pub(super) fn new(calculator: Calculator<T>) -> Self {
        Self {
            calculator,
            rows: History::new(),
            columns: Vec::new(),
            row_of: Vec::new(),
            values: History::new(),
            vacant: Vec::new(),
            epoch: 0,
            last_epoch: 0,
            sum: RowSum::new(),
            spares: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn value(&self, variable: usize) -> &DeltaNumber<T> {
        &self.values[variable]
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

    /// The rows that a nonbasic variable is a term of.
    #[inline]
    pub(super) fn dependents(&self, variable: usize) -> impl Iterator<Item = &Row<T>> {
        self.columns[variable].rows().map(|row| &self.rows[row])
    }

    /// Makes a nonbasic variable, at zero and in no row. A rollback leaves it.
    pub(super) fn add_variable(&mut self) -> usize {
        let variable = self.vacant.pop().unwrap_or_else(|| {
            self.columns.push(Column::default());
            self.row_of.push(None);
            self.sum.add_variable(&self.calculator);
            self.values.len()
        });
        self.values.create(variable, self.calculator.origin(), 0);
        variable
    }

    /// Gives up a variable that is in no row.
    pub(super) fn release(&mut self, variable: usize) {
        debug_assert!(self.row_of[variable].is_none() && self.column_length(variable) == 0);
        self.vacant.push(variable);
    }

    /// Makes a new variable basic, and equal to a sum of any others. It is so after an error too, for a rollback to
    /// undo.
    pub(super) fn define(&mut self, basic: usize, given: &[(usize, T)]) -> Result<()> {
        let (calculator, mut value, mut outcome) = (&self.calculator, self.calculator.origin(), Ok(()));
        for (variable, factor) in given {
            calculator.add_multiple(&mut value, factor, &self.values[*variable]);
            match self.row_of[*variable] {
                Some(row) => {
                    outcome = outcome.and(self.sum.add_multiple(calculator, factor, &self.rows[row].terms))
                }
                None => self.sum.add_term(calculator, *variable, factor),
            }
        }
        let (row, mut terms) = (self.rows.len(), self.spares.pop().unwrap_or_default());
        self.sum.drain_into(calculator, &mut terms);
        terms.iter().for_each(|term| self.columns[term.0].insert(row));
        outcome = outcome.and(calculator.check_terms(&terms)).and(calculator.check_perturbed(&value));
        self.rows.create(row, Row { basic, terms }, self.epoch);
        self.row_of[basic] = Some(row);
        self.values.create(basic, value, self.epoch);
        outcome
    }

    /// Removes the newest row, which was defined since the last checkpoint.
    pub(super) fn undefine(&mut self) {
        let row = self.rows.pop().expect("a row was defined");
        row.terms.iter().for_each(|term| self.columns[term.0].remove(self.rows.len()));
        self.row_of[row.basic] = None;
        recycle(&mut self.spares, row.terms);
    }

    /// Changes a nonbasic variable by a step, and the basic ones with it.
    pub(super) fn shift(&mut self, variable: usize, step: &DeltaNumber<T>) -> Result<()> {
        let (calculator, one) = (&self.calculator, self.calculator.integer(1));
        let rates =
            self.columns[variable].rows().map(|row| (self.rows[row].basic, self.rows[row].rate(variable)));
        for (moved, rate) in iter::once((variable, &one)).chain(rates) {
            let value = self.values.edit(moved, self.epoch);
            calculator.add_multiple(value, rate, step);
            calculator.check_perturbed(value)?;
        }
        Ok(())
    }

    /// Replaces a value with one that differs from it by rounding alone.
    pub(super) fn correct(&mut self, variable: usize, value: DeltaNumber<T>) {
        self.values.replace(variable, value, self.epoch);
    }

    /// Exchanges a basic variable with one of its terms. No value changes.
    pub(super) fn pivot(&mut self, leaving: usize, entering: usize) -> Result<()> {
        let row = self.row_of[leaving].expect("the leaving variable is basic");
        let mut identity = self.identity(row, entering);
        let mut outcome = Ok(());
        let mut column = mem::take(&mut self.columns[entering]);
        for other in column.rows().filter(|&other| other != row) {
            outcome = outcome.and(self.eliminate(other, entering, &identity));
        }
        column.clear();
        self.columns[entering] = column;
        self.columns[leaving].insert(row);
        (self.row_of[leaving], self.row_of[entering]) = (None, Some(row));
        identity.retain(|term| term.0 != entering);
        outcome.and(self.replace_row(row, Row { basic: entering, terms: identity }))
    }

    /// A row as terms that sum to zero, in which one variable has the coefficient -1.
    fn identity(&mut self, row: usize, variable: usize) -> Terms<T> {
        let row = &self.rows[row];
        let inverse = quotient(&self.calculator.integer(1), row.rate(variable));
        let factor = negated(inverse.clone());
        let scaled = |(term, rate): &(usize, T)| {
            (*term, if *term == variable { self.calculator.integer(-1) } else { product(rate, &factor) })
        };
        let mut identity = self.spares.pop().unwrap_or_default();
        identity.reserve(row.terms.len() + 1);
        identity.extend(row.terms.iter().map(scaled));
        identity.insert(identity.partition_point(|term| term.0 < row.basic), (row.basic, inverse));
        identity
    }

    /// Cancels a variable in a row with a multiple of its identity. Its own column is left to the caller.
    #[inline]
    fn eliminate(&mut self, row: usize, variable: usize, identity: &[(usize, T)]) -> Result<()> {
        let (own, mut terms) = (&self.rows[row], self.spares.pop().unwrap_or_default());
        terms.reserve(own.terms.len() + identity.len());
        let columns = &mut self.columns[..];
        merge(&self.calculator, &own.terms, own.rate(variable), identity, &mut terms, |changed, appears| {
            if appears {
                columns[changed].insert(row);
            } else if changed != variable {
                columns[changed].remove(row);
            }
        });
        self.replace_row(row, Row { basic: own.basic, terms })
    }

    #[inline(always)]
    fn replace_row(&mut self, place: usize, row: Row<T>) -> Result<()> {
        let outcome = self.calculator.check_terms(&row.terms);
        if let Some(old) = self.rows.replace(place, row, self.epoch) {
            recycle(&mut self.spares, old.terms);
        }
        outcome
    }

    pub(super) fn checkpoint(&mut self) -> Checkpoint {
        self.last_epoch += 1;
        Checkpoint {
            epoch: mem::replace(&mut self.epoch, self.last_epoch),
            rows: self.rows.len(),
            saved_rows: self.rows.saved_count(),
            saved_values: self.values.saved_count(),
        }
    }

    /// Keeps the changes since the last checkpoint.
    pub(super) fn commit(&mut self, checkpoint: Checkpoint) {
        self.epoch = checkpoint.epoch;
        for row in self.rows.commit(checkpoint.saved_rows, self.epoch) {
            recycle(&mut self.spares, row.terms);
        }
        self.values.commit(checkpoint.saved_values, self.epoch).for_each(drop);
    }

    /// Returns to the last checkpoint.
    pub(super) fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.epoch = checkpoint.epoch;
        while self.rows.len() > checkpoint.rows {
            self.undefine();
        }
        self.rows.roll_back(checkpoint.saved_rows, |row, changed, restored| {
            relist(&mut self.columns, row, &changed.terms, &restored.terms);
            // The variable may be back in its old row already.
            self.row_of[changed.basic].take_if(|own| *own == row);
            self.row_of[restored.basic] = Some(row);
            recycle(&mut self.spares, changed.terms);
        });
        self.values.roll_back(checkpoint.saved_values, |_, _, _| {});
    }

    /// How many rows and values a return to the first checkpoint would restore.
    #[cfg(test)]
    pub(super) fn saved_count(&self) -> usize {
        self.rows.saved_count() + self.values.saved_count()
    }
}

#[inline(always)]
fn recycle<T>(spares: &mut Vec<Terms<T>>, mut terms: Terms<T>) {
    if spares.len() < MAX_SPARES {
        terms.clear();
        spares.push(terms);
    }
}

/// Updates the columns for a row whose terms have been replaced.
#[inline]
fn relist<T>(columns: &mut [Column], row: usize, mut before: &[(usize, T)], after: &[(usize, T)]) {
    for &(variable, _) in after {
        while let [(gone, _), rest @ ..] = before
            && *gone < variable
        {
            columns[*gone].remove(row);
            before = rest;
        }
        match before {
            [(kept, _), rest @ ..] if *kept == variable => before = rest,
            _ => columns[variable].insert(row),
        }
    }
    before.iter().for_each(|(gone, _)| columns[*gone].remove(row));
}
