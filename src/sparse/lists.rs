//! A sparse matrix in which any line can grow or shrink.

#![allow(unsafe_code, reason = "hands out lines under the invariant that its methods keep")]

use super::Line;

/// The pool grows by at least so many entries, or a small matrix would spend its time on growing.
const LEAST_GROWTH: usize = 128;

/// A line's entries are `start..end`, and it has room up to `limit`.
#[derive(Clone, Copy, Debug)]
struct Span {
    start: u32,
    end: u32,
    limit: u32,
}

/// Lines in one pool, in no particular order. A line that outgrows its room moves to the end of the pool.
/// With `T = ()` it holds a pattern.
///
/// Invariant: every span lies below `used`, which lies within both arrays, and its indices are below `width`.
#[derive(Clone, Debug)]
pub(crate) struct Lists<T> {
    spans: Vec<Span>,
    indices: Vec<u32>,
    values: Vec<T>,
    used: usize,
    width: usize,
    filler: T,
}

impl<T: Clone> Lists<T> {
    /// No lines. Spare room holds copies of `filler`.
    pub(crate) fn new(filler: T) -> Self {
        Self { spans: Vec::new(), indices: Vec::new(), values: Vec::new(), used: 0, width: 0, filler }
    }

    /// Empty lines with exactly these rooms, for indices below `width`.
    pub(crate) fn with_rooms(filler: T, width: usize, rooms: &[u32]) -> Self {
        let mut lists = Self { width, ..Self::new(filler) };
        lists.reserve(rooms.iter().map(|&room| room as usize).sum());
        lists.reserve_lines(rooms.len());
        rooms.iter().for_each(|&room| lists.add_line(room as usize));
        lists
    }

    /// Starts again with no lines, for indices below `width`.
    pub(crate) fn reset(&mut self, width: usize) {
        self.spans.clear();
        self.used = 0;
        self.width = width;
    }

    /// Makes room for so many further lines.
    pub(crate) fn reserve_lines(&mut self, lines: usize) {
        self.spans.reserve(lines);
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.spans.len()
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    /// Admits indices up to a larger width.
    pub(crate) fn widen(&mut self, width: usize) {
        self.width = self.width.max(width);
    }

    #[inline(always)]
    pub(crate) fn line(&self, line: usize) -> Line<'_, T> {
        let Span { start, end, .. } = self.spans[line];
        // SAFETY: the type's invariant.
        unsafe { Line::new(&self.indices, &self.values, start, end, self.width) }
    }

    /// The indices of a line, and its values to change.
    #[inline(always)]
    pub(crate) fn line_mut(&mut self, line: usize) -> (&[u32], &mut [T]) {
        let span = self.spans[line].start as usize..self.spans[line].end as usize;
        (&self.indices[span.clone()], &mut self.values[span])
    }

    /// Appends an empty line with room for so many entries.
    #[inline(always)]
    pub(crate) fn add_line(&mut self, room: usize) {
        let span = self.claim(room);
        self.spans.push(span);
    }

    #[inline(always)]
    fn claim(&mut self, room: usize) -> Span {
        let (start, limit) = (self.used, self.used + room);
        if limit > self.indices.len() {
            self.reserve(limit + limit / 4 + LEAST_GROWTH);
        }
        self.used = limit;
        Span { start: start as u32, end: start as u32, limit: limit as u32 }
    }

    /// Makes the pool hold at least so many entries.
    #[cold]
    pub(crate) fn reserve(&mut self, entries: usize) {
        assert!(u32::try_from(entries).is_ok(), "a matrix has under 2^32 entries");
        if entries > self.indices.len() {
            self.values.resize(entries, self.filler.clone());
            self.indices.resize(entries, 0);
        }
    }

    #[inline(never)]
    fn relocate(&mut self, line: usize) {
        let (start, end) = (self.spans[line].start as usize, self.spans[line].end as usize);
        let length = end - start;
        let mut span = self.claim(length + length / 2 + 4);
        self.indices.copy_within(start..end, span.start as usize);
        let (before, after) = self.values.split_at_mut(span.start as usize);
        after[..length].clone_from_slice(&before[start..end]);
        span.end += length as u32;
        self.spans[line] = span;
    }

    /// Appends an entry to a line, and returns its value for the caller to set.
    #[inline(always)]
    pub(crate) fn append(&mut self, line: usize, index: usize) -> &mut T {
        assert!(index < self.width);
        if self.spans[line].end == self.spans[line].limit {
            self.relocate(line);
        }
        let span = &mut self.spans[line];
        let place = span.end as usize;
        span.end += 1;
        // SAFETY: the place was below the span's limit, and so lies within both arrays.
        unsafe {
            *self.indices.get_unchecked_mut(place) = index as u32;
            self.values.get_unchecked_mut(place)
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, line: usize, index: usize, value: &T) {
        self.append(line, index).clone_from(value);
    }

    /// Removes the entry at a position of a line, whose last entry takes its place.
    #[inline(always)]
    pub(crate) fn remove_at(&mut self, line: usize, position: usize) {
        let span = &mut self.spans[line];
        let place = span.start as usize + position;
        assert!(place < span.end as usize);
        span.end -= 1;
        self.indices[place] = self.indices[span.end as usize];
        self.values.swap(place, span.end as usize);
    }

    /// Removes the entry with this index, which the line must have.
    #[inline(always)]
    pub(crate) fn remove(&mut self, line: usize, index: usize) {
        let position = self.line(line).position(index).expect("the line has this index");
        self.remove_at(line, position);
    }

    pub(crate) fn clear_line(&mut self, line: usize) {
        self.spans[line].end = self.spans[line].start;
    }

    /// Replaces each index by its new name, and lets `adjust` change the value under that name.
    pub(crate) fn rename(&mut self, names: &[u32], width: usize, mut adjust: impl FnMut(usize, &mut T)) {
        assert!(names.iter().all(|&name| (name as usize) < width) && self.width <= names.len());
        // Until all are renamed, an index may be an old one or a new one.
        self.widen(width);
        for span in self.spans.iter().map(|span| span.start as usize..span.end as usize) {
            for (index, value) in self.indices[span.clone()].iter_mut().zip(&mut self.values[span]) {
                *index = names[*index as usize];
                adjust(*index as usize, value);
            }
        }
        self.width = width;
    }
}
