//! How a command ends.

use std::process::ExitCode;

/// What ends a command with exit code 2, or with 1 if it is an analysis that did not finish.
pub(crate) type Failure = Box<dyn std::error::Error>;

pub(crate) type Outcome = Result<ExitCode, Failure>;
