//! One column of a model: owned on its way in, and borrowed from the model after that.

use std::fmt;

use super::Bounds;
use super::number_table::{NumberId, NumberTable};
use crate::number::Number;

/// A coefficient of a column. It is finite and not zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Entry<N = Number> {
    pub(crate) row: u32,
    pub(crate) value: N,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Column<N = Number, List = Vec<Entry>> {
    /// Finite.
    pub(crate) cost: N,
    pub(crate) bounds: Bounds<N>,
    /// A mark that is kept for files and for rounding. A solve ignores it.
    pub(crate) integer: bool,
    /// In ascending order of row, each row at most once.
    pub(crate) entries: List,
}

pub(crate) type ColumnRef<'a> = Column<&'a Number, Entries<'a>>;

impl Default for Column {
    fn default() -> Self {
        Self { cost: Number::ZERO, bounds: Bounds::NONNEGATIVE, integer: false, entries: Vec::new() }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Entries<'a> {
    pub(super) entries: &'a [Entry<NumberId>],
    pub(super) numbers: &'a NumberTable,
}

impl<'a> Entries<'a> {
    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.entries.is_empty()
    }

    #[inline(always)]
    pub(crate) fn iter(
        self,
    ) -> impl ExactSizeIterator<Item = Entry<&'a Number>> + DoubleEndedIterator + Clone {
        self.entries.iter().map(move |&Entry { row, value }| Entry { row, value: self.numbers.get(value) })
    }
}

impl PartialEq for Entries<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl fmt::Debug for Entries<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.iter()).finish()
    }
}
