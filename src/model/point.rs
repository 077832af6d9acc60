//! A point that need not be a vertex.

use super::Problem;

/// By variable, the values, and the reduced costs if they are known. A variable is on a bound only if it equals it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Point {
    pub(crate) values: Vec<f64>,
    pub(crate) prices: Vec<f64>,
}

impl Point {
    /// Makes a nearly optimal point of a scaled problem complementary. Of a variable's price and its distance from the
    /// bound that the price points at, the lesser becomes zero.
    pub(crate) fn sharpen(&mut self, problem: &Problem<f64>) {
        for (variable, (value, price)) in self.values.iter_mut().zip(&mut self.prices).enumerate() {
            let (lower, upper) = (problem.lower[variable], problem.upper[variable]);
            let bound = if *price > 0.0 { lower } else { upper };
            if (*value - bound).abs() <= price.abs() {
                *value = bound;
            } else {
                *price = 0.0;
            }
        }
    }
}
