//! The verifier of `auto` and `exact` below the rationals. It answers with enclosures or with an exact solve, or not at all.

use super::enclosure::{Ball, Conditions, Enclosed, ErrorModel};
use super::proof_kind::ProofKind;
use super::verifier::{BasisClaim, Computed, VerificationFailure, Verified, Verifier};
use crate::certify::{Quality, measure};
use crate::exact;
use crate::model::{Answer, BasisStatus, Model, Reportable, Sense};
use crate::monitor::{Interrupt, Monitor};
use crate::number::{Converter, Number, Scalar};

/// It has factors in `N` and balls in `W`. It answers in `A`, or in rationals if `is_exact`.
pub(crate) struct ByProof<N: Scalar, W: Scalar, A: Scalar> {
    pub(crate) narrow: N::Context,
    pub(crate) wide: W::Context,
    pub(crate) answer: A::Context,
    pub(crate) is_exact: bool,
}

impl<N: ErrorModel, W: ErrorModel, A: Scalar + Reportable> Verifier<N> for ByProof<N, W, A> {
    fn verify(
        &self,
        claim: BasisClaim<'_>,
        _: &mut dyn Computed<N>,
        monitor: &mut Monitor<'_>,
    ) -> Result<Verified, VerificationFailure> {
        let interrupt = monitor.interrupt();
        let proof = Conditions::<N, W>::new((self.narrow, self.wide), claim.model, claim.statuses, interrupt)
            .and_then(|mut conditions| {
                Ok((conditions.prove(claim.status, claim.cutoff)?, conditions.condition()))
            });
        match proof {
            // The enclosures cost little beside an exact solve, and spare that of a wrong basis.
            Ok((_, condition)) if self.is_exact => solve_exactly(claim, Some(condition), interrupt),
            Ok((enclosed, condition)) => Ok(self.report(claim.model, enclosed, condition)),
            // From here on, more digits cost about as much as all of them.
            Err(VerificationFailure::Undecided(_)) if N::COSTLY => solve_exactly(claim, None, interrupt),
            Err(failure) => Err(failure),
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
        let conditions = Conditions::<N, W>::new((self.narrow, self.wide), model, statuses, interrupt);
        conditions.and_then(|mut conditions| conditions.is_beyond(level)).unwrap_or(false)
    }
}

impl<N: ErrorModel, W: ErrorModel, A: Scalar + Reportable> ByProof<N, W, A> {
    /// Rounds each midpoint to the type of the answer. A ball with nine digits lies within the range of doubles.
    fn report(&self, model: &Model, enclosed: Enclosed<W>, condition: f64) -> Verified {
        let mut converter = Converter::<W, A>::new(self.wide, self.answer);
        let mut round = |balls: &[Ball<W>], is_negated: bool| -> Vec<A> {
            let mut rounded = vec![A::zero(self.answer); balls.len()];
            for (ball, number) in balls.iter().zip(&mut rounded).filter(|(ball, _)| !ball.is_zero()) {
                converter.convert(&ball.midpoint, number);
                if is_negated {
                    number.negate();
                }
            }
            rounded
        };
        let (columns, is_maximized) = (model.column_count(), model.sense == Sense::Maximize);
        let is_cut_off = matches!(enclosed, Enclosed::Optimal { is_cut_off: true, .. });
        let answer = match enclosed {
            Enclosed::Optimal { objective, values, reduced_costs, .. } => Answer::Optimal {
                objective: round(&[objective], false),
                values: round(&values[..columns], false),
                activities: round(&values[columns..], false),
                reduced_costs: round(&reduced_costs[..columns], is_maximized),
                duals: round(&reduced_costs[columns..], is_maximized),
            },
            Enclosed::Infeasible { multipliers } => Answer::Infeasible { farkas: round(&multipliers, false) },
            Enclosed::Unbounded { values, ray } => Answer::Unbounded {
                values: round(&values[..columns], false),
                activities: round(&values[columns..], false),
                ray: round(&ray[..columns], false),
            },
        };
        let mut quality = measure(self.answer, model, &answer);
        quality.condition = Some(condition);
        Verified { answer: answer.into_values(), quality, proof: ProofKind::Enclosure, is_cut_off }
    }
}

/// Solves the basis in rationals, and has the result certified.
fn solve_exactly(
    claim: BasisClaim<'_>,
    condition: Option<f64>,
    interrupt: &Interrupt,
) -> Result<Verified, VerificationFailure> {
    let answer = exact::prove(claim.model, claim.statuses, claim.status, interrupt)?;
    let answer = answer.ok_or(VerificationFailure::Undecided("the basis is not exactly right"))?;
    Ok(Verified::at_face_value(
        answer,
        Quality::exact(condition),
        ProofKind::Exact,
        claim.model,
        claim.cutoff,
    ))
}
