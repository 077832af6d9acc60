//! Solving with a basis matrix, and keeping up as its columns are exchanged.
//!
//! A basis is a list of columns of a matrix. Vectors on one side of it are indexed by *row*, and on the other by
//! *position* in that list. The factors themselves are indexed by *slot*: the order of elimination.
//!
//! `elimination` and `markowitz` factorize, `lu` has the Forrest-Tomlin update, and `hypersparse` FTRAN and BTRAN.
//! `product_form`, `gub` and `explicit` are the other representations of a basis.

mod buckets;
mod condition;
mod dense;
mod elimination;
mod etas;
mod explicit;
mod gub;
mod hypersparse;
mod lu;
mod markowitz;
mod pivots;
mod product_form;
mod substitution;
#[cfg(test)]
mod tests;
mod triangle;
mod triangular_factors;

pub(crate) use condition::estimate_condition;
pub(crate) use etas::Etas;
pub(crate) use explicit::for_size;
pub(crate) use gub::{Gub, Sets};
pub(crate) use lu::Lu;
pub(crate) use product_form::ProductForm;
pub(crate) use triangular_factors::TriangularFactors;

use std::any::Any;

use crate::monitor::{Halt, Interrupt};
use crate::number::{Field, Tolerances};
use crate::sparse::{Matrix, Vector};

/// The [`Pivoting::threshold`] of an arithmetic that rounds, until its user asks for a stabler one.
const FIRST_THRESHOLD: f64 = 0.1;

/// Why some columns were not factorized.
#[derive(Debug)]
pub(crate) enum Failure {
    /// They are no basis. Without those at `positions`, and with unit columns for `rows`, they would be one.
    Deficient {
        positions: Vec<usize>,
        rows: Vec<usize>,
    },
    Halted(Halt),
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

/// How pivots are chosen, and what counts as zero.
#[derive(Clone, Debug)]
pub(crate) struct Pivoting<T> {
    /// A pivot is at least this share of the largest entry in its column. More is stabler, less is sparser.
    pub(crate) threshold: f64,
    /// A pivot is larger than this.
    pub(crate) singular: T,
    /// Computed values up to this size are dropped.
    pub(crate) drop: T,
    /// The elimination of the nucleus gives up after about so many multiply-adds.
    pub(crate) work_limit: usize,
}

impl<T: Field> Pivoting<T> {
    pub(crate) fn new(context: T::Context) -> Self {
        let Tolerances { singular, drop, .. } = Tolerances::new(context);
        Self {
            threshold: if T::bits(context).is_some() { FIRST_THRESHOLD } else { 0.0 },
            singular,
            drop,
            work_limit: usize::MAX,
        }
    }
}

/// Vectors that are solved for in the same pass as the entering column.
pub(crate) struct Companions<'a, T> {
    /// The vector τ of dual steepest edge. Its solution may be left out wherever the column's is zero.
    pub(crate) beside: Option<&'a mut Vector<T>>,
    /// Any other, such as the sum of the flipped columns.
    pub(crate) whole: Option<&'a mut Vector<T>>,
}

impl<'a, T> Companions<'a, T> {
    /// The companions and the column, for a factorization that solves for one at a time.
    fn and(self, column: &'a mut Vector<T>) -> impl Iterator<Item = &'a mut Vector<T>> {
        [self.beside, self.whole, Some(column)].into_iter().flatten()
    }
}

/// The work that a factorization has taken, in multiply-adds of a tight loop. It does not depend on the clock.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Effort {
    pub(crate) factorization: usize,
    /// What updates have added to all solves since then.
    pub(crate) update_work: usize,
    pub(crate) last_solve: usize,
}

/// A representation of the inverse of a basis `B`.
///
/// In a [`Field::COSTLY`] type, a solve ends early with a meaningless result once the interrupt has fired.
pub(crate) trait Factorization<T: Field>: Send {
    /// Starts afresh from the listed columns of `matrix`, of which there may be too many or too few.
    fn factorize(&mut self, matrix: &Matrix<T>, basic: &[u32], pivoting: &Pivoting<T>)
    -> Result<(), Failure>;

    /// Sets what may cut factorizations and solves short.
    fn watch(&mut self, interrupt: &Interrupt);

    /// FTRAN: replaces `b`, by row, with the solution of `B x = b`, by position.
    #[doc(alias = "ftran")]
    fn solve(&mut self, vector: &mut Vector<T>);

    /// BTRAN: replaces `c`, by position, with the solution of `B'y = c`, by row.
    #[doc(alias = "btran")]
    fn solve_transposed(&mut self, vector: &mut Vector<T>);

    /// FTRAN of the column that may enter, and of up to two other vectors in the same pass.
    fn solve_entering(&mut self, column: &mut Vector<T>, companions: Companions<'_, T>);

    /// As [`Self::solve_entering`], after the [`Self::solve_leaving`] of this exchange. It may leave out all but the pivot.
    fn solve_for_pivot(&mut self, column: &mut Vector<T>, _position: usize) {
        self.solve_entering(column, Companions { beside: None, whole: None });
    }

    /// BTRAN of the unit vector of the position that may leave, and of a second vector in the same pass.
    fn solve_leaving(&mut self, unit: &mut Vector<T>, companion: Option<&mut Vector<T>>);

    /// As [`Self::solve_leaving`], after the [`Self::solve_entering`] of this exchange. It may give only the pivot, at the position,
    /// and says whether it has.
    fn solve_for_update(&mut self, unit: &mut Vector<T>, _position: usize) -> bool {
        self.solve_leaving(unit, None);
        false
    }

    /// BTRAN, as [`Self::solve_leaving`] if `leaving`. It may leave out the rows of generalized upper bounds, but for
    /// that of the last entering column.
    fn solve_abridged(&mut self, vector: &mut Vector<T>, leaving: bool) {
        if leaving { self.solve_leaving(vector, None) } else { self.solve_transposed(vector) }
    }

    /// Exchanges the position of the last [`Self::solve_leaving`] for the column of the last
    /// [`Self::solve_entering`], whose result is `column`.
    fn update(&mut self, position: usize, column: &Vector<T>);

    fn effort(&self) -> Effort;

    /// The LU factors, if it consists of those alone: see `Lu::within`.
    fn as_lu(&mut self) -> Option<&mut dyn Any> {
        None
    }
}
