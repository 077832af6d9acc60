//! Whether a basis has the status that is claimed for it, on the model as written.

mod by_refinement;
mod rational;
mod refine;
mod tolerance;
mod verifier;

pub(crate) use by_refinement::{ByRefinement, fits_a_double};
pub(crate) use rational::InRationals;
pub(crate) use tolerance::{WithinTolerances, allowance};
pub(crate) use verifier::{BasisClaim, Computed, VerificationFailure, Verified, Verifier};
