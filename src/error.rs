//! The one error type. An infeasible or unbounded model is an answer, never an error.

use std::fmt;

/// The result of a call that can refuse its input.
pub type Result<T> = std::result::Result<T, Error>;

/// What kind of input was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A value that means nothing in its place: NaN, an infinite cost, a repeated index.
    InvalidArgument,
    /// A row or column that the model does not have.
    OutOfRange,
    /// An option that does not exist, or a value that it does not take.
    InvalidOption,
    /// Text that is malformed, or that describes something other than a linear program.
    Format,
    /// A file that could not be read or written.
    Io,
    /// Input beyond one of the documented limits.
    Limit,
    /// A result that the last solve did not produce.
    Unavailable,
}

/// A refusal, with a message that names its cause. The call that returns it has changed nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    /// What kind of input was refused.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
