//! `anyplex completions`.

use std::process::ExitCode;

use anyplex::{OptionInfo, Options};
use clap::Arg;
use clap::builder::PossibleValuesParser;
use clap_complete::Shell;

use crate::console;
use crate::outcome::Outcome;

const EXAMPLES: &str = "\
Examples:
  anyplex completions bash > anyplex.bash
  anyplex completions zsh > _anyplex";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// The shell that will load the script
    shell: Shell,
}

pub(crate) fn run(arguments: &Arguments, program: clap::Command) -> Outcome {
    let mut program = program.mut_subcommands(|command| command.mut_args(with_suggestions));
    // The generator panics where its output fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut program, "anyplex", &mut script);
    console::print(|output| output.write_all(&script))?;
    Ok(ExitCode::SUCCESS)
}

/// Offers values for the arguments whose checking is left to the library.
fn with_suggestions(argument: Arg) -> Arg {
    match argument.get_long() {
        Some("precision") => argument.value_parser(["auto", "f64", "dd", "exact"]),
        Some("set") => {
            argument.value_parser(PossibleValuesParser::new(Options::list().iter().flat_map(settings)))
        }
        _ => argument,
    }
}

/// `name=choice` for each of an option's choices, or else `name=`. The program is about to end, so they may leak.
fn settings(option: &OptionInfo) -> impl Iterator<Item = &'static str> {
    let choices = if option.choices().is_empty() { &[""] } else { option.choices() };
    choices.iter().map(|choice| &*format!("{}={choice}", option.name()).leak())
}
