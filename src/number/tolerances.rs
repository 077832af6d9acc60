//! The thresholds below which a type's results count as rounding noise. All derive from its precision.

use super::Field;

/// Thresholds are compared with approximations in f64, so they stop shrinking near the end of its range.
const MAX_BITS: u32 = 1100;

/// Absolute thresholds, for a model that has been scaled to magnitudes near one. All are zero in an exact type.
#[derive(Clone, Debug)]
pub(crate) struct Tolerances<T> {
    /// How far a value may lie beyond its bound, and a reduced cost on the wrong side of zero: 1.2e-7 in f64.
    pub(crate) feasibility: T,
    pub(crate) optimality: T,
    /// The smallest entry that a ratio test looks at: 9.3e-10 in f64.
    pub(crate) pivot: T,
    /// The smallest pivot of a factorization: 2.9e-11 in f64.
    pub(crate) singular: T,
    /// Results of a solve below this are dropped, which keeps vectors sparse: 1.4e-14 in f64.
    pub(crate) drop: T,
}

impl<T: Field> Tolerances<T> {
    pub(crate) fn new(context: T::Context) -> Self {
        // Each threshold leaves some bits to rounding: a fixed number in f64, the same share in a narrower
        // type, and a slowly growing number in a wider one, whose bases are worse conditioned.
        let leaving = |guard: u32| {
            let Some(bits) = T::bits(context) else { return T::zero(context) };
            let (bits, double) = (bits.min(MAX_BITS), f64::MANTISSA_DIGITS);
            let guard = guard * (bits.min(double) + bits.saturating_sub(double) / 4) / double;
            let mut threshold = T::from_f64(context, 1.0);
            threshold.shift(guard as i32 - bits as i32);
            threshold
        };
        Self {
            feasibility: leaving(30),
            optimality: leaving(30),
            pivot: leaving(23),
            singular: leaving(18),
            drop: leaving(7),
        }
    }
}
