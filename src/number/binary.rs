//! The binary digits of a double.

/// The size of a finite double as `digits * 2^exponent`.
#[inline(always)]
pub(crate) fn decompose(value: f64) -> (u64, i32) {
    let (field, fraction) = ((value.to_bits() >> 52) as i32 & 0x7ff, value.to_bits() & ((1 << 52) - 1));
    (fraction | u64::from(field != 0) << 52, field.max(1) - 1075)
}
