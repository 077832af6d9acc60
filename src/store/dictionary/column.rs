//! The rows that a variable is a term of.
//!
//! A pivot and its rollback add and remove rows all over a column, which a plain list would have to be searched for.

use std::slice;

/// Of 64 rows in a run, those that are members.
#[derive(Clone, Copy, Debug, Default)]
struct RowBits {
    /// The first row over 64.
    run: usize,
    members: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Column {
    /// In ascending order. None is empty.
    blocks: Vec<RowBits>,
    length: usize,
}

impl Column {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub(super) fn rows(&self) -> Rows<'_> {
        Rows { present: RowBits::default(), further: self.blocks.iter() }
    }

    pub(super) fn clear(&mut self) {
        self.blocks.clear();
        self.length = 0;
    }

    /// Adds a row that is not a member.
    #[inline(always)]
    pub(super) fn insert(&mut self, row: usize) {
        self.length += 1;
        self.block(row / 64).members |= 1 << (row % 64);
    }

    /// Removes a row that is.
    #[inline(always)]
    pub(super) fn remove(&mut self, row: usize) {
        self.length -= 1;
        let block = self.block(row / 64);
        block.members &= !(1 << (row % 64));
        if block.members == 0 {
            self.drop_block(row / 64);
        }
    }

    /// Where every run up to this one has members, its place is known.
    #[inline(always)]
    fn block(&mut self, run: usize) -> &mut RowBits {
        if self.blocks.get(run).is_some_and(|block| block.run == run) {
            &mut self.blocks[run]
        } else {
            self.find_or_make_block(run)
        }
    }

    #[inline(never)]
    fn find_or_make_block(&mut self, run: usize) -> &mut RowBits {
        let place = self.blocks.partition_point(|block| block.run < run);
        if self.blocks.get(place).is_none_or(|block| block.run != run) {
            self.blocks.insert(place, RowBits { run, members: 0 });
        }
        &mut self.blocks[place]
    }

    #[inline(never)]
    fn drop_block(&mut self, run: usize) {
        self.blocks.remove(self.blocks.partition_point(|block| block.run < run));
    }
}

/// The rows in ascending order. A `flat_map` would take several times the instructions.
pub(super) struct Rows<'a> {
    present: RowBits,
    further: slice::Iter<'a, RowBits>,
}

impl Iterator for Rows<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.present.members == 0 {
            self.present = *self.further.next()?;
        }
        let row = 64 * self.present.run + self.present.members.trailing_zeros() as usize;
        self.present.members &= self.present.members - 1;
        Some(row)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn a_column_is_a_set() {
        let mut random = fastrand::Rng::with_seed(0);
        for spacing in [1, 30, 500] {
            let (mut column, mut set) = (Column::default(), BTreeSet::new());
            for _ in 0..3000 {
                let row = spacing * random.usize(..200 / spacing + 8);
                if set.remove(&row) {
                    column.remove(row);
                } else {
                    set.insert(row);
                    column.insert(row);
                }
                assert!(column.rows().eq(set.iter().copied()) && column.len() == set.len());
                assert!(column.blocks.iter().all(|block| block.members != 0));
            }
        }
    }
}
