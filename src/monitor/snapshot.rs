//! The way back from the problem that an algorithm works on, presolved or dualized, to the model.

use std::fmt;

use crate::model::{Basis, BasisStatus, Model, Point};

type Translation = dyn Fn(&Model, &[BasisStatus]) -> Option<Vec<BasisStatus>>;

type PointTranslation = dyn Fn(Point) -> Point;

/// Carries a basis or a point of a derived problem to the problem that it was derived from.
pub(crate) struct PostsolveMap {
    basis: Box<Translation>,
    point: Box<PointTranslation>,
}

impl PostsolveMap {
    /// A point needs only its values carried back, except through a scaling.
    pub(crate) fn new(
        basis: impl Fn(&Model, &[BasisStatus]) -> Option<Vec<BasisStatus>> + 'static,
        point: impl Fn(Point) -> Point + 'static,
    ) -> Self {
        Self { basis: Box::new(basis), point: Box::new(point) }
    }
}

#[derive(Clone, Copy)]
enum State<'a> {
    Basis(&'a [BasisStatus]),
    Iterate(&'a dyn Fn() -> Point),
}

/// A running algorithm's basis or point. It only borrows, so it costs nothing until it is carried back.
#[derive(Clone, Copy)]
pub(crate) struct Snapshot<'a> {
    state: State<'a>,
    postsolve_maps: &'a [PostsolveMap],
}

impl fmt::Debug for Snapshot<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Snapshot")
    }
}

impl<'a> Snapshot<'a> {
    pub(super) fn new(statuses: &'a [BasisStatus], postsolve_maps: &'a [PostsolveMap]) -> Self {
        Self { state: State::Basis(statuses), postsolve_maps }
    }

    pub(super) fn of_iterate(iterate: &'a dyn Fn() -> Point, postsolve_maps: &'a [PostsolveMap]) -> Self {
        Self { state: State::Iterate(iterate), postsolve_maps }
    }

    /// The value of each of the model's columns.
    pub(crate) fn to_values(self, model: &Model) -> Option<Vec<f64>> {
        let State::Iterate(iterate) = self.state else { return None };
        let mut values =
            self.postsolve_maps.iter().rev().fold(iterate(), |point, back| (back.point)(point)).values;
        values.truncate(model.column_count());
        Some(values)
    }

    /// The basis of the model. A problem that was derived without a map gives none.
    pub(crate) fn to_basis(self, model: &Model) -> Option<Basis> {
        let State::Basis(statuses) = self.state else { return None };
        let mut postsolve_maps = self.postsolve_maps.iter().rev();
        let mut statuses =
            postsolve_maps.try_fold(statuses.to_vec(), |statuses, back| (back.basis)(model, &statuses))?;
        (statuses.len() == model.column_count() + model.row_count()).then(|| {
            model.settle(&mut statuses);
            Basis::from_statuses(statuses, model.column_count())
        })
    }
}
