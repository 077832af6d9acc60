//! The solution as JSON.

use std::io::{self, Write};

use anyplex::{Activity, Solution};
use serde_json::json;

use super::Items;
use crate::json::encode;
use crate::run::Run;

/// Writes one key a line, and then one row or column a line as it goes, so that memory stays small.
pub(super) fn write(output: &mut dyn Write, run: &Run, solution: &Solution) -> io::Result<()> {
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
        ("seconds", json!({"read": run.read_seconds, "solve": run.solve_seconds})),
        ("profile", profile.into()),
        ("rungs", rungs.collect()),
        ("quality", json!(quality)),
        ("warnings", json!(run.warnings)),
    ];
    writeln!(output, "{{")?;
    for (key, value) in head {
        writeln!(output, " \"{key}\": {},", encode(value))?;
    }
    let [columns, rows] = Items::of(run.solver.model(), solution);
    write_items(output, &columns)?;
    writeln!(output, ",")?;
    write_items(output, &rows)?;
    writeln!(output, "\n}}")
}

fn write_items(output: &mut dyn Write, items: &Items) -> io::Result<()> {
    write!(output, " \"{}s\": [", items.kind)?;
    for (index, status) in items.statuses.iter().enumerate() {
        write!(output, "{}\n  {{\"name\": {}", if index == 0 { "" } else { "," }, encode(items.name(index)))?;
        for (key, value) in
            items.present_vectors().filter_map(|(key, vector)| Some((key, vector.get(index)?)))
        {
            write!(output, ", \"{key}\": \"{value}\"")?;
        }
        write!(output, ", \"basis\": \"{}\"}}", status.name())?;
    }
    write!(output, "]")
}
