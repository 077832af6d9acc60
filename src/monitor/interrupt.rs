//! Stopping a solve from outside.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use crate::model::Status;

/// Why an algorithm ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    TimeLimit,
    IterationLimit,
    Interrupted,
    /// The basis's duals bound the objective beyond the cut-off.
    Cutoff,
    /// This arithmetic cannot go on. The text completes "gave up because".
    Numerical(&'static str),
}

impl Halt {
    pub(crate) fn status(self) -> Status {
        match self {
            Self::TimeLimit => Status::TimeLimit,
            Self::IterationLimit => Status::IterationLimit,
            Self::Interrupted => Status::Interrupted,
            Self::Cutoff => Status::Cutoff,
            Self::Numerical(_) => Status::NumericalFailure,
        }
    }
}

/// A deadline, and flags that another thread may raise. Once it has fired it stays fired.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interrupt {
    deadline: Option<Instant>,
    flags: Vec<Arc<AtomicBool>>,
}

impl Interrupt {
    pub(crate) fn new(deadline: Option<Instant>) -> Self {
        Self { deadline, flags: Vec::new() }
    }

    /// Fires also when this flag is raised.
    pub(crate) fn or_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.flags.push(flag);
        self
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<(), Halt> {
        if self.flags.iter().any(|flag| flag.load(Ordering::Relaxed)) {
            Err(Halt::Interrupted)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Halt::TimeLimit)
        } else {
            Ok(())
        }
    }
}
