//! Starting from a user's point.

use super::{Job, Solver};
use crate::basis::Scaling;
use crate::error::{Error, Index, Result};
use crate::model::{Point, Problem, ToNumber};
use crate::number::Number;
use crate::simplex::basis_from_point;

/// A value or an activity this near a bound, relative to its terms, was meant to be on it.
const ROUNDING: f64 = 1e-9;

impl Solver {
    /// Makes the next solve start from a value for each column, in place of a basis. The point need not be a vertex,
    /// nor feasible. From a feasible one the solve goes to a vertex that is no worse, and on from there.
    ///
    /// Adding a column or deleting anything before that solve voids the point, and so does setting a basis.
    pub fn set_start(&mut self, values: impl IntoIterator<Item = impl ToNumber>) -> Result<()> {
        let convert = |(column, value): (usize, Result<Number>)| {
            let finite = value.ok().map(|value| value.to_f64()).filter(|value| value.is_finite());
            finite.ok_or_else(|| {
                Error::invalid(format!(
                    "the starting value of column {} is not a finite double",
                    Index(column)
                ))
            })
        };
        let values = values
            .into_iter()
            .map(|value| value.to_number())
            .enumerate()
            .map(convert)
            .collect::<Result<Vec<f64>>>()?;
        if values.len() != self.model.column_count() {
            let message = format!(
                "the point has {} values, but the model has {} columns",
                values.len(),
                self.model.column_count()
            );
            return Err(Error::invalid(message));
        }
        self.model.replace_point(values);
        Ok(())
    }
}

/// Gives the job the basis that a value for each column leads to.
pub(super) fn leave_point(job: &mut Job<'_>, columns: &[f64]) {
    let mut problem = Problem::<f64>::new((), job.model);
    if !problem.is_in_range() {
        return;
    }
    let first_logical = columns.len();
    let mut values = vec![0.0; problem.variable_count()];
    let mut sizes = values.clone();
    for variable in 0..values.len() {
        let (lower, upper) = (problem.lower[variable], problem.upper[variable]);
        let value = columns.get(variable).map_or(values[variable], |value| value.max(lower).min(upper));
        let is_near = |bound: &f64| (value - bound).abs() <= ROUNDING * sizes[variable].max(value.abs());
        values[variable] = [lower, upper].into_iter().find(is_near).unwrap_or(value);
        for (row, entry) in problem.matrix.line(variable).iter().filter(|_| variable < first_logical) {
            values[first_logical + row] += entry * values[variable];
            sizes[first_logical + row] += (entry * values[variable]).abs();
        }
    }
    let scaling = Scaling::new(&problem, job.options.scaling);
    scaling.apply(&mut problem);
    values.iter_mut().enumerate().for_each(|(variable, value)| scaling.apply_to_bound(variable, value));
    let statuses = basis_from_point(&problem, &Point { values, prices: Vec::new() }, &mut job.monitor);
    job.set_statuses(&statuses);
}
