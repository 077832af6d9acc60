//! Tells true zeros from values too small to see, by solving the same systems modulo a prime.

use super::Doubt;
use crate::factor::{Factorization, Failure, Lu, Pivoting};
use crate::model::Model;
use crate::monitor::Interrupt;
use crate::number::{Field, Modular, Number};
use crate::sparse::{Matrix, Vector};

pub(super) struct Residues<'a> {
    model: &'a Model,
    basic: &'a [usize],
    factor: Lu<Modular>,
}

pub(super) fn residue(number: &Number) -> Result<Modular, Doubt> {
    Modular::from_number(number).ok_or(Doubt::Unresolved("a number of the model has no residue"))
}

impl<'a> Residues<'a> {
    pub(super) fn new(model: &'a Model, basic: &'a [usize], interrupt: &Interrupt) -> Result<Self, Doubt> {
        let mut matrix = Matrix::new(model.row_count());
        for &variable in basic {
            for (row, value) in model.entries_of(variable) {
                matrix.push(row, &residue(value)?);
            }
            matrix.close_line();
        }
        let mut factor = Lu::new(());
        factor.watch(interrupt);
        match factor.factorize(&matrix, &(0..basic.len() as u32).collect::<Vec<_>>(), &Pivoting::new(())) {
            Ok(()) => Ok(Self { model, basic, factor }),
            Err(Failure::Halted(halt)) => Err(Doubt::Halted(halt)),
            Err(Failure::Deficient { .. }) => Err(Doubt::Unresolved("the basis is singular")),
        }
    }

    /// All values, by variable, given the nonbasic ones that are not zero.
    pub(super) fn values(&mut self, nonbasic: &[(usize, &Number)]) -> Result<Vec<Modular>, Doubt> {
        let rows = self.model.row_count();
        let (mut values, mut right) =
            (vec![Modular::default(); self.model.column_count() + rows], vec![Modular::default(); rows]);
        for &(variable, value) in nonbasic {
            values[variable] = residue(value)?;
            for (row, entry) in self.model.entries_of(variable) {
                right[row].sub_mul(&residue(entry)?, &values[variable]);
            }
        }
        let mut vector = Vector::new((), rows);
        vector.set_dense(&right);
        self.factor.solve(&mut vector);
        vector.iter().for_each(|(position, &value)| values[self.basic[position]] = value);
        Ok(values)
    }

    /// The reduced costs of some variables, under the given costs.
    pub(super) fn reduced_costs(
        &mut self,
        cost: impl Fn(usize) -> Number,
        variables: &[usize],
    ) -> Result<Vec<Modular>, Doubt> {
        let costs: Vec<Modular> =
            self.basic.iter().map(|&variable| residue(&cost(variable))).collect::<Result<_, _>>()?;
        let mut duals = Vector::new((), costs.len());
        duals.set_dense(&costs);
        self.factor.solve_transposed(&mut duals);
        let price = |&variable: &usize| {
            let mut reduced = residue(&cost(variable))?;
            for (row, entry) in
                self.model.entries_of(variable).filter(|&(row, _)| !duals.values()[row].is_zero())
            {
                reduced.sub_mul(&residue(entry)?, &duals.values()[row]);
            }
            Ok(reduced)
        };
        variables.iter().map(price).collect()
    }
}
