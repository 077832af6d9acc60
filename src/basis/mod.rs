//! A basis with its scaling and its factors, and the three products that all its users need: FTRAN, BTRAN and PRICE.
//!
//! The simplex holds the parts side by side, because it changes each in every pivot. The verifier, the tableau calls
//! and the analyses use them together, as a [`ScaledBasis`].

mod factorization;
mod header;
mod pivot_log;
mod price;
mod scaled;
mod scaling;

pub(crate) use factorization::BasisFactorization;
pub(crate) use header::BasisHeader;
pub(crate) use pivot_log::{FactoredBasis, LoggedPivot, PivotLog};
pub(crate) use price::RowwiseMatrix;
pub(crate) use scaled::ScaledBasis;
pub(crate) use scaling::{Scaler, Scaling};
