//! The public types of a solve.

mod any_scalar;
mod path;
mod progress;
mod solution;
mod solver;
mod start;
mod subsolver;
mod tableau;

pub use progress::{Canceller, Progress};
pub use solution::Solution;
pub use solver::Solver;
pub use tableau::Tableau;
pub(crate) use tableau::TableauFactors;
