//! A list whose entries are saved when they first change after a checkpoint.

use std::mem;
use std::ops::Index;

/// Counts checkpoints. An entry that bears the present epoch or a later one has been saved, or is new.
pub(super) type Epoch = u64;

#[derive(Clone, Debug)]
pub(super) struct History<Entry> {
    entries: Vec<(Entry, Epoch)>,
    /// Each with its place, from the oldest change on.
    saved: Vec<(usize, (Entry, Epoch))>,
}

impl<Entry: Clone> History<Entry> {
    pub(super) fn new() -> Self {
        Self { entries: Vec::new(), saved: Vec::new() }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    /// What a checkpoint must remember.
    #[inline]
    pub(super) fn saved_count(&self) -> usize {
        self.saved.len()
    }

    /// Puts an entry in a place, or at the end, and saves nothing.
    #[inline]
    pub(super) fn create(&mut self, place: usize, entry: Entry, epoch: Epoch) {
        match self.entries.get_mut(place) {
            Some(old) => *old = (entry, epoch),
            None => self.entries.push((entry, epoch)),
        }
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Entry> {
        self.entries.pop().map(|(entry, _)| entry)
    }

    #[inline(always)]
    pub(super) fn edit(&mut self, place: usize, epoch: Epoch) -> &mut Entry {
        let own = &mut self.entries[place];
        if own.1 < epoch {
            self.saved.push((place, own.clone()));
            own.1 = epoch;
        }
        &mut own.0
    }

    /// Gives the old entry back, unless that must be saved.
    #[inline(always)]
    pub(super) fn replace(&mut self, place: usize, entry: Entry, epoch: Epoch) -> Option<Entry> {
        let old = mem::replace(&mut self.entries[place], (entry, epoch));
        if old.1 >= epoch {
            return Some(old.0);
        }
        self.saved.push((place, old));
        None
    }

    /// Keeps the changes since a checkpoint, and gives up what the epoch before it has saved already.
    #[inline]
    pub(super) fn commit(&mut self, saved_count: usize, before: Epoch) -> impl Iterator<Item = Entry> {
        self.saved.extract_if(saved_count.., move |(_, old)| old.1 >= before).map(|(_, old)| old.0)
    }

    /// Returns to a checkpoint. `restored` hears of each place, with the entry that goes and the one that is back.
    #[inline]
    pub(super) fn roll_back(&mut self, saved_count: usize, mut restored: impl FnMut(usize, Entry, &Entry)) {
        for (place, old) in self.saved.drain(saved_count..) {
            let own = &mut self.entries[place];
            restored(place, mem::replace(own, old).0, &own.0);
        }
    }
}

impl<Entry> Index<usize> for History<Entry> {
    type Output = Entry;

    #[inline(always)]
    fn index(&self, place: usize) -> &Entry {
        &self.entries[place].0
    }
}
