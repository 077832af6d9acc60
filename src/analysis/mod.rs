//! Questions about a model beyond its optimum: how it answers to changes, where it is degenerate, and why it is
//! infeasible. All are methods of [`Solver`](crate::Solver), and none changes it.

mod auxiliary;
mod curve;
mod degeneracy;
mod dependence;
mod estimate;
mod foothold;
mod implicit;
mod infeasible_subset;
mod inquiry;
mod item;
mod light_proof;
mod precision;
mod ranges;
mod redundancy;
mod refusal;
mod rows;
#[cfg(test)]
mod tests;
mod trace;
mod walk;

pub use curve::Curve;
pub use degeneracy::Degeneracy;
pub use infeasible_subset::InfeasibleSubset;
pub use item::Item;
pub use ranges::{Ranges, Slopes};
