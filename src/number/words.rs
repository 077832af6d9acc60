//! Rationals whose numerator and denominator each fit in a machine word.

use std::cmp::Ordering;

/// In lowest terms, with a positive denominator and a numerator that can be negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Words {
    pub(super) numerator: i64,
    pub(super) denominator: i64,
}

/// A numerator and a positive denominator in lowest terms, of which one is too long for a word.
pub(super) type Overflow = (i128, i128);

/// The greatest common divisor with a positive number, by Stein's method.
#[inline]
fn common_divisor(any: i64, positive: i64) -> i64 {
    let (any, positive) = (any.unsigned_abs(), positive as u64);
    let (mut small, mut large) = (any.min(positive), any.max(positive));
    if small <= 1 {
        return if small == 0 { large as i64 } else { 1 };
    }
    // Subtraction takes off a bit or two at a time, so a great difference in length is worth one division.
    if large >> 8 > small {
        large %= small;
        if large == 0 {
            return small as i64;
        }
    }
    let twos = (small | large).trailing_zeros();
    small >>= small.trailing_zeros();
    large >>= large.trailing_zeros();
    while small != large {
        let zeros = large.wrapping_sub(small).trailing_zeros();
        (small, large) = (small.min(large), small.abs_diff(large) >> zeros);
    }
    (small << twos) as i64
}

/// Both numbers over their greatest common divisor. The second is positive.
#[inline]
fn cancel(any: i64, positive: i64) -> (i64, i64) {
    match common_divisor(any, positive) {
        1 => (any, positive),
        divisor => (any / divisor, positive / divisor),
    }
}

#[inline(always)]
fn wide_product(left: i64, right: i64) -> i128 {
    i128::from(left) * i128::from(right)
}

impl Words {
    /// The quotient by a positive denominator, which need not be in lowest terms.
    #[inline]
    pub(super) fn reduced(numerator: i64, denominator: i64) -> Option<Self> {
        let (numerator, denominator) = cancel(numerator, denominator);
        Self::new(numerator, denominator)
    }

    /// The quotient by a positive denominator, given in lowest terms.
    #[inline(always)]
    pub(super) fn new(numerator: i64, denominator: i64) -> Option<Self> {
        (numerator != i64::MIN).then_some(Self { numerator, denominator })
    }

    #[inline(always)]
    fn narrowed(numerator: i128, denominator: i128) -> Result<Self, Overflow> {
        let narrow = || Self::new(numerator.try_into().ok()?, denominator.try_into().ok()?);
        narrow().ok_or((numerator, denominator))
    }

    #[inline(always)]
    pub(super) fn negated(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    /// One over a number that is not zero.
    #[inline(always)]
    pub(super) fn reciprocal(self) -> Self {
        Self { numerator: self.denominator * self.numerator.signum(), denominator: self.numerator.abs() }
    }

    #[inline(always)]
    pub(super) fn times(self, other: Self) -> Result<Self, Overflow> {
        if self.denominator == 1 && other.denominator == 1 {
            return Self::narrowed(wide_product(self.numerator, other.numerator), 1);
        }
        self.times_fraction(other)
    }

    fn times_fraction(self, other: Self) -> Result<Self, Overflow> {
        let (first, second) =
            (cancel(self.numerator, other.denominator), cancel(other.numerator, self.denominator));
        Self::narrowed(wide_product(first.0, second.0), wide_product(first.1, second.1))
    }

    #[inline(always)]
    pub(super) fn plus(self, other: Self) -> Result<Self, Overflow> {
        if self.denominator == 1 && other.denominator == 1 {
            return Self::narrowed(i128::from(self.numerator) + i128::from(other.numerator), 1);
        }
        self.plus_fraction(other)
    }

    /// Only a divisor of both denominators can cancel in the sum (Henrici's method).
    fn plus_fraction(self, other: Self) -> Result<Self, Overflow> {
        let shared = common_divisor(self.denominator, other.denominator);
        if shared == 1 {
            let sum = wide_product(self.numerator, other.denominator)
                + wide_product(other.numerator, self.denominator);
            return Self::narrowed(sum, wide_product(self.denominator, other.denominator));
        }
        let (own, others) = (self.denominator / shared, other.denominator / shared);
        let sum = wide_product(self.numerator, others) + wide_product(other.numerator, own);
        let (sum, shared) = match i64::try_from(sum) {
            Ok(sum) => {
                let (sum, shared) = cancel(sum, shared);
                (sum.into(), shared)
            }
            Err(_) => {
                let divisor = common_divisor((sum % i128::from(shared)) as i64, shared);
                (sum / i128::from(divisor), shared / divisor)
            }
        };
        Self::narrowed(sum, wide_product(own, others * shared))
    }

    /// `self + left * right`, if no step overflows when nothing is cancelled until the end.
    #[inline(always)]
    pub(super) fn plus_product(self, left: Self, right: Self) -> Option<Self> {
        let above = left.numerator.checked_mul(right.numerator)?;
        let below = left.denominator.checked_mul(right.denominator)?;
        if below == 1 {
            let numerator = above.checked_mul(self.denominator)?.checked_add(self.numerator)?;
            return Self::new(numerator, self.denominator);
        }
        let numerator =
            self.numerator.checked_mul(below)?.checked_add(above.checked_mul(self.denominator)?)?;
        Self::reduced(numerator, self.denominator.checked_mul(below)?)
    }

    #[inline(always)]
    pub(super) fn compare(self, other: Self) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        wide_product(self.numerator, other.denominator).cmp(&wide_product(other.numerator, self.denominator))
    }
}
