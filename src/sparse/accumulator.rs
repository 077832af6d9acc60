//! A place to add up sparse lines.

use std::array;

use super::{Line, Packed, Vector};
use crate::number::Field;

/// A sum of multiples of lines. It is zero again once it has been drained.
///
/// One bit for each index marks where the sum may be nonzero. That costs no branch while adding, and yields
/// the nonzeros in ascending order at a sixty-fourth of the cost of a scan.
#[derive(Clone, Debug)]
pub(crate) struct Accumulator<T> {
    values: Vec<T>,
    marks: Vec<u64>,
    /// Whether something was added without marks, so that every value must be looked at.
    unmarked: bool,
}

impl<T: Field> Accumulator<T> {
    pub(crate) fn new(context: T::Context, length: usize) -> Self {
        Self { values: vec![T::zero(context); length], marks: vec![0; length.div_ceil(64)], unmarked: false }
    }

    #[inline(always)]
    pub(crate) fn values(&self) -> &[T] {
        &self.values
    }

    /// One value, to be changed.
    #[inline(always)]
    pub(crate) fn entry(&mut self, index: usize) -> &mut T {
        self.marks[index / 64] |= 1 << (index % 64);
        &mut self.values[index]
    }

    /// `self -= factor * line`.
    #[inline(always)]
    pub(crate) fn subtract(&mut self, factor: &T, line: Line<'_, T>) {
        line.subtract_marking(array::from_ref(factor), self.values.as_chunks_mut().0, &mut self.marks);
    }

    /// As [`Accumulator::subtract`], but faster where the sum will be dense.
    #[inline(always)]
    pub(crate) fn subtract_dense(&mut self, factor: &T, line: Line<'_, T>) {
        self.unmarked = true;
        line.subtract_from(array::from_ref(factor), self.values.as_chunks_mut().0);
    }

    /// Hands every value that may be nonzero to `take`.
    #[inline(always)]
    fn drain(&mut self, mut take: impl FnMut(usize, &T)) {
        let values = &mut self.values[..];
        if self.unmarked {
            for (index, value) in values.iter_mut().enumerate() {
                take(index, value);
                value.set_zero();
            }
            self.marks.fill(0);
            self.unmarked = false;
            return;
        }
        for (block, words) in self.marks.chunks_mut(8).enumerate() {
            if words.iter().fold(0, |any, word| any | word) == 0 {
                continue;
            }
            for (offset, word) in words.iter_mut().enumerate() {
                let mut bits = std::mem::take(word);
                while bits != 0 {
                    let index = (block * 8 + offset) * 64 + bits.trailing_zeros() as usize;
                    take(index, &values[index]);
                    values[index].set_zero();
                    bits &= bits - 1;
                }
            }
        }
    }

    /// Moves the values above `drop` to `target`, which must have room for all.
    #[inline(always)]
    pub(crate) fn drain_packed(&mut self, drop: &T, target: &mut Packed<T>) {
        let (values, indices, count) = target.parts();
        let mut kept = 0;
        self.drain(|index, value| {
            indices[kept] = index as u32;
            values[kept].set(value);
            kept += usize::from(value.exceeds(drop));
        });
        *count = kept;
    }

    /// Moves the values above `drop` to `target`.
    #[inline(always)]
    pub(crate) fn drain_into(&mut self, drop: &T, target: &mut Vector<T>) {
        target.clear();
        self.drain(|index, value| {
            if value.exceeds(drop) {
                target.insert(index).set(value);
            }
        });
    }
}
