//! The numbers of a model that an analysis can be asked about.

use crate::error::{Error, Result};
use crate::model::{Model, check_index};
use crate::number::Number;

/// A cost, a side of a row or a bound of a column, by the index of that column or row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Item {
    /// A column's cost.
    Cost(usize),
    /// A row's side. An equality's two move together. Of a ranged row's two, it is the one nearer to the optimal
    /// activity, and the upper one in a tie. Where constraints are asked about, it stands for the whole row.
    Side(usize),
    /// A column's bound, chosen as a row's side is.
    Bound(usize),
    /// A row's lower side alone, which must be finite.
    RowLower(usize),
    /// A row's upper side alone, which must be finite.
    RowUpper(usize),
    /// A column's lower bound alone, which must be finite.
    ColumnLower(usize),
    /// A column's upper bound alone, which must be finite.
    ColumnUpper(usize),
}

/// One of a variable's three numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    Cost,
    Lower,
    Upper,
}

impl Part {
    /// The bound that a value is heading for.
    #[inline(always)]
    pub(super) fn met_by(is_falling: bool) -> Self {
        if is_falling { Self::Lower } else { Self::Upper }
    }

    /// A length, as a move from this bound into the feasible set.
    pub(super) fn inward(self, length: Number) -> Number {
        if self == Self::Upper { -length } else { length }
    }
}

/// One number of a column, or of the row `variable - column_count`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Target {
    pub(super) variable: usize,
    pub(super) part: Part,
}

impl Target {
    /// Its value in the model. A row's cost is zero.
    pub(super) fn value(self, model: &Model) -> Number {
        match self.part {
            Part::Cost => model.cost(self.variable).cloned().unwrap_or_default(),
            Part::Lower => model.bounds_of(self.variable).lower.clone(),
            Part::Upper => model.bounds_of(self.variable).upper.clone(),
        }
    }

    /// Changes it in a model. A cost must be a column's.
    pub(super) fn set(self, model: &mut Model, value: Number) -> Result<()> {
        let mut bounds = model.bounds_of(self.variable).cloned();
        match self.part {
            Part::Cost => return model.set_costs([(self.variable, value)]),
            Part::Lower => bounds.lower = value,
            Part::Upper => bounds.upper = value,
        }
        match self.variable.checked_sub(model.column_count()) {
            None => model.set_column_bounds([(self.variable, bounds.lower, bounds.upper)]),
            Some(row) => model.set_row_bounds([(row, bounds.lower, bounds.upper)]),
        }
    }

    pub(super) fn item(self, model: &Model) -> Item {
        match (self.variable.checked_sub(model.column_count()), self.part) {
            (_, Part::Cost) => Item::Cost(self.variable),
            (None, Part::Lower) => Item::ColumnLower(self.variable),
            (None, Part::Upper) => Item::ColumnUpper(self.variable),
            (Some(row), Part::Lower) => Item::RowLower(row),
            (Some(row), Part::Upper) => Item::RowUpper(row),
        }
    }
}

impl Item {
    /// The word for its kind in reports, such as `cost` or `row_lower`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cost(_) => "cost",
            Self::Side(_) => "side",
            Self::Bound(_) => "bound",
            Self::RowLower(_) => "row_lower",
            Self::RowUpper(_) => "row_upper",
            Self::ColumnLower(_) => "column_lower",
            Self::ColumnUpper(_) => "column_upper",
        }
    }

    /// The index of its column or row.
    pub fn index(self) -> usize {
        let (Self::Cost(index)
        | Self::Side(index)
        | Self::Bound(index)
        | Self::RowLower(index)
        | Self::RowUpper(index)
        | Self::ColumnLower(index)
        | Self::ColumnUpper(index)) = self;
        index
    }

    /// Whether it belongs to a row, and not to a column.
    pub fn is_of_row(self) -> bool {
        matches!(self, Self::Side(_) | Self::RowLower(_) | Self::RowUpper(_))
    }

    /// All the finite numbers that it may stand for: none, one, or a lower and an upper bound.
    pub(super) fn targets(self, model: &Model) -> Result<Vec<Target>> {
        let variable = if self.is_of_row() {
            check_index(self.index(), "row", model.row_count())?;
            model.column_count() + self.index()
        } else {
            check_index(self.index(), "column", model.column_count())?;
            self.index()
        };
        let parts: &[Part] = match self {
            Self::Cost(_) => &[Part::Cost],
            Self::Side(_) | Self::Bound(_) => &[Part::Lower, Part::Upper],
            Self::RowLower(_) | Self::ColumnLower(_) => &[Part::Lower],
            Self::RowUpper(_) | Self::ColumnUpper(_) => &[Part::Upper],
        };
        let targets = parts.iter().map(|&part| Target { variable, part });
        let finite: Vec<_> = targets.filter(|target| target.value(model).is_finite()).collect();
        if let ([part], []) = (parts, &finite[..]) {
            let end = if *part == Part::Lower { "lower" } else { "upper" };
            return Err(Error::invalid(format!("{} has no {end} bound", model.describe(variable))));
        }
        Ok(finite)
    }

    /// The targets of an item that is to stand for a constraint.
    pub(super) fn constraints(self, model: &Model) -> Result<Vec<Target>> {
        let targets = self.targets(model)?;
        if let Self::Cost(column) = self {
            return Err(Error::invalid(format!("the cost of {} is no constraint", model.describe(column))));
        }
        Ok(targets)
    }
}

/// Whether the targets of a direction are costs, and not bounds.
pub(super) fn moves_costs(direction: &[(Target, Number)]) -> bool {
    direction.first().is_some_and(|(target, _)| target.part == Part::Cost)
}

/// Whether the optimum must choose between an item's targets.
pub(super) fn is_ambiguous(model: &Model, targets: &[Target]) -> bool {
    matches!(targets, [lower, upper] if lower.value(model) != upper.value(model))
}
