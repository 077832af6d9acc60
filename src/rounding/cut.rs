//! What one solve says about all other points of the grid (Benders 1962). It spares most of them a solve.

use super::grid::Grid;
use crate::model::Sense;
use crate::solver::Solution;

/// A sum that is this share of its terms may be rounding error.
const NOISE: f64 = 1e-9;

/// `constant + slopes . point` is at most the point's least cost; or, for a cut from a proof of infeasibility, it is
/// positive only where the point is infeasible. Costs are those of the minimization, without the constant.
pub(super) struct Cut {
    constant: f64,
    pub(super) slopes: Vec<f64>,
    is_of_cost: bool,
}

impl Cut {
    /// The cut of zero duals. It is exact where no continuous column has a cost.
    pub(super) fn of_costs(grid: &Grid) -> Self {
        Self::new(grid, &vec![0.0; grid.problem.row_count()], true)
    }

    /// That of a solve of the model, whatever bounds the integer columns had in it.
    pub(super) fn of_solution(grid: &Grid, sense: Sense, solution: &Solution) -> Option<Self> {
        if let Some(farkas) = solution.farkas() {
            return Some(Self::new(grid, &farkas.to_f64(), false));
        }
        let duals: Vec<f64> = solution.duals()?.iter().map(|dual| sense.sign() * dual.to_f64()).collect();
        Some(Self::new(grid, &duals, true))
    }

    fn new(grid: &Grid, multipliers: &[f64], is_of_cost: bool) -> Self {
        let (problem, mut integers) = (&grid.problem, grid.columns.iter().peekable());
        let (mut constant, mut size, mut slopes) = (0.0, 0.0, Vec::new());
        for (variable, line) in problem.matrix.lines().enumerate() {
            let cost = if is_of_cost { problem.cost[variable] } else { 0.0 };
            let terms = line.iter().map(|(row, entry)| entry * multipliers[row]);
            let (price, scale) =
                terms.fold((cost, cost.abs()), |(sum, scale), term| (sum - term, scale + term.abs()));
            let price = if price.abs() > NOISE * scale { price } else { 0.0 };
            if integers.next_if_eq(&&variable).is_some() {
                slopes.push(price);
            } else if price != 0.0 {
                let least =
                    price * if price > 0.0 { problem.lower[variable] } else { problem.upper[variable] };
                (constant, size) = (constant + least, size + least.abs());
            }
        }
        if !is_of_cost {
            constant -= NOISE * (size + slopes.iter().map(|slope| slope.abs()).sum::<f64>());
        }
        Self { constant, slopes, is_of_cost }
    }

    pub(super) fn value(&self, point: &[f64]) -> f64 {
        self.constant + self.slopes.iter().zip(point).map(|(slope, value)| slope * value).sum::<f64>()
    }

    /// The least cost of a point at which the cut has this value. It is infinite where the point is infeasible.
    pub(super) fn least_cost(&self, value: f64) -> f64 {
        if self.is_of_cost {
            value
        } else if value > 0.0 {
            f64::INFINITY
        } else {
            f64::NEG_INFINITY
        }
    }
}
