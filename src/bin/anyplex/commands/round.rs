//! `anyplex round`.

use std::io::{self, Write};
use std::process::ExitCode;

use anyplex::{Model, Rounding, RoundingStatus, Values};
use serde_json::json;

use crate::arguments::SolveArguments;
use crate::outcome::Outcome;
use crate::run::Run;
use crate::table::{Align, Table, write_field};
use crate::text::{counted, rounded};
use crate::{console, json};

const EXAMPLES: &str = "\
Examples:
  anyplex round examples/workshop.lp
  anyplex round examples/workshop.lp --set method=affine --set seed=7 --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("basis", |basis| basis.hide(true)))]
pub(crate) struct Arguments {
    #[command(flatten)]
    solve: SolveArguments,
    /// Print the outcome as JSON, with every column and row
    #[arg(long, help_heading = "Output")]
    json: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Outcome {
    // The reader warns that a solve ignores the integer marks, which rounding heeds.
    let applies = |warning: &String| !warning.ends_with("a solve gives the LP relaxation");
    let mut run = arguments.solve.start_warning(arguments.solve.options(&[])?, applies)?;
    if run.solver.basis().is_some() {
        return Err("round takes no --basis: it follows the interior path from its beginning".into());
    }
    let rounding = run.round();
    if arguments.json {
        json::print(to_json(&run, &rounding))?;
    } else {
        console::print(|output| write_summary(output, &run, &rounding))?;
    }
    let has_answer = rounding.status() != RoundingStatus::NotFound && rounding.stopped_by().is_none();
    Ok(ExitCode::from(u8::from(!has_answer)))
}

fn to_json(run: &Run, rounding: &Rounding) -> serde_json::Value {
    let model = run.solver.model();
    let columns = (0..model.column_count()).map(|column| {
        let (name, value) = (model.column_name(column), json::number(rounding.values(), column));
        json!({"name": name, "integer": model.is_integer(column), "value": value})
    });
    let rows = (0..model.row_count()).map(
        |row| json!({"name": model.row_name(row), "activity": json::number(rounding.activities(), row)}),
    );
    json!({
        "status": rounding.status().name(),
        "stopped_by": rounding.stopped_by().map(|status| status.name()),
        "objective": rounding.objective().map(|objective| objective.to_string()),
        "bound": rounding.bound().map(|bound| bound.to_string()),
        "gap": rounding.gap(),
        "relative_gap": rounding.relative_gap(),
        "candidates": rounding.candidates(),
        "precision": rounding.relaxation().precision().to_string(),
        "seconds": run.seconds(),
        "warnings": run.warnings,
        "columns": columns.collect::<Vec<_>>(),
        "rows": rows.collect::<Vec<_>>(),
    })
}

fn write_summary(output: &mut dyn Write, run: &Run, rounding: &Rounding) -> io::Result<()> {
    let meaning = match rounding.status() {
        RoundingStatus::Optimal => "the bound proves that no integer point is better",
        RoundingStatus::Feasible => "an integer point, checked on the model; there may be better ones",
        RoundingStatus::Infeasible => "the model has no integer point",
        _ => "no integer point was found; the model may still have one",
    };
    write_field(output, "status", format_args!("{}: {meaning}", rounding.status().name()))?;
    if let Some(status) = rounding.stopped_by() {
        write_field(output, "stopped", status.name())?;
    }
    for (label, value) in [("objective", rounding.objective()), ("bound", rounding.bound())] {
        value.iter().try_for_each(|value| write_field(output, label, value))?;
    }
    if let Some((gap, share)) = rounding.gap().zip(rounding.relative_gap()) {
        write_field(output, "gap", format_args!("{} ({}%)", rounded(gap, 6), rounded(100.0 * share, 3)))?;
    }
    write_field(
        output,
        "time",
        format_args!("{}; {}", run.times(), counted(rounding.candidates(), "candidate")),
    )?;
    rounding.values().map_or(Ok(()), |values| write_point(output, run.solver.model(), values))
}

/// The columns that are not zero.
fn write_point(output: &mut dyn Write, model: &Model, values: &Values) -> io::Result<()> {
    let mut table = Table::new([("column", Align::Left), ("value", Align::Right)]);
    for (column, value) in values.iter().enumerate().filter(|(_, value)| !value.to_number().is_zero()) {
        table.push([model.column_name(column).unwrap_or_default().into_owned(), value.to_string()]);
    }
    writeln!(output)?;
    table.write(output)
}
