//! A basis that can pivot away from the optimal one and come back, with the rows and columns of its tableau.

use super::Stop;
use super::arithmetic::Arithmetic;
use super::inverse::Inverse;
use super::undoable::Undoable;
use crate::analysis::item::Part;
use crate::monitor::Interrupt;
use crate::number::{Scalar, kernel};
use crate::sparse::{Accumulator, Matrix, Packed, Vector};

/// What fresh values and reduced costs take beside the factorization: so much work for each entry of the matrix, and
/// for each variable. More would make a walk carry its pivots for longer.
const REFRESH_WORK_PER_ENTRY: usize = 3;
const REFRESH_WORK_PER_VARIABLE: usize = 30;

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

pub(super) struct Tableau<T: Arithmetic> {
    /// By variable, and by row.
    matrix: Matrix<T>,
    rows: Matrix<T>,
    places: Undoable<Place>,
    /// The variable at each position.
    basic: Undoable<u32>,
    inverse: Inverse<T>,
    /// The last result of an FTRAN, by position; and of a BTRAN and PRICE, by variable.
    column: Vector<T>,
    row: Packed<T>,
    /// Free between calls.
    multipliers: Vector<T>,
    by_row: Accumulator<T>,
    by_variable: Accumulator<T>,
    drop: T,
    zero: T,
}

impl<T: Arithmetic> Tableau<T> {
    /// Factorizes the optimal basis. There is a basic variable for each row, and their positions ascend.
    pub(super) fn new(
        context: T::Context,
        matrix: Matrix<T>,
        places: Vec<Place>,
        interrupt: &Interrupt,
    ) -> Result<Self, Stop> {
        let (size, count, pivoting) = (matrix.width(), matrix.len(), T::pivoting(context));
        let is_basic = |&variable: &u32| matches!(places[variable as usize], Place::Basic(_));
        let basic: Vec<u32> = (0..count as u32).filter(is_basic).collect();
        let mut row = Packed::new();
        row.make_room(context, count);
        Ok(Self {
            drop: pivoting.drop.clone(),
            inverse: Inverse::new(context, &matrix, &basic, pivoting, interrupt)?,
            rows: matrix.transposed(T::clone),
            matrix,
            places: Undoable::new(places),
            basic: Undoable::new(basic),
            column: Vector::new(context, size),
            row,
            multipliers: Vector::new(context, size),
            by_row: Accumulator::new(context, size),
            by_variable: Accumulator::new(context, count),
            zero: T::zero(context),
        })
    }

    pub(super) fn variable_count(&self) -> usize {
        self.matrix.len()
    }

    #[inline(always)]
    pub(super) fn place(&self, variable: usize) -> Place {
        self.places[variable]
    }

    /// Moves a nonbasic variable to another nonbasic place.
    pub(super) fn set_place(&mut self, variable: usize, place: Place) {
        *self.places.edit(variable) = place;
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

    /// Goes back to the optimal basis.
    pub(super) fn undo(&mut self) {
        self.places.undo();
        self.basic.undo();
        self.inverse.undo();
    }

    pub(super) fn refactorize(&mut self) -> Result<(), Stop> {
        self.inverse.refactorize(&self.matrix, self.basic.as_slice())
    }

    /// Whether there has been no pivot since the factorization.
    pub(super) fn is_fresh(&self) -> bool {
        self.inverse.is_fresh()
    }

    /// Whether the pivots since then have cost as much as a fresh start.
    pub(super) fn is_worn(&self) -> bool {
        let (entries, variables) = (self.matrix.entry_count(), self.matrix.len());
        self.inverse.is_worn(REFRESH_WORK_PER_ENTRY * entries + REFRESH_WORK_PER_VARIABLE * variables)
    }

    /// Adds to `values` those of all variables that have one, from those of nonbasic ones.
    pub(super) fn add_values(&mut self, nonbasic: &[(usize, T)], values: &mut Undoable<T>) {
        nonbasic.iter().for_each(|(variable, value)| values.edit(*variable).increase(value));
        for (variable, value) in nonbasic.iter().filter(|(_, value)| !value.is_zero()) {
            self.by_row.subtract(value, self.matrix.line(*variable));
        }
        self.by_row.drain_into(&self.zero, &mut self.column);
        if !self.column.indices().is_empty() {
            self.inverse.solve(&mut self.column);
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
        self.column.set_line(self.matrix.line(variable));
        self.inverse.solve(&mut self.column);
    }

    pub(super) fn compute_row(&mut self, position: usize) {
        self.multipliers.set_unit(position);
        self.price();
    }

    fn price(&mut self) {
        self.inverse.solve_transposed(&mut self.multipliers);
        multiply(&self.rows, &self.multipliers, &self.drop, &mut self.by_variable, &mut self.row);
    }

    /// The last column that was computed: how fast each basic variable falls as the column's own rises.
    #[inline(always)]
    pub(super) fn column(&self) -> impl Iterator<Item = (usize, &T)> {
        self.column.iter().map(|(position, entry)| (self.basic[position] as usize, entry))
    }

    /// The last row that was computed: how fast its basic variable falls as each nonbasic one rises.
    #[inline(always)]
    pub(super) fn row(&self) -> impl Iterator<Item = (usize, &T)> {
        self.row.iter().filter(|&(variable, _)| self.position(variable).is_none())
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

    /// Exchanges the variable at a position for the one whose column was computed last.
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
