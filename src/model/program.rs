//! The model's data, and the questions that it answers.

use std::borrow::Cow;

use super::{BasisStatus, Journal, Names};
use crate::number::Number;

/// The most rows, columns and nonzeros that a model may have together, so that all indices fit in 31 bits.
pub(crate) const MAX_SIZE: usize = 1 << 30;

/// Whether the objective is to be made small or large.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Sense {
    /// Find the least value.
    #[default]
    Minimize,
    /// Find the greatest value.
    Maximize,
}

impl Sense {
    /// What the objective is multiplied by to make it one to minimize.
    pub(crate) fn sign(self) -> f64 {
        if self == Self::Maximize { -1.0 } else { 1.0 }
    }
}

/// The range of a column's value or a row's activity. `lower` is never `+inf` and `upper` never `-inf`, but
/// they may cross, which makes the model infeasible.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bounds {
    pub(crate) lower: Number,
    pub(crate) upper: Number,
}

impl Bounds {
    pub(crate) const FREE: Self = Self { lower: Number::NEG_INFINITY, upper: Number::INFINITY };
    pub(crate) const NONNEGATIVE: Self = Self { lower: Number::ZERO, upper: Number::INFINITY };

    /// The bound that a status rests on, if any.
    #[inline]
    pub(crate) fn at(&self, status: BasisStatus) -> Option<&Number> {
        match status {
            BasisStatus::Lower => Some(&self.lower),
            BasisStatus::Upper => Some(&self.upper),
            BasisStatus::Basic | BasisStatus::Free => None,
        }
    }
}

/// A coefficient of a column. It is finite and not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub(crate) row: u32,
    pub(crate) value: Number,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Column {
    /// Finite.
    pub(crate) cost: Number,
    pub(crate) bounds: Bounds,
    /// A mark that is kept for files and for rounding. A solve ignores it.
    pub(crate) integer: bool,
    /// In ascending order of row, each row at most once.
    pub(crate) entries: Vec<Entry>,
}

impl Default for Column {
    fn default() -> Self {
        Self { cost: Number::ZERO, bounds: Bounds::NONNEGATIVE, integer: false, entries: Vec::new() }
    }
}

/// A linear program: minimize or maximize `c'x + constant`, with bounds on `x` and on `Ax`.
///
/// Every number is kept exactly as it was given.
///
/// ```
/// let mut model = anyplex::Model::new();
/// let x = model.add_column("x", "0.1", 0, f64::INFINITY)?;
/// let row = model.add_row("need", 1, f64::INFINITY, [(x, "1/3")])?;
/// assert_eq!(model.coefficient(row, x).unwrap().to_string(), "1/3");
/// # Ok::<(), anyplex::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) name: String,
    pub(crate) objective_name: String,
    pub(crate) sense: Sense,
    /// Finite.
    pub(crate) constant: Number,
    pub(crate) columns: Vec<Column>,
    pub(crate) rows: Vec<Bounds>,
    pub(crate) column_names: Names,
    pub(crate) row_names: Names,
    /// The nonzeros, once an edit has counted them. Every edit keeps it true, so that none need count again.
    pub(crate) counted_nonzeros: Option<usize>,
    pub(crate) journal: Journal,
}

impl Default for Model {
    fn default() -> Self {
        Self::new()
    }
}

impl Model {
    /// A model with no rows and no columns, to be minimized.
    pub fn new() -> Self {
        Self {
            name: String::new(),
            objective_name: String::new(),
            sense: Sense::Minimize,
            constant: Number::ZERO,
            columns: Vec::new(),
            rows: Vec::new(),
            column_names: Names::new('C'),
            row_names: Names::new('R'),
            counted_nonzeros: None,
            journal: Journal::default(),
        }
    }

    /// The model's name, which may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the objective is minimized or maximized.
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// The number of rows, not counting the objective.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns.len()
    }

    /// The number of nonzero coefficients in the rows.
    pub fn nonzero_count(&self) -> usize {
        self.counted_nonzeros.unwrap_or_else(|| self.columns.iter().map(|column| column.entries.len()).sum())
    }

    /// The name of a row, if the model has that row. One that was given no name is called `R1`, `R2` and so on.
    pub fn row_name(&self, row: usize) -> Option<Cow<'_, str>> {
        (row < self.row_count()).then(|| self.row_names.get(row))
    }

    /// The name of a column, if the model has that column. One that was given no name is called `C1`, `C2`
    /// and so on.
    pub fn column_name(&self, column: usize) -> Option<Cow<'_, str>> {
        (column < self.column_count()).then(|| self.column_names.get(column))
    }

    /// The row with this name.
    pub fn find_row(&self, name: &str) -> Option<usize> {
        self.row_names.find(name, self.row_count())
    }

    /// The column with this name.
    pub fn find_column(&self, name: &str) -> Option<usize> {
        self.column_names.find(name, self.column_count())
    }

    /// The bounds of the columns, then those of the rows: the order of the simplex's variables.
    pub(crate) fn bounds(&self) -> impl Iterator<Item = &Bounds> {
        self.columns.iter().map(|column| &column.bounds).chain(&self.rows)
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
    pub(crate) fn bounds_of(&self, variable: usize) -> &Bounds {
        self.columns
            .get(variable)
            .map_or_else(|| &self.rows[variable - self.columns.len()], |column| &column.bounds)
    }

    /// The entries of a variable's column in the form `A x - s = 0`.
    #[inline(always)]
    pub(crate) fn entries_of(&self, variable: usize) -> impl Iterator<Item = (usize, &Number)> {
        static MINUS_ONE: Number = Number::MINUS_ONE;
        let entries = self.columns.get(variable).map_or(&[][..], |column| &column.entries);
        let logical = variable.checked_sub(self.columns.len()).map(|row| (row, &MINUS_ONE));
        entries.iter().map(|entry| (entry.row as usize, &entry.value)).chain(logical)
    }

    /// Moves each nonbasic status to a bound that its variable has.
    pub(crate) fn settle(&self, statuses: &mut [BasisStatus]) {
        for (status, bounds) in
            statuses.iter_mut().zip(self.bounds()).filter(|(status, _)| **status != BasisStatus::Basic)
        {
            *status = status.resting(bounds.lower.is_finite(), bounds.upper.is_finite());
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
