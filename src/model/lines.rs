//! The lines of a sparse matrix, be they its columns or its rows, with all their entries in one array.
//!
//! A line grows into the free places after it. Where there are none, it moves to the end, with room to spare.
//! A change that would shift much of a long line waits in that line's backlog, until there are enough of them to
//! repay a merge. So any change takes logarithmic time, amortized, and a reader always gets a sorted slice.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::OnceLock;

use super::number_table::NumberId;
use super::remove::{among, remove};

/// In a row, the field `row` holds a column.
type Entry = super::column::Entry<NumberId>;

/// A place in the array that belongs to no line.
const FREE: Entry = Entry { row: u32::MAX, value: NumberId::ZERO };
/// The array is packed once it has so many places for each entry and line, or so many in all. Lines that all grow take
/// two and a half right after that.
const PLACES_PER_ENTRY: usize = 4;
const MOST_PLACES: usize = 1 << 31;
/// Shifting so many entries takes about as long as a change by way of a backlog.
const LONGEST_SHIFT: usize = 256;
/// A backlog is merged once it has a change for so many entries of its line. More would save room, and merge more often.
const ENTRIES_PER_CHANGE: usize = 8;

#[derive(Clone, Copy)]
struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Of a line with a backlog. It is no range of the array, so a reader's bounds check finds it at no further cost.
    const BACKLOGGED: Self = Self { start: u32::MAX, end: u32::MAX };

    #[inline(always)]
    fn places(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline(always)]
    fn is_backlogged(self) -> bool {
        self.end == Self::BACKLOGGED.end
    }
}

#[derive(Clone)]
struct Backlog {
    /// Where the line is, without the changes.
    span: Span,
    /// New values by index. A zero removes an entry.
    changes: BTreeMap<u32, NumberId>,
    /// The line with the changes, if it has been read since the last one.
    merged: OnceLock<Vec<Entry>>,
}

impl Backlog {
    fn merge(&self, entries: &[Entry]) -> Vec<Entry> {
        let mut old = entries[self.span.places()].iter().copied().peekable();
        let mut merged = Vec::with_capacity(old.len() + self.changes.len());
        for (&row, &value) in &self.changes {
            merged.extend(std::iter::from_fn(|| old.next_if(|entry| entry.row < row)));
            old.next_if(|entry| entry.row == row);
            merged.extend((value != NumberId::ZERO).then_some(Entry { row, value }));
        }
        merged.extend(old);
        merged
    }
}

#[derive(Clone, Default)]
pub(super) struct Lines {
    spans: Vec<Span>,
    entries: Vec<Entry>,
    /// By line.
    backlogs: BTreeMap<usize, Backlog>,
    /// As it is with the backlogs merged.
    entry_count: usize,
}

impl Lines {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.spans.len()
    }

    pub(super) fn entry_count(&self) -> usize {
        self.entry_count
    }

    /// The entries in ascending order. There are none beyond the last line.
    #[inline(always)]
    pub(super) fn line(&self, line: usize) -> &[Entry] {
        let places = self.spans.get(line).map_or(0..0, |span| span.places());
        self.entries.get(places).unwrap_or_else(|| self.line_with_backlog(line))
    }

    #[cold]
    fn line_with_backlog(&self, line: usize) -> &[Entry] {
        let backlog = &self.backlogs[&line];
        backlog.merged.get_or_init(|| backlog.merge(&self.entries))
    }

    /// It is zero where there is no entry. Unlike [`Lines::line`], it never has to merge.
    pub(super) fn value(&self, line: usize, index: u32) -> NumberId {
        let search = |span: Span| {
            let entries = &self.entries[span.places()];
            let place = entries.binary_search_by_key(&index, |entry| entry.row);
            place.map_or(NumberId::ZERO, |place| entries[place].value)
        };
        match self.backlogs.get(&line) {
            Some(backlog) => backlog.changes.get(&index).copied().unwrap_or_else(|| search(backlog.span)),
            None => search(self.spans[line]),
        }
    }

    /// Appends empty lines, until there are at least so many.
    #[inline]
    pub(super) fn grow_to(&mut self, count: usize) {
        let end = self.entries.len() as u32;
        self.spans.resize(count.max(self.len()), Span { start: end, end });
    }

    /// Its index must come after the line's others, or else [`Lines::sort`] must follow.
    #[inline]
    pub(super) fn push(&mut self, line: usize, entry: Entry) {
        if self.spans[line].is_backlogged() {
            return self.defer(line, entry);
        }
        self.append(line, entry);
        self.entry_count += 1;
    }

    /// Sets, inserts or, with a zero, removes an entry.
    pub(super) fn set(&mut self, line: usize, entry: Entry) {
        if self.spans[line].is_backlogged() {
            return self.defer(line, entry);
        }
        let old = &mut self.entries[self.spans[line].places()];
        match (old.binary_search_by_key(&entry.row, |entry| entry.row), entry.value == NumberId::ZERO) {
            (Ok(place), false) => old[place] = entry,
            (Err(_), true) => {}
            (Ok(place) | Err(place), _) if old.len() - place > LONGEST_SHIFT => self.defer(line, entry),
            (Ok(place), true) => {
                old[place] = FREE;
                old[place..].rotate_left(1);
                self.spans[line].end -= 1;
                self.entry_count -= 1;
            }
            (Err(place), false) => {
                self.push(line, entry);
                self.entries[self.spans[line].places()][place..].rotate_right(1);
            }
        }
    }

    #[cold]
    fn defer(&mut self, line: usize, Entry { row, value }: Entry) {
        self.entry_count += usize::from(value != NumberId::ZERO);
        self.entry_count -= usize::from(self.value(line, row) != NumberId::ZERO);
        let span = std::mem::replace(&mut self.spans[line], Span::BACKLOGGED);
        let empty = || Backlog { span, changes: BTreeMap::new(), merged: OnceLock::new() };
        let backlog = self.backlogs.entry(line).or_insert_with(empty);
        backlog.changes.insert(row, value);
        backlog.merged.take();
        if backlog.changes.len() * ENTRIES_PER_CHANGE > backlog.span.places().len() {
            self.merge_backlog(line);
        }
    }

    /// Returns the number of entries that it has written.
    fn merge_backlog(&mut self, line: usize) -> usize {
        let Some(mut backlog) = self.backlogs.remove(&line) else { return 0 };
        let merged = backlog.merged.take().unwrap_or_else(|| backlog.merge(&self.entries));
        self.entries[backlog.span.places()].fill(FREE);
        self.spans[line] = Span { end: backlog.span.start, ..backlog.span };
        merged.iter().for_each(|&entry| self.append(line, entry));
        merged.len()
    }

    /// Returns the number of entries that it has written.
    pub(super) fn merge_backlogs(&mut self) -> usize {
        let mut written = 0;
        while let Some((&line, _)) = self.backlogs.first_key_value() {
            written += self.merge_backlog(line);
        }
        written
    }

    /// Puts an entry after a line that has no backlog, without counting it.
    #[inline]
    fn append(&mut self, line: usize, entry: Entry) {
        let end = self.spans[line].end as usize;
        if end == self.entries.len() && end < MOST_PLACES {
            self.entries.push(FREE);
        } else if self.entries.get(end).is_none_or(|next| next.row != FREE.row) {
            self.move_to_end(line);
        }
        let end = &mut self.spans[line].end;
        self.entries[*end as usize] = entry;
        *end += 1;
    }

    #[cold]
    fn move_to_end(&mut self, line: usize) {
        if self.entries.len() >= MOST_PLACES.min(PLACES_PER_ENTRY * (self.entry_count + self.len())) {
            self.pack();
        }
        let (span, start) = (&mut self.spans[line], self.entries.len());
        self.entries.extend_from_within(span.places());
        self.entries[span.places()].fill(FREE);
        *span = Span { start: start as u32, end: self.entries.len() as u32 };
        self.entries.resize(self.entries.len() + span.places().len() / 2 + 2, FREE);
    }

    /// Puts the lines in order, with no free place between them and no backlog.
    fn pack(&mut self) {
        let mut packed = Vec::with_capacity(self.entry_count);
        for line in 0..self.len() {
            let start = packed.len() as u32;
            packed.extend_from_slice(self.line(line));
            self.spans[line] = Span { start, end: packed.len() as u32 };
        }
        self.entries = packed;
        self.backlogs.clear();
    }

    /// It is due after entries have been removed.
    pub(super) fn pack_if_sparse(&mut self) {
        if self.entries.len() > PLACES_PER_ENTRY * (self.entry_count + self.len()) {
            self.pack();
        }
    }

    /// Gives back all spare room.
    pub(super) fn shrink(&mut self) {
        if self.entries.len() > self.entry_count || !self.backlogs.is_empty() {
            self.pack();
        }
        self.entries.shrink_to_fit();
        self.spans.shrink_to_fit();
    }

    /// Of a line that has no backlog, keeps the first `skipped` entries, and the others for which `revise` says so. It
    /// may change their indices.
    #[inline]
    fn revise(&mut self, line: usize, skipped: usize, mut revise: impl FnMut(&mut Entry) -> bool) {
        let span = &mut self.spans[line];
        let places = span.start as usize + skipped..span.end as usize;
        span.end = places.start as u32;
        for place in places.clone() {
            let mut entry = std::mem::replace(&mut self.entries[place], FREE);
            if revise(&mut entry) {
                self.entries[span.end as usize] = entry;
                span.end += 1;
            }
        }
        self.entry_count -= places.end - span.end as usize;
    }

    /// Brings the entries that were pushed to a line into order, and drops those that are zero.
    pub(super) fn sort(&mut self, line: usize) {
        self.merge_backlog(line);
        self.revise(line, 0, |entry| entry.value != NumberId::ZERO);
        self.entries[self.spans[line].places()].sort_by_key(|entry| entry.row);
    }

    /// Deletes lines, at the cost of their entries and of the lines after them. They ascend, and may be beyond the last.
    pub(super) fn delete_lines(&mut self, deleted: &[usize]) {
        let deleted = among(deleted, self.len());
        let Some(first) = deleted.first() else { return };
        for &line in deleted {
            self.merge_backlog(line);
            self.revise(line, 0, |_| false);
        }
        remove(&mut self.spans, deleted);
        let later = self.backlogs.split_off(first).into_iter();
        self.backlogs.extend(later.map(|(line, backlog)| (line - among(deleted, line).len(), backlog)));
        self.pack_if_sparse();
    }

    /// Deletes some ascending ones of `count` indices from all lines, and closes up the rest. It is one pass over the lines,
    /// which leaves the entries before the first of them alone. There must be no backlog.
    pub(super) fn delete_indices(&mut self, deleted: &[usize], count: usize) {
        let Some(&first) = deleted.first() else { return };
        let (mut deleted, mut numbers) = (deleted.iter().peekable(), first as u32..);
        let renumbered = Vec::from_iter(
            (first..count).map(|index| deleted.next_if_eq(&&index).map_or_else(|| numbers.next(), |_| None)),
        );
        for line in 0..self.len() {
            let entries = &self.entries[self.spans[line].places()];
            if entries.last().is_some_and(|last| last.row as usize >= first) {
                self.revise(line, entries.partition_point(|entry| (entry.row as usize) < first), |entry| {
                    renumbered[entry.row as usize - first].map(|index| entry.row = index).is_some()
                });
            }
        }
        self.pack_if_sparse();
    }

    /// The rows, if these are columns, up to the last that has an entry.
    pub(super) fn transposed(&self) -> Self {
        let lines = || (0..self.len()).map(|line| self.line(line));
        let count = lines().filter_map(<[Entry]>::last).map(|last| last.row as usize + 1).max();
        let mut spans = vec![Span { start: 0, end: 0 }; count.unwrap_or(0)];
        lines().flatten().for_each(|entry| spans[entry.row as usize].end += 1);
        let mut start = 0;
        for span in &mut spans {
            start += std::mem::replace(span, Span { start, end: start }).end;
        }
        let mut entries = vec![FREE; start as usize];
        for (line, given) in (0..).zip(lines()) {
            for &Entry { row, value } in given {
                let end = &mut spans[row as usize].end;
                entries[*end as usize] = Entry { row: line, value };
                *end += 1;
            }
        }
        Self { spans, entry_count: entries.len(), entries, backlogs: BTreeMap::new() }
    }

    /// About as many as [`Lines::visit_values`] visits.
    pub(super) fn place_count(&self) -> usize {
        self.entries.len()
    }

    /// Shows every value that it holds. A zero must stay one, and no other may become one.
    pub(super) fn visit_values(&mut self, visit: &mut dyn FnMut(&mut NumberId)) {
        self.entries.iter_mut().for_each(|entry| visit(&mut entry.value));
        for backlog in self.backlogs.values_mut() {
            backlog.changes.values_mut().for_each(&mut *visit);
            backlog.merged.take();
        }
    }

    #[cfg(test)]
    pub(super) fn pretend_entry_count(&mut self, count: usize) {
        self.entry_count = count;
    }

    #[cfg(test)]
    pub(super) fn has_backlog(&self) -> bool {
        !self.backlogs.is_empty()
    }

    /// Without the backlogs.
    #[cfg(test)]
    pub(super) fn bytes(&self) -> usize {
        self.spans.capacity() * size_of::<Span>() + self.entries.capacity() * size_of::<Entry>()
    }
}
