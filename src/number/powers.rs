//! The denominators of decimals and doubles.

use std::ops::{Add, Sub};

use rug::Integer;

/// `2^twos * 5^fives`. Decimals and doubles have no other denominators, so they never touch a shared one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Powers {
    pub(crate) twos: i64,
    pub(crate) fives: i64,
}

/// The powers of five that fit in a signed word.
const POWERS_OF_FIVE: [i64; 28] = {
    let (mut table, mut exponent) = ([1; 28], 1);
    while exponent < table.len() {
        table[exponent] = 5 * table[exponent - 1];
        exponent += 1;
    }
    table
};

impl Powers {
    pub(crate) const ONE: Self = Self { twos: 0, fives: 0 };

    /// The greatest that divides both.
    #[inline]
    pub(crate) fn common(self, other: Self) -> Self {
        Self { twos: self.twos.min(other.twos), fives: self.fives.min(other.fives) }
    }

    /// The product with `digits`, if it fits in a word. Neither exponent may be negative.
    #[inline]
    pub(crate) fn times_word(self, digits: i64) -> Option<i64> {
        let twos = (self.twos < 63).then(|| 1 << self.twos)?;
        digits.checked_mul(*POWERS_OF_FIVE.get(self.fives as usize)?)?.checked_mul(twos)
    }

    /// Multiplies an integer. Neither exponent may be negative.
    pub(crate) fn multiply(self, value: &mut Integer) {
        match self.times_word(1) {
            Some(1) => {}
            Some(word) => *value *= word,
            None => {
                match POWERS_OF_FIVE.get(self.fives as usize) {
                    Some(word) => *value *= word,
                    None => *value *= Integer::from(Integer::u_pow_u(5, self.fives as u32)),
                }
                *value <<= self.twos as usize;
            }
        }
    }

    /// Divides all twos and fives out of an integer that is not zero.
    pub(super) fn extract(value: &mut Integer) -> Self {
        let twos = value.find_one(0).unwrap_or(0);
        *value >>= twos;
        let fives = if value.is_divisible_u(5) { value.remove_factor_mut(&Integer::from(5)) } else { 0 };
        Self { twos: twos.into(), fives: fives.into() }
    }
}

impl Add for Powers {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { twos: self.twos + other.twos, fives: self.fives + other.fives }
    }
}

impl Sub for Powers {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { twos: self.twos - other.twos, fives: self.fives - other.fives }
    }
}
