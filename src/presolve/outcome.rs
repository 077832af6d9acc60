//! How a rule ends.

use crate::monitor::Halt;

/// Why presolve gives no smaller problem.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Abandoned {
    /// The problem looks infeasible or unbounded. Only the simplex on all of it can prove that.
    NoOptimum,
    NothingToRemove,
    Halted(Halt),
}

impl From<Halt> for Abandoned {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

pub(super) type Outcome = Result<(), Abandoned>;
