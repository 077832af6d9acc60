//! An LP in a number type of your choice, with its answer in the same type.
//!
//! | Type | Constructor |
//! |---|---|
//! | `f32`, `f64`, [`DoubleDouble`], [`Number`](crate::Number) and `rug::Rational` | [`Lp::new`] |
//! | `rug::Float` | `Lp::with_bits` |
//! | Any other with the traits of `num-traits` | [`Lp::adapted`] |
//!
//! The types of `rug` need the Cargo feature `rug`.
//!
//! ```
//! use anyplex::Sense;
//! use anyplex::generic::Lp;
//!
//! let mut lp = Lp::<f32>::new();
//! lp.set_sense(Sense::Maximize);
//! let x = lp.add_column(3.0, Some(0.0), Some(3.0))?;
//! let y = lp.add_column(2.0, Some(0.0), None)?;
//! lp.add_row(None, Some(4.0), [(x, 1.0), (y, 1.0)])?;
//! assert_eq!(lp.solve().values(), Some(&[3.0, 1.0][..]));
//! # Ok::<(), anyplex::Error>(())
//! ```

mod adapter;
mod bridge;
mod conversion;
mod foreign;
mod lp;
mod native;
mod solution;

pub use foreign::Foreign;
pub use lp::Lp;
pub use native::Native;
pub use solution::Solution;

pub use crate::number::DoubleDouble;

#[cfg(doctest)]
#[doc = include_str!("../../docs/generic.md")]
struct Manual;
