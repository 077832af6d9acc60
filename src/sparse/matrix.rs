//! A compressed sparse matrix that grows by whole lines.

#![allow(unsafe_code, reason = "hands out lines under the invariant that its methods keep")]

use std::ops::Range;

use super::{Line, Lists};

/// Lines (rows or columns) one after another. Entries are pushed to an open line, which is then closed.
///
/// Invariant: `starts` ascends within `indices`, `values` is no shorter, and every index is below `width`.
#[derive(Clone, Debug)]
pub(crate) struct Matrix<T> {
    starts: Vec<u32>,
    indices: Vec<u32>,
    values: Vec<T>,
    width: usize,
}

impl<T: Clone> Matrix<T> {
    /// A matrix with no lines yet, for indices below `width`.
    pub(crate) fn new(width: usize) -> Self {
        Self::with_capacity(width, 0, 0)
    }

    pub(crate) fn with_capacity(width: usize, lines: usize, entries: usize) -> Self {
        let mut starts = Vec::with_capacity(lines + 1);
        starts.push(0);
        Self { starts, indices: Vec::with_capacity(entries), values: Vec::with_capacity(entries), width }
    }

    /// Starts again with no lines, for indices below `width`.
    pub(crate) fn reset(&mut self, width: usize) {
        self.starts.truncate(1);
        self.indices.clear();
        self.width = width;
    }

    /// The number of closed lines.
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.indices.len()
    }

    #[inline(always)]
    pub(crate) fn line(&self, line: usize) -> Line<'_, T> {
        let span = &self.starts[line..line + 2];
        // SAFETY: the type's invariant.
        unsafe { Line::new(&self.indices, &self.values, span[0], span[1], self.width) }
    }

    /// The entries of several lines together, and their places among all entries.
    #[inline(always)]
    pub(crate) fn run(&self, lines: Range<usize>) -> (Range<usize>, Line<'_, T>) {
        let (start, end) = (self.starts[lines.start], self.starts[lines.end]);
        assert!(start <= end);
        // SAFETY: the type's invariant.
        (start as usize..end as usize, unsafe {
            Line::new(&self.indices, &self.values, start, end, self.width)
        })
    }

    pub(crate) fn lines(&self) -> impl ExactSizeIterator<Item = Line<'_, T>> + Clone {
        (0..self.len()).map(|line| self.line(line))
    }

    /// The indices of a line, and its values to change.
    #[inline(always)]
    pub(crate) fn line_mut(&mut self, line: usize) -> (&[u32], &mut [T]) {
        let span = self.starts[line] as usize..self.starts[line + 1] as usize;
        (&self.indices[span.clone()], &mut self.values[span])
    }

    /// Admits indices up to a larger width.
    pub(crate) fn widen(&mut self, width: usize) {
        self.width = self.width.max(width);
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, index: usize, value: &T) {
        assert!(index < self.width);
        match self.values.get_mut(self.indices.len()) {
            Some(spare) => spare.clone_from(value),
            None => self.values.push(value.clone()),
        }
        self.indices.push(index as u32);
    }

    /// Pushes all entries of another matrix's line.
    #[inline]
    pub(crate) fn push_line(&mut self, line: Line<'_, T>) {
        assert!(line.width() <= self.width);
        self.values.truncate(self.indices.len());
        self.values.extend_from_slice(line.values());
        self.indices.extend_from_slice(line.indices());
    }

    /// Appends whole lines of another matrix. No line may be open.
    pub(crate) fn push_lines(&mut self, other: &Self, lines: Range<usize>) {
        let (first, (places, entries)) = (self.indices.len(), other.run(lines.clone()));
        self.push_line(entries);
        assert!(u32::try_from(self.indices.len()).is_ok(), "a matrix has under 2^32 entries");
        let ends = other.starts[lines.start + 1..lines.end + 1].iter();
        self.starts.extend(ends.map(|&end| (end as usize - places.start + first) as u32));
    }

    /// Keeps the first so many lines.
    pub(crate) fn truncate(&mut self, lines: usize) {
        self.starts.truncate(lines + 1);
        self.indices.truncate(self.starts[self.len()] as usize);
    }

    #[inline(always)]
    pub(crate) fn close_line(&mut self) {
        self.starts.push(u32::try_from(self.indices.len()).expect("a matrix has under 2^32 entries"));
    }

    /// The transpose, with each line in ascending order and each value converted.
    pub(crate) fn transposed<U: Clone>(&self, convert: impl Fn(&T) -> U) -> Matrix<U> {
        let mut starts = vec![0u32; self.width + 2];
        let closed = &self.indices[..self.starts[self.len()] as usize];
        closed.iter().for_each(|&index| starts[index as usize + 2] += 1);
        (2..starts.len()).for_each(|line| starts[line] += starts[line - 1]);
        let mut indices = vec![0; closed.len()];
        let mut values = self.values.first().map_or_else(Vec::new, |any| vec![convert(any); closed.len()]);
        for (line, entries) in self.lines().enumerate() {
            for (index, value) in entries.iter() {
                let place = starts[index + 1] as usize;
                (indices[place], values[place]) = (line as u32, convert(value));
                starts[index + 1] += 1;
            }
        }
        starts.pop();
        Matrix { starts, indices, values, width: self.len() }
    }

    /// Becomes the transpose of `lists`, with each line in ascending order.
    pub(crate) fn set_transpose(&mut self, lists: &Lists<T>, filler: &T) {
        self.width = lists.len();
        // Counts are entered two places on, so that filling leaves each start in its own place.
        self.starts.clear();
        self.starts.resize(lists.width() + 2, 0);
        for line in 0..lists.len() {
            lists.line(line).indices().iter().for_each(|&index| self.starts[index as usize + 2] += 1);
        }
        let mut total = 0;
        for start in &mut self.starts {
            total += *start;
            *start = total;
        }
        self.indices.resize(total as usize, 0);
        if self.values.len() < total as usize {
            self.values.resize(total as usize, filler.clone());
        }
        let (starts, indices, values) = (&mut self.starts[1..], &mut self.indices[..], &mut self.values[..]);
        for line in 0..lists.len() {
            for (index, value) in lists.line(line).iter() {
                let place = starts[index] as usize;
                starts[index] += 1;
                indices[place] = line as u32;
                values[place].clone_from(value);
            }
        }
        self.starts.pop();
    }
}
