//! The steps that the driver takes. Each returns what it has found, and none calls the next.

pub(super) mod barrier;
pub(super) mod central;
mod concurrent;
mod dualized;
pub(super) mod first_order;
mod optimizer;
pub(super) mod point;
mod presolved;
mod scaled_simplex;
mod selection;
mod split;
mod succession;
mod switch;
pub(super) mod verification;
mod warm_prover;

pub(super) use optimizer::Optimizer;
pub(super) use presolved::{ModelEnd, Postsolved, Presolved};
pub(super) use scaled_simplex::SavedSimplex;
pub(crate) use scaled_simplex::ScaledSimplex;
pub(super) use selection::FirstMethod;
pub(crate) use selection::Strategy;
pub(super) use succession::Successor;
