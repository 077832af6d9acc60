//! The parts of a verdict, each proven on its own: a feasible point, optimal duals, Farkas multipliers and a ray.

use super::Doubt;
use super::estimate::{Estimate, Rough, SIGN_MARGIN, rough_sign, sure_sign};
use super::system::System;
use super::zeros::{Residues, residue};
use crate::model::{BasisStatus, Bounds, Model, Sense};
use crate::monitor::Interrupt;
use crate::number::{Field, Number, Scalar, kernel};

/// The objective is so many times its error: nine digits and three to spare, on top of the margin of a sign.
const OBJECTIVE_MARGIN: f64 = 1e12 * SIGN_MARGIN;

/// The cost of a variable in the minimization.
#[inline]
fn minimized_cost(model: &Model, variable: usize) -> Number {
    let cost = model.columns.get(variable).map_or(Number::ZERO, |column| column.cost.clone());
    if model.sense == Sense::Maximize { -cost } else { cost }
}

pub(super) struct Judge<'a, N: Scalar, W: Scalar> {
    context: W::Context,
    model: &'a Model,
    statuses: &'a [BasisStatus],
    basic: &'a [usize],
    system: System<N, W>,
    /// Made when first needed.
    residues: Option<Residues<'a>>,
    interrupt: &'a Interrupt,
}

impl<'a, N: Scalar, W: Scalar> Judge<'a, N, W> {
    pub(super) fn new(
        contexts: (N::Context, W::Context),
        model: &'a Model,
        statuses: &'a [BasisStatus],
        basic: &'a [usize],
        interrupt: &'a Interrupt,
    ) -> Result<Self, Doubt> {
        let system = System::new(contexts, model, basic, interrupt)?;
        Ok(Self { context: contexts.1, model, statuses, basic, system, residues: None, interrupt })
    }

    pub(super) fn condition(&mut self) -> f64 {
        self.system.condition()
    }

    /// Whether the duals prove every feasible point worse than `level`.
    pub(super) fn is_bounded_beyond(&mut self, level: &Number) -> Result<bool, Doubt> {
        self.optimal_duals()?;
        let values = self.values_within(&self.resting(), |_| Bounds::FREE)?;
        let mut room = self.minus_cost(level, &values);
        room.subtract(&W::from_f64(self.context, 1.0), &self.estimate(&self.model.constant));
        Ok(self.model.sense.sign() * sure_sign(self.context, &room, SIGN_MARGIN) < 0.0)
    }

    fn residues(&mut self) -> Result<&mut Residues<'a>, Doubt> {
        let residues =
            self.residues.take().map_or_else(|| Residues::new(self.model, self.basic, self.interrupt), Ok)?;
        Ok(self.residues.insert(residues))
    }

    fn estimate(&self, number: &Number) -> Estimate<W> {
        Estimate::new(W::from_number(self.context, number))
    }

    /// The nonbasic variables that rest on a bound other than zero.
    fn resting(&self) -> Vec<(usize, &'a Number)> {
        let bounds = self.model.bounds().zip(self.statuses).map(|(bounds, &status)| bounds.at(status));
        bounds
            .enumerate()
            .filter_map(|(variable, bound)| Some((variable, bound.filter(|bound| !bound.is_zero())?)))
            .collect()
    }

    /// All values, given the nonbasic ones, with each basic one proven to lie within `limits`.
    fn values_within(
        &mut self,
        nonbasic: &[(usize, &Number)],
        limits: impl Fn(usize) -> Bounds,
    ) -> Result<Vec<Estimate<W>>, Doubt> {
        let mut values = vec![self.estimate(&Number::ZERO); self.statuses.len()];
        let right = spread_columns(self.context, self.model, nonbasic, &mut values);
        let (mut on_bounds, mut contrary) = (Vec::new(), Vec::new());
        for (&variable, value) in self.basic.iter().zip(self.system.solve(false, &right)?) {
            let Bounds { lower, upper } = limits(variable);
            for (bound, outward) in
                [(lower, -1.0), (upper, 1.0)].into_iter().filter(|(bound, _)| bound.is_finite())
            {
                let mut distance = self.estimate(&bound);
                distance.value.decrease(&value.value);
                distance.error += value.error;
                match outward * sure_sign(self.context, &distance, SIGN_MARGIN) {
                    ..0.0 => contrary.push((variable, bound)),
                    0.0 => on_bounds.push((variable, bound)),
                    _ => {}
                }
            }
            values[variable] = value;
        }
        if !(on_bounds.is_empty() && contrary.is_empty()) {
            let residues = self.residues().and_then(|residues| residues.values(nonbasic));
            let residues =
                residues.map_err(|doubt| doubt.beside(contrary.first().map(|suspect| suspect.0)))?;
            let wrong = contrary.into_iter().map(|suspect| (Doubt::Wrong(suspect.0), suspect));
            let near = on_bounds
                .into_iter()
                .map(|suspect| (Doubt::Unresolved("a value is too near its bound to call"), suspect));
            for (doubt, (variable, bound)) in wrong.chain(near) {
                if residues[variable] != residue(&bound)? {
                    return Err(doubt);
                }
                values[variable] = self.estimate(&bound);
            }
        }
        Ok(values)
    }

    pub(super) fn feasible_point(&mut self) -> Result<Vec<Estimate<W>>, Doubt> {
        let model = self.model;
        self.values_within(&self.resting(), |variable| model.bounds_of(variable).clone())
    }

    /// The duals for some costs. Each nonbasic variable's reduced cost is proven to have no sign that `forbidden`
    /// says of it, as (negative, positive).
    fn duals_without(
        &mut self,
        cost: impl Fn(usize) -> Number,
        forbidden: impl Fn(usize) -> (bool, bool),
    ) -> Result<Vec<Estimate<W>>, Doubt> {
        let right: Vec<_> = self.basic.iter().map(|&variable| self.estimate(&cost(variable))).collect();
        let mut duals = self.system.solve(true, &right)?;
        let rough: Vec<Rough> = duals.iter().map(|dual| Rough::new(self.context, dual)).collect();
        let (mut zeros, mut contrary) = (Vec::new(), Vec::new());
        for variable in
            (0..self.statuses.len()).filter(|&variable| self.statuses[variable] != BasisStatus::Basic)
        {
            let (negative, positive) = forbidden(variable);
            if !(negative || positive) {
                continue;
            }
            if W::COSTLY {
                self.interrupt.check()?;
            }
            let cost = cost(variable);
            let sign = rough_sign(self.model, variable, &cost, &rough).unwrap_or_else(|| {
                sure_sign(
                    self.context,
                    &reduced_cost(self.context, self.model, variable, &cost, &duals),
                    SIGN_MARGIN,
                )
            });
            if sign == 0.0 {
                zeros.push(variable);
            } else if (sign < 0.0 && negative) || (sign > 0.0 && positive) {
                contrary.push(variable);
            }
        }
        zeros.splice(..0, contrary.iter().copied());
        if !zeros.is_empty() {
            let residues = self.residues().and_then(|residues| residues.reduced_costs(cost, &zeros));
            let residues = residues.map_err(|doubt| doubt.beside(contrary.first().copied()))?;
            if let Some(place) = residues.iter().position(|residue| !residue.is_zero()) {
                return Err(Doubt::Unresolved("a reduced cost is too near zero to call")
                    .beside(contrary.get(place).copied()));
            }
        }
        for row in zeros.iter().filter_map(|variable| variable.checked_sub(self.model.column_count())) {
            duals[row] = self.estimate(&Number::ZERO);
        }
        Ok(duals)
    }

    pub(super) fn optimal_duals(&mut self) -> Result<Vec<Estimate<W>>, Doubt> {
        let (model, statuses) = (self.model, self.statuses);
        let forbidden = |variable: usize| {
            let Bounds { lower, upper } = model.bounds_of(variable);
            let (status, movable) = (statuses[variable], lower != upper);
            (movable && status != BasisStatus::Upper, movable && status != BasisStatus::Lower)
        };
        self.duals_without(|variable| minimized_cost(model, variable), forbidden)
    }

    /// `start - sum of cost * value`.
    fn minus_cost(&self, start: &Number, values: &[Estimate<W>]) -> Estimate<W> {
        let mut total = self.estimate(start);
        for (column, value) in self
            .model
            .columns
            .iter()
            .zip(values)
            .filter(|(column, value)| !column.cost.is_zero() && value.error != 0.0)
        {
            total.subtract(&W::from_number(self.context, &column.cost), value);
        }
        total
    }

    pub(super) fn objective(&mut self, values: &[Estimate<W>]) -> Result<W, Doubt> {
        let mut objective = self.minus_cost(&-self.model.constant.clone(), values);
        objective.value.negate();
        if sure_sign(self.context, &objective, OBJECTIVE_MARGIN) != 0.0 {
            return Ok(objective.value);
        }
        let (mut total, resting) = (residue(&self.model.constant)?, self.resting());
        for (column, value) in self.model.columns.iter().zip(self.residues()?.values(&resting)?) {
            total.add_mul(&residue(&column.cost)?, &value);
        }
        if total.is_zero() {
            Ok(W::zero(self.context))
        } else {
            Err(Doubt::Unresolved("the objective has too few sure digits"))
        }
    }

    /// With the weights as costs, `sum of weight * x = sum of reduced cost * x` holds at every point. The bounds
    /// must force the left side below the right.
    pub(super) fn farkas(&mut self, weights: &[(usize, f64)]) -> Result<Vec<Estimate<W>>, Doubt> {
        let model = self.model;
        let mut costs = vec![0.0; self.statuses.len()];
        weights.iter().for_each(|&(variable, weight)| costs[variable] = weight);
        let cost = |variable: usize| costs[variable].to_number();
        let forbidden = |variable: usize| {
            (!model.bounds_of(variable).upper.is_finite(), !model.bounds_of(variable).lower.is_finite())
        };
        let multipliers = self.duals_without(cost, forbidden)?;

        // The greatest value of `y' (A x - s)` over the bounds, negated.
        let mut gap = self.estimate(&Number::ZERO);
        for (variable, Bounds { lower, upper }) in model.bounds().enumerate() {
            let product = if self.statuses[variable] == BasisStatus::Basic {
                self.estimate(&cost(variable))
            } else {
                let mut product = reduced_cost(self.context, model, variable, &Number::ZERO, &multipliers);
                product.value.negate();
                product
            };
            let bound = if product.value.is_positive() { upper } else { lower };
            let sure = sure_sign(self.context, &product, SIGN_MARGIN) != 0.0;
            if bound.is_finite() {
                gap.subtract(&W::from_number(self.context, bound), &product);
            } else if sure {
                return Err(Doubt::Wrong(variable));
            }
            if !sure {
                let finite = [lower, upper].into_iter().filter(|bound| bound.is_finite());
                gap.error +=
                    SIGN_MARGIN * product.error * finite.map(|bound| bound.to_f64().abs()).sum::<f64>();
            }
        }
        if sure_sign(self.context, &gap, SIGN_MARGIN) > 0.0 {
            Ok(multipliers)
        } else {
            Err(Doubt::Unresolved("the Farkas multipliers give no sure contradiction"))
        }
    }

    pub(super) fn ray(&mut self, variable: usize, increasing: bool) -> Result<Vec<Estimate<W>>, Doubt> {
        let model = self.model;
        let cone = |variable: usize| {
            let Bounds { lower, upper } = model.bounds_of(variable);
            let through_zero = |bound: &Number| if bound.is_finite() { Number::ZERO } else { bound.clone() };
            Bounds { lower: through_zero(lower), upper: through_zero(upper) }
        };
        let (rate, limit) = if increasing {
            (Number::ONE, cone(variable).upper)
        } else {
            (Number::MINUS_ONE, cone(variable).lower)
        };
        if limit.is_finite() {
            return Err(Doubt::Wrong(variable));
        }
        let ray = self.values_within(&[(variable, &rate)], cone)?;
        let improves = model.sense.sign()
            * sure_sign(self.context, &self.minus_cost(&Number::ZERO, &ray), SIGN_MARGIN)
            > 0.0;
        if improves {
            Ok(ray)
        } else {
            Err(Doubt::Unresolved("the ray does not surely improve the objective"))
        }
    }
}

kernel! {
    /// Enters the nonbasic values, and returns `-N x_N`.
    fn spread_columns<W: Scalar>(context: W::Context, model: &Model, nonbasic: &[(usize, &Number)], values: &mut [Estimate<W>]) -> Vec<Estimate<W>> {
        let mut right = vec![Estimate::new(W::zero(context)); model.row_count()];
        for &(variable, value) in nonbasic {
            values[variable] = Estimate::new(W::from_number(context, value));
            for (row, entry) in model.entries_of(variable) {
                right[row].subtract(&W::from_number(context, entry), &values[variable]);
            }
        }
        right
    }

    fn reduced_cost<W: Scalar>(context: W::Context, model: &Model, variable: usize, cost: &Number, duals: &[Estimate<W>]) -> Estimate<W> {
        let mut reduced = Estimate::new(W::from_number(context, cost));
        for (row, entry) in model.entries_of(variable) {
            if duals[row].error != 0.0 {
                reduced.subtract(&W::from_number(context, entry), &duals[row]);
            }
        }
        reduced
    }
}
