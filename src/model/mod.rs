//! The linear program as its user gave it, and the types that answers come in.

mod add;
mod answer;
mod basis;
mod basis_status;
mod bounds;
mod certificate;
mod change;
mod delete;
mod dual_form;
mod input;
mod journal;
mod load;
mod names;
mod partition;
mod point;
mod problem;
mod problem_status;
mod program;
mod query;
#[cfg(test)]
mod tests;
mod tracking;
mod values;
mod variables;

pub(crate) use answer::Answer;
pub use answer::Status;
pub use basis::Basis;
pub use basis_status::BasisStatus;
pub(crate) use bounds::Bounds;
pub use certificate::Certificate;
pub(crate) use certificate::Claim;
pub(crate) use dual_form::DualForm;
pub use input::ToNumber;
pub(crate) use input::{check_index, check_new_name, finite, indexed};
pub(crate) use journal::{Bookmark, Changes};
pub use load::Compressed;
pub(crate) use names::{MAX_NAME, Names};
pub use partition::{Partition, Place};
pub(crate) use point::Point;
pub(crate) use problem::Problem;
pub(crate) use problem_status::{BasicSolution, ProblemStatus};
pub(crate) use program::{Column, Entry, MAX_SIZE};
pub use program::{Model, Sense};
pub(crate) use values::Reportable;
pub use values::{Value, Values};
