//! Text in aligned columns.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::text::printable;

/// A longer cell pushes the rest of its own line aside, and does not widen all the others.
const WIDEST: usize = 48;
const GAP: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    Right,
}

/// A table that measures its cells as a terminal does, and escapes their control characters.
pub(crate) struct Table {
    alignments: Vec<Align>,
    lines: Vec<Vec<String>>,
}

impl Table {
    /// A table with these columns. If all the headings are empty, it has no line of headings.
    pub(crate) fn new<'a>(columns: impl IntoIterator<Item = (&'a str, Align)>) -> Self {
        let (headings, alignments): (Vec<_>, _) = columns.into_iter().unzip();
        let mut table = Self { alignments, lines: Vec::new() };
        if headings.iter().any(|heading| !heading.is_empty()) {
            table.push(headings);
        }
        table
    }

    /// A table of so many columns of words, and then columns of numbers.
    pub(crate) fn of_numbers<'a>(words: usize, headings: impl IntoIterator<Item = &'a str>) -> Self {
        let align = |(place, heading)| (heading, if place < words { Align::Left } else { Align::Right });
        Self::new(headings.into_iter().enumerate().map(align))
    }

    /// Adds a line, which may lack its last cells.
    pub(crate) fn push(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) {
        self.lines.push(cells.into_iter().map(|cell| printable(cell.as_ref()).into_owned()).collect());
    }

    pub(crate) fn write(&self, output: &mut dyn Write) -> io::Result<()> {
        let mut widths = vec![0; self.alignments.len()];
        for (index, cell) in
            self.lines.iter().flat_map(|line| line.iter().map(|cell| cell.width()).enumerate())
        {
            if let Some(width) = widths.get_mut(index).filter(|_| cell <= WIDEST) {
                *width = cell.max(*width);
            }
        }
        for line in &self.lines {
            let mut text = String::new();
            for ((cell, width), &align) in line.iter().zip(&widths).zip(&self.alignments) {
                let padding = width.saturating_sub(cell.width());
                let (before, after) = if align == Align::Left { (0, padding) } else { (padding, 0) };
                text.extend([&" ".repeat(before), cell, &" ".repeat(after + GAP)].map(String::as_str));
            }
            writeln!(output, "{}", text.trim_end_matches(' '))?;
        }
        Ok(())
    }
}

/// Writes a line of a summary, such as `status     optimal`.
pub(crate) fn write_field(output: &mut dyn Write, label: &str, value: impl ToString) -> io::Result<()> {
    writeln!(output, "{label:10} {}", printable(&value.to_string()))
}
