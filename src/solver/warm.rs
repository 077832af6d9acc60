//! What lasts from one solve to the next: the simplex of the first rung, with its factors and pricing weights, and the
//! status of the last basis.

use std::any::Any;

use super::method::ScaledSimplex;
use super::options::Options;
use crate::model::{Changes, Model, Problem, ProblemStatus};
use crate::number::Scalar;

/// The last solve's state, and the model's edits since.
pub(super) type WarmStart<'a> = (WarmState, &'a Changes);

/// Every solve leaves one, for the model as it was then. So a basis that comes without one is the user's.
#[derive(Default)]
pub(super) struct WarmState {
    /// A simplex in whichever arithmetic the precision starts in, and the options that it was made for.
    simplex: Option<(Box<dyn Any + Send>, Options)>,
    /// The status that has been verified for the last basis.
    status: Option<ProblemStatus>,
}

/// The status that the model's basis may well have as it stands: a user's may be optimal, and the last solve's has the
/// status that it had, unless the model was edited.
pub(super) fn expected_status(model: &Model, warm: Option<&WarmStart<'_>>) -> Option<ProblemStatus> {
    match warm.filter(|(_, changes)| !changes.basis_replaced) {
        Some((state, changes)) => state.status.clone().filter(|_| !model.is_edited(changes)),
        None => Some(ProblemStatus::Optimal),
    }
}

impl WarmState {
    pub(super) fn new<T: Scalar>(simplex: Box<ScaledSimplex<T>>, options: &Options) -> Self {
        Self { simplex: Some((simplex, options.without_limits())), status: None }
    }

    /// What a solve that has made no simplex of its own passes on.
    pub(super) fn carried_over(model: &Model, warm: Option<WarmStart<'_>>) -> Self {
        let unedited = warm.filter(|(_, changes)| !model.is_edited(changes));
        unedited.map_or_else(Self::default, |(state, _)| state.with_status(None))
    }

    pub(super) fn with_status(self, status: Option<ProblemStatus>) -> Self {
        Self { status, ..self }
    }

    /// The simplex of the first part of a solve, with the status of the part that has ended it.
    pub(super) fn join(first: Option<Self>, last: Option<Self>) -> Option<Self> {
        let Some(first) = first else { return last };
        Some(first.with_status(last.and_then(|last| last.status)))
    }

    /// The simplex, brought up to date with the model, unless its matrix or its strategies no longer hold.
    pub(super) fn update<T: Scalar>(
        self,
        model: &Model,
        changes: &Changes,
        options: &Options,
    ) -> Option<Box<ScaledSimplex<T>>> {
        let (simplex, own_options) = self.simplex?;
        let is_appended =
            changes.columns.are_all() && changes.rows.are_all() && changes.coefficients.is_empty();
        if !is_appended || changes.is_sense_changed || own_options != options.without_limits() {
            return None;
        }
        let mut simplex = simplex.downcast::<ScaledSimplex<T>>().ok()?;
        let context = simplex.problem().context;
        if model.is_reshaped(changes) {
            let problem = Problem::new(context, model);
            return (problem.is_in_range() && simplex.simplex.can_grow())
                .then(|| Box::new(simplex.grow(problem)));
        }
        let convert = |number| T::from_number(context, number);
        let rows = changes.row_bounds.iter().map(|row| model.column_count() + row);
        for variable in changes.column_bounds.iter().chain(rows) {
            let bounds = model.bounds_of(variable);
            simplex.set_bounds(variable, convert(bounds.lower), convert(bounds.upper))?;
        }
        for column in changes.costs.iter() {
            let mut cost = convert(model.columns.at(column).cost);
            cost.scale(model.sense.sign());
            simplex.set_cost(column, cost)?;
        }
        simplex.simplex.problem_mut().objective_offset = model.constant.to_f64();
        Some(simplex)
    }
}
