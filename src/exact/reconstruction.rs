//! The fraction that a residue stands for.
//!
//! If `n / d` is far shorter than the modulus, Euclid's algorithm on the modulus and the residue meets a huge quotient
//! just as its remainder is `n` (Monagan 2004). So no bound on either part is needed. The steps are found on leading
//! parts of the numbers, recursively (Schönhage 1971), and at the bottom on two words (Lehmer 1938).

use rug::ops::NegAssign;
use rug::{Assign, Integer};

use crate::monitor::{Halt, Interrupt};

/// The bits of a quotient that is taken for no accident. More costs digits; fewer, false alarms.
pub(super) const GAP_BITS: u32 = 48;
/// The bits by which a leading part stays above its errors.
const GUARD_BITS: u32 = 4;
/// Up to so many bits, word-size steps on the whole numbers are faster than recursion.
const RECURSION_BITS: u32 = 6000;

/// A remainder, and its coefficients of the two numbers that the algorithm started with.
struct Row {
    remainder: Integer,
    coefficients: [Integer; 2],
}

impl Row {
    fn parts(&mut self) -> [&mut Integer; 3] {
        let [first, second] = &mut self.coefficients;
        [&mut self.remainder, first, second]
    }
}

/// Two consecutive remainders, the larger first. Any unimodular step keeps the coefficients true, so a step that
/// was misjudged from leading parts costs only time.
struct Euclid {
    rows: [Row; 2],
    scratch: Integer,
}

/// A short fraction that is congruent to the residue, if there is one: the bits of its numerator, and its positive
/// denominator. The residue is smaller in size than the modulus.
pub(super) fn reconstruct(
    residue: &Integer,
    modulus: &Integer,
    interrupt: &Interrupt,
) -> Result<Option<(u32, Integer)>, Halt> {
    // Only the coefficients of the residue are wanted, and zeros cost nothing to carry along.
    let mut euclid = Euclid::new(modulus.clone(), residue.abs_ref().into(), 0);
    euclid.descend(0, interrupt)?;
    let found = euclid.is_at_gap();
    let [_, Row { remainder, coefficients: [_, denominator] }] = euclid.rows;
    Ok(found.then(|| (remainder.significant_bits(), denominator.abs())))
}

impl Euclid {
    fn new(larger: Integer, smaller: Integer, first_coefficient: i32) -> Self {
        let rows = [
            Row { remainder: larger, coefficients: [first_coefficient.into(), Integer::new()] },
            Row { remainder: smaller, coefficients: [Integer::new(), 1.into()] },
        ];
        Self { rows, scratch: Integer::new() }
    }

    fn bits(&self) -> [u32; 2] {
        self.rows.each_ref().map(|row| row.remainder.significant_bits())
    }

    fn is_at_gap(&self) -> bool {
        let [larger, smaller] = self.bits();
        larger > smaller + GAP_BITS
    }

    /// Steps on until the smaller remainder has at most `floor` bits, or the next quotient is huge.
    fn descend(&mut self, floor: u32, interrupt: &Interrupt) -> Result<(), Halt> {
        let initial = self.bits()[0];
        while self.bits()[1] > floor && !self.is_at_gap() {
            let bits = self.bits()[0];
            let stride = (bits - floor).min(initial / 4 + GUARD_BITS).min(bits / 3);
            let stepped = if 4 * stride > RECURSION_BITS {
                interrupt.check()?;
                self.step_by_leading_parts(stride, interrupt)?
            } else {
                self.step_by_words(floor)
            };
            if !stepped {
                self.divide();
            }
            for row in self.rows.iter_mut().filter(|row| row.remainder.is_negative()) {
                row.parts().into_iter().for_each(NegAssign::neg_assign);
            }
            if self.rows[0].remainder < self.rows[1].remainder {
                self.rows.swap(0, 1);
            }
        }
        Ok(())
    }

    /// One step on the whole numbers.
    fn divide(&mut self) {
        let [larger, smaller] = &mut self.rows;
        self.scratch.assign(&larger.remainder / &smaller.remainder);
        larger
            .parts()
            .into_iter()
            .zip(smaller.parts())
            .for_each(|(target, source)| *target -= &*source * &self.scratch);
    }

    /// Takes off about `stride` bits, with steps found on twice as many. Says whether there were any.
    fn step_by_leading_parts(&mut self, stride: u32, interrupt: &Interrupt) -> Result<bool, Halt> {
        let shift = self.bits()[0] - 2 * stride - GUARD_BITS;
        let [larger, smaller] = self.rows.each_ref().map(|row| Integer::from(&row.remainder >> shift));
        let mut leading = Self::new(larger, smaller, 1);
        leading.descend(stride + GUARD_BITS, interrupt)?;
        let [top, bottom] = leading.rows;
        if bottom.coefficients[0].is_zero() {
            return Ok(false);
        }
        // The leading parts are done already.
        self.rows.iter_mut().for_each(|row| row.remainder.keep_bits_mut(shift));
        let [larger, smaller] = &mut self.rows;
        for (first, second) in larger.parts().into_iter().zip(smaller.parts()) {
            self.scratch.assign(&*first * &bottom.coefficients[0]);
            *first *= &top.coefficients[0];
            *first += &*second * &top.coefficients[1];
            *second *= &bottom.coefficients[1];
            *second += &self.scratch;
        }
        larger.remainder += top.remainder << shift;
        smaller.remainder += bottom.remainder << shift;
        Ok(true)
    }

    /// Takes the steps that the two leading words determine. Says whether there were any.
    fn step_by_words(&mut self, floor: u32) -> bool {
        /// The coefficients stay below 2 to this power.
        const STRIDE: u32 = 62;
        let shift = self.bits()[0].saturating_sub(2 * STRIDE + GUARD_BITS);
        let [mut larger, mut smaller] = self.rows.each_ref().map(|row| {
            self.scratch.assign(&row.remainder >> shift);
            self.scratch.to_u128_wrapping()
        });
        let errors = if shift == 0 { 0 } else { STRIDE + GUARD_BITS };
        let lowest = (1u128 << floor.saturating_sub(shift).clamp(errors, 127)).max((larger >> STRIDE) + 1);
        let (mut top, mut bottom) = ([1i64, 0], [0i64, 1]);
        // Quotients near the gap are left to the caller, which checks them on the whole numbers.
        while smaller >= lowest && larger >> (GAP_BITS - 1) < smaller {
            let quotient = larger / smaller;
            (larger, smaller) = (smaller, larger - quotient * smaller);
            (top, bottom) = (bottom, [0, 1].map(|place| top[place] - quotient as i64 * bottom[place]));
        }
        if bottom[0] == 0 {
            return false;
        }
        let [larger, smaller] = &mut self.rows;
        for (first, second) in larger.parts().into_iter().zip(smaller.parts()) {
            self.scratch.assign(&*first * bottom[0]);
            *first *= top[0];
            *first += &*second * top[1];
            *second *= bottom[1];
            *second += &self.scratch;
        }
        true
    }
}
