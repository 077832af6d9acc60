//! The COLUMNS and BOUNDS sections, which together give the columns.

use std::mem;

use hashbrown::HashSet;

use super::rows::{Rows, Target};
use crate::error::Result;
use crate::formats::forecast::Forecast;
use crate::formats::infinity::Infinity;
use crate::formats::limits::{Size, check_name};
use crate::formats::messages::{Warnings, malformed, quote, unsupported};
use crate::model::{self, Bounds, Column, Entry, Model, Names};
use crate::number::Number;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BoundKind {
    Lower,
    Upper,
    Fixed,
    IntegerLower,
    IntegerUpper,
    Free,
    NoLower,
    NoUpper,
    Binary,
}

impl BoundKind {
    #[inline]
    pub(super) fn parse(code: &str) -> Result<Self> {
        let letters = <[u8; 2]>::try_from(code.as_bytes()).unwrap_or_default();
        match &letters.map(|letter| letter.to_ascii_uppercase()) {
            b"LO" => Ok(Self::Lower),
            b"UP" => Ok(Self::Upper),
            b"FX" => Ok(Self::Fixed),
            b"LI" => Ok(Self::IntegerLower),
            b"UI" => Ok(Self::IntegerUpper),
            b"FR" => Ok(Self::Free),
            b"MI" => Ok(Self::NoLower),
            b"PL" => Ok(Self::NoUpper),
            b"BV" => Ok(Self::Binary),
            b"SC" | b"SI" => Err(unsupported("semi-continuous columns")),
            b"PI" => Err(unsupported("partial integer columns")),
            _ => Err(malformed(format!("{} is not a kind of bound", quote(code)))),
        }
    }

    pub(super) fn needs_value(self) -> bool {
        !matches!(self, Self::Free | Self::NoLower | Self::NoUpper | Self::Binary)
    }
}

/// What the file has said about a column so far.
#[derive(Clone, Copy, Default)]
struct Given {
    cost: bool,
    lower: bool,
    upper: bool,
    /// Its entries came in more than one run of lines.
    resumed: bool,
}

pub(super) struct Columns {
    infinity: Infinity,
    /// Until the end of the file, their entries are in the file's order and may be zero.
    columns: model::Columns,
    given: Vec<Given>,
    names: Names,
    /// Whether the names so far ascend, as `x9` and `x10` do. Then a greater one is new, without a look in the table.
    ascending: bool,
    /// The column of the present run of lines.
    current: Option<usize>,
    /// The entries of that run so far.
    run_length: usize,
    /// For each row, one more than the last column with an entry in it. It shows repeats within a first run.
    last_user: Vec<u32>,
    /// The column and row of each entry in a resumed column, which shows repeats there in constant time.
    resumed_entries: HashSet<(u32, u32)>,
    pub(super) forecast: Forecast,
    between_markers: bool,
    last_bounded: usize,
    /// The column and line of each negative upper bound.
    negative_uppers: Vec<(usize, usize)>,
}

impl Columns {
    pub(super) fn new(infinity: Infinity) -> Self {
        Self {
            infinity,
            columns: model::Columns::default(),
            given: Vec::new(),
            names: Names::new('C'),
            ascending: true,
            current: None,
            run_length: 0,
            last_user: Vec::new(),
            resumed_entries: HashSet::new(),
            forecast: Forecast::default(),
            between_markers: false,
            last_bounded: 0,
            negative_uppers: Vec::new(),
        }
    }

    /// The column that a bound is for. BOUNDS mostly follows the columns' order, which spares the table.
    #[inline]
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.names.find_near(name, self.last_bounded)
    }

    /// Lets [`Columns::find`] see all columns so far. It is due at the end of COLUMNS.
    #[inline]
    pub(super) fn index_names(&mut self) {
        self.names.index_appended();
    }

    pub(super) fn mark_integers(&mut self, on: bool) {
        self.between_markers = on;
    }

    /// The column that a line of COLUMNS adds to. A blank name continues the previous line's.
    #[inline]
    pub(super) fn select(&mut self, name: &str, size: &mut Size) -> Result<usize> {
        match self.current {
            Some(current) if name.is_empty() || self.names.is_named(current, name) => {
                return Ok(current);
            }
            None if name.is_empty() => return Err(malformed("the column has no name")),
            _ => self.run_length = 0,
        }
        let last = self.current.and_then(|last| self.names.given(last)).unwrap_or_default();
        self.ascending = self.ascending && (last.len(), last) < (name.len(), name);
        let known = if self.ascending {
            None
        } else {
            self.index_names();
            self.names.find_given(name)
        };
        let index = known.unwrap_or(self.columns.len());
        if known.is_none() {
            size.grow()?;
            self.names.append(check_name(name)?);
            self.columns.push(Column::default());
            self.given.push(Given::default());
        } else if !mem::replace(&mut self.given[index].resumed, true) {
            self.resumed_entries
                .extend(self.columns.entries(index).iter().map(|entry| (index as u32, entry.row)));
        }
        if self.between_markers && !self.columns.at(index).integer {
            self.columns.set_integer(index, true);
            self.columns
                .set_bounds(index, Bounds { upper: Number::ONE, ..self.columns.bounds(index).cloned() });
        }
        self.current = Some(index);
        Ok(index)
    }

    /// Adds a column that appears first in BOUNDS. Writers leave those without entries out of COLUMNS.
    #[cold]
    pub(super) fn add_empty(
        &mut self,
        name: &str,
        size: &mut Size,
        line: usize,
        warnings: &mut Warnings,
    ) -> Result<usize> {
        (self.ascending, self.current, self.between_markers) = (false, None, false);
        let index = self.select(name, size)?;
        self.index_names();
        warnings.at_line(line, name, "is not in COLUMNS, and is taken for a column without entries");
        Ok(index)
    }

    /// The entries that the run of lines has so far, if a line for this column continues it.
    #[inline]
    pub(super) fn run_length(&self, name: &str) -> usize {
        if self.current.is_some_and(|current| self.names.is_named(current, name)) {
            self.run_length
        } else {
            0
        }
    }

    /// Adds a coefficient to the selected column.
    #[inline]
    pub(super) fn add(
        &mut self,
        column: usize,
        target: Target,
        value: Number,
        rows: &mut Rows,
    ) -> Result<()> {
        if !value.is_finite() {
            return Err(malformed("a coefficient cannot be infinite"));
        }
        let twice = |what: &str| {
            malformed(format!("the {what} of column {} is given twice", quote(&self.names.get(column))))
        };
        match target {
            Target::Dropped => {}
            Target::Objective if mem::replace(&mut self.given[column].cost, true) => {
                return Err(twice("cost"));
            }
            Target::Objective => self.columns.set_cost(column, value),
            Target::FurtherObjective(place) => {
                if !rows.set_further_cost(place, column, value) {
                    return Err(twice("cost"));
                }
            }
            Target::Row(row) => {
                if self.last_user.len() <= row as usize {
                    self.last_user.resize(row as usize + 1, 0);
                }
                let repeated = if self.given[column].resumed {
                    !self.resumed_entries.insert((column as u32, row))
                } else {
                    mem::replace(&mut self.last_user[row as usize], column as u32 + 1) == column as u32 + 1
                };
                if repeated {
                    return Err(twice(&format!("entry in row {}", quote(rows.name(row)))));
                }
                self.forecast.learn(self.run_length, row);
                self.run_length += 1;
                self.columns.push_entry(column, Entry { row, value });
            }
        }
        Ok(())
    }

    pub(super) fn set_bound(
        &mut self,
        index: usize,
        kind: BoundKind,
        value: Number,
        line: usize,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let (lower, upper) = match kind {
            BoundKind::Lower | BoundKind::IntegerLower => (Some(self.infinity.lower(value)?), None),
            BoundKind::Upper | BoundKind::IntegerUpper => (None, Some(self.infinity.upper(value)?)),
            BoundKind::Fixed => {
                (Some(self.infinity.lower(value.clone())?), Some(self.infinity.upper(value)?))
            }
            BoundKind::Free => (Some(Number::NEG_INFINITY), Some(Number::INFINITY)),
            BoundKind::NoLower => (Some(Number::NEG_INFINITY), None),
            BoundKind::NoUpper => (None, Some(Number::INFINITY)),
            BoundKind::Binary => (Some(Number::ZERO), Some(Number::ONE)),
        };
        self.last_bounded = index;
        let (mut bounds, given) = (self.columns.bounds(index).cloned(), &mut self.given[index]);
        if (given.lower && lower.is_some()) || (given.upper && upper.is_some()) {
            warnings.at_line(line, &self.names.get(index), "is given a bound twice: the last one holds");
        }
        if let Some(upper) = upper {
            if upper.is_negative() && !bounds.upper.is_negative() {
                self.negative_uppers.push((index, line));
            }
            (bounds.upper, given.upper) = (upper, true);
        } else if !given.upper {
            // Any bound ends the default of [0, 1] for a column between markers.
            bounds.upper = Number::INFINITY;
        }
        if let Some(lower) = lower {
            (bounds.lower, given.lower) = (lower, true);
        }
        self.columns.set_bounds(index, bounds);
        if matches!(kind, BoundKind::IntegerLower | BoundKind::IntegerUpper | BoundKind::Binary) {
            self.columns.set_integer(index, true);
        }
        Ok(())
    }

    pub(super) fn finish(mut self, model: &mut Model, warnings: &mut Warnings) {
        for (index, line) in self.negative_uppers {
            let bounds = self.columns.bounds(index).cloned();
            if bounds.upper.is_negative() && !mem::replace(&mut self.given[index].lower, true) {
                self.columns.set_bounds(index, Bounds { lower: Number::NEG_INFINITY, ..bounds });
                let cause =
                    "has a negative upper bound and no lower bound: the lower bound becomes -infinity";
                warnings.at_line(line, &self.names.get(index), cause);
            }
        }
        (0..self.columns.len()).for_each(|column| self.columns.sort(column));
        self.columns.shrink();
        model.columns = self.columns;
        model.column_names = self.names;
    }
}
