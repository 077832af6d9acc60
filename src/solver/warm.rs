//! What lasts from one solve to the next: the engine of the first rung, with its factors and pricing weights.

use std::any::Any;

use super::Options;
use super::engine::Engine;
use crate::model::{Changes, Model, Problem};
use crate::number::Scalar;

/// An engine in whichever arithmetic the precision starts in, for the model as it was when the last solve ended.
pub(super) struct Kept {
    engine: Box<dyn Any + Send>,
    options: Options,
}

impl Kept {
    pub(super) fn new<T: Scalar>(engine: Box<Engine<T>>, options: &Options) -> Self {
        Self { engine, options: options.without_limits() }
    }

    /// The engine, brought up to date with the model, unless its matrix or its strategies no longer hold.
    pub(super) fn resume<T: Scalar>(
        self,
        model: &Model,
        changes: &Changes,
        options: &Options,
    ) -> Option<Box<Engine<T>>> {
        if changes.reshaped || self.options != options.without_limits() {
            return None;
        }
        let mut engine = self.engine.downcast::<Engine<T>>().ok()?;
        let context = engine.simplex.problem().context;
        if (changes.column_count, changes.row_count) != (model.column_count(), model.row_count()) {
            let problem = Problem::new(context, model);
            return (problem.is_in_range() && engine.simplex.can_grow())
                .then(|| Box::new(engine.grow(problem)));
        }
        let convert = |number| T::from_number(context, number);
        let rows = changes.row_bounds.iter().map(|row| changes.column_count + row);
        for variable in changes.column_bounds.iter().chain(rows) {
            let bounds = model.bounds_of(variable);
            engine.set_bounds(variable, convert(&bounds.lower), convert(&bounds.upper))?;
        }
        for column in changes.costs.iter() {
            let mut cost = convert(&model.columns[column].cost);
            cost.scale(model.sense.sign());
            engine.set_cost(column, cost)?;
        }
        engine.simplex.problem_mut().objective_offset = model.constant.to_f64();
        Some(engine)
    }
}
