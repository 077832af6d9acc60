//! Proves a status by rigorous enclosures. `docs/precision.md` states the theorem, and each file is one step of it.
//!
//! | File | What it proves |
//! |---|---|
//! | `number/ball.rs` | A sum of products lies within a radius of what was computed |
//! | `inverse_bound.rs` | The basis is nonsingular, and a residual bounds the error of each unknown |
//! | `reduced_basis.rs` | Basic logicals can be left out of the basis |
//! | `system.rs` | The solution of a system with the basis lies in these balls |
//! | `ties.rs` | Numbers whose balls contain a bound, or zero, are equal to it |
//! | `conditions.rs` | The basis is optimal, or shows that the model is infeasible or unbounded |
//!
//! Nothing else is trusted. The factorization, the scaling and the refinement only propose.

mod combination;
mod conditions;
mod dense_rows;
mod inverse_bound;
mod reduced_basis;
mod system;
#[cfg(test)]
mod tests;
mod ties;

pub(super) use conditions::{Conditions, Proven, has_nine_digits};
pub(super) use inverse_bound::InverseBound;
pub(super) use ties::ModularFactors;
