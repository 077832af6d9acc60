//! The LP, which takes its numbers in `T` and holds them exactly.

use std::any::type_name;
use std::fmt;

use super::bridge::Bridge;
use super::solution::Solution;
use super::{Foreign, Native, adapter};
use crate::error::{Index, Result};
use crate::model::{Basis, Model, Sense};
use crate::number::Number;
use crate::solver::{Options, Solver};

/// Minimize or maximize `c'x + constant`, with bounds on `x` and on `Ax`, where every number is a `T`.
///
/// A call that returns an error has changed nothing. Like a [`Solver`], it starts each solve from the last basis.
pub struct Lp<T> {
    solver: Solver,
    bridge: Bridge<T>,
}

impl<T: Native> Lp<T> {
    /// An LP with no rows and no columns, to be minimized, in a type that the library has a solve for.
    pub fn new() -> Self {
        Self::over(T::bridge())
    }
}

impl<T: Native> Default for Lp<T> {
    fn default() -> Self {
        Self::new()
    }
}

#[cfg(feature = "rug")]
impl Lp<rug::Float> {
    /// As [`Lp::new`], for a solve and an answer with so many bits, from 53 to 65,536. The data may have any precision.
    pub fn with_bits(bits: u32) -> Result<Self> {
        super::native::mpfr_bridge(bits).map(Self::over)
    }
}

impl<T: Foreign> Lp<T> {
    /// As [`Lp::new`], for any type. Every pivot runs in `T`, and so the simplex is compiled for it in the calling crate.
    ///
    /// A few trial divisions find out whether the type is exact, or else how many bits it has, from which the tolerances
    /// follow. They refuse integers, floats with fewer than 8 bits, and fractions of a fixed size.
    pub fn adapted() -> Result<Self> {
        adapter::bridge().map(Self::over)
    }
}

impl<T> Lp<T> {
    fn over(bridge: Bridge<T>) -> Self {
        Self { solver: Solver::default(), bridge }
    }

    fn import(&self, value: &T, role: impl fmt::Display) -> Result<Number> {
        (self.bridge.import)(value, self.bridge.precision).map_err(|error| error.within(role))
    }

    fn import_bounds(&self, lower: Option<T>, upper: Option<T>) -> Result<(Number, Number)> {
        Ok((
            lower.map_or(Ok(Number::NEG_INFINITY), |lower| self.import(&lower, "the lower bound"))?,
            upper.map_or(Ok(Number::INFINITY), |upper| self.import(&upper, "the upper bound"))?,
        ))
    }

    /// Sets whether the objective is to be made small or large.
    pub fn set_sense(&mut self, sense: Sense) {
        self.solver.model_mut().set_sense(sense);
    }

    /// Sets the objective's constant, which must be finite.
    pub fn set_constant(&mut self, constant: T) -> Result<()> {
        let constant = self.import(&constant, "the constant")?;
        self.solver.model_mut().set_constant(constant)
    }

    /// Adds a column that is in no row yet, and returns its index.
    ///
    /// A missing bound is `None`, or the type's own infinity. Bounds that cross are no error: they make the LP infeasible.
    pub fn add_column(&mut self, cost: T, lower: Option<T>, upper: Option<T>) -> Result<usize> {
        let (cost, (lower, upper)) = (self.import(&cost, "the cost")?, self.import_bounds(lower, upper)?);
        self.solver.model_mut().add_column("", cost, lower, upper)
    }

    /// Adds the row `lower <= entries . x <= upper`, and returns its index. Its bounds are as those of a column.
    ///
    /// The entries are pairs of a column and a finite value, in any order, with no column twice. Zeros are dropped.
    pub fn add_row(
        &mut self,
        lower: Option<T>,
        upper: Option<T>,
        entries: impl IntoIterator<Item = (usize, T)>,
    ) -> Result<usize> {
        let (lower, upper) = self.import_bounds(lower, upper)?;
        // One entry more than there are columns must be wrong, so even an endless iterator is refused.
        let entries =
            entries.into_iter().take(self.solver.model().column_count() + 1).map(|(column, value)| {
                Ok((
                    column,
                    self.import(&value, format_args!("the coefficient for column {}", Index(column)))?,
                ))
            });
        let entries = entries.collect::<Result<Vec<_>>>()?;
        self.solver.model_mut().add_row("", lower, upper, entries)
    }

    /// Replaces the whole LP, as with one from a file, and forgets the basis. A solve rounds its numbers as it needs.
    pub fn set_model(&mut self, model: Model) {
        self.solver.set_model(model);
    }

    /// The options, such as `time_limit` and `iteration_limit`. Each solve resets two of them: `precision` follows from
    /// the type, and `crossover` is on.
    pub fn options_mut(&mut self) -> &mut Options {
        self.solver.options_mut()
    }

    /// Makes the next solve start from this basis, which may come from a solve in any type, and be singular or incomplete.
    pub fn set_basis(&mut self, basis: Basis) -> Result<()> {
        self.solver.set_basis(basis)
    }

    /// Solves the LP, and checks the answer on the data as they were given. The limits count from now.
    pub fn solve(&mut self) -> Solution<T> {
        let options = self.solver.options_mut();
        (options.precision, options.crossover) = (self.bridge.precision, true);
        Solution::new(&(self.bridge.solve)(&mut self.solver), &self.bridge)
    }
}

impl<T> fmt::Debug for Lp<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Lp")
            .field("type", &type_name::<T>())
            .field("model", self.solver.model())
            .finish()
    }
}
