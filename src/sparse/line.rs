//! One row or column of a sparse matrix, and the two loops that most of a solve is spent in.

#![allow(unsafe_code, reason = "measured kernels: one check of the width replaces a check for each entry")]

use super::Marks;
use crate::number::Field;

/// Borrowed entries, whose indices are all below `width`.
#[derive(Debug)]
pub(crate) struct Line<'a, T> {
    indices: &'a [u32],
    values: &'a [T],
    width: usize,
}

impl<T> Clone for Line<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Line<'_, T> {}

impl<'a, T> Line<'a, T> {
    /// The entries from `start` to `end` of a container's arrays.
    ///
    /// # Safety
    /// The range lies within both arrays, and each index in it is below `width`.
    #[inline(always)]
    pub(super) unsafe fn new(
        indices: &'a [u32],
        values: &'a [T],
        start: u32,
        end: u32,
        width: usize,
    ) -> Self {
        let range = start as usize..end as usize;
        debug_assert!(indices[range.clone()].iter().all(|&index| (index as usize) < width));
        // SAFETY: the caller's promise.
        unsafe {
            Self { indices: indices.get_unchecked(range.clone()), values: values.get_unchecked(range), width }
        }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.indices.len()
    }

    #[inline(always)]
    pub(super) fn width(self) -> usize {
        self.width
    }

    #[inline(always)]
    pub(crate) fn indices(self) -> &'a [u32] {
        self.indices
    }

    #[inline(always)]
    pub(crate) fn values(self) -> &'a [T] {
        self.values
    }

    #[inline(always)]
    pub(crate) fn iter(self) -> impl Iterator<Item = (usize, &'a T)> + Clone {
        self.indices.iter().map(|&index| index as usize).zip(self.values)
    }

    /// Where in the line an index stands.
    #[inline(always)]
    pub(crate) fn position(self, index: usize) -> Option<usize> {
        // Whole blocks are compared without an early exit, which vectorizes.
        const BLOCK: usize = 16;
        let wanted = index as u32;
        let lacks =
            |block: &&[u32; BLOCK]| !block.iter().fold(false, |found, &index| found | (index == wanted));
        let skipped = self.indices.as_chunks().0.iter().take_while(lacks).count() * BLOCK;
        self.indices[skipped..].iter().position(|&index| index == wanted).map(|offset| skipped + offset)
    }
}

impl<T: Field> Line<'_, T> {
    /// Visits each entry, four to a turn of the loop, which lets the processor overlap their loads.
    /// `visit` is also told which of the four it has.
    #[inline(always)]
    fn visit(self, mut visit: impl FnMut(usize, usize, &T)) {
        let ((index_blocks, index_rest), (value_blocks, value_rest)) =
            (self.indices.as_chunks::<4>(), self.values.as_chunks::<4>());
        for (&indices, values) in index_blocks.iter().zip(value_blocks) {
            for offset in 0..4 {
                visit(offset, indices[offset] as usize, &values[offset]);
            }
        }
        for (&index, value) in index_rest.iter().zip(value_rest) {
            visit(0, index as usize, value);
        }
    }

    /// `dense -= factor * self`, for `LANES` interleaved vectors at once.
    #[inline(always)]
    pub(crate) fn subtract_from<const LANES: usize>(self, factor: &[T; LANES], dense: &mut [[T; LANES]]) {
        assert!(self.width <= dense.len());
        self.visit(
            #[inline(always)]
            |_, index, value| {
                // SAFETY: the index is below the width.
                T::sub_mul_lanes(unsafe { dense.get_unchecked_mut(index) }, value, factor);
            },
        );
    }

    /// As [`Line::subtract_from`], and marks each index.
    #[inline(always)]
    pub(crate) fn subtract_marking<const LANES: usize>(
        self,
        factor: &[T; LANES],
        dense: &mut [[T; LANES]],
        marks: &mut Marks,
    ) {
        let marks = marks.words_for(self.indices());
        assert!(self.width <= dense.len().min(marks.len() * 64));
        for (index, value) in self.iter() {
            // SAFETY: the index is below the width.
            let (target, word) =
                unsafe { (dense.get_unchecked_mut(index), marks.get_unchecked_mut(index / 64)) };
            *word |= 1 << (index % 64);
            T::sub_mul_lanes(target, value, factor);
        }
    }

    /// For each entry in turn, `dense[owner] -= value * dense[index]`.
    #[inline(always)]
    pub(crate) fn gather_flat<const LANES: usize>(self, owners: &[u32], dense: &mut [[T; LANES]]) {
        assert!(self.width <= dense.len());
        for ((index, value), &owner) in self.iter().zip(owners) {
            // SAFETY: the index is below the width.
            let source = unsafe { dense.get_unchecked(index) }.clone();
            T::sub_mul_lanes(&mut dense[owner as usize], value, &source);
        }
    }

    /// For each entry from the last to the first, `dense[index] -= value * dense[owner]`.
    #[inline(always)]
    pub(crate) fn scatter_flat<const LANES: usize>(self, owners: &[u32], dense: &mut [[T; LANES]]) {
        assert!(self.width <= dense.len());
        let (values, owners) = (&self.values[..self.len()], &owners[..self.len()]);
        for place in (0..self.len()).rev() {
            let source = dense[owners[place] as usize].clone();
            // SAFETY: the index is below the width.
            T::sub_mul_lanes(
                unsafe { dense.get_unchecked_mut(self.indices[place] as usize) },
                &values[place],
                &source,
            );
        }
    }

    /// `start - self . dense`, lane by lane. Four partial sums keep the adder busy.
    #[inline(always)]
    pub(crate) fn minus_dot_lanes<const LANES: usize>(
        self,
        start: &[T; LANES],
        dense: &[[T; LANES]],
    ) -> [T; LANES] {
        assert!(self.width <= dense.len());
        let mut sums: [[T; LANES]; 4] = std::array::from_fn(|_| start.clone());
        sums[1..].as_flattened_mut().iter_mut().for_each(T::set_zero);
        self.visit(
            #[inline(always)]
            |turn, index, value| {
                // SAFETY: the index is below the width.
                T::sub_mul_lanes(&mut sums[turn], value, unsafe { dense.get_unchecked(index) });
            },
        );
        let [mut total, others @ ..] = sums;
        others
            .iter()
            .for_each(|other| total.iter_mut().zip(other).for_each(|(total, other)| total.increase(other)));
        total
    }

    /// `total -= self . dense`.
    #[inline(always)]
    pub(crate) fn subtract_dot(self, dense: &[T], total: &mut T) {
        assert!(self.width <= dense.len());
        for (index, value) in self.iter() {
            // SAFETY: the index is below the width.
            total.sub_mul(value, unsafe { dense.get_unchecked(index) });
        }
    }
}
