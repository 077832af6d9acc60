//! A triangular factor with a unit diagonal, and the solves through it that test no slot for zero.
//!
//! Most lines of a simplex basis's factors have a few entries. Testing such a line's slot, and ending its loop, are
//! branches that cannot be predicted, and each costs as much as ten entries. So where many slots are nonzero, a run of
//! short lines is taken as one flat list of entries. Only long lines are taken one by one.

use crate::number::{Field, kernel};
use crate::sparse::{Lists, Matrix};

/// From this length on, a line is worth a loop and a test of its own.
const LONG_LINE: usize = 16;
/// The entries that there is room for at first, so that a small basis never has to grow it.
const FIRST_ROOM: usize = 120;

/// The columns of U, or the rows of L. A line's indices are all below its own slot.
#[derive(Clone, Debug)]
pub(super) struct Triangle<T> {
    lines: Matrix<T>,
    /// The slot whose line each entry is in.
    owners: Vec<u32>,
    long_lines: Vec<u32>,
    long_entries: usize,
    /// The entries before any update.
    fresh_entries: usize,
    /// The lines below this one are in the transposed copy too.
    transposed_lines: usize,
}

impl<T: Field> Triangle<T> {
    pub(super) fn new() -> Self {
        Self {
            lines: Matrix::with_capacity(0, FIRST_ROOM / 4, FIRST_ROOM),
            owners: Vec::with_capacity(FIRST_ROOM),
            long_lines: Vec::new(),
            long_entries: 0,
            fresh_entries: 0,
            transposed_lines: 0,
        }
    }

    #[inline(always)]
    pub(super) fn lines(&self) -> &Matrix<T> {
        &self.lines
    }

    /// The entries that updates have added.
    pub(super) fn added_entries(&self) -> usize {
        self.lines.entry_count() - self.fresh_entries
    }

    pub(super) fn set_transpose(&mut self, transpose: &Lists<T>, zero: &T) {
        self.lines.set_transpose(transpose, zero);
        (self.fresh_entries, self.transposed_lines, self.long_entries) =
            (self.lines.entry_count(), self.lines.len(), 0);
        self.owners.clear();
        self.long_lines.clear();
    }

    /// Appends the line of a new slot.
    #[inline]
    pub(super) fn append(&mut self, fill: impl FnOnce(&mut Matrix<T>)) {
        self.lines.widen(self.lines.len() + 1);
        fill(&mut self.lines);
        self.lines.close_line();
    }

    /// Makes a line harmless.
    pub(super) fn disarm(&mut self, slot: usize) {
        self.lines.line_mut(slot).1.iter_mut().for_each(T::set_zero);
    }

    /// Brings the transposed copy up to date. Only hypersparse solves read it, so a dense run never pays for it.
    #[inline]
    pub(super) fn update_transpose(&mut self, transpose: &mut Lists<T>) {
        for slot in self.transposed_lines..self.lines.len() {
            transpose.widen(slot + 1);
            self.lines.line(slot).iter().for_each(|(other, value)| transpose.push(other, slot, value));
        }
        self.transposed_lines = self.lines.len();
    }

    /// Likewise for what only dense solves read.
    #[inline]
    pub(super) fn update_owners(&mut self) {
        if self.owners.len() == self.lines.entry_count() {
            return;
        }
        for slot in self.owners.last().map_or(0, |&last| last as usize + 1)..self.lines.len() {
            let length = self.lines.line(slot).len();
            self.owners.resize(self.owners.len() + length, slot as u32);
            if length >= LONG_LINE {
                self.long_lines.push(slot as u32);
                self.long_entries += length;
            }
        }
    }

    /// About how many entries a dense solve handles, if it can skip all but this share of the long lines.
    pub(super) fn dense_entries(&self, share: f64) -> f64 {
        self.lines.entry_count() as f64 - (1.0 - share) * self.long_entries as f64
    }
}

kernel! {
    /// Solves with the lines as rows, going up.
    pub(super) fn gather<T: Field, const LANES: usize>(triangle: &Triangle<T>, work: &mut [[T; LANES]]) {
        let (lines, mut next) = (&triangle.lines, 0);
        for turn in 0..=triangle.long_lines.len() {
            let slot = match triangle.long_lines.get(turn) { Some(&slot) => slot as usize, None => lines.len() };
            let (places, run) = lines.run(next..slot);
            run.gather_flat(&triangle.owners[places], work);
            if slot < lines.len() {
                work[slot] = lines.line(slot).minus_dot_lanes(&work[slot], work);
            }
            next = slot + 1;
        }
    }

    /// Solves with the lines as columns, going down.
    pub(super) fn scatter<T: Field, const LANES: usize>(triangle: &Triangle<T>, work: &mut [[T; LANES]], drop: &T) {
        let (lines, mut end) = (&triangle.lines, triangle.lines.len());
        for long in triangle.long_lines.iter().rev().map(|&slot| Some(slot as usize)).chain([None]) {
            let (places, run) = lines.run(long.map_or(0, |slot| slot + 1)..end);
            run.scatter_flat(&triangle.owners[places], work);
            if let Some(slot) = long {
                let held = work[slot].clone();
                if T::any_exceeds(&held, drop) {
                    lines.line(slot).subtract_from(&held, work);
                }
                end = slot;
            }
        }
    }
}
