//! CHUZR, the choice of the leaving row: the greatest squared violation for its weight.
//!
//! With dual steepest edge (DSE) a weight is the squared norm of the position's row of the inverse; Devex
//! estimates it over a reference set of variables (both from Forrest and Goldfarb 1992).
//! Weights only steer, so they are always f64.

use crate::model::CarriedBasis;
use crate::number::{Scalar, kernel};
use crate::simplex::Pricing;
use crate::simplex::state::{Basic, SimplexState};
use crate::simplex::tournament::Tournament;
use crate::sparse::Vector;

/// Cancellation can drive an updated weight to zero or below, which would make its row win for no reason.
const SMALLEST_WEIGHT: f64 = 1e-4;
/// A choice is made again if its weight proves this many times too small.
const RECONSIDER_FACTOR: f64 = 4.0;
/// The Devex reference set is reset when a weight proves this many times off.
const DEVEX_DRIFT: f64 = 9.0;
/// Steepest edge gives way to Devex when its extra solve is this many times the rest of an iteration's work.
const EXTRA_SOLVE_LIMIT: f64 = 5.0;

pub(super) struct RowPricing<T> {
    rule: Pricing,
    /// By position.
    weights: Vec<f64>,
    merits: Tournament,
    chosen: usize,
    /// The header's version that the weights belong to, once they are true steepest-edge weights.
    exact_for: Option<u64>,
    /// The positions from this one on are new, and have no weights yet.
    weighed: usize,
    /// The iterations made with guessed weights.
    guessed_iterations: usize,
    /// The vector τ: the chosen row of the inverse, solved with the basis.
    products: Vector<T>,
    /// For Devex, by variable.
    in_reference: Vec<bool>,
    /// Running averages of the work of the FTRAN that it is part of, and of the rest of an iteration.
    extra_work: f64,
    other_work: f64,
    scratch: T,
}

pub(in crate::simplex) struct SavedWeights {
    weights: Vec<f64>,
    weighed: usize,
    are_exact: bool,
}

impl<T: Scalar> RowPricing<T> {
    pub(super) fn new(state: &SimplexState<T>, rule: Pricing) -> Self {
        let (context, rows) = (state.problem.context, state.problem.row_count());
        let mut pricing = Self {
            rule: if rule == Pricing::SetWise { Pricing::Auto } else { rule },
            weights: vec![1.0; rows],
            merits: Tournament::new(rows),
            chosen: 0,
            exact_for: None,
            weighed: rows,
            guessed_iterations: 0,
            products: Vector::new(context, rows),
            in_reference: Vec::new(),
            extra_work: 0.0,
            other_work: rows as f64,
            scratch: T::zero(context),
        };
        if rule == Pricing::Devex {
            pricing.reset_reference(state);
        }
        pricing
    }

    /// The rows of the inverse only gain or lose zeros, so their weights hold. A changed column leaves them good guesses.
    pub(super) fn revise(&mut self, state: &SimplexState<T>, carried: &CarriedBasis) {
        let mut kept = std::mem::replace(self, Self::new(state, self.rule));
        if self.is_steepest_edge() {
            self.weighed = carried.kept_positions[..kept.weighed].iter().filter(|&&is_kept| is_kept).count();
            carried.carry(&mut kept.weights, 1.0);
            (self.weights, self.guessed_iterations, self.exact_for) =
                (kept.weights, kept.guessed_iterations, kept.exact_for);
        }
    }

    pub(super) fn save(&self, version: u64) -> SavedWeights {
        SavedWeights {
            weights: self.weights.clone(),
            weighed: self.weighed,
            are_exact: self.exact_for == Some(version),
        }
    }

    pub(super) fn restore(&mut self, saved: &SavedWeights, version: u64) {
        if self.is_steepest_edge() {
            self.weights.clone_from(&saved.weights);
            (self.weighed, self.exact_for) = (saved.weighed, saved.are_exact.then_some(version));
        }
    }

    /// Many short solves do not repay true weights, which the next primal pivot would spoil again.
    pub(super) fn begin_solve(&mut self) {
        self.guessed_iterations = 0;
    }

    fn is_steepest_edge(&self) -> bool {
        matches!(self.rule, Pricing::Auto | Pricing::SteepestEdge)
    }

    /// Takes in new values of all basic variables.
    pub(super) fn rebuild(&mut self, state: &mut SimplexState<T>) {
        if self.exact_for.take_if(|version| *version != state.header.version()).is_some() {
            self.guessed_iterations = 0;
        }
        if self.is_steepest_edge() && self.exact_for.is_none() {
            self.find_weights(state);
        }
        self.weigh_from(self.weighed, state);
        self.rank(state, 0..self.weights.len());
    }

    /// True weights cost a solve for each row, which a few iterations would not repay. So they are computed only
    /// when many violations, or the iterations so far, suggest a long run.
    fn find_weights(&mut self, state: &mut SimplexState<T>) {
        let (rows, columns) = (self.weights.len(), state.problem.column_count());
        if state.header.basic().iter().all(|&variable| variable as usize >= columns) {
            self.weights.fill(1.0);
        } else if (self.guessed_iterations + state.primal_infeasibility().0 / 2) * 10 > rows {
            self.weigh_from(0, state);
        } else {
            return;
        }
        self.exact_for = Some(state.header.version());
    }

    fn weigh_from(&mut self, first: usize, state: &mut SimplexState<T>) {
        for (position, weight) in self.weights.iter_mut().enumerate().skip(first) {
            state.compute_inverse_row(position, None);
            *weight = squared_norm(&state.inverse_row);
        }
        self.weighed = self.weights.len();
    }

    fn reset_reference(&mut self, state: &SimplexState<T>) {
        self.in_reference.clear();
        self.in_reference.extend((0..state.cost.len()).map(|variable| state.header.is_basic(variable)));
        self.weights.fill(1.0);
        self.rank(state, 0..self.weights.len());
    }

    #[inline(always)]
    fn rank(&mut self, state: &SimplexState<T>, positions: impl Iterator<Item = usize>) {
        let tolerance = state.tolerance();
        for position in positions {
            rank(
                &mut self.merits,
                position,
                &state.basics[position],
                self.weights[position],
                tolerance,
                &mut self.scratch,
            );
        }
    }

    /// The position to leave, unless all are within their bounds.
    #[inline]
    pub(super) fn choose(&mut self) -> Option<usize> {
        self.chosen = self.merits.best()?;
        Some(self.chosen)
    }

    pub(super) fn reject(&mut self) {
        self.merits.withdraw(self.chosen);
    }

    /// Corrects the chosen weight from the state's row of the inverse, and says whether the choice stands.
    #[inline]
    pub(super) fn confirm(&mut self, state: &SimplexState<T>) -> bool {
        if !self.is_steepest_edge() {
            return true;
        }
        let estimate = std::mem::replace(&mut self.weights[self.chosen], squared_norm(&state.inverse_row));
        self.rank(state, [self.chosen].into_iter());
        estimate * RECONSIDER_FACTOR >= self.weights[self.chosen]
    }

    /// The vector to solve for beside the entering column, if the rule needs one.
    #[inline]
    pub(super) fn companion(&mut self, state: &SimplexState<T>) -> Option<&mut Vector<T>> {
        self.is_steepest_edge().then(|| {
            self.products.set_entries(state.inverse_row.iter());
            &mut self.products
        })
    }

    /// Takes in the values that bound flips have just changed.
    pub(super) fn follow_flips(&mut self, state: &SimplexState<T>) {
        self.rank(state, state.flip_changes().iter().map(|(position, _)| position));
    }

    /// Follows the exchange that the state has just made at the chosen position.
    pub(super) fn update(&mut self, state: &SimplexState<T>, price_work: usize) {
        let pivot = state.column.values()[self.chosen].to_f64();
        let mut weight = self.weights[self.chosen];
        match self.rule {
            Pricing::Auto | Pricing::SteepestEdge => {
                update_steepest_edge(self, state, weight, pivot);
                self.weights[self.chosen] = bounded(weight / (pivot * pivot));
                self.guessed_iterations += 1;
                self.exact_for = self.exact_for.map(|version| version + 1);
            }
            Pricing::Devex => {
                let in_reference = state.row.iter().filter(|&(variable, _)| self.in_reference[variable]);
                let estimate = std::mem::replace(
                    &mut weight,
                    1.0 + in_reference.map(|(_, rate)| rate.to_f64().powi(2)).sum::<f64>(),
                );
                if estimate.max(weight) > DEVEX_DRIFT * estimate.min(weight) {
                    return self.reset_reference(state);
                }
                update_devex(self, state, weight / (pivot * pivot));
                self.weights[self.chosen] = bounded(weight / (pivot * pivot)).max(1.0);
            }
            _ => self.rank(state, state.column.iter().map(|(position, _)| position)),
        }
        self.rank(state, [self.chosen].into_iter());
        if self.rule == Pricing::Auto {
            self.weigh_extra_solve(state, price_work);
        }
    }

    fn weigh_extra_solve(&mut self, state: &SimplexState<T>, price_work: usize) {
        const LATEST_WEIGHT: f64 = 0.002;
        /// What an iteration costs however sparse it is, in the same unit.
        const FIXED_WORK: usize = 1000;
        /// What each nonzero of the column and of the inverse's row costs it.
        const WORK_PER_NONZERO: usize = 40;
        let other = WORK_PER_NONZERO * (state.column.indices().len() + state.inverse_row.indices().len())
            + price_work
            + FIXED_WORK;
        self.extra_work +=
            LATEST_WEIGHT * (state.factorization.factor.effort().last_solve as f64 - self.extra_work);
        self.other_work += LATEST_WEIGHT * (other as f64 - self.other_work);
        if self.extra_work > EXTRA_SOLVE_LIMIT * self.other_work {
            self.rule = Pricing::Devex;
            self.reset_reference(state);
        }
    }
}

/// Keeps a weight usable, whatever overflow or NaN went into it.
#[inline(always)]
fn bounded(weight: f64) -> f64 {
    if weight > SMALLEST_WEIGHT { weight } else { SMALLEST_WEIGHT }
}

#[inline]
fn squared_norm<T: Scalar>(vector: &Vector<T>) -> f64 {
    vector.iter().map(|(_, value)| value.to_f64().powi(2)).sum::<f64>().max(f64::MIN_POSITIVE)
}

#[inline(always)]
fn rank<T: Scalar>(
    merits: &mut Tournament,
    position: usize,
    basic: &Basic<T>,
    weight: f64,
    tolerance: f64,
    scratch: &mut T,
) {
    let violation = basic.violation(scratch);
    merits.set(position, violation.abs() > tolerance, violation * violation / weight);
}

kernel! {
    fn update_steepest_edge<T: Scalar>(pricing: &mut RowPricing<T>, state: &SimplexState<T>, weight: f64, pivot: f64) {
        let RowPricing { weights, merits, products, scratch, .. } = pricing;
        let (basics, tolerance) = (&state.basics[..], state.tolerance());
        let (weights, products) = (&mut weights[..basics.len()], &products.values()[..basics.len()]);
        let (square_factor, product_factor) = (weight / (pivot * pivot), -2.0 / pivot);
        for (position, rate) in state.column.iter() {
            let rate = rate.to_f64();
            let weight = bounded(weights[position] + rate * (square_factor * rate + product_factor * products[position].to_f64()));
            weights[position] = weight;
            rank(merits, position, &basics[position], weight, tolerance, scratch);
        }
    }

    fn update_devex<T: Scalar>(pricing: &mut RowPricing<T>, state: &SimplexState<T>, factor: f64) {
        let RowPricing { weights, merits, scratch, .. } = pricing;
        let tolerance = state.tolerance();
        for (position, rate) in state.column.iter() {
            weights[position] = weights[position].max(factor * rate.to_f64().powi(2));
            rank(merits, position, &state.basics[position], weights[position], tolerance, scratch);
        }
    }
}
