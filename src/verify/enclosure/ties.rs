//! Settles ties: whether numbers whose balls contain a bound, or zero, are exactly equal to it.
//!
//! The same systems are solved modulo a prime that is drawn at random. By Cramer's rule, the numerator of a difference
//! divides a determinant in the numbers that were used, which has no more bits than they have together. Few primes divide
//! it, so a difference that is not zero has a zero residue with a chance below 2^-100.

use crate::factor::{Factorization, Failure, Lu, Pivoting};
use crate::model::Model;
use crate::monitor::Interrupt;
use crate::number::{Field, Number, Residue, ResidueModulo};
use crate::sparse::{Matrix, Vector};
use crate::verify::verifier::VerificationFailure::{self, Undecided};

/// A solve asks about no more bases than this, and their chances add up.
const MOST_PROOFS: u64 = 16;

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
    /// Positions, each with the value that it is assumed to have.
    pub(super) values: Vec<(usize, &'a Number)>,
    /// Values that the model's objective is assumed to have.
    pub(super) objective: Vec<&'a Number>,
}

pub(super) struct DualTies {
    /// By position.
    pub(super) basic_costs: Vec<Number>,
    /// Nonbasic variables whose reduced cost is assumed to be zero, each with its cost.
    pub(super) zeros: Vec<(usize, Number)>,
}

impl Ties<'_> {
    pub(super) fn settle(
        mut self,
        model: &Model,
        basic: &[usize],
        interrupt: &Interrupt,
    ) -> Result<(), VerificationFailure> {
        self.primal.retain(|ties| !ties.values.is_empty() || !ties.objective.is_empty());
        self.dual.take_if(|ties| ties.zeros.is_empty());
        if self.primal.is_empty() && self.dual.is_none() {
            return Ok(());
        }
        let bits = self.settle_modulo::<0>(model, basic, interrupt)?;
        if bits > Residue::MOST_BITS / MOST_PROOFS {
            self.settle_modulo::<1>(model, basic, interrupt)?;
        }
        Ok(())
    }

    /// Returns the bits of all the numbers that it has used.
    fn settle_modulo<const PRIME: usize>(
        &self,
        model: &Model,
        basic: &[usize],
        interrupt: &Interrupt,
    ) -> Result<u64, VerificationFailure> {
        let mut system = ModularSystem::<PRIME>::new(model, basic, interrupt)?;
        self.primal.iter().try_for_each(|ties| system.settle_primal(ties))?;
        self.dual.iter().try_for_each(|ties| system.settle_dual(ties))?;
        interrupt.check()?;
        Ok(system.bits)
    }
}

struct ModularSystem<'a, const PRIME: usize> {
    model: &'a Model,
    basic: &'a [usize],
    factor: Lu<ResidueModulo<PRIME>>,
    bits: u64,
}

impl<'a, const PRIME: usize> ModularSystem<'a, PRIME> {
    fn new(model: &'a Model, basic: &'a [usize], interrupt: &Interrupt) -> Result<Self, VerificationFailure> {
        let (mut system, mut columns) =
            (Self { model, basic, factor: Lu::new(()), bits: 0 }, Matrix::new(basic.len()));
        for &variable in basic {
            for (row, entry) in model.entries_of(variable) {
                columns.push(row, &system.residue(entry)?);
            }
            columns.close_line();
        }
        system.factor.watch(interrupt);
        match system.factor.factorize(&columns, &Vec::from_iter(0..basic.len() as u32), &Pivoting::new(())) {
            Ok(()) => Ok(system),
            Err(Failure::Halted(halt)) => Err(halt.into()),
            Err(Failure::Deficient { .. }) => Err(Undecided("the basis is singular modulo the prime")),
        }
    }

    #[inline(always)]
    fn residue(&mut self, number: &Number) -> Result<ResidueModulo<PRIME>, VerificationFailure> {
        self.bits += number.length_in_bits();
        ResidueModulo::from_number(number).ok_or(Undecided("a number of the model has no residue"))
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

    fn settle_primal(&mut self, ties: &PrimalTies<'_>) -> Result<(), VerificationFailure> {
        let (model, mut sides) = (self.model, vec![ResidueModulo::default(); self.basic.len()]);
        let mut known = Vec::with_capacity(ties.nonbasic.len());
        for &(variable, value) in &ties.nonbasic {
            let value = self.residue(value)?;
            for (row, entry) in model.entries_of(variable) {
                sides[row].sub_mul(&self.residue(entry)?, &value);
            }
            known.push((variable, value));
        }
        let values = self.solve(false, &sides);
        for &(position, value) in &ties.values {
            if values.values()[position] != self.residue(value)? {
                return Err(Undecided("a value is too near its bound, or zero, to tell them apart"));
            }
        }
        for level in &ties.objective {
            let mut objective = self.residue(&model.constant)?;
            for (variable, value) in self
                .basic
                .iter()
                .zip(values.values())
                .chain(known.iter().map(|(variable, value)| (variable, value)))
            {
                if let Some(cost) = model.cost(*variable) {
                    objective.add_mul(&self.residue(cost)?, value);
                }
            }
            if objective != self.residue(level)? {
                return Err(Undecided("the objective is too near zero, or the cut-off, to tell them apart"));
            }
        }
        Ok(())
    }

    fn settle_dual(&mut self, ties: &DualTies) -> Result<(), VerificationFailure> {
        let costs: Vec<_> =
            ties.basic_costs.iter().map(|cost| self.residue(cost)).collect::<Result<_, _>>()?;
        let (model, duals) = (self.model, self.solve(true, &costs));
        // A determinant has only one nonbasic column.
        let (common, mut most) = (self.bits, self.bits);
        for (variable, cost) in &ties.zeros {
            self.bits = common;
            let mut reduced_cost = self.residue(cost)?;
            for (row, entry) in model.entries_of(*variable) {
                reduced_cost.sub_mul(&self.residue(entry)?, &duals.values()[row]);
            }
            if !reduced_cost.is_zero() {
                return Err(Undecided("a reduced cost is too near zero to tell them apart"));
            }
            most = most.max(self.bits);
        }
        self.bits = most;
        Ok(())
    }
}
