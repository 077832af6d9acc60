//! The variables that the cheap rules have to look at again.

use std::collections::VecDeque;

/// A queue that holds each variable at most once.
pub(super) struct Agenda {
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
}

impl Agenda {
    /// All logicals, and then all columns.
    pub(super) fn new(columns: usize, variables: usize) -> Self {
        let queue = (columns..variables).chain(0..columns).map(|variable| variable as u32).collect();
        Self { queue, is_queued: vec![true; variables] }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, variable: usize) {
        if !std::mem::replace(&mut self.is_queued[variable], true) {
            self.queue.push_back(variable as u32);
        }
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<usize> {
        let variable = self.queue.pop_front()? as usize;
        self.is_queued[variable] = false;
        Some(variable)
    }
}
