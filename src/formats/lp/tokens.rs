//! A line of an LP file as tokens.

use crate::error::Result;
use crate::formats::limits::check_name;
use crate::formats::messages::{malformed, quote, unsupported};
use crate::number::Number;

/// How far to look for the end of a name's index, or for the colon of an odd label. The bound keeps the time
/// for a line linear.
const LOOK_AHEAD: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Less,
    Greater,
    Equal,
}

impl Relation {
    /// The relation with its sides exchanged.
    pub(super) fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::Greater => Self::Less,
            Self::Equal => Self::Equal,
        }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A name before a colon.
    Label(&'a str),
    Name(&'a str),
    /// It has no sign, and may be infinite.
    Number(Number),
    Sign {
        negative: bool,
    },
    Times,
    Relation(Relation),
}

pub(super) struct Tokens<'a> {
    rest: &'a str,
    at_start: bool,
}

impl<'a> Tokens<'a> {
    /// The tokens of a line that has lost its comment.
    pub(super) fn new(line: &'a str) -> Self {
        Self { rest: skip_spaces(line), at_start: true }
    }

    /// The text that is yet to be read.
    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    #[inline]
    pub(super) fn next(&mut self) -> Result<Option<Token<'a>>> {
        let text = self.rest;
        let label = if self.at_start { odd_label(text) } else { None };
        let (token, length) = match (label, text.as_bytes()) {
            (Some(label), _) => (Token::Label(label), label.len() + 1),
            (_, []) => return Ok(None),
            (_, [b'-', b'>', ..] | [b'<', b'-', b'>', ..]) => {
                return Err(unsupported("indicator constraints"));
            }
            (_, [b'[' | b'^', ..]) => return Err(unsupported("quadratic terms")),
            (_, [sign @ (b'+' | b'-'), ..]) => (Token::Sign { negative: *sign == b'-' }, 1),
            (_, [b'*', ..]) => (Token::Times, 1),
            (_, [b'<', b'=', ..] | [b'=', b'<', ..]) => (Token::Relation(Relation::Less), 2),
            (_, [b'>', b'=', ..] | [b'=', b'>', ..]) => (Token::Relation(Relation::Greater), 2),
            (_, [b'=', b'=', ..]) => (Token::Relation(Relation::Equal), 2),
            (_, [b'<', ..]) => (Token::Relation(Relation::Less), 1),
            (_, [b'>', ..]) => (Token::Relation(Relation::Greater), 1),
            (_, [b'=', ..]) => (Token::Relation(Relation::Equal), 1),
            (_, bytes @ ([b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])) => {
                let length = number_length(bytes);
                (Token::Number(Number::parse(&bytes[..length])?), length)
            }
            _ => word(text)?,
        };
        (self.rest, self.at_start) = (skip_spaces(&text[length..]), false);
        Ok(Some(token))
    }
}

#[inline]
pub(super) fn skip_spaces(text: &str) -> &str {
    &text[text.bytes().position(|byte| byte > b' ').unwrap_or(text.len())..]
}

/// A label at the start of a line, where it need not be a valid name: `17:` and `mix-2:` come from MPS files.
#[inline]
fn odd_label(text: &str) -> Option<&str> {
    let ends = |byte: u8| byte <= b' ' || matches!(byte, b':' | b'<' | b'>' | b'=' | b'[' | b'(');
    let length = text.bytes().take(LOOK_AHEAD).position(ends)?;
    (length > 0 && text.as_bytes()[length] == b':').then(|| &text[..length])
}

/// The length of a number, which may run straight into a name. Commas and further points are taken in, so that
/// `2,5` is refused as a number and not read as twice a column called `,5`.
#[inline]
fn number_length(bytes: &[u8]) -> usize {
    let mut length = 0;
    loop {
        length += match bytes[length..] {
            [b'0'..=b'9' | b'.' | b',', ..] => 1,
            [b'e' | b'E' | b'/', b'0'..=b'9', ..] => 2,
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => 3,
            _ => return length,
        };
    }
}

/// The length of a name. Its index in brackets may hold operators, as in `flow[a-b]`.
#[inline]
fn name_length(bytes: &[u8]) -> usize {
    let mut length = 0;
    loop {
        length += match bytes[length..] {
            [] | [..=b' ' | b'+' | b'-' | b'*' | b'^' | b'<' | b'>' | b'=' | b':', ..] => return length,
            [b';'] | [b';', ..=b' ', ..] => return length,
            [open @ (b'[' | b'('), ..] if length > 0 => {
                let close = if open == b'[' { b']' } else { b')' };
                let mut index = bytes[length..].iter().take(LOOK_AHEAD).take_while(|&&byte| byte > b' ');
                index.position(|&byte| byte == close).unwrap_or(1)
            }
            _ => 1,
        };
    }
}

/// Ends a name before an operator or an invisible space that came with text pasted from a document. Taken into
/// the name, it would quietly make a new column.
#[cold]
fn without_typography(name: &str) -> &str {
    let stem = name.split(['[', '(']).next().unwrap_or_default();
    let end = stem.find(['\u{2212}', '\u{2264}', '\u{2265}']).unwrap_or(name.len());
    name[..end].trim_end_matches(|last: char| last.is_whitespace() || matches!(last, '\u{200b}' | '\u{feff}'))
}

/// The label, name or infinity that the text starts with, and its length.
#[inline]
fn word(text: &str) -> Result<(Token<'_>, usize)> {
    let name = check_name(&text[..name_length(text.as_bytes())])?;
    let name = if name.is_ascii() { name } else { without_typography(name) };
    // Each of these would make a column of what was meant as arithmetic or punctuation.
    let misplaced = match name.chars().next() {
        None | Some(',' | ';' | '/' | ')' | ']') => true,
        Some('(') => !name.contains(')'),
        Some(first) => !first.is_ascii() && !first.is_alphanumeric(),
    };
    if let Some(after) = skip_spaces(&text[name.len()..]).strip_prefix(':').filter(|_| !name.is_empty()) {
        Ok((Token::Label(name), text.len() - after.len()))
    } else if misplaced {
        let first: String = text.chars().take(1).collect();
        Err(malformed(format!("{} has no meaning here in the LP format of CPLEX", quote(&first))))
    } else if ["inf", "infinity", "nan"].iter().any(|number| name.eq_ignore_ascii_case(number)) {
        Ok((Token::Number(Number::parse(name.as_bytes())?), name.len()))
    } else {
        Ok((Token::Name(name), name.len()))
    }
}
