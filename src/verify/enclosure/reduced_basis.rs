//! The part of a basis that is a system to solve: the basic columns, in the rows whose logical is not basic.
//!
//! Those rows are *tight*. In any other, the activity follows from the columns' values, and the dual is given. So the basis is
//! nonsingular if this part is.

use crate::model::{BasisStatus, Model};
use crate::number::Number;

pub(super) struct ReducedBasis<'a> {
    pub(super) model: &'a Model,
    /// The basic columns, by position.
    pub(super) columns: Vec<usize>,
    /// The tight rows, by equation.
    pub(super) rows: Vec<usize>,
    /// By row.
    equations: Vec<Option<u32>>,
}

impl<'a> ReducedBasis<'a> {
    pub(super) fn new(model: &'a Model, statuses: &[BasisStatus]) -> Self {
        let is_basic = |variable: usize| statuses[variable] == BasisStatus::Basic;
        let columns = (0..model.column_count()).filter(|&column| is_basic(column)).collect();
        let rows: Vec<_> =
            (0..model.row_count()).filter(|row| !is_basic(model.column_count() + row)).collect();
        let mut equations = vec![None; model.row_count()];
        (0..).zip(&rows).for_each(|(equation, &row)| equations[row] = Some(equation));
        Self { model, columns, rows, equations }
    }

    #[inline(always)]
    pub(super) fn is_tight(&self, row: usize) -> bool {
        self.equations[row].is_some()
    }

    /// A column's entries in the tight rows, by equation.
    #[inline(always)]
    pub(super) fn entries_of(&self, column: usize) -> impl Iterator<Item = (usize, &'a Number)> {
        self.model.entries_of(column).filter_map(|(row, entry)| Some((self.equations[row]? as usize, entry)))
    }
}
