//! The names of the rows, or of the columns, with look-up in both directions.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

/// Distinct names in one buffer. An item without a name answers to a letter and its number from one, as in `R7`.
#[derive(Clone, Debug)]
pub(crate) struct Names {
    letter: char,
    text: String,
    /// The start and end of each item's name. It is empty for an item without one, as are all past the last.
    spans: Vec<(usize, usize)>,
    lookup: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Names {
    pub(crate) fn new(letter: char) -> Self {
        Self {
            letter,
            text: String::new(),
            spans: Vec::new(),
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
    pub(crate) fn find_given(&self, name: &str) -> Option<usize> {
        let matches = |&index: &u32| {
            let (start, end) = self.spans[index as usize];
            self.text.as_bytes()[start..end] == *name.as_bytes()
        };
        self.lookup.find(self.hasher.hash_one(name), matches).map(|&index| index as usize)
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
        if let Some(old) = self.given(index).map(|old| self.hasher.hash_one(old))
            && let Ok(entry) = self.lookup.find_entry(old, |&holder| holder as usize == index)
        {
            entry.remove();
        }
        if self.spans.len() <= index {
            self.spans.resize(index + 1, (0, 0));
        }
        self.spans[index] = (self.text.len(), self.text.len() + name.len());
        self.text.push_str(name);
        if !name.is_empty() {
            let Self { text, spans, hasher, lookup, .. } = self;
            let rehash =
                |&holder: &u32| hasher.hash_one(&text[spans[holder as usize].0..spans[holder as usize].1]);
            lookup.insert_unique(hasher.hash_one(name), index as u32, rehash);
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
    }
}
