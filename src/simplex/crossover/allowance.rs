//! When pushes have become too dear.

use crate::model::Face;
use crate::monitor::Halt;
use crate::simplex::state::SimplexState;

/// Pushes get this share of their allowance before their pace is judged.
const TRIAL_SHARE: f64 = 0.05;

/// Why the pushes have ended early.
pub(super) enum Stop {
    Halted(Halt),
    TooDear(Face),
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

/// The work that the pushes across one face may take.
pub(super) struct Allowance {
    face: Face,
    work: f64,
    first_work: usize,
    /// The work done and the pushes left at the last look.
    last: (usize, usize),
}

impl Allowance {
    pub(super) fn new(face: Face, allowances: [f64; 2], state: &SimplexState<f64>, pushes: usize) -> Self {
        Self {
            face,
            work: allowances[face as usize],
            first_work: state.work_done,
            last: (state.work_done, pushes),
        }
    }

    /// Fails if the pushes that are left would exceed it, at the pace since the last look.
    pub(super) fn check(&mut self, state: &SimplexState<f64>, left: usize) -> Result<(), Stop> {
        let (last_work, last_left) = std::mem::replace(&mut self.last, (state.work_done, left));
        let pace = (state.work_done - last_work) as f64 / (last_left - left).max(1) as f64;
        let is_tried = (state.work_done - self.first_work) as f64 > TRIAL_SHARE * self.work;
        if is_tried && last_left > left && pace * left as f64 > self.work {
            Err(Stop::TooDear(self.face))
        } else {
            Ok(())
        }
    }
}
