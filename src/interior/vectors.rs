//! Loops over dense vectors. Those that reduce keep several partial results, so that they vectorize.

const LANES: usize = 8;

/// Combines the terms of all pairs, starting from zero.
#[inline(always)]
fn reduce_pairs(
    left: &[f64],
    right: &[f64],
    term: impl Fn(f64, f64) -> f64,
    combine: impl Fn(f64, f64) -> f64,
) -> f64 {
    let ((left, left_rest), (right, right_rest)) =
        (left.as_chunks::<LANES>(), right[..left.len()].as_chunks::<LANES>());
    let mut lanes = [0.0; LANES];
    for (left, right) in left.iter().zip(right) {
        for lane in 0..LANES {
            lanes[lane] = combine(lanes[lane], term(left[lane], right[lane]));
        }
    }
    let [a, b, c, d, e, f, g, h] = lanes;
    let mut total = combine(combine(combine(a, e), combine(c, g)), combine(combine(b, f), combine(d, h)));
    for (&left, &right) in left_rest.iter().zip(right_rest) {
        total = combine(total, term(left, right));
    }
    total
}

/// Over the length of `left`.
#[inline(always)]
pub(super) fn dot(left: &[f64], right: &[f64]) -> f64 {
    reduce_pairs(left, right, |left, right| left * right, |sum, term| sum + term)
}

pub(super) fn norm(vector: &[f64]) -> f64 {
    dot(vector, vector).sqrt()
}

/// The largest of the negated products, or zero. With the inverses of positive values and their rates of change, it
/// is the inverse of the longest step that keeps them all positive.
pub(super) fn steepest_fall(inverses: &[f64], rates: &[f64]) -> f64 {
    reduce_pairs(
        inverses,
        rates,
        |inverse, rate| -inverse * rate,
        |most, term| if term > most { term } else { most },
    )
}

/// `target += factor * source`.
#[inline]
pub(super) fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target += factor * source);
}
