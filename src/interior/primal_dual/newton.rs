//! The Newton equations at a point, reduced to the normal equations.

use std::ops::Range;

use super::variables::Variables;
use crate::interior::form::StandardForm;
use crate::interior::normal::NormalEquations;
use crate::interior::products::Products;
use crate::interior::vectors::{assign, by_pieces, dot, greatest, shared_assign, shared_sum, within};
use crate::monitor::{Halt, Pool};

/// The proximal terms, relative to the sizes of the costs and the values. The primal one bounds the weights. Without the dual one,
/// where the rows leave no interior, the duals would grow until rounding drowns the costs.
const PRIMAL_PROXIMITY: f64 = 1e-13;
const DUAL_PROXIMITY: f64 = 1e-14;
/// That of a free column, as a share of what a bound would give it.
const FREE_REGULARIZATION: f64 = 0.1;
/// The shares of a correction that are tried.
pub(super) const CORRECTION_WEIGHTS: [f64; 2] = [1.0, 0.5];

/// For each of those shares, the primal and the dual step, up to one, at which the first member of a pair reaches zero.
pub(super) type LongestSteps = [[f64; 2]; 2];

pub(super) struct Newton<'a> {
    form: &'a StandardForm,
    pub(super) pool: &'a Pool,
    pub(super) pairs: Range<usize>,
    /// What is missing from the rows, from the upper bounds, and from the dual's equations.
    pub(super) row_residuals: Vec<f64>,
    pub(super) bound_residuals: Vec<f64>,
    pub(super) dual_residuals: Vec<f64>,
    pub(super) mean_product: f64,
    /// Of `x` and of `z`, with zeros for the free columns.
    pub(super) inverses: [Vec<f64>; 2],
    /// Of each column, and one for each slack.
    pub(super) squared_norms: Vec<f64>,
    tolerance: f64,
    /// The median, which a few penalties do not move, and at least one.
    typical_cost: f64,
}

impl<'a> Newton<'a> {
    pub(super) fn new(form: &'a StandardForm, pool: &'a Pool) -> Self {
        let zeros = Variables::zero(form).x;
        let mut costs = Vec::from_iter(form.cost.iter().map(|cost| cost.abs()));
        let middle = costs.len() / 2;
        let median =
            if costs.is_empty() { 0.0 } else { *costs.select_nth_unstable_by(middle, f64::total_cmp).1 };
        let mut squared_norms =
            Vec::from_iter(form.matrix.lines().map(|line| dot(line.values(), line.values())));
        squared_norms.resize(zeros.len(), 1.0);
        Self {
            form,
            squared_norms,
            pool,
            pairs: form.free_count..zeros.len(),
            row_residuals: form.side.clone(),
            bound_residuals: form.widths.clone(),
            dual_residuals: form.cost.clone(),
            mean_product: 0.0,
            inverses: [zeros.clone(), zeros],
            tolerance: 0.0,
            typical_cost: median.max(1.0),
        }
    }

    /// Computes the residuals and the mean product.
    pub(super) fn measure(&mut self, Variables { x, y, z }: &Variables, products: &Products<'_>) {
        let (form, pool, slacks) = (self.form, self.pool, self.form.cost.len()..);
        shared_assign(pool, &mut self.row_residuals, [&form.side], |_, [side]| side);
        products.subtract(x, &mut self.row_residuals);
        shared_assign(pool, &mut self.dual_residuals, [&form.cost, z], |_, [cost, z]| cost - z);
        shared_assign(pool, &mut self.dual_residuals[form.boxed()], [&z[slacks.clone()]], |residual, [z]| {
            residual + z
        });
        products.subtract_transposed(y, &mut self.dual_residuals);
        let terms = [&form.widths, &x[form.boxed()], &x[slacks]];
        shared_assign(pool, &mut self.bound_residuals, terms, |_, [width, x, slack]| width - x - slack);
        self.mean_product = shared_sum(pool, [x, z], |[x, z]| x * z) / self.pairs.len().max(1) as f64;
    }

    /// Factorizes. Directions may then miss the rows by `tolerance`.
    pub(super) fn prepare(
        &mut self,
        Variables { x, z, .. }: &Variables,
        normal: &mut NormalEquations<'_>,
        tolerance: f64,
    ) -> Result<(), Halt> {
        let (form, pool, columns) = (self.form, self.pool, self.form.cost.len());
        self.tolerance = tolerance;
        for (inverses, values) in self.inverses.iter_mut().zip([x, z]) {
            shared_assign(
                pool,
                &mut inverses[self.pairs.clone()],
                [&values[self.pairs.clone()]],
                |_, [value]| 1.0 / value,
            );
        }
        let typical = (shared_sum(pool, [&x[..columns]], |[x]| x.abs()) / columns.max(1) as f64).max(1.0);
        let regularization = PRIMAL_PROXIMITY * self.typical_cost / typical;
        normal.shift = DUAL_PROXIMITY * typical / self.typical_cost;
        let (weights, inverses) = (&mut normal.weights, &self.inverses[0]);
        let weight = |curvature: f64| 1.0 / (curvature + regularization);
        // A free column weighs as much as a centered one that is as far from its bound as from zero, or further.
        shared_assign(pool, &mut weights[..form.free_count], [x], |_, [x]| {
            weight(FREE_REGULARIZATION * self.mean_product / x.abs().max(typical).powi(2))
        });
        let (unboxed, boxed) = (form.free_count..form.boxed().start, form.boxed());
        shared_assign(
            pool,
            &mut weights[unboxed.clone()],
            within(&unboxed, [z, inverses]),
            |_, [z, inverse]| weight(z * inverse),
        );
        let terms = [&z[boxed.clone()], &inverses[boxed.clone()], &z[columns..], &inverses[columns..]];
        shared_assign(pool, &mut weights[boxed], terms, |_, [z, inverse, slack_z, slack_inverse]| {
            weight(z * inverse + slack_z * slack_inverse)
        });
        normal.limit_dense_weights();
        normal.prepare()
    }

    /// Finds the correction to a direction that changes each pair's product by its `aim`, which is a function of the members and
    /// of their rates in that direction. Without a direction it is the first, which removes the residuals too.
    pub(super) fn solve(
        &self,
        point: &Variables,
        direction: Option<&Variables>,
        aim: impl Fn([f64; 4]) -> f64 + Sync,
        normal: &mut NormalEquations<'_>,
        correction: &mut Variables,
    ) -> Result<LongestSteps, Halt> {
        let (form, share, rates) = (self.form, f64::from(direction.is_none()), direction.unwrap_or(point));
        let (Variables { x, y, z }, inverses, columns) =
            (&mut *correction, &self.inverses[0], form.cost.len());
        // Until `x` is known, `z` has each aim over the pair's primal member.
        by_pieces(
            self.pool,
            0..x.len(),
            [x, z],
            #[inline(always)]
            |piece, [gradients, aims]| {
                let terms = within(&piece, [inverses, &point.x, &point.z, &rates.x, &rates.z]);
                assign(aims, terms, |_, [inverse, x, z, x_rate, z_rate]| {
                    inverse * aim([x, z, x_rate, z_rate])
                });
                assign(gradients, [aims], |_, [aim]| -aim);
            },
        );
        if direction.is_none() {
            shared_assign(self.pool, &mut x[..columns], [&self.dual_residuals], |gradient, [residual]| {
                gradient + residual
            });
        }
        let terms = [&z[columns..], &self.bound_residuals, &point.z[columns..], &inverses[columns..]];
        shared_assign(self.pool, &mut x[form.boxed()], terms, |gradient, [aim, residual, z, inverse]| {
            gradient + aim - share * residual * z * inverse
        });
        let (changes, slacks) = x.split_at_mut(columns);
        normal.solve(
            changes,
            y,
            if direction.is_none() { &self.row_residuals } else { &[] },
            self.tolerance,
        )?;
        shared_assign(
            self.pool,
            slacks,
            [&self.bound_residuals, &changes[form.boxed()]],
            |_, [residual, change]| share * residual - change,
        );
        Ok(self.complete(point, direction, correction))
    }

    /// Turns the aims into the changes of the reduced costs.
    fn complete(
        &self,
        point: &Variables,
        direction: Option<&Variables>,
        Variables { x, z, .. }: &mut Variables,
    ) -> LongestSteps {
        let falls = by_pieces(
            self.pool,
            self.pairs.clone(),
            [z],
            #[inline(always)]
            |piece, [z]| {
                assign(z, within(&piece, [x, &point.z, &self.inverses[0]]), |aim, [change, z, inverse]| {
                    aim - change * z * inverse
                });
                let changes = [&x[piece.clone()], z];
                let mut falls = LongestSteps::default();
                for (side, changes) in changes.into_iter().enumerate() {
                    let inverses = &self.inverses[side][piece.clone()];
                    for (falls, weight) in falls.iter_mut().zip(CORRECTION_WEIGHTS) {
                        falls[side] = match direction.map(|direction| &direction.pairs()[side][piece.clone()])
                        {
                            None => {
                                greatest([inverses, changes], |[inverse, change]| -inverse * weight * change)
                            }
                            Some(rates) => greatest([inverses, rates, changes], |[inverse, rate, change]| {
                                -inverse * (rate + weight * change)
                            }),
                        };
                    }
                }
                falls
            },
        );
        [0, 1].map(|weight| {
            [0, 1].map(|side| 1.0 / falls.iter().fold(1.0, |most, falls| falls[weight][side].max(most)))
        })
    }

    /// For the primal and the dual side: the pair whose member falls fastest for its size, and that rate or zero.
    pub(super) fn blockers(&self, direction: &Variables) -> [(usize, f64); 2] {
        [0, 1].map(|side| {
            let (inverses, rates) = (&self.inverses[side][..], direction.pairs()[side]);
            let falls = by_pieces(
                self.pool,
                self.pairs.clone(),
                [],
                #[inline(always)]
                |piece, []| {
                    (greatest(within(&piece, [inverses, rates]), |[inverse, rate]| -inverse * rate), piece)
                },
            );
            let (fall, mut piece) =
                falls.into_iter().max_by(|left, right| left.0.total_cmp(&right.0)).unwrap_or_default();
            piece.find(|&pair| -inverses[pair] * rates[pair] == fall).map_or((0, 0.0), |pair| (pair, fall))
        })
    }

    pub(super) fn mean_product_after(
        &self,
        point: &Variables,
        [primal, dual]: [f64; 2],
        direction: &Variables,
    ) -> f64 {
        let terms = [&point.x[..], &direction.x, &point.z, &direction.z];
        let total = shared_sum(self.pool, terms, |[x, x_rate, z, z_rate]| {
            (x + primal * x_rate) * (z + dual * z_rate)
        });
        total.max(0.0) / self.pairs.len().max(1) as f64
    }
}
