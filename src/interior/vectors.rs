//! Loops over dense vectors. Those that reduce keep several partial results, so that they vectorize.

use std::ops::Range;

use crate::monitor::Pool;
use crate::number::kernel;

const LANES: usize = 8;
/// A dozen pieces of this length stay in the second cache, from one loop over them to the next.
const PIECE: usize = 2048;
/// A thread takes so many pieces at a time. Fewer would be done before it has woken.
const PIECES_PER_TASK: usize = 8;

/// Calls `work` for each piece of a span, with the targets' entries there, and gives its results in order. The pieces do not
/// depend on the threads, so neither do the bits.
pub(super) fn by_pieces<const TARGETS: usize, Output: Clone + Default + Send>(
    pool: &Pool,
    span: Range<usize>,
    targets: [&mut [f64]; TARGETS],
    work: impl Fn(Range<usize>, [&mut [f64]; TARGETS]) -> Output + Sync,
) -> Vec<Output> {
    fn take<'a>(rest: &mut &'a mut [f64], most: usize) -> &'a mut [f64] {
        rest.split_off_mut(..most.min(rest.len())).unwrap_or_default()
    }
    let mut outputs = vec![Output::default(); span.len().div_ceil(PIECE)];
    let mut rest = targets.map(|target| &mut target[span.clone()]);
    let tasks = outputs.chunks_mut(PIECES_PER_TASK).enumerate().map(|(task, outputs)| {
        let length = PIECES_PER_TASK * PIECE;
        (span.start + task * length, rest.each_mut().map(|rest| take(rest, length)), outputs)
    });
    pool.for_each(tasks, |(first, mut rest, outputs)| {
        for (first, output) in (first..).step_by(PIECE).zip(outputs) {
            let (piece, targets) =
                (first..span.end.min(first + PIECE), rest.each_mut().map(|rest| take(rest, PIECE)));
            *output = with_wide_vectors(
                #[inline(always)]
                || work(piece, targets),
            );
        }
    });
    outputs
}

kernel! {
    /// Only what is inlined into `work` gets the wider instructions.
    fn with_wide_vectors<Output, Work: FnOnce() -> Output>(work: Work) -> Output {
        work()
    }
}

/// The entries of some vectors in a span.
#[inline(always)]
pub(super) fn within<'a, const COUNT: usize>(
    span: &Range<usize>,
    vectors: [&'a [f64]; COUNT],
) -> [&'a [f64]; COUNT] {
    std::array::from_fn(|index| &vectors[index][span.clone()])
}

/// Replaces each entry of the target by a function of itself and of the sources' entries.
#[inline(always)]
pub(super) fn assign<const COUNT: usize>(
    target: &mut [f64],
    sources: [&[f64]; COUNT],
    value: impl Fn(f64, [f64; COUNT]) -> f64,
) {
    let sources = within(&(0..target.len()), sources);
    for index in 0..target.len() {
        target[index] = value(target[index], std::array::from_fn(|source| sources[source][index]));
    }
}

/// Combines a term for each place of the first source, starting from zero.
#[inline(always)]
fn reduce<const COUNT: usize>(
    sources: [&[f64]; COUNT],
    term: impl Fn([f64; COUNT]) -> f64,
    combine: impl Fn(f64, f64) -> f64,
) -> f64 {
    let length = sources[0].len();
    let blocks: [_; COUNT] =
        std::array::from_fn(|source| &sources[source].as_chunks::<LANES>().0[..length / LANES]);
    let mut lanes = [0.0; LANES];
    #[expect(clippy::needless_range_loop, reason = "it indexes each source's blocks, and not the sources")]
    for block in 0..length / LANES {
        for (lane, total) in lanes.iter_mut().enumerate() {
            *total = combine(*total, term(std::array::from_fn(|source| blocks[source][block][lane])));
        }
    }
    let [a, b, c, d, e, f, g, h] = lanes;
    let total = combine(combine(combine(a, e), combine(c, g)), combine(combine(b, f), combine(d, h)));
    let rest = length / LANES * LANES..length;
    rest.fold(total, |total, index| {
        combine(total, term(std::array::from_fn(|source| sources[source][index])))
    })
}

#[inline(always)]
pub(super) fn sum<const COUNT: usize>(sources: [&[f64]; COUNT], term: impl Fn([f64; COUNT]) -> f64) -> f64 {
    reduce(sources, term, |sum, term| sum + term)
}

/// The greatest term, or zero.
#[inline(always)]
pub(super) fn greatest<const COUNT: usize>(
    sources: [&[f64]; COUNT],
    term: impl Fn([f64; COUNT]) -> f64,
) -> f64 {
    reduce(sources, term, |most, term| if term > most { term } else { most })
}

/// [`sum`] on the pool's threads.
pub(super) fn shared_sum<const COUNT: usize>(
    pool: &Pool,
    sources: [&[f64]; COUNT],
    term: impl Fn([f64; COUNT]) -> f64 + Sync,
) -> f64 {
    by_pieces(
        pool,
        0..sources[0].len(),
        [],
        #[inline(always)]
        |piece, []| sum(within(&piece, sources), &term),
    )
    .iter()
    .sum()
}

/// [`assign`] on the pool's threads.
pub(super) fn shared_assign<const COUNT: usize>(
    pool: &Pool,
    target: &mut [f64],
    sources: [&[f64]; COUNT],
    value: impl Fn(f64, [f64; COUNT]) -> f64 + Sync,
) {
    by_pieces(
        pool,
        0..target.len(),
        [target],
        #[inline(always)]
        |piece, [target]| assign(target, within(&piece, sources), &value),
    );
}

/// Over the length of `left`.
#[inline(always)]
pub(super) fn dot(left: &[f64], right: &[f64]) -> f64 {
    sum([left, right], |[left, right]| left * right)
}

pub(super) fn norm(vector: &[f64]) -> f64 {
    dot(vector, vector).sqrt()
}

/// `target += factor * source`.
#[inline]
pub(super) fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target += factor * source);
}
