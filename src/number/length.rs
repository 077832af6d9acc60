//! How long numbers become when they are brought to one denominator.

use super::Number;
use super::binary::decompose;

/// Bounds on a common denominator of some numbers, and on the largest of them. Infinities do not count.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CommonLength {
    /// The denominator divides 2 to this power, times 10 to this power, times an integer of so many bits.
    twos: u64,
    tens: u64,
    other_bits: u64,
    /// The bits before the point.
    whole_bits: u64,
}

impl CommonLength {
    pub(crate) fn include(&mut self, number: &Number) {
        let whole_bits = |value: f64| (decompose(value).1 + 54).max(0) as u64;
        let nearest = number.to_f64();
        if number.is_zero() || !number.is_finite() {
            return;
        } else if number.as_double().is_some() {
            let (digits, exponent) = decompose(nearest);
            self.twos = self.twos.max((-exponent - digits.trailing_zeros() as i32).max(0) as u64);
        } else if let Some((_, exponent)) = number.as_decimal().filter(|_| nearest.is_finite()) {
            self.tens = self.tens.max((-i64::from(exponent)).max(0) as u64);
        } else {
            let value = number.to_rational();
            let (numerator, denominator) =
                (value.numer().significant_bits(), value.denom().significant_bits());
            self.other_bits += u64::from(denominator);
            self.whole_bits = self.whole_bits.max(u64::from((numerator + 1).saturating_sub(denominator)));
            return;
        }
        self.whole_bits = self.whole_bits.max(whole_bits(nearest));
    }

    /// Includes all that another has.
    pub(crate) fn merge(&mut self, other: Self) {
        (self.twos, self.tens) = (self.twos.max(other.twos), self.tens.max(other.tens));
        self.other_bits += other.other_bits;
        self.whole_bits = self.whole_bits.max(other.whole_bits);
    }

    /// The denominator is at most 2 to this power, and so is each numerator over it.
    pub(crate) fn bits(self) -> u64 {
        self.twos + (10 * self.tens).div_ceil(3) + self.other_bits + self.whole_bits
    }
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::*;

    #[test]
    fn the_bound_holds_every_numerator_and_the_denominator() {
        let texts =
            ["3", "-0.125", "1e-30", "7e400", "-22/7", "1/1000003", "123456789.123456789e5", "5e-400"];
        let doubles = [0.1, 5e-324, -1e300].map(|value| Number::from_f64(value).unwrap());
        let numbers: Vec<Number> = texts.iter().map(|text| text.parse().unwrap()).chain(doubles).collect();
        for subset in 1..1u32 << numbers.len() {
            let chosen = || numbers.iter().enumerate().filter(|(place, _)| subset >> place & 1 == 1);
            let (mut length, mut denominator) = (CommonLength::default(), Integer::from(1));
            for (_, number) in chosen() {
                let mut own = CommonLength::default();
                own.include(number);
                length.merge(own);
                denominator.lcm_mut(number.to_rational().denom());
            }
            let bound = Integer::from(1) << length.bits() as u32;
            assert!(denominator <= bound);
            assert!(chosen().all(|(_, number)| number.to_rational().abs() * &denominator <= bound));
        }
    }
}
