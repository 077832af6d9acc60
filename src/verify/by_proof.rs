//! The verifier of `auto` and `exact` below the rationals. It answers with enclosures or with an exact solve, or not at all.

use rug::Float;

use super::enclosure::{Conditions, Proven};
use super::proof_kind::ProofKind;
use super::verifier::{BasisClaim, Computed, VerificationFailure, Verified, Verifier};
use crate::certify::{Quality, measure};
use crate::exact;
use crate::model::{Answer, BasisStatus, Model, Reportable, Sense};
use crate::monitor::Interrupt;
use crate::number::{Ball, Converter, DoubleDouble, ErrorModel, Field, Number, Scalar};

/// The balls beside factors in double-double have so many bits.
const BITS_BESIDE_DOUBLE_DOUBLE: u32 = 255;
/// Beside MPFR they have twice its bits, up to so many: their radii are doubles.
const MOST_BALL_BITS: u32 = 1000;

/// It reads nothing of the simplex but its basis.
#[derive(Clone, Copy)]
pub(crate) struct ByProof {
    /// Those of the rung, in which it factorizes and answers.
    pub(crate) bits: u32,
    /// Whether the answer must be in rationals.
    pub(crate) is_exact: bool,
}

/// Calls a function with the contexts of the rung's own type and of a wider one.
macro_rules! in_types {
    ($bits:expr, $function:ident($($argument:expr),*)) => {
        match $bits {
            f64::MANTISSA_DIGITS => $function::<f64, DoubleDouble>(((), ()), $($argument),*),
            bits if Some(bits) == DoubleDouble::bits(()) => {
                $function::<DoubleDouble, Float>(((), BITS_BESIDE_DOUBLE_DOUBLE), $($argument),*)
            }
            bits => $function::<Float, Float>((bits, (2 * bits).min(MOST_BALL_BITS)), $($argument),*),
        }
    };
}

impl ByProof {
    pub(crate) fn prove(
        self,
        claim: BasisClaim<'_>,
        interrupt: &Interrupt,
    ) -> Result<Verified, VerificationFailure> {
        in_types!(self.bits, prove(claim, self.is_exact, interrupt))
    }
}

impl<T> Verifier<T> for ByProof {
    fn verify(
        &self,
        claim: BasisClaim<'_>,
        _: &mut dyn Computed<T>,
        interrupt: &Interrupt,
    ) -> Result<Verified, VerificationFailure> {
        self.prove(claim, interrupt)
    }

    fn proves_cutoff(
        &self,
        model: &Model,
        statuses: &[BasisStatus],
        level: &Number,
        _: &mut dyn Computed<T>,
        interrupt: &Interrupt,
    ) -> bool {
        in_types!(self.bits, proves_cutoff(model, statuses, level, interrupt))
    }
}

fn prove<N: ErrorModel + Reportable, W: ErrorModel>(
    contexts: (N::Context, W::Context),
    claim: BasisClaim<'_>,
    is_exact: bool,
    interrupt: &Interrupt,
) -> Result<Verified, VerificationFailure> {
    let proof = Conditions::<N, W>::new(contexts, claim.model, claim.statuses, interrupt).and_then(
        |mut conditions| Ok((conditions.prove(claim.status, claim.cutoff)?, conditions.condition())),
    );
    match proof {
        // The enclosures cost little beside an exact solve, and spare that of a wrong basis.
        Ok((_, condition)) if is_exact => solve_exactly(claim, Some(condition), interrupt),
        Ok((proven, condition)) => Ok(report::<N, W>(contexts, claim.model, proven, condition)),
        // From here on, more digits cost about as much as all of them.
        Err(VerificationFailure::Undecided(_)) if N::COSTLY => {
            let exact = solve_exactly(claim, None, interrupt)?;
            Ok(match N::bits(contexts.0).filter(|_| !is_exact) {
                Some(bits) => Verified { answer: exact.answer.map(|values| values.rounded(bits)), ..exact },
                None => exact,
            })
        }
        Err(failure) => Err(failure),
    }
}

fn proves_cutoff<N: ErrorModel, W: ErrorModel>(
    contexts: (N::Context, W::Context),
    model: &Model,
    statuses: &[BasisStatus],
    level: &Number,
    interrupt: &Interrupt,
) -> bool {
    let conditions = Conditions::<N, W>::new(contexts, model, statuses, interrupt);
    conditions.and_then(|mut conditions| conditions.proves_cutoff(level)).unwrap_or(false)
}

/// Rounds each midpoint to the rung's type. A ball with nine digits lies within the range of doubles.
fn report<N: Scalar + Reportable, W: ErrorModel>(
    (narrow, wide): (N::Context, W::Context),
    model: &Model,
    proven: Proven<W>,
    condition: f64,
) -> Verified {
    let mut converter = Converter::<W, N>::new(wide, narrow);
    let mut round = |balls: &[Ball<W>], is_negated: bool| -> Vec<N> {
        let mut rounded = vec![N::zero(narrow); balls.len()];
        for (ball, number) in balls.iter().zip(&mut rounded).filter(|(ball, _)| !ball.is_zero()) {
            converter.convert(&ball.midpoint, number);
            if is_negated {
                number.negate();
            }
        }
        rounded
    };
    let (columns, is_maximized) = (model.column_count(), model.sense == Sense::Maximize);
    let is_cut_off = matches!(proven, Proven::Optimal { is_cut_off: true, .. });
    let answer = match proven {
        Proven::Optimal { objective, values, reduced_costs, .. } => Answer::Optimal {
            objective: round(&[objective], false),
            values: round(&values[..columns], false),
            activities: round(&values[columns..], false),
            reduced_costs: round(&reduced_costs[..columns], is_maximized),
            duals: round(&reduced_costs[columns..], is_maximized),
        },
        Proven::Infeasible { multipliers } => Answer::Infeasible { farkas: round(&multipliers, false) },
        Proven::Unbounded { values, ray } => Answer::Unbounded {
            values: round(&values[..columns], false),
            activities: round(&values[columns..], false),
            ray: round(&ray[..columns], false),
        },
    };
    let mut quality = measure(narrow, model, &answer);
    quality.condition = Some(condition);
    Verified { answer: answer.into_values(), quality, proof: ProofKind::Enclosure, is_cut_off }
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
