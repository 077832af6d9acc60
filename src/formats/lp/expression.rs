//! A sum of terms, read a token at a time.

use std::mem;

use super::sides::Side;
use super::tokens::Token;
use crate::error::Result;
use crate::formats::limits::add;
use crate::formats::messages::{malformed, quote, unsupported};
use crate::number::Number;

/// What the latest token was.
#[derive(Default)]
enum Latest {
    #[default]
    Nothing,
    Sign,
    /// The next token shows whether it is a coefficient or a constant.
    Number(Number),
    /// A coefficient and `*`.
    Times(Number),
    Name,
}

#[derive(Default)]
pub(super) struct Expression {
    latest: Latest,
    /// The sign of the term being read.
    negative: bool,
    constant: Number,
    has_columns: bool,
}

impl Expression {
    pub(super) fn is_empty(&self) -> bool {
        matches!(self.latest, Latest::Nothing)
    }

    pub(super) fn ends_in_operator(&self) -> bool {
        matches!(self.latest, Latest::Sign | Latest::Times(_))
    }

    pub(super) fn ends_in_name(&self) -> bool {
        matches!(self.latest, Latest::Name)
    }

    pub(super) fn has_columns(&self) -> bool {
        self.has_columns
    }

    /// Takes a token, and gives the column and coefficient of the term that it completes.
    #[inline(always)]
    pub(super) fn push<'a>(&mut self, token: Token<'a>) -> Result<Option<(&'a str, Number)>> {
        self.latest = match (mem::take(&mut self.latest), token) {
            (Latest::Nothing | Latest::Sign, Token::Name(name)) => return self.term(name, Number::ONE),
            (Latest::Number(value) | Latest::Times(value), Token::Name(name)) => {
                return self.term(name, value);
            }
            (Latest::Nothing | Latest::Sign, Token::Number(value)) => Latest::Number(value),
            (Latest::Number(value), Token::Times) => Latest::Times(value),
            (Latest::Times(_), _) => return Err(malformed("expected a column after '*'")),
            (latest, Token::Sign { negative }) => {
                if let Latest::Number(value) = latest {
                    self.add_constant(value)?;
                }
                self.negative ^= negative;
                Latest::Sign
            }
            (Latest::Name, Token::Times) => {
                return Err(unsupported("products of a column and another factor"));
            }
            (_, Token::Name(name)) => {
                return Err(malformed(format!("expected a sign or a relation before {}", quote(name))));
            }
            (Latest::Number(_), Token::Number(_)) => {
                return Err(malformed(
                    "two numbers in a row: a name cannot start with a digit, nor a number hold a space",
                ));
            }
            (_, Token::Number(_)) => {
                return Err(malformed("expected a sign or a relation before the number"));
            }
            (_, Token::Times) => return Err(malformed("expected a number before '*'")),
            (_, Token::Label(_) | Token::Relation(_)) => {
                return Err(malformed("expected a term, or 'Subject To' before the first row"));
            }
        };
        Ok(None)
    }

    #[inline]
    fn signed(&mut self, value: Number) -> Number {
        if mem::take(&mut self.negative) { -value } else { value }
    }

    #[inline]
    fn term<'a>(&mut self, name: &'a str, value: Number) -> Result<Option<(&'a str, Number)>> {
        if !value.is_finite() {
            return Err(malformed("a coefficient cannot be infinite"));
        }
        (self.latest, self.has_columns) = (Latest::Name, true);
        Ok(Some((name, self.signed(value))))
    }

    fn add_constant(&mut self, value: Number) -> Result<()> {
        if !self.constant.is_finite() {
            return Err(malformed("infinity cannot be part of a sum"));
        }
        self.constant = add(&self.signed(value), &self.constant)?;
        Ok(())
    }

    /// Ends the expression, and starts an empty one.
    pub(super) fn finish(&mut self) -> Result<Side> {
        match mem::take(&mut self.latest) {
            Latest::Sign | Latest::Times(_) => return Err(malformed("an expression ends with an operator")),
            Latest::Number(value) => self.add_constant(value)?,
            Latest::Nothing | Latest::Name => {}
        }
        let Self { constant, has_columns, .. } = mem::take(self);
        if has_columns && !constant.is_finite() {
            return Err(malformed("infinity cannot be part of a sum"));
        }
        Ok(Side { constant, has_columns })
    }
}
