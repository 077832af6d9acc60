//! The functions of `anyplex_store`.

mod session;

// The header has them in this order, which the blank lines keep from rustfmt.
mod life;

mod constraints;

mod questions;

mod extrema;

mod projection;
