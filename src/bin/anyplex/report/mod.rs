//! A solution as a summary, as tables, as JSON and as CSV.

mod csv;
pub(crate) mod json;
mod summary;
mod tables;

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use anyplex::{BasisStatus, Model, Number, Partition, Place, Solution, Values};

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

/// What a solution says of the columns, or of the rows.
struct Section<'a> {
    kind: &'static str,
    model: &'a Model,
    name: fn(&Model, usize) -> Option<Cow<'_, str>>,
    bounds: fn(&Model, usize) -> Option<(&Number, &Number)>,
    statuses: &'a [BasisStatus],
    places: Option<&'a [Place]>,
    /// Each with its key. Which of them exist depends on the status.
    vectors: [(&'static str, Option<&'a Values>); 3],
}

impl<'a> Section<'a> {
    fn of(model: &'a Model, solution: &'a Solution) -> [Self; 2] {
        let columns = Self {
            kind: "column",
            model,
            name: Model::column_name,
            bounds: Model::column_bounds,
            statuses: solution.basis().columns(),
            places: solution.partition().map(Partition::columns),
            vectors: [
                ("value", solution.values()),
                ("reduced_cost", solution.reduced_costs()),
                ("ray", solution.ray()),
            ],
        };
        let rows = Self {
            kind: "row",
            model,
            name: Model::row_name,
            bounds: Model::row_bounds,
            statuses: solution.basis().rows(),
            places: solution.partition().map(Partition::rows),
            vectors: [
                ("activity", solution.activities()),
                ("dual", solution.duals()),
                ("farkas", solution.farkas()),
            ],
        };
        [columns, rows]
    }

    fn name(&self, index: usize) -> Cow<'a, str> {
        (self.name)(self.model, index).unwrap_or_default()
    }

    fn present_vectors(&self) -> impl Iterator<Item = (&'static str, &'a Values)> {
        self.vectors.into_iter().filter_map(|(key, vector)| Some((key, vector?)))
    }
}
