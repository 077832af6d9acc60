//! A line of an LP file as tokens.

use crate::error::Result;
use crate::formats::limits::check_name;
use crate::formats::messages::{malformed, quote, unsupported};
use crate::number::Number;

/// How far to look for the end of a name's index, or for the colon of an odd label. The bound keeps the time
/// for a line linear.
const LOOK_AHEAD: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::formats) enum Relation {
    Less,
    Greater,
    Equal,
}

impl Relation {
    /// The relation that the text starts with, and its length.
    #[inline]
    pub(in crate::formats) fn at_start_of(text: &[u8]) -> Option<(Self, usize)> {
        match text {
            [b'<', b'=', ..] | [b'=', b'<', ..] => Some((Self::Less, 2)),
            [b'>', b'=', ..] | [b'=', b'>', ..] => Some((Self::Greater, 2)),
            [b'=', b'=', ..] => Some((Self::Equal, 2)),
            [b'<', ..] => Some((Self::Less, 1)),
            [b'>', ..] => Some((Self::Greater, 1)),
            [b'=', ..] => Some((Self::Equal, 1)),
            _ => None,
        }
    }

    /// The relation with its sides exchanged.
    pub(in crate::formats) fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::Greater => Self::Less,
            Self::Equal => Self::Equal,
        }
    }
}

/// With a whole word for its tag, it is copied in aligned pieces.
#[derive(Debug, PartialEq, Eq)]
#[repr(usize)]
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

/// What ends a name.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum NameEnd {
    #[default]
    SpaceOrOperator,
    /// As in Gurobi's files.
    Space,
}

pub(super) struct Tokens<'a> {
    rest: &'a str,
    name_end: NameEnd,
}

impl<'a> Tokens<'a> {
    /// The tokens of a line that has lost its comment.
    pub(super) fn new(line: &'a str, name_end: NameEnd) -> Self {
        Self { rest: skip_spaces(line), name_end }
    }

    /// The text that is yet to be read.
    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    /// Takes a label at the start of a line, where it need not be a valid name: `17:`, `mix-2:` and `need_==_10:`
    /// come from other tools. Where a row must begin, it may even hold spaces.
    #[inline]
    pub(super) fn opening_label(&mut self, begins_row: bool) -> Result<Option<Token<'a>>> {
        let text = self.rest;
        let ahead = &text.as_bytes()[..text.len().min(LOOK_AHEAD)];
        let Some(colon) = memchr::memchr(b':', ahead) else { return Ok(None) };
        let word = ahead.iter().position(|&byte| byte <= b' ').unwrap_or(ahead.len());
        let label = if colon >= word {
            let is_operator = |byte: &u8| b"+-<>=".contains(byte);
            let is_words = !ahead[word..colon].iter().any(is_operator) && !is_operator(&ahead[0]);
            Some(&text[..colon]).filter(|label| begins_row && is_words && !is_within_index(label))
        } else if ahead[word - 1] == b':' {
            Some(text[..word].trim_end_matches(':'))
        } else {
            Some(&text[..colon]).filter(|label| self.name_end != NameEnd::Space && !is_within_index(label))
        };
        let Some(label) = label.filter(|label| !label.is_empty()) else { return Ok(None) };
        // MOSEK doubles the colon of a row with two sides.
        self.rest = skip_spaces(text[label.len()..].trim_start_matches(':'));
        Ok(Some(Token::Label(check_name(label.trim_ascii_end())?)))
    }

    /// It is inlined because a token that is handed over in memory stalls the processor's loads.
    #[inline(always)]
    pub(super) fn next(&mut self) -> Result<Option<Token<'a>>> {
        let text = self.rest;
        let (token, length) = match text.as_bytes() {
            [] => return Ok(None),
            [b'-', b'>', ..] | [b'<', b'-', b'>', ..] => return Err(unsupported("indicator constraints")),
            [b'[' | b'^', ..] => (Token::Number(Number::ZERO), empty_quadratic_length(text)?),
            [sign @ (b'+' | b'-'), ..] => (Token::Sign { negative: *sign == b'-' }, 1),
            [b'*', ..] => (Token::Times, 1),
            bytes if let Some((relation, length)) = Relation::at_start_of(bytes) => {
                (Token::Relation(relation), length)
            }
            bytes @ ([b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
                if let length = number_length(bytes)
                    && (self.name_end != NameEnd::Space
                        || bytes.get(length).is_none_or(|&next| next <= b' ')) =>
            {
                (Token::Number(Number::parse(&bytes[..length])?), length)
            }
            _ => word(text, self.name_end)?,
        };
        self.rest = skip_spaces(&text[length..]);
        Ok(Some(token))
    }
}

#[inline]
pub(in crate::formats) fn skip_spaces(text: &str) -> &str {
    &text[text.bytes().position(|byte| byte > b' ').unwrap_or(text.len())..]
}

pub(super) fn is_within_index(start: &str) -> bool {
    start.matches(['[', '(']).count() > start.matches([']', ')']).count()
}

/// The length of `[ ]` or `[ ] / 2`, which some tools write where there are no quadratic terms.
#[cold]
fn empty_quadratic_length(text: &str) -> Result<usize> {
    fn after(text: &str, symbol: char) -> Option<&str> {
        text.strip_prefix(symbol).map(skip_spaces)
    }
    let rest =
        after(text, '[').and_then(|rest| after(rest, ']')).ok_or_else(|| unsupported("quadratic terms"))?;
    Ok(text.len() - after(rest, '/').and_then(|rest| after(rest, '2')).unwrap_or(rest).len())
}

/// The length of a number, which may run straight into a name. Commas and further points are taken in, so that
/// `2,5` is refused as a number and not read as twice a column called `,5`.
#[inline]
pub(in crate::formats) fn number_length(bytes: &[u8]) -> usize {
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
#[inline(always)]
fn word(text: &str, name_end: NameEnd) -> Result<(Token<'_>, usize)> {
    let name = check_name(match name_end {
        NameEnd::SpaceOrOperator => &text[..name_length(text.as_bytes())],
        NameEnd::Space => {
            text[..text.bytes().position(|byte| byte <= b' ').unwrap_or(text.len())].trim_end_matches(':')
        }
    })?;
    let name = if name.is_ascii() { name } else { without_typography(name) };
    // Each of these would make a column of what was meant as arithmetic or punctuation.
    let misplaced = match name.chars().next() {
        None => true,
        _ if name_end == NameEnd::Space => false,
        Some(',' | ';' | '/' | ')' | ']') => true,
        Some('(') => !name.contains(')'),
        Some(first) => !first.is_ascii() && !first.is_alphanumeric(),
    };
    if let Some(after) = skip_spaces(&text[name.len()..]).strip_prefix(':').filter(|_| !name.is_empty()) {
        match after.strip_prefix(':') {
            Some(_) if ["S1", "S2"].iter().any(|kind| name.eq_ignore_ascii_case(kind)) => {
                Err(unsupported("special ordered sets (SOS)"))
            }
            second => Ok((Token::Label(name), text.len() - second.unwrap_or(after).len())),
        }
    } else if misplaced {
        let first: String = text.chars().take(1).collect();
        Err(malformed(format!("{} has no meaning here in the LP format of CPLEX", quote(&first))))
    } else if ["inf", "infinity", "nan"].iter().any(|number| name.eq_ignore_ascii_case(number)) {
        Ok((Token::Number(Number::parse(name.as_bytes())?), name.len()))
    } else {
        Ok((Token::Name(name), name.len()))
    }
}
