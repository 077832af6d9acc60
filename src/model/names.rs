//! The names of the rows, or of the columns, with look-up in both directions.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::OnceLock;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::remove::{among, remove};

/// The most bytes in a name.
pub(crate) const MAX_NAME: usize = 1 << 16;
/// The items that [`Names::find_near`] compares before it asks the table.
const NEARBY: usize = 4;

/// Distinct names in one buffer. An item without a name answers to a letter and its number from one, as in `R7`.
#[derive(Clone, Debug)]
pub(crate) struct Names {
    letter: char,
    text: String,
    /// By item. It is empty for an item without one, as are all past the last.
    spans: Vec<Span>,
    /// The bytes of `text` that belong to no name any more.
    abandoned: usize,
    /// It is made when it is needed, if [`Names::shrink`] has given it up.
    lookup: OnceLock<HashTable<Slot>>,
    hasher: DefaultHashBuilder,
}

/// Where a name is in the buffer: its start, and its length in the low bits.
#[derive(Clone, Copy, Debug, Default)]
struct Span(u64);

impl Span {
    const LENGTH_BITS: u32 = MAX_NAME.ilog2() + 1;

    #[inline(always)]
    fn places(self) -> Range<usize> {
        let start = (self.0 >> Self::LENGTH_BITS) as usize;
        start..start + (self.0 % (1 << Self::LENGTH_BITS)) as usize
    }
}

/// An item in the table. It carries its name's hash, so that the table grows without reading any name.
#[derive(Clone, Copy, Debug)]
struct Slot {
    index: u32,
    hash: u32,
}

impl Slot {
    #[inline]
    fn enter(self, lookup: &mut HashTable<Self>) {
        lookup.insert_unique(widen(self.hash), self, |slot| widen(slot.hash));
    }
}

/// The table takes a position from the low bits of a hash, and a tag from the high ones.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Names {
    pub(crate) fn new(letter: char) -> Self {
        Self {
            letter,
            text: String::new(),
            spans: Vec::new(),
            abandoned: 0,
            lookup: HashTable::new().into(),
            hasher: Default::default(),
        }
    }

    /// The name that the item was given.
    #[inline]
    pub(crate) fn given(&self, index: usize) -> Option<&str> {
        Some(&self.text[self.spans.get(index)?.places()]).filter(|name| !name.is_empty())
    }

    /// The given name, or else a default that no other item has.
    pub(crate) fn get(&self, index: usize) -> Cow<'_, str> {
        self.given(index).map(Cow::Borrowed).unwrap_or_else(|| {
            let mut name = format!("{}{}", self.letter, index + 1);
            while self.find_given(&name).is_some() {
                name.push('_');
            }
            name.into()
        })
    }

    #[inline]
    fn hash(&self, name: &str) -> u32 {
        self.hasher.hash_one(name) as u32
    }

    #[inline]
    pub(crate) fn find_given(&self, name: &str) -> Option<usize> {
        let hash = self.hash(name);
        let matches = |slot: &Slot| slot.hash == hash && self.is_named(slot.index as usize, name);
        self.lookup().find(widen(hash), matches).map(|slot| slot.index as usize)
    }

    /// As [`Names::find_given`], and faster where the name is that of a likely item. Those need not exist.
    #[inline]
    pub(crate) fn find_expecting(
        &self,
        name: &str,
        likely: impl IntoIterator<Item = usize>,
    ) -> Option<usize> {
        likely.into_iter().find(|&index| self.is_named(index, name)).or_else(|| self.find_given(name))
    }

    /// The same for a list that mostly follows the items' order, and has last named this one.
    #[inline]
    pub(crate) fn find_near(&self, name: &str, last: usize) -> Option<usize> {
        self.find_expecting(name, last..last + NEARBY)
    }

    /// The item, of the first `count`, for which [`Names::get`] gives this name.
    pub(crate) fn find(&self, name: &str, count: usize) -> Option<usize> {
        self.find_given(name).or_else(|| {
            let number: usize = name.strip_prefix(self.letter)?.trim_end_matches('_').parse().ok()?;
            number.checked_sub(1).filter(|&index| index < count && self.get(index) == name)
        })
    }

    /// Names an item; an empty name leaves it without one. No other item may have been given this name.
    pub(crate) fn set(&mut self, index: usize, name: &str) {
        // The assertion must not make a table that has been given up, or no test would run without one.
        debug_assert!(match self.lookup.get() {
            Some(_) => self.find_given(name).is_none_or(|holder| holder == index),
            None => (0..self.spans.len()).all(|other| other == index || self.given(other) != Some(name)),
        });
        let (old, new) = (self.given(index).map(|old| self.hash(old)), self.hash(name));
        if let Some(lookup) = self.lookup.get_mut() {
            if let Some(old) = old
                && let Ok(entry) = lookup.find_entry(widen(old), |slot| slot.index as usize == index)
            {
                entry.remove();
            }
            if !name.is_empty() {
                Slot { index: index as u32, hash: new }.enter(lookup);
            }
        }
        if self.spans.len() <= index {
            self.spans.resize(index + 1, Span::default());
        }
        self.abandoned += self.spans[index].places().len();
        self.spans[index] = self.store(name);
        self.collect_text();
    }

    /// Drops the abandoned bytes, once there are enough to repay a pass over the names.
    fn collect_text(&mut self) {
        if self.abandoned > self.text.len() / 2 + self.spans.len() {
            let old = std::mem::take(&mut self.text);
            for index in 0..self.spans.len() {
                self.spans[index] = self.store(&old[self.spans[index].places()]);
            }
            self.abandoned = 0;
        }
    }

    /// Names the next item, which cannot be found by its name until [`Names::index_appended`] has run. The name
    /// must be new, and every earlier item must have one.
    #[inline]
    pub(crate) fn append(&mut self, name: &str) {
        let span = self.store(name);
        self.spans.push(span);
    }

    /// Enters the appended names in the table. In one loop their cache misses overlap, and the table grows once.
    pub(crate) fn index_appended(&mut self) {
        // A table that has been given up will be made with all names.
        let Some(mut lookup) = self.lookup.take() else { return };
        let appended = lookup.len()..self.spans.len();
        self.enter(&mut lookup, appended);
        self.lookup = lookup.into();
    }

    #[inline]
    fn store(&mut self, name: &str) -> Span {
        assert!(name.len() <= MAX_NAME);
        let span = Span((self.text.len() as u64) << Span::LENGTH_BITS | name.len() as u64);
        self.text.push_str(name);
        span
    }

    #[inline]
    fn enter(&self, lookup: &mut HashTable<Slot>, items: Range<usize>) {
        lookup.reserve(items.len(), |slot| widen(slot.hash));
        for (index, name) in items.filter_map(|index| Some((index as u32, self.given(index)?))) {
            Slot { index, hash: self.hash(name) }.enter(lookup);
        }
    }

    #[inline]
    fn lookup(&self) -> &HashTable<Slot> {
        self.lookup.get_or_init(|| {
            let mut lookup = HashTable::new();
            self.enter(&mut lookup, 0..self.spans.len());
            lookup
        })
    }

    /// Gives back all spare room, and the table: most models are never asked for an item by its name.
    pub(crate) fn shrink(&mut self) {
        self.text.shrink_to_fit();
        self.spans.shrink_to_fit();
        self.lookup.take();
    }

    #[cfg(test)]
    pub(super) fn bytes(&self) -> usize {
        self.text.capacity()
            + self.spans.capacity() * size_of::<Span>()
            + self.lookup.get().map_or(0, HashTable::allocation_size)
    }

    /// Whether an item that has a name has this one.
    #[inline]
    pub(crate) fn is_named(&self, index: usize, name: &str) -> bool {
        self.spans.get(index).is_some_and(|span| self.text.as_bytes()[span.places()] == *name.as_bytes())
    }

    /// Drops some ascending items and renumbers the rest, in time proportional to those from the first on.
    pub(super) fn delete(&mut self, deleted: &[usize]) {
        let deleted = among(deleted, self.spans.len());
        let Some(&first) = deleted.first() else { return };
        if let Some(mut lookup) = self.lookup.take() {
            for (index, name) in
                (first..self.spans.len()).filter_map(|index| Some((index, self.given(index)?)))
            {
                let entry = lookup.find_entry(widen(self.hash(name)), |slot| slot.index as usize == index);
                let entry = entry.expect("each name is in the table");
                match deleted.binary_search(&index) {
                    Ok(_) => _ = entry.remove(),
                    Err(earlier) => entry.into_mut().index -= earlier as u32,
                }
            }
            self.lookup = lookup.into();
        }
        self.abandoned += deleted.iter().map(|&index| self.spans[index].places().len()).sum::<usize>();
        remove(&mut self.spans, deleted);
        self.collect_text();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn default_names_avoid_given_ones() {
        let mut names = Names::new('R');
        names.set(2, "R1");
        assert_eq!([names.get(0), names.get(1), names.get(2)], ["R1_", "R2", "R1"]);
        let found = ["R1_", "R2", "R1", "R3", "R4"].map(|name| names.find(name, 3));
        assert_eq!(found, [Some(0), Some(1), Some(2), None, None]);
    }

    #[test]
    fn renaming_frees_the_old_name() {
        let mut names = Names::new('C');
        names.set(0, "old");
        names.set(0, "new");
        assert_eq!((names.find("old", 1), names.find("new", 1)), (None, Some(0)));
        (0..1000).for_each(|round| names.set(0, &format!("name{round}")));
        assert!(names.text.len() < 50 && names.find("name999", 1) == Some(0));
    }

    #[test]
    fn edits_without_a_table_are_in_the_next_one() {
        let mut names = Names::new('C');
        ["a", "b"].iter().enumerate().for_each(|(index, name)| names.set(index, name));
        names.shrink();
        names.set(0, "c");
        names.append("d");
        names.index_appended();
        assert!(names.lookup.get().is_none());
        assert_eq!(
            ["a", "b", "c", "d"].map(|name| names.find_given(name)),
            [None, Some(1), Some(0), Some(2)]
        );
    }

    #[test]
    fn a_wrong_expectation_changes_no_answer() {
        let mut names = Names::new('C');
        (0..10).for_each(|index| names.set(index, &format!("x{index}")));
        for last in 0..12 {
            assert_eq!([names.find_near("x5", last), names.find_near("y", last)], [Some(5), None]);
        }
    }
}
