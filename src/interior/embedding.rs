//! A problem with a known interior point and a bounded feasible set, for the methods that need both
//! (Karamalis 1993, 2.2.2).
//!
//! Each upper bound becomes a row, and each free column a difference of two. An artificial column at a high cost takes
//! up what the starting point lacks, and a last row bounds the sum of all values. The last column is minus the side:
//! with a value of one there, the equations are homogeneous, as the projective method needs them.

use super::form::StandardForm;
use super::iterate::{End, Iterate, Watcher};
use super::normal::NormalEquations;
use super::products::{subtract_product, subtract_transposed_product};
use super::vectors::{add_multiple, dot, norm};
use crate::monitor::Halt;
use crate::sparse::Matrix;

/// The artificial column's cost allows for duals, and the last row for values, so many times the size of the data.
const DUAL_HEADROOM: f64 = 1e4;
const PRIMAL_HEADROOM: f64 = 1e3;
/// The relative gap and violations at which the methods stop, and the larger ones that they settle for when stuck.
const OPTIMAL: f64 = 1e-10;
const ACCEPTABLE: f64 = 1e-8;
/// They are stuck after so many iterations that do not halve the error; or fewer, once it is acceptable.
const PATIENCE: [u32; 2] = [150, 6];
/// The relative accuracy of a projection.
const ACCURACY: f64 = 1e-13;

/// Minimize `offset + cost . x` subject to `matrix x = 0`, `x >= 0`, and the last of `x` being one.
pub(super) struct Embedding {
    pub(super) matrix: Matrix<f64>,
    pub(super) cost: Vec<f64>,
    offset: f64,
    start: Vec<f64>,
    /// The bound on the sum.
    pub(super) room: f64,
    /// The form's columns come first. The negatives of its free ones follow.
    column_count: usize,
    free_count: usize,
    /// The norms of the form's side and of the artificial column, and the largest of the form's costs; plus one.
    side_scale: f64,
    artificial_scale: f64,
    pub(super) cost_scale: f64,
}

impl Embedding {
    pub(super) fn new(form: &StandardForm) -> Self {
        let (rows, columns, boxed) = (form.side.len(), form.cost.len(), form.boxed());
        let largest = |values: &[f64]| values.iter().fold(1.0, |most, value| value.abs().max(most));
        let (size, last_row) = (largest(&form.side), rows + boxed.len());
        let (mut matrix, mut cost, mut start) = (Matrix::new(last_row + 1), Vec::new(), Vec::new());
        let inside = |width: f64| size.min(width / 2.0);
        for (column, sign) in
            (0..columns).map(|column| (column, 1.0)).chain((0..form.free_count).map(|column| (column, -1.0)))
        {
            form.matrix.line(column).iter().for_each(|(row, value)| matrix.push(row, &(sign * value)));
            let bound = column.checked_sub(boxed.start);
            matrix.push(bound.map_or(last_row, |bound| rows + bound), &1.0);
            matrix.close_line();
            cost.push(sign * form.cost[column]);
            start.push(bound.map_or(size, |bound| inside(form.widths[bound])));
        }
        let unboxed = size * (boxed.start + form.free_count) as f64;
        let room = PRIMAL_HEADROOM * (size + unboxed);
        for (row, slack) in
            (rows..).zip(form.widths.iter().map(|&width| width - inside(width)).chain([room - unboxed]))
        {
            matrix.push(row, &1.0);
            matrix.close_line();
            cost.push(0.0);
            start.push(slack);
        }
        let side = [&form.side[..], &form.widths, &[room]].concat();
        let mut lack = side.clone();
        subtract_product(&matrix, &start, &mut lack);
        let lack = &lack[..rows];
        let reduced_cost =
            DUAL_HEADROOM * largest(&form.cost) * (1.0 + lack.iter().map(|value| value.abs()).sum::<f64>());
        for (entries, sign, reduced_cost) in [(lack, 1.0, reduced_cost), (&side[..], -1.0, 0.0)] {
            let entries = entries.iter().enumerate().filter(|entry| *entry.1 != 0.0);
            entries.for_each(|(row, value)| matrix.push(row, &(sign * value)));
            matrix.close_line();
            cost.push(reduced_cost);
            start.push(1.0);
        }
        Self {
            matrix,
            cost,
            offset: form.offset,
            start,
            room: room + form.widths.iter().sum::<f64>(),
            column_count: columns,
            free_count: form.free_count,
            side_scale: 1.0 + norm(&form.side),
            artificial_scale: 1.0 + norm(lack),
            cost_scale: largest(&form.cost),
        }
    }

    /// The form's values.
    fn values(&self, x: &[f64]) -> Vec<f64> {
        let mut values = x[..self.column_count].to_vec();
        add_multiple(&mut values[..self.free_count], -1.0, &x[self.column_count..]);
        values
    }
}

/// Where a method stands on an embedding, and what both methods do there.
pub(super) struct PrimalIterate<'a, 'b> {
    pub(super) problem: &'a Embedding,
    normal: &'a mut NormalEquations<'b>,
    pub(super) x: Vec<f64>,
    pub(super) y: Vec<f64>,
    best: Option<(Vec<f64>, Vec<f64>)>,
    least_error: f64,
    /// The gap when it last halved.
    record: f64,
    idle: u32,
}

impl<'a, 'b> PrimalIterate<'a, 'b> {
    pub(super) fn new(problem: &'a Embedding, normal: &'a mut NormalEquations<'b>) -> Self {
        let (x, y) = (problem.start.clone(), vec![0.0; problem.matrix.width()]);
        Self { problem, normal, x, y, best: None, least_error: ACCEPTABLE, record: f64::INFINITY, idle: 0 }
    }

    pub(super) fn objective(&self) -> f64 {
        dot(&self.problem.cost, &self.x)
    }

    /// Scales by the present point, so that it becomes all ones. The last value stays put unless it is `movable`.
    pub(super) fn rescale(&mut self, movable: bool) -> Result<(), Halt> {
        let last = self.x.len() - 1;
        self.normal.weights.iter_mut().zip(&self.x).for_each(|(weight, x)| *weight = x * x);
        self.normal.weights[last] = f64::from(movable);
        self.normal.prepare()?;

        // Long steps magnify the errors of the projections, so the point is first brought back to the equations.
        let (mut lack, mut change) = (vec![0.0; self.y.len()], vec![0.0; self.x.len()]);
        subtract_product(&self.problem.matrix, &self.x, &mut lack);
        self.normal.solve(&mut change, &mut self.y.clone(), &lack, 0.01 * norm(&lack))?;
        let fall = change.iter().zip(&self.x).fold(0.0, |most, (change, x)| (-change / x).max(most));
        self.step(&change, (0.5 / fall).min(1.0));
        Ok(())
    }

    /// Moves, and divides by the last value.
    pub(super) fn step(&mut self, direction: &[f64], length: f64) {
        add_multiple(&mut self.x, length, direction);
        let last = self.x[self.x.len() - 1];
        self.x.iter_mut().for_each(|x| *x /= last);
    }

    /// The reduced costs under the present duals.
    pub(super) fn reduced_costs(&self) -> Vec<f64> {
        let mut reduced_costs = self.problem.cost.clone();
        subtract_transposed_product(&self.problem.matrix, &self.y, &mut reduced_costs);
        reduced_costs
    }

    /// The scaled gradient's projection on the scaled equations, and the change of the duals that takes the rest.
    /// `size` is about the size of the result.
    pub(super) fn project(
        &mut self,
        mut gradient: Vec<f64>,
        size: f64,
    ) -> Result<(Vec<f64>, Vec<f64>), Halt> {
        let mut duals = self.y.clone();
        self.normal.solve(&mut gradient, &mut duals, &[], ACCURACY * size * self.problem.side_scale)?;
        gradient.iter_mut().zip(&self.x).for_each(|(value, x)| *value /= -x);
        Ok((gradient, duals))
    }

    /// Takes note of the gap and of the duals' relative violation. Ends the method, or shows the point to `watch`.
    pub(super) fn assess(
        &mut self,
        gap: f64,
        duals: (&[f64], f64),
        watch: &mut Watcher<'_>,
    ) -> Result<Option<End>, Halt> {
        let (problem, artificial) = (self.problem, self.x.len() - 2);
        let (values, objective) = (problem.values(&self.x), dot(&problem.cost[..artificial], &self.x));
        let error = (gap / (1.0 + objective.abs())).max(duals.1);
        let infeasibility = self.x[artificial] * problem.artificial_scale;
        self.idle += 1;
        if gap < self.record / 2.0 {
            (self.record, self.idle) = (gap, 0);
        }
        if error <= self.least_error {
            (self.best, self.least_error) = (Some((values.clone(), duals.0.to_vec())), error);
        }
        if error > OPTIMAL && gap.is_finite() && self.idle < PATIENCE[usize::from(self.best.is_some())] {
            watch(&Iterate { x: &values, y: duals.0, objective: problem.offset + objective, infeasibility })?;
            return Ok(None);
        }
        let trouble = match () {
            () if infeasibility > ACCEPTABLE * problem.side_scale => Some("the problem seems infeasible"),
            () if self.x[artificial - 1] < ACCEPTABLE.sqrt() * problem.start[artificial - 1] => {
                Some("the problem seems unbounded")
            }
            () if self.best.is_none() => Some("it has stalled"),
            () => None,
        };
        Ok(Some(End { point: self.best.take().filter(|_| trouble.is_none()), trouble }))
    }
}
