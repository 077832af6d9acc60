//! The model as the algorithms number it: a variable for each column, and then a logical for each row.

use super::{BasisStatus, BoundsRef, Model};
use crate::number::Number;

impl Model {
    /// The bounds of the columns, then those of the rows.
    pub(crate) fn bounds(&self) -> impl Iterator<Item = BoundsRef<'_>> {
        (0..self.column_count()).map(|column| self.columns.bounds(column)).chain(self.rows.iter())
    }

    /// The statuses with every row basic.
    pub(crate) fn logical_basis(&self) -> Vec<BasisStatus> {
        let mut statuses = vec![BasisStatus::Lower; self.column_count()];
        statuses.resize(self.column_count() + self.row_count(), BasisStatus::Basic);
        self.settle(&mut statuses);
        statuses
    }

    /// The bounds of a column, or of the row `variable - column_count`.
    #[inline]
    pub(crate) fn bounds_of(&self, variable: usize) -> BoundsRef<'_> {
        match variable.checked_sub(self.column_count()) {
            None => self.columns.bounds(variable),
            Some(row) => self.rows.at(row),
        }
    }

    /// The entries of a variable's column in the form `A x - s = 0`.
    #[inline(always)]
    pub(crate) fn entries_of(&self, variable: usize) -> impl Iterator<Item = (usize, &Number)> {
        static MINUS_ONE: Number = Number::MINUS_ONE;
        let entries = self.columns.entries_or_none(variable);
        let logical = variable.checked_sub(self.columns.len()).map(|row| (row, &MINUS_ONE));
        entries.iter().map(|entry| (entry.row as usize, entry.value)).chain(logical)
    }

    /// Moves each nonbasic status to a bound that its variable has.
    pub(crate) fn settle(&self, statuses: &mut [BasisStatus]) {
        for (status, bounds) in statuses.iter_mut().zip(self.bounds()) {
            *status = bounds.settled(*status);
        }
    }

    /// The same for statuses that fit the bounds once those are rounded. Only overflow can make a bound look missing.
    pub(crate) fn settle_rounded(&self, statuses: &mut [BasisStatus]) {
        if statuses.iter().fold(false, |any, &status| any | (status == BasisStatus::Free)) {
            for (variable, status) in
                statuses.iter_mut().enumerate().filter(|(_, status)| **status == BasisStatus::Free)
            {
                *status = self.bounds_of(variable).settled(*status);
            }
        }
    }

    /// A variable in words, for messages: `column 'x'` or `row 'supply'`.
    pub(crate) fn describe(&self, variable: usize) -> String {
        match variable.checked_sub(self.column_count()) {
            None => format!("column '{}'", self.column_names.get(variable).escape_debug()),
            Some(row) => format!("row '{}'", self.row_names.get(row).escape_debug()),
        }
    }
}
