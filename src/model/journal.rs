//! What a solver keeps in its model: the basis, and a record of the edits since the last solve.
//!
//! A user who holds `&mut Model` may replace the model or swap it with another. So the basis lives here, where it
//! cannot be parted from the rows and columns that it describes, and the record counts only for the holder of the
//! matching [`Bookmark`]. A clone of a model has neither.

use std::sync::Arc;

use super::Basis;

/// A set of indices that is listed and emptied in time proportional to its members.
#[derive(Debug, Default)]
pub(crate) struct IndexSet {
    members: Vec<u32>,
    is_member: Vec<bool>,
}

impl IndexSet {
    /// Adds the index if it is below `count`.
    pub(super) fn insert(&mut self, index: usize, count: usize) {
        if index < count {
            self.is_member.resize(count, false);
            if !std::mem::replace(&mut self.is_member[index], true) {
                self.members.push(index as u32);
            }
        }
    }

    /// Each member once, in the order of their first changes.
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = usize> {
        self.members.iter().map(|&index| index as usize)
    }

    pub(super) fn clear(&mut self) {
        self.members.drain(..).for_each(|index| self.is_member[index as usize] = false);
    }
}

/// How a model differs from what it was at a bookmark. Names, integer marks and the objective's constant are not
/// recorded.
#[derive(Debug, Default)]
pub(crate) struct Changes {
    /// The columns and rows that there were. Any further ones were appended, and no edit of those is recorded.
    pub(crate) column_count: usize,
    pub(crate) row_count: usize,
    /// Whether anything was deleted, or a coefficient or the sense changed. Then the other fields mean nothing.
    pub(crate) reshaped: bool,
    /// Whether the basis was set or cleared.
    pub(crate) basis_replaced: bool,
    pub(crate) column_bounds: IndexSet,
    pub(crate) row_bounds: IndexSet,
    pub(crate) costs: IndexSet,
}

/// Stands for one state of one model. Its allocation is its identity, which nothing else can take while it lives.
#[derive(Debug, Default)]
pub(crate) struct Bookmark(pub(super) Arc<()>);

#[derive(Debug, Default)]
pub(super) struct Journal {
    pub(super) bookmark: Option<Arc<()>>,
    pub(super) changes: Changes,
    /// One status for each column and row of the model.
    pub(super) basis: Option<Basis>,
    /// A value for each column that there was, to start from instead.
    pub(super) point: Option<Vec<f64>>,
}

impl Clone for Journal {
    fn clone(&self) -> Self {
        Self::default()
    }
}
