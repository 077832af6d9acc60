//! The columns of an LP file, which come to be by being named.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::mem;

use super::lookalikes::{RightSideWords, warn_of_arithmetic};
use super::tokens::Relation;
use crate::error::Result;
use crate::formats::forecast::Forecast;
use crate::formats::infinity::Infinity;
use crate::formats::limits::{Size, add};
use crate::formats::messages::Warnings;
use crate::model::{Bounds, Column, Entry, Model, Names};
use crate::number::Number;

/// What the file has said about a column so far.
#[derive(Clone, Copy, Default)]
struct Given {
    lower: bool,
    upper: bool,
    binary: bool,
    /// The line of its latest bound.
    line: usize,
}

/// Where a term stands in its row.
#[derive(Clone, Copy)]
pub(in crate::formats) enum Position {
    /// On the leftmost side that has columns.
    Body,
    Right {
        relation: Relation,
        line: usize,
    },
}

pub(in crate::formats) struct Columns {
    infinity: Infinity,
    /// Until the end of the file, their entries may be zero.
    columns: Vec<Column>,
    given: Vec<Given>,
    names: Names,
    forecast: Forecast,
    /// The latest row, and the terms that it has had.
    latest_row: (u32, usize),
    last_mentioned: usize,
    right_side_words: RightSideWords,
    pub(in crate::formats) size: Size,
}

impl Columns {
    pub(in crate::formats) fn new(infinity: Infinity) -> Self {
        Self {
            infinity,
            columns: Vec::new(),
            given: Vec::new(),
            names: Names::new('C'),
            forecast: Forecast::default(),
            latest_row: (0, 0),
            last_mentioned: 0,
            right_side_words: RightSideWords::default(),
            size: Size::default(),
        }
    }

    pub(in crate::formats) fn contains(&self, name: &str) -> bool {
        self.names.find_given(name).is_some()
    }

    pub(super) fn name(&self, index: usize) -> Cow<'_, str> {
        self.names.get(index)
    }

    #[inline]
    pub(in crate::formats) fn find_or_add(&mut self, name: &str) -> Result<usize> {
        self.take_or_add(self.names.find_given(name), name)
    }

    /// The column that a search for the name has found, or else a new one.
    #[inline]
    fn take_or_add(&mut self, found: Option<usize>, name: &str) -> Result<usize> {
        let Some(index) = found else { return self.add(name) };
        self.right_side_words.forget(index);
        Ok(index)
    }

    /// The column of the next term in the body of a row.
    #[inline]
    fn find_term(&mut self, name: &str, row: u32) -> Result<usize> {
        let place = if self.latest_row.0 == row { self.latest_row.1 } else { 0 };
        let likely = self.forecast.index(place).map(|index| index as usize);
        let index = self.take_or_add(self.names.find_expecting(name, likely), name)?;
        self.forecast.learn(place, index as u32);
        self.latest_row = (row, place + 1);
        Ok(index)
    }

    fn add(&mut self, name: &str) -> Result<usize> {
        self.size.grow()?;
        self.names.set(self.columns.len(), name);
        self.columns.push(Column::default());
        self.given.push(Given::default());
        Ok(self.columns.len() - 1)
    }

    /// The column that a bound or a mark is for. A new name here is often a misspelt one.
    pub(in crate::formats) fn mention(
        &mut self,
        name: &str,
        line: usize,
        warnings: &mut Warnings,
    ) -> Result<usize> {
        let count = self.columns.len();
        let index = self.take_or_add(self.names.find_near(name, self.last_mentioned), name)?;
        self.last_mentioned = index;
        if index == count {
            warnings.at_line(line, name, "is in neither the objective nor a row");
        }
        Ok(index)
    }

    pub(in crate::formats) fn add_cost(&mut self, name: &str, value: &Number) -> Result<()> {
        let index = self.find_or_add(name)?;
        self.columns[index].cost = add(&self.columns[index].cost, value)?;
        Ok(())
    }

    /// Adds a term of the latest row.
    #[inline]
    pub(in crate::formats) fn add_entry(
        &mut self,
        name: &str,
        row: u32,
        value: Number,
        position: Position,
    ) -> Result<()> {
        let (index, value) = match position {
            Position::Body => (self.find_term(name, row)?, value),
            Position::Right { relation, line } => {
                let known = self.names.find_given(name);
                let index = known.map_or_else(|| self.add(name), Ok)?;
                self.right_side_words.note(index, known.is_none(), relation, line);
                (index, -value)
            }
        };
        let entries = &mut self.columns[index].entries;
        match entries.last_mut() {
            Some(entry) if entry.row == row => entry.value = add(&entry.value, &value)?,
            _ => {
                self.size.grow()?;
                entries.push(Entry { row, value });
            }
        }
        Ok(())
    }

    /// Applies `column relation value`.
    pub(in crate::formats) fn set_bound(
        &mut self,
        index: usize,
        relation: Relation,
        value: Number,
        line: usize,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let (bounds, given) = (&mut self.columns[index].bounds, &mut self.given[index]);
        let mut twice = false;
        if relation != Relation::Less {
            bounds.lower = self.infinity.lower(value.clone())?;
            twice |= mem::replace(&mut given.lower, true);
        }
        if relation != Relation::Greater {
            bounds.upper = self.infinity.upper(value)?;
            twice |= mem::replace(&mut given.upper, true);
        }
        given.line = line;
        if twice {
            warnings.at_line(line, &self.names.get(index), "is given a bound twice: the last one holds");
        }
        Ok(())
    }

    /// Applies those of these bounds that the file has not already given more narrowly, as lp_solve does.
    pub(in crate::formats) fn tighten(
        &mut self,
        index: usize,
        new: [Option<Number>; 2],
        line: usize,
        warnings: &mut Warnings,
    ) {
        let (bounds, given) = (&mut self.columns[index].bounds, &mut self.given[index]);
        let ends = [
            (&mut bounds.lower, &mut given.lower, Ordering::Less),
            (&mut bounds.upper, &mut given.upper, Ordering::Greater),
        ];
        for ((end, is_given, wider), value) in ends.into_iter().zip(new) {
            match value {
                Some(value) if *is_given && value.cmp(end) == wider => {
                    warnings.at_line(
                        line,
                        &self.names.get(index),
                        "is given a bound twice: the narrower one holds",
                    );
                }
                Some(value) => (*end, *is_given) = (value, true),
                None => {}
            }
        }
        given.line = line;
    }

    /// Applies `column free`. An upper bound stays, since Clp writes both for a column that has no lower one.
    pub(in crate::formats) fn set_free(
        &mut self,
        index: usize,
        line: usize,
        warnings: &mut Warnings,
    ) -> Result<()> {
        if self.columns[index].bounds.upper.is_finite() {
            warnings.at_line(line, &self.names.get(index), "is called free, but keeps its upper bound");
        }
        self.set_bound(index, Relation::Greater, Number::NEG_INFINITY, line, warnings)
    }

    pub(in crate::formats) fn mark_integer(&mut self, index: usize, binary: bool) {
        self.columns[index].integer = true;
        self.given[index].binary |= binary;
    }

    pub(in crate::formats) fn has_upper_bound_given(&self, index: usize) -> bool {
        self.given[index].upper
    }

    pub(in crate::formats) fn finish(mut self, model: &mut Model, warnings: &mut Warnings) -> Result<()> {
        self.right_side_words.check(&self.names, warnings)?;
        warn_of_arithmetic(&self.names, self.columns.len(), warnings);
        for (index, (column, given)) in self.columns.iter_mut().zip(self.given).enumerate() {
            column.entries.retain(|entry| !entry.value.is_zero());
            let Bounds { lower, upper } = &mut column.bounds;
            let mut warn = |cause| warnings.at_line(given.line, &self.names.get(index), cause);
            if given.binary {
                (*lower, *upper) = (mem::take(lower).max(Number::ZERO), mem::take(upper).min(Number::ONE));
                if !lower.is_zero() || *upper != Number::ONE {
                    warn("is binary, and keeps its narrower bounds");
                }
            } else if upper.is_negative() && !given.lower {
                warn("has a negative upper bound, and its lower bound stays 0: no value fits");
            }
        }
        model.columns = self.columns.into_iter().collect();
        model.column_names = self.names;
        Ok(())
    }
}
