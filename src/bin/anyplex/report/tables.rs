//! The columns or the rows of a solution, as an aligned table.

use std::io::{self, Write};

use super::Items;
use crate::table::Table;

pub(super) fn write(output: &mut dyn Write, items: &Items) -> io::Result<()> {
    if items.statuses.is_empty() {
        return Ok(());
    }
    let numbers = items.present_vectors().map(|(key, _)| key).chain(["lower", "upper"]);
    let words: Vec<_> = [items.kind, "basis"].into_iter().chain(items.places.map(|_| "partition")).collect();
    let mut table = Table::of_numbers(words.len(), words.into_iter().chain(numbers));
    for (index, status) in items.statuses.iter().enumerate() {
        let mut cells = vec![items.name(index).into_owned(), status.name().into()];
        cells.extend(items.places.map(|places| places[index].name().into()));
        cells.extend(items.present_vectors().filter_map(|(_, vector)| Some(vector.get(index)?.to_string())));
        cells.extend(
            (items.bounds)(items.model, index)
                .iter()
                .flat_map(|(lower, upper)| [lower.to_string(), upper.to_string()]),
        );
        table.push(cells);
    }
    writeln!(output)?;
    table.write(output)
}
