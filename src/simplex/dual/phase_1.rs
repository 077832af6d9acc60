//! Dual phase 1 is phase 2 under other bounds (Fourer 1994; Koberstein 2005): zero for each finite one, and a short
//! way off for each missing one. All variables are then boxed, and the objective is minus the sum of the wrong signs.
//!
//! The piecewise-linear phase 1 of Maros (2003), 10.3, is the same with the boxes taken off the basic variables. Its
//! reduced costs `v` are the basic values, its breakpoints are the flips, and no variable leaves with a wrong sign.

use crate::number::Scalar;
use crate::simplex::DualPhase1;
use crate::simplex::state::{Basic, SimplexState};

/// The half-width of a free variable's box. It is wide so that free variables become basic first.
const FREE_BOX: f64 = 1000.0;

impl DualPhase1 {
    pub(super) fn impose_bounds<T: Scalar>(self, state: &mut SimplexState<T>) {
        for (lower, upper) in state.lower.iter_mut().zip(&mut state.upper) {
            let (has_lower, has_upper) = (lower.is_finite(), upper.is_finite());
            let width = if has_lower || has_upper || self == Self::Piecewise { 1.0 } else { FREE_BOX };
            lower.set_f64(if has_lower { 0.0 } else { -width });
            upper.set_f64(if has_upper { 0.0 } else { width });
        }
        state.follow_bounds();
    }

    /// What is done to the bounds of each variable that is or becomes basic.
    pub(super) fn bound_relaxation<T: Scalar>(self) -> fn(&mut Basic<T>) {
        match self {
            Self::Boxed => |_| {},
            Self::Piecewise => |basic| {
                for (bound, far) in [(&mut basic.lower, f64::NEG_INFINITY), (&mut basic.upper, f64::INFINITY)]
                {
                    if !bound.is_zero() {
                        bound.set_f64(far);
                    }
                }
            },
        }
    }
}
