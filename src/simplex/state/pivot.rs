//! The steps of one pivot: its column and row, the check that they agree, and the exchange.

use super::{Basic, SimplexState, resting_value};
use crate::factor::Companions;
use crate::model::BasisStatus;
use crate::number::{Scalar, kernel};
use crate::sparse::{Packed, Vector};

/// What an entry of the pivot row or column costs in the ratio test and the updates.
const WORK_PER_ENTRY: usize = 8;

impl<T: Scalar> SimplexState<T> {
    /// FTRAN: computes `column` for a variable. The same pass solves for `companion` at the column's nonzeros, and
    /// for what flipping the boxed variables `flips` would do to the basic ones.
    #[inline]
    pub(in crate::simplex) fn compute_column(
        &mut self,
        variable: usize,
        companion: Option<&mut Vector<T>>,
        flips: &[u32],
    ) {
        self.column.set_line(self.problem.matrix.line(variable));
        if !flips.is_empty() {
            self.sum_flipped_columns(flips);
        }
        self.factorization.factor.solve_entering(
            &mut self.column,
            Companions { beside: companion, whole: (!flips.is_empty()).then_some(&mut self.workspace) },
        );
        self.work_done +=
            self.factorization.factor.effort().last_solve + WORK_PER_ENTRY * self.column.indices().len();
    }

    fn sum_flipped_columns(&mut self, flips: &[u32]) {
        for variable in flips.iter().map(|&variable| variable as usize) {
            self.scratch.set_difference(&self.lower[variable], &self.upper[variable]);
            if self.header.statuses()[variable] == BasisStatus::Upper {
                self.scratch.negate();
            }
            self.sum.subtract(&self.scratch, self.problem.matrix.line(variable));
        }
        self.sum.drain_into(&self.tolerances.drop, &mut self.workspace);
    }

    /// For an exchange that moves no value: computes no more of `column` than the pivot, after `inverse_row`.
    pub(in crate::simplex) fn compute_pivot(&mut self, variable: usize, position: usize) {
        self.column.set_line(self.problem.matrix.line(variable));
        self.factorization.factor.solve_for_pivot(&mut self.column, position);
        self.work_done += self.factorization.factor.effort().last_solve;
    }

    /// BTRAN: computes `inverse_row` for a position, and solves for `companion` too.
    #[inline]
    pub(in crate::simplex) fn compute_inverse_row(
        &mut self,
        position: usize,
        companion: Option<&mut Vector<T>>,
    ) {
        self.inverse_row.set_unit(position);
        self.factorization.factor.solve_leaving(&mut self.inverse_row, companion);
        self.work_done += self.factorization.factor.effort().last_solve;
        self.has_only_pivot = false;
    }

    /// For an exchange that needs no row, after `column`: does no more of the BTRAN than the factors' update needs.
    pub(in crate::simplex) fn prepare_exchange(&mut self, position: usize) {
        self.inverse_row.set_unit(position);
        self.has_only_pivot = self.factorization.factor.solve_for_update(&mut self.inverse_row, position);
        self.work_done += self.factorization.factor.effort().last_solve;
    }

    /// PRICE: computes `row` from `inverse_row`, and returns the work that took.
    #[inline]
    pub(in crate::simplex) fn compute_row(&mut self) -> usize {
        let work = self.rows.price(&self.inverse_row, &self.tolerances.drop, &mut self.row);
        self.work_done += work + WORK_PER_ENTRY * self.row.indices().len();
        work
    }

    /// The same, and the products of a second vector with the columns of `row` if they come cheaply. Says whether they have.
    pub(in crate::simplex) fn compute_row_beside(
        &mut self,
        second: &Vector<T>,
        products: &mut Vec<T>,
    ) -> bool {
        let work =
            self.rows.price_both([&self.inverse_row, second], &self.tolerances.drop, &mut self.row, products);
        match work {
            Some(work) => self.work_done += work + WORK_PER_ENTRY * self.row.indices().len(),
            None => _ = self.compute_row(),
        }
        work.is_some()
    }

    /// The relative difference between the pivot as `column` has it and as `inverse_row` gives it.
    #[inline]
    fn pivot_error(&mut self, variable: usize, position: usize) -> f64 {
        let pivot = &self.column.values()[position];
        self.scratch.set(pivot);
        if std::mem::take(&mut self.has_only_pivot) {
            self.scratch.decrease(&self.inverse_row.values()[position]);
        } else {
            self.problem.matrix.line(variable).subtract_dot(self.inverse_row.values(), &mut self.scratch);
        }
        if pivot.is_zero() || !pivot.is_finite() {
            f64::INFINITY
        } else {
            self.scratch.magnitude() / pivot.magnitude()
        }
    }

    /// The smallest pivot that a ratio test should see. Older factors leave more noise.
    #[inline]
    pub(in crate::simplex) fn smallest_pivot(&self) -> f64 {
        let factor = match self.factorization.age() {
            0..10 => 1.0,
            10..20 => 32.0,
            _ => 128.0,
        };
        (self.tolerances.pivot.to_f64() * factor).min(self.tolerance())
    }

    /// Whether `row` has an entry that a ratio test would see only with fresh factors.
    pub(in crate::simplex) fn hides_pivots(&self) -> bool {
        let hidden = self.tolerances.pivot.to_f64()..=self.smallest_pivot();
        self.row.values().iter().any(|rate| hidden.contains(&rate.magnitude()))
    }

    /// Whether the pivot of `column` and that of `inverse_row` agree well enough to go on. Fresh factors are as
    /// good as can be had, so less is asked of them.
    #[inline]
    pub(in crate::simplex) fn pivot_is_sound(&mut self, variable: usize, position: usize) -> bool {
        let allowed = if self.factorization.age() == 0 { self.tolerance().sqrt() } else { self.tolerance() };
        self.pivot_error(variable, position) <= allowed
    }

    /// Makes the flips that [`SimplexState::compute_column`] has just been given.
    pub(in crate::simplex) fn flip_all(&mut self, flips: &[u32]) {
        flips.iter().for_each(|&variable| self.header.flip(variable as usize));
        self.workspace.iter().for_each(|(position, change)| self.basics[position].value.decrease(change));
    }

    /// What [`SimplexState::flip_all`] has just subtracted from the basic values.
    pub(in crate::simplex) fn flip_changes(&self) -> &Vector<T> {
        &self.workspace
    }

    /// Changes the basic values as the variable of `column` increases by `step`.
    #[inline]
    pub(in crate::simplex) fn advance_values(&mut self, step: &T) {
        if !step.is_zero() {
            advance_values(&mut self.basics, &self.column, step);
        }
    }

    /// Exchanges the variable at `position`, which comes to rest as `leaves_to` says, for `entering`, which has
    /// moved by `step`. `column`, `inverse_row` and `row` must be those of this pivot.
    pub(in crate::simplex) fn exchange(
        &mut self,
        entering: usize,
        position: usize,
        step: &T,
        leaves_to: BasisStatus,
    ) {
        if T::CHEAP && self.log.has_room() {
            self.log.record(self.header.basic(), position, entering, [&self.column, &self.inverse_row]);
        }
        let leaving = self.header.basic()[position] as usize;
        self.scratch.set_quotient(&self.reduced[entering], &self.column.values()[position]);
        if !self.scratch.is_zero() {
            advance_reduced_costs(&mut self.reduced, &self.row, &self.scratch);
        }
        self.reduced[entering].set_zero();
        self.reduced[leaving].set_signed(&self.scratch, -1.0);

        let (basic, lower, upper) =
            (&mut self.basics[position], &self.lower[entering], &self.upper[entering]);
        basic.value.set(resting_value(self.header.statuses()[entering], lower, upper, &self.zero));
        basic.value.increase(step);
        basic.lower.set(lower);
        basic.upper.set(upper);

        self.header.rest(leaving, leaves_to, &self.lower[leaving], &self.upper[leaving]);
        self.header.enter(entering, position);
        if self.rows.holds(entering) {
            self.rows.remove(&self.problem.matrix, entering);
        }
        if self.header.can_enter(leaving) {
            self.rows.insert(&self.problem.matrix, leaving);
        }
        self.factorization.update(position, &self.column);
    }
}

kernel! {
    fn advance_values<T: Scalar>(basics: &mut [Basic<T>], column: &Vector<T>, step: &T) {
        for (position, rate) in column.iter() {
            basics[position].value.sub_mul(rate, step);
        }
    }

    fn advance_reduced_costs<T: Scalar>(reduced: &mut [T], row: &Packed<T>, step: &T) {
        for (variable, rate) in row.iter() {
            reduced[variable].sub_mul(rate, step);
        }
    }
}
