//! A place to add up sparse lines.

use std::array;

use super::{Line, Marks, Packed, Vector, bits};
use crate::number::Field;

/// A sum of multiples of lines. It is zero again once it has been drained.
///
/// One bit for each index marks where the sum may be nonzero. That costs no branch while adding, and yields
/// the nonzeros in ascending order without a scan.
#[derive(Clone, Debug)]
pub(crate) struct Accumulator<T> {
    values: Vec<T>,
    marks: Marks,
    /// Whether something was added without marks, so that every value must be looked at.
    unmarked: bool,
}

impl<T: Field> Accumulator<T> {
    pub(crate) fn new(context: T::Context, length: usize) -> Self {
        Self { values: vec![T::zero(context); length], marks: Marks::new(length), unmarked: false }
    }

    #[inline(always)]
    pub(crate) fn values(&self) -> &[T] {
        &self.values
    }

    /// One value, to be changed.
    #[inline(always)]
    pub(crate) fn entry(&mut self, index: usize) -> &mut T {
        self.marks.insert(index);
        &mut self.values[index]
    }

    /// Becomes a copy of a full-length array.
    pub(crate) fn set_dense(&mut self, values: &[T]) {
        self.unmarked = true;
        self.values.clone_from_slice(values);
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

    /// Hands the values above `drop` to `take`, and perhaps smaller ones, each with whether it is above.
    #[inline(always)]
    fn drain(&mut self, drop: &T, mut take: impl FnMut(usize, &T, bool)) {
        if std::mem::take(&mut self.unmarked) {
            for (word, values) in self.values.chunks_mut(64).enumerate() {
                bits::ones(bits::exceeding(values, drop))
                    .for_each(|place| take(word * 64 + place, &values[place], true));
                values.iter_mut().for_each(T::set_zero);
            }
            self.marks.clear();
            return;
        }
        let values = &mut self.values[..];
        self.marks.drain(
            #[inline(always)]
            |index| {
                take(index, &values[index], values[index].exceeds(drop));
                values[index].set_zero();
            },
        );
    }

    /// Moves the values above `drop` to `target`, which must have room for all.
    #[inline(always)]
    pub(crate) fn drain_packed(&mut self, drop: &T, target: &mut Packed<T>) {
        let (values, indices, count) = target.parts();
        let (values, mut kept) = (&mut values[..indices.len()], 0);
        self.drain(
            drop,
            #[inline(always)]
            |index, value, above| {
                indices[kept] = index as u32;
                values[kept].set(value);
                kept += usize::from(above);
            },
        );
        *count = kept;
    }

    /// Moves the values above `drop` to `target`.
    #[inline(always)]
    pub(crate) fn drain_into(&mut self, drop: &T, target: &mut Vector<T>) {
        target.clear();
        self.drain(drop, |index, value, above| {
            if above {
                target.insert(index).set(value);
            }
        });
    }
}
