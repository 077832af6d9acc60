//! Encloses the duals and the reduced costs.
//!
//! The duals are refined as the values are. Their error is the residual times the inverse, so no entry of it exceeds the residual
//! weighted with the norms of the inverse's rows.

use super::residues::ModularSolution;
use super::sums::{FLOOR, NarrowSum, OUTWARD, ROUNDOFF, WideSum, has_nine_digits};
use super::system::{FINE_LEVEL, Proposal, ROUGH_LEVEL, System};
use super::values::add_parts;
use crate::model::{BasisStatus, Problem};
use crate::number::{Ball, DoubleDouble, Field, Number, Scalar, kernel};

/// Where the digits do not suffice, the bounds that have such a share of the error are tightened, up to so many times.
const LARGE_SHARE: f64 = 1.0 / 32.0;
const MOST_ATTEMPTS: usize = 4;

/// A cost for each variable: scaled, and as a multiple of the unscaled one that is the same for all.
#[derive(Clone, Copy)]
pub(super) struct Costs<'a> {
    /// Those of the problem, unless there are others.
    pub(super) scaled: Option<&'a [DoubleDouble]>,
    pub(super) exact: &'a dyn Fn(usize) -> Number,
}

pub(super) struct ReducedCosts {
    /// By variable. A radius of zero belongs to an exact zero.
    pub(super) balls: Vec<Ball<f64>>,
    /// Whether each of the others has nine right digits.
    pub(super) are_sharp: bool,
}

const ZERO: Ball<f64> = Ball { midpoint: 0.0, radius: 0.0 };

impl System<'_> {
    pub(super) fn reduced_costs(&mut self, costs: Costs<'_>) -> ReducedCosts {
        let (duals, residuals) = self.refine_duals(costs);
        let (mut modular, mut last_error) = (None, f64::INFINITY);
        for attempt in 1.. {
            let shares = self
                .basic
                .iter()
                .zip(&residuals)
                .map(|(&variable, residual)| self.norms.by_variable()[variable as usize] * residual);
            let error = (shares.clone().sum::<f64>() + FLOOR) * OUTWARD;
            let reduced_costs = self.price(costs, &duals, error, &mut modular);
            if reduced_costs.are_sharp || attempt == MOST_ATTEMPTS || 2.0 * error > last_error {
                return reduced_costs;
            }
            for (position, residual) in residuals.iter().enumerate() {
                if self.norms.by_variable()[self.basic[position] as usize] * residual > LARGE_SHARE * error {
                    self.tighten(position);
                }
            }
            last_error = error;
        }
        unreachable!("the attempts are limited")
    }

    /// The duals without their radii, and at least their residual at each position.
    fn refine_duals(&mut self, costs: Costs<'_>) -> (Vec<WideSum>, Vec<f64>) {
        let (basic, mut sums) = (self.basic, vec![WideSum::default(); self.statuses.len()]);
        let (variables, scaled) = (
            basic.iter().map(|&variable| variable as usize),
            costs.scaled.unwrap_or(&self.scaled.problem.cost),
        );
        variables.clone().for_each(|variable| sums[variable] = WideSum::of(&scaled[variable]));
        let rough = match self.solutions[1].filter(|_| costs.scaled.is_none()) {
            Some(known) => Proposal::of_dense(known, 0..),
            None => self.propose(true, ROUGH_LEVEL, variables.clone().map(|variable| sums[variable].high)),
        };
        self.scaled.subtract_transposed(basic, rough.multiples(), &mut sums);
        let mut narrow = std::mem::take(&mut self.scaled.variable_sums);
        variables.clone().for_each(|variable| narrow[variable] = sums[variable].narrowed());
        let correction =
            self.propose(true, FINE_LEVEL, variables.clone().map(|variable| narrow[variable].value));
        self.scaled.subtract_transposed(basic, correction.multiples(), &mut narrow);
        let residuals = variables.map(|variable| narrow[variable].greatest_size()).collect();
        narrow.fill(NarrowSum::default());
        self.scaled.variable_sums = narrow;
        let mut duals = vec![WideSum::default(); basic.len()];
        add_parts(&rough, &correction, &mut duals);
        (duals, residuals)
    }

    fn price(
        &mut self,
        costs: Costs<'_>,
        duals: &[WideSum],
        error: f64,
        modular: &mut Option<Option<ModularSolution>>,
    ) -> ReducedCosts {
        let (columns, mut are_sharp) = (self.scaled.problem.column_count(), true);
        let (mut balls, mut duals) = (vec![ZERO; self.statuses.len()], duals.to_vec());
        // A logical's column is minus a unit vector, and only a basic one has a cost.
        for (logical, dual) in (columns..).zip(&mut duals) {
            if self.statuses[logical] == BasisStatus::Basic {
                *dual = costs.scaled.map_or_else(WideSum::default, |scaled| WideSum::of(&-scaled[logical]));
                continue;
            }
            dual.radius = error;
            let (midpoint, radius) = dual.rounded();
            if midpoint.abs() <= radius
                && self
                    .modular_duals(costs, modular)
                    .is_some_and(|exact| exact.values[logical - columns].is_zero())
            {
                *dual = WideSum::default();
            } else {
                balls[logical] = Ball { midpoint, radius };
                are_sharp &= has_nine_digits(midpoint, radius);
            }
        }
        let problem = &self.scaled.problem;
        for column in price_in_doubles(
            problem,
            costs.scaled.unwrap_or(&problem.cost),
            self.statuses,
            &duals,
            &mut balls,
        ) {
            let is_tied = balls[column].sign().is_none()
                && (self.modular_duals(costs, modular).zip(self.residues.as_ref()))
                    .is_some_and(|(exact, residues)| residues.is_tied(column, &(costs.exact)(column), exact));
            let problem = &self.scaled.problem;
            balls[column] = if is_tied {
                ZERO
            } else {
                price_widely(problem, &costs.scaled.unwrap_or(&problem.cost)[column], column, &duals)
            };
            are_sharp &= has_nine_digits(balls[column].midpoint, balls[column].radius);
        }
        ReducedCosts { balls, are_sharp }
    }

    /// They are computed when they are first asked for.
    #[inline]
    fn modular_duals<'m>(
        &mut self,
        costs: Costs<'_>,
        known: &'m mut Option<Option<ModularSolution>>,
    ) -> Option<&'m ModularSolution> {
        let compute = || {
            self.prepare_residues();
            let (scaled, variables) = (
                costs.scaled.unwrap_or(&self.scaled.problem.cost),
                self.basic.iter().map(|&variable| variable as usize),
            );
            let nonzeros = variables.enumerate().filter(|&(_, variable)| !scaled[variable].is_zero());
            let exact = nonzeros.map(|(position, variable)| (position, (costs.exact)(variable)));
            self.residues.as_mut()?.duals(exact, self.basic, self.interrupt)
        };
        known.get_or_insert_with(compute).as_ref()
    }
}

kernel! {
    /// Encloses the reduced costs of the nonbasic columns, and lists those that lack digits.
    fn price_in_doubles(problem: &Problem<DoubleDouble>, costs: &[DoubleDouble], statuses: &[BasisStatus], duals: &[WideSum], balls: &mut [Ball<f64>]) -> Vec<usize> {
        // Beside each dual: the error of its product with an entry of one.
        let mut rounded = vec![[0.0; 2]; duals.len()];
        for (rounded, dual) in rounded.iter_mut().zip(duals) {
            *rounded = [dual.high, dual.radius + ROUNDOFF * dual.high.abs()];
        }
        let mut vague = Vec::new();
        for column in 0..problem.column_count() {
            if statuses[column] == BasisStatus::Basic {
                continue;
            }
            let (line, cost) = (problem.matrix.line(column), costs[column].to_f64());
            let (mut midpoint, mut radius, mut sizes) = (cost, 0.0, cost.abs());
            for (row, entry) in line.iter() {
                let [dual, error] = rounded[row];
                midpoint -= entry.to_f64() * dual;
                (radius, sizes) = (radius + entry.magnitude() * error, sizes + midpoint.abs());
            }
            // No term is so small that this underflows, so it is zero only where there are none.
            let radius = (radius + f64::EPSILON * sizes) * OUTWARD;
            balls[column] = Ball { midpoint, radius };
            if !has_nine_digits(midpoint, radius) {
                vague.push(column);
            }
        }
        vague
    }

    fn price_widely(problem: &Problem<DoubleDouble>, cost: &DoubleDouble, column: usize, duals: &[WideSum]) -> Ball<f64> {
        let mut sum = WideSum::of(cost);
        for (row, entry) in problem.matrix.line(column).iter() {
            sum.subtract_ball(entry, &duals[row]);
        }
        let (midpoint, radius) = sum.rounded();
        Ball { midpoint, radius }
    }
}
