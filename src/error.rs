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
    /// An analysis that the time limit, an interrupt or a numerical failure ended.
    Unfinished,
    /// Work that the memory of the process, or the option `memory_limit`, has no room for.
    OutOfMemory,
}

/// A refusal, with a message that names its cause. The call that returns it has changed nothing.
///
/// ```
/// use anyplex::{ErrorKind, Model};
///
/// let error = Model::new().delete_rows([5]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::OutOfRange);
/// assert_eq!(error.to_string(), "there is no row 5: the number of rows is 0");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    /// Each [`Index`] in it stands between two marks.
    message: String,
}

/// An index in the message of an [`Error`], which a caller who counts from one must see in that count.
pub(crate) struct Index(pub(crate) usize);

const INDEX_MARK: char = '\0';

impl fmt::Display for Index {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{INDEX_MARK}{}{INDEX_MARK}", self.0)
    }
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    /// Says where a refused value stood. Text that is no number is a bad argument there, and not a bad file.
    #[cold]
    pub(crate) fn within(self, place: impl fmt::Display) -> Self {
        let kind = if self.kind == ErrorKind::Format { ErrorKind::InvalidArgument } else { self.kind };
        Self::new(kind, format!("{place}: {}", self.message))
    }

    /// The message for a caller whose first index is `base`.
    pub(crate) fn message_counting_from(&self, base: usize) -> String {
        let restate = |(place, piece): (usize, &str)| match piece.parse::<usize>() {
            Ok(index) if place % 2 == 1 => index.saturating_add(base).to_string(),
            _ => piece.to_owned(),
        };
        self.message.split(INDEX_MARK).enumerate().map(restate).collect()
    }

    /// What kind of input was refused.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message_counting_from(0))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Error").field("kind", &self.kind).field("message", &self.to_string()).finish()
    }
}

impl std::error::Error for Error {}
