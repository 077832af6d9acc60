//! A linear-programming solver that is both fast and right.

mod error;
mod formats;
mod model;
mod number;

pub use error::{Error, ErrorKind, Result};
pub use formats::{Format, ReadOptions};
pub use model::{Basis, BasisStatus, Model, Sense};
pub use number::Number;
