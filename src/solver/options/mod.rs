//! Options by name. The names and values are the same in Rust, in C and on the command line.

mod file;
mod hints;
mod named;
mod precision;
mod table;
mod text;
mod values;

pub use precision::Precision;
pub use table::{OptionInfo, OptionKind};
pub use values::Options;
pub(super) use values::{Factor, Method};
