//! A point that need not be a vertex.

use super::Problem;

/// How many times the other a reduced cost, or a distance from a bound, must be to settle the matter. More leaves more in
/// doubt; less misjudges more.
const CLEAR_RATIO: f64 = 1000.0;

/// By variable, the values, and the reduced costs if they are known. A variable is on a bound only if it equals it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Point {
    pub(crate) values: Vec<f64>,
    pub(crate) reduced_costs: Vec<f64>,
}

/// The optimal values, or the optimal duals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Face {
    Primal,
    Dual,
}

impl Point {
    /// Whether a variable of a nearly optimal point of a scaled problem is clearly on a bound, clearly off, or neither.
    pub(crate) fn is_on_bound(&self, problem: &Problem<f64>, variable: usize) -> Option<bool> {
        let (lower, upper, value) = (problem.lower[variable], problem.upper[variable], self.values[variable]);
        let (distance, reduced_cost) =
            ((value - lower).min(upper - value), self.reduced_costs[variable].abs());
        match () {
            () if lower == upper || reduced_cost > CLEAR_RATIO * distance => Some(true),
            () if distance > CLEAR_RATIO * reduced_cost => Some(false),
            () => None,
        }
    }

    /// Makes a nearly optimal point of a scaled problem complementary. Of a variable's reduced cost and its distance from the
    /// bound that the reduced cost points at, the lesser becomes zero.
    pub(crate) fn sharpen(&mut self, problem: &Problem<f64>) {
        for (variable, (value, reduced_cost)) in
            self.values.iter_mut().zip(&mut self.reduced_costs).enumerate()
        {
            let (lower, upper) = (problem.lower[variable], problem.upper[variable]);
            let bound = if *reduced_cost > 0.0 { lower } else { upper };
            if (*value - bound).abs() <= reduced_cost.abs() {
                *value = bound;
            } else {
                *reduced_cost = 0.0;
            }
        }
    }
}
