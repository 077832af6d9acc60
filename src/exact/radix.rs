//! Integers to and from their digits in the base of the prime, lowest first, by divide and conquer.
//!
//! Digits are balanced around zero, so a negative integer too has only finitely many that are not zero.

use rug::Integer;
use rug::ops::Pow;

use crate::number::PRIME;

/// The greatest size of a digit.
pub(super) const HALF_PRIME: i64 = (PRIME / 2) as i64;
/// The bits that a digit holds at least.
pub(super) const DIGIT_BITS: usize = PRIME.ilog2() as usize;
/// Up to so many digits, taking them one at a time is faster than halving.
const SHORT: usize = 32;

/// The powers of the prime whose exponents are powers of two, as far as they were needed.
pub(super) struct Radix {
    squares: Vec<Integer>,
}

impl Radix {
    pub(super) fn new() -> Self {
        Self { squares: Vec::new() }
    }

    pub(super) fn power(exponent: usize) -> Integer {
        Integer::from(PRIME).pow(exponent as u32)
    }

    /// Where to cut so many digits, and the power of the prime for that place.
    fn cut(&mut self, count: usize) -> (usize, &Integer) {
        // The lower part gets between a third and two thirds.
        let level = (2 * count / 3).ilog2() as usize;
        while self.squares.len() <= level {
            self.squares.push(self.squares.last().map_or(PRIME.into(), |last| last.square_ref().into()));
        }
        (1 << level, &self.squares[level])
    }

    /// The integer with these digits.
    pub(super) fn join(&mut self, digits: &[i64]) -> Integer {
        let digits = &digits[..significant_length(digits)];
        if digits.is_empty() {
            return Integer::new();
        }
        if digits.len() <= SHORT {
            let mut value = Integer::with_capacity(64 * (digits.len() + 1));
            for &digit in digits.iter().rev() {
                value *= PRIME;
                value += digit;
            }
            return value;
        }
        let (low, high) = digits.split_at(self.cut(digits.len()).0);
        let mut value = self.join(high);
        value *= self.cut(digits.len()).1;
        value + self.join(low)
    }

    /// The digits of an integer, of which the last is not zero.
    pub(super) fn split(&mut self, value: &Integer) -> Vec<i64> {
        if value.is_zero() {
            return Vec::new();
        }
        let mut digits = vec![0; value.significant_bits() as usize / DIGIT_BITS + 1];
        self.split_into(value.clone(), &mut digits);
        let mut carry = 0;
        for digit in &mut digits {
            *digit += carry;
            carry = i64::from(*digit > HALF_PRIME) - i64::from(*digit < -HALF_PRIME);
            *digit -= carry * PRIME as i64;
        }
        digits.truncate(significant_length(&digits));
        digits
    }

    /// Writes digits that all have the sign of the value.
    fn split_into(&mut self, value: Integer, digits: &mut [i64]) {
        if let Some(mut rest) = value.to_i128() {
            for digit in digits.iter_mut().take(3) {
                (*digit, rest) = ((rest % i128::from(PRIME)) as i64, rest / i128::from(PRIME));
            }
            return;
        }
        let (place, power) = self.cut(digits.len());
        let (high, low) = value.div_rem_ref(power).into();
        let (low_digits, high_digits) = digits.split_at_mut(place);
        self.split_into(low, low_digits);
        self.split_into(high, high_digits);
    }
}

/// The digits up to the last that is not zero.
fn significant_length(digits: &[i64]) -> usize {
    digits.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1)
}
