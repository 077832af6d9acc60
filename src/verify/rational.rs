//! The verifier of the top rung, where nothing is rounded: the exact checker reads the simplex's own numbers.

use super::proof_kind::ProofKind;
use super::verifier::{BasisClaim, Computed, VerificationFailure, Verified, Verifier};
use crate::certify::Quality;
use crate::exact;
use crate::model::{Answer, BasisStatus, Model};
use crate::monitor::{Interrupt, Pool};
use crate::number::{Fraction, Number};

pub(crate) struct InRationals;

impl Verifier<Fraction> for InRationals {
    fn verify(
        &self,
        BasisClaim { model, statuses, status, cutoff, .. }: BasisClaim<'_>,
        computed: &mut dyn Computed<Fraction>,
        _: &Pool,
        interrupt: &Interrupt,
    ) -> Result<Verified, VerificationFailure> {
        let (solution, condition) = (computed.solution(status), computed.condition());
        interrupt.check()?;
        let answer = Answer::new((), model, statuses, status, solution);
        let answer = exact::from_fractions(model, answer, interrupt)?;
        let answer = answer.ok_or(VerificationFailure::Undecided("the exact checker refused the answer"))?;
        Ok(Verified::at_face_value(answer, Quality::exact(Some(condition)), ProofKind::Exact, model, cutoff))
    }

    /// The solve goes on to its optimum, which is then compared exactly.
    fn proves_cutoff(
        &self,
        _: &Model,
        _: &[BasisStatus],
        _: &Number,
        _: &mut dyn Computed<Fraction>,
        _: &Interrupt,
    ) -> bool {
        false
    }
}
