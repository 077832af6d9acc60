//! What lasts from one solve to the next: the simplex of the first rung, with its factors, pricing weights and proof, and what
//! was found for the last basis.

use std::any::Any;

use super::method::ScaledSimplex;
use super::options::Options;
use crate::model::{Model, ProblemStatus, Revision};
use crate::number::{Number, Scalar};
use crate::verify::Verified;

/// The last solve's state, and the model's edits since.
pub(super) type WarmStart<'a> = (WarmState, &'a Revision<'a>);

/// Every solve leaves one, for the model as it was then. So a basis that comes without one is the user's.
#[derive(Default)]
pub(super) struct WarmState {
    /// A simplex in whichever arithmetic the precision starts in, and the options that it was made for.
    simplex: Option<(Box<dyn Any + Send>, Options)>,
    /// The status that has been verified for the last basis.
    status: Option<ProblemStatus>,
    pub(super) answer: Option<LastAnswer>,
}

/// An answer, with what it depends on beside the edits that the journal records.
pub(super) struct LastAnswer {
    pub(super) verified: Verified,
    /// Those of its arithmetic.
    pub(super) bits: Option<u32>,
    options: Options,
    cutoff: Option<Number>,
    constant: Number,
}

impl LastAnswer {
    pub(super) fn new(verified: Verified, bits: Option<u32>, model: &Model, options: &Options) -> Self {
        let (cutoff, constant) = (options.objective_cutoff.clone(), model.constant.clone());
        Self { verified, bits, options: options.without_limits(), cutoff, constant }
    }
}

/// The status that the model's basis may well have as it stands. The last solve's has the status that it had, unless the model was
/// edited. A user's may be optimal, unless it comes with edits to a solver that is in a loop.
pub(super) fn expected_status(warm: Option<&WarmStart<'_>>) -> Option<ProblemStatus> {
    match warm {
        Some((state, revision)) if !revision.changes.basis_replaced => {
            state.status.clone().filter(|_| !revision.is_edited())
        }
        Some((state, revision)) if state.simplex.is_some() && revision.is_edited() => None,
        _ => Some(ProblemStatus::Optimal),
    }
}

impl WarmState {
    pub(super) fn new<T: Scalar>(simplex: Box<ScaledSimplex<T>>, options: &Options) -> Self {
        Self { simplex: Some((simplex, options.without_limits())), ..Self::default() }
    }

    /// What a solve that has made no simplex of its own passes on.
    pub(super) fn carried_over(warm: Option<WarmStart<'_>>) -> Self {
        let unedited = warm.filter(|(_, revision)| !revision.is_edited());
        Self { simplex: unedited.and_then(|(state, _)| state.simplex), ..Self::default() }
    }

    pub(super) fn with_status(self, status: Option<ProblemStatus>) -> Self {
        Self { status, ..self }
    }

    /// The simplex of the first part of a solve, with the status of the part that has ended it.
    pub(super) fn join(first: Option<Self>, last: Option<Self>) -> Option<Self> {
        let Some(first) = first else { return last };
        Some(first.with_status(last.and_then(|last| last.status)))
    }

    /// The last answer, if nothing that it depends on has changed.
    pub(super) fn standing_answer(&self, revision: &Revision<'_>, options: &Options) -> Option<&LastAnswer> {
        let is_same = !revision.changes.basis_replaced && !revision.is_edited();
        self.answer.as_ref().filter(|last| {
            is_same
                && (&last.cutoff, &last.constant) == (&options.objective_cutoff, &revision.model.constant)
                && last.options == options.without_limits()
        })
    }

    /// As the last solve has left it.
    pub(super) fn simplex_in_doubles(&mut self) -> Option<&mut ScaledSimplex<f64>> {
        self.simplex.as_mut()?.0.downcast_mut()
    }

    /// The simplex, brought up to date with the model, unless its scaling or its strategies no longer hold.
    pub(super) fn update<T: Scalar>(
        self,
        revision: &Revision<'_>,
        options: &Options,
    ) -> Option<Box<ScaledSimplex<T>>> {
        let (simplex, _) =
            self.simplex.filter(|(_, own_options)| *own_options == options.without_limits())?;
        let mut simplex = simplex.downcast::<ScaledSimplex<T>>().ok()?;
        simplex.revise(revision).then_some(simplex)
    }
}
