//! A solution as a summary, as tables, as JSON and as CSV.

mod csv;
pub(crate) mod json;
mod section;
mod summary;
mod tables;

use std::io::{self, Write};
use std::path::Path;

use anyplex::Solution;

use self::section::Section;
use crate::files::has_extension;
use crate::run::Run;

#[derive(Clone, Copy)]
pub(crate) enum Style {
    Summary,
    /// The summary, and a table each of the columns and the rows.
    Tables,
    Json,
    Csv,
}

impl Style {
    /// The style that a file's name asks for.
    pub(crate) fn of_file(path: &Path) -> Self {
        let mut styles = [("json", Self::Json), ("csv", Self::Csv)].into_iter();
        styles.find(|(extension, _)| has_extension(path, extension)).map_or(Self::Tables, |(_, style)| style)
    }
}

pub(crate) fn write(output: &mut dyn Write, style: Style, run: &Run, solution: &Solution) -> io::Result<()> {
    match style {
        Style::Summary => summary::write(output, run, solution),
        Style::Tables => {
            summary::write(output, run, solution)?;
            Section::of(run.solver.model(), solution)
                .iter()
                .try_for_each(|section| tables::write(output, section))
        }
        Style::Json => json::write(output, run, solution, json::Annex::default()),
        Style::Csv => csv::write(output, run.solver.model(), solution),
    }
}
