//! Settles ties: whether numbers whose balls contain a bound, or zero, are exactly equal to it.
//!
//! The same systems are solved modulo a prime that is drawn at random. By Cramer's rule, the numerator of a difference
//! divides a determinant in the numbers that were used, which has no more bits than they have together. Few primes divide
//! it, so a difference that is not zero has a zero residue with a chance below 2^-100.

use std::sync::{Mutex, OnceLock};

use super::reduced_basis::ReducedBasis;
use crate::factor::{Factorization, Failure, Lu, Pivoting};
use crate::model::{BasisStatus, Model};
use crate::monitor::Interrupt;
use crate::number::{Field, Number, Residue, ResidueModulo};
use crate::sparse::{Matrix, Vector};
use crate::verify::verifier::VerificationFailure::{self, Undecided};

/// Equalities that a proof has assumed. It stands only if all of them hold.
#[derive(Default)]
pub(super) struct Ties<'a> {
    pub(super) primal: Vec<PrimalTies<'a>>,
    pub(super) dual: Option<DualTies>,
}

/// Those of one basic solution.
pub(super) struct PrimalTies<'a> {
    /// The nonbasic values that are not zero.
    pub(super) nonbasic: Vec<(usize, &'a Number)>,
    /// Basic variables, each with the value that it is assumed to have.
    pub(super) values: Vec<(usize, &'a Number)>,
    /// Values that the model's objective is assumed to have.
    pub(super) objective: Vec<&'a Number>,
}

pub(super) struct DualTies {
    /// Those that are not zero, each with its variable.
    pub(super) basic_costs: Vec<(usize, Number)>,
    /// Nonbasic variables whose reduced cost is assumed to be zero, each with its cost.
    pub(super) zeros: Vec<(usize, Number)>,
}

impl Ties<'_> {
    pub(super) fn settle(
        mut self,
        reduced: &ReducedBasis<'_>,
        factors: &ModularFactors,
        interrupt: &Interrupt,
    ) -> Result<(), VerificationFailure> {
        self.primal.retain(|ties| !ties.values.is_empty() || !ties.objective.is_empty());
        self.dual.take_if(|ties| ties.zeros.is_empty());
        if self.primal.is_empty() && self.dual.is_none() {
            return Ok(());
        }
        let bits = self.settle_modulo(reduced, factors, interrupt)?;
        if bits > Residue::MOST_BITS {
            self.settle_modulo(reduced, &ModularFactors::<1>::default(), interrupt)?;
        }
        Ok(())
    }

    /// Returns the bits of all the numbers that it has used.
    fn settle_modulo<const PRIME: usize>(
        &self,
        reduced: &ReducedBasis<'_>,
        factors: &ModularFactors<PRIME>,
        interrupt: &Interrupt,
    ) -> Result<u64, VerificationFailure> {
        let (factor, bits) = factors.get(reduced, interrupt)?;
        let mut system =
            ModularSystem { reduced, factor: &mut factor.lock().expect("no solve panics"), bits };
        self.primal.iter().try_for_each(|ties| system.settle_primal(ties))?;
        self.dual.iter().try_for_each(|ties| system.settle_dual(ties))?;
        interrupt.check()?;
        Ok(system.bits)
    }
}

struct ModularSystem<'a, const PRIME: usize> {
    reduced: &'a ReducedBasis<'a>,
    factor: &'a mut Lu<ResidueModulo<PRIME>>,
    bits: u64,
}

/// Adds the number's bits to a count.
#[inline(always)]
fn residue<const PRIME: usize>(
    number: &Number,
    bits: &mut u64,
) -> Result<ResidueModulo<PRIME>, VerificationFailure> {
    *bits += number.length_in_bits();
    ResidueModulo::from_number(number).ok_or(Undecided("a number of the model has no residue"))
}

type SharedLu<const PRIME: usize> = Mutex<Lu<ResidueModulo<PRIME>>>;

/// The factors of one basis modulo a prime, with the bits of its entries. The first thread that asks for them computes them.
#[derive(Default)]
pub(in crate::verify) struct ModularFactors<const PRIME: usize = 0>(
    OnceLock<Result<(SharedLu<PRIME>, u64), VerificationFailure>>,
);

impl<const PRIME: usize> ModularFactors<PRIME> {
    /// Computes them before any tie asks for them.
    pub(in crate::verify) fn prepare(&self, model: &Model, statuses: &[BasisStatus], interrupt: &Interrupt) {
        _ = self.get(&ReducedBasis::new(model, statuses), interrupt);
    }

    fn get(
        &self,
        reduced: &ReducedBasis<'_>,
        interrupt: &Interrupt,
    ) -> Result<(&SharedLu<PRIME>, u64), VerificationFailure> {
        let factors = self.0.get_or_init(|| Self::factorize(reduced, interrupt));
        factors.as_ref().map(|(factor, bits)| (factor, *bits)).map_err(|&failure| failure)
    }

    fn factorize(
        reduced: &ReducedBasis<'_>,
        interrupt: &Interrupt,
    ) -> Result<(SharedLu<PRIME>, u64), VerificationFailure> {
        let (mut factor, mut columns, mut bits) = (Lu::new(()), Matrix::new(reduced.rows.len()), 0);
        for &column in &reduced.columns {
            for (equation, entry) in reduced.entries_of(column) {
                columns.push(equation, &residue(entry, &mut bits)?);
            }
            columns.close_line();
        }
        factor.watch(interrupt);
        match factor.factorize(&columns, &Vec::from_iter(0..columns.len() as u32), &Pivoting::new(())) {
            Ok(()) => Ok((Mutex::new(factor), bits)),
            Err(Failure::Halted(halt)) => Err(halt.into()),
            Err(Failure::Deficient { .. }) => Err(Undecided("the basis is singular modulo the prime")),
        }
    }
}

impl<const PRIME: usize> ModularSystem<'_, PRIME> {
    #[inline(always)]
    fn residue(&mut self, number: &Number) -> Result<ResidueModulo<PRIME>, VerificationFailure> {
        residue(number, &mut self.bits)
    }

    fn solve(&mut self, transposed: bool, sides: &[ResidueModulo<PRIME>]) -> Vector<ResidueModulo<PRIME>> {
        let mut vector = Vector::new((), sides.len());
        vector.set_dense(sides);
        if transposed {
            self.factor.solve_transposed(&mut vector)
        } else {
            self.factor.solve(&mut vector)
        }
        vector
    }

    /// Subtracts a variable's column times its value from the sides of some rows.
    fn subtract_column(
        &mut self,
        variable: usize,
        value: ResidueModulo<PRIME>,
        is_wanted: impl Fn(usize) -> bool,
        sides: &mut [ResidueModulo<PRIME>],
    ) -> Result<(), VerificationFailure> {
        for (row, entry) in self.reduced.model.entries_of(variable).filter(|&(row, _)| is_wanted(row)) {
            sides[row].sub_mul(&self.residue(entry)?, &value);
        }
        Ok(())
    }

    fn settle_primal(&mut self, ties: &PrimalTies<'_>) -> Result<(), VerificationFailure> {
        let (reduced, model) = (self.reduced, self.reduced.model);
        let (columns, mut is_tied) = (model.column_count(), vec![false; model.row_count()]);
        ties.values
            .iter()
            .filter_map(|(variable, _)| variable.checked_sub(columns))
            .for_each(|row| is_tied[row] = true);
        let mut values = vec![ResidueModulo::default(); columns + model.row_count()];
        let mut sides = vec![ResidueModulo::default(); model.row_count()];
        for &(variable, value) in &ties.nonbasic {
            values[variable] = self.residue(value)?;
            self.subtract_column(
                variable,
                values[variable],
                |row| reduced.is_tight(row) || is_tied[row],
                &mut sides,
            )?;
        }
        let solution = self.solve(false, &Vec::from_iter(reduced.rows.iter().map(|&row| sides[row])));
        for (&column, &value) in reduced.columns.iter().zip(solution.values()) {
            values[column] = value;
            self.subtract_column(column, value, |row| is_tied[row], &mut sides)?;
        }
        for row in (0..model.row_count()).filter(|&row| is_tied[row]) {
            values[columns + row].decrease(&sides[row]);
        }
        for &(variable, value) in &ties.values {
            if values[variable] != self.residue(value)? {
                return Err(Undecided("a value is too near its bound, or zero, to tell them apart"));
            }
        }
        for level in &ties.objective {
            let mut objective = self.residue(&model.constant)?;
            for (column, value) in model.columns.iter().zip(&values) {
                objective.add_mul(&self.residue(column.cost)?, value);
            }
            if objective != self.residue(level)? {
                return Err(Undecided("the objective is too near zero, or the cut-off, to tell them apart"));
            }
        }
        Ok(())
    }

    /// A cost less a variable's column times the duals of some rows.
    fn price(
        &mut self,
        variable: usize,
        mut cost: ResidueModulo<PRIME>,
        duals: &[ResidueModulo<PRIME>],
        is_wanted: impl Fn(usize) -> bool,
    ) -> Result<ResidueModulo<PRIME>, VerificationFailure> {
        for (row, entry) in self.reduced.model.entries_of(variable).filter(|&(row, _)| is_wanted(row)) {
            if duals[row].is_zero() {
                self.bits += entry.length_in_bits();
            } else {
                cost.sub_mul(&self.residue(entry)?, &duals[row]);
            }
        }
        Ok(cost)
    }

    fn settle_dual(&mut self, ties: &DualTies) -> Result<(), VerificationFailure> {
        let (reduced, columns) = (self.reduced, self.reduced.model.column_count());
        let mut costs = vec![ResidueModulo::default(); columns + reduced.model.row_count()];
        for (variable, cost) in &ties.basic_costs {
            costs[*variable] = self.residue(cost)?;
        }
        let mut duals = costs.split_off(columns);
        duals.iter_mut().for_each(Field::negate);
        let sides = reduced
            .columns
            .iter()
            .map(|&column| self.price(column, costs[column], &duals, |row| !reduced.is_tight(row)));
        let sides = sides.collect::<Result<Vec<_>, _>>()?;
        reduced
            .rows
            .iter()
            .zip(self.solve(true, &sides).values())
            .for_each(|(&row, &dual)| duals[row] = dual);
        // A determinant has only one nonbasic column.
        let (common, mut most) = (self.bits, self.bits);
        for (variable, cost) in &ties.zeros {
            self.bits = common;
            let cost = self.residue(cost)?;
            if !self.price(*variable, cost, &duals, |_| true)?.is_zero() {
                return Err(Undecided("a reduced cost is too near zero to tell them apart"));
            }
            most = most.max(self.bits);
        }
        self.bits = most;
        Ok(())
    }
}
