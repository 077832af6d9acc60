//! All that a proof assumes of floating-point arithmetic.

use rug::Float;

use super::{DoubleDouble, Scalar, power_of_two};

/// More than underflow can take from a result in doubles: 2^-1000.
pub(crate) const TINY: f64 = f64::from_bits(23 << 52);
/// From here on a size counts as overflow: 2^1000. That leaves room for the sum of two.
const HUGE: f64 = f64::from_bits(2023 << 52);

/// A floating-point type with a known bound on its rounding errors.
pub(crate) trait ErrorModel: Scalar {
    /// What underflow may add to the error of any operation.
    const UNDERFLOW: f64 = TINY;
    /// From this size on a conversion does not underflow: 2^-900.
    const LEAST_NORMAL: f64 = f64::from_bits(123 << 52);

    /// A conversion, product or quotient errs by at most this share of its result, and a sum or a multiply-add by this
    /// share of the sizes of its terms. It depends on the precision alone.
    fn roundoff(&self) -> f64;

    /// The absolute value but for two roundings. Below the range of doubles it is no less, and near overflow it is infinite.
    #[inline(always)]
    fn size(&self) -> f64 {
        let size = self.magnitude();
        if size < HUGE { size } else { f64::INFINITY }
    }

    /// Whether [`ErrorModel::size`] is right both ways, and no conversion to this value has underflowed.
    #[inline(always)]
    fn is_in_range(&self) -> bool {
        (Self::LEAST_NORMAL..HUGE).contains(&self.magnitude())
    }
}

impl ErrorModel for f64 {
    /// Four times the unit roundoff, of which a product and a sum take two.
    #[inline(always)]
    fn roundoff(&self) -> f64 {
        2.0 * f64::EPSILON
    }
}

impl ErrorModel for Float {
    /// Likewise.
    fn roundoff(&self) -> f64 {
        power_of_two(2 - self.prec() as i32)
    }
}

impl ErrorModel for DoubleDouble {
    /// The worst operation is the multiply-add. With u = 2^-53, its product errs by 6 u^2, the sum of the low words by 9 u^2,
    /// and the last renormalization by 21 u^2 even where its operands are out of order. This is 128 u^2.
    #[inline(always)]
    fn roundoff(&self) -> f64 {
        power_of_two(-99)
    }
}

#[cfg(test)]
impl ErrorModel for half::f16 {
    const UNDERFLOW: f64 = 1.0 / (1 << 23) as f64;
    const LEAST_NORMAL: f64 = 1.0 / (1 << 13) as f64;

    fn roundoff(&self) -> f64 {
        power_of_two(-9)
    }
}
