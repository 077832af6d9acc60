//! A basis that is proven nonsingular, and the simplex's factors, which propose solutions of its systems.

use super::inverse_norms::InverseNorms;
use super::pivot_checker::PivotChecker;
use super::residues::Residues;
use super::scaled_model::ScaledModel;
use super::sums::{Greatest, Multiples};
use crate::factor::Factorization;
use crate::model::{BasisStatus, Model};
use crate::monitor::Interrupt;
use crate::number::power_of_two;
use crate::sparse::Vector;

/// The factors drop what is small beside one. So the largest side is brought to these powers of two: for a first solution, which
/// should be free of noise, and for its correction.
pub(super) const ROUGH_LEVEL: i32 = 6;
pub(super) const FINE_LEVEL: i32 = 16;

pub(super) struct System<'a> {
    pub(super) model: &'a Model,
    pub(super) statuses: &'a [BasisStatus],
    /// The basic variables of those statuses, in the factors' order.
    pub(super) basic: &'a [u32],
    pub(super) scaled: &'a mut ScaledModel,
    pub(super) norms: &'a mut InverseNorms,
    pub(super) checker: &'a mut PivotChecker,
    pub(super) residues: &'a mut Option<Residues>,
    pub(super) factor: &'a mut dyn Factorization<f64>,
    /// Roughly the values, by position, and the problem's duals, by row.
    pub(super) solutions: [Option<&'a [f64]>; 2],
    pub(super) vector: &'a mut Vector<f64>,
    pub(super) interrupt: &'a Interrupt,
}

/// An approximate solution.
pub(super) struct Proposal {
    pub(super) indices: Vec<u32>,
    pub(super) values: Vec<f64>,
}

impl Proposal {
    /// The values that are not zero, each with its index.
    #[inline]
    pub(super) fn of_dense(dense: &[f64], names: impl Iterator<Item = u32>) -> Self {
        let (mut indices, mut values, mut count) = (vec![0; dense.len() + 1], vec![0.0; dense.len() + 1], 0);
        for (&value, index) in dense.iter().zip(names) {
            (indices[count], values[count]) = (index, value);
            count += usize::from(value != 0.0);
        }
        indices.truncate(count);
        values.truncate(count);
        Self { indices, values }
    }

    pub(super) fn multiples(&self) -> Multiples<'_> {
        (&self.indices, &self.values)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (usize, f64)> {
        self.indices.iter().zip(&self.values).map(|(&index, &value)| (index as usize, value))
    }
}

impl System<'_> {
    /// Roughly the solution of `B x = sides` by variable, or of `B'y = sides` by row.
    #[inline]
    pub(super) fn propose(
        &mut self,
        transposed: bool,
        level: i32,
        sides: impl Iterator<Item = f64>,
    ) -> Proposal {
        self.vector.clear();
        let ((values, indices, count), mut greatest, mut listed) =
            (self.vector.parts(), Greatest::default(), 0);
        for (index, (value, side)) in values.iter_mut().zip(sides).enumerate() {
            (*value, indices[listed]) = (side, index as u32);
            listed += usize::from(side != 0.0);
            greatest.include(side.abs());
        }
        *count = listed;
        let exponent = (greatest.get().to_bits() >> 52) as i32 - 1023 - level;
        indices[..listed].iter().for_each(|&index| values[index as usize] *= power_of_two(-exponent));
        self.solve(transposed, power_of_two(exponent))
    }

    fn solve(&mut self, transposed: bool, unit: f64) -> Proposal {
        if transposed {
            self.factor.solve_transposed(self.vector)
        } else {
            self.factor.solve(self.vector)
        }
        let (listed, dense) = (self.vector.indices(), self.vector.values());
        let values = listed.iter().map(|&index| unit * dense[index as usize]).collect();
        let indices = if transposed {
            listed.to_vec()
        } else {
            listed.iter().map(|&position| self.basic[position as usize]).collect()
        };
        Proposal { indices, values }
    }

    /// Makes the bound for a position's row of the inverse about as small as it can be.
    pub(super) fn tighten(&mut self, position: usize) {
        self.vector.set_unit(position);
        let row = self.solve(true, 1.0);
        let misses = self.checker.check_rows(
            self.scaled,
            [self.basic, &[]],
            &[(self.basic[position], row.multiples())],
        );
        self.norms.tighten(self.basic[position] as usize, row.multiples(), misses, 0);
    }

    /// They are made when the first tie needs them.
    pub(super) fn prepare_residues(&mut self) {
        if self.residues.is_none() {
            *self.residues = Residues::new(self.model);
        }
    }
}
