//! The incremental constraint store.
//!
//! `solved` holds the algorithm, over a `dictionary` (a sparse simplex tableau) that can be rolled back. `projection`
//! and `redundancy` build on it. All four are generic over the number type. `typed` translates between
//! them and the public types, and `interface` picks the type.

mod coefficient;
mod constraint;
mod dictionary;
mod interface;
mod linear;
mod outcome;
mod parse;
mod print;
mod projection;
mod redundancy;
mod solved;
#[cfg(test)]
mod tests;
mod typed;

pub use constraint::{Constraint, Expression, Relation};
pub use interface::Store;
pub use outcome::{Addition, Extremum, Projection};
