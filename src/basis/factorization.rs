//! The factorization of the basis, and the policy for refactorizing it.

use super::header::BasisHeader;
use crate::factor::{Factorization, Failure, Lu, Pivoting};
use crate::model::{BasisStatus, CarriedBasis, Problem};
use crate::monitor::{Halt, Interrupt};
use crate::number::Scalar;
use crate::sparse::Vector;

/// The most updates between two factorizations, however cheap they are: rounding errors add up too. They add up only where
/// the updates meet, so a large basis gets one for so many rows. Its factorizations would otherwise cost more than its pivots.
const MAX_UPDATES: usize = 2000;
const ROWS_PER_UPDATE: usize = 10;
/// Each sign of instability halves that limit, down to this.
const CAUTIOUS_UPDATES: usize = 8;
/// The strictest pivot threshold. Beyond it the factors fill in for little gain in accuracy.
const MAX_THRESHOLD: f64 = 0.9;
/// A repaired basis is nonsingular in theory, but its own elimination may take other pivots and fail again.
const MAX_REPAIRS: usize = 16;
/// More new rows and changed columns than this are sooner had by a factorization.
const MOST_REVISIONS: usize = 50;
/// No second solve checks the pivot of a changed column, so it must be within this factor of one.
const MOST_CHANGE: f64 = 100.0;

pub(crate) struct BasisFactorization<T: Scalar> {
    pub(crate) factor: Box<dyn Factorization<T>>,
    pivoting: Pivoting<T>,
    /// The updates since the last factorization, or `None` while there are no valid factors.
    updates: Option<usize>,
    update_limit: usize,
    most_updates: usize,
    /// The work of computing values and reduced costs afresh, which follows each factorization.
    overhead: usize,
}

fn overhead<T: Scalar>(problem: &Problem<T>) -> usize {
    problem.matrix.entry_count() + 20 * problem.variable_count() + 30 * problem.row_count()
}

fn most_updates<T: Scalar>(problem: &Problem<T>) -> usize {
    MAX_UPDATES.max(problem.row_count() / ROWS_PER_UPDATE)
}

impl<T: Scalar> BasisFactorization<T> {
    pub(crate) fn new(problem: &Problem<T>, factor: Box<dyn Factorization<T>>) -> Self {
        Self {
            factor,
            pivoting: Pivoting::new(problem.context),
            updates: None,
            update_limit: most_updates(problem),
            most_updates: most_updates(problem),
            overhead: overhead(problem),
        }
    }

    /// Follows the edits of the problem, if its basis has outlasted them. It spoils a vector of the problem's width.
    pub(crate) fn revise(
        &mut self,
        problem: &Problem<T>,
        carried: Option<&CarriedBasis>,
        vector: &mut Vector<T>,
    ) {
        (self.overhead, self.most_updates) = (overhead(problem), most_updates(problem));
        self.updates = self.updates.zip(carried).and_then(|(updates, carried)| {
            let further = carried.basic.len() - carried.kept + carried.changed_positions.len();
            if further == 0 && carried.kept == carried.kept_rows.len() {
                return Some(updates);
            }
            let lu = Lu::within(self.factor.as_mut()).filter(|_| further <= MOST_REVISIONS)?;
            let is_usable = |pivot: &T| (1.0 / MOST_CHANGE..MOST_CHANGE).contains(&pivot.magnitude());
            lu.revise(carried, &problem.matrix, vector, is_usable).then_some(updates + further)
        });
    }

    /// A copy of valid LU factors, with their age.
    pub(crate) fn save(&mut self, context: T::Context) -> Option<(Lu<T>, usize)> {
        Some((Lu::within(self.factor.as_mut())?.duplicate(context), self.updates?))
    }

    pub(crate) fn restore(&mut self, saved: Option<&(Lu<T>, usize)>) {
        self.updates = saved.zip(Lu::within(self.factor.as_mut())).map(|((saved, updates), own)| {
            own.copy_factors(saved);
            *updates
        });
    }

    pub(crate) fn watch(&mut self, interrupt: &Interrupt) {
        self.factor.watch(interrupt);
    }

    /// Takes note that the factors are those of another basis.
    pub(crate) fn invalidate(&mut self) {
        self.updates = None;
    }

    pub(crate) fn is_valid(&self) -> bool {
        self.updates.is_some()
    }

    /// The updates since the last factorization.
    #[inline(always)]
    pub(crate) fn age(&self) -> usize {
        self.updates.unwrap_or(0)
    }

    /// The work of computing values and reduced costs afresh.
    #[inline]
    pub(crate) fn overhead(&self) -> usize {
        self.overhead
    }

    /// The work of the last factorization, and of what follows each.
    #[inline]
    pub(crate) fn refactorization_work(&self) -> usize {
        self.factor.effort().factorization + self.overhead
    }

    /// Whether to factorize again. Solves slow down about linearly with age, so the cost per iteration is least
    /// when the work lost to updates has reached the cost of a fresh start.
    #[inline]
    pub(crate) fn is_refactorization_due(&self) -> bool {
        self.age() >= self.update_limit || self.factor.effort().update_work > self.refactorization_work()
    }

    #[inline]
    pub(crate) fn update(&mut self, position: usize, column: &Vector<T>) {
        self.factor.update(position, column);
        self.updates = Some(self.age() + 1);
    }

    /// Takes note that solves with factors of this age have lost accuracy. Returns whether refactorizing can help.
    pub(crate) fn note_instability(&mut self) -> bool {
        let young = self.age() < CAUTIOUS_UPDATES;
        let stricter = young && self.pivoting.threshold < MAX_THRESHOLD;
        if stricter {
            self.pivoting.threshold = (self.pivoting.threshold * 3.0).min(MAX_THRESHOLD);
        }
        self.update_limit = (self.update_limit.min(2 * self.age()) / 2).max(CAUTIOUS_UPDATES);
        stricter || self.age() > 0
    }

    /// Factorizes the basis, after repairing it with logicals if it is none. Returns whether it was repaired.
    pub(crate) fn refactorize(
        &mut self,
        problem: &Problem<T>,
        header: &mut BasisHeader,
        lower: &[T],
        upper: &[T],
    ) -> Result<bool, Halt> {
        if self.age() >= self.update_limit {
            self.update_limit = (self.update_limit + self.update_limit / 2).min(self.most_updates);
        }
        self.updates = None;
        for repairs in 0..MAX_REPAIRS {
            let (positions, rows) =
                match self.factor.factorize(&problem.matrix, header.basic(), &self.pivoting) {
                    Ok(()) => {
                        self.updates = Some(0);
                        return Ok(repairs > 0);
                    }
                    Err(Failure::Halted(halt)) => return Err(halt),
                    Err(Failure::Deficient { positions, rows }) => (positions, rows),
                };
            for &position in &positions {
                let variable = header.basic()[position] as usize;
                header.rest(variable, BasisStatus::Lower, &lower[variable], &upper[variable]);
            }
            for &position in positions.iter().skip(rows.len()).rev() {
                header.remove_position(position);
            }
            for (next, row) in rows.iter().enumerate() {
                let position = positions.get(next).copied().unwrap_or(header.basic().len());
                header.enter(problem.column_count() + row, position);
            }
        }
        Err(Halt::Numerical("the basis stays singular"))
    }
}
