//! The columns or the rows of a solution, as an aligned table.

use std::io::{self, Write};

use super::Items;
use crate::table::{Align, Table};

pub(super) fn write(output: &mut dyn Write, items: &Items) -> io::Result<()> {
    if items.statuses.is_empty() {
        return Ok(());
    }
    let numbers = items.present_vectors().map(|(key, _)| key).chain(["lower", "upper"]);
    let words = [items.kind, "basis"].map(|heading| (heading, Align::Left));
    let mut table = Table::new(words.into_iter().chain(numbers.map(|heading| (heading, Align::Right))));
    for (index, status) in items.statuses.iter().enumerate() {
        let mut cells = vec![items.name(index).into_owned(), status.name().into()];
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
