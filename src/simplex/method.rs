//! What the primal and the dual simplex have in common, so that one loop can run either.

use super::perturbation::Perturbation;
use super::state::SimplexState;
use crate::model::ProblemStatus;
use crate::monitor::{Halt, Monitor, ProgressReport};
use crate::number::Scalar;

/// How an iteration ended.
pub(super) enum Iteration {
    Moved {
        degenerate: bool,
    },
    /// Nothing moved, but the next choice is better informed.
    Reconsidered,
    /// A step has removed the last violation of primal phase 1, as far as the updated values tell.
    BecameFeasible,
    /// Nothing moved, but the method has taken in further columns, and must be rebuilt.
    Changed,
    /// The factors gave inconsistent numbers for the chosen candidate.
    Inaccurate,
    Concluded(ProblemStatus),
}

pub(super) trait SimplexMethod<T: Scalar> {
    /// Computes all that iterations otherwise update. Sets a `phase objective` that they make smaller.
    fn rebuild(
        &mut self,
        state: &mut SimplexState<T>,
        perturbation: &mut Perturbation<T>,
        phase_objective: &mut T,
    ) -> ProgressReport;
    fn iterate(
        &mut self,
        state: &mut SimplexState<T>,
        perturbation: &mut Perturbation<T>,
        monitor: &mut Monitor<'_>,
    ) -> Result<Iteration, Halt>;
    /// Withdraws the last candidate until its merit next changes.
    fn reject(&mut self);
    /// Breaks ties, before a rebuild.
    fn perturb(&mut self, state: &mut SimplexState<T>, perturbation: &mut Perturbation<T>);
    /// Goes on to phase 2, if the status that has been reached was only that of an auxiliary problem.
    fn leave_phase_1(&mut self, _state: &mut SimplexState<T>) -> bool {
        false
    }
}
