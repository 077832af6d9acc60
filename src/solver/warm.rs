//! What lasts from one solve to the next: the simplex of the first rung, with its factors and pricing weights.

use std::any::Any;

use super::method::ScaledSimplex;
use super::options::Options;
use crate::model::{Changes, Model, Problem};
use crate::number::Scalar;

/// The last solve's state, and the model's edits since.
pub(super) type WarmStart<'a> = (WarmState, &'a Changes);

/// A simplex in whichever arithmetic the precision starts in, for the model as it was when the last solve ended.
pub(super) struct WarmState {
    simplex: Box<dyn Any + Send>,
    options: Options,
}

impl WarmState {
    pub(super) fn new<T: Scalar>(simplex: Box<ScaledSimplex<T>>, options: &Options) -> Self {
        Self { simplex, options: options.without_limits() }
    }

    /// The simplex, brought up to date with the model, unless its matrix or its strategies no longer hold.
    pub(super) fn update<T: Scalar>(
        self,
        model: &Model,
        changes: &Changes,
        options: &Options,
    ) -> Option<Box<ScaledSimplex<T>>> {
        if changes.reshaped || self.options != options.without_limits() {
            return None;
        }
        let mut simplex = self.simplex.downcast::<ScaledSimplex<T>>().ok()?;
        let context = simplex.problem().context;
        if (changes.column_count, changes.row_count) != (model.column_count(), model.row_count()) {
            let problem = Problem::new(context, model);
            return (problem.is_in_range() && simplex.simplex.can_grow())
                .then(|| Box::new(simplex.grow(problem)));
        }
        let convert = |number| T::from_number(context, number);
        let rows = changes.row_bounds.iter().map(|row| changes.column_count + row);
        for variable in changes.column_bounds.iter().chain(rows) {
            let bounds = model.bounds_of(variable);
            simplex.set_bounds(variable, convert(&bounds.lower), convert(&bounds.upper))?;
        }
        for column in changes.costs.iter() {
            let mut cost = convert(&model.columns[column].cost);
            cost.scale(model.sense.sign());
            simplex.set_cost(column, cost)?;
        }
        simplex.simplex.problem_mut().objective_offset = model.constant.to_f64();
        Some(simplex)
    }
}
