//! The subcommands. Each has a file with its `Arguments` and a `run`.

mod completions;
mod convert;
mod options;
mod solve;
mod stats;
mod verify;

use crate::Outcome;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Solve a model in MPS or LP format
    Solve(solve::Arguments),
    /// Check a certificate against a model, in exact arithmetic
    Verify(verify::Arguments),
    /// Show a model's sizes and magnitudes, with advice where they spell trouble
    Stats(stats::Arguments),
    /// Write a model in another format, with nothing lost
    Convert(convert::Arguments),
    /// Print every option, as a parameter file
    Options(options::Arguments),
    /// Print a script that completes these commands in a shell
    Completions(completions::Arguments),
}

impl Command {
    pub(crate) fn run(&self) -> Outcome {
        match self {
            Self::Solve(arguments) => solve::run(arguments),
            Self::Verify(arguments) => verify::run(arguments),
            Self::Stats(arguments) => stats::run(arguments),
            Self::Convert(arguments) => convert::run(arguments),
            Self::Options(arguments) => options::run(arguments),
            Self::Completions(arguments) => completions::run(arguments),
        }
    }
}
