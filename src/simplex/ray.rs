//! A ray without a pivot, where it is known which variable has no end.

use super::primal::{Blocker, PrimalRatioTest};
use super::state::SimplexState;
use crate::model::ProblemStatus;
use crate::number::Scalar;

/// An edge that moves `variable`, improves the objective and meets no bound. The state must be fresh and feasible.
pub(super) fn find_ray<T: Scalar>(state: &mut SimplexState<T>, variable: usize) -> Option<ProblemStatus> {
    let edges = match state.header.basic().iter().position(|&basic| basic as usize == variable) {
        None => vec![variable],
        Some(position) => {
            state.compute_inverse_row(position, None);
            state.compute_row();
            state.row.iter().map(|(entering, _)| entering).collect()
        }
    };
    let (mut test, mut step) = (PrimalRatioTest::new(state.problem.context), state.scratch.clone());
    let entering = edges.into_iter().find(|&entering| {
        state.is_attractive(entering) && {
            state.compute_column(entering, None, &[]);
            matches!(
                test.choose(state, entering, true, &state.tolerances.feasibility, &mut step),
                Blocker::None
            )
        }
    })?;
    Some(ProblemStatus::Unbounded { variable: entering, increasing: state.reduced[entering].is_negative() })
}
