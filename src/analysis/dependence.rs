//! Which rows are linear combinations of others, in the model as it is written.

use super::refusal::unfinished;
use super::rows::{Rows, Terms};
use crate::error::Result;
use crate::factor::{Factorization, Failure, Lu, Pivoting};
use crate::monitor::Interrupt;
use crate::number::{Field, Fraction, Modular, Number, Scalar};
use crate::solver::Solver;
use crate::sparse::Matrix;

/// The places of rows that are combinations of the rest, which are independent, in ascending order.
///
/// Independence modulo a prime is a proof. So where no more than `known` rows are dependent there, which is as many
/// as the caller knows there are, rationals are spared.
pub(super) fn dependent_rows(
    rows: &[&Terms],
    width: usize,
    known: usize,
    interrupt: &Interrupt,
) -> Result<Vec<usize>> {
    let dependent = match eliminate(rows, width, Modular::from_number, interrupt)? {
        Some(dependent) if dependent.len() <= known => Some(dependent),
        _ => eliminate(rows, width, |entry| Some(Fraction::from_number((), entry)), interrupt)?,
    };
    Ok(dependent.expect("every number is a rational"))
}

/// There is no answer if some number does not convert.
fn eliminate<T: Field<Context = ()>>(
    rows: &[&Terms],
    width: usize,
    convert: impl Fn(&Number) -> Option<T>,
    interrupt: &Interrupt,
) -> Result<Option<Vec<usize>>> {
    let mut matrix = Matrix::new(width);
    for row in rows {
        for (column, entry) in row.iter() {
            let Some(entry) = convert(entry).filter(|entry| !entry.is_zero()) else { return Ok(None) };
            matrix.push(*column, &entry);
        }
        matrix.close_line();
    }
    let mut factor = Lu::new(());
    factor.watch(interrupt);
    match factor.factorize(&matrix, &(0..rows.len() as u32).collect::<Vec<_>>(), &Pivoting::new(())) {
        Ok(()) => Ok(Some(Vec::new())),
        Err(Failure::Deficient { mut positions, .. }) => {
            positions.sort_unstable();
            Ok(Some(positions))
        }
        Err(Failure::Halted(halt)) => Err(unfinished(halt)),
    }
}

impl Solver {
    /// Equality rows whose coefficients are combinations of those of the other equalities, which are independent.
    /// The answer is exact in every precision, and needs no solve.
    pub fn dependent_rows(&self) -> Result<Vec<usize>> {
        let (model, entries) = (self.model(), Rows::new(self.model()));
        let equalities: Vec<_> = (0..model.row_count())
            .filter(|&row| model.rows.at(row).lower == model.rows.at(row).upper)
            .collect();
        let rows: Vec<_> = equalities.iter().map(|&row| entries.row(row)).collect();
        let places =
            self.within_limits(|interrupt| dependent_rows(&rows, model.column_count(), 0, interrupt))?;
        Ok(places.into_iter().map(|place| equalities[place]).collect())
    }
}
