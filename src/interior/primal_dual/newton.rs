//! The Newton equations at a point, reduced to the normal equations.

use std::ops::Range;

use super::variables::Variables;
use crate::interior::form::StandardForm;
use crate::interior::normal::NormalEquations;
use crate::interior::products::Products;
use crate::interior::vectors::{dot, steepest_fall};
use crate::monitor::Halt;

/// The proximal terms, relative to the sizes of the costs and the values.
#[derive(Clone, Copy)]
pub(super) struct Proximity {
    /// It bounds the weights.
    primal: f64,
    /// Where the rows leave no interior, the duals would grow until rounding drowns the costs.
    dual: f64,
}

impl Proximity {
    pub(super) const USUAL: Self = Self { primal: 1e-13, dual: 1e-14 };
    /// Where large values that cost nothing share rows with tiny ones that matter, as in the loops of a metabolic network, the
    /// normal equations lose the tiny ones unless the weights stay close. Long moves then take many steps.
    pub(super) const CLOSE_WEIGHTS: Self = Self { primal: 1e-5, dual: 1e-20 };
}

/// That of a free column, as a share of what a bound would give it.
const FREE_REGULARIZATION: f64 = 0.1;
/// The shares of a correction that are tried.
const CORRECTION_WEIGHTS: [f64; 2] = [1.0, 0.5];

pub(super) struct Newton<'a> {
    form: &'a StandardForm,
    proximity: Proximity,
    pub(super) pairs: Range<usize>,
    /// What is missing from the rows, from the upper bounds, and from the dual's equations.
    pub(super) row_residuals: Vec<f64>,
    pub(super) bound_residuals: Vec<f64>,
    pub(super) dual_residuals: Vec<f64>,
    pub(super) mean_product: f64,
    /// Of `x` and of `z`, with zeros for the free columns.
    pub(super) inverses: [Vec<f64>; 2],
    /// For each pair, the wanted change of its product over its `x`.
    aims: Vec<f64>,
    trial: Vec<f64>,
    tolerance: f64,
    /// The median, which a few penalties do not move, and at least one.
    typical_cost: f64,
}

impl<'a> Newton<'a> {
    pub(super) fn new(form: &'a StandardForm, proximity: Proximity) -> Self {
        let zeros = Variables::zero(form).x;
        let mut costs = Vec::from_iter(form.cost.iter().map(|cost| cost.abs()));
        costs.sort_unstable_by(f64::total_cmp);
        Self {
            form,
            proximity,
            pairs: form.free_count..zeros.len(),
            row_residuals: form.side.clone(),
            bound_residuals: form.widths.clone(),
            dual_residuals: form.cost.clone(),
            mean_product: 0.0,
            inverses: [zeros.clone(), zeros.clone()],
            aims: zeros.clone(),
            trial: zeros,
            tolerance: 0.0,
            typical_cost: costs.get(costs.len() / 2).map_or(1.0, |median| median.max(1.0)),
        }
    }

    /// Computes the residuals and the mean product.
    pub(super) fn measure(&mut self, Variables { x, y, z }: &Variables, products: &Products<'_>) {
        let form = self.form;
        self.row_residuals.copy_from_slice(&form.side);
        products.subtract(x, &mut self.row_residuals);
        self.dual_residuals
            .iter_mut()
            .zip(form.cost.iter().zip(z))
            .for_each(|(residual, (cost, z))| *residual = cost - z);
        products.subtract_transposed(y, &mut self.dual_residuals);
        for (index, (column, slack)) in form.boxed().zip(form.cost.len()..).enumerate() {
            self.bound_residuals[index] = form.widths[index] - x[column] - x[slack];
            self.dual_residuals[column] += z[slack];
        }
        self.mean_product = dot(x, z) / self.pairs.len().max(1) as f64;
    }

    /// Factorizes. Directions may then miss the rows by `tolerance`.
    pub(super) fn prepare(
        &mut self,
        point: &Variables,
        normal: &mut NormalEquations<'_>,
        tolerance: f64,
    ) -> Result<(), Halt> {
        let (form, Variables { x, z, .. }) = (self.form, point);
        self.tolerance = tolerance;
        for (inverses, values) in self.inverses.iter_mut().zip([x, z]) {
            let pairs = inverses.iter_mut().zip(values).skip(self.pairs.start);
            pairs.for_each(|(inverse, value)| *inverse = 1.0 / value);
        }
        let mean_size =
            |values: &[f64]| values.iter().map(|value| value.abs()).sum::<f64>() / values.len().max(1) as f64;
        let typical = mean_size(&x[..form.cost.len()]).max(1.0);
        let regularization = self.proximity.primal * self.typical_cost / typical;
        normal.shift = self.proximity.dual * typical / self.typical_cost;
        let (weights, inverses) = (&mut normal.weights, &self.inverses[0]);
        weights
            .iter_mut()
            .zip(z.iter().zip(inverses))
            .for_each(|(weight, (z, inverse))| *weight = z * inverse);
        form.boxed()
            .zip(form.cost.len()..)
            .for_each(|(column, slack)| weights[column] += z[slack] * inverses[slack]);
        // A free column weighs as much as a centered one that is as far from its bound as from zero, or further.
        for (weight, x) in weights.iter_mut().zip(x).take(form.free_count) {
            *weight = FREE_REGULARIZATION * self.mean_product / x.abs().max(typical).powi(2);
        }
        weights.iter_mut().for_each(|weight| *weight = 1.0 / (*weight + regularization));
        normal.limit_dense_weights();
        normal.prepare()
    }

    /// Sets the change of each pair's product that the next direction is to make.
    #[inline]
    pub(super) fn aim(&mut self, change: impl Fn(usize) -> f64) {
        let (aims, inverses) = (&mut self.aims[..self.pairs.end], &self.inverses[0][..self.pairs.end]);
        for pair in self.pairs.clone() {
            aims[pair] = change(pair) * inverses[pair];
        }
    }

    /// The direction that meets the aims, and that either removes the residuals or leaves them alone.
    pub(super) fn solve(
        &self,
        point: &Variables,
        normal: &mut NormalEquations<'_>,
        removes_residuals: bool,
        Variables { x, y, z }: &mut Variables,
    ) -> Result<(), Halt> {
        let (form, share, inverses) = (self.form, f64::from(removes_residuals), &self.inverses[0]);
        let (columns, slacks) = x.split_at_mut(form.cost.len());
        let terms = self.dual_residuals.iter().zip(&self.aims);
        columns
            .iter_mut()
            .zip(terms)
            .for_each(|(gradient, (residual, aim))| *gradient = share * residual - aim);
        for ((column, slack), residual) in form.boxed().zip(form.cost.len()..).zip(&self.bound_residuals) {
            columns[column] += self.aims[slack] - share * residual * point.z[slack] * inverses[slack];
        }
        normal.solve(
            columns,
            y,
            if removes_residuals { &self.row_residuals } else { &[] },
            self.tolerance,
        )?;
        let terms = self.bound_residuals.iter().zip(&columns[form.boxed()]);
        slacks
            .iter_mut()
            .zip(terms)
            .for_each(|(slack, (residual, change))| *slack = share * residual - change);
        let terms = self.aims.iter().zip(&*x).zip(point.z.iter().zip(inverses));
        z.iter_mut()
            .zip(terms)
            .for_each(|(change, ((aim, x), (z, inverse)))| *change = aim - x * z * inverse);
        Ok(())
    }

    /// The primal and the dual step, up to one, at which the first member of a pair reaches zero.
    pub(super) fn longest_steps(&self, direction: &Variables) -> [f64; 2] {
        [(0, &direction.x), (1, &direction.z)]
            .map(|(side, rates)| 1.0 / steepest_fall(&self.inverses[side], rates).max(1.0))
    }

    pub(super) fn mean_product_after(
        &self,
        point: &Variables,
        [primal, dual]: [f64; 2],
        direction: &Variables,
    ) -> f64 {
        let terms = point.x.iter().zip(&direction.x).zip(point.z.iter().zip(&direction.z));
        let products = terms.map(|((x, x_rate), (z, z_rate))| (x + primal * x_rate) * (z + dual * z_rate));
        products.sum::<f64>().max(0.0) / self.pairs.len().max(1) as f64
    }

    /// The shares of a correction that allow the longest steps, and those steps. Without it, they are `steps`.
    pub(super) fn weigh(
        &mut self,
        direction: &Variables,
        correction: &Variables,
        mut steps: [f64; 2],
    ) -> ([f64; 2], [f64; 2]) {
        let mut weights = [0.0; 2];
        for (side, rates, changes) in [(0, &direction.x, &correction.x), (1, &direction.z, &correction.z)] {
            for weight in CORRECTION_WEIGHTS {
                let terms = rates.iter().zip(changes);
                self.trial
                    .iter_mut()
                    .zip(terms)
                    .for_each(|(trial, (rate, change))| *trial = rate + weight * change);
                let step = 1.0 / steepest_fall(&self.inverses[side], &self.trial).max(1.0);
                if step > steps[side] || step == 1.0 && weights[side] == 0.0 {
                    (weights[side], steps[side]) = (weight, step);
                }
            }
        }
        (weights, steps)
    }
}
