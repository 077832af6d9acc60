//! Sets of indices as bits, 64 to a word.

use crate::number::Field;

/// One bit for each of up to 64 values: whether it exceeds the threshold. It has no branch, and vectorizes.
#[inline(always)]
pub(crate) fn exceeding<T: Field>(values: &[T], threshold: &T) -> u64 {
    let mut flags = [0u8; 64];
    match values.first_chunk::<64>() {
        Some(block) => (0..64).for_each(|place| flags[place] = u8::from(block[place].exceeds(threshold))),
        None => {
            flags.iter_mut().zip(values).for_each(|(flag, value)| *flag = u8::from(value.exceeds(threshold)))
        }
    }
    // This product moves the lowest bit of each byte into the top byte.
    let gather = |bytes: [u8; 8]| u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    let eighths = std::hint::black_box(&flags).as_chunks::<8>().0;
    (0..8).fold(0, |word, eighth| word | gather(eighths[eighth]) << (8 * eighth))
}

/// The places of the bits that are set, in ascending order.
#[inline(always)]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}
