//! A linear-programming solver that is both fast and right.

mod analysis;
mod certify;
mod error;
mod exact;
mod factor;
mod ffi;
mod formats;
mod interior;
mod model;
mod monitor;
mod number;
mod presolve;
mod rounding;
mod simplex;
mod solver;
mod sparse;
mod store;
#[cfg(feature = "unstable-internals")]
#[doc(hidden)]
pub mod unstable;

pub use analysis::{Curve, Degeneracy, InfeasibleSubset, Item, Ranges, Slopes};
pub use certify::Quality;
pub use certify::{Proof, Refutation};
pub use error::{Error, ErrorKind, Result};
pub use formats::{Format, ReadOptions};
pub use model::Certificate;
pub use model::{Basis, BasisStatus, Model, Sense, Status, Value, Values};
pub use model::{Compressed, ToNumber};
pub use model::{Partition, Place};
pub use monitor::{Activity, Phase};
pub use number::Number;
pub use rounding::{Rounding, RoundingStatus};
pub use solver::{
    Canceller, OptionInfo, OptionKind, Options, Precision, Progress, Rung, Solution, Solver, Statistics,
    Tableau,
};
pub use store::{Addition, Constraint, Expression, Extremum, Projection, Relation, Store};
