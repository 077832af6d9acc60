//! The model in one arithmetic, in the form that the algorithms work on.

use std::any::Any;
use std::borrow::Cow;

use super::{BasisStatus, Model, Sense};
use crate::number::Scalar;
use crate::sparse::Matrix;

/// Minimize `cost . x` subject to `matrix x = 0` and `lower <= x <= upper`.
///
/// The *variables* are the model's columns, then one *logical* for each row. A logical's column is minus a unit
/// vector, so that its value is the row's activity and its reduced cost the row's dual.
#[derive(Clone, Debug)]
pub(crate) struct Problem<T: Scalar> {
    pub(crate) context: T::Context,
    /// By variable.
    pub(crate) matrix: Matrix<T>,
    pub(crate) cost: Vec<T>,
    pub(crate) lower: Vec<T>,
    pub(crate) upper: Vec<T>,
    /// For reports, the model's objective is `objective_offset + objective_factor * cost . x`.
    pub(crate) objective_offset: f64,
    pub(crate) objective_factor: f64,
}

impl Problem<f64> {
    /// The same numbers in a type that has at least their bits.
    pub(crate) fn widened<T: Scalar>(self, context: T::Context) -> Problem<T> {
        let mut own = Some(self);
        if let Some(same) =
            (&mut own as &mut dyn Any).downcast_mut::<Option<Problem<T>>>().and_then(Option::take)
        {
            return same;
        }
        own.expect("it has not been taken").converted(context, |&value| T::from_f64(context, value))
    }
}

impl<T: Scalar> Problem<T> {
    /// A problem with no variables yet: add its columns, then its logicals.
    pub(crate) fn with_capacity(context: T::Context, rows: usize, columns: usize, entries: usize) -> Self {
        let variables = rows + columns;
        Self {
            context,
            matrix: Matrix::with_capacity(rows, variables, entries + rows),
            cost: Vec::with_capacity(variables),
            lower: Vec::with_capacity(variables),
            upper: Vec::with_capacity(variables),
            objective_offset: 0.0,
            objective_factor: 1.0,
        }
    }

    /// Adds the variable whose entries were just pushed to the matrix.
    #[inline]
    pub(crate) fn close_variable(&mut self, cost: T, lower: T, upper: T) {
        self.matrix.close_line();
        self.cost.push(cost);
        self.lower.push(lower);
        self.upper.push(upper);
    }

    #[inline]
    pub(crate) fn add_logical(&mut self, row: usize, lower: T, upper: T) {
        self.matrix.push(row, &T::from_f64(self.context, -1.0));
        self.close_variable(T::zero(self.context), lower, upper);
    }

    /// The model with each number rounded to `T`.
    pub(crate) fn new(context: T::Context, model: &Model) -> Self {
        let mut problem =
            Self::with_capacity(context, model.row_count(), model.column_count(), model.nonzero_count());
        let convert = |number| T::from_number(context, number);
        for column in model.columns.iter() {
            for entry in column.entries.iter() {
                problem.matrix.push(entry.row as usize, &convert(entry.value));
            }
            let mut cost = convert(column.cost);
            if model.sense == Sense::Maximize {
                cost.negate();
            }
            problem.close_variable(cost, convert(column.bounds.lower), convert(column.bounds.upper));
        }
        for (row, bounds) in model.rows.iter().enumerate() {
            problem.add_logical(row, convert(bounds.lower), convert(bounds.upper));
        }
        problem.objective_offset = model.constant.to_f64();
        problem.objective_factor = model.sense.sign();
        problem
    }

    #[inline(always)]
    pub(crate) fn row_count(&self) -> usize {
        self.matrix.width()
    }

    #[inline(always)]
    pub(crate) fn column_count(&self) -> usize {
        self.variable_count() - self.row_count()
    }

    #[inline(always)]
    pub(crate) fn variable_count(&self) -> usize {
        self.cost.len()
    }

    /// Whether rounding has left a problem to solve: no coefficient or cost overflowed, and no bound inwards.
    pub(crate) fn is_in_range(&self) -> bool {
        let entries = self.matrix.lines().flat_map(|line| line.values());
        entries.chain(&self.cost).all(T::is_finite)
            && self.lower.iter().all(|lower| lower.is_finite() || lower.is_negative())
            && self.upper.iter().all(|upper| upper.is_finite() || upper.is_positive())
    }

    /// The problem in f64, for heuristics.
    pub(crate) fn rough(&self) -> Cow<'_, Problem<f64>> {
        if let Some(same) = (self as &dyn Any).downcast_ref() {
            return Cow::Borrowed(same);
        }
        Cow::Owned(self.converted((), T::to_f64))
    }

    fn converted<U: Scalar>(&self, context: U::Context, convert: impl Fn(&T) -> U) -> Problem<U> {
        let mut other =
            Problem::with_capacity(context, self.row_count(), self.column_count(), self.matrix.entry_count());
        for (variable, line) in self.matrix.lines().enumerate() {
            line.iter().for_each(|(row, value)| other.matrix.push(row, &convert(value)));
            let [cost, lower, upper] =
                [&self.cost, &self.lower, &self.upper].map(|numbers| convert(&numbers[variable]));
            other.close_variable(cost, lower, upper);
        }
        Problem { objective_offset: self.objective_offset, objective_factor: self.objective_factor, ..other }
    }

    /// The basis of all logicals.
    pub(crate) fn logical_basis(&self) -> Vec<BasisStatus> {
        let mut statuses = vec![BasisStatus::Lower; self.column_count()];
        statuses.resize(self.variable_count(), BasisStatus::Basic);
        statuses
    }
}
