//! Bounds on the error of a solve from its residual.
//!
//! Balls that pass through triangular solves and updates can grow exponentially where the true errors do not. But if the
//! midpoints leave a residual `r`, and row `p` of the inverse has a 1-norm of at most `v[p]`, then FTRAN errs by at most
//! `v[p] max |r|` at position `p`, and BTRAN by at most `v . |r|` anywhere.

use super::factors::UndoableFactors;
use super::inverse_norms::inverse_row_norms;
use super::undoable::Undoable;
use crate::basis::ScaledBasis;
use crate::monitor::Interrupt;
use crate::number::{Ball, Enclosed, ErrorModel, Field, Residues, Scalar, kernel, rounded_up};
use crate::sparse::{Line, Vector};

/// A solution is narrowed once an entry is left with less than this share of its digits. More would take more residuals,
/// and less would leave fewer digits to tell near ties apart.
const KEPT_DIGITS: f64 = 0.7;

type Basis<T> = ScaledBasis<T, UndoableFactors<T>>;

/// What an arithmetic does about the errors of FTRAN and BTRAN.
pub(in crate::analysis) trait SolveError<T: Scalar> {
    fn new(basis: &Basis<T>, interrupt: &Interrupt) -> Self;

    #[inline(always)]
    fn solve(&mut self, basis: &mut Basis<T>, transposed: bool, vector: &mut Vector<T>) {
        basis.solve_scaled(transposed, vector);
    }

    /// Follows a pivot, given the entering column after FTRAN and the leaving position's row of the inverse.
    fn update(&mut self, _position: usize, _column: &Vector<T>, _inverse_row: &Vector<T>) {}

    /// Goes back to the first basis.
    fn undo(&mut self) {}
}

/// For an arithmetic that is exact, or has tolerances.
pub(in crate::analysis) struct Unchecked;

impl<T: Scalar> SolveError<T> for Unchecked {
    fn new(_: &Basis<T>, _: &Interrupt) -> Self {
        Self
    }
}

/// What pivots have done to the norm of a row of the inverse.
#[derive(Clone, Copy, Default)]
struct NormChange {
    /// Whether the row has been replaced, so that its first norm no longer counts.
    is_new: bool,
    added: f64,
}

pub(in crate::analysis) struct ResidualBound<W> {
    first_basic: Vec<u32>,
    /// Those of the first basis, found when they are first needed. They are infinite if there are none.
    first_norms: Option<Vec<f64>>,
    changes: Undoable<NormChange>,
    /// The right-hand side of the solve at hand, which becomes its residual. It is zero between solves.
    residual: Undoable<Ball<W>>,
    sides: Vec<(usize, Ball<W>)>,
    /// The relative radius beyond which a solution is narrowed.
    tolerated_error: f64,
    interrupt: Interrupt,
}

impl<W: ErrorModel> ResidualBound<W> {
    fn narrow<R: Residues>(
        &mut self,
        basis: &Basis<Enclosed<W, R>>,
        transposed: bool,
        solution: &mut Vector<Enclosed<W, R>>,
    ) {
        let Self { first_basic, changes, residual, .. } = self;
        let first_norms = self.first_norms.get_or_insert_with(|| {
            let column = |&variable: &u32| {
                basis.matrix().line(variable as usize).iter().map(|(row, entry)| (row, entry.ball()))
            };
            inverse_row_norms(first_basic.iter().map(column), &self.interrupt)
                .unwrap_or_else(|| vec![f64::INFINITY; first_basic.len()])
        });
        let norm = |position: usize| {
            let NormChange { is_new, added } = changes[position];
            if is_new { added } else { first_norms[position] + added }
        };
        self.sides.drain(..).for_each(|(index, side)| *residual.edit(index) = side);
        let bound = if transposed {
            subtract_row_product(basis, solution, residual);
            let terms = residual.edited().map(|(position, entry)| entry.greatest_size() * norm(position));
            rounded_up(terms.sum::<f64>() * (1.0 + first_basic.len() as f64 * f64::EPSILON))
        } else {
            subtract_column_product(basis, solution, residual);
            residual.edited().map(|(_, entry)| entry.greatest_size()).fold(0.0, f64::max)
        };
        residual.undo();
        let (values, indices, count) = solution.parts();
        for index in indices[..*count].iter().map(|&index| index as usize) {
            values[index].narrow(if transposed { bound } else { rounded_up(bound * norm(index)) });
        }
    }
}

impl<W: ErrorModel, R: Residues> SolveError<Enclosed<W, R>> for ResidualBound<W> {
    fn new(basis: &Basis<Enclosed<W, R>>, interrupt: &Interrupt) -> Self {
        let size = basis.basic().len();
        Self {
            first_basic: basis.basic().to_vec(),
            first_norms: None,
            changes: Undoable::new(vec![NormChange::default(); size]),
            residual: Undoable::new(vec![Ball::zero(basis.context()); size]),
            sides: Vec::new(),
            tolerated_error: W::zero(basis.context()).roundoff().powf(KEPT_DIGITS),
            interrupt: interrupt.clone(),
        }
    }

    fn solve(
        &mut self,
        basis: &mut Basis<Enclosed<W, R>>,
        transposed: bool,
        vector: &mut Vector<Enclosed<W, R>>,
    ) {
        self.sides.clear();
        self.sides.extend(vector.iter().map(|(index, side)| (index, side.ball().clone())));
        basis.solve_scaled(transposed, vector);
        if !vector.iter().all(|(_, entry)| entry.ball().is_within(self.tolerated_error)) {
            self.narrow(basis, transposed, vector);
        }
    }

    /// The pivot's row of the inverse is divided by the pivot, and each other row loses a multiple of that. The bounds
    /// only add up, because that row's norm is taken from its entries.
    fn update(
        &mut self,
        position: usize,
        column: &Vector<Enclosed<W, R>>,
        inverse_row: &Vector<Enclosed<W, R>>,
    ) {
        let old_norm =
            inverse_row.iter().fold(0.0, |sum, (_, entry)| rounded_up(sum + entry.ball().greatest_size()));
        let new_norm = rounded_up(old_norm / column.values()[position].ball().least_size());
        for (other, entry) in column.iter() {
            let added = &mut self.changes.edit(other).added;
            *added = rounded_up(*added + entry.ball().greatest_size() * new_norm);
        }
        *self.changes.edit(position) = NormChange { is_new: true, added: new_norm };
    }

    fn undo(&mut self) {
        self.changes.undo();
    }
}

#[inline(always)]
fn midpoint_of<W: ErrorModel, R: Residues>(entry: &Enclosed<W, R>) -> Ball<W> {
    Ball::point(entry.ball().midpoint.clone())
}

#[inline(always)]
fn column_at<T: Scalar>(basis: &Basis<T>, position: usize) -> Line<'_, T> {
    basis.matrix().line(basis.basic()[position] as usize)
}

kernel! {
    /// `residual -= B x`, for the midpoints `x` of a solution.
    fn subtract_column_product<W: ErrorModel, R: Residues>(
        basis: &Basis<Enclosed<W, R>>,
        solution: &Vector<Enclosed<W, R>>,
        residual: &mut Undoable<Ball<W>>,
    ) {
        for (position, value) in solution.iter() {
            let value = midpoint_of(value);
            for (row, entry) in column_at(basis, position).iter() {
                residual.edit(row).sub_mul(entry.ball(), &value);
            }
        }
    }

    /// `residual -= B'y`, likewise.
    fn subtract_row_product<W: ErrorModel, R: Residues>(
        basis: &Basis<Enclosed<W, R>>,
        solution: &Vector<Enclosed<W, R>>,
        residual: &mut Undoable<Ball<W>>,
    ) {
        for position in 0..basis.basic().len() {
            for (row, entry) in column_at(basis, position).iter() {
                let value = &solution.values()[row];
                if !value.is_zero() {
                    residual.edit(position).sub_mul(entry.ball(), &midpoint_of(value));
                }
            }
        }
    }
}
