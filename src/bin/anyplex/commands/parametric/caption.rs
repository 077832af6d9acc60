//! The words that the table and the drawing share.

use anyplex::{Curve, Status};

/// What a curve without points says.
pub(super) fn no_optimum(curve: &Curve) -> &'static str {
    if curve.below() == Some(Status::Unbounded) {
        "unbounded wherever it is feasible"
    } else {
        "infeasible for every t"
    }
}
