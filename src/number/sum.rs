//! Exact sums of products. Terms over one denominator cost one multiply-add each; denominators meet only at the end.

use std::cmp::Ordering;
use std::sync::Arc;

use rug::{Assign, Integer};

use super::quotient::Denominator;
use super::{Number, Powers, Quotient};

/// The words of operands between two calls of the watch. Fewer would read the clock too often on short numbers.
const WATCH_INTERVAL: usize = 1 << 12;
/// The denominators that are kept apart. More saves merging, and makes each new one slower to file.
const MAX_PARTS: usize = 512;

/// A sum under way. It is zero at first, and again after each [`Sum::take`].
pub(crate) struct Sum<'a, E> {
    /// One partial sum for each denominator, in ascending order of those.
    parts: Vec<Quotient>,
    /// Integers whose storage waits to be used again: most sums are short, and many come to zero.
    spares: Vec<Integer>,
    scratch: [Integer; 2],
    /// Called every so often. Its error ends the work.
    watch: &'a dyn Fn() -> Result<(), E>,
    unwatched: usize,
}

impl<'a, E> Sum<'a, E> {
    pub(crate) fn new(watch: &'a dyn Fn() -> Result<(), E>) -> Self {
        Self { parts: Vec::new(), spares: Vec::new(), scratch: Default::default(), watch, unwatched: 0 }
    }

    /// Accounts for work on this number, and calls the watch if it is due.
    #[inline]
    fn charge(&mut self, operand: &Integer) -> Result<(), E> {
        self.unwatched += 1 + operand.capacity() / 64;
        if self.unwatched < WATCH_INTERVAL {
            return Ok(());
        }
        self.unwatched = 0;
        (self.watch)()
    }

    /// Adds `coefficient * value`, for a finite coefficient.
    #[inline]
    pub(crate) fn add(&mut self, coefficient: &Number, value: &Quotient) -> Result<(), E> {
        if value.is_zero() { Ok(()) } else { self.add_nonzero(coefficient, value) }
    }

    fn add_nonzero(&mut self, coefficient: &Number, value: &Quotient) -> Result<(), E> {
        match coefficient.as_word() {
            Some((0, _)) => Ok(()),
            Some((digits, powers)) => {
                self.add_term(digits, &value.numerator, powers + value.powers, &value.denominator)
            }
            None => {
                let mut product = Quotient::from_number(coefficient);
                product.numerator *= &value.numerator;
                if let Some(divisor) = std::mem::replace(&mut product.denominator, value.denominator.clone())
                {
                    product.divide_by_integer(Arc::unwrap_or_clone(divisor));
                }
                self.add_term(1, &product.numerator, product.powers + value.powers, &product.denominator)
            }
        }
    }

    /// Adds a finite number.
    #[inline]
    pub(crate) fn add_number(&mut self, number: &Number) -> Result<(), E> {
        match number.as_word() {
            Some((0, _)) => Ok(()),
            Some((digits, powers)) => self.add_term(digits, Integer::ONE, powers, &None),
            None => self.add(&Number::ONE, &Quotient::from_number(number)),
        }
    }

    /// Adds `digits * numerator * powers / denominator`.
    fn add_term(
        &mut self,
        digits: i64,
        numerator: &Integer,
        powers: Powers,
        denominator: &Denominator,
    ) -> Result<(), E> {
        match self.parts.binary_search_by(|part| order(&part.denominator, denominator)) {
            Ok(place) => {
                let part = &mut self.parts[place];
                part.lower_powers(part.powers.common(powers));
                let excess = powers - part.powers;
                if let Some(word) = excess.times_word(digits) {
                    part.numerator += numerator * word;
                } else {
                    let [factor, _] = &mut self.scratch;
                    factor.assign(digits);
                    excess.multiply(factor);
                    part.numerator += numerator * &*factor;
                }
            }
            Err(place) => {
                // Three more words let the part grow without being moved.
                let mut product = self
                    .spares
                    .pop()
                    .unwrap_or_else(|| Integer::with_capacity(64 * (numerator.as_limbs().len() + 3)));
                product.assign(numerator * digits);
                self.parts
                    .insert(place, Quotient { numerator: product, powers, denominator: denominator.clone() });
                if self.parts.len() > MAX_PARTS {
                    self.merge_parts()?;
                }
            }
        }
        self.charge(numerator)
    }

    /// Leaves at most one part. Merging in pairs keeps the operands of a size.
    fn merge_parts(&mut self) -> Result<(), E> {
        self.parts.retain(|part| !part.is_zero());
        while self.parts.len() > 1 {
            let count = self.parts.len();
            for pair in 0..count.div_ceil(2) {
                self.parts.swap(pair, 2 * pair);
                if let Some(other) = self.parts.get_mut(2 * pair + 1).map(std::mem::take) {
                    self.charge(other.denominator.as_deref().unwrap_or(&other.numerator))?;
                    let spare = merge(&mut self.parts[pair], other, &mut self.scratch);
                    self.recycle(spare);
                }
            }
            self.parts.truncate(count.div_ceil(2));
        }
        Ok(())
    }

    /// The total.
    #[inline]
    pub(crate) fn take(&mut self) -> Result<Quotient, E> {
        if self.parts.len() > 1 {
            self.merge_parts()?;
        }
        let mut total = self.parts.pop().unwrap_or_default();
        if total.is_zero() {
            self.recycle(std::mem::take(&mut total).numerator);
        }
        Ok(total)
    }

    #[inline]
    fn recycle(&mut self, spare: Integer) {
        if spare.capacity() > 0 && self.spares.len() < MAX_PARTS {
            self.spares.push(spare);
        }
    }

    /// How a value compares with a number, which may be infinite. The sum is left as it is.
    #[inline]
    pub(crate) fn compare(&mut self, value: &Quotient, number: &Number) -> Result<Ordering, E> {
        let sign = if number.is_negative() { Ordering::Less } else { (!number.is_zero()).cmp(&false) };
        if !number.is_finite() {
            return Ok(sign.reverse());
        }
        if value.sign() != sign || value.is_zero() {
            return Ok(value.sign().cmp(&sign));
        }
        let [left, right] = &mut self.scratch;
        left.assign(&value.numerator);
        let powers = if let Some((digits, powers)) = number.as_word() {
            right.assign(digits);
            powers
        } else {
            let long = Quotient::from_number(number);
            long.denominator.iter().for_each(|denominator| *left *= &**denominator);
            *right = long.numerator;
            long.powers
        };
        value.denominator.iter().for_each(|denominator| *right *= &**denominator);
        let common = powers.common(value.powers);
        (value.powers - common).multiply(left);
        (powers - common).multiply(right);
        let order = Integer::cmp(left, right);
        self.charge(value.denominator.as_deref().unwrap_or(&value.numerator)).map(|()| order)
    }
}

/// Orders by value, without reading a shared denominator.
#[inline]
fn order(left: &Denominator, right: &Denominator) -> Ordering {
    match (left, right) {
        (Some(left), Some(right)) if Arc::ptr_eq(left, right) => Ordering::Equal,
        _ => left.cmp(right),
    }
}

/// Adds over the least common multiple of the denominators. Where these share all but a short factor, as is usual,
/// Euclid's algorithm ends after a few steps. Returns an integer that is no longer needed.
fn merge(total: &mut Quotient, mut other: Quotient, [cofactor, common]: &mut [Integer; 2]) -> Integer {
    if order(&total.denominator, &other.denominator).is_lt() {
        std::mem::swap(total, &mut other);
    }
    let powers = total.powers.common(other.powers);
    total.lower_powers(powers);
    other.lower_powers(powers);
    match (total.denominator.as_deref(), other.denominator.as_deref()) {
        (None, _) => total.numerator += &other.numerator,
        (Some(larger), None) => total.numerator += &other.numerator * larger,
        (Some(larger), Some(smaller)) => {
            (&mut *cofactor, &mut *common).assign(larger.div_rem_ref(smaller));
            if !common.is_zero() {
                common.gcd_mut(smaller);
                cofactor.assign(larger.div_exact_ref(common));
                let lacking = Integer::from(smaller.div_exact_ref(common));
                total.numerator *= &lacking;
                total.divide_by_integer(lacking);
            }
            total.numerator += &other.numerator * &*cofactor;
        }
    }
    other.numerator
}
