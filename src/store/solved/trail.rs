//! Push and pop. Each addition and each question runs in a frame of its own, so that it can be taken back.

use std::mem;

use super::domain::Bound;
use super::frame::{Change, Frame};
use super::{Side, Solved};
use crate::error::Result;
use crate::store::coefficient::Coefficient;

impl<T: Coefficient> Solved<T> {
    pub(in crate::store) fn push(&mut self) {
        self.frames.push(Frame {
            checkpoint: self.dictionary.checkpoint(),
            counts: self.counts,
            changes: self.changes.len(),
            derivations: self.derivations.len(),
        });
    }

    /// Undoes all since the last push.
    pub(in crate::store) fn pop(&mut self) {
        let frame = self.frames.pop().expect("each pop has its push");
        self.dictionary.roll_back(frame.checkpoint);
        self.counts = frame.counts;
        self.derivations.truncate(frame.derivations);
        for change in self.changes.drain(frame.changes..).rev() {
            match change {
                Change::Defined(variable) => {
                    self.forms.remove(variable);
                    self.dictionary.release(variable);
                }
                Change::Slackened(variable) => self.forms.unmark_slack(variable),
                Change::Bounded(variable, side, old) => self.domains[variable].bounds[side as usize] = old,
                Change::Excluded(variable) => drop(self.domains[variable].excluded.pop()),
                Change::Fixed(variable) => self.domains[variable].fixed = false,
            }
        }
    }

    /// Keeps all since the last push, as part of the frame before it.
    pub(super) fn commit(&mut self) {
        let frame = self.frames.pop().expect("each commit has its push");
        self.dictionary.commit(frame.checkpoint);
        if self.frames.is_empty() {
            self.changes.clear();
        }
    }

    /// Does some work, and undoes it.
    pub(in crate::store) fn tentatively<R>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<R>,
    ) -> Result<R> {
        self.push();
        let outcome = work(self);
        self.pop();
        outcome
    }

    pub(super) fn set_bound(&mut self, variable: usize, side: Side, bound: Bound<T>) {
        let old = self.domains[variable].bounds[side as usize].replace(bound);
        self.changes.push(Change::Bounded(variable, side, old));
    }

    pub(super) fn set_fixed(&mut self, variable: usize) {
        if !mem::replace(&mut self.domains[variable].fixed, true) {
            self.changes.push(Change::Fixed(variable));
            self.newly_fixed.push(variable);
        }
    }
}
