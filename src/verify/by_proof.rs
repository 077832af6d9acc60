//! The verifier of `auto` and `exact` below the rationals. It answers with enclosures or with an exact solve, or not at all.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rug::Float;

use super::enclosure::{Conditions, ModularFactors, Proven};
use super::proof_kind::ProofKind;
use super::verifier::{BasisClaim, Computed, VerificationFailure, Verified, Verifier};
use crate::certify::{Quality, measure};
use crate::exact;
use crate::model::{Answer, BasisStatus, Model, Reportable, Sense};
use crate::monitor::{Interrupt, Pool};
use crate::number::{Ball, Converter, DoubleDouble, ErrorModel, Field, Number, Scalar};

/// Balls have so many bits where those in double-double decide nothing, and beside factors in double-double.
const WIDE_BALL_BITS: u32 = 255;
/// Beside MPFR they have twice its bits, up to so many: their radii are doubles.
const MOST_BALL_BITS: u32 = 1000;

/// The proof for a model with fewer nonzeros is done before another thread has started.
const LEAST_SHARED_NONZEROS: usize = 100_000;

/// It reads nothing of the simplex but its basis.
#[derive(Clone, Copy)]
pub(crate) struct ByProof {
    /// Those of the rung: the widest that it factorizes and answers in.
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
                $function::<DoubleDouble, Float>(((), WIDE_BALL_BITS), $($argument),*)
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
        self.prove_with(claim, &ModularFactors::default(), interrupt)
    }

    fn prove_with(
        self,
        claim: BasisClaim<'_>,
        modular: &ModularFactors,
        interrupt: &Interrupt,
    ) -> Result<Verified, VerificationFailure> {
        in_types!(self.bits, prove(claim, self.is_exact, modular, interrupt))
    }

    /// Most rungs are reached for the sake of a few pivots, and their bases need no wider factors than the first's.
    fn prove_narrowly(
        self,
        claim: BasisClaim<'_>,
        modular: &ModularFactors,
        interrupt: &Interrupt,
    ) -> Result<Verified, VerificationFailure> {
        for bits in
            [f64::bits(()), DoubleDouble::bits(())].into_iter().flatten().filter(|&bits| bits < self.bits)
        {
            match (Self { bits, ..self }).prove_with(claim, modular, interrupt) {
                Err(VerificationFailure::Undecided(_)) => {}
                decided => return decided,
            }
        }
        self.prove_with(claim, modular, interrupt)
    }
}

impl<T> Verifier<T> for ByProof {
    fn verify(
        &self,
        claim: BasisClaim<'_>,
        _: &mut dyn Computed<T>,
        pool: &Pool,
        interrupt: &Interrupt,
    ) -> Result<Verified, VerificationFailure> {
        let modular = ModularFactors::default();
        if pool.threads() == 1 || claim.model.nonzero_count() < LEAST_SHARED_NONZEROS {
            return self.prove_narrowly(claim, &modular, interrupt);
        }
        // Nearly every large basis has ties, so another thread gets ready for them.
        let is_done = Arc::new(AtomicBool::new(false));
        let until_done = interrupt.clone().or_flag(is_done.clone());
        let prove = || {
            let verified = self.prove_narrowly(claim, &modular, interrupt);
            is_done.store(true, Ordering::Relaxed);
            verified
        };
        pool.run_beside(prove, || modular.prepare(claim.model, claim.statuses, &until_done))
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
    modular: &ModularFactors,
    interrupt: &Interrupt,
) -> Result<Verified, VerificationFailure> {
    let enclosed = enclose::<N, W>(contexts, claim, modular, interrupt);
    match enclosed {
        // The enclosures cost little beside an exact solve, and spare that of a wrong basis.
        Ok(verified) if is_exact => solve_exactly(claim, verified.quality.condition, interrupt),
        // From here on, more digits cost about as much as all of them.
        Err(VerificationFailure::Undecided(_)) if N::COSTLY => {
            let exact = solve_exactly(claim, None, interrupt)?;
            Ok(match N::bits(contexts.0).filter(|_| !is_exact) {
                Some(bits) => Verified { answer: exact.answer.map(|values| values.rounded(bits)), ..exact },
                None => exact,
            })
        }
        enclosed => enclosed,
    }
}

fn enclose<N: ErrorModel + Reportable, W: ErrorModel>(
    contexts: (N::Context, W::Context),
    BasisClaim { model, statuses, status, cutoff, .. }: BasisClaim<'_>,
    modular: &ModularFactors,
    interrupt: &Interrupt,
) -> Result<Verified, VerificationFailure> {
    let mut conditions = Conditions::<N, W>::new(contexts, model, statuses, modular, interrupt)?;
    match conditions.prove(status, cutoff) {
        Ok(proven) => Ok(report::<N, W>(contexts, model, proven, conditions.condition())),
        // Numbers that are tiny beside their terms need more steps of refinement, and no better factors.
        Err(undecided @ VerificationFailure::Undecided(_)) if W::bits(contexts.1) < Some(WIDE_BALL_BITS) => {
            let mut conditions = conditions.widened::<Float>(WIDE_BALL_BITS).ok_or(undecided)?;
            let proven = conditions.prove(status, cutoff)?;
            Ok(report::<N, Float>((contexts.0, WIDE_BALL_BITS), model, proven, conditions.condition()))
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
    let modular = ModularFactors::default();
    let conditions = Conditions::<N, W>::new(contexts, model, statuses, &modular, interrupt);
    conditions.is_ok_and(|mut conditions| conditions.proves_cutoff(level))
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
    // A bound that has passed through a wider type may round otherwise than it does by itself, and look like another number.
    let on_bounds = |mut rounded: Vec<N>, balls: &[Ball<W>], first: usize| {
        for (variable, (number, ball)) in (first..).zip(rounded.iter_mut().zip(balls)).filter(|_| W::COSTLY) {
            let bounds = model.bounds_of(variable);
            let is_met = |bound: &&Number| bound.is_finite() && ball.compare(wide, bound).is_none();
            [bounds.lower, bounds.upper]
                .into_iter()
                .find(is_met)
                .iter()
                .for_each(|bound| *number = N::from_number(narrow, bound));
        }
        rounded
    };
    let (columns, is_maximized) = (model.column_count(), model.sense == Sense::Maximize);
    let is_cut_off = matches!(proven, Proven::Optimal { is_cut_off: true, .. });
    let answer = match proven {
        Proven::Optimal { objective, values, reduced_costs, .. } => Answer::Optimal {
            objective: round(&[objective], false),
            values: on_bounds(round(&values[..columns], false), &values, 0),
            activities: on_bounds(round(&values[columns..], false), &values[columns..], columns),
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
