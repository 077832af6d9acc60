//! The verifier of `auto` and `exact` below the rationals.

use super::refine::{self, Confirmed, Doubt};
use super::verifier::{BasisClaim, Computed, VerificationFailure, Verified, Verifier};
use crate::certify::{Quality, measure};
use crate::exact;
use crate::model::{Answer, BasisStatus, Model, Reportable};
use crate::monitor::{Interrupt, Monitor};
use crate::number::{Converter, Number, Scalar};

/// It has factors in `N` and residuals in `W`, and answers in `A`, or in rationals if `is_exact`.
pub(crate) struct ByRefinement<N: Scalar, W: Scalar, A: Scalar> {
    pub(crate) narrow: N::Context,
    pub(crate) wide: W::Context,
    pub(crate) answer: A::Context,
    pub(crate) is_exact: bool,
}

impl<N: Scalar, W: Scalar, A: Scalar + Reportable> Verifier<N> for ByRefinement<N, W, A> {
    fn verify(
        &self,
        claim: BasisClaim<'_>,
        _: &mut dyn Computed<N>,
        monitor: &mut Monitor<'_>,
    ) -> Result<Verified, VerificationFailure> {
        let (BasisClaim { model, statuses, status }, interrupt) = (claim, monitor.interrupt());
        match refine::judge::<N, W>((self.narrow, self.wide), model, statuses, status, interrupt) {
            Ok(confirmed) if self.is_exact => prove(claim, Some(confirmed.condition), interrupt),
            Ok(Confirmed { objective, .. })
                if !A::COSTLY && !objective.is_zero() && !fits_a_double(objective.to_f64()) =>
            {
                Err(VerificationFailure::Undecided("the objective is beyond the range of doubles"))
            }
            Ok(confirmed) => Ok(self.report(claim, confirmed)),
            Err(Doubt::Halted(halt)) => Err(halt.into()),
            Err(Doubt::Wrong(variable)) => Err(VerificationFailure::WrongSign(variable)),
            // From here on, more digits cost about as much as all of them.
            Err(Doubt::Unresolved(_)) if N::COSTLY => prove(claim, None, interrupt),
            Err(Doubt::Unresolved(cause)) => Err(VerificationFailure::Undecided(cause)),
        }
    }

    fn is_beyond(
        &self,
        model: &Model,
        statuses: &[BasisStatus],
        level: &Number,
        _: &mut dyn Computed<N>,
        interrupt: &Interrupt,
    ) -> bool {
        refine::is_bounded_beyond::<N, W>((self.narrow, self.wide), model, statuses, level, interrupt)
            .unwrap_or(false)
    }
}

impl<N: Scalar, W: Scalar, A: Scalar + Reportable> ByRefinement<N, W, A> {
    /// Rounds confirmed numbers to the type of the answer.
    fn report(
        &self,
        BasisClaim { model, statuses, status }: BasisClaim<'_>,
        confirmed: Confirmed<W>,
    ) -> Verified {
        let mut converter = Converter::<W, A>::new(self.wide, self.answer);
        let mut round = |value: &W| {
            let mut rounded = A::zero(self.answer);
            converter.convert(value, &mut rounded);
            rounded
        };
        let mut answer =
            Answer::new(self.answer, model, statuses, status, confirmed.evidence.map(&mut round));
        if let Answer::Optimal { objective, .. } = &mut answer {
            *objective = vec![round(&confirmed.objective)];
        }
        let mut quality = measure(self.answer, model, &answer);
        quality.condition = Some(confirmed.condition);
        Verified { answer: answer.into_values(), quality }
    }
}

/// Whether this rounding of a number that is not zero has kept all the digits of a double.
pub(crate) fn fits_a_double(rounded: f64) -> bool {
    (2.0 * f64::MIN_POSITIVE..f64::MAX / 2.0).contains(&rounded.abs())
}

/// Solves the basis exactly, and has the result certified.
fn prove(
    claim: BasisClaim<'_>,
    condition: Option<f64>,
    interrupt: &Interrupt,
) -> Result<Verified, VerificationFailure> {
    let answer = exact::prove(claim.model, claim.statuses, claim.status, interrupt)?;
    let answer = answer.ok_or(VerificationFailure::Undecided("the basis is not exactly right"))?;
    Ok(Verified { answer, quality: Quality::exact(condition) })
}
