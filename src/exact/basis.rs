//! Exact solves with a whole basis of `[A, -I]`, for any right-hand side.

use super::system::BlockTriangularSystem;
use crate::model::{BasisStatus, Model, ProblemStatus};
use crate::monitor::{Halt, Interrupt};
use crate::number::{Number, Quotient, Sum};

/// A basis whose positions are its basic variables in ascending order.
pub(crate) struct ExactBasis<'a> {
    model: &'a Model,
    basic: Vec<usize>,
    system: BlockTriangularSystem<'a>,
    interrupt: &'a Interrupt,
}

impl<'a> ExactBasis<'a> {
    /// There is none if the basis is singular, be it only modulo the prime.
    pub(crate) fn new(
        model: &'a Model,
        statuses: &'a [BasisStatus],
        interrupt: &'a Interrupt,
    ) -> Result<Option<Self>, Halt> {
        let basic =
            (0..statuses.len()).filter(|&variable| statuses[variable] == BasisStatus::Basic).collect();
        let system = BlockTriangularSystem::new(model, statuses, &ProblemStatus::Optimal, interrupt)?;
        Ok(system.map(|system| Self { model, basic, system, interrupt }))
    }

    /// Solves `B x = sides`: from rows to positions.
    pub(crate) fn solve(&mut self, sides: &[Number]) -> Result<Vec<Quotient>, Halt> {
        let column_count = self.model.column_count();
        let side = |variable: usize| variable.checked_sub(column_count).map(|row| sides[row].clone());
        let values = self.system.solve(|variable| side(variable).unwrap_or_default())?;
        let (columns, logicals) =
            self.basic.split_at(self.basic.partition_point(|&variable| variable < column_count));
        let mut terms = vec![Vec::new(); sides.len()];
        for &column in columns.iter().filter(|&&column| !values[column].is_zero()) {
            self.model.entries_of(column).for_each(|(row, entry)| terms[row].push((entry, &values[column])));
        }
        let mut solution: Vec<_> = columns.iter().map(|&column| values[column].clone()).collect();
        let watch = || self.interrupt.check();
        let mut sum = Sum::new(&watch);
        for row in logicals.iter().map(|variable| variable - column_count) {
            terms[row].iter().try_for_each(|(entry, value)| sum.add(entry, value))?;
            sum.add_number(&-sides[row].clone())?;
            solution.push(sum.take()?);
        }
        Ok(solution)
    }

    /// Solves `B'y = sides`: from positions to rows.
    pub(crate) fn solve_transposed(&mut self, sides: &[Number]) -> Result<Vec<Quotient>, Halt> {
        let zero = Number::ZERO;
        let mut costs = vec![&zero; self.model.column_count() + self.model.row_count()];
        self.basic.iter().zip(sides).for_each(|(&variable, side)| costs[variable] = side);
        self.system.solve_transposed(|variable| costs[variable].clone())
    }

    /// The tableau's row at a position, by variable.
    pub(crate) fn row(&mut self, position: usize) -> Result<Vec<Quotient>, Halt> {
        let mut unit = vec![Number::ZERO; self.basic.len()];
        unit[position] = Number::ONE;
        let multipliers = self.solve_transposed(&unit)?;
        let watch = || self.interrupt.check();
        let mut sum = Sum::new(&watch);
        let price = |variable| {
            if let Ok(own) = self.basic.binary_search(&variable) {
                return Ok(Quotient::from_number(&unit[own]));
            }
            self.model.entries_of(variable).try_for_each(|(row, entry)| sum.add(entry, &multipliers[row]))?;
            sum.take()
        };
        (0..self.model.column_count() + self.model.row_count()).map(price).collect()
    }
}
