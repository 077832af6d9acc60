//! The last values and duals that were computed afresh, each with all that it came from.

use crate::model::Revision;
use crate::number::Scalar;
use crate::sparse::Vector;

/// What a solve with the factors was made for.
#[derive(Clone, Copy)]
pub(super) struct Occasion {
    /// That of the header.
    pub(super) version: u64,
    pub(super) is_refined: bool,
}

pub(super) struct FreshValues<T> {
    pub(super) occasion: Option<Occasion>,
    /// By variable, and zero for a basic one.
    pub(super) resting: Vec<T>,
    /// By row: `-N x_N`.
    pub(super) sides: Vec<T>,
    /// By position.
    pub(super) values: Vec<T>,
    /// The header's version at which the factors have passed the test of their accuracy.
    pub(super) accurate_at: Option<u64>,
}

pub(super) struct FreshDuals<T> {
    pub(super) occasion: Option<Occasion>,
    /// By position.
    pub(super) basic_costs: Vec<T>,
    /// By row.
    pub(super) duals: Vector<T>,
    pub(super) largest: f64,
    /// By variable: the costs and the reduced costs for these duals, and whether each was computed. All are empty until then.
    pub(super) costs: Vec<T>,
    pub(super) reduced: Vec<T>,
    pub(super) is_priced: Vec<bool>,
}

impl<T: Scalar> FreshValues<T> {
    pub(super) fn new() -> Self {
        Self { occasion: None, resting: Vec::new(), sides: Vec::new(), values: Vec::new(), accurate_at: None }
    }

    /// New columns leave them as they are, if those rest at zero.
    pub(super) fn revise(&mut self, revision: &Revision<'_>, zero: &T) {
        if self.occasion.is_some()
            && revision.as_extension().is_some()
            && revision.first_new().1 == revision.model.row_count()
        {
            revision.carry(&mut self.resting, zero.clone());
        } else {
            (self.occasion, self.accurate_at) = (None, None);
        }
    }
}

impl<T: Scalar> FreshDuals<T> {
    pub(super) fn new(context: T::Context, rows: usize) -> Self {
        let (duals, [basic_costs, costs, reduced]) = (Vector::new(context, rows), Default::default());
        Self { occasion: None, basic_costs, duals, largest: 0.0, costs, reduced, is_priced: Vec::new() }
    }

    /// New columns leave the duals as they are, and new rows have duals of zero.
    pub(super) fn revise(&mut self, revision: &Revision<'_>, zero: &T, context: T::Context) {
        let rows = revision.model.row_count();
        if revision.as_extension().is_none() || self.is_priced.is_empty() {
            return *self = Self::new(context, rows);
        }
        if rows > self.duals.values().len() {
            let old = std::mem::replace(&mut self.duals, Vector::new(context, rows));
            self.duals.set_entries(old.iter());
            self.basic_costs.resize(rows, zero.clone());
        }
        revision.carry(&mut self.costs, zero.clone());
        revision.carry(&mut self.reduced, zero.clone());
        revision.carry(&mut self.is_priced, false);
    }
}
