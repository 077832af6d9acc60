//! A problem in the form that the interior methods work on, and the way back.

use std::ops::Range;

use super::differences::Differences;
use super::products::{subtract_product, subtract_transposed_product};
use crate::model::{Point, Problem};
use crate::sparse::Matrix;

/// A column's variable of the problem is `shift + sign * x`.
#[derive(Clone, Copy, Debug)]
struct Origin {
    variable: u32,
    sign: f64,
    shift: f64,
}

/// Minimize `offset + cost . x` subject to `matrix x = side`. The first columns are free, the others not negative,
/// and the last have `widths` as their upper bounds too. Fixed variables and free rows are left out.
pub(super) struct StandardForm {
    pub(super) matrix: Matrix<f64>,
    pub(super) side: Vec<f64>,
    pub(super) cost: Vec<f64>,
    pub(super) offset: f64,
    pub(super) free_count: usize,
    pub(super) widths: Vec<f64>,
    sources: Vec<Origin>,
    /// The problem's row for each row.
    rows: Vec<u32>,
    differences: Differences,
}

impl StandardForm {
    pub(super) fn new(problem: &Problem<f64>) -> Self {
        let (Problem { lower, upper, .. }, columns) = (problem, problem.column_count());
        let bound_count = |variable: usize| {
            usize::from(lower[variable].is_finite()) + usize::from(upper[variable].is_finite())
        };
        let is_idle = |variable: usize| {
            variable >= columns && bound_count(variable) == 0 && problem.cost[variable] == 0.0
        };
        let rows: Vec<u32> =
            (0..problem.row_count() as u32).filter(|&row| !is_idle(columns + row as usize)).collect();
        let mut new_rows = vec![None; problem.row_count()];
        (0..).zip(&rows).for_each(|(new, &row): (u32, _)| new_rows[row as usize] = Some(new));

        let mut variables: Vec<usize> =
            (0..problem.variable_count()).filter(|&variable| !is_idle(variable)).collect();
        // Columns of one length in a row make the loops over them predictable.
        variables
            .sort_by_cached_key(|&variable| (bound_count(variable), problem.matrix.line(variable).len()));
        let mut form = Self {
            matrix: Matrix::with_capacity(rows.len(), variables.len(), problem.matrix.entry_count()),
            side: vec![0.0; rows.len()],
            cost: Vec::new(),
            offset: 0.0,
            free_count: variables.partition_point(|&variable| bound_count(variable) == 0),
            widths: Vec::new(),
            sources: Vec::new(),
            rows,
            differences: Differences::default(),
        };
        for variable in variables {
            let (lower, upper) = (lower[variable], upper[variable]);
            // Counting from the bound that is nearer zero loses the fewest digits.
            let (sign, bound) = if upper.abs() < lower.abs() { (-1.0, upper) } else { (1.0, lower) };
            let shift = if bound.is_finite() { bound } else { 0.0 };
            form.offset += shift * problem.cost[variable];
            for (row, value) in problem.matrix.line(variable).iter() {
                let Some(row) = new_rows[row] else { continue };
                form.side[row as usize] -= shift * value;
                if lower != upper {
                    form.matrix.push(row as usize, &(sign * value));
                }
            }
            if lower != upper {
                form.matrix.close_line();
                form.cost.push(sign * problem.cost[variable]);
                form.widths.extend((bound_count(variable) == 2).then_some(upper - lower));
                form.sources.push(Origin { variable: variable as u32, sign, shift });
            }
        }
        form.differences = Differences::take(&mut form.matrix, &mut form.side);
        form
    }

    /// The columns that have an upper bound.
    pub(super) fn boxed(&self) -> Range<usize> {
        self.cost.len() - self.widths.len()..self.cost.len()
    }

    /// The columns at these values of the problem. The sides move so that the rows hold there.
    pub(super) fn make_feasible(&mut self, values: &[f64]) -> Vec<f64> {
        let column = |origin: &Origin| origin.sign * (values[origin.variable as usize] - origin.shift);
        let columns: Vec<f64> = self.sources.iter().map(column).collect();
        self.side.fill(0.0);
        subtract_product(&self.matrix, &columns, &mut self.side);
        self.side.iter_mut().for_each(|side| *side = -*side);
        columns
    }

    /// The problem's values and reduced costs at these values and duals. The values are within their bounds.
    pub(super) fn point(&self, problem: &Problem<f64>, x: &[f64], y: &[f64]) -> Point {
        let mut values: Vec<f64> = problem.lower.clone();
        for (&Origin { variable, sign, shift }, x) in self.sources.iter().zip(x) {
            let variable = variable as usize;
            values[variable] = (shift + sign * x).max(problem.lower[variable]).min(problem.upper[variable]);
        }
        if self.rows.len() < problem.row_count() {
            let (columns, logicals) = values.split_at_mut(problem.column_count());
            let mut activities = vec![0.0; logicals.len()];
            for (line, value) in problem.matrix.lines().zip(&*columns) {
                line.iter().for_each(|(row, entry)| activities[row] += entry * value);
            }
            logicals
                .iter_mut()
                .zip(activities)
                .filter(|(value, _)| value.is_infinite())
                .for_each(|(value, activity)| *value = activity);
        }
        let mut duals = vec![0.0; problem.row_count()];
        self.rows.iter().zip(self.differences.restore(y)).for_each(|(&row, dual)| duals[row as usize] = dual);
        let mut reduced_costs = problem.cost.clone();
        subtract_transposed_product(&problem.matrix, &duals, &mut reduced_costs);
        Point { values, reduced_costs }
    }
}
