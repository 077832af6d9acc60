//! A scaled problem at a basis, which can pivot away from the optimal one and come back.

use super::Stop;
use super::arithmetic::{Arithmetic, DOUBT, Thresholds};
use super::inverse::Inverse;
use super::ratio_test::RatioTest;
use super::undoable::Undoable;
use crate::analysis::item::Part;
use crate::model::{BasisStatus, Model, Problem};
use crate::monitor::{Halt, Interrupt};
use crate::number::{Scalar, kernel};
use crate::simplex::{Scaler, Scaling};
use crate::sparse::{Accumulator, Matrix, Packed, Vector};

/// The solver checks its answers in the model's units, and with other factors. So a violation must be so many times
/// its tolerance, in both units, before a basis is called not optimal.
const ALLOWANCE: f64 = 64.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    /// At this position.
    Basic(u32),
    Lower,
    Upper,
    Free,
    /// On both bounds, which stay together.
    Fixed,
}

pub(super) struct Vertex<T: Arithmetic> {
    pub(super) context: T::Context,
    pub(super) thresholds: Thresholds,
    /// By variable, and by row.
    pub(super) matrix: Matrix<T>,
    rows: Matrix<T>,
    /// A value in the model is the scaled one times two to its variable's exponent. Likewise for the objective.
    pub(super) exponents: Vec<i32>,
    pub(super) objective_exponent: i32,
    /// By [`Part`], and then by variable: the costs of the minimization, and the bounds.
    pub(super) data: [Undoable<T>; 3],
    pub(super) places: Undoable<Place>,
    pub(super) basic: Undoable<u32>,
    /// By variable.
    pub(super) values: Undoable<T>,
    pub(super) reduced: Undoable<T>,
    pub(super) inverse: Inverse<T>,
    /// The last result of an FTRAN, by position; and of a BTRAN and PRICE, by variable.
    pub(super) column: Vector<T>,
    pub(super) row: Packed<T>,
    /// Free between calls.
    multipliers: Vector<T>,
    by_row: Accumulator<T>,
    by_variable: Accumulator<T>,
    drop: T,
    pub(super) zero: T,
}

impl<T: Arithmetic> Vertex<T> {
    /// The statuses must have as many basic variables as there are rows.
    pub(super) fn new(
        context: T::Context,
        thresholds: Thresholds,
        model: &Model,
        statuses: &[BasisStatus],
        interrupt: &Interrupt,
    ) -> Result<Self, Stop> {
        let mut problem = Problem::<T>::new(context, model);
        if !problem.is_in_range() {
            return Err(Halt::Numerical("the model has a number beyond its range").into());
        }
        let scaling = Scaling::new(&problem, Scaler::Auto);
        scaling.apply(&mut problem);
        let (size, zero) = (problem.row_count(), T::zero(context));
        let mut basic = Vec::with_capacity(size);
        let place = |(variable, &status): (usize, &BasisStatus)| {
            let bounds = model.bounds_of(variable);
            if status == BasisStatus::Basic {
                basic.push(variable as u32);
                return Place::Basic(basic.len() as u32 - 1);
            }
            match status.resting(problem.lower[variable].is_finite(), problem.upper[variable].is_finite()) {
                _ if bounds.lower == bounds.upper => Place::Fixed,
                BasisStatus::Lower => Place::Lower,
                BasisStatus::Upper => Place::Upper,
                BasisStatus::Basic | BasisStatus::Free => Place::Free,
            }
        };
        let places = statuses.iter().enumerate().map(place).collect();
        let (pivoting, mut row) = (T::pivoting(context), Packed::new());
        row.make_room(context, statuses.len());
        let mut vertex = Self {
            context,
            thresholds,
            rows: problem.matrix.transposed(T::clone),
            matrix: problem.matrix,
            exponents: <[_; 2]>::from(scaling.exponents()).concat(),
            objective_exponent: problem.objective_factor.abs().log2().round() as i32,
            data: [problem.cost, problem.lower, problem.upper].map(Undoable::new),
            places: Undoable::new(places),
            basic: Undoable::new(basic),
            values: Undoable::new(vec![zero.clone(); statuses.len()]),
            reduced: Undoable::new(vec![zero.clone(); statuses.len()]),
            drop: pivoting.drop.clone(),
            inverse: Inverse::new(context, size, pivoting, interrupt),
            column: Vector::new(context, size),
            row,
            multipliers: Vector::new(context, size),
            by_row: Accumulator::new(context, size),
            by_variable: Accumulator::new(context, statuses.len()),
            zero,
        };
        let refreshed = vertex.refresh(false);
        interrupt.check()?;
        refreshed?;
        vertex.values.keep();
        vertex.reduced.keep();
        Ok(vertex)
    }

    #[inline(always)]
    pub(super) fn datum(&self, part: Part, variable: usize) -> &T {
        &self.data[part as usize][variable]
    }

    /// The bound that a variable rests on, if any.
    pub(super) fn resting_part(&self, variable: usize) -> Option<Part> {
        match self.places[variable] {
            Place::Lower | Place::Fixed => Some(Part::Lower),
            Place::Upper => Some(Part::Upper),
            Place::Basic(_) | Place::Free => None,
        }
    }

    #[inline(always)]
    pub(super) fn position(&self, variable: usize) -> Option<usize> {
        if let Place::Basic(position) = self.places[variable] { Some(position as usize) } else { None }
    }

    /// Goes back to the optimal basis, and to the model's own numbers.
    pub(super) fn undo(&mut self) {
        self.data.iter_mut().chain([&mut self.values, &mut self.reduced]).for_each(Undoable::undo);
        self.places.undo();
        self.basic.undo();
        self.inverse.undo();
    }

    /// Factorizes the basis, and computes its values and reduced costs afresh.
    pub(super) fn refresh(&mut self, is_far: bool) -> Result<(), Stop> {
        self.inverse.factorize(&self.matrix, self.basic.as_slice(), is_far)?;
        let variables = 0..self.matrix.len();
        let resting: Vec<(usize, T)> = (variables.clone())
            .filter_map(|variable| {
                Some((variable, self.datum(self.resting_part(variable)?, variable).clone()))
            })
            .collect();
        let values = self.values_from(&resting);
        let costs: Vec<(usize, T)> =
            self.data[Part::Cost as usize].as_slice().iter().cloned().enumerate().collect();
        let reduced = self.reduced_costs_from(&costs);
        for (target, entries) in [(&mut self.values, values), (&mut self.reduced, reduced)] {
            variables.clone().for_each(|variable| target.edit(variable).set_zero());
            entries.iter().for_each(|(variable, value)| target.edit(*variable).increase(value));
        }
        variables.into_iter().try_for_each(|variable| self.settle(variable))
    }

    /// Checks a variable's optimality, and removes what the thresholds call noise.
    fn settle(&mut self, variable: usize) -> Result<(), Stop> {
        let Thresholds { zero, feasibility, .. } = self.thresholds;
        let is_violation = |amount: f64, size: f64, exponent: i32| {
            amount > ALLOWANCE * feasibility * (size + 2f64.powi(-exponent).max(1.0))
        };
        if self.position(variable).is_none() {
            let (reduced, cost) = (&self.reduced[variable], self.datum(Part::Cost, variable).magnitude());
            let wrong = match self.places[variable] {
                Place::Lower => -reduced.to_f64(),
                Place::Upper => reduced.to_f64(),
                Place::Free => reduced.magnitude(),
                Place::Fixed | Place::Basic(_) => 0.0,
            };
            if !reduced.can_decide() {
                return Err(DOUBT.into());
            } else if is_violation(wrong, cost, self.objective_exponent - self.exponents[variable]) {
                return Err(Stop::NotOptimal(variable));
            } else if wrong > 0.0 || reduced.magnitude() <= zero {
                self.reduced.edit(variable).set_zero();
            }
            return Ok(());
        }
        for (part, inward) in [(Part::Lower, 1.0), (Part::Upper, -1.0)] {
            let bound = &self.data[part as usize][variable];
            if bound.is_finite() {
                let mut distance = self.values[variable].clone();
                distance.decrease(bound);
                let room = inward * distance.to_f64();
                if !distance.can_decide() {
                    return Err(DOUBT.into());
                } else if is_violation(-room, bound.magnitude(), self.exponents[variable]) {
                    return Err(Stop::NotOptimal(variable));
                } else if room <= zero + self.thresholds.cancelled * bound.magnitude() {
                    self.values.edit(variable).set(bound);
                }
            }
        }
        Ok(())
    }

    /// The values of all variables that have one, from those of nonbasic ones.
    pub(super) fn values_from(&mut self, nonbasic: &[(usize, T)]) -> Vec<(usize, T)> {
        for (variable, value) in nonbasic.iter().filter(|(_, value)| !value.is_zero()) {
            self.by_row.subtract(value, self.matrix.line(*variable));
        }
        self.by_row.drain_into(&self.zero, &mut self.column);
        if !self.column.indices().is_empty() {
            self.inverse.solve(&mut self.column);
        }
        let basic =
            self.column.iter().map(|(position, value)| (self.basic[position] as usize, value.clone()));
        nonbasic.iter().cloned().chain(basic).collect()
    }

    /// Terms that add up to the reduced costs of the nonbasic variables, from costs with no variable twice.
    pub(super) fn reduced_costs_from(&mut self, costs: &[(usize, T)]) -> Vec<(usize, T)> {
        let mut terms = Vec::new();
        self.multipliers.clear();
        for (variable, cost) in costs.iter().filter(|(_, cost)| !cost.is_zero()) {
            match self.position(*variable) {
                Some(position) => self.multipliers.insert(position).set_signed(cost, -1.0),
                None => terms.push((*variable, cost.clone())),
            }
        }
        if !self.multipliers.indices().is_empty() {
            self.price();
            terms.extend(self.nonbasic_row().map(|(variable, entry)| (variable, entry.clone())));
        }
        terms
    }

    /// Computes `column` for a variable: how fast each basic variable falls as it rises.
    pub(super) fn compute_column(&mut self, variable: usize) {
        self.column.set_line(self.matrix.line(variable));
        self.inverse.solve(&mut self.column);
    }

    /// Computes `row` for a position.
    pub(super) fn compute_row(&mut self, position: usize) {
        self.multipliers.set_unit(position);
        self.price();
    }

    fn price(&mut self) {
        self.inverse.solve_transposed(&mut self.multipliers);
        multiply(&self.rows, &self.multipliers, &self.drop, &mut self.by_variable, &mut self.row);
    }

    #[inline(always)]
    pub(super) fn nonbasic_row(&self) -> impl Iterator<Item = (usize, &T)> {
        self.row.iter().filter(|&(variable, _)| self.position(variable).is_none())
    }

    /// Offers a variable whose value changes by `sign * rate`.
    #[inline(always)]
    pub(super) fn offer_value(&self, test: &mut RatioTest<T>, variable: usize, rate: &T, sign: f64) {
        if let Some(is_falling) = test.is_falling(rate, sign) {
            let bound = self.datum(Part::met_by(is_falling), variable);
            test.offer(variable, is_falling, &self.values[variable], bound, rate);
        }
    }

    /// Offers a variable whose reduced cost changes by `sign * rate`.
    #[inline(always)]
    pub(super) fn offer_reduced_cost(&self, test: &mut RatioTest<T>, variable: usize, rate: &T, sign: f64) {
        let place = self.places[variable];
        if !matches!(place, Place::Basic(_) | Place::Fixed)
            && let Some(is_falling) = test.is_falling(rate, sign)
            && place != if is_falling { Place::Upper } else { Place::Lower }
        {
            test.offer(variable, is_falling, &self.reduced[variable], &self.zero, rate);
        }
    }

    /// The relative difference between the pivot as `column` has it and as `row` has.
    pub(super) fn pivot_error(&self, entering: usize, position: usize) -> f64 {
        let pivot = &self.column.values()[position];
        let Some((_, entry)) = self.row.iter().find(|&(variable, _)| variable == entering) else {
            return f64::INFINITY;
        };
        let mut difference = entry.clone();
        difference.decrease(pivot);
        if pivot.is_zero() {
            f64::INFINITY
        } else if difference.is_zero() {
            0.0
        } else {
            difference.magnitude() / pivot.magnitude()
        }
    }

    /// Exchanges the variable at a position for the one whose `column` this is. Values and reduced costs stay.
    pub(super) fn exchange(&mut self, entering: usize, position: usize, leaves_to: Place) {
        let leaving = std::mem::replace(self.basic.edit(position), entering as u32);
        *self.places.edit(leaving as usize) = leaves_to;
        *self.places.edit(entering) = Place::Basic(position as u32);
        self.inverse.update(position, &self.column);
    }
}

kernel! {
    /// PRICE: `multipliers' rows`.
    fn multiply<T: Scalar>(rows: &Matrix<T>, multipliers: &Vector<T>, drop: &T, sum: &mut Accumulator<T>, product: &mut Packed<T>) {
        let is_dense = 8 * multipliers.indices().len() > rows.len();
        let mut factor = drop.clone();
        for (row, multiplier) in multipliers.iter() {
            factor.set_signed(multiplier, -1.0);
            if is_dense { sum.subtract_dense(&factor, rows.line(row)) } else { sum.subtract(&factor, rows.line(row)) }
        }
        sum.drain_packed(drop, product);
    }
}
