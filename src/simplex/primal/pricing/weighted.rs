//! Rules that keep all reduced costs, and choose the greatest squared one for its weight.
//!
//! A weight is the squared length of the variable's edge, counted over a reference set of variables. Steepest edge
//! updates it exactly (Goldfarb and Reid 1977; Forrest and Goldfarb 1992), and Devex roughly (Harris 1973). The
//! reference set starts as the nonbasic variables, so that every weight starts as one, at any basis.

use super::rule::{Candidate, ColumnPricing};
use crate::model::Revision;
use crate::number::{Scalar, kernel};
use crate::simplex::state::{SimplexState, dual_violation};
use crate::simplex::tournament::Tournament;
use crate::sparse::Vector;

/// A weight is far off when it proves this many times too large or too small.
const DRIFT: f64 = 9.0;
/// The reference set is reset after so many of those.
const MAX_DRIFTS: u32 = 4;
/// An edge may have no length in the reference set, but no variable should win by that alone.
const SMALLEST_WEIGHT: f64 = 1e-4;

pub(super) struct Weighted<T> {
    /// Steepest edge, or else Devex.
    is_exact: bool,
    /// By variable.
    weights: Vec<f64>,
    in_reference: Vec<bool>,
    merits: Tournament,
    chosen: usize,
    drifts: u32,
    /// The header's version that the weights belong to.
    version: Option<u64>,
    /// The entering column within the reference set, solved with the transposed basis.
    products: Vector<T>,
    /// Its product with each column of the pivot row, in that row's order, where PRICE has given them.
    overlaps: Vec<T>,
    are_overlaps_known: bool,
    scratch: T,
}

impl<T: Scalar> Weighted<T> {
    pub(super) fn new(state: &SimplexState<T>, is_exact: bool) -> Self {
        let (context, variables) = (state.problem.context, state.problem.variable_count());
        Self {
            is_exact,
            weights: vec![1.0; variables],
            in_reference: vec![false; variables],
            merits: Tournament::new(variables),
            chosen: 0,
            drifts: 0,
            version: None,
            products: Vector::new(context, state.problem.row_count()),
            overlaps: Vec::new(),
            are_overlaps_known: false,
            scratch: T::zero(context),
        }
    }

    fn rank_all(&mut self, state: &SimplexState<T>) {
        if self.version != Some(state.header.version()) {
            self.version = Some(state.header.version());
            self.drifts = 0;
            self.weights.fill(1.0);
            self.in_reference
                .iter_mut()
                .enumerate()
                .for_each(|(variable, member)| *member = !state.header.is_basic(variable));
        }
        (0..self.weights.len()).for_each(|variable| self.rank(state, variable));
    }

    #[inline(always)]
    fn rank(&mut self, state: &SimplexState<T>, variable: usize) {
        let violation = dual_violation(state.reduced[variable].to_f64(), state.header.directions()[variable]);
        self.merits.set(
            variable,
            violation > state.dual_tolerance(),
            violation * violation / self.weights[variable],
        );
    }

    fn least_weight(&self) -> f64 {
        if self.is_exact { SMALLEST_WEIGHT } else { 1.0 }
    }
}

impl<T: Scalar> ColumnPricing<T> for Weighted<T> {
    fn rebuild(&mut self, state: &mut SimplexState<T>, _: bool) {
        self.rank_all(state);
    }

    fn choose(&mut self, _: &mut SimplexState<T>) -> Option<usize> {
        self.merits.best()
    }

    fn offer(&mut self, state: &mut SimplexState<T>, most: usize, candidates: &mut Vec<Candidate>) {
        while let Some(variable) = self.merits.best().filter(|_| candidates.len() < most) {
            self.merits.withdraw(variable);
            candidates.push(Candidate { variable, scale: self.weights[variable].sqrt().recip() });
        }
        candidates.iter().for_each(|candidate| self.rank(state, candidate.variable));
    }

    /// Corrects the weight too.
    fn confirm(&mut self, state: &mut SimplexState<T>, entering: usize) -> bool {
        self.chosen = entering;
        state.price_column(entering);
        let length = measure_edge(self, state).max(self.least_weight());
        let estimate = std::mem::replace(&mut self.weights[entering], length);
        self.drifts += u32::from(estimate.max(length) > DRIFT * estimate.min(length));
        self.rank(state, entering);
        state.is_attractive(entering)
    }

    fn reject(&mut self) {
        self.merits.withdraw(self.chosen);
    }

    fn solve_leaving(&mut self, state: &mut SimplexState<T>, position: usize) {
        if self.is_exact {
            let basic = state.header.basic();
            self.products.set_entries(
                state.column.iter().filter(|&(position, _)| self.in_reference[basic[position] as usize]),
            );
        }
        state.compute_inverse_row(position, self.is_exact.then_some(&mut self.products));
    }

    fn compute_row(&mut self, state: &mut SimplexState<T>) {
        if self.is_exact {
            self.are_overlaps_known = state.compute_row_beside(&self.products, &mut self.overlaps);
        } else {
            state.compute_row();
        }
    }

    fn update(&mut self, state: &SimplexState<T>, position: usize, leaving: usize) {
        self.version = self.version.map(|version| version + 1);
        if self.drifts >= MAX_DRIFTS {
            self.version = None;
            return self.rank_all(state);
        }
        let (weight, pivot) = (self.weights[self.chosen], state.column.values()[position].to_f64());
        if self.is_exact {
            update_steepest_edge(self, state, weight, pivot);
        } else {
            update_devex(self, state, weight / (pivot * pivot));
        }
        self.weights[leaving] = (weight / (pivot * pivot)).max(self.least_weight());
        self.rank(state, leaving);
        self.reject();
    }

    fn follow_costs(&mut self, state: &mut SimplexState<T>, changes: &mut Vector<T>) {
        state.reprice(changes);
        state.row.indices().iter().for_each(|&variable| self.rank(state, variable as usize));
    }

    /// New logicals stay out of the reference set, so no old edge changes. A new column's weight is corrected when it is chosen.
    fn revise(&mut self, state: &SimplexState<T>, revision: &Revision<'_>) -> bool {
        revision.carry(&mut self.weights, 1.0);
        revision.carry(&mut self.in_reference, false);
        self.in_reference[revision.first_new().0..state.problem.column_count()].fill(true);
        self.merits = Tournament::new(self.weights.len());
        self.products = Vector::new(state.problem.context, state.problem.row_count());
        true
    }
}

kernel! {
    fn measure_edge<T: Scalar>(pricing: &Weighted<T>, state: &SimplexState<T>) -> f64 {
        let mut length = f64::from(u8::from(pricing.in_reference[pricing.chosen]));
        for (position, rate) in state.column.iter() {
            let variable = state.header.basic()[position] as usize;
            length += f64::from(u8::from(pricing.in_reference[variable])) * rate.to_f64().powi(2);
        }
        length
    }

    fn update_steepest_edge<T: Scalar>(pricing: &mut Weighted<T>, state: &SimplexState<T>, weight: f64, pivot: f64) {
        let (entering_counts, inverse_pivot) = (f64::from(u8::from(pricing.in_reference[pricing.chosen])), 1.0 / pivot);
        let Weighted { weights, in_reference, merits, products, overlaps, are_overlaps_known, scratch, .. } = pricing;
        let (count, tolerance) = (weights.len(), state.dual_tolerance());
        let (in_reference, reduced, directions) = (&in_reference[..count], &state.reduced[..count], &state.header.directions()[..count]);
        for (place, (variable, rate)) in state.row.iter().enumerate() {
            let ratio = rate.to_f64() * inverse_pivot;
            let overlap = if *are_overlaps_known {
                overlaps[place].to_f64()
            } else {
                scratch.set_zero();
                state.problem.matrix.line(variable).subtract_dot(products.values(), scratch);
                -scratch.to_f64()
            };
            let updated = weights[variable] + ratio * (ratio * weight - 2.0 * overlap);
            let least = f64::from(u8::from(in_reference[variable])) + entering_counts * ratio * ratio + SMALLEST_WEIGHT;
            let weight = if updated > least { updated } else { least };
            weights[variable] = weight;
            let violation = dual_violation(reduced[variable].to_f64(), directions[variable]);
            merits.set(variable, violation > tolerance, violation * violation / weight);
        }
    }

    fn update_devex<T: Scalar>(pricing: &mut Weighted<T>, state: &SimplexState<T>, factor: f64) {
        for (variable, rate) in state.row.iter() {
            pricing.weights[variable] = pricing.weights[variable].max(factor * rate.to_f64().powi(2));
            pricing.rank(state, variable);
        }
    }
}
