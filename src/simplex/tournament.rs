//! The greatest of many merits, of which few change between two questions.

use crate::number::kernel;

const BLOCK: usize = 64;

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
}

impl Tournament {
    /// All merits are zero.
    pub(super) fn new(length: usize) -> Self {
        let blocks = length.div_ceil(BLOCK).next_multiple_of(8);
        Self { keys: vec![0; blocks * BLOCK], winners: vec![0; blocks], changed: vec![0; blocks] }
    }

    /// Makes an item a candidate with a merit that is not negative, or no candidate.
    #[inline(always)]
    pub(super) fn set(&mut self, item: usize, candidate: bool, merit: f64) {
        let key =
            ((merit.to_bits() >> 32) as u32 & !(BLOCK as u32 - 1)).max(BLOCK as u32) | (item % BLOCK) as u32;
        self.keys[item] = std::hint::select_unpredictable(candidate, key, 0);
        self.changed[item / BLOCK] = 1;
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
        let Tournament { keys, winners, changed } = tournament;
        let blocks = keys.as_chunks::<BLOCK>().0;
        for (group, flags) in changed.as_chunks_mut::<8>().0.iter_mut().enumerate() {
            let mut bits = u64::from_le_bytes(std::mem::take(flags));
            while bits != 0 {
                let block = group * 8 + bits.trailing_zeros() as usize / 8;
                winners[block] = blocks[block].iter().fold(0, |most, &key| most.max(key));
                bits &= bits - 1;
            }
        }
        let greatest = winners.iter().fold(0, |most, &key| most.max(key));
        if greatest == 0 {
            return None;
        }
        let lacks = |group: &&[u32; 8]| !group.iter().fold(false, |found, &key| found | (key == greatest));
        let skipped = winners.as_chunks::<8>().0.iter().take_while(lacks).count() * 8;
        let block = skipped + winners[skipped..].iter().position(|&key| key == greatest)?;
        Some(block * BLOCK + greatest as usize % BLOCK)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_best_is_that_of_a_plain_search() {
        let mut random = fastrand::Rng::with_seed(4);
        let mut merits = vec![None; 1000];
        let mut tournament = Tournament::new(merits.len());
        for _ in 0..5000 {
            let item = random.usize(..merits.len());
            merits[item] = (random.u8(..4) == 0).then(|| random.u32(..1000));
            tournament.set(item, merits[item].is_some(), merits[item].map_or(0.0, f64::from));
            assert_eq!(
                tournament.best().and_then(|best| merits[best]),
                merits.iter().copied().max().flatten()
            );
        }
    }
}
