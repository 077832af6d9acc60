//! Integers modulo a secret prime of 127 bits: the test for zero that no input can aim at.
//!
//! A rational with a nonzero residue is not zero. One with a zero residue is zero unless the prime divides its
//! numerator, and [`Residue::MOST_BITS`] bounds the chance of that. The prime is drawn once in each process, and
//! nothing may print it or a residue.

use std::sync::OnceLock;

use rug::Integer;

use super::binary::decompose;
use super::modulus::Modulus;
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

impl<const PRIME: usize> ResidueModulo<PRIME> {
    /// The prime divides a nonzero integer of at most so many bits with a chance below 2^-100: the integer has fewer
    /// than 2^26 / 126 prime factors of 127 bits, and there are more than 2^119.5 such primes. For several tests,
    /// the lengths add up.
    pub(crate) const MOST_BITS: u64 = 1 << 26;

    #[inline(always)]
    pub(super) fn modulus() -> &'static Modulus {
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
