//! The solves that complete a point of the grid with values for the continuous columns.

use super::grid::Grid;
use crate::model::{Basis, BasisStatus, Bounds, Model, Status};
use crate::monitor::Interrupt;
use crate::number::Number;
use crate::solver::{Precision, Solution, Solver};

/// Each of its solves fails on a limit.
pub(super) struct Completer<'a> {
    model: &'a Model,
    grid: &'a Grid,
    /// It has a copy of the model, whose integer columns get fixed.
    subsolver: Solver,
    interrupt: &'a Interrupt,
}

impl<'a> Completer<'a> {
    pub(super) fn new(model: &'a Model, grid: &'a Grid, subsolver: Solver, interrupt: &'a Interrupt) -> Self {
        Self { model, grid, subsolver, interrupt }
    }

    /// Makes all further solves exact.
    pub(super) fn make_exact(&mut self) {
        self.subsolver.options_mut().precision = Precision::Exact;
    }

    /// Solves with the integer columns fixed at a point.
    pub(super) fn solve_at(&mut self, point: &[f64]) -> Result<Solution, Status> {
        self.take_integers_out_of_basis();
        self.solve(|index, Bounds { lower, upper }| {
            let value =
                Number::from_f64(point[index]).expect("a point of the grid is rounded from finite values");
            // Beyond 2^53, a point of the grid may lie outside the true bounds. Those then cross.
            Bounds { lower: lower.max(value.clone()), upper: upper.min(value) }
        })
    }

    /// Solves with the integer columns' own bounds.
    pub(super) fn solve_relaxation(&mut self, start: &Basis) -> Result<Solution, Status> {
        self.subsolver.model_mut().replace_basis(Some(start.clone()));
        self.solve(|_, bounds| bounds)
    }

    /// Only a nonbasic column has exactly the value of its bound. Once fixed and out, it never enters again.
    fn take_integers_out_of_basis(&mut self) {
        let columns = &self.grid.columns;
        if let Some(basis) = self.subsolver.basis()
            && columns.iter().any(|&column| basis.columns()[column] == BasisStatus::Basic)
        {
            let mut statuses = basis.statuses().to_vec();
            columns.iter().for_each(|&column| statuses[column] = BasisStatus::Lower);
            let basis = Basis::from_statuses(statuses, self.model.column_count());
            self.subsolver.model_mut().replace_basis(Some(basis));
        }
    }

    /// `narrow` gives the bounds at each place of the grid, from the model's.
    fn solve(&mut self, narrow: impl Fn(usize, Bounds) -> Bounds) -> Result<Solution, Status> {
        let bounds = self.grid.columns.iter().enumerate().map(|(index, &column)| {
            let Bounds { lower, upper } = narrow(index, self.model.bounds_of(column).cloned());
            (column, lower, upper)
        });
        self.subsolver.model_mut().set_column_bounds(bounds).map_err(|_| Status::NumericalFailure)?;
        let solution = self.subsolver.solve_within(self.interrupt.clone());
        match solution.status() {
            status if status.is_decided() || status == Status::NumericalFailure => Ok(solution),
            status => Err(status),
        }
    }
}
