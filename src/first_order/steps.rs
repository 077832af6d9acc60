//! The two passes of an iteration. Each line's result depends on the other side's vector alone, so any number of threads
//! gives the same bits.

use super::form::{Complementary, Lines, SaddlePointForm};
use crate::monitor::Pool;
use crate::number::kernel;
use crate::sparse::Line;

/// From this length on, a product repays several partial sums.
const LONG_LINE: usize = 12;
/// A thread takes lines with about so many entries at a time. Fewer would cost more in handing out than they share.
const ENTRIES_PER_TASK: usize = 1 << 14;

/// The values of the columns, or the duals of the rows.
pub(super) struct Half {
    pub(super) current: Vec<f64>,
    /// Where the last restart was.
    pub(super) anchor: Vec<f64>,
}

pub(super) struct Iterate {
    pub(super) primal: Half,
    pub(super) dual: Half,
    /// The columns' values, reflected in the result of their step.
    reflected: Vec<f64>,
}

/// The lengths of the primal and the dual step, and the anchor's share in the next iterate.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) primal: f64,
    pub(super) dual: f64,
    pub(super) anchor_share: f64,
}

#[inline(always)]
pub(super) fn dot(line: Line<'_, f64>, dense: &[f64]) -> f64 {
    let mut total = 0.0;
    if line.len() < LONG_LINE {
        line.subtract_dot(dense, &mut total);
    } else {
        [total] = line.minus_dot_lanes(&[0.0], dense.as_chunks().0);
    }
    -total
}

#[inline(always)]
fn project(value: f64, [lower, upper]: [f64; 2]) -> f64 {
    let value = if value < lower { lower } else { value };
    if value > upper { upper } else { value }
}

/// A column's value after a step against its gradient, and what its bounds have held back of that step.
#[inline(always)]
fn step_column(form: &SaddlePointForm, column: usize, value: f64, duals: &[f64], length: f64) -> (f64, f64) {
    let free = value - length * (form.cost[column] - dot(form.columns.matrix.line(column), duals));
    let next = project(free, form.columns.bounds[column]);
    (next, next - free)
}

/// A row's dual after its step, and the activity that is complementary to that.
#[inline(always)]
fn step_row(
    rows: &Lines,
    row: usize,
    dual: f64,
    reflected: &[f64],
    [length, inverse]: [f64; 2],
) -> (f64, f64) {
    let free = dot(rows.matrix.line(row), reflected) - dual * inverse;
    let activity = project(free, rows.bounds[row]);
    (length * (activity - free), activity)
}

impl Iterate {
    /// The point within the bounds that is nearest to zero.
    pub(super) fn new(form: &SaddlePointForm) -> Self {
        let half = |current: Vec<f64>| Half { anchor: current.clone(), current };
        let values: Vec<_> = form.columns.bounds.iter().map(|&bounds| project(0.0, bounds)).collect();
        Self {
            reflected: values.clone(),
            primal: half(values),
            dual: half(vec![0.0; form.rows.bounds.len()]),
        }
    }

    /// Reflects the iterate in its step of PDHG, and draws it towards the anchor.
    pub(super) fn advance(&mut self, form: &SaddlePointForm, step: Step, pool: Option<&Pool>) {
        let Self { primal, dual, reflected } = self;
        let Some(pool) = pool.filter(|pool| pool.threads() > 1) else {
            advance_columns(form, 0, (&mut primal.current, reflected), (&primal.anchor, &dual.current), step);
            return advance_rows(&form.rows, 0, &mut dual.current, (&dual.anchor, reflected), step);
        };
        let share = |Lines { matrix, .. }: &Lines| {
            (ENTRIES_PER_TASK * matrix.len() / (matrix.entry_count() + matrix.len() + 1)).max(1)
        };
        let (columns, rows) = (share(&form.columns), share(&form.rows));
        let tasks = primal.current.chunks_mut(columns).zip(reflected.chunks_mut(columns));
        pool.for_each(tasks.enumerate(), |(task, own)| {
            advance_columns(form, task * columns, own, (&primal.anchor, &dual.current), step)
        });
        pool.for_each(dual.current.chunks_mut(rows).enumerate(), |(task, own)| {
            advance_rows(&form.rows, task * rows, own, (&dual.anchor, reflected), step)
        });
    }

    /// The result of a plain step of PDHG from the iterate, for the columns and for the rows.
    pub(super) fn look_ahead(&mut self, form: &SaddlePointForm, step: Step) -> [Complementary; 2] {
        let [mut columns, mut rows] = [Complementary::default(), Complementary::default()];
        for (column, (&value, reflected)) in self.primal.current.iter().zip(&mut self.reflected).enumerate() {
            let (next, held) = step_column(form, column, value, &self.dual.current, step.primal);
            *reflected = 2.0 * next - value;
            columns.values.push(next);
            columns.reduced_costs.push(held / step.primal);
        }
        for (row, &dual) in self.dual.current.iter().enumerate() {
            let (next, activity) =
                step_row(&form.rows, row, dual, &self.reflected, [step.dual, 1.0 / step.dual]);
            rows.values.push(activity);
            rows.reduced_costs.push(next);
        }
        [columns, rows]
    }
}

kernel! {
    /// For the columns from `first` on, whose values and reflections are given.
    fn advance_columns(form: &SaddlePointForm, first: usize, own: (&mut [f64], &mut [f64]), others: (&[f64], &[f64]), step: Step) {
        let ((values, reflected), (anchors, duals)) = (own, others);
        for (column, ((value, reflected), anchor)) in (first..).zip(values.iter_mut().zip(reflected).zip(&anchors[first..])) {
            *reflected = 2.0 * step_column(form, column, *value, duals, step.primal).0 - *value;
            *value = *reflected + step.anchor_share * (anchor - *reflected);
        }
    }

    /// Likewise for the rows.
    fn advance_rows(rows: &Lines, first: usize, duals: &mut [f64], others: (&[f64], &[f64]), step: Step) {
        let ((anchors, values), lengths) = (others, [step.dual, 1.0 / step.dual]);
        for (row, (dual, anchor)) in (first..).zip(duals.iter_mut().zip(&anchors[first..])) {
            let reflected = 2.0 * step_row(rows, row, *dual, values, lengths).0 - *dual;
            *dual = reflected + step.anchor_share * (anchor - reflected);
        }
    }
}
