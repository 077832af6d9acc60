//! Checks of answers against the model as it was given. They know nothing of how an answer was found.

mod measure;

pub use measure::Quality;
pub(crate) use measure::measure;
