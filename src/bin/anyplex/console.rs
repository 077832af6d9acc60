//! The two output streams. Nothing here panics on a closed pipe or a full disk.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::OnceLock;

use crate::outcome::Failure;
use crate::text::printable;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verbosity {
    Quiet,
    Normal,
    Verbose,
}

static VERBOSITY: OnceLock<Verbosity> = OnceLock::new();

pub(crate) fn set_verbosity(verbosity: Verbosity) {
    VERBOSITY.get_or_init(|| verbosity);
}

pub(crate) fn verbosity() -> Verbosity {
    VERBOSITY.get().copied().unwrap_or(Verbosity::Normal)
}

/// Writes a result to standard output. A reader that has left is no error.
///
/// Names must go through [`printable`], a table or the `json` module.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut output = io::BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut output).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the result: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Writes one line to standard error, with any control character escaped.
pub(crate) fn tell(line: impl Display) {
    // If the stream is closed, there is nobody left to tell.
    let _ = io::stderr().write_all(format!("{}\n", printable(&line.to_string())).as_bytes());
}

pub(crate) fn warn(warning: impl Display) {
    if verbosity() != Verbosity::Quiet {
        tell(format_args!("warning: {warning}"));
    }
}

pub(crate) fn error(error: impl Display) {
    tell(format_args!("error: {error}"));
}
