//! The optimal partition, which is to an interior optimum what a basis is to a vertex.

use super::{BasisStatus, Point, Problem};

/// Where a column's value, or a row's activity, is in the optimal solutions of a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// Strictly between its bounds in some optimum. Its reduced cost or dual is zero in all.
    Between,
    /// On its lower bound in every optimum. That includes all whose bounds are equal.
    Lower,
    /// On its upper bound in every optimum.
    Upper,
}

impl Place {
    /// The word for it in reports: `between`, `lower` or `upper`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Between => "between",
            Self::Lower => "lower",
            Self::Upper => "upper",
        }
    }
}

/// The [`Place`] of each column and each row. Unlike an optimal basis, it is unique.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    places: Vec<Place>,
    column_count: usize,
}

impl Partition {
    /// That of a strictly complementary point.
    pub(crate) fn new(problem: &Problem<f64>, point: &Point) -> Self {
        let place = |(variable, &value): (usize, &f64)| match () {
            () if value == problem.lower[variable] => Place::Lower,
            () if value == problem.upper[variable] => Place::Upper,
            () => Place::Between,
        };
        Self {
            places: point.values.iter().enumerate().map(place).collect(),
            column_count: problem.column_count(),
        }
    }

    /// By column.
    pub fn columns(&self) -> &[Place] {
        &self.places[..self.column_count]
    }

    /// By row.
    pub fn rows(&self) -> &[Place] {
        &self.places[self.column_count..]
    }

    /// By variable, with all that are between their bounds as basic. These are seldom as many as the rows.
    pub(crate) fn statuses(&self) -> Vec<BasisStatus> {
        let status = |place: &Place| match place {
            Place::Between => BasisStatus::Basic,
            Place::Lower => BasisStatus::Lower,
            Place::Upper => BasisStatus::Upper,
        };
        self.places.iter().map(status).collect()
    }
}
