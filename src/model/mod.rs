//! The linear program as its user gave it, and the types that answers come in.

mod basis;
mod names;
mod program;

pub use basis::{Basis, BasisStatus};
pub(crate) use names::Names;
pub(crate) use program::{Bounds, Column, Entry, MAX_SIZE};
pub use program::{Model, Sense};
