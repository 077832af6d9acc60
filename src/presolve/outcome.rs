//! How a rule ends, and how presolve does.

use crate::monitor::Halt;

/// Why a rule cannot go on.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stop {
    /// No point within the columns' bounds meets these rows, which may be the same. The rule has changed nothing.
    Contradiction([usize; 2]),
    /// A variable's new bounds would leave it no value. Only an overflow does that, unless the rule knows rows to blame.
    EmptyBounds,
    Halted(Halt),
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

pub(super) type Outcome = Result<(), Stop>;

/// A sign that the problem has no optimum. The reduced problem then has no objective, and serves only to prove that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoOptimum {
    /// The reduced problem is one or two rows that cannot be met.
    Contradiction,
    /// Nothing stops this variable of the original problem, which is unbounded if the reduced one is feasible.
    Ray(usize),
}

/// Why presolve gives no smaller problem.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Abandoned {
    NothingToRemove,
    Overflow,
    Halted(Halt),
}
