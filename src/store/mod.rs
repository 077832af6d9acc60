//! The incremental constraint store.
//!
//! `solved` holds the algorithm, over a `tableau` that can be rolled back, and `projection` and `sift` build on it.
//! All four are generic over the number type. `typed` translates between them and the public types, and `interface`
//! picks the type.

mod arithmetic;
mod constraint;
mod interface;
mod linear;
mod outcome;
mod parse;
mod print;
mod projection;
mod sift;
mod solved;
mod tableau;
#[cfg(test)]
mod tests;
mod typed;

pub use constraint::{Constraint, Expression, Relation};
pub use interface::Store;
pub use outcome::{Addition, Extremum, Projection};
