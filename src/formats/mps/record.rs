//! What a line of data says. Working that out changes nothing, so a line can be tried in both layouts.

use super::columns::{BoundKind, Columns};
use super::rows::{RowKind, Rows, Target};
use super::section::Section;
use crate::error::{Error, Result};
use crate::formats::messages::{malformed, quote, unsupported};
use crate::formats::ranking::{ATTRIBUTES, read_attribute};
use crate::model::Ranking;
use crate::number::Number;

pub(super) enum Record<'a> {
    Row {
        kind: RowKind,
        name: &'a str,
    },
    /// An N row with the attributes of one of several objectives.
    Objective {
        name: &'a str,
        ranking: Box<Ranking>,
    },
    Marker {
        integer: bool,
    },
    /// One or two values of a column, or of an RHS or RANGES set.
    Values {
        owner: &'a str,
        values: [Option<(Target, Number)>; 2],
    },
    Bound {
        kind: BoundKind,
        set: &'a str,
        name: &'a str,
        /// `None` if the name is new.
        column: Option<usize>,
        value: Number,
    },
}

impl<'a> Record<'a> {
    #[inline]
    pub(super) fn parse(
        section: Section,
        fields: &[&'a str],
        rows: &Rows,
        columns: &Columns,
    ) -> Result<Self> {
        match (section, without_comment(section, fields, rows)) {
            (Section::Rows, &[code, name]) => Ok(Self::Row { kind: RowKind::parse(code)?, name }),
            (Section::Rows, ["N" | "n", name, values @ ..]) if values.len() == ATTRIBUTES.len() => {
                let mut ranking = Box::default();
                for (attribute, value) in ATTRIBUTES.iter().zip(values) {
                    read_attribute(&mut ranking, attribute, value)?;
                }
                Ok(Self::Objective { name, ranking })
            }
            (Section::Rows, _) => Err(malformed("expected a kind of row and a name")),
            (Section::Bounds, fields) => Self::bound(fields, columns),
            (Section::Columns, [_, marker, .., word]) if marker.eq_ignore_ascii_case("'MARKER'") => {
                Self::marker(word)
            }
            (Section::Columns, [_, _, marker, .., word]) if marker.eq_ignore_ascii_case("'MARKER'") => {
                Self::marker(word)
            }
            (Section::Columns, [_, "MARKER", word @ ("INTORG" | "INTEND")]) => Self::marker(word),
            (_, [owner, pairs @ ..]) if matches!(pairs.len(), 2 | 4) => {
                Self::values(owner, pairs, rows, columns)
            }
            (Section::Columns, _) => {
                Err(malformed("expected a column, then one or two rows, each with a value"))
            }
            (_, pairs) if matches!(pairs.len(), 2 | 4) => Self::values("", pairs, rows, columns),
            _ => Err(malformed("expected a set name, then one or two rows, each with a value")),
        }
    }

    fn marker(word: &str) -> Result<Self> {
        match word.trim_matches('\'').to_ascii_uppercase().as_str() {
            "INTORG" => Ok(Self::Marker { integer: true }),
            "INTEND" => Ok(Self::Marker { integer: false }),
            "SOSORG" | "SOSEND" => Err(unsupported("special ordered sets (SOS)")),
            _ => Err(malformed("a marker must be 'INTORG' or 'INTEND'")),
        }
    }

    #[inline]
    fn values(owner: &'a str, pairs: &[&str], rows: &Rows, columns: &Columns) -> Result<Self> {
        let (mut values, mut place) = ([None, None], columns.run_length(owner));
        for (slot, [name, value]) in values.iter_mut().zip(pairs.as_chunks().0) {
            let target = rows
                .find_expecting(name, columns.forecast.index(place))
                .ok_or_else(|| unknown("row", name))?;
            place += usize::from(matches!(target, Target::Row(_)));
            *slot = Some((target, Number::parse(value.as_bytes())?));
        }
        Ok(Self::Values { owner, values })
    }

    fn bound(fields: &[&'a str], columns: &Columns) -> Result<Self> {
        let kind = BoundKind::parse(fields.first().unwrap_or(&""))?;
        let is_column = |name| columns.find(name).is_some();
        let (set, name, value) = match (kind.needs_value(), &fields[1..]) {
            (_, &[set, name, value]) => (set, name, value),
            (true, &[_, name]) if is_column(name) && Number::parse(name.as_bytes()).is_err() => {
                return Err(malformed("the bound has no value"));
            }
            (true, &[name, value]) => ("", name, value),
            // Some writers add a value where none is needed.
            (false, &[name, value]) if !is_column(value) && Number::parse(value.as_bytes()).is_ok() => {
                ("", name, value)
            }
            (false, &[set, name]) => (set, name, "0"),
            (false, &[name]) => ("", name, "0"),
            _ => return Err(malformed("expected a kind of bound, a set name, a column and a value")),
        };
        Ok(Self::Bound {
            kind,
            set,
            name,
            column: columns.find(name),
            value: Number::parse(value.as_bytes())?,
        })
    }

    pub(super) fn bounds_new_column(&self) -> bool {
        matches!(self, Self::Bound { column: None, .. })
    }
}

/// A `$` after the fields that every line has starts a comment, unless it does start a row's name.
#[inline]
fn without_comment<'f, 'a>(section: Section, fields: &'f [&'a str], rows: &Rows) -> &'f [&'a str] {
    let starts_comment =
        |&index: &usize| fields[index].starts_with('$') && rows.find(fields[index]).is_none();
    // The third field of a bound may be its column.
    let first = if matches!(section, Section::Columns | Section::Bounds) { 3 } else { 2 };
    (first..fields.len()).find(starts_comment).map_or(fields, |index| &fields[..index])
}

#[cold]
pub(super) fn unknown(what: &str, name: &str) -> Error {
    malformed(format!("there is no {what} {}", quote(name)))
}
