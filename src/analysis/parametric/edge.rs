//! The way past the end of an interval: an edge of the primal polyhedron where costs move, and of the dual one where
//! bounds do.

use super::decidable::Decidable;
use super::minimum_ratio::{Blocker, MinimumRatio};
use super::vertex::{Quantity, Vertex};
use super::working_basis::WorkingBasis;
use crate::analysis::item::Part;

/// The two variables of a pivot. They are the same where that only goes over to its other bound.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exchange {
    pub(super) entering: usize,
    pub(super) leaving: usize,
    pub(super) leaves_on: Part,
}

/// The edge on which a blocker's other quantity leaves its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    /// What changes along it.
    pub(super) quantity: Quantity,
    variable: usize,
    /// Whether the blocker was falling. Its other quantity then rises.
    is_falling: bool,
}

impl Edge {
    pub(super) fn past<T>(blocker: &Blocker<T>, quantity: Quantity) -> Self {
        Self { quantity, variable: blocker.variable, is_falling: blocker.is_falling }
    }

    /// The blocker's own rate.
    fn sign(self) -> f64 {
        if self.is_falling { 1.0 } else { -1.0 }
    }

    /// Computes the edge's column or row, and offers all that could end it. Bounds that cross have no row, and
    /// nothing ends their edge.
    pub(super) fn offer<T: Decidable>(self, vertex: &mut Vertex<T>, test: &mut MinimumRatio<T>) {
        let sign = self.sign();
        if self.quantity == Quantity::Value {
            vertex.basis.compute_column(self.variable);
            vertex.offer_value(test, self.variable, &T::from_f64(vertex.context, 1.0), sign);
            for (variable, entry) in vertex.basis.column() {
                vertex.offer_value(test, variable, entry, -sign);
            }
        } else if let Some(position) = vertex.basis.position(self.variable) {
            if test.seeks_only_zero_steps() {
                vertex.compute_degenerate_row(position);
            } else {
                vertex.basis.compute_row(position);
            }
            for (variable, entry) in vertex.basis.row() {
                vertex.offer_reduced_cost(test, variable, entry, sign);
            }
        }
    }

    /// How fast the quantity of each variable changes along an edge that has been offered.
    pub(super) fn rates<T: Decidable>(self, vertex: &Vertex<T>) -> Vec<(usize, T)> {
        let mut rates = vec![(self.variable, T::from_f64(vertex.context, self.sign()))];
        let signed = |(variable, entry): (usize, &T), sign| {
            let mut rate = T::zero(vertex.context);
            rate.set_signed(entry, sign);
            (variable, rate)
        };
        if self.quantity == Quantity::Value {
            rates.extend(vertex.basis.column().map(|entry| signed(entry, -self.sign())));
        } else if vertex.basis.position(self.variable).is_some() {
            rates.extend(vertex.basis.row().map(|entry| signed(entry, self.sign())));
        }
        rates
    }

    /// The pivot with the variable that ends the edge.
    pub(super) fn exchange<T>(self, partner: &Blocker<T>) -> Exchange {
        let (entering, leaving, is_falling) = match self.quantity {
            Quantity::Value => (self.variable, partner.variable, partner.is_falling),
            Quantity::ReducedCost => (partner.variable, self.variable, self.is_falling),
        };
        Exchange { entering, leaving, leaves_on: Part::met_by(is_falling) }
    }

    /// Computes whichever of a pivot's row and column is not the edge's own.
    pub(super) fn cross<T: Decidable>(self, basis: &mut WorkingBasis<T>, entering: usize, position: usize) {
        match self.quantity {
            Quantity::Value => basis.compute_row(position),
            Quantity::ReducedCost => basis.compute_column(entering),
        }
    }
}
