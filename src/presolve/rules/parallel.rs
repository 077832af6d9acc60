//! Finding the lines of a matrix that are multiples of each other, by a hash that ignores order and scale.

use crate::presolve::range::clean_sum;

/// Each line of a group is compared with at most so many others, which keeps a pass linear.
const MAX_COMPARISONS: usize = 8;

#[inline(always)]
fn mix(word: u64) -> u64 {
    let product = u128::from(word ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

/// Pairs of lines with two or more entries, as (first, second, factor), where the second is the first times the
/// factor. The lines of a class all have the same first.
pub(super) fn find<Line: Iterator<Item = (usize, f64)> + Clone>(
    count: usize,
    width: usize,
    line: impl Fn(usize) -> Line,
) -> Vec<(usize, usize, f64)> {
    let hash = |index: usize| {
        let (_, leading) =
            line(index).min_by_key(|&(crossing, _)| crossing).filter(|_| line(index).nth(1).is_some())?;
        let ratios = line(index).map(|(crossing, value)| {
            (crossing as u64) << 32 | u64::from(((value / leading) as f32).to_bits())
        });
        Some(ratios.map(mix).fold(0, u64::wrapping_add) & !u64::from(u32::MAX) | index as u64)
    };
    let mut keys: Vec<u64> = (0..count).filter_map(hash).collect();
    keys.sort_unstable();

    let (mut pairs, mut dense) = (Vec::new(), vec![0.0; width]);
    for group in keys.chunk_by(|left, right| left >> 32 == right >> 32).filter(|group| group.len() > 1) {
        let mut members: Vec<usize> = group.iter().map(|&key| key as u32 as usize).collect();
        for _ in 0..MAX_COMPARISONS {
            let Some(first) = members.pop() else { break };
            line(first).for_each(|(crossing, value)| dense[crossing] = value);
            members.retain(|&second| {
                let factor = line(second).next().map_or(0.0, |(crossing, value)| value / dense[crossing]);
                let parallel = factor.is_finite()
                    && line(second).count() == line(first).count()
                    && line(second)
                        .all(|(crossing, value)| clean_sum(value, -factor * dense[crossing]) == 0.0);
                pairs.extend(parallel.then_some((first, second, factor)));
                !parallel
            });
            line(first).for_each(|(crossing, _)| dense[crossing] = 0.0);
        }
    }
    pairs
}
