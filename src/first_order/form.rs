//! A problem as the first-order method sees it: preconditioned, by columns and by rows, and the way back.

use crate::model::{Point, Problem};
use crate::sparse::Matrix;

/// The passes of Ruiz's equilibration, before the one of Pock and Chambolle.
const EQUILIBRATIONS: usize = 10;

/// The columns, or the rows. They are in the order of their lengths, which makes the loops over them predictable.
pub(super) struct Lines {
    pub(super) matrix: Matrix<f64>,
    /// Of each column's value, or of each row's activity.
    pub(super) bounds: Vec<[f64; 2]>,
    /// The problem's variable for each, and what a value here is multiplied with to be that variable's.
    origins: Vec<(u32, f64)>,
}

/// Minimize `cost . x` with bounds on `x` and on `A x`, where the spectral norm of `A` is at most one.
pub(super) struct SaddlePointForm {
    pub(super) columns: Lines,
    pub(super) rows: Lines,
    pub(super) cost: Vec<f64>,
}

/// Values that are within their bounds, and reduced costs that are zero unless the value is on the bound that they point at.
#[derive(Clone, Default)]
pub(super) struct Complementary {
    pub(super) values: Vec<f64>,
    pub(super) reduced_costs: Vec<f64>,
}

/// By variable: the factor of each column, and that of each row.
fn precondition(problem: &Problem<f64>) -> Vec<f64> {
    let (columns, mut factors) = (problem.column_count(), vec![1.0; problem.variable_count()]);
    for pass in 0..=EQUILIBRATIONS {
        // The last pass divides by the roots of the sums, which bounds the norm (Pock and Chambolle 2011, lemma 2).
        let combine =
            |total: f64, size: f64| if pass < EQUILIBRATIONS { total.max(size) } else { total + size };
        let mut totals = vec![0.0; factors.len()];
        for (column, line) in problem.matrix.lines().take(columns).enumerate() {
            for (row, entry) in line.iter() {
                let size = (entry * factors[column] * factors[columns + row]).abs();
                totals[column] = combine(totals[column], size);
                totals[columns + row] = combine(totals[columns + row], size);
            }
        }
        factors
            .iter_mut()
            .zip(totals)
            .filter(|(_, total)| total.is_normal())
            .for_each(|(factor, total)| *factor /= total.sqrt());
    }
    factors
}

impl SaddlePointForm {
    pub(super) fn new(problem: &Problem<f64>) -> Self {
        let (first_logical, factors) = (problem.column_count(), precondition(problem));
        let mut lengths = vec![0; factors.len()];
        for (column, line) in problem.matrix.lines().take(first_logical).enumerate() {
            lengths[column] = line.len();
            line.indices().iter().for_each(|&row| lengths[first_logical + row as usize] += 1);
        }
        let mut order = Vec::from_iter(0..factors.len());
        order.sort_by_key(|&variable| (variable >= first_logical, lengths[variable]));
        let (columns, logicals) = order.split_at(first_logical);
        let mut places = vec![0; logicals.len()];
        logicals.iter().enumerate().for_each(|(place, logical)| places[logical - first_logical] = place);

        let mut matrix = Matrix::with_capacity(logicals.len(), columns.len(), problem.matrix.entry_count());
        let mut cost = Vec::with_capacity(columns.len());
        for &column in columns {
            // The cost of a logical is passed on to the columns of its row.
            let mut own = problem.cost[column];
            for (row, entry) in problem.matrix.line(column).iter() {
                matrix.push(places[row], &(entry * factors[column] * factors[first_logical + row]));
                own += entry * problem.cost[first_logical + row];
            }
            matrix.close_line();
            cost.push(own * factors[column]);
        }
        let lines = |matrix, variables: &[usize]| {
            let unit = |variable: usize| {
                if variable < first_logical { factors[variable] } else { 1.0 / factors[variable] }
            };
            let bounds = |&variable: &usize| {
                [problem.lower[variable], problem.upper[variable]].map(|bound| bound / unit(variable))
            };
            let origins = variables.iter().map(|&variable| (variable as u32, unit(variable))).collect();
            Lines { matrix, bounds: variables.iter().map(bounds).collect(), origins }
        };
        Self { rows: lines(matrix.transposed(f64::clone), logicals), columns: lines(matrix, columns), cost }
    }

    /// The problem's point for those of the columns and the rows. What is on a bound here is on it there.
    pub(super) fn point(&self, problem: &Problem<f64>, parts: &[Complementary; 2]) -> Point {
        let zeros = vec![0.0; problem.variable_count()];
        let mut point = Point { values: zeros.clone(), reduced_costs: zeros };
        for (lines, part) in [&self.columns, &self.rows].into_iter().zip(parts) {
            for (place, (&(variable, unit), [lower, upper])) in
                lines.origins.iter().zip(&lines.bounds).enumerate()
            {
                let variable = variable as usize;
                point.values[variable] = match part.values[place] {
                    value if value == *lower => problem.lower[variable],
                    value if value == *upper => problem.upper[variable],
                    value => (value * unit).max(problem.lower[variable]).min(problem.upper[variable]),
                };
                point.reduced_costs[variable] = part.reduced_costs[place] / unit;
            }
        }
        point
    }
}
