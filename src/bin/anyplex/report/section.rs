//! One half of a report, whatever its style.

use std::borrow::Cow;

use anyplex::{BasisStatus, Model, Number, Partition, Place, Solution, Values};

/// What a solution says of the columns, or of the rows.
pub(super) struct Section<'a> {
    pub(super) kind: &'static str,
    pub(super) model: &'a Model,
    name: fn(&Model, usize) -> Option<Cow<'_, str>>,
    pub(super) bounds: fn(&Model, usize) -> Option<(&Number, &Number)>,
    pub(super) statuses: &'a [BasisStatus],
    pub(super) places: Option<&'a [Place]>,
    /// Each with its key. Which of them exist depends on the status.
    pub(super) vectors: [(&'static str, Option<&'a Values>); 3],
}

impl<'a> Section<'a> {
    pub(super) fn of(model: &'a Model, solution: &'a Solution) -> [Self; 2] {
        let columns = Self {
            kind: "column",
            model,
            name: Model::column_name,
            bounds: Model::column_bounds,
            statuses: solution.basis().columns(),
            places: solution.partition().map(Partition::columns),
            vectors: [
                ("value", solution.values()),
                ("reduced_cost", solution.reduced_costs()),
                ("ray", solution.ray()),
            ],
        };
        let rows = Self {
            kind: "row",
            model,
            name: Model::row_name,
            bounds: Model::row_bounds,
            statuses: solution.basis().rows(),
            places: solution.partition().map(Partition::rows),
            vectors: [
                ("activity", solution.activities()),
                ("dual", solution.duals()),
                ("farkas", solution.farkas()),
            ],
        };
        [columns, rows]
    }

    pub(super) fn name(&self, index: usize) -> Cow<'a, str> {
        (self.name)(self.model, index).unwrap_or_default()
    }

    pub(super) fn present_vectors(&self) -> impl Iterator<Item = (&'static str, &'a Values)> {
        self.vectors.into_iter().filter_map(|(key, vector)| Some((key, vector?)))
    }
}
