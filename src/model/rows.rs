//! The sides of a model's rows.

use std::fmt;

use super::number_table::{NumberId, NumberTable};
use super::remove::remove;
use super::{Bounds, BoundsRef};

#[derive(Clone, Default)]
pub(crate) struct Rows {
    sides: Vec<Bounds<NumberId>>,
    numbers: NumberTable,
}

impl Rows {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.sides.len()
    }

    #[inline(always)]
    pub(crate) fn at(&self, row: usize) -> BoundsRef<'_> {
        self.sides[row].map(|id| self.numbers.get(id))
    }

    #[inline]
    pub(crate) fn get(&self, row: usize) -> Option<BoundsRef<'_>> {
        (row < self.len()).then(|| self.at(row))
    }

    #[inline]
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = BoundsRef<'_>> + Clone {
        self.sides.iter().map(|sides| sides.map(|id| self.numbers.get(id)))
    }

    pub(crate) fn push(&mut self, sides: Bounds) {
        self.sides.push(sides.map(|side| self.numbers.insert(side)));
    }

    pub(crate) fn set(&mut self, row: usize, sides: Bounds) {
        self.sides[row] = sides.map(|side| self.numbers.insert(side));
        self.collect_numbers();
    }

    /// The rows ascend.
    pub(super) fn delete(&mut self, deleted: &[usize]) {
        remove(&mut self.sides, deleted);
        self.collect_numbers();
    }

    /// No finite number in it is greater in size.
    pub(super) fn largest_number(&self) -> f64 {
        self.numbers.largest
    }

    /// Exchanges a side's id. The old one stays valid until the next edit.
    pub(super) fn swap_side(&mut self, row: usize, is_upper: bool, id: NumberId) -> NumberId {
        std::mem::replace(self.sides[row].end_mut(is_upper), id)
    }

    fn collect_numbers(&mut self) {
        self.numbers.collect(2 * self.sides.len(), |visit| {
            self.sides.iter_mut().flat_map(|sides| [&mut sides.lower, &mut sides.upper]).for_each(visit);
        });
    }

    #[cfg(test)]
    pub(super) fn bytes(&self) -> usize {
        self.sides.capacity() * size_of::<Bounds<NumberId>>() + self.numbers.bytes()
    }
}

impl FromIterator<Bounds> for Rows {
    fn from_iter<Sides: IntoIterator<Item = Bounds>>(sides: Sides) -> Self {
        let mut rows = Self::default();
        sides.into_iter().for_each(|sides| rows.push(sides));
        rows.sides.shrink_to_fit();
        rows.numbers.shrink();
        rows
    }
}

impl PartialEq for Rows {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl fmt::Debug for Rows {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.iter()).finish()
    }
}
