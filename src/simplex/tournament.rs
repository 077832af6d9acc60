//! The greatest of many merits, of which few change between two questions.

use crate::number::kernel;

const BLOCK: usize = 64;
/// The blocks in a group. Up to so many groups, a scan of all blocks costs less than keeping track of the groups.
const GROUP: usize = 64;
const MOST_SCANNED_GROUPS: usize = 8;

/// Merits in blocks that remember their winners. Setting one costs two stores; finding the best looks again only
/// at the blocks that changed, and then at the winners, both in vectorized loops.
///
/// A key is the top half of a merit's bits, which orders as the merit does. Its lowest bits are given over to the
/// place in the block, so that the greatest key also says where it is.
#[derive(Clone, Debug)]
pub(super) struct Tournament {
    keys: Vec<u32>,
    winners: Vec<u32>,
    changed: Vec<u8>,
    /// The same by group, in a long tournament.
    group_winners: Vec<u32>,
    changed_groups: Vec<u8>,
}

impl Tournament {
    /// All merits are zero.
    pub(super) fn new(length: usize) -> Self {
        let blocks = length.div_ceil(BLOCK).next_multiple_of(8);
        let groups = if blocks > MOST_SCANNED_GROUPS * GROUP { blocks.div_ceil(GROUP) } else { 0 };
        let blocks = blocks.max(groups * GROUP);
        Self {
            keys: vec![0; blocks * BLOCK],
            winners: vec![0; blocks],
            changed: vec![0; blocks],
            group_winners: vec![0; groups],
            changed_groups: vec![0; groups],
        }
    }

    /// Makes an item a candidate with a merit that is not negative, or no candidate.
    #[inline(always)]
    pub(super) fn set(&mut self, item: usize, candidate: bool, merit: f64) {
        let key =
            ((merit.to_bits() >> 32) as u32 & !(BLOCK as u32 - 1)).max(BLOCK as u32) | (item % BLOCK) as u32;
        self.keys[item] = std::hint::select_unpredictable(candidate, key, 0);
        self.changed[item / BLOCK] = 1;
        if let Some(changed) = self.changed_groups.get_mut(item / (GROUP * BLOCK)) {
            *changed = 1;
        }
    }

    #[inline(always)]
    pub(super) fn withdraw(&mut self, item: usize) {
        self.set(item, false, 0.0);
    }

    /// The candidate of greatest merit, to four digits.
    #[inline]
    pub(super) fn best(&mut self) -> Option<usize> {
        best(self)
    }
}

kernel! {
    fn best(tournament: &mut Tournament) -> Option<usize> {
        let Tournament { keys, winners, changed, group_winners, changed_groups } = tournament;
        let blocks = keys.as_chunks::<BLOCK>().0;
        let (block, greatest) = if changed_groups.is_empty() {
            update_winners(blocks, changed, winners);
            first_greatest(winners)?
        } else {
            for group in memchr::memchr_iter(1, changed_groups) {
                let span = group * GROUP..(group + 1) * GROUP;
                update_winners(&blocks[span.clone()], &mut changed[span.clone()], &mut winners[span.clone()]);
                group_winners[group] = greatest(&winners[span]);
            }
            changed_groups.fill(0);
            let first = first_greatest(group_winners)?.0 * GROUP;
            first_greatest(&winners[first..first + GROUP]).map(|(block, key)| (first + block, key))?
        };
        Some(block * BLOCK + greatest as usize % BLOCK)
    }
}

#[inline(always)]
fn greatest(keys: &[u32]) -> u32 {
    keys.iter().fold(0, |most, &key| most.max(key))
}

#[inline(always)]
fn update_winners(blocks: &[[u32; BLOCK]], changed: &mut [u8], winners: &mut [u32]) {
    for (word, flags) in changed.as_chunks_mut::<8>().0.iter_mut().enumerate() {
        let mut bits = u64::from_le_bytes(std::mem::take(flags));
        while bits != 0 {
            let block = word * 8 + bits.trailing_zeros() as usize / 8;
            winners[block] = greatest(&blocks[block]);
            bits &= bits - 1;
        }
    }
}

/// Its place and itself, unless all are zero.
#[inline(always)]
fn first_greatest(keys: &[u32]) -> Option<(usize, u32)> {
    let greatest = greatest(keys);
    if greatest == 0 {
        return None;
    }
    let lacks = |some: &&[u32; 8]| !some.iter().fold(false, |found, &key| found | (key == greatest));
    let skipped = keys.as_chunks::<8>().0.iter().take_while(lacks).count() * 8;
    Some((skipped + keys[skipped..].iter().position(|&key| key == greatest)?, greatest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_best_is_that_of_a_plain_search() {
        let mut random = fastrand::Rng::with_seed(4);
        let (mut merits, spacing) = (vec![None; 1000], 97);
        let mut tournaments = [1, spacing].map(|spacing| (spacing, Tournament::new(spacing * merits.len())));
        for _ in 0..5000 {
            let item = random.usize(..merits.len());
            merits[item] = (random.u8(..4) == 0).then(|| random.u32(..1000));
            for (spacing, tournament) in &mut tournaments {
                tournament.set(item * *spacing, merits[item].is_some(), merits[item].map_or(0.0, f64::from));
                let best = tournament.best().and_then(|best| merits[best / *spacing]);
                assert_eq!(best, merits.iter().copied().max().flatten());
            }
        }
    }
}
