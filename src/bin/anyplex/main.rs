//! The `anyplex` program. Results go to standard output; progress, warnings and errors go to standard error.

mod json;
mod solve;
mod verify;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// A linear-programming solver that is both fast and right.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Solve a model in MPS or LP format
    Solve(solve::Arguments),
    /// Check a certificate against a model, in exact arithmetic
    Verify(verify::Arguments),
}

/// What ends a command with exit code 2.
type Failure = Box<dyn std::error::Error>;

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
fn tell(line: std::fmt::Arguments<'_>) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Writes a result to standard output. A reader that has left is no error.
fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut output = io::BufWriter::new(io::stdout().lock());
    match write(&mut output).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the result: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Applies the values of `--set`.
fn apply_settings(options: &mut anyplex::Options, settings: &[String]) -> Result<(), Failure> {
    for setting in settings {
        let (name, value) = setting
            .split_once('=')
            .ok_or_else(|| format!("--set takes NAME=VALUE, not '{}'", setting.escape_debug()))?;
        options.set(name, value)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let result = match Arguments::parse().command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
    };
    result.unwrap_or_else(|failure| {
        tell(format_args!("error: {failure}"));
        ExitCode::from(2)
    })
}
