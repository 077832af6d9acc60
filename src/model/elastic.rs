//! The elastic form of a problem, whose optimum is the least sum of the violations of its rows.

use std::ops::Range;

use super::{BasisStatus, Point, Problem};

/// It has a further column for each finite side of a row, between the problem's columns and its logicals.
#[derive(Clone)]
pub(crate) struct ElasticForm {
    /// The variables of those columns, and the row of each.
    variables: Range<usize>,
    rows: Vec<u32>,
}

impl ElasticForm {
    pub(crate) fn new(problem: &Problem<f64>) -> (Problem<f64>, Self) {
        let (row_count, columns) = (problem.row_count(), problem.column_count());
        let entries = problem.matrix.entry_count() + row_count;
        let (mut elastic, mut rows) =
            (Problem::with_capacity((), row_count, columns + 2 * row_count, entries), Vec::new());
        for (column, line) in problem.matrix.lines().take(columns).enumerate() {
            line.iter().for_each(|(row, value)| elastic.matrix.push(row, value));
            elastic.close_variable(0.0, problem.lower[column], problem.upper[column]);
        }
        let sides = || problem.lower[columns..].iter().zip(&problem.upper[columns..]).enumerate();
        for (row, (lower, upper)) in sides() {
            for (_, sign) in [(lower, 1.0), (upper, -1.0)].iter().filter(|(side, _)| side.is_finite()) {
                elastic.matrix.push(row, sign);
                elastic.close_variable(1.0, 0.0, f64::INFINITY);
                rows.push(row as u32);
            }
        }
        sides().for_each(|(row, (&lower, &upper))| elastic.add_logical(row, lower, upper));
        (elastic, Self { variables: columns..columns + rows.len(), rows })
    }

    /// The greatest violation of a row at a point of the elastic problem.
    pub(crate) fn greatest_violation(&self, point: &Point) -> f64 {
        point.values[self.variables.clone()].iter().copied().fold(0.0, f64::max)
    }

    /// The problem's values, of which the logicals' are within their bounds.
    pub(crate) fn values(&self, mut values: Vec<f64>) -> Vec<f64> {
        values.drain(self.variables.clone());
        values
    }

    /// A row's logical takes the place of its further column in the basis.
    pub(crate) fn basis(&self, mut statuses: Vec<BasisStatus>) -> Vec<BasisStatus> {
        let further: Vec<_> = statuses.drain(self.variables.clone()).collect();
        for (_, &row) in further.iter().zip(&self.rows).filter(|(status, _)| **status == BasisStatus::Basic) {
            statuses[self.variables.start + row as usize] = BasisStatus::Basic;
        }
        statuses
    }
}
