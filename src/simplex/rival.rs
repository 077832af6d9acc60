//! Another method that looks on while the simplex works, and may take the solve over once that seems the shorter way.

use super::state::SimplexState;
use crate::model::{BasisStatus, Problem};
use crate::monitor::{Activity, Halt, Monitor};
use crate::number::Scalar;

/// How a solve is getting on, in figures that do not depend on the clock.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    /// So far, in the unit of [`Effort`](crate::factor::Effort).
    pub(crate) work: f64,
    pub(crate) iterations: u64,
    /// The basic variables that are beyond their bounds.
    pub(crate) violations: usize,
}

pub(crate) trait Rival: Send {
    /// Whether it wants to see the problem. It is asked after each factorization.
    fn is_tempted(&mut self, tally: Tally) -> bool;

    /// Either leaves the simplex to go on, or gives it a basis that is optimal but for rounding.
    fn challenge(
        &mut self,
        problem: &Problem<f64>,
        monitor: &mut Monitor<'_>,
    ) -> Result<Option<Vec<BasisStatus>>, Halt>;
}

#[derive(Default)]
pub(super) struct Contest {
    pub(super) rival: Option<Box<dyn Rival>>,
    /// The work of the simplex.
    pub(super) work: usize,
    /// The rival's basis.
    pub(super) winner: Option<Vec<BasisStatus>>,
}

impl<T: Scalar> SimplexState<T> {
    /// Interrupts the running method if the rival has won.
    pub(super) fn consult_rival(&mut self, monitor: &mut Monitor<'_>) -> Result<(), Halt> {
        let Some(mut rival) = self.contest.rival.take() else { return Ok(()) };
        let violations = self.primal_infeasibility().0;
        if rival.is_tempted(Tally {
            work: self.contest.work as f64,
            iterations: monitor.iterations(),
            violations,
        }) {
            self.contest.winner = rival.challenge(&self.problem.rough(), monitor)?;
            monitor.profile.begin(Activity::Factor);
        }
        self.contest.rival = Some(rival);
        if self.contest.winner.is_some() { Err(Halt::Interrupted) } else { Ok(()) }
    }
}
