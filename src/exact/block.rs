//! An irreducible block of the basis, scaled to integers.

use std::sync::Arc;

use rug::Integer;

use super::expansion::Digit;
use super::lifting::IntegerMatrix;
use super::radix::{HALF_PRIME, Radix};
use crate::monitor::{Halt, Interrupt};
use crate::number::{Number, Powers, Quotient};

/// The integer matrix `R B C`, where `R` and `C` are diagonal.
pub(super) struct DiagonalBlock {
    matrix: IntegerMatrix,
    row_scales: Vec<Scale>,
    column_scales: Vec<Scale>,
}

/// Multiplies by `factor`, where there is one, and divides by `powers`.
#[derive(Clone)]
struct Scale {
    powers: Powers,
    factor: Option<Integer>,
}

impl Scale {
    /// That of a line of which no entry has been seen.
    const UNSET: Self = Self { powers: Powers { twos: i64::MAX, fives: i64::MAX }, factor: None };

    fn apply(&self, value: &mut Quotient) {
        value.powers = value.powers - self.powers;
        self.factor.iter().for_each(|factor| value.numerator *= factor);
    }
}

impl DiagonalBlock {
    /// Scales and factorizes the entries, each with its row and column and in the order of the columns, unless they
    /// are singular modulo the prime.
    pub(super) fn new(
        size: usize,
        entries: &[(usize, usize, &Number)],
        radix: &mut Radix,
        interrupt: &Interrupt,
    ) -> Result<Option<Self>, Halt> {
        let (row_scales, mut powers) = scale_rows(size, entries, interrupt)?;
        let column_scales = scale_columns(entries, &row_scales, &mut powers);
        let mut digits = Vec::with_capacity(entries.len());
        for (&(row, column, number), own) in entries.iter().zip(powers) {
            let (excess, factor) = (own - column_scales[column].powers, &row_scales[row].factor);
            let digit = |level: usize, value| Digit {
                row: row as u32,
                column: column as u32,
                level: level as u32,
                value,
            };
            let word = number.as_word().and_then(|(word, _)| excess.times_word(word));
            if let Some(word) =
                word.filter(|word| factor.is_none() && (-HALF_PRIME..=HALF_PRIME).contains(word))
            {
                digits.push(digit(0, word));
                continue;
            }
            let whole = scaled_entry(number, excess, factor);
            interrupt.check()?;
            let levels = radix.split(&whole).into_iter().enumerate();
            digits.extend(levels.filter(|&(_, value)| value != 0).map(|(level, value)| digit(level, value)));
        }
        let matrix = IntegerMatrix::new(size, digits, interrupt)?;
        Ok(matrix.map(|matrix| Self { matrix, row_scales, column_scales }))
    }

    /// The solution of `B x = sides`, or of `B'x = sides`. Its entries share one denominator.
    pub(super) fn solve(
        &mut self,
        transposed: bool,
        mut sides: Vec<Quotient>,
        radix: &mut Radix,
        interrupt: &Interrupt,
    ) -> Result<Vec<Quotient>, Halt> {
        let (before, after) = if transposed {
            (&self.column_scales, &self.row_scales)
        } else {
            (&self.row_scales, &self.column_scales)
        };
        sides.iter_mut().zip(before).for_each(|(side, scale)| scale.apply(side));
        let nonzeros = sides.iter().filter(|side| !side.is_zero());
        let Some(powers) = nonzeros.map(|side| side.powers).reduce(Powers::common) else { return Ok(sides) };
        let mut unit = Quotient { numerator: Integer::new(), powers, denominator: None };
        let integers = clear_denominators(sides, &mut unit, interrupt)?;
        let (numerators, denominator) = self.matrix.solve(transposed, &integers, radix, interrupt)?;
        unit.divide_by_integer(denominator);
        let restore = |(numerator, scale): (Integer, &Scale)| {
            let mut value = Quotient { numerator, powers, denominator: unit.denominator.clone() };
            scale.apply(&mut value);
            value
        };
        Ok(numerators.into_iter().zip(after).map(restore).collect())
    }
}

/// The scales that make each row's entries integers, and the powers that each entry has.
fn scale_rows(
    size: usize,
    entries: &[(usize, usize, &Number)],
    interrupt: &Interrupt,
) -> Result<(Vec<Scale>, Vec<Powers>), Halt> {
    let (mut scales, mut powers) = (vec![Scale::UNSET; size], Vec::with_capacity(entries.len()));
    for &(row, _, number) in entries {
        let scale = &mut scales[row];
        let own = if let Some((_, own)) = number.as_word() {
            own
        } else {
            interrupt.check()?;
            let value = Quotient::from_number(number);
            if let Some(denominator) = value.denominator {
                scale.factor.get_or_insert_with(|| 1.into()).lcm_mut(&denominator);
            }
            value.powers
        };
        scale.powers = scale.powers.common(own);
        powers.push(own);
    }
    Ok((scales, powers))
}

/// Takes the rows' powers out of `powers`, and returns the scales that take out what each column then shares.
fn scale_columns(
    entries: &[(usize, usize, &Number)],
    row_scales: &[Scale],
    powers: &mut [Powers],
) -> Vec<Scale> {
    let mut scales = vec![Scale::UNSET; row_scales.len()];
    for (&(row, column, _), own) in entries.iter().zip(powers) {
        *own = *own - row_scales[row].powers;
        scales[column].powers = scales[column].powers.common(*own);
    }
    scales
}

/// An entry as an integer, given the powers that scaling leaves it and the factor of its row.
fn scaled_entry(number: &Number, excess: Powers, factor: &Option<Integer>) -> Integer {
    let Quotient { numerator: mut whole, denominator, .. } = Quotient::from_number(number);
    excess.multiply(&mut whole);
    factor.iter().for_each(|factor| whole *= factor);
    denominator.iter().for_each(|denominator| whole.div_exact_mut(denominator));
    whole
}

/// Gives `unit` the least common denominator, and returns the numerators over that and the unit's powers.
fn clear_denominators(
    values: Vec<Quotient>,
    unit: &mut Quotient,
    interrupt: &Interrupt,
) -> Result<Vec<Integer>, Halt> {
    let mut distinct: Vec<Arc<Integer>> =
        values.iter().filter_map(|value| value.denominator.clone()).collect();
    distinct.sort_unstable();
    distinct.dedup();
    unit.denominator = distinct.last().cloned();
    for denominator in distinct.iter().rev().skip(1) {
        interrupt.check()?;
        let common = Integer::from(denominator.gcd_ref(unit.denominator.as_deref().unwrap_or(Integer::ONE)));
        unit.divide_by_integer(denominator.div_exact_ref(&common).into());
    }
    let multiple = unit.denominator.as_deref().unwrap_or(Integer::ONE);
    let mut cofactors = vec![None; distinct.len()];
    let mut integers = Vec::with_capacity(values.len());
    for mut value in values {
        if !value.is_zero() {
            interrupt.check()?;
            value.lower_powers(unit.powers);
            value.numerator *= match value.denominator.and_then(|own| distinct.binary_search(&own).ok()) {
                None => multiple,
                Some(place) => {
                    cofactors[place].get_or_insert_with(|| multiple.div_exact_ref(&distinct[place]).into())
                }
            };
        }
        integers.push(value.numerator);
    }
    Ok(integers)
}
