//! The columns or the rows of a solution, as an aligned table.

use std::io::{self, Write};

use super::section::Section;
use crate::table::Table;

pub(super) fn write(output: &mut dyn Write, section: &Section) -> io::Result<()> {
    if section.statuses.is_empty() {
        return Ok(());
    }
    let numbers = section.present_vectors().map(|(key, _)| key).chain(["lower", "upper"]);
    let words: Vec<_> =
        [section.kind, "basis"].into_iter().chain(section.places.map(|_| "partition")).collect();
    let mut table = Table::of_numbers(words.len(), words.into_iter().chain(numbers));
    for (index, status) in section.statuses.iter().enumerate() {
        let mut cells = vec![section.name(index).into_owned(), status.name().into()];
        cells.extend(section.places.map(|places| places[index].name().into()));
        cells
            .extend(section.present_vectors().filter_map(|(_, vector)| Some(vector.get(index)?.to_string())));
        cells.extend(
            (section.bounds)(section.model, index)
                .iter()
                .flat_map(|(lower, upper)| [lower.to_string(), upper.to_string()]),
        );
        table.push(cells);
    }
    writeln!(output)?;
    table.write(output)
}
