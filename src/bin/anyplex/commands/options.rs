//! `anyplex options`.

use std::process::ExitCode;

use anyplex::Options;

use crate::arguments::OptionArguments;
use crate::console;
use crate::outcome::Outcome;

const EXAMPLES: &str = "\
Examples:
  anyplex options --set method=primal > tuned.toml
  anyplex solve examples/diet.lp --options tuned.toml";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    options: OptionArguments,
}

pub(crate) fn run(arguments: &Arguments) -> Outcome {
    let mut options = Options::default();
    arguments.options.apply(&mut options)?;
    console::print(|output| output.write_all(&options.to_bytes()))?;
    Ok(ExitCode::SUCCESS)
}
