//! The life of the proof that follows a simplex from solve to solve: when it is made, and when it is worth trying.

use crate::basis::{PivotLog, Scaling};
use crate::model::{Model, Revision};
use crate::verify::{SavedProof, WarmProof};

/// A failure costs about as much as the proof that then starts afresh. So each in a row, after so many, doubles the solves that go
/// without an attempt, up to two to this power.
const FREE_FAILURES: u32 = 2;
const LONGEST_REST: u32 = 6;

#[derive(Default)]
pub(super) struct WarmProver {
    proof: Option<Box<WarmProof>>,
    failures: u32,
    rest: u32,
}

impl WarmProver {
    pub(super) fn proof(&mut self, model: &Model, scaling: &Scaling) -> Option<&mut WarmProof> {
        if self.proof.is_none() {
            self.proof = WarmProof::new(model, scaling).map(Box::new);
        }
        self.proof.as_deref_mut()
    }

    pub(super) fn revise(&mut self, revision: &Revision<'_>, scaling: &Scaling, log: &mut PivotLog) {
        if self.proof.take_if(|proof| !proof.revise(revision, scaling, log)).is_some() {
            log.reset(0);
        }
    }

    pub(super) fn restore(&mut self, saved: Option<&SavedProof>, log: &mut PivotLog) {
        if let Some((proof, saved)) = self.proof.as_mut().zip(saved) {
            proof.restore(saved, log);
        }
    }

    /// It is asked once for each solve.
    pub(super) fn is_worth_trying(&mut self) -> bool {
        let rest = self.rest;
        self.rest = rest.saturating_sub(1);
        rest == 0
    }

    pub(super) fn note_attempt(&mut self, has_decided: bool) {
        self.failures = if has_decided { 0 } else { self.failures + 1 };
        self.rest = (1 << self.failures.saturating_sub(FREE_FAILURES).min(LONGEST_REST)) - 1;
    }
}
