//! What the trail records, so that a pop can undo it.

use super::domain::{Bound, Side};
use crate::store::dictionary::Checkpoint;

/// Counts of the constraints in force.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Counts {
    pub(super) all: usize,
    /// Those that are strict or disequalities. Without any, the feasible set is closed.
    pub(super) open: usize,
}

/// What happened to a variable.
#[derive(Clone, Debug)]
pub(super) enum Change<T> {
    /// It was made, to stand for a linear form.
    Defined(usize),
    /// Its form got its first inequality.
    Slackened(usize),
    /// This bound was replaced.
    Bounded(usize, Side, Option<Bound<T>>),
    Excluded(usize),
    Fixed(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub(super) checkpoint: Checkpoint,
    pub(super) counts: Counts,
    pub(super) changes: usize,
    pub(super) derivations: usize,
}
