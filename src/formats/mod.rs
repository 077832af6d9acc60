//! Files in and out.
//!
//! Where solvers read a file in different ways, the rule is to read what its author plainly meant, to warn, and
//! to refuse only where a guess could change the model.

mod certificate;
mod compress;
mod detect;
mod escape;
mod forecast;
mod highs_basis;
mod infinity;
mod input;
mod limits;
mod lp;
mod lp_solve;
mod messages;
mod mps;
mod notes;
mod options;
mod output;
mod parameters;
mod point;
mod ranking;
mod read;
mod spelling;
#[cfg(test)]
mod tests;
mod whole_file;
mod write;

#[cfg(feature = "cli")]
pub use input::Text;
pub use options::{Format, ReadOptions};
pub(crate) use output::write_whole;
pub(crate) use parameters::{parameter_line, read_parameters, read_parameters_from};
