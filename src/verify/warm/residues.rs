//! The model and the basis's factors modulo the secret prime, kept from one proof to the next. They settle ties, as in
//! `enclosure/ties.rs`. Nothing here is scaled.

use crate::factor::{Factorization, Lu, Pivoting};
use crate::model::{BasisStatus, CarriedBasis, Changes, Model, Revision};
use crate::monitor::Interrupt;
use crate::number::{Field, Number, Residue};
use crate::sparse::{Matrix, Vector};

/// With more exchanges, or new rows, than this to catch up on, it surely pays to factorize afresh.
const MOST_PENDING: usize = 500;
/// Solves are mostly products, and factorizations mostly searches. So residues make the first this many times dearer beside the second.
const PRODUCT_COST: usize = 2;

pub(super) struct Residues {
    matrix: Matrix<Residue>,
    /// At least the bits of all its entries together.
    matrix_bits: u64,
    factor: Lu<Residue>,
    /// The exchanges that the factors lag behind, as positions and entering variables. There are none while the factors are void.
    pending: Option<Vec<(u32, u32)>>,
    work_per_exchange: usize,
    vector: Vector<Residue>,
}

/// Valid factors, with the exchanges that they lag behind.
pub(super) struct SavedResidues(Lu<Residue>, Vec<(u32, u32)>);

/// The solution of a system with the basis, and the bits of the numbers that it has come from.
#[derive(Clone)]
pub(super) struct ModularSolution {
    pub(super) values: Vec<Residue>,
    bits: u64,
}

impl ModularSolution {
    /// A further number for a test, unless that would be too likely to err.
    #[inline]
    pub(super) fn residue(&mut self, number: &Number) -> Option<Residue> {
        self.bits += number.length_in_bits();
        Residue::from_number(number).filter(|_| self.bits <= Residue::MOST_BITS)
    }

    /// Whether a residue that was computed from it is that of a number.
    #[inline]
    pub(super) fn equals(&self, residue: Residue, number: &Number) -> bool {
        if number.is_zero() {
            return residue.is_zero();
        }
        self.bits + number.length_in_bits() <= Residue::MOST_BITS
            && Residue::from_number(number) == Some(residue)
    }
}

impl Residues {
    pub(super) fn new(model: &Model) -> Option<Self> {
        let empty = Self {
            matrix: Matrix::new(0),
            matrix_bits: 0,
            factor: Lu::new(()),
            pending: None,
            work_per_exchange: 0,
            vector: Vector::new((), 0),
        };
        empty.revise(&Revision::new(model, &Changes::default()), None)
    }

    /// Follows edits that have reshaped the model, with the basis if that has outlasted them.
    pub(super) fn revise(mut self, revision: &Revision<'_>, carried: Option<&CarriedBasis>) -> Option<Self> {
        let (minus_one, mut have_residues) = (Residue::from_f64((), -1.0), true);
        revision.revise_matrix(&mut self.matrix, &minus_one, |_, _, number| {
            self.matrix_bits += number.length_in_bits();
            let residue = Residue::from_number(number);
            have_residues &= residue.is_some();
            residue.unwrap_or_default()
        });
        self.matrix_bits +=
            (self.matrix.width() - revision.first_new().1) as u64 * Number::MINUS_ONE.length_in_bits();
        if self.vector.values().len() != self.matrix.width() {
            self.vector = Vector::new((), self.matrix.width());
        }
        // Factors that lag were not needed last time.
        self.pending.take_if(|pending| {
            let carried = carried
                .filter(|carried| pending.is_empty() && carried.basic.len() - carried.kept <= MOST_PENDING);
            !carried.is_some_and(|carried| {
                self.factor.revise(carried, &self.matrix, &mut self.vector, |pivot| !pivot.is_zero())
            })
        });
        (have_residues && self.matrix_bits <= Residue::MOST_BITS).then_some(self)
    }

    pub(super) fn note_exchange(&mut self, position: usize, entering: usize) {
        self.pending.iter_mut().for_each(|pending| pending.push((position as u32, entering as u32)));
        self.pending.take_if(|pending| pending.len() > MOST_PENDING);
    }

    /// Takes note that the factors are those of another basis.
    pub(super) fn invalidate(&mut self) {
        self.pending = None;
    }

    pub(super) fn save(&self) -> Option<SavedResidues> {
        self.pending.clone().map(|pending| SavedResidues(self.factor.duplicate(()), pending))
    }

    pub(super) fn restore(&mut self, saved: Option<&SavedResidues>) {
        self.pending = saved.map(|SavedResidues(factor, pending)| {
            self.factor.copy_factors(factor);
            pending.clone()
        });
    }

    /// Brings the factors to the present basis, by updates or afresh, whichever costs less.
    pub(super) fn catch_up(&mut self, basic: &[u32], interrupt: &Interrupt) -> Option<()> {
        let Self { matrix, factor, vector, work_per_exchange, .. } = self;
        let mut pending = self.pending.take();
        let has_caught_up = pending.as_ref().is_some_and(|pending| {
            pending.iter().enumerate().all(|(done, &(position, entering))| {
                let (effort, column) = (factor.effort(), matrix.line(entering as usize));
                let pays = PRODUCT_COST * effort.update_work.max((pending.len() - done) * *work_per_exchange)
                    < effort.factorization;
                let is_done =
                    pays && factor.replace(position as usize, column, vector, |pivot| !pivot.is_zero());
                *work_per_exchange =
                    (7 * *work_per_exchange + if is_done { factor.effort().last_solve } else { 0 }) / 8;
                is_done
            })
        });
        if !has_caught_up || PRODUCT_COST * factor.effort().update_work > factor.effort().factorization {
            factor.watch(interrupt);
            factor.factorize(matrix, basic, &Pivoting::new(())).ok()?;
        }
        pending.get_or_insert_default().clear();
        self.pending = pending;
        Some(())
    }

    /// The basic values, by position.
    pub(super) fn values(
        &mut self,
        model: &Model,
        statuses: &[BasisStatus],
        nonzeros: &[u32],
        basic: &[u32],
        interrupt: &Interrupt,
    ) -> Option<ModularSolution> {
        self.catch_up(basic, interrupt)?;
        let mut solution =
            ModularSolution { values: vec![Residue::default(); basic.len()], bits: self.matrix_bits };
        for variable in nonzeros.iter().map(|&variable| variable as usize) {
            let value = solution.residue(model.bounds_of(variable).at(statuses[variable])?)?;
            self.matrix.line(variable).subtract_from(&[value], solution.values.as_chunks_mut().0);
        }
        self.vector.set_dense(&solution.values);
        self.factor.solve(&mut self.vector);
        solution.values.copy_from_slice(self.vector.values());
        Some(solution)
    }

    /// The duals, by row, for the basic costs that are not zero, each with its position.
    pub(super) fn duals(
        &mut self,
        costs: impl Iterator<Item = (usize, Number)>,
        basic: &[u32],
        interrupt: &Interrupt,
    ) -> Option<ModularSolution> {
        self.catch_up(basic, interrupt)?;
        let mut solution = ModularSolution { values: Vec::new(), bits: self.matrix_bits };
        self.vector.clear();
        for (position, cost) in costs {
            let cost = solution.residue(&cost)?;
            *self.vector.insert(position) = cost;
        }
        self.factor.solve_transposed(&mut self.vector);
        solution.values = self.vector.values().to_vec();
        Some(solution)
    }

    /// Whether a variable with this cost has a reduced cost of zero.
    pub(super) fn is_tied(&self, variable: usize, cost: &Number, duals: &ModularSolution) -> bool {
        let mut price = Residue::default();
        for (row, entry) in self.matrix.line(variable).iter().filter(|&(row, _)| !duals.values[row].is_zero())
        {
            price.add_mul(entry, &duals.values[row]);
        }
        duals.equals(price, cost)
    }
}
