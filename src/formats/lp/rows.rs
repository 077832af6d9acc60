//! The rows of an LP file.
//!
//! Nothing marks the end of a row. It ends at the next label or section, or at the end of a line where it is
//! complete. Only a last side that holds columns goes on, if the next line starts with a sign or a relation.

use std::mem;

use super::columns::{Columns, Position};
use super::expression::Expression;
use super::sides::{Side, bounds_of};
use super::tokens::{Relation, Token};
use crate::error::{Error, Result};
use crate::formats::infinity::Infinity;
use crate::formats::messages::{Warnings, at_line, malformed};
use crate::model::{Bounds, Model, Names};

pub(super) struct Rows {
    infinity: Infinity,
    bounds: Vec<Bounds>,
    names: Names,
    /// The line where the present row began, while there is one.
    start: Option<usize>,
    /// Its sides before the one being read, each with the relation after it. There are at most two.
    sides: Vec<(Side, Relation)>,
    expression: Expression,
}

impl Rows {
    pub(super) fn new(infinity: Infinity) -> Self {
        Self {
            infinity,
            bounds: Vec::new(),
            names: Names::new('R'),
            start: None,
            sides: Vec::new(),
            expression: Expression::default(),
        }
    }

    /// Whether a row has begun and cannot end yet.
    pub(super) fn is_incomplete(&self) -> bool {
        self.start.is_some()
            && (self.sides.is_empty() || self.expression.is_empty() || self.expression.ends_in_operator())
    }

    /// Whether the present row's first side has stopped at an operator.
    pub(super) fn awaits_term(&self) -> bool {
        self.sides.is_empty() && self.expression.ends_in_operator()
    }

    /// Whether the present row is complete, and its last side is a number.
    pub(super) fn ends_in_number(&self) -> bool {
        let has_body = self.sides.last().is_some_and(|(side, _)| side.has_columns);
        has_body && !self.is_incomplete() && !self.expression.has_columns()
    }

    /// Ends the present row if this token is not part of it. An error names the row's own line.
    #[inline]
    pub(super) fn end_before(
        &mut self,
        token: &Token,
        may_begin: bool,
        line: usize,
        warnings: &mut Warnings,
    ) -> Result<()> {
        match token {
            Token::Label(_) => self.end(),
            _ if !may_begin || self.start.is_none() || self.is_incomplete() => Ok(()),
            Token::Relation(_) if self.expression.has_columns() => Ok(()),
            Token::Sign { .. } if self.expression.has_columns() => {
                let row = self.bounds.len();
                if self.names.given(row).is_none() {
                    warnings.at_line(
                        line,
                        &self.names.get(row),
                        "is taken to go on here: label the rows to be sure",
                    );
                }
                Ok(())
            }
            _ => self.end(),
        }
    }

    #[inline]
    pub(super) fn push(
        &mut self,
        token: Token,
        columns: &mut Columns,
        line: usize,
        warnings: &mut Warnings,
    ) -> Result<()> {
        if self.start.is_none() {
            columns.size.grow()?;
            self.start = Some(line);
        }
        match token {
            Token::Label(name) if self.names.find_given(name).is_some() => {
                warnings.at_line(line, name, "names an earlier row too: this one is named by its position");
            }
            Token::Label(name) => self.names.set(self.bounds.len(), name),
            Token::Relation(relation) => {
                // HiGHS writes a row without entries as `name: >= 1`.
                let fits = match &self.sides[..] {
                    [] => true,
                    [(first, earlier)] => {
                        !first.has_columns
                            && *earlier == relation
                            && relation != Relation::Equal
                            && !self.expression.is_empty()
                    }
                    _ => false,
                };
                if !fits {
                    return Err(self.not_a_range(line));
                }
                self.sides.push((self.expression.finish()?, relation));
            }
            _ => {
                if let Some((name, value)) = self.expression.push(token)? {
                    let position = match &self.sides[..] {
                        [_, _] => return Err(self.not_a_range(line)),
                        [(left, relation)] if left.has_columns => {
                            Position::Right { relation: *relation, line }
                        }
                        _ => Position::Body,
                    };
                    columns.add_entry(name, self.bounds.len() as u32, value, position)?;
                }
            }
        }
        Ok(())
    }

    /// A row that has run on into the next is at fault on its own first line, so that is named too.
    fn not_a_range(&self, line: usize) -> Error {
        let cause = "a row with more than one relation must have the form '2 <= x + y <= 10'";
        match self.start.filter(|&start| start != line) {
            Some(start) => malformed(format!("{cause}, and this one began on line {start}")),
            None => malformed(cause),
        }
    }

    /// Ends the present row, if there is one. An error names the row's own line.
    pub(super) fn end(&mut self) -> Result<()> {
        let Some(line) = self.start.take() else { return Ok(()) };
        let bounds =
            self.take_bounds().map_err(|error| at_line(error, line, &self.names.get(self.bounds.len())))?;
        self.bounds.push(bounds);
        Ok(())
    }

    fn take_bounds(&mut self) -> Result<Bounds> {
        let has_side = !self.expression.is_empty();
        let last = self.expression.finish()?;
        let Some((before, relation)) = self.sides.pop().filter(|_| has_side) else {
            return Err(malformed("the row lacks a relation or a right-hand side"));
        };
        let first = self.sides.pop().map(|(first, _)| first);
        bounds_of(&self.infinity, first.as_ref(), &before, relation, &last)
    }

    pub(super) fn finish(&mut self, model: &mut Model) {
        model.rows = mem::take(&mut self.bounds).into_iter().collect();
        mem::swap(&mut model.row_names, &mut self.names);
    }
}
