//! Starts that come from outside a solver: a part of a basis, or another solver.

use super::Solver;
use crate::error::Result;
use crate::model::{Basis, BasisStatus, indexed};

impl Solver {
    /// Replaces the basis with one of which only some statuses are known, given with no column or row twice.
    ///
    /// The other columns are nonbasic. The other rows are basic as far as the basic columns leave room; the next
    /// solve finds out which.
    pub fn set_partial_basis(
        &mut self,
        columns: impl IntoIterator<Item = (usize, BasisStatus)>,
        rows: impl IntoIterator<Item = (usize, BasisStatus)>,
    ) -> Result<()> {
        let model = self.model();
        let columns = indexed(columns, "column", model.column_count(), Ok)?;
        let rows = indexed(rows, "row", model.row_count(), Ok)?;
        let basic =
            |given: &[(usize, BasisStatus)]| given.iter().filter(|item| item.1 == BasisStatus::Basic).count();
        // A solve completes a short basis with logicals, but from a long one it would drop the given columns.
        let other_rows = if basic(&columns) + basic(&rows) <= rows.len() {
            BasisStatus::Basic
        } else {
            BasisStatus::Lower
        };
        let mut statuses = vec![BasisStatus::Lower; model.column_count()];
        statuses.resize(model.column_count() + model.row_count(), other_rows);
        columns.iter().for_each(|&(column, status)| statuses[column] = status);
        rows.iter().for_each(|&(row, status)| statuses[model.column_count() + row] = status);
        model.settle(&mut statuses);
        self.set_basis(Basis::from_statuses(statuses, model.column_count()))
    }
}

impl Clone for Solver {
    /// A solver with the same model, options and basis. It has no callbacks, and is cancelled on its own.
    fn clone(&self) -> Self {
        let mut copy = Self::new(self.model().clone());
        copy.options_mut().clone_from(self.options());
        copy.model_mut().replace_basis(self.basis().cloned());
        if let Some(point) = self.model().point() {
            copy.model_mut().replace_point(point.to_vec());
        }
        copy
    }
}
