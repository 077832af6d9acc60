//! Saving the basis of a running solve at intervals.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyplex::Progress;

use crate::console;

pub(crate) struct Checkpoint {
    path: PathBuf,
    interval: Duration,
    /// When the last save ended, so that slow saves cannot crowd out the solve.
    saved: Instant,
    has_failed: bool,
}

impl Checkpoint {
    pub(crate) fn new(path: PathBuf, interval: Duration) -> Self {
        Self { path, interval, saved: Instant::now(), has_failed: false }
    }

    /// Saves the basis if that is due. A failure is no reason to lose the solve too, so it only warns.
    pub(crate) fn observe(&mut self, progress: &Progress) {
        if self.saved.elapsed() >= self.interval
            && let Some(basis) = progress.basis()
        {
            let written = basis.write(&self.path, progress.model());
            if let (Err(error), false) = (&written, self.has_failed) {
                console::warn(format_args!("no checkpoint was saved: {error}"));
            }
            (self.saved, self.has_failed) = (Instant::now(), written.is_err());
        }
    }
}
