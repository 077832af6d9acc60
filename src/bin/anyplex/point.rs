//! A starting point from a JSON report, or from any file that has its `columns`.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use anyplex::{Number, Solver};
use serde_json::Value;

use crate::outcome::Failure;

/// A column that the file leaves out starts at zero.
pub(crate) fn start_from(path: &Path, solver: &mut Solver) -> Result<(), Failure> {
    let report: Value = serde_json::from_reader(BufReader::new(File::open(path)?))?;
    let columns = report["columns"].as_array().ok_or("expected an object with a list named columns")?;
    let mut values = vec![None; solver.model().column_count()];
    for column in columns {
        let name = column["name"].as_str().ok_or("a column has no name")?;
        let refusal = |cause: &str| format!("column '{}' {cause}", name.escape_debug());
        let index = solver.model().find_column(name).ok_or_else(|| refusal("is not in the model"))?;
        let text = match &column["value"] {
            Value::String(text) => text.clone(),
            Value::Number(number) => number.to_string(),
            _ => return Err(refusal("has no value").into()),
        };
        let value: Number = text.parse().map_err(|error| refusal(&format!("has a bad value: {error}")))?;
        if values[index].replace(value).is_some() {
            return Err(refusal("is given twice").into());
        }
    }
    Ok(solver.set_start(values.into_iter().map(Option::unwrap_or_default))?)
}
