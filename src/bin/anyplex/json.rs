//! The solution as JSON. Values are strings, because no JSON reader would keep their digits.

use std::borrow::Cow;
use std::io::{self, Write};

use anyplex::{Activity, BasisStatus, Model, Solution, Values};
use serde_json::json;

/// The wall time of the command's stages.
#[derive(Clone, Copy)]
pub(crate) struct Seconds {
    pub(crate) read: f64,
    pub(crate) solve: f64,
}

/// Writes one key a line, and then one row or column a line as it goes, so that memory stays small.
pub(crate) fn write(
    output: &mut dyn Write,
    model: &Model,
    solution: &Solution,
    warnings: &[String],
    seconds: Seconds,
) -> io::Result<()> {
    let statistics = solution.statistics();
    let profile: serde_json::Map<_, _> = Activity::ALL
        .iter()
        .map(|&activity| (activity.name().into(), statistics.seconds_in(activity).into()))
        .collect();
    let quality = solution.quality().map(|quality| {
        json!({
            "primal_violation": quality.primal_violation(),
            "relative_primal_violation": quality.relative_primal_violation(),
            "dual_violation": quality.dual_violation(),
            "relative_dual_violation": quality.relative_dual_violation(),
            "condition": quality.condition(),
        })
    });
    let rungs = statistics.rungs().iter().map(|rung| {
        json!({"precision": rung.precision().to_string(), "iterations": rung.iterations(), "seconds": rung.seconds()})
    });
    let head = [
        ("status", json!(solution.status().name())),
        ("objective", json!(solution.objective().map(|objective| objective.to_string()))),
        ("precision", json!(solution.precision().to_string())),
        ("iterations", json!(statistics.iterations())),
        ("seconds", json!({"read": seconds.read, "solve": seconds.solve})),
        ("profile", profile.into()),
        ("rungs", rungs.collect()),
        ("quality", json!(quality)),
        ("warnings", json!(warnings)),
    ];
    writeln!(output, "{{")?;
    for (key, value) in head {
        writeln!(output, " \"{key}\": {value},")?;
    }
    write!(output, " \"columns\": ")?;
    let vectors =
        [("value", solution.values()), ("reduced_cost", solution.reduced_costs()), ("ray", solution.ray())];
    write_items(output, |column| model.column_name(column), &vectors, solution.basis().columns())?;
    write!(output, ",\n \"rows\": ")?;
    let vectors =
        [("activity", solution.activities()), ("dual", solution.duals()), ("farkas", solution.farkas())];
    write_items(output, |row| model.row_name(row), &vectors, solution.basis().rows())?;
    writeln!(output, "\n}}")
}

fn write_items<'a>(
    output: &mut dyn Write,
    name: impl Fn(usize) -> Option<Cow<'a, str>>,
    vectors: &[(&str, Option<&Values>)],
    statuses: &[BasisStatus],
) -> io::Result<()> {
    write!(output, "[")?;
    for (index, status) in statuses.iter().enumerate() {
        write!(output, "{}\n  {{\"name\": {}", if index == 0 { "" } else { "," }, json!(name(index)))?;
        for (key, value) in vectors.iter().filter_map(|(key, vector)| Some((key, (*vector)?.get(index)?))) {
            write!(output, ", \"{key}\": \"{value}\"")?;
        }
        write!(output, ", \"basis\": \"{}\"}}", status.name())?;
    }
    write!(output, "]")
}
