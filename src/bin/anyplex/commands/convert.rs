//! `anyplex convert`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyplex::Format;

use crate::arguments::ModelArguments;
use crate::files::{self, has_extension, is_standard_stream};
use crate::outcome::Outcome;

const EXAMPLES: &str = "\
Examples:
  anyplex convert examples/diet.lp diet.mps
  anyplex convert diet.mps diet.lp.gz
  anyplex convert diet.lp.gz - --to fixed_mps";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    model: ModelArguments,
    /// The file to write: .mps or .lp, and then .gz, .bz2, .xz or .zst to compress it; - is standard output
    out: PathBuf,
    /// The format to write, whatever the name says; standard output gets free_mps unless this is given
    #[arg(long, value_name = "FORMAT")]
    to: Option<Target>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
#[value(rename_all = "snake_case")]
enum Target {
    FreeMps,
    FixedMps,
    Lp,
}

pub(crate) fn run(arguments: &Arguments) -> Outcome {
    let out = arguments.out.as_path();
    let format = match arguments.to {
        Some(Target::FreeMps) => Format::FreeMps,
        Some(Target::FixedMps) => Format::FixedMps,
        Some(Target::Lp) => Format::Lp,
        None if is_standard_stream(out) || names_format(out) => Format::Auto,
        None => {
            return Err(format!(
                "{}: the name ends in neither .mps nor .lp, so --to is needed",
                out.display()
            )
            .into());
        }
    };
    let (model, _) = arguments.model.load()?;
    files::write_model(out, &model, format)?;
    Ok(ExitCode::SUCCESS)
}

fn names_format(path: &Path) -> bool {
    let is_compressed = ["gz", "bz2", "xz", "zst"].iter().any(|extension| has_extension(path, extension));
    let plain = if is_compressed { path.with_extension("") } else { path.to_owned() };
    has_extension(&plain, "mps") || has_extension(&plain, "lp")
}
