//! How the primal method gets past degenerate vertices, one way a file.

mod expand;
mod rule;
mod widening;
mod wolfe;

use expand::Expand;
pub(super) use rule::AntiDegeneracyRule;
use widening::{Shifting, Widening};
use wolfe::Wolfe;

use crate::number::Scalar;
use crate::simplex::AntiDegeneracy;
use crate::simplex::state::SimplexState;

pub(super) fn rule_for<T: Scalar>(
    state: &SimplexState<T>,
    degeneracy: AntiDegeneracy,
) -> Box<dyn AntiDegeneracyRule<T>> {
    match degeneracy {
        AntiDegeneracy::Perturbation => Box::new(Widening::default()),
        AntiDegeneracy::Shifting | AntiDegeneracy::ColumnChoice => Box::new(Shifting),
        AntiDegeneracy::Expand => Box::new(Expand::new(state)),
        AntiDegeneracy::Wolfe => Box::new(Wolfe::new(state.basics.len())),
    }
}
