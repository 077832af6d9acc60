//! A basis as the user sees it: one status for each column and each row.

use super::{BasisStatus, BoundsRef};

/// The statuses of all columns and rows.
///
/// As a start for a solve it may be singular, or have too many or too few basic members: the solver keeps as
/// much of it as it can.
///
/// ```
/// use anyplex::{Basis, BasisStatus, Model, Solver};
///
/// let (model, _) = Model::from_bytes(b"max x + y\nst\n 3 x + y <= 1\n x + 2 y <= 1\nend", &Default::default())?;
/// let mut solver = Solver::new(model);
/// solver.set_basis(Basis::new(&[BasisStatus::Basic; 2], &[BasisStatus::Upper; 2]))?;
/// assert_eq!(solver.solve().statistics().iterations(), 0);
/// # Ok::<(), anyplex::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Basis {
    /// The columns, then the rows: the order of the simplex's variables.
    statuses: Vec<BasisStatus>,
    column_count: usize,
}

impl Basis {
    /// A basis with the given statuses.
    pub fn new(columns: &[BasisStatus], rows: &[BasisStatus]) -> Self {
        Self { statuses: [columns, rows].concat(), column_count: columns.len() }
    }

    pub(crate) fn from_statuses(statuses: Vec<BasisStatus>, column_count: usize) -> Self {
        Self { statuses, column_count }
    }

    /// The status of each column.
    pub fn columns(&self) -> &[BasisStatus] {
        &self.statuses[..self.column_count]
    }

    /// The status of each row's activity.
    pub fn rows(&self) -> &[BasisStatus] {
        &self.statuses[self.column_count..]
    }

    /// The columns' statuses, then the rows'.
    pub(crate) fn statuses(&self) -> &[BasisStatus] {
        &self.statuses
    }

    /// Moves a nonbasic variable to one of these bounds, which it is about to have.
    pub(super) fn settle(&mut self, variable: usize, bounds: BoundsRef<'_>) {
        self.statuses[variable] = bounds.settled(self.statuses[variable]);
    }

    pub(super) fn append_columns<'a>(&mut self, bounds: impl ExactSizeIterator<Item = BoundsRef<'a>>) {
        let end = self.column_count;
        self.column_count += bounds.len();
        self.statuses.splice(end..end, bounds.map(|bounds| bounds.settled(BasisStatus::Lower)));
    }

    pub(super) fn append_rows(&mut self, count: usize) {
        self.statuses.resize(self.statuses.len() + count, BasisStatus::Basic);
    }
}
