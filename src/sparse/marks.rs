//! A set of indices that is walked in order, at a cost that follows its members.

use super::bits;

const WORDS_PER_GROUP: usize = 32;
const GROUP: usize = 64 * WORDS_PER_GROUP;
/// Up to so many indices, a scan of all words costs less than keeping flags.
const LONGEST_WITHOUT_GROUPS: usize = 1 << 15;

/// A bit for each index. A long set also has a flag for each group of words, which is set if any of those may be.
#[derive(Clone, Debug, Default)]
pub(crate) struct Marks {
    words: Vec<u64>,
    groups: Vec<u8>,
}

impl Marks {
    pub(crate) fn new(length: usize) -> Self {
        let groups = if length > LONGEST_WITHOUT_GROUPS { length.div_ceil(GROUP) } else { 0 };
        Self { words: vec![0; length.div_ceil(64).max(groups * WORDS_PER_GROUP)], groups: vec![0; groups] }
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, index: usize) {
        self.words_for(&[index as u32])[index / 64] |= 1 << (index % 64);
    }

    /// All words, in which the bits of these indices may be set, and any bit cleared.
    #[inline(always)]
    pub(crate) fn words_for(&mut self, indices: &[u32]) -> &mut [u64] {
        if !self.groups.is_empty() {
            indices.iter().for_each(|&index| self.groups[index as usize / GROUP] = 1);
        }
        &mut self.words
    }

    #[inline(always)]
    pub(crate) fn word(&self, word: usize) -> u64 {
        self.words[word]
    }

    /// Removes the highest member of a word, and gives it.
    #[inline(always)]
    pub(crate) fn pop_highest(&mut self, word: usize) -> Option<usize> {
        let bit = self.words[word].checked_ilog2()?;
        self.words[word] ^= 1 << bit;
        Some(word * 64 + bit as usize)
    }

    pub(crate) fn clear(&mut self) {
        self.words.fill(0);
        self.groups.fill(0);
    }

    /// The same, in time that follows the members.
    pub(crate) fn clear_sparsely(&mut self) {
        let mut end = self.words.len();
        while let Some(word) = self.previous_word(end) {
            (self.words[word], end) = (0, word);
        }
    }

    /// The first word from `start` on that has a member.
    #[inline(always)]
    pub(crate) fn next_word(&self, mut start: usize) -> Option<usize> {
        if self.groups.is_empty() {
            return first_filled(&self.words, start);
        }
        loop {
            let group = start / WORDS_PER_GROUP + memchr::memchr(1, &self.groups[start / WORDS_PER_GROUP..])?;
            let (first, end) = (start.max(group * WORDS_PER_GROUP), (group + 1) * WORDS_PER_GROUP);
            match first_filled(&self.words[..end], first) {
                None => start = end,
                word => return word,
            }
        }
    }

    /// The last word before `end` that has a member. None from `end` on may have one.
    #[inline(always)]
    pub(crate) fn previous_word(&mut self, mut end: usize) -> Option<usize> {
        end = end.min(self.words.len());
        if self.groups.is_empty() {
            return last_filled(&self.words[..end]);
        }
        loop {
            let later = self.groups.len().min(end / WORDS_PER_GROUP + 1);
            let group = memchr::memrchr(1, &self.groups[..later])?;
            let first = group * WORDS_PER_GROUP;
            match last_filled(&self.words[first..end.min(first + WORDS_PER_GROUP)]) {
                None => (self.groups[group], end) = (0, first),
                Some(word) => return Some(first + word),
            }
        }
    }

    /// Removes all members, in ascending order.
    #[inline(always)]
    pub(crate) fn drain(&mut self, mut take: impl FnMut(usize)) {
        let mut next = 0;
        while let Some(word) = self.next_word(next) {
            let words = self.words[word..].iter_mut().take(8);
            let filled =
                words.enumerate().fold(0, |filled, (offset, word)| filled | u64::from(*word != 0) << offset);
            for word in bits::ones(filled).map(|offset| word + offset) {
                for place in bits::ones(std::mem::take(&mut self.words[word])) {
                    take(word * 64 + place);
                }
            }
            next = self.words.len().min(word + 8);
        }
        self.groups.fill(0);
    }
}

#[inline(always)]
fn is_empty(words: &[u64]) -> bool {
    words.iter().fold(0, |any, word| any | word) == 0
}

#[inline(always)]
fn first_filled(words: &[u64], mut start: usize) -> Option<usize> {
    while words.get(start..start + 8).is_some_and(is_empty) {
        start += 8;
    }
    (start..words.len()).find(|&word| words[word] != 0)
}

#[inline(always)]
fn last_filled(words: &[u64]) -> Option<usize> {
    let mut end = words.len();
    while end >= 8 && is_empty(&words[end - 8..end]) {
        end -= 8;
    }
    (0..end).rfind(|&word| words[word] != 0)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn both_walks_find_each_member_once_and_leave_none() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in [1, 700, LONGEST_WITHOUT_GROUPS + 1, 50 * GROUP] {
            let mut marks = Marks::new(length);
            for round in 0..40 {
                let mut members: BTreeSet<_> = (0..round * round).map(|_| random.usize(..length)).collect();
                members.extend([0, length - 1].into_iter().filter(|_| random.bool()));
                members.iter().for_each(|&index| marks.insert(index));
                let (mut found, mut end) = (Vec::new(), usize::MAX);
                if round % 2 == 0 {
                    marks.drain(|index| found.push(index));
                } else {
                    while let Some(word) = marks.previous_word(end) {
                        found.extend(std::iter::from_fn(|| marks.pop_highest(word)));
                        end = word;
                    }
                    found.reverse();
                }
                assert_eq!(found, Vec::from_iter(members));
                assert!(is_empty(&marks.words) && !marks.groups.contains(&1));
            }
        }
    }
}
