//! The dualized solve: where rows far outnumber columns, the dual has the smaller basis.

use std::rc::Rc;

use super::scaled_simplex::ScaledSimplex;
use crate::model::{BasisStatus, DualForm, Point, Problem};
use crate::monitor::PostsolveMap;
use crate::number::Scalar;

/// The way back from the dual of a scaled problem.
pub(super) struct Dualized<T: Scalar> {
    form: Rc<DualForm>,
    /// It waits for the basis that the solve of the dual ends at.
    primal: Box<ScaledSimplex<T>>,
}

impl<T: Scalar> Dualized<T> {
    /// The dual, its starting basis if the primal was given one, and the way back.
    pub(super) fn new(primal: Box<ScaledSimplex<T>>) -> (Problem<T>, Option<Vec<BasisStatus>>, Self) {
        let (dual, form) = DualForm::new(primal.problem());
        let start = primal.simplex.is_warm().then(|| form.to_dual(primal.statuses()));
        (dual, start, Self { form: Rc::new(form), primal })
    }

    pub(super) fn postsolve_map(&self, dual: &Problem<T>) -> PostsolveMap {
        let (columns, scaling) = (self.primal.problem().column_count(), self.primal.scaling().clone());
        let costs: Vec<f64> = dual.cost.iter().map(T::to_f64).collect();
        let (for_bases, for_points) = (Rc::clone(&self.form), Rc::clone(&self.form));
        PostsolveMap::new(
            move |_, statuses| Some(for_bases.to_primal(statuses)),
            move |point| {
                scaling.undo_point(Point {
                    values: for_points.values(columns, &costs, &point.reduced_costs),
                    reduced_costs: Vec::new(),
                })
            },
        )
    }

    /// The primal's simplex, at the basis that is complementary to the dual's.
    pub(super) fn into_primal(mut self, dual: &[BasisStatus]) -> Box<ScaledSimplex<T>> {
        self.primal.simplex.start_from(&self.form.to_primal(dual));
        self.primal
    }
}
