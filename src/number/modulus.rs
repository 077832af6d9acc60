//! A random prime of 127 bits, and Montgomery's arithmetic modulo it.

use std::hash::{BuildHasher, RandomState};

use rug::Integer;
use rug::integer::IsPrime;

/// The powers of 2^64 within so many of zero are listed, which covers every double.
const WORD_REACH: usize = 18;
/// The powers of ten within so many of zero are listed.
const DECIMAL_REACH: usize = 48;

/// A prime between 2^126 and 2^127, with what arithmetic modulo it needs.
pub(super) struct Modulus {
    pub(super) prime: u128,
    /// The inverse of the prime modulo 2^128.
    prime_inverse: u128,
    /// One, in Montgomery's form.
    pub(super) one: u128,
    /// Powers times 2^256, so that one product both scales an integer and brings it into Montgomery's form.
    pub(super) powers_of_word: [u128; 2 * WORD_REACH + 1],
    pub(super) powers_of_ten: [u128; 2 * DECIMAL_REACH + 1],
}

/// The high and the low half of a product.
#[inline(always)]
fn wide_product(left: u128, right: u128) -> (u128, u128) {
    let halves = |value: u128| (value >> 64, value as u64 as u128);
    let ((left_high, left_low), (right_high, right_low)) = (halves(left), halves(right));
    let (carry, lowest) = halves(left_low * right_low);
    let (first_carry, middle) = halves(left_high * right_low + carry);
    let (second_carry, middle) = halves(left_low * right_high + middle);
    (left_high * right_high + first_carry + second_carry, middle << 64 | lowest)
}

impl Modulus {
    /// Every prime of 127 bits is equally likely, because each candidate is drawn afresh.
    #[cold]
    pub(super) fn draw() -> Self {
        // The standard library keys this generator (SipHash) with 128 bits of the operating system's entropy.
        let generator = RandomState::new();
        let word = |count: u64| u128::from(generator.hash_one(count));
        let mut count = 0;
        loop {
            let candidate = (word(count) << 64 | word(count + 1)) >> 1 | 1 << 126 | 1;
            if Self::is_prime(candidate) {
                return Self::new(candidate);
            }
            count += 2;
        }
    }

    /// Trial division and Fermat's test only save time. The Baillie-PSW test decides: no composite is known to pass.
    fn is_prime(candidate: u128) -> bool {
        const SMALL_PRIMES: [u64; 15] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
        /// Up to this count, GMP runs Baillie-PSW alone.
        const REPETITIONS: u32 = 24;
        let rest = (candidate % u128::from(SMALL_PRIMES.iter().product::<u64>())) as u64;
        if SMALL_PRIMES.iter().any(|&prime| rest.is_multiple_of(prime)) {
            return false;
        }
        let ring = Self::without_tables(candidate);
        let fermat = (0..127).rev().fold(ring.one, |power, bit| {
            let square = ring.times(power, power);
            ring.plus(square, if candidate >> bit & 1 == 1 { square } else { 0 })
        });
        fermat == ring.plus(ring.one, ring.one)
            && Integer::from(candidate).is_probably_prime(REPETITIONS) != IsPrime::No
    }

    fn without_tables(prime: u128) -> Self {
        // Newton's iteration doubles the right bits, and an odd number is its own inverse modulo 8.
        let prime_inverse = (0..6)
            .fold(prime, |inverse, _| inverse.wrapping_mul(2u128.wrapping_sub(inverse.wrapping_mul(prime))));
        let one = prime.wrapping_neg() % prime;
        Self { prime, prime_inverse, one, powers_of_word: [0; _], powers_of_ten: [0; _] }
    }

    fn new(prime: u128) -> Self {
        let mut modulus = Self::without_tables(prime);
        let word = (0..64).fold(modulus.one, |power, _| modulus.plus(power, power));
        let radix = modulus.times(word, word);
        modulus.powers_of_word = modulus.powers(radix, word, 1 << 64);
        let (ten, tenth) = (modulus.times(10, radix), modulus.times(modulus.invert_small(10), radix));
        modulus.powers_of_ten = modulus.powers(radix, ten, tenth);
        modulus
    }

    /// The multiples of `middle` by the powers of a base, with the negative powers first.
    fn powers<const LENGTH: usize>(&self, middle: u128, base: u128, inverse: u128) -> [u128; LENGTH] {
        let (mut table, reach) = ([middle; LENGTH], LENGTH / 2);
        for step in 1..=reach {
            table[reach + step] = self.times(table[reach + step - 1], base);
            table[reach - step] = self.times(table[reach - step + 1], inverse);
        }
        table
    }

    #[inline(always)]
    pub(super) fn minus(&self, left: u128, right: u128) -> u128 {
        let difference = left.wrapping_sub(right);
        difference.wrapping_add(self.prime & (difference as i128 >> 127) as u128)
    }

    #[inline(always)]
    pub(super) fn plus(&self, left: u128, right: u128) -> u128 {
        self.minus(left + right, self.prime)
    }

    /// `left * right / 2^128`, where only `right` need be below the prime. Subtracting a multiple of the prime makes
    /// that division exact.
    #[inline(always)]
    pub(super) fn times(&self, left: u128, right: u128) -> u128 {
        let (high, low) = wide_product(left, right);
        self.minus(high, wide_product(low.wrapping_mul(self.prime_inverse), self.prime).0)
    }

    /// `value * base^exponent` in Montgomery's form, given the table of that base.
    #[inline(always)]
    pub(super) fn scaled<const LENGTH: usize>(
        &self,
        value: u128,
        table: &[u128; LENGTH],
        exponent: i32,
    ) -> u128 {
        let listed = table.get(exponent.wrapping_add(LENGTH as i32 / 2) as usize).copied();
        self.times(value, listed.unwrap_or_else(|| self.unlisted_power(table, exponent)))
    }

    #[cold]
    fn unlisted_power(&self, table: &[u128], exponent: i32) -> u128 {
        let reach = table.len() / 2;
        let mut base = self.times(1, table[if exponent < 0 { reach - 1 } else { reach + 1 }]);
        let (mut power, mut rest) = (table[reach], exponent.unsigned_abs());
        while rest > 0 {
            if rest & 1 == 1 {
                power = self.times(power, base);
            }
            (base, rest) = (self.times(base, base), rest >> 1);
        }
        power
    }

    /// `digits * 2^exponent` in Montgomery's form.
    #[inline(always)]
    pub(super) fn binary(&self, digits: u64, exponent: i32) -> u128 {
        self.scaled(u128::from(digits) << (exponent & 63), &self.powers_of_word, exponent >> 6)
    }

    /// The inverse of a plain positive integer, by Euclid's algorithm, which takes few steps where that is small.
    fn invert_small(&self, value: u32) -> u128 {
        let (mut large, mut small) = (value, (self.prime % u128::from(value)) as u32);
        let (mut cofactor, mut next) = (1, -((self.prime / u128::from(value)) as i128));
        while small != 0 {
            (cofactor, next) = (next, cofactor - i128::from(large / small) * next);
            (large, small) = (small, large % small);
        }
        self.minus(cofactor as u128, 0)
    }

    /// The inverse in Montgomery's form. Zero gives zero.
    pub(super) fn invert(&self, value: u128) -> u128 {
        let plain = self.times(1, value);
        match u32::try_from(plain.min(self.prime - plain)) {
            Ok(0) => 0,
            Ok(size) => {
                let inverse = self.scaled(self.invert_small(size), &self.powers_of_word, 0);
                if plain == u128::from(size) { inverse } else { self.prime - inverse }
            }
            Err(_) => self.invert_large(value),
        }
    }

    /// Kaliski's binary algorithm. The odd numbers `left` and `right` keep `left * left_factor + right * right_factor`
    /// equal to the prime, and `value * left_factor = +-right * 2^halvings`, with the sign changing at each exchange.
    fn invert_large(&self, value: u128) -> u128 {
        let mut halvings = value.trailing_zeros();
        let (mut left, mut right) = (self.prime, value >> halvings);
        let (mut left_factor, mut right_factor, mut negative) = (1u128, 0u128, false);
        while left != right {
            // Masks, because a branch here would be mispredicted half of the time.
            let difference = left.wrapping_sub(right);
            let (exchange, zeros) = ((difference as i128 >> 127) as u128, difference.trailing_zeros());
            let sum = left_factor + right_factor;
            right = right.wrapping_add(difference & exchange);
            left = (difference ^ exchange).wrapping_sub(exchange) >> zeros;
            left_factor = (left_factor ^ (left_factor ^ right_factor) & exchange) << zeros;
            (right_factor, halvings) = (sum, halvings + zeros);
            negative ^= exchange != 0;
        }
        let inverse = self.times(left_factor, self.binary(1, 256 - halvings as i32));
        if negative { self.prime - inverse } else { inverse }
    }
}

#[cfg(test)]
#[test]
fn drawn_moduli_are_distinct_primes_that_invert_everything() {
    use super::residue::{Residue, SecondResidue};
    let mut random = fastrand::Rng::with_seed(1);
    let mut primes = vec![Residue::modulus().prime, SecondResidue::modulus().prime];
    for _ in 0..200 {
        let modulus = Modulus::draw();
        assert_eq!(modulus.prime >> 126, 1);
        assert_ne!(Integer::from(modulus.prime).is_probably_prime(60), IsPrime::No);
        for bits in 1..=126 {
            let integer = random.u128(1..1 << bits);
            for value in
                [integer, modulus.prime - integer, modulus.scaled(integer, &modulus.powers_of_ten, 0)]
            {
                assert_eq!(modulus.times(value, modulus.invert(value)), modulus.one);
            }
        }
        primes.push(modulus.prime);
    }
    primes.sort_unstable();
    assert!(primes.is_sorted_by(|left, right| left < right));
}
