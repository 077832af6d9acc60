//! A linear-programming solver that is both fast and right.

mod error;
mod formats;
mod factor;
mod model;
mod monitor;
mod number;
mod sparse;

pub use error::{Error, ErrorKind, Result};
pub use formats::{Format, ReadOptions};
pub use model::{Basis, BasisStatus, Model, Sense};
pub use number::Number;
