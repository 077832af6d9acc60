//! Integers modulo a prime of one word. A rational that is not zero has a zero residue with probability 2^-62, so
//! one cheap solve tells which entries of an exact solution vanish; and lifting builds the rest from such solves.

use super::binary::decompose;
use super::{Field, Number};

/// Chosen at random, so that no natural model has it as a factor.
pub(crate) const PRIME: u64 = 4_205_402_047_235_574_041;

/// The inverse of the prime modulo 2^128, by Newton's iteration. Its low word is the inverse modulo 2^64.
pub(crate) const PRIME_INVERSE: i128 = {
    let (mut inverse, mut round) = (PRIME as i128, 0);
    while round < 6 {
        inverse = inverse.wrapping_mul(2i128.wrapping_sub(inverse.wrapping_mul(PRIME as i128)));
        round += 1;
    }
    inverse
};

/// A residue times 2^64 (Montgomery's form), in which a product needs no division.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Modular(u64);

/// Powers of two and ten within so many of zero come from a table.
const TABLE_REACH: i32 = 128;
type PowerTable = [Modular; 2 * TABLE_REACH as usize + 1];
static POWERS_OF_TWO: PowerTable = Modular::powers(2);
static POWERS_OF_TEN: PowerTable = Modular::powers(10);

impl Modular {
    const ONE: Self = Self::new(1);

    #[inline(always)]
    const fn new(value: u64) -> Self {
        const RADIX: u128 = (1 << 64) % PRIME as u128;
        Self(value).times(Self((RADIX * RADIX % PRIME as u128) as u64))
    }

    #[inline(always)]
    const fn minus(self, other: Self) -> Self {
        let difference = self.0.wrapping_sub(other.0);
        Self(difference.wrapping_add(PRIME & ((difference as i64 >> 63) as u64)))
    }

    /// Montgomery's reduction: `self + low / 2^64`. Subtracting a multiple of the prime makes that division exact.
    #[inline(always)]
    const fn plus_low_word(self, low: u64) -> Self {
        let multiple = low.wrapping_mul(PRIME_INVERSE as u64) as u128 * PRIME as u128;
        self.minus(Self((multiple >> 64) as u64))
    }

    #[inline(always)]
    const fn times(self, other: Self) -> Self {
        let product = self.0 as u128 * other.0 as u128;
        Self((product >> 64) as u64).plus_low_word(product as u64)
    }

    const fn power(mut self, mut exponent: u64) -> Self {
        let mut result = Self::ONE;
        while exponent > 0 {
            if exponent & 1 == 1 {
                result = result.times(self);
            }
            (self, exponent) = (self.times(self), exponent >> 1);
        }
        result
    }

    const fn signed_power(self, exponent: i32) -> Self {
        let size = exponent.unsigned_abs() as u64;
        self.power(if exponent < 0 { PRIME - 1 - size } else { size })
    }

    const fn powers(base: u64) -> PowerTable {
        let mut table = [Self::new(base).signed_power(-TABLE_REACH); _];
        let mut place = 1;
        while place < table.len() {
            table[place] = table[place - 1].times(Self::new(base));
            place += 1;
        }
        table
    }

    #[inline(always)]
    fn times_power(self, table: &PowerTable, exponent: i32) -> Self {
        let listed = table.get((exponent + TABLE_REACH) as usize).copied();
        self.times(listed.unwrap_or_else(|| table[TABLE_REACH as usize + 1].signed_power(exponent)))
    }

    /// The residue of a finite number, unless the prime divides its denominator.
    #[inline]
    pub(crate) fn from_number(number: &Number) -> Option<Self> {
        if let Some(value) = number.as_double() {
            return Some(Self::from_f64((), value));
        }
        if let Some((digits, exponent)) = number.as_decimal() {
            let short = u64::try_from(digits).unwrap_or_else(|_| (digits % u128::from(PRIME)) as u64);
            let size = Self::new(short).times_power(&POWERS_OF_TEN, exponent);
            return Some(if number.is_negative() { Self(0).minus(size) } else { size });
        }
        let (numerator, denominator) = number.to_rational().into_numer_denom();
        let reduce = |value: rug::Integer| Self::new(value.modulo(&PRIME.into()).to_u64_wrapping());
        let (mut quotient, divisor) = (reduce(numerator), reduce(denominator));
        quotient.divide(&divisor);
        (!divisor.is_zero()).then_some(quotient)
    }
}

/// Lifting solves `A x = b` once for each digit, and would spend much of its time entering and leaving Montgomery's
/// form. These conversions skip that: they scale `A` by 2^-64, `b` by 2^-128 and `x` by 2^64, which cancels.
impl Modular {
    /// `value / 2^64`, for a value smaller in size than the prime.
    #[inline(always)]
    pub(crate) fn from_word(value: i64) -> Self {
        Self(value as u64).minus(Self(0))
    }

    /// `value / 2^128`, for a value smaller in size than 2^64 times the prime.
    #[inline(always)]
    pub(crate) fn from_wide(value: i128) -> Self {
        Self::from_word((value >> 64) as i64).plus_low_word(value as u64)
    }

    /// The residue of `self * 2^64` that is nearest to zero.
    #[inline(always)]
    pub(crate) fn to_word(self) -> i64 {
        self.0 as i64 - if self.0 > PRIME / 2 { PRIME as i64 } else { 0 }
    }

    /// `self` less the dot product of a sparse line and a full vector, with one reduction for all terms.
    #[inline(always)]
    pub(crate) fn minus_dot(self, indices: &[u32], values: &[Self], vector: &[Self]) -> Self {
        let (mut total, mut overflows) = (0u128, 0u64);
        for (&index, value) in indices.iter().zip(values) {
            let (next, overflow) = total.overflowing_add(value.0 as u128 * vector[index as usize].0 as u128);
            (total, overflows) = (next, overflows + u64::from(overflow));
        }
        let lessen = |word: u64, multiple: u64| word.min(word.wrapping_sub(multiple * PRIME));
        let high = [4, 2, 1].into_iter().fold((total >> 64) as u64, lessen);
        let rest = self.minus(Self(high).plus_low_word(total as u64));
        if overflows == 0 { rest } else { rest.minus(Self::new(overflows)) }
    }
}

impl Field for Modular {
    type Context = ();

    #[inline(always)]
    fn bits((): ()) -> Option<u32> {
        None
    }

    #[inline(always)]
    fn zero((): ()) -> Self {
        Self(0)
    }

    #[inline(always)]
    fn set(&mut self, other: &Self) {
        *self = *other;
    }

    #[inline(always)]
    fn set_zero(&mut self) {
        *self = Self(0);
    }

    #[inline(always)]
    fn set_f64(&mut self, value: f64) {
        let (digits, exponent) = decompose(value);
        *self = if digits == 0 { Self(0) } else { Self::new(digits).times_power(&POWERS_OF_TWO, exponent) };
        if value < 0.0 {
            self.negate();
        }
    }

    #[inline(always)]
    fn negate(&mut self) {
        *self = Self(0).minus(*self);
    }

    #[inline(always)]
    fn increase(&mut self, other: &Self) {
        *self = self.minus(Self(PRIME - other.0));
    }

    #[inline(always)]
    fn decrease(&mut self, other: &Self) {
        *self = self.minus(*other);
    }

    #[inline(always)]
    fn multiply(&mut self, other: &Self) {
        *self = self.times(*other);
    }

    #[inline(always)]
    fn divide(&mut self, other: &Self) {
        let is_own_inverse = other.times(*other) == Self::ONE;
        *self = self.times(if is_own_inverse { *other } else { other.signed_power(-1) });
    }

    #[inline(always)]
    fn add_mul(&mut self, left: &Self, right: &Self) {
        self.increase(&left.times(*right));
    }

    #[inline(always)]
    fn sub_mul(&mut self, left: &Self, right: &Self) {
        *self = self.minus(left.times(*right));
    }

    #[inline(always)]
    fn shift(&mut self, exponent: i32) {
        *self = self.times_power(&POWERS_OF_TWO, exponent);
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    fn exceeds(&self, _threshold: &Self) -> bool {
        self.0 != 0
    }

    #[inline(always)]
    fn magnitude(&self) -> f64 {
        f64::from(u8::from(self.0 != 0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn residues_follow_rational_arithmetic() {
        let texts = ["0", "-1", "0.1", "-7/3", "1e-300", "123456789012345678901234567890e5"];
        let doubles = [0.1, -5e-324, 1e300].map(|value| Number::from_f64(value).unwrap());
        let numbers: Vec<Number> = texts.iter().map(|text| text.parse().unwrap()).chain(doubles).collect();
        for (left, right) in numbers.iter().flat_map(|left| numbers.iter().map(move |right| (left, right))) {
            let want = Number::from_rational(left.to_rational() + left.to_rational() * right.to_rational());
            let [mut got, factor] = [left, right].map(|number| Modular::from_number(number).unwrap());
            got.add_mul(&got.clone(), &factor);
            assert_eq!(Some(got), Modular::from_number(&want), "{left} and {right}");
        }
        assert_eq!(Modular::new(PRIME + 5), Modular::new(5));
        assert_eq!(Modular::from_number(&format!("1/{PRIME}").parse().unwrap()), None);
    }
}
