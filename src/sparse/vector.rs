//! Vectors that know where their nonzeros are.

use super::Line;
use crate::number::Field;

/// A full-length vector with a list of its nonzeros. Every value that is not listed is zero.
#[derive(Clone, Debug)]
pub(crate) struct Vector<T> {
    values: Vec<T>,
    /// One longer than `values`, so that an index can be written before it is known to be wanted.
    indices: Vec<u32>,
    count: usize,
}

impl<T: Field> Vector<T> {
    pub(crate) fn new(context: T::Context, length: usize) -> Self {
        Self { values: vec![T::zero(context); length], indices: vec![0; length + 1], count: 0 }
    }

    /// All values, zeros included.
    #[inline(always)]
    pub(crate) fn values(&self) -> &[T] {
        &self.values
    }

    #[inline(always)]
    pub(crate) fn indices(&self) -> &[u32] {
        &self.indices[..self.count]
    }

    /// The listed entries.
    #[inline(always)]
    pub(crate) fn iter(&self) -> impl Iterator<Item = (usize, &T)> + Clone {
        let values = self.values();
        self.indices().iter().map(move |&index| (index as usize, &values[index as usize]))
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        if self.count * 4 > self.values.len() {
            self.values.iter_mut().for_each(T::set_zero);
        } else {
            self.indices[..self.count].iter().for_each(|&index| self.values[index as usize].set_zero());
        }
        self.count = 0;
    }

    /// Lists an index that is not listed yet, and returns its value to be set.
    #[inline(always)]
    pub(crate) fn insert(&mut self, index: usize) -> &mut T {
        self.indices[self.count] = index as u32;
        self.count += 1;
        &mut self.values[index]
    }

    pub(crate) fn set_unit(&mut self, index: usize) {
        self.clear();
        self.insert(index).set_f64(1.0);
    }

    pub(crate) fn set_entries<'a>(&mut self, entries: impl Iterator<Item = (usize, &'a T)>) {
        self.clear();
        entries.for_each(|(index, value)| self.insert(index).set(value));
    }

    pub(crate) fn set_line(&mut self, line: Line<'_, T>) {
        self.set_entries(line.iter());
    }

    /// Becomes a copy of a full-length array.
    pub(crate) fn set_dense(&mut self, values: &[T]) {
        if T::COSTLY {
            return self.set_entries(values.iter().enumerate().filter(|(_, value)| !value.is_zero()));
        }
        let (given, rest) = self.values.split_at_mut(values.len());
        given.clone_from_slice(values);
        rest.iter_mut().for_each(T::set_zero);
        let mut count = 0;
        for (index, value) in values.iter().enumerate() {
            self.indices[count] = index as u32;
            count += usize::from(!value.is_zero());
        }
        self.count = count;
    }

    /// Hands each entry to `take`, and is left empty.
    #[inline(always)]
    pub(crate) fn drain(&mut self, mut take: impl FnMut(usize, &T)) {
        for &index in &self.indices[..self.count] {
            let value = &mut self.values[index as usize];
            take(index as usize, value);
            value.set_zero();
        }
        self.count = 0;
    }

    /// The values, the list and its length, for a kernel that keeps the invariant itself.
    #[inline(always)]
    pub(crate) fn parts(&mut self) -> (&mut [T], &mut [u32], &mut usize) {
        (&mut self.values, &mut self.indices, &mut self.count)
    }
}

/// Nonzeros side by side, for vectors that are only ever read from end to end.
#[derive(Clone, Debug)]
pub(crate) struct Packed<T> {
    indices: Vec<u32>,
    values: Vec<T>,
    count: usize,
}

impl<T: Field> Packed<T> {
    pub(crate) fn new() -> Self {
        Self { indices: Vec::new(), values: Vec::new(), count: 0 }
    }

    /// Makes room for so many entries, and for one more that is written before it is known to be wanted.
    pub(crate) fn make_room(&mut self, context: T::Context, entries: usize) {
        if self.indices.len() <= entries {
            self.indices.resize(entries + 1, 0);
            self.values.resize_with(entries + 1, || T::zero(context));
        }
    }

    #[inline(always)]
    pub(crate) fn indices(&self) -> &[u32] {
        &self.indices[..self.count]
    }

    #[inline(always)]
    pub(crate) fn values(&self) -> &[T] {
        &self.values[..self.count]
    }

    #[inline(always)]
    pub(crate) fn iter(&self) -> impl Iterator<Item = (usize, &T)> + Clone {
        self.indices().iter().map(|&index| index as usize).zip(self.values())
    }

    pub(crate) fn clear(&mut self) {
        self.count = 0;
    }

    /// There must be room for them.
    #[inline(always)]
    pub(crate) fn set_entries<'a>(&mut self, entries: impl ExactSizeIterator<Item = (u32, &'a T)>) {
        self.count = entries.len();
        for ((index, value), entry) in
            self.indices[..self.count].iter_mut().zip(&mut self.values).zip(entries)
        {
            *index = entry.0;
            value.set(entry.1);
        }
    }

    /// The values, the indices and their number, for a kernel to fill.
    #[inline(always)]
    pub(crate) fn parts(&mut self) -> (&mut [T], &mut [u32], &mut usize) {
        (&mut self.values, &mut self.indices, &mut self.count)
    }
}
