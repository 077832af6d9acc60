//! Starts that come from outside a solver: a point, a part of a basis, or another solver.

use super::Solver;
use crate::error::{Error, Index, Result};
use crate::model::{Basis, BasisStatus, ToNumber, indexed};
use crate::number::Number;

impl Solver {
    /// Makes the next solve start from a value for each column, in place of a basis. The point need not be a vertex,
    /// nor feasible. From a feasible one the solve goes to a vertex that is no worse, and on from there.
    ///
    /// Adding a column or deleting anything before that solve voids the point, and so does setting a basis.
    pub fn set_start(&mut self, values: impl IntoIterator<Item = impl ToNumber>) -> Result<()> {
        let convert = |(column, value): (usize, Result<Number>)| {
            let finite = value.ok().map(|value| value.to_f64()).filter(|value| value.is_finite());
            finite.ok_or_else(|| {
                Error::invalid(format!(
                    "the starting value of column {} is not a finite double",
                    Index(column)
                ))
            })
        };
        let values = values
            .into_iter()
            .map(|value| value.to_number())
            .enumerate()
            .map(convert)
            .collect::<Result<Vec<f64>>>()?;
        if values.len() != self.model.column_count() {
            let message = format!(
                "the point has {} values, but the model has {} columns",
                values.len(),
                self.model.column_count()
            );
            return Err(Error::invalid(message));
        }
        self.model.replace_point(values);
        Ok(())
    }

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
