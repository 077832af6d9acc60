//! The errors of a question that has no answer.

use crate::error::{Error, ErrorKind};
use crate::monitor::{Halt, out_of_memory};

pub(super) fn unavailable(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Unavailable, message)
}

pub(super) fn unfinished(halt: Halt) -> Error {
    let message = match halt {
        Halt::MemoryLimit => return out_of_memory("finish the analysis"),
        Halt::TimeLimit => "the time limit ended the analysis".into(),
        Halt::Numerical(cause) => format!("the analysis gave up because {cause}: try a wider precision"),
        Halt::Interrupted | Halt::IterationLimit | Halt::Cutoff => "the analysis was interrupted".into(),
    };
    Error::new(ErrorKind::Unfinished, message)
}
