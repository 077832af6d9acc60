//! The digits of the solution of an integer system in the base of the prime, one vector at a time (Dixon 1982).
//!
//! The matrix and the right-hand side are written in that base too, so all is word arithmetic however long their
//! entries are: a digit of level `k` meets the solution's digits of `k` steps ago.

use super::radix::HALF_PRIME;
use crate::factor::Lu;
use crate::number::{Field, Modular, PRIME, PRIME_INVERSE, kernel};
use crate::sparse::Lists;

/// So many products of digits have a sum that [`Modular::from_wide`] takes.
const SAFE_TERMS: usize = 16;
const _: () = assert!(SAFE_TERMS as i128 * (HALF_PRIME as i128).pow(2) < (PRIME as i128) << 64);

/// One digit of one entry of a matrix.
#[derive(Clone, Copy)]
pub(super) struct Digit {
    pub(super) row: u32,
    pub(super) column: u32,
    pub(super) level: u32,
    pub(super) value: i64,
}

/// A matrix or its transpose, by equation.
pub(super) struct Equations<'a> {
    factors: &'a Lu<Modular>,
    transposed: bool,
    /// The digits of level zero, by unknown.
    low: Lists<i64>,
    /// The others, by their place among the last `depth` vectors of the solution's digits.
    high: Lists<i64>,
    depth: usize,
}

impl<'a> Equations<'a> {
    /// The factors are those of the digits of level zero, as made by [`Modular::from_word`].
    pub(super) fn new(size: usize, digits: &[Digit], factors: &'a Lu<Modular>, transposed: bool) -> Self {
        let depth = digits.iter().map(|digit| digit.level as usize).max().unwrap_or(0);
        let ends = |digit: &Digit| {
            let (row, column) = (digit.row as usize, digit.column as usize);
            if transposed { (column, row) } else { (row, column) }
        };
        let gather = |is_high: bool, width: usize| {
            let chosen = digits.iter().filter(|digit| (digit.level > 0) == is_high);
            let mut counts = vec![0; size];
            chosen.clone().for_each(|digit| counts[ends(digit).0] += 1);
            let mut lines = Lists::with_rooms(0, width, &counts);
            for digit in chosen {
                let (equation, unknown) = ends(digit);
                let offset = if is_high { (depth - digit.level as usize) * size } else { 0 };
                lines.push(equation, offset + unknown, &digit.value);
            }
            lines
        };
        Self { factors, transposed, low: gather(false, size), high: gather(true, depth * size), depth }
    }
}

/// The solution, so far, for the right-hand side `multiplier * sides`.
pub(super) struct Expansion<'a> {
    equations: &'a Equations<'a>,
    /// The digits of each entry that is not zero, with its equation.
    sides: &'a [(usize, Vec<i64>)],
    multiplier: Vec<i64>,
    /// Vector after vector, behind `depth` vectors of zeros.
    digits: Vec<i64>,
    steps: usize,
    /// What the digits so far leave of each equation, over the power of the prime that they have reached.
    carries: Vec<i128>,
    residues: Vec<Modular>,
    work: Vec<Modular>,
}

impl<'a> Expansion<'a> {
    pub(super) fn new(
        equations: &'a Equations<'a>,
        sides: &'a [(usize, Vec<i64>)],
        multiplier: Vec<i64>,
    ) -> Self {
        let size = equations.low.len();
        let (digits, zeros) = (vec![0; equations.depth * size], vec![Modular::default(); size]);
        Self {
            equations,
            sides,
            multiplier,
            digits,
            steps: 0,
            carries: vec![0; size],
            residues: zeros.clone(),
            work: zeros,
        }
    }

    pub(super) fn steps(&self) -> usize {
        self.steps
    }

    /// The steps that it takes to read the whole right-hand side.
    pub(super) fn side_length(&self) -> usize {
        self.sides.iter().map(|(_, digits)| digits.len()).max().unwrap_or(0) + self.multiplier.len() - 1
    }

    /// Finds the next digit of each unknown.
    pub(super) fn advance(&mut self) -> &[i64] {
        advance(self);
        &self.digits[self.digits.len() - self.carries.len()..]
    }

    /// Whether nothing is left over. Once the right-hand side is read, the digits are then an exact solution.
    pub(super) fn is_settled(&self) -> bool {
        let recent = &self.digits[self.steps * self.carries.len()..];
        self.carries.iter().all(|&carry| carry == 0) && recent.iter().all(|&digit| digit == 0)
    }

    /// The digits of one unknown.
    pub(super) fn digits_of(&self, unknown: usize) -> impl Iterator<Item = i64> {
        let size = self.carries.len();
        self.digits[self.equations.depth * size + unknown..].iter().step_by(size).copied()
    }
}

#[inline(always)]
fn dot(indices: &[u32], values: &[i64], digits: &[i64]) -> i128 {
    let products = indices
        .iter()
        .zip(values)
        .map(|(&index, &value)| i128::from(value) * i128::from(digits[index as usize]));
    products.fold(0, i128::wrapping_add)
}

kernel! {
    fn advance(expansion: &mut Expansion<'_>) {
        let Expansion { equations, sides, multiplier, digits, steps, carries, residues, work } = expansion;
        let (size, step) = (carries.len(), *steps);
        residues.iter_mut().zip(&*carries).for_each(|(residue, &carry)| *residue = Modular::from_wide(carry));
        let mut add = |equation: usize, amount: i128| {
            carries[equation] = carries[equation].wrapping_add(amount);
            residues[equation].increase(&Modular::from_wide(amount));
        };
        for (equation, side) in sides.iter() {
            let (mut level, end) = ((step + 1).saturating_sub(multiplier.len()), side.len().min(step + 1));
            while level < end {
                let next = end.min(level + SAFE_TERMS);
                let pairs = side[level..next].iter().zip(multiplier[step + 1 - next..=step - level].iter().rev());
                add(*equation, pairs.map(|(&left, &right)| i128::from(left) * i128::from(right)).sum());
                level = next;
            }
        }
        if equations.depth > 0 {
            let recent = &digits[step * size..];
            for equation in 0..size {
                let line = equations.high.line(equation);
                for (indices, values) in line.indices().chunks(SAFE_TERMS).zip(line.values().chunks(SAFE_TERMS)) {
                    add(equation, -dot(indices, values, recent));
                }
            }
        }
        equations.factors.solve_full(equations.transposed, residues, work);
        digits.extend(residues.iter().map(|residue| residue.to_word()));
        let latest = &digits[digits.len() - size..];
        // A carry is a short multiple of the prime, so the inverse divides it exactly, even if its sums wrapped around.
        for (equation, carry) in carries.iter_mut().enumerate() {
            let line = equations.low.line(equation);
            *carry = carry.wrapping_sub(dot(line.indices(), line.values(), latest)).wrapping_mul(PRIME_INVERSE);
        }
        *steps += 1;
    }
}
