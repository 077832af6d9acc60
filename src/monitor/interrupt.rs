//! Stopping a solve from outside.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::MemoryWatch;
use crate::model::Status;

/// Why an algorithm ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    TimeLimit,
    IterationLimit,
    MemoryLimit,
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
            Self::MemoryLimit => Status::MemoryLimit,
            Self::Interrupted => Status::Interrupted,
            Self::Cutoff => Status::Cutoff,
            Self::Numerical(_) => Status::NumericalFailure,
        }
    }
}

/// A deadline, a watch on memory, and flags that another thread may raise. Once it has fired it stays fired.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interrupt {
    deadline: Option<Instant>,
    memory: Option<Arc<MemoryWatch>>,
    flags: Vec<Arc<AtomicBool>>,
}

impl Interrupt {
    pub(crate) fn new(deadline: Option<Instant>) -> Self {
        Self { deadline, ..Self::default() }
    }

    /// Fires also when memory runs short.
    pub(crate) fn or_memory(self, watch: Option<MemoryWatch>) -> Self {
        Self { memory: watch.map(Arc::new), ..self }
    }

    /// From now on the work is in this type. Those that keep their digits on the heap have so many bits, or grow.
    pub(crate) fn expect_numbers<T>(&self, bits: Option<u32>) {
        const HEAP_OVERHEAD: usize = 24;
        const BITS_OF_FRACTIONS: u32 = 512;
        let digits = HEAP_OVERHEAD + bits.unwrap_or(BITS_OF_FRACTIONS) as usize / 8;
        let bytes = size_of::<T>() + if std::mem::needs_drop::<T>() { digits } else { 0 };
        self.memory.iter().for_each(|watch| watch.expect_numbers(bytes));
    }

    /// Whether work that is not essential may take so many bytes.
    pub(crate) fn has_room(&self, bytes: u64) -> bool {
        self.memory.as_ref().is_none_or(|watch| watch.has_room(bytes))
    }

    /// Fires unless there is room for so many bytes.
    pub(crate) fn demand_room(&self, bytes: u64) -> Result<(), Halt> {
        self.memory.iter().for_each(|watch| watch.demand(bytes));
        self.check()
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
        } else if self.memory.as_ref().is_some_and(|watch| watch.is_exhausted()) {
            Err(Halt::MemoryLimit)
        } else {
            Ok(())
        }
    }
}
