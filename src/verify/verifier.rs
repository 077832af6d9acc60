//! What every verifier is asked, and what it answers.

use std::cmp::Ordering;

use super::proof_kind::ProofKind;
use crate::certify::{Quality, measure};
use crate::model::{Answer, BasicSolution, BasisStatus, Model, ProblemStatus, Sense, Values};
use crate::monitor::{Halt, Interrupt, Pool};
use crate::number::Number;

/// A basis of the model, whose statuses fit its bounds, with the status that an algorithm claims for it.
#[derive(Clone, Copy)]
pub(crate) struct BasisClaim<'a> {
    pub(crate) model: &'a Model,
    pub(crate) statuses: &'a [BasisStatus],
    pub(crate) status: &'a ProblemStatus,
    /// The level that an optimum is to be compared with.
    pub(crate) cutoff: Option<&'a Number>,
    /// The relative primal and dual violations that a fixed precision may have, unless they are its own.
    pub(crate) tolerances: [Option<f64>; 2],
}

/// The numbers that the algorithm has for that basis. They cost solves, and not every verifier wants them.
pub(crate) trait Computed<T> {
    fn solution(&mut self, status: &ProblemStatus) -> BasicSolution<T>;
    /// An estimate of the condition number of its scaled basis.
    fn condition(&mut self) -> f64;
}

#[derive(Clone)]
pub(crate) struct Verified {
    pub(crate) answer: Answer<Values>,
    pub(crate) quality: Quality,
    pub(crate) proof: ProofKind,
    /// Whether it is an optimum that is worse than the cut-off. A rounded objective could not tell.
    pub(crate) is_cut_off: bool,
}

impl Verified {
    /// For an answer whose objective is exact, or all that its precision knows.
    pub(crate) fn at_face_value(
        answer: Answer<Values>,
        quality: Quality,
        proof: ProofKind,
        model: &Model,
        cutoff: Option<&Number>,
    ) -> Self {
        let worse = if model.sense == Sense::Maximize { Ordering::Less } else { Ordering::Greater };
        let is_cut_off = match (&answer, cutoff) {
            (Answer::Optimal { objective, .. }, Some(level)) => {
                objective.iter().all(|optimum| optimum.to_number().cmp(level) == worse)
            }
            _ => false,
        };
        Self { answer, quality, proof, is_cut_off }
    }
}

/// Adds what a [partial](Quality::is_partial) quality lacks. Only the proof of an answer in doubles leaves out the violations.
pub(crate) fn completed_quality(
    mut quality: Quality,
    (answer, proof): (&Answer<Values>, ProofKind),
    model: &Model,
    condition: Option<f64>,
) -> Quality {
    if proof == ProofKind::Enclosure {
        quality = measure((), model, &answer.clone().map(|values| values.to_f64()));
    }
    (quality.condition, quality.is_partial) = (condition, false);
    quality
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum VerificationFailure {
    /// The answer misses the tolerances of a fixed precision by so much.
    BeyondTolerances(Quality),
    /// This variable's value or reduced cost surely has the wrong sign.
    WrongSign(usize),
    /// The text says what this arithmetic cannot settle.
    Undecided(&'static str),
    Halted(Halt),
}

impl VerificationFailure {
    /// A line for the log.
    pub(crate) fn describe(&self, model: &Model) -> Option<String> {
        match *self {
            Self::BeyondTolerances(quality) => {
                Some(format!("a relative violation of {:.1e} on the original model", quality.worst()))
            }
            Self::WrongSign(variable) => {
                Some(format!("the basis has a wrong sign at {}", model.describe(variable)))
            }
            Self::Undecided(cause) => Some(cause.into()),
            Self::Halted(_) => None,
        }
    }
}

impl From<Halt> for VerificationFailure {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

/// Verifies the bases that an algorithm in `T` has found.
pub(crate) trait Verifier<T> {
    fn verify(
        &self,
        claim: BasisClaim<'_>,
        computed: &mut dyn Computed<T>,
        pool: &Pool,
        interrupt: &Interrupt,
    ) -> Result<Verified, VerificationFailure>;

    /// Whether the basis's duals show that every feasible point is worse than `level`.
    fn proves_cutoff(
        &self,
        model: &Model,
        statuses: &[BasisStatus],
        level: &Number,
        computed: &mut dyn Computed<T>,
        interrupt: &Interrupt,
    ) -> bool;
}
