//! `anyplex verify`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyplex::{Certificate, Model, Options, Proof, Refutation};
use serde_json::json;

use crate::{Failure, apply_settings, print, tell};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The model: MPS or LP, plain or compressed
    model: PathBuf,
    /// The certificate, as `solve --certificate` writes it
    certificate: PathBuf,
    /// Set an option for reading the model
    #[arg(long = "set", value_name = "NAME=VALUE")]
    settings: Vec<String>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let mut options = Options::default();
    apply_settings(&mut options, &arguments.settings)?;
    let (model, warnings) = Model::read(&arguments.model, &options.read_options())?;
    warnings.iter().for_each(|warning| tell(format_args!("warning: {warning}")));
    let result = Certificate::read(&arguments.certificate, &model)?.verify(&model);
    if arguments.json {
        let (proof, refutation) = (result.as_ref().ok(), result.as_ref().err());
        let report = json!({
            "proven": result.is_ok(),
            "status": proof.map(|proof| proof.status().name()),
            "objective": proof.and_then(Proof::objective).map(|objective| objective.to_string()),
            "refutation": refutation.map(Refutation::to_string),
            "column": refutation.and_then(|refutation| model.column_name(refutation.column()?)),
            "row": refutation.and_then(|refutation| model.row_name(refutation.row()?)),
            "warnings": warnings,
        });
        print(|output| writeln!(output, "{report}"))?;
    } else {
        print(|output| summarize(output, &result))?;
    }
    Ok(ExitCode::from(u8::from(result.is_err())))
}

fn summarize(output: &mut dyn Write, result: &Result<Proof, Refutation>) -> io::Result<()> {
    match result {
        Ok(proof) => {
            writeln!(output, "proven     {}", proof.status().name())?;
            proof.objective().map_or(Ok(()), |objective| writeln!(output, "objective  {objective}"))
        }
        Err(refutation) => writeln!(output, "refuted    {refutation}"),
    }
}
