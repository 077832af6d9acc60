//! Judges a verdict on the model as written, without a tolerance.
//!
//! The basis's systems are solved to wide precision, with an error for each entry. A quantity that is far larger
//! than its error has a sure sign. One that is not must be exactly zero, which its residue modulo a prime tells.
//! A wrong sign is put to that test too: where large terms cancel exactly, the noise in a zero can escape the estimate.
//! Anything else is a doubt, and the solve climbs. No step depends on the model's units.

mod estimate;
mod judge;
mod system;
mod zeros;

use estimate::Estimate;
use judge::Judge;

use crate::model::{BasicSolution, BasisStatus, Model, ProblemStatus};
use crate::monitor::{Halt, Interrupt};
use crate::number::{Number, Scalar};

/// Why a verdict was not confirmed.
#[derive(Clone, Copy, Debug)]
pub(super) enum Doubt {
    /// This variable's value or reduced cost surely has the wrong sign.
    Wrong(usize),
    /// The text says what this precision cannot settle.
    Unresolved(&'static str),
    Halted(Halt),
}

impl Doubt {
    /// A wrong sign, if there is one, says more than what is unresolved.
    fn beside(self, wrong: Option<usize>) -> Self {
        match (self, wrong) {
            (Self::Unresolved(_), Some(variable)) => Self::Wrong(variable),
            _ => self,
        }
    }
}

impl From<Halt> for Doubt {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

/// A verdict that holds, with its numbers in the wide type.
pub(super) struct Confirmed<W> {
    pub(super) evidence: BasicSolution<W>,
    /// The model's objective, for an optimum.
    pub(super) objective: W,
    pub(super) condition: f64,
}

/// Judges with factors in `N` and residuals in `W`. The statuses must fit the model's bounds.
pub(super) fn judge<N: Scalar, W: Scalar>(
    contexts: (N::Context, W::Context),
    model: &Model,
    statuses: &[BasisStatus],
    verdict: &ProblemStatus,
    interrupt: &Interrupt,
) -> Result<Confirmed<W>, Doubt> {
    let basic = basic_variables(statuses);
    let mut judge = Judge::<N, W>::new(contexts, model, statuses, &basic, interrupt)?;
    let mut evidence = BasicSolution { values: Vec::new(), multipliers: Vec::new(), ray: Vec::new() };
    let mut objective = W::zero(contexts.1);
    match verdict {
        ProblemStatus::Optimal => {
            let (values, duals) = (judge.feasible_point()?, judge.optimal_duals()?);
            objective = judge.objective(&values)?;
            (evidence.values, evidence.multipliers) = (plain(values), plain(duals));
        }
        ProblemStatus::Infeasible(weights) => {
            evidence.values = vec![W::zero(contexts.1); statuses.len()];
            evidence.multipliers = plain(judge.farkas(weights)?);
        }
        &ProblemStatus::Unbounded { variable, increasing } => {
            (evidence.values, evidence.ray) =
                (plain(judge.feasible_point()?), plain(judge.ray(variable, increasing)?));
        }
    }
    Ok(Confirmed { evidence, objective, condition: judge.condition() })
}

/// Whether the basis's duals prove every feasible point worse than `level`.
pub(super) fn is_bounded_beyond<N: Scalar, W: Scalar>(
    contexts: (N::Context, W::Context),
    model: &Model,
    statuses: &[BasisStatus],
    level: &Number,
    interrupt: &Interrupt,
) -> Result<bool, Doubt> {
    let basic = basic_variables(statuses);
    Judge::<N, W>::new(contexts, model, statuses, &basic, interrupt)?.is_bounded_beyond(level)
}

fn basic_variables(statuses: &[BasisStatus]) -> Vec<usize> {
    (0..statuses.len()).filter(|&variable| statuses[variable] == BasisStatus::Basic).collect()
}

fn plain<W>(estimates: Vec<Estimate<W>>) -> Vec<W> {
    estimates.into_iter().map(|estimate| estimate.value).collect()
}
