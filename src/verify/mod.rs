//! Whether a basis has the status that is claimed for it, on the model as written: within tolerances, by enclosures or
//! exactly, behind the trait [`Verifier`].

mod by_proof;
mod enclosure;
mod proof_kind;
mod rational;
mod tolerance;
mod verifier;
mod warm;

pub(crate) use by_proof::ByProof;
pub use proof_kind::ProofKind;
pub(crate) use rational::InRationals;
pub(crate) use tolerance::{UNSCALED_ALLOWANCE, WithinTolerances, allowances};
pub(crate) use verifier::{BasisClaim, Computed, VerificationFailure, Verified, Verifier, completed_quality};
pub(crate) use warm::{SavedProof, SimplexBasis, WarmProof};
