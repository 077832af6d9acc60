//! The names of the rows, or of the columns, with look-up in both directions.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

/// The most bytes in a name.
pub(crate) const MAX_NAME: usize = 1 << 16;

/// Distinct names in one buffer. An item without a name answers to a letter and its number from one, as in `R7`.
#[derive(Clone, Debug)]
pub(crate) struct Names {
    letter: char,
    text: String,
    /// The start and end of each item's name. It is empty for an item without one, as are all past the last.
    spans: Vec<(usize, usize)>,
    /// The bytes of `text` that belong to no name any more.
    abandoned: usize,
    lookup: HashTable<Slot>,
    hasher: DefaultHashBuilder,
}

/// An item in the table. It carries its name's hash, so that the table grows without reading any name.
#[derive(Clone, Copy, Debug)]
struct Slot {
    index: u32,
    hash: u32,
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
            lookup: HashTable::new(),
            hasher: Default::default(),
        }
    }

    /// The name that the item was given.
    #[inline]
    pub(crate) fn given(&self, index: usize) -> Option<&str> {
        self.spans.get(index).filter(|(start, end)| start < end).map(|&(start, end)| &self.text[start..end])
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
        let matches = |slot: &Slot| {
            slot.hash == hash && {
                let (start, end) = self.spans[slot.index as usize];
                self.text.as_bytes()[start..end] == *name.as_bytes()
            }
        };
        self.lookup.find(widen(hash), matches).map(|slot| slot.index as usize)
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
        debug_assert!(self.find_given(name).is_none_or(|holder| holder == index));
        if let Some(old) = self.given(index).map(|old| self.hash(old))
            && let Ok(entry) = self.lookup.find_entry(widen(old), |slot| slot.index as usize == index)
        {
            entry.remove();
            self.abandoned += self.spans[index].1 - self.spans[index].0;
        }
        if self.spans.len() <= index {
            self.spans.resize(index + 1, (0, 0));
        }
        self.spans[index] = (self.text.len(), self.text.len() + name.len());
        self.text.push_str(name);
        if !name.is_empty() {
            let slot = Slot { index: index as u32, hash: self.hash(name) };
            self.lookup.insert_unique(widen(slot.hash), slot, |slot| widen(slot.hash));
        }
        if self.abandoned > self.text.len() / 2 + self.spans.len() {
            self.retain(&[]);
        }
    }

    /// Names the next item, which cannot be found by its name until [`Names::index_appended`] has run. The name
    /// must be new, and every earlier item must have one.
    #[inline]
    pub(crate) fn append(&mut self, name: &str) {
        self.spans.push((self.text.len(), self.text.len() + name.len()));
        self.text.push_str(name);
    }

    /// Enters the appended names in the table. In one loop their cache misses overlap, and the table grows once.
    pub(crate) fn index_appended(&mut self) {
        let appended = self.lookup.len()..self.spans.len();
        self.lookup.reserve(appended.len(), |slot| widen(slot.hash));
        for index in appended {
            let slot = Slot { index: index as u32, hash: self.hash(self.given(index).unwrap_or_default()) };
            self.lookup.insert_unique(widen(slot.hash), slot, |slot| widen(slot.hash));
        }
    }

    /// Whether an item that has a name has this one.
    #[inline]
    pub(crate) fn is_named(&self, index: usize, name: &str) -> bool {
        self.spans
            .get(index)
            .is_some_and(|&(start, end)| self.text.as_bytes()[start..end] == *name.as_bytes())
    }

    /// Drops the items that are not kept, and renumbers the rest. Those beyond the end of `kept` stay.
    pub(crate) fn retain(&mut self, kept: &[bool]) {
        let old = std::mem::replace(self, Self::new(self.letter));
        for (new, index) in (0..old.spans.len()).filter(|&index| kept.get(index) != Some(&false)).enumerate()
        {
            if let Some(name) = old.given(index) {
                self.set(new, name);
            }
        }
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
}
