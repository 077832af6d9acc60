//! Files in and out.
//!
//! Where solvers read a file in different ways, the rule is to read what its author plainly meant, to warn, and
//! to refuse only where a guess could change the model.

mod certificate;
mod detect;
mod infinity;
mod input;
mod limits;
mod lp;
mod messages;
mod mps;
mod options;
mod output;
mod read;
#[cfg(test)]
mod tests;

pub use options::{Format, ReadOptions};
