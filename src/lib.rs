//! A linear-programming solver that is both fast and right.

mod error;
mod model;
mod number;

pub use error::{Error, ErrorKind, Result};
pub use model::{Basis, BasisStatus, Model, Sense};
pub use number::Number;
