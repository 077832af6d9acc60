//! A whole model from arrays.

use super::Model;
use super::input::{self, ToNumber, check_length};
use crate::error::{Error, Index, Result};

/// A borrowed sparse matrix, one line (a column or a row) after another. [`Model::from_columns`] has an example.
#[derive(Clone, Copy, Debug)]
pub struct Compressed<'a, N> {
    starts: &'a [usize],
    pub(super) indices: &'a [usize],
    values: &'a [N],
}

impl<'a, N> Compressed<'a, N> {
    /// Line `k` has the entries `starts[k]..starts[k + 1]`. The first start is zero, and the last is the number of
    /// entries. Each entry has its place in the line, in any order but none twice, and a finite value. Zeros are
    /// dropped.
    ///
    /// The call that takes the matrix checks all that.
    pub fn new(starts: &'a [usize], indices: &'a [usize], values: &'a [N]) -> Self {
        Self { starts, indices, values }
    }

    /// Makes sure that the starts cut the entries into so many lines.
    pub(super) fn check_shape(&self, lines: usize) -> Result<()> {
        let Self { starts, indices, values } = self;
        check_length("starts", starts.len(), lines + 1)?;
        check_length("values", values.len(), indices.len())?;
        let cause = if starts[0] != 0 {
            "the first start must be that of the first entry".into()
        } else if let Some(line) = starts.windows(2).position(|pair| pair[0] > pair[1]) {
            format!(
                "the starts must not decrease, but start {} is below start {}",
                Index(line + 1),
                Index(line)
            )
        } else if starts[lines] != indices.len() {
            format!("the starts cover {} entries, but there are {}", starts[lines], indices.len())
        } else {
            return Ok(());
        };
        Err(Error::invalid(cause))
    }

    pub(super) fn line(&self, line: usize) -> impl Iterator<Item = (usize, &N)> {
        let span = self.starts[line]..self.starts[line + 1];
        self.indices[span.clone()].iter().copied().zip(&self.values[span])
    }
}

impl Model {
    /// A model to be minimized, with a matrix given by columns. It has a column for each cost, and a row for
    /// each of `row_lower`.
    ///
    /// ```
    /// use anyplex::{Compressed, Model, Solver};
    ///
    /// // Minimize x + 2 y, where x + y >= 3 and both are between 0 and 2.
    /// let matrix = Compressed::new(&[0, 1, 2], &[0, 0], &[1.0, 1.0]);
    /// let model = Model::from_columns(&[1.0, 2.0], &[0.0; 2], &[2.0; 2], &[3.0], &[f64::INFINITY], matrix)?;
    /// assert_eq!(Solver::new(model).solve().objective().unwrap().to_f64(), 4.0);
    /// # Ok::<(), anyplex::Error>(())
    /// ```
    pub fn from_columns<N: ToNumber>(
        costs: &[N],
        column_lower: &[N],
        column_upper: &[N],
        row_lower: &[N],
        row_upper: &[N],
        matrix: Compressed<'_, N>,
    ) -> Result<Self> {
        Self::check_size(row_lower.len(), costs.len(), matrix.indices.len())?;
        let mut model = Self::with_rows(row_lower, row_upper)?;
        model.add_columns(costs, column_lower, column_upper, matrix)?;
        Ok(model)
    }

    /// As [`Model::from_columns`], with a matrix given by rows.
    pub fn from_rows<N: ToNumber>(
        costs: &[N],
        column_lower: &[N],
        column_upper: &[N],
        row_lower: &[N],
        row_upper: &[N],
        matrix: Compressed<'_, N>,
    ) -> Result<Self> {
        Self::check_size(row_lower.len(), costs.len(), matrix.indices.len())?;
        let mut model = Self::new();
        model.add_empty_columns(costs, column_lower, column_upper)?;
        model.add_rows(row_lower, row_upper, matrix)?;
        Ok(model)
    }

    /// As [`Model::from_columns`], with a matrix given as `(row, column, value)` in any order, with no place twice.
    pub fn from_triplets<N: ToNumber>(
        costs: &[N],
        column_lower: &[N],
        column_upper: &[N],
        row_lower: &[N],
        row_upper: &[N],
        triplets: impl IntoIterator<Item = (usize, usize, impl ToNumber)>,
    ) -> Result<Self> {
        Self::check_size(row_lower.len(), costs.len(), 0)?;
        let mut model = Self::with_rows(row_lower, row_upper)?;
        model.add_empty_columns(costs, column_lower, column_upper)?;
        model.set_coefficients(triplets)?;
        Ok(model)
    }

    fn with_rows<N: ToNumber>(lower: &[N], upper: &[N]) -> Result<Self> {
        check_length("upper bounds of rows", upper.len(), lower.len())?;
        let sides = lower.iter().zip(upper).enumerate().map(|(index, (lower, upper))| {
            input::bounds(lower, upper).map_err(|error| error.within(format_args!("row {}", Index(index))))
        });
        Ok(Self { rows: sides.collect::<Result<_>>()?, ..Self::new() })
    }

    fn add_empty_columns<N: ToNumber>(&mut self, costs: &[N], lower: &[N], upper: &[N]) -> Result<()> {
        let starts = vec![0; costs.len() + 1];
        self.add_columns(costs, lower, upper, Compressed::new(&starts, &[], &[]))
    }
}
