//! The Bounds section: `x <= 4`, `-1 <= x`, `-1 <= x <= 4`, `x = 2` and `x free`.

use std::mem;

use super::columns::Columns;
use super::tokens::{Relation, Token};
use crate::error::Result;
use crate::formats::messages::{Warnings, malformed, quote};
use crate::number::Number;

/// How much of a bound has been read.
#[derive(Default)]
pub(super) enum BoundState {
    #[default]
    Start,
    /// `-`
    LeftSign { negative: bool },
    /// `-1`
    Left(Number),
    /// `-1 <=`
    LeftRelation(Number, Relation),
    /// `x`, or `-1 <= x`, which is complete and has been applied.
    Column { index: usize, left: Option<Relation> },
    /// `x <=`, and any signs after it.
    Right { index: usize, relation: Relation, negative: bool },
}

impl BoundState {
    /// Whether the bounds so far are complete.
    fn is_complete(&self) -> bool {
        matches!(self, Self::Start | Self::Column { left: Some(_), .. })
    }

    /// Refuses a name that ends a line and begins no bound, such as a unit. The next line is not to blame for it.
    #[inline]
    pub(super) fn check_line_end(&self, next: Option<&Token>, columns: &Columns) -> Result<()> {
        let Self::Column { index, left: None } = *self else { return Ok(()) };
        match next {
            Some(Token::Relation(_)) => Ok(()),
            Some(Token::Name(word)) if is_free(word) => Ok(()),
            _ => Err(malformed(format!(
                "{} begins no bound: remove it, or give it a relation or 'free'",
                quote(&columns.name(index))
            ))),
        }
    }

    /// Ends the section.
    pub(super) fn close(&mut self, columns: &Columns) -> Result<()> {
        self.check_line_end(None, columns)?;
        if mem::take(self).is_complete() { Ok(()) } else { Err(malformed("the last bound is incomplete")) }
    }

    pub(super) fn push(
        &mut self,
        token: Token,
        columns: &mut Columns,
        line: usize,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let signed = |value: Number, negative: bool| if negative { -value } else { value };
        let complete = self.is_complete();
        *self = match (mem::take(self), token) {
            (Self::LeftSign { negative }, Token::Number(value)) => Self::Left(signed(value, negative)),
            (Self::Left(value), Token::Relation(relation)) => Self::LeftRelation(value, relation),
            (Self::LeftRelation(value, relation), Token::Name(name)) => {
                let index = columns.mention(name, line, warnings)?;
                columns.set_bound(index, relation.mirrored(), value, line, warnings)?;
                Self::Column { index, left: Some(relation) }
            }
            (Self::Column { index, left: None }, Token::Name(word)) if is_free(word) => {
                columns.set_free(index, line, warnings)?;
                Self::Start
            }
            (Self::Column { index, left }, Token::Relation(relation)) => {
                if left.is_some_and(|left| left != relation || left == Relation::Equal) {
                    return Err(malformed("the relations of a double bound must both be <= or both be >="));
                }
                Self::Right { index, relation, negative: false }
            }
            (Self::Right { index, relation, negative }, Token::Sign { negative: flip }) => {
                Self::Right { index, relation, negative: negative ^ flip }
            }
            (Self::Right { index, relation, negative }, Token::Number(value)) => {
                columns.set_bound(index, relation, signed(value, negative), line, warnings)?;
                Self::Start
            }
            (_, Token::Sign { negative }) if complete => Self::LeftSign { negative },
            (_, Token::Number(value)) if complete => Self::Left(value),
            (_, Token::Name(name)) if complete => {
                Self::Column { index: columns.mention(name, line, warnings)?, left: None }
            }
            _ => return Err(malformed("expected a bound on one column, such as '1 <= x <= 4' or 'x free'")),
        };
        Ok(())
    }
}

fn is_free(word: &str) -> bool {
    word.eq_ignore_ascii_case("free")
}
