//! Scaling by powers of two, which rounds nothing. It brings coefficients, bounds and costs near one, where the
//! absolute tolerances of the simplex mean something.

mod balance;
mod revise;

pub(crate) use balance::Scaler;
use balance::{balance, size_in_bits};

use crate::model::{BasicSolution, Point, Problem, ProblemStatus};
use crate::number::{Field, Scalar, power_of_two};
use crate::sparse::Matrix;

/// The medians of the bounds and of the costs are brought within these powers of two.
const MEDIAN_BOUND: (f32, f32) = (-2.0, 14.0);
const MEDIAN_COST: (f32, f32) = (-2.0, 12.0);
/// Factors stay well within the range of doubles.
const MAX_EXPONENT: f32 = 400.0;

/// A value of the original problem is the scaled one times two to its variable's exponent.
#[derive(Clone, Debug)]
pub(crate) struct Scaling {
    exponents: Vec<i32>,
    /// Likewise for the objective.
    objective: i32,
    column_count: usize,
}

/// How far the median of some sizes lies outside a range.
fn median_excess(mut sizes: Vec<f32>, (low, high): (f32, f32)) -> f32 {
    if sizes.is_empty() {
        return 0.0;
    }
    let middle = sizes.len() / 2;
    let median = *sizes.select_nth_unstable_by(middle, f32::total_cmp).1;
    (median - median.clamp(low, high)).round()
}

fn whole(exponent: f32) -> i32 {
    exponent.clamp(-MAX_EXPONENT, MAX_EXPONENT).round() as i32
}

impl Scaling {
    /// Chooses factors for a matrix that has no logicals.
    pub(crate) fn of_matrix<T: Scalar>(matrix: &Matrix<T>) -> Self {
        Self {
            exponents: balance(matrix, matrix.len(), Scaler::Auto).into_iter().map(whole).collect(),
            objective: 0,
            column_count: matrix.len(),
        }
    }

    /// Leaves a matrix that has no logicals as it is.
    pub(crate) fn none<T: Scalar>(matrix: &Matrix<T>) -> Self {
        Self { exponents: vec![0; matrix.len() + matrix.width()], objective: 0, column_count: matrix.len() }
    }

    /// Chooses factors for a problem.
    pub(crate) fn new<T: Scalar>(problem: &Problem<T>, scaler: Scaler) -> Self {
        let column_count = problem.column_count();
        if scaler == Scaler::None {
            return Self { exponents: vec![0; problem.variable_count()], objective: 0, column_count };
        }
        let mut exponents = balance(&problem.matrix, column_count, scaler);

        // The matrix leaves one common factor of all variables open, and that of the objective.
        let counts = |value: &T| value.is_finite() && !value.is_zero();
        let bounds =
            [&problem.lower, &problem.upper].into_iter().flat_map(|bounds| bounds.iter().zip(&exponents));
        let sizes = bounds
            .filter(|(bound, _)| counts(bound))
            .map(|(bound, exponent)| size_in_bits(bound.magnitude()) - exponent);
        let common = median_excess(sizes.collect(), MEDIAN_BOUND);
        exponents.iter_mut().for_each(|exponent| *exponent += common);
        let costs = problem.cost.iter().zip(&exponents).filter(|(cost, _)| counts(cost));
        let objective = median_excess(
            costs.map(|(cost, exponent)| size_in_bits(cost.magnitude()) + exponent).collect(),
            MEDIAN_COST,
        );

        Self {
            exponents: exponents.into_iter().map(whole).collect(),
            objective: whole(objective),
            column_count,
        }
    }

    pub(crate) fn apply_to_bound<T: Scalar>(&self, variable: usize, bound: &mut T) {
        bound.shift(-self.exponents[variable]);
    }

    pub(crate) fn apply_to_cost<T: Scalar>(&self, variable: usize, cost: &mut T) {
        cost.shift(self.exponents[variable] - self.objective);
    }

    /// The exponent of each variable, and that of the objective.
    pub(crate) fn units(&self) -> (&[i32], i32) {
        (&self.exponents, self.objective)
    }

    /// The exponent of each column, and of each row.
    pub(crate) fn exponents(&self) -> (&[i32], &[i32]) {
        self.exponents.split_at(self.column_count)
    }

    pub(crate) fn apply_to_matrix<T: Scalar>(&self, matrix: &mut Matrix<T>) {
        let rows = &self.exponents[self.column_count..];
        for (column, &exponent) in self.exponents[..self.column_count].iter().enumerate() {
            let (indices, values) = matrix.line_mut(column);
            indices.iter().zip(values).for_each(|(&row, value)| value.shift(exponent - rows[row as usize]));
        }
    }

    pub(crate) fn apply<T: Scalar>(&self, problem: &mut Problem<T>) {
        self.apply_to_matrix(&mut problem.matrix);
        for variable in 0..problem.variable_count() {
            self.apply_to_cost(variable, &mut problem.cost[variable]);
            self.apply_to_bound(variable, &mut problem.lower[variable]);
            self.apply_to_bound(variable, &mut problem.upper[variable]);
        }
        problem.objective_factor *= power_of_two(self.objective);
    }

    /// Brings a status to the scaled units (`direction` 1), or back from them (-1).
    pub(crate) fn convert_status(&self, status: &mut ProblemStatus, direction: i32) {
        if let ProblemStatus::Infeasible(weights) = status {
            weights.iter_mut().for_each(|(variable, weight)| {
                *weight *= power_of_two(direction * self.exponents[*variable])
            });
        }
    }

    /// Brings the numbers behind a status back to the original units.
    pub(crate) fn undo_solution<T: Scalar>(&self, status: &ProblemStatus, solution: &mut BasicSolution<T>) {
        for vector in [&mut solution.values, &mut solution.ray] {
            vector.iter_mut().zip(&self.exponents).for_each(|(value, &exponent)| value.shift(exponent));
        }
        self.undo_reduced_costs(status, &mut solution.multipliers);
    }

    /// Likewise for a point.
    pub(crate) fn undo_point(&self, mut point: Point) -> Point {
        point.values.iter_mut().zip(&self.exponents).for_each(|(value, &exponent)| value.shift(exponent));
        self.undo_reduced_costs(&ProblemStatus::Optimal, &mut point.reduced_costs);
        point
    }

    /// Likewise for the reduced costs of the last so many variables. Those of the logicals are the multipliers.
    pub(crate) fn undo_reduced_costs<T: Scalar>(&self, status: &ProblemStatus, reduced_costs: &mut [T]) {
        let objective = if matches!(status, ProblemStatus::Infeasible(_)) { 0 } else { self.objective };
        reduced_costs
            .iter_mut()
            .rev()
            .zip(self.exponents.iter().rev())
            .for_each(|(reduced_cost, exponent)| reduced_cost.shift(objective - exponent));
    }
}
