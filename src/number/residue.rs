//! Integers modulo a secret prime of 127 bits: the test for zero that no input can aim at.
//!
//! A rational with a nonzero residue is not zero. One with a zero residue is zero unless the prime divides its
//! numerator, and [`Residue::MOST_BITS`] bounds the chance of that. The prime is drawn once in each process, and
//! nothing may print it or a residue.

use std::hash::{BuildHasher, RandomState};
use std::sync::OnceLock;

use rug::Integer;
use rug::integer::IsPrime;

use super::binary::decompose;
use super::{Field, Number};

/// A residue modulo the first prime.
pub(crate) type Residue = ResidueModulo<0>;
/// A residue modulo another prime, drawn independently. That both primes divide a nonzero integer has a chance below
/// 2^-100 up to 2^76 bits, which no computer can hold.
pub(crate) type SecondResidue = ResidueModulo<1>;

/// A residue times 2^128 (Montgomery's form), in which a product needs no division.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ResidueModulo<const PRIME: usize>(u128);

static MODULI: [OnceLock<Modulus>; 2] = [const { OnceLock::new() }; 2];

/// The powers of 2^64 within so many of zero are listed, which covers every double.
const WORD_REACH: usize = 18;
/// The powers of ten within so many of zero are listed.
const DECIMAL_REACH: usize = 48;

/// A prime between 2^126 and 2^127, with what arithmetic modulo it needs.
struct Modulus {
    prime: u128,
    /// The inverse of the prime modulo 2^128.
    prime_inverse: u128,
    /// One, in Montgomery's form.
    one: u128,
    /// Powers times 2^256, so that one product both scales an integer and brings it into Montgomery's form.
    powers_of_word: [u128; 2 * WORD_REACH + 1],
    powers_of_ten: [u128; 2 * DECIMAL_REACH + 1],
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
    fn draw() -> Self {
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
    fn minus(&self, left: u128, right: u128) -> u128 {
        let difference = left.wrapping_sub(right);
        difference.wrapping_add(self.prime & (difference as i128 >> 127) as u128)
    }

    #[inline(always)]
    fn plus(&self, left: u128, right: u128) -> u128 {
        self.minus(left + right, self.prime)
    }

    /// `left * right / 2^128`, where only `right` need be below the prime. Subtracting a multiple of the prime makes
    /// that division exact.
    #[inline(always)]
    fn times(&self, left: u128, right: u128) -> u128 {
        let (high, low) = wide_product(left, right);
        self.minus(high, wide_product(low.wrapping_mul(self.prime_inverse), self.prime).0)
    }

    /// `value * base^exponent` in Montgomery's form, given the table of that base.
    #[inline(always)]
    fn scaled<const LENGTH: usize>(&self, value: u128, table: &[u128; LENGTH], exponent: i32) -> u128 {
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
    fn binary(&self, digits: u64, exponent: i32) -> u128 {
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
    fn invert(&self, value: u128) -> u128 {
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

impl<const PRIME: usize> ResidueModulo<PRIME> {
    /// The prime divides a nonzero integer of at most so many bits with a chance below 2^-100: the integer has fewer
    /// than 2^26 / 126 prime factors of 127 bits, and there are more than 2^119.5 such primes. For several tests,
    /// the lengths add up.
    pub(crate) const MOST_BITS: u64 = 1 << 26;

    #[inline(always)]
    fn modulus() -> &'static Modulus {
        MODULI[PRIME].get_or_init(Modulus::draw)
    }

    /// The residue of a finite number, unless the prime divides its denominator.
    #[inline]
    pub(crate) fn from_number(number: &Number) -> Option<Self> {
        if let Some(value) = number.as_double() {
            return Some(Self::from_f64((), value));
        }
        let Some((digits, exponent)) = number.as_decimal() else { return Self::from_quotient(number) };
        let modulus = Self::modulus();
        let size = modulus.scaled(digits, &modulus.powers_of_ten, exponent);
        Some(Self(if number.is_negative() { modulus.minus(0, size) } else { size }))
    }

    fn from_quotient(number: &Number) -> Option<Self> {
        let modulus = Self::modulus();
        let (numerator, denominator) = number.to_rational().into_numer_denom();
        let prime = Integer::from(modulus.prime);
        let [mut quotient, divisor] = [numerator, denominator].map(|part| {
            Self(modulus.scaled(part.modulo(&prime).to_u128_wrapping(), &modulus.powers_of_word, 0))
        });
        quotient.divide(&divisor);
        (!divisor.is_zero()).then_some(quotient)
    }
}

impl<const PRIME: usize> Field for ResidueModulo<PRIME> {
    type Context = ();
    const INVERTS_IN_BATCHES: bool = true;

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

    #[inline]
    fn set_f64(&mut self, value: f64) {
        let modulus = Self::modulus();
        let size = match decompose(value) {
            (0, _) => 0,
            _ if value.abs() == 1.0 => modulus.one,
            (digits, exponent) => modulus.binary(digits, exponent),
        };
        self.0 = if value < 0.0 { modulus.minus(0, size) } else { size };
    }

    #[inline(always)]
    fn negate(&mut self) {
        self.0 = Self::modulus().minus(0, self.0);
    }

    #[inline(always)]
    fn increase(&mut self, other: &Self) {
        self.0 = Self::modulus().plus(self.0, other.0);
    }

    #[inline(always)]
    fn decrease(&mut self, other: &Self) {
        self.0 = Self::modulus().minus(self.0, other.0);
    }

    #[inline(always)]
    fn multiply(&mut self, other: &Self) {
        self.0 = Self::modulus().times(self.0, other.0);
    }

    /// A zero divisor gives zero.
    #[inline]
    fn divide(&mut self, other: &Self) {
        let modulus = Self::modulus();
        if other.0 == modulus.prime - modulus.one {
            self.negate();
        } else if other.0 != modulus.one {
            self.0 = modulus.times(self.0, modulus.invert(other.0));
        }
    }

    #[inline(always)]
    fn add_mul(&mut self, left: &Self, right: &Self) {
        let modulus = Self::modulus();
        self.0 = modulus.plus(self.0, modulus.times(left.0, right.0));
    }

    #[inline(always)]
    fn sub_mul(&mut self, left: &Self, right: &Self) {
        let modulus = Self::modulus();
        self.0 = modulus.minus(self.0, modulus.times(left.0, right.0));
    }

    #[inline]
    fn shift(&mut self, exponent: i32) {
        if exponent != 0 {
            let modulus = Self::modulus();
            self.0 = modulus.times(self.0, modulus.binary(1, exponent));
        }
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

/// Residues modulo one prime, or modulo both.
pub(crate) trait Residues: Field<Context = ()> + Copy {
    /// Those of a finite number, unless a prime divides its denominator.
    fn from_number(number: &Number) -> Option<Self>;
}

impl Residues for Residue {
    #[inline]
    fn from_number(number: &Number) -> Option<Self> {
        Self::from_number(number)
    }
}

/// Residues modulo both primes, for integers that are longer than [`Residue::MOST_BITS`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct BothResidues(Residue, SecondResidue);

impl Residues for BothResidues {
    fn from_number(number: &Number) -> Option<Self> {
        Some(Self(Residue::from_number(number)?, SecondResidue::from_number(number)?))
    }
}

/// Operations that act on each of two residues alone.
macro_rules! for_both {
    ($($operation:ident($($operand:ident),*)),*) => {
        $(#[inline(always)]
        fn $operation(&mut self, $($operand: &Self),*) {
            self.0.$operation($(&$operand.0),*);
            self.1.$operation($(&$operand.1),*);
        })*
    };
}

impl Field for BothResidues {
    type Context = ();

    for_both!(
        set(other),
        set_zero(),
        negate(),
        increase(other),
        decrease(other),
        multiply(other),
        divide(other)
    );
    for_both!(add_mul(left, right), sub_mul(left, right));

    fn bits((): ()) -> Option<u32> {
        None
    }

    #[inline(always)]
    fn zero((): ()) -> Self {
        Self(Residue::zero(()), SecondResidue::zero(()))
    }

    fn set_f64(&mut self, value: f64) {
        self.0.set_f64(value);
        self.1.set_f64(value);
    }

    fn shift(&mut self, exponent: i32) {
        self.0.shift(exponent);
        self.1.shift(exponent);
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.0.is_zero() && self.1.is_zero()
    }

    fn exceeds(&self, _threshold: &Self) -> bool {
        !self.is_zero()
    }

    fn magnitude(&self) -> f64 {
        f64::from(u8::from(!self.is_zero()))
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;

    fn plain(residue: Residue) -> Integer {
        Residue::modulus().times(1, residue.0).into()
    }

    fn reduced(value: Rational) -> Integer {
        let prime = Integer::from(Residue::modulus().prime);
        let (numerator, denominator) = value.into_numer_denom();
        (numerator * denominator.invert(&prime).unwrap()).modulo(&prime)
    }

    #[test]
    fn residues_follow_rational_arithmetic() {
        let texts = ["0", "1", "-1", "6", "-4294967295", "0.1", "-7/3", "1e-300", "-3e48", "3e49", "1e-49"];
        let long = [
            "340282366920938463463374607431768211455e5",
            "1e4000",
            "-1/340282366920938463463374607431768211457",
        ];
        let doubles = [0.1, -5e-324, f64::MAX].map(|value| Number::from_f64(value).unwrap());
        let numbers: Vec<Number> =
            texts.iter().chain(&long).map(|text| text.parse().unwrap()).chain(doubles).collect();
        for (left, right) in numbers.iter().flat_map(|left| numbers.iter().map(move |right| (left, right))) {
            let [first, second] = [left, right].map(|number| Residue::from_number(number).unwrap());
            let check = |operation: &dyn Fn(&mut Residue), want: Rational| {
                let mut got = first;
                operation(&mut got);
                assert_eq!(plain(got), reduced(want), "{left} and {right}");
            };
            let (left, right) = (left.to_rational(), right.to_rational());
            check(&|got| got.negate(), -left.clone());
            check(&|got| got.increase(&second), left.clone() + &right);
            check(&|got| got.decrease(&second), left.clone() - &right);
            check(&|got| got.multiply(&second), left.clone() * &right);
            check(&|got| got.add_mul(&second, &second), &left + right.clone().square());
            check(&|got| got.sub_mul(&second, &second), &left - right.clone().square());
            for exponent in [-5000, -65, -1, 0, 64, 1300] {
                check(&|got| got.shift(exponent), left.clone() << exponent);
            }
            if right != 0 {
                check(&|got| got.divide(&second), left / right);
            }
        }
    }

    #[test]
    fn drawn_moduli_are_distinct_primes_that_invert_everything() {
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

    #[test]
    fn only_the_second_prime_sees_a_multiple_of_the_first() {
        let prime = Residue::modulus().prime;
        let [multiple, inverse]: [Number; 2] =
            [format!("{prime}e3"), format!("1/{prime}")].map(|text| text.parse().unwrap());
        assert!(Residue::from_number(&multiple).unwrap().is_zero());
        assert!(!SecondResidue::from_number(&multiple).unwrap().is_zero());
        assert_eq!(Residue::from_number(&inverse), None);
    }

    #[test]
    fn the_longest_integer_is_rarely_a_multiple() {
        // Dusart's bounds on the count of primes up to x: x / (ln x - 1) from below, x / (ln x - 1.1) from above.
        let count = |bits: f64, offset: f64| bits.exp2() / (bits * std::f64::consts::LN_2 - offset);
        let chance = Residue::MOST_BITS as f64 / 126.0 / (count(127.0, 1.0) - count(126.0, 1.1));
        assert!(chance < (-100f64).exp2());
    }
}
