//! A basis that can pivot away from the optimal one and come back, with the rows and columns of its tableau.

use super::decidable::Decidable;
use super::factors::UndoableFactors;
use super::solve_error::SolveError;
use super::steps::StartFailure;
use super::undoable::Undoable;
use crate::analysis::item::Part;
use crate::basis::{ScaledBasis, Scaling};
use crate::factor::{Factorization, Pivoting};
use crate::monitor::Interrupt;
use crate::sparse::{Accumulator, Matrix, Packed, Vector};

/// The most updates between two factorizations, however cheap they are: rounding errors add up too.
const MAX_UPDATES: usize = 100;
/// What fresh values and reduced costs take beside the factorization: so much work for each entry of the matrix, and
/// for each variable. More would keep the updates for longer.
const RECOMPUTATION_WORK_PER_ENTRY: usize = 3;
const RECOMPUTATION_WORK_PER_VARIABLE: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Location {
    /// At this position.
    Basic(u32),
    Lower,
    Upper,
    Free,
    /// On both bounds, which stay together.
    Fixed,
}

pub(super) struct WorkingBasis<T: Decidable> {
    scaled: ScaledBasis<T, UndoableFactors<T>>,
    pivoting: Pivoting<T>,
    solve_error: T::SolveError,
    locations: Undoable<Location>,
    /// The position of each pivot since the optimal basis, with the variable that left it.
    departures: Vec<(usize, usize)>,
    /// The last result of an FTRAN, by position; and of a BTRAN and PRICE, by variable.
    column: Vector<T>,
    row: Packed<T>,
    /// The last result of a BTRAN, by row.
    multipliers: Vector<T>,
    /// Zero between calls.
    by_row: Accumulator<T>,
    zero: T,
}

impl<T: Decidable> WorkingBasis<T> {
    /// Factorizes the optimal basis. There is a basic variable for each row, and their positions ascend.
    pub(super) fn new(
        context: T::Context,
        (matrix, scaling): (Matrix<T>, &Scaling),
        locations: Vec<Location>,
        interrupt: &Interrupt,
    ) -> Result<Self, StartFailure> {
        let (size, count, pivoting) = (matrix.width(), matrix.len(), T::pivoting(context));
        let is_basic = |&variable: &u32| matches!(locations[variable as usize], Location::Basic(_));
        let basic: Vec<u32> = (0..count as u32).filter(is_basic).collect();
        let mut row = Packed::new();
        row.make_room(context, count);
        let mut factors = UndoableFactors::new(context);
        factors.watch(interrupt);
        let scaled = ScaledBasis::new(context, (matrix, scaling), basic, factors, &pivoting)?;
        Ok(Self {
            solve_error: T::SolveError::new(&scaled, interrupt),
            scaled,
            pivoting,
            locations: Undoable::new(locations),
            departures: Vec::new(),
            column: Vector::new(context, size),
            row,
            multipliers: Vector::new(context, size),
            by_row: Accumulator::new(context, size),
            zero: T::zero(context),
        })
    }

    pub(super) fn variable_count(&self) -> usize {
        self.scaled.matrix().len()
    }

    #[inline(always)]
    pub(super) fn location(&self, variable: usize) -> Location {
        self.locations[variable]
    }

    /// Moves a nonbasic variable to another nonbasic location.
    pub(super) fn set_location(&mut self, variable: usize, location: Location) {
        *self.locations.edit(variable) = location;
    }

    /// The bound that a variable rests on, if any.
    pub(super) fn resting_part(&self, variable: usize) -> Option<Part> {
        match self.locations[variable] {
            Location::Lower | Location::Fixed => Some(Part::Lower),
            Location::Upper => Some(Part::Upper),
            Location::Basic(_) | Location::Free => None,
        }
    }

    #[inline(always)]
    pub(super) fn position(&self, variable: usize) -> Option<usize> {
        if let Location::Basic(position) = self.locations[variable] { Some(position as usize) } else { None }
    }

    /// Goes back to the optimal basis.
    pub(super) fn undo(&mut self) {
        self.locations.undo();
        while let Some((position, variable)) = self.departures.pop() {
            self.scaled.replace(position, variable);
        }
        self.scaled.factor_mut().undo();
        self.solve_error.undo();
    }

    pub(super) fn refactorize(&mut self) -> Result<(), StartFailure> {
        Ok(self.scaled.refactorize(&self.pivoting)?)
    }

    /// Whether no variable has left its location at the optimal basis.
    pub(super) fn is_unchanged(&self) -> bool {
        self.locations.edited().next().is_none()
    }

    /// Whether there has been no pivot since the factorization.
    pub(super) fn is_fresh(&self) -> bool {
        self.scaled.factor().age() == 0
    }

    /// Whether the pivots since then have cost as much as a fresh start.
    pub(super) fn is_refactorization_due(&self) -> bool {
        let (entries, variables) = (self.scaled.matrix().entry_count(), self.scaled.matrix().len());
        let overhead = RECOMPUTATION_WORK_PER_ENTRY * entries + RECOMPUTATION_WORK_PER_VARIABLE * variables;
        let (age, effort) = (self.scaled.factor().age(), self.scaled.factor().effort());
        age >= MAX_UPDATES || effort.update_work > effort.factorization + overhead
    }

    /// Adds to `values` those of all variables that have one, from those of nonbasic ones.
    pub(super) fn add_values(&mut self, nonbasic: &[(usize, T)], values: &mut Undoable<T>) {
        nonbasic.iter().for_each(|(variable, value)| values.edit(*variable).increase(value));
        for (variable, value) in nonbasic.iter().filter(|(_, value)| !value.is_zero()) {
            self.by_row.subtract(value, self.scaled.matrix().line(*variable));
        }
        self.by_row.drain_into(&self.zero, &mut self.column);
        if !self.column.indices().is_empty() {
            self.solve_error.solve(&mut self.scaled, false, &mut self.column);
        }
        self.column().for_each(|(variable, value)| values.edit(variable).increase(value));
    }

    /// Adds to `reduced` the reduced costs of the nonbasic variables, from costs with no variable twice.
    pub(super) fn add_reduced_costs(&mut self, costs: &[(usize, T)], reduced: &mut Undoable<T>) {
        self.multipliers.clear();
        for (variable, cost) in costs.iter().filter(|(_, cost)| !cost.is_zero()) {
            match self.position(*variable) {
                Some(position) => self.multipliers.insert(position).set_signed(cost, -1.0),
                None => reduced.edit(*variable).increase(cost),
            }
        }
        if !self.multipliers.indices().is_empty() {
            self.price();
            self.row().for_each(|(variable, entry)| reduced.edit(variable).increase(entry));
        }
    }

    pub(super) fn compute_column(&mut self, variable: usize) {
        self.column.set_line(self.scaled.matrix().line(variable));
        self.solve_error.solve(&mut self.scaled, false, &mut self.column);
    }

    pub(super) fn compute_row(&mut self, position: usize) {
        self.multipliers.set_unit(position);
        self.price();
    }

    /// The entries of a row for the wanted variables alone.
    pub(super) fn compute_part_of_row(&mut self, position: usize, is_wanted: impl Fn(usize) -> bool) {
        self.multipliers.set_unit(position);
        self.solve_error.solve(&mut self.scaled, true, &mut self.multipliers);
        self.scaled.price_some(&self.multipliers, is_wanted, &self.pivoting.drop, &mut self.row);
    }

    fn price(&mut self) {
        self.solve_error.solve(&mut self.scaled, true, &mut self.multipliers);
        self.scaled.price(&self.multipliers, &self.pivoting.drop, &mut self.row);
    }

    /// The last column that was computed: how fast each basic variable falls as the column's own rises.
    #[inline(always)]
    pub(super) fn column(&self) -> impl Iterator<Item = (usize, &T)> {
        let basic = self.scaled.basic();
        self.column.iter().map(|(position, entry)| (basic[position] as usize, entry))
    }

    /// The last row that was computed: how fast its basic variable falls as each nonbasic one rises.
    #[inline(always)]
    pub(super) fn row(&self) -> impl Iterator<Item = (usize, &T)> {
        self.row.iter()
    }

    /// The column's entry at a position.
    pub(super) fn pivot(&self, position: usize) -> &T {
        &self.column.values()[position]
    }

    /// The relative difference between the pivot as the column has it and as the row has.
    pub(super) fn pivot_error(&self, entering: usize, position: usize) -> f64 {
        let pivot = self.pivot(position);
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

    /// Exchanges the variable at a position for another. That row and that column were computed last.
    pub(super) fn exchange(&mut self, entering: usize, position: usize, leaves_to: Location) {
        let leaving = self.scaled.replace(position, entering);
        self.departures.push((position, leaving));
        *self.locations.edit(leaving) = leaves_to;
        *self.locations.edit(entering) = Location::Basic(position as u32);
        self.scaled.factor_mut().update(position, &self.column);
        self.solve_error.update(position, &self.column, &self.multipliers);
    }
}
