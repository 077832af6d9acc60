//! `anyplex stats`.

mod advice;
mod census;
mod magnitudes;
mod plot;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyplex::{Model, Sense};
use serde_json::{Value, json};

use crate::arguments::ModelArguments;
use crate::outcome::Outcome;
use crate::table::{Align, Table, write_field};
use crate::text::{counted, rounded};
use crate::{console, files, json};
use census::{Census, Counts, Kind};
use magnitudes::Magnitudes;

const EXAMPLES: &str = "\
Examples:
  anyplex stats examples/diet.lp
  anyplex stats examples/diet.lp --json --plot diet.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    model: ModelArguments,
    /// Draw the nonzeros of the matrix, coloured by magnitude
    #[arg(long, value_name = "OUT.svg")]
    plot: Option<PathBuf>,
    /// Print the figures as JSON
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Outcome {
    let prints_plot = files::takes_standard_output("--plot", arguments.plot.as_deref(), arguments.json)?;
    files::check_outputs(arguments.plot.as_deref(), arguments.model.path())?;
    let (model, warnings) = arguments.model.load()?;
    if let Some(path) = &arguments.plot {
        files::write(path, |output| plot::draw(output, &model))?;
        if prints_plot {
            return Ok(ExitCode::SUCCESS);
        }
    }
    let census = Census::new(&model);
    let advice = advice::for_model(&model, &census);
    if arguments.json {
        json::print(to_json(&model, &census, &advice, &warnings))?;
    } else {
        console::print(|output| write_text(output, &model, &census, &advice))?;
    }
    Ok(ExitCode::SUCCESS)
}

fn sense(model: &Model) -> &'static str {
    if model.sense() == Sense::Maximize { "maximize" } else { "minimize" }
}

fn write_text(output: &mut dyn Write, model: &Model, census: &Census, advice: &[String]) -> io::Result<()> {
    if !model.name().is_empty() {
        write_field(output, "name", model.name())?;
    }
    let constant = Some(model.constant()).filter(|constant| !constant.is_zero());
    let constant = constant.map(|constant| format!(", constant {constant}")).unwrap_or_default();
    write_field(
        output,
        "objective",
        format_args!("{}, {}{constant}", sense(model), counted(census.costs.count, "cost")),
    )?;
    write_field(output, "rows", describe(&census.rows))?;
    let integers =
        if census.integers > 0 { format!("; {} marked integer", census.integers) } else { String::new() };
    write_field(output, "columns", describe(&census.columns) + &integers)?;
    let nonzeros = census.matrix.count;
    if nonzeros == 0 {
        write_field(output, "nonzeros", 0)?;
    } else {
        let density = 100.0 * nonzeros as f64 / (model.row_count() as f64 * model.column_count() as f64);
        let (in_row, in_column) = (census.rows.longest.0, census.columns.longest.0);
        let text = format!(
            "{nonzeros}: {}% of the matrix, up to {in_row} in a row and {in_column} in a column",
            rounded(density, 2)
        );
        write_field(output, "nonzeros", text)?;
    }

    let (left, right) = (Align::Left, Align::Right);
    let mut table = Table::new([
        ("magnitudes", left),
        ("smallest", right),
        ("largest", right),
        ("decades", right),
        ("smallest at", left),
        ("largest at", left),
    ]);
    for (name, magnitudes) in census.magnitudes() {
        match &magnitudes.extremes {
            Some([smallest, largest]) => table.push([
                name.to_owned(),
                smallest.size(),
                largest.size(),
                format!("{:.1}", magnitudes.decades()),
                smallest.place.describe(model),
                largest.place.describe(model),
            ]),
            None => table.push([name, "none"]),
        }
    }
    writeln!(output)?;
    table.write(output)?;
    writeln!(output)?;
    if advice.is_empty() {
        write_field(output, "advice", "none: nothing here spells trouble")?;
    }
    advice.iter().try_for_each(|advice| write_field(output, "advice", advice))
}

/// `32: 8 fixed, 24 boxed; 2 empty`.
fn describe(counts: &Counts) -> String {
    let list = |counts: &mut dyn Iterator<Item = (usize, &str)>, lead: &str| {
        let parts: Vec<_> =
            counts.filter(|&(count, _)| count > 0).map(|(count, words)| format!("{count} {words}")).collect();
        if parts.is_empty() { String::new() } else { format!("{lead} {}", parts.join(", ")) }
    };
    let kinds = list(&mut Kind::ALL.iter().map(|&kind| (counts.of(kind), kind.words(counts.is_rows))), ":");
    let shapes =
        list(&mut [(counts.empty, "empty"), (counts.singleton, "with one nonzero")].into_iter(), ";");
    format!("{}{kinds}{shapes}", counts.count())
}

fn to_json(model: &Model, census: &Census, advice: &[String], warnings: &[String]) -> Value {
    let counts = |counts: &Counts| {
        let mut object =
            json!({"count": counts.count(), "empty": counts.empty, "singleton": counts.singleton});
        object["most_nonzeros"] = counts.longest.0.into();
        Kind::ALL.iter().for_each(|&kind| object[kind.key()] = counts.of(kind).into());
        object
    };
    let range = |magnitudes: &Magnitudes| {
        let [smallest, largest] =
            [0, 1].map(|end| magnitudes.extremes.as_ref().map(|ends| ends[end].exact_size()));
        json!({"count": magnitudes.count, "smallest": smallest, "largest": largest})
    };
    let magnitudes: serde_json::Map<_, _> =
        census.magnitudes().iter().map(|&(name, sizes)| (name.into(), range(sizes))).collect();
    json!({
        "name": model.name(),
        "sense": sense(model),
        "constant": model.constant().to_string(),
        "rows": counts(&census.rows),
        "columns": counts(&census.columns),
        "integers": census.integers,
        "nonzeros": census.matrix.count,
        "magnitudes": magnitudes,
        "advice": advice,
        "warnings": warnings,
    })
}
