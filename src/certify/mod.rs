//! Checks of answers against the model as it was given. They know nothing of how an answer was found.

mod measure;
mod proof;
mod verify;

pub use measure::Quality;
pub(crate) use measure::{measure, measure_bound};
pub(crate) use proof::{Checker, Unproven};
pub use verify::{Proof, Refutation};
