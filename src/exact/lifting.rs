//! Rational solutions of integer systems, with work in proportion to the length of the answer.
//!
//! The shared denominator is reconstructed from one random combination of the unknowns, as soon as there are digits
//! enough. It divides the determinant, so a later solve multiplies its right-hand side by it and needs half the digits.

use rug::Integer;

use super::expansion::{Digit, Equations, Expansion};
use super::radix::{DIGIT_BITS, Radix};
use super::reconstruction::{GAP_BITS, reconstruct};
use crate::factor::{Factorization, Failure, Lu, Pivoting};
use crate::monitor::{Halt, Interrupt};
use crate::number::{Modular, PRIME};
use crate::sparse::Matrix;

/// Rough costs in nanoseconds. They choose between ways to the same answer, so only speed depends on them.
const STEP_COST_PER_ENTRY: f64 = 1.0;
const STEP_COST_PER_UNKNOWN: f64 = 15.0;
const RECONSTRUCTION_COST_PER_DIGIT: f64 = 600.0;
/// A product of two numbers of `n` digits costs this much times `n^1.5`.
const PRODUCT_COST: f64 = 3.0;
/// What a reconstruction, a change of base, and a product with its remainder cost in plain products.
const PRODUCTS_PER_RECONSTRUCTION: f64 = 20.0;
const PRODUCTS_PER_CONVERSION: f64 = 1.5;
const PRODUCTS_PER_NUMERATOR: f64 = 3.0;
/// The lifting between two looks at the clock.
const COST_PER_CHECK: f64 = 1e5;
/// The digits that numerators are given beyond those of the combination: for the gap, and for missed factors.
const SPARE_DIGITS: usize = 3;
/// The steps between attempts to reconstruct grow by at most this factor. More overshoots; less fails more often.
const INTERVAL_GROWTH: usize = 4;

fn product_cost(left: usize, right: usize) -> f64 {
    PRODUCT_COST * left.max(right) as f64 * (left.min(right) as f64).sqrt()
}

fn digit_count(bits: u32) -> usize {
    (bits as usize).div_ceil(DIGIT_BITS)
}

/// Numerators, and their positive denominator.
type RationalVector = (Vec<Integer>, Integer);

/// A square integer matrix that is regular modulo the prime.
pub(super) struct IntegerMatrix {
    size: usize,
    digits: Vec<Digit>,
    factors: Lu<Modular>,
    /// The denominator of the last solution.
    denominator: Integer,
}

impl IntegerMatrix {
    /// Factorizes the matrix with these digits, which come in the order of their columns, unless it is singular.
    pub(super) fn new(size: usize, digits: Vec<Digit>, interrupt: &Interrupt) -> Result<Option<Self>, Halt> {
        let mut residues = Matrix::with_capacity(size, size, digits.len());
        for column in digits.chunk_by(|left, right| left.column == right.column) {
            for digit in column.iter().filter(|digit| digit.level == 0) {
                residues.push(digit.row as usize, &Modular::from_word(digit.value));
            }
            residues.close_line();
        }
        let mut factors = Lu::new(());
        factors.watch(interrupt);
        match factors.factorize(&residues, &Vec::from_iter(0..size as u32), &Pivoting::new(())) {
            Ok(()) => Ok(Some(Self { size, digits, factors, denominator: 1.into() })),
            Err(Failure::Halted(halt)) => Err(halt),
            Err(Failure::Deficient { .. }) => Ok(None),
        }
    }

    /// The solution for a right-hand side that is not zero. It is wrong with a probability near `2^-GAP_BITS` for each
    /// step of a reconstruction, and the checker then refuses it.
    pub(super) fn solve(
        &mut self,
        transposed: bool,
        sides: &[Integer],
        radix: &mut Radix,
        interrupt: &Interrupt,
    ) -> Result<RationalVector, Halt> {
        let by_columns = self.are_columns_cheaper(sides);
        let equations = Equations::new(self.size, &self.digits, &self.factors, transposed);
        let (size, step_cost) = (self.size, self.step_cost());
        let lift = |sides: &[(usize, Vec<i64>)], known: &Integer, radix: &mut Radix| {
            Lifting { size, equations: &equations, sides, step_cost, radix, interrupt }
                .solve(known.clone(), true)
        };
        let nonzeros = sides.iter().enumerate().filter(|(_, side)| !side.is_zero());
        let (mut numerators, mut denominator) = (vec![Integer::new(); size], self.denominator.clone());
        if by_columns {
            for (equation, side) in nonzeros {
                let (column, multiple) = lift(&[(equation, vec![1])], &denominator, radix)?;
                let growth = Integer::from(multiple.div_exact_ref(&denominator));
                for (numerator, entry) in numerators.iter_mut().zip(&column) {
                    interrupt.check()?;
                    *numerator *= &growth;
                    *numerator += entry * side;
                }
                denominator = multiple;
            }
        } else {
            let split =
                nonzeros.map(|(equation, side)| interrupt.check().map(|()| (equation, radix.split(side))));
            (numerators, denominator) = lift(&split.collect::<Result<Vec<_>, _>>()?, &denominator, radix)?;
        }
        self.denominator.clone_from(&denominator);
        Ok((numerators, denominator))
    }

    fn step_cost(&self) -> f64 {
        let entries = self.digits.len() + self.factors.entry_count();
        STEP_COST_PER_ENTRY * entries as f64 + STEP_COST_PER_UNKNOWN * self.size as f64
    }

    /// Whether to lift columns of the inverse and combine them. Far down a staircase the right-hand side is much longer
    /// than a block's determinant, and that saves taking it apart into digits.
    fn are_columns_cheaper(&self, sides: &[Integer]) -> bool {
        let length = digit_count(sides.iter().map(Integer::significant_bits).max().unwrap_or(0));
        let bits = |digit: &Digit| {
            digit.level as usize * DIGIT_BITS + digit.value.unsigned_abs().ilog2() as usize + 1
        };
        let columns = self.digits.chunk_by(|left, right| left.column == right.column);
        // About Hadamard's bound.
        let determinant_bits: usize = columns.filter_map(|column| column.iter().map(bits).max()).sum();
        let short = determinant_bits.div_ceil(DIGIT_BITS);
        let lifting = |digits: usize| {
            (digits + SPARE_DIGITS) as f64 * (self.step_cost() + RECONSTRUCTION_COST_PER_DIGIT)
                + self.size as f64 * PRODUCTS_PER_CONVERSION * product_cost(digits, digits)
        };
        let column = lifting(2 * short) + self.size as f64 * product_cost(length, short);
        (sides.iter().filter(|side| !side.is_zero()).count() as f64) * column < lifting(length + 2 * short)
    }
}

/// The digits of a random combination of the unknowns, whose denominator is likely to be that of them all.
struct Combination {
    weights: Vec<u32>,
    digits: Vec<i64>,
    carry: i128,
}

impl Combination {
    fn new(size: usize) -> Self {
        /// Larger weights cancel a factor more rarely, and make the combination longer.
        const WEIGHT_LIMIT: u32 = 1 << 12;
        let mut random = fastrand::Rng::with_seed(size as u64);
        Self {
            weights: (0..size).map(|_| random.u32(1..WEIGHT_LIMIT)).collect(),
            digits: Vec::new(),
            carry: 0,
        }
    }

    /// Takes in the next digit of each unknown.
    #[inline]
    fn extend(&mut self, digits: &[i64]) {
        let terms =
            digits.iter().zip(&self.weights).map(|(&digit, &weight)| i128::from(digit) * i128::from(weight));
        self.carry += terms.sum::<i128>();
        self.digits.push((self.carry % i128::from(PRIME)) as i64);
        self.carry /= i128::from(PRIME);
    }
}

/// One solve.
struct Lifting<'a> {
    size: usize,
    equations: &'a Equations<'a>,
    sides: &'a [(usize, Vec<i64>)],
    step_cost: f64,
    radix: &'a mut Radix,
    interrupt: &'a Interrupt,
}

impl Lifting<'_> {
    /// Solves, given a part of the denominator. This ends: the matrix is regular, so the solution is some fraction.
    fn solve(&mut self, known: Integer, may_restart: bool) -> Result<RationalVector, Halt> {
        let mut expansion = Expansion::new(self.equations, self.sides, self.radix.split(&known));
        let mut combination = Combination::new(self.size);
        let side_length = expansion.side_length();
        let steps_per_check = (COST_PER_CHECK / self.step_cost).ceil() as usize;
        let (mut next_attempt, mut interval) = (side_length + 2, 1);
        loop {
            combination.extend(expansion.advance());
            let steps = expansion.steps();
            if steps.is_multiple_of(steps_per_check) {
                self.interrupt.check()?;
            }
            if steps >= side_length && expansion.is_settled() {
                let integers = (0..self.size).map(|unknown| self.join(&expansion, unknown, steps));
                return Ok((integers.collect::<Result<_, _>>()?, known));
            }
            if steps < next_attempt {
                continue;
            }
            // The known part mostly lacks only a short factor, so the first attempts come close together.
            interval = self.interval(steps, side_length).min(INTERVAL_GROWTH * interval);
            next_attempt = steps + interval;
            let residue = self.radix.join(&combination.digits);
            let Some((bits, denominator)) = reconstruct(&residue, &Radix::power(steps), self.interrupt)?
            else {
                continue;
            };
            let length = steps.min(digit_count(bits) + SPARE_DIGITS);
            if may_restart && self.is_restart_cheaper(length, digit_count(denominator.significant_bits())) {
                drop(expansion);
                return self.solve(known * denominator, false);
            }
            if let Some((numerators, denominator)) = self.numerators(&expansion, length, denominator)? {
                return Ok((numerators, denominator * known));
            }
            // The combination cancelled by chance, and is shorter than the unknowns.
            if length < steps
                && let Some((numerators, denominator)) = self.numerators(&expansion, steps, 1.into())?
            {
                return Ok((numerators, denominator * known));
            }
        }
    }

    /// The steps between attempts at which failed attempts cost as much as overshooting does.
    fn interval(&self, steps: usize, side_length: usize) -> usize {
        let attempt = RECONSTRUCTION_COST_PER_DIGIT * steps as f64
            + PRODUCTS_PER_RECONSTRUCTION * product_cost(steps, steps);
        let balanced = (2.0 * (steps - side_length) as f64 * attempt / self.step_cost).sqrt();
        (balanced as usize).max(1)
    }

    /// Whether lifting the numerators themselves costs less than a long product and remainder for each.
    fn is_restart_cheaper(&self, length: usize, denominator_length: usize) -> bool {
        let side_digits: usize = self.sides.iter().map(|(_, digits)| digits.len()).sum();
        let lifting =
            length as f64 * self.step_cost + STEP_COST_PER_ENTRY * (side_digits * denominator_length) as f64;
        lifting < self.size as f64 * PRODUCTS_PER_NUMERATOR * product_cost(length, denominator_length)
    }

    /// The integer that the first digits of an unknown make.
    fn join(&mut self, expansion: &Expansion<'_>, unknown: usize, length: usize) -> Result<Integer, Halt> {
        /// The digits between two looks at the clock.
        const DIGITS_PER_CHECK: usize = 1024;
        if (unknown + 1) * length % DIGITS_PER_CHECK < length {
            self.interrupt.check()?;
        }
        Ok(self.radix.join(&Vec::from_iter(expansion.digits_of(unknown).take(length))))
    }

    /// The solution from so many digits, if they suffice. The denominator gains the factors that it turns out to lack.
    fn numerators(
        &mut self,
        expansion: &Expansion<'_>,
        length: usize,
        mut denominator: Integer,
    ) -> Result<Option<RationalVector>, Halt> {
        let modulus = Radix::power(length);
        let reduce = |value: Integer| <(Integer, Integer)>::from(value.div_rem_round_ref(&modulus)).1;
        let mut numerators: Vec<Integer> = Vec::with_capacity(self.size);
        for unknown in 0..self.size {
            let mut numerator = reduce(self.join(expansion, unknown, length)? * &denominator);
            if numerator.significant_bits() + GAP_BITS >= modulus.significant_bits() {
                let Some((_, factor)) = reconstruct(&numerator, &modulus, self.interrupt)? else {
                    return Ok(None);
                };
                numerator = reduce(numerator * &factor);
                for earlier in &mut numerators {
                    self.interrupt.check()?;
                    *earlier *= &factor;
                }
                denominator *= factor;
            }
            numerators.push(numerator);
        }
        Ok(Some((numerators, denominator)))
    }
}
