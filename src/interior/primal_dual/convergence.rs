//! When to stop: at an optimum whose partition shows, at signs that there is no optimum, or at a stall.

use super::newton::Newton;
use super::variables::Variables;
use crate::interior::form::StandardForm;
use crate::interior::iterate::{End, SEEMS_UNBOUNDED};
use crate::interior::vectors::{greatest, norm, shared_sum, within};

/// The relative residuals and gap of an optimum.
const OPTIMAL: f64 = 1e-8;
/// The rows' residual is relative to the sides, or to this share of the values, whose rounding errors it has.
const VALUE_SHARE: f64 = 1e-3;
/// The objectives' difference counts for less than the products, because the residuals are in it too.
const DIFFERENCE_SHARE: f64 = 0.1;
/// Beyond that, iterations go on while each cuts the gap by this factor, until it is so small, or until the lesser
/// member of each pair is.
const FAST_PROGRESS: f64 = 0.5;
const NEGLIGIBLE_GAP: f64 = 1e-14;
const NEGLIGIBLE_MEMBER: f64 = 1e-4;
/// A point with a larger error is no better a start for the simplex than none.
const USEFUL: f64 = 1e-4;
/// A stall is so many iterations in which no measure that is still too large falls to this share of its best. Fewer
/// will do once the point is of use.
const PATIENCE: [u32; 2] = [15, 5];
const PROGRESS: f64 = 0.9;
const MAX_ITERATIONS: u32 = 400;
/// An error that has been this small, and has grown so many times since, seldom comes down again.
const NEAR: f64 = 1e-6;
const RELAPSE: f64 = 30.0;
/// There seems to be no optimum if an objective runs away to this many times what the residuals could explain.
const RUNAWAY: f64 = 1e6;
/// On a problem that is all but feasible the dual objective only creeps. So a lesser factor will do, once it has held for so many
/// iterations.
const LASTING_RUNAWAY: (f64, u32) = (100.0, 10);
/// A direction may miss the rows by this share of their residual, present or tolerable.
const DIRECTION_ERROR: f64 = 0.02;
/// A residual is tolerable at this share of the gap, which counts as no more than so much.
const TOLERABLE_SHARE: f64 = 3e-3;
const WIDEST_GAP: f64 = 1e-2;
/// Its product with the duals is tolerable at this share of the gap. It always is at this share of the values, which is rounding.
const TOLERABLE_PULL: f64 = 0.1;
const ROUNDING: f64 = 1e-14;
/// A step may add this share of a residual to it, or a relative one of so many times the gap.
const ADDED_SHARE: f64 = 0.3;
const ADDED_PER_GAP: f64 = 10.0;

pub(super) const STALLED: &str = "it has stalled";

pub(super) enum Decision {
    Continue,
    End(End),
}

pub(super) struct Convergence<'a> {
    form: &'a StandardForm,
    /// Whether to go on when the partition already shows.
    is_final: bool,
    /// The norms that the primal and the dual residuals are measured against.
    scales: [f64; 2],
    objective: f64,
    infeasibility: f64,
    /// The primal residual, the dual residual and the mean product, as they were when they last made progress.
    records: [f64; 3],
    iterations: u32,
    idle: u32,
    runaway_iterations: u32,
    /// The point with the least error so far, once that is of use.
    best: Option<(Vec<f64>, Vec<f64>)>,
    least_error: f64,
    last_gap: f64,
    allowances: Option<[f64; 2]>,
}

impl<'a> Convergence<'a> {
    pub(super) fn new(form: &'a StandardForm, is_final: bool) -> Self {
        Self {
            form,
            is_final,
            scales: [1.0 + norm(&form.side), 1.0 + norm(&form.cost)],
            objective: 0.0,
            infeasibility: 0.0,
            records: [f64::INFINITY; 3],
            iterations: 0,
            idle: 0,
            runaway_iterations: 0,
            best: None,
            least_error: USEFUL,
            last_gap: f64::INFINITY,
            allowances: None,
        }
    }

    /// The objective and the sum of the violations at the last point.
    pub(super) fn report(&self) -> (f64, f64) {
        (self.objective, self.infeasibility)
    }

    /// Whether a point has been so near the optimum that crossover needs little more.
    pub(super) fn is_near(&self) -> bool {
        self.least_error < NEAR
    }

    /// The norms that a step may add to the primal and the dual residual. There are none near the end, or while the residuals keep
    /// the objectives further apart than the products do.
    pub(super) fn allowances(&self) -> Option<[f64; 2]> {
        self.allowances
    }

    /// What to do at a point that `newton` has measured, and the error that the next direction may have.
    pub(super) fn assess(
        &mut self,
        Variables { x, y, z }: &Variables,
        newton: &Newton<'_>,
    ) -> (Decision, f64) {
        let (form, columns) = (self.form, self.form.cost.len());
        let dot = |left: &[f64], right: &[f64]| {
            shared_sum(newton.pool, [left, right], |[left, right]| left * right)
        };
        let norm = |vector: &[f64]| dot(vector, vector).sqrt();
        let (primal, dual) = (dot(&form.cost, x), dot(&form.side, y) - dot(&form.widths, &z[columns..]));
        let (row_residual, dual_residual) = (norm(&newton.row_residuals), norm(&newton.dual_residuals));
        let bound_error = greatest([&newton.bound_residuals, &form.widths], |[residual, width]| {
            residual.abs() / (1.0 + width)
        });
        let size = norm(&x[..columns]);
        let primal_scale = self.scales[0].max(VALUE_SHARE * size);
        let residuals = [(row_residual / primal_scale).max(bound_error), dual_residual / self.scales[1]];
        let objective_scale = 1.0 + (form.offset + primal).abs().min(primal.abs());
        let product_gap = newton.mean_product * newton.pairs.len() as f64 / objective_scale;
        // The rounding errors of the values, times the duals, are in the difference whatever the point.
        let noise = f64::EPSILON * size * norm(y);
        let gap = product_gap.max(DIFFERENCE_SHARE * ((primal - dual).abs() - noise) / objective_scale);
        let error = gap.max(residuals[0]).max(residuals[1]);
        self.objective = form.offset + primal;
        let total = |residuals: &[f64]| shared_sum(newton.pool, [residuals], |[residual]| residual.abs());
        self.infeasibility = total(&newton.row_residuals) + total(&newton.bound_residuals);

        self.idle += 1;
        if self.allowances.is_some() {
            // What a step has added is there to be removed again.
            self.records
                .iter_mut()
                .zip(residuals)
                .for_each(|(record, residual)| *record = record.max(residual));
        }
        let measures =
            [(residuals[0], residuals[0]), (residuals[1], residuals[1]), (newton.mean_product, product_gap)];
        for (record, (measure, relative)) in self.records.iter_mut().zip(measures) {
            if measure < PROGRESS * *record && relative > OPTIMAL {
                (*record, self.idle) = (measure, 0);
            }
        }
        let is_sound = (primal + dual + product_gap + residuals[0] + residuals[1] + row_residual).is_finite();
        if is_sound && error < self.least_error.max(OPTIMAL) {
            (self.best, self.least_error) = (Some((x[..columns].to_vec(), y.clone())), error);
        }
        let lesser = || greatest(within(&newton.pairs, [x, z]), |[x, z]| x.min(z));
        let is_optimal = self.least_error <= OPTIMAL;
        let is_sharpening = error <= OPTIMAL
            && product_gap < FAST_PROGRESS * self.last_gap
            && product_gap > NEGLIGIBLE_GAP
            && (self.is_final || lesser() > NEGLIGIBLE_MEMBER);
        // Were the problem feasible, the dual objective could not exceed the primal by more than this, and so on.
        let [primal_pull, dual_pull] = [
            (self.scales[1] + dual_residual) * (size + self.scales[0]),
            (self.scales[0] + row_residual) * (norm(y) + self.scales[1]),
        ];
        self.runaway_iterations =
            if dual > LASTING_RUNAWAY.0 * primal_pull { self.runaway_iterations + 1 } else { 0 };
        let trouble = match () {
            () if !is_sound => Some("its numbers overflow"),
            () if dual > RUNAWAY * primal_pull || self.runaway_iterations >= LASTING_RUNAWAY.1 => {
                Some("the problem seems infeasible")
            }
            () if -primal > RUNAWAY * dual_pull => Some(SEEMS_UNBOUNDED),
            () if self.least_error < NEAR && error > RELAPSE * self.least_error => {
                Some("it has lost its accuracy")
            }
            () if self.idle >= PATIENCE[usize::from(self.best.is_some())] => Some(STALLED),
            () if self.iterations >= MAX_ITERATIONS => Some("it converges too slowly"),
            () => None,
        };

        let bears_residuals = product_gap > NEAR && primal - dual < 2.0 * objective_scale * product_gap;
        self.allowances = bears_residuals.then(|| {
            let residuals = [(row_residual, primal_scale), (dual_residual, self.scales[1])];
            residuals
                .map(|(residual, scale)| (ADDED_SHARE * residual).max(ADDED_PER_GAP * product_gap * scale))
        });
        (self.iterations, self.last_gap) = (self.iterations + 1, product_gap);
        let decision = if trouble.is_some() || is_optimal && !is_sharpening {
            Decision::End(End { point: self.best.take(), trouble: trouble.filter(|_| !is_optimal) })
        } else {
            Decision::Continue
        };
        // Where the duals are large, even a small residual keeps the objectives apart, and the products would run ahead of it.
        let pull = dot(y, &newton.row_residuals).abs() / (objective_scale * product_gap.max(OPTIMAL));
        let tolerable = TOLERABLE_SHARE * product_gap.clamp(OPTIMAL, WIDEST_GAP) * primal_scale;
        let tolerable = tolerable.min(row_residual * TOLERABLE_PULL / pull).max(ROUNDING * size);
        (decision, DIRECTION_ERROR * row_residual.max(tolerable))
    }
}
