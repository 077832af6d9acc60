//! The verifier of the fixed precisions: the algorithm's own numbers must hold on the model within the type's tolerance.

use super::proof_kind::ProofKind;
use super::verifier::{BasisClaim, Computed, VerificationFailure, Verified, Verifier};
use crate::certify::{measure, measure_bound};
use crate::model::{Answer, BasisStatus, Model, ProblemStatus, Reportable};
use crate::monitor::{Interrupt, Pool};
use crate::number::{Number, Scalar, Tolerances};

/// The simplex meets its tolerance in scaled units. The model's own units get this many times as much.
pub(crate) const UNSCALED_ALLOWANCE: f64 = 8.0;

/// The largest relative violation that an answer may have.
fn allowance<T: Scalar>(context: T::Context) -> f64 {
    UNSCALED_ALLOWANCE * Tolerances::<T>::new(context).feasibility.to_f64()
}

/// The primal and the dual one, where the options may have given others.
pub(crate) fn allowances<T: Scalar>(context: T::Context, given: [Option<f64>; 2]) -> [f64; 2] {
    given.map(|given| given.unwrap_or_else(|| allowance::<T>(context)))
}

/// It holds the type's context.
pub(crate) struct WithinTolerances<Context>(pub(crate) Context);

impl<T: Scalar + Reportable> Verifier<T> for WithinTolerances<T::Context> {
    fn verify(
        &self,
        BasisClaim { model, statuses, status, cutoff, tolerances }: BasisClaim<'_>,
        computed: &mut dyn Computed<T>,
        _: &Pool,
        interrupt: &Interrupt,
    ) -> Result<Verified, VerificationFailure> {
        let answer = Answer::new(self.0, model, statuses, status, computed.solution(status));
        let mut quality = measure(self.0, model, &answer);
        if T::COSTLY {
            interrupt.check()?;
        }
        if quality.is_within(allowances::<T>(self.0, tolerances)) {
            quality.is_partial = true;
            Ok(Verified::at_face_value(answer.into_values(), quality, ProofKind::None, model, cutoff))
        } else {
            quality.condition = Some(computed.condition());
            Err(VerificationFailure::BeyondTolerances(quality))
        }
    }

    fn proves_cutoff(
        &self,
        model: &Model,
        _: &[BasisStatus],
        level: &Number,
        computed: &mut dyn Computed<T>,
        _: &Interrupt,
    ) -> bool {
        let duals = computed.solution(&ProblemStatus::Optimal).multipliers;
        measure_bound(self.0, model, &duals, level) <= allowance::<T>(self.0)
    }
}
