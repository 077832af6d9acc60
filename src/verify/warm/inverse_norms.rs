//! A bound on the 1-norm of each row of the basis's inverse, kept up through exchanges and edits.
//!
//! Let `u` be the bounds. For any `p`, the row at position `r` is `p + s B^-1` with `s = unit_r - p B`, so its norm is at most
//! `t = |p| + |s| . u`. For any `a`, the entering column's solution differs from `a` by at most `u_i e` at position `i`, where `e`
//! is the largest entry of the residual, and by `t e` at `r`. If that leaves the pivot away from zero, the next basis is nonsingular.
//! Its row `r` is the old one over the pivot, and each other row loses its entry of the column times that.
//!
//! The simplex proposes `p` and `a`. Since `t` is tight however loose `u` is, the bounds grow by sums, and not by products.

use super::pivot_checker::Misses;
use super::scaled_model::ScaledModel;
use super::sums::{Greatest, MODERATE, Multiples, OUTWARD};
use crate::basis::{LoggedPivot, ScaledBasis, Scaling};
use crate::factor::Factorization;
use crate::model::{CarriedBasis, Revision};
use crate::monitor::Interrupt;
use crate::number::{Field, Scalar};
use crate::sparse::Matrix;
use crate::verify::enclosure::InverseBound;

/// The common factor may grow so far between two normalizations.
const MOST_GROWTH: f64 = 1024.0;
/// Bounding afresh costs so many factorizations, and its explicit rows so much for each entry.
const FACTORIZATIONS_PER_BOUND: usize = 3;
const WORK_PER_EXPLICIT_ENTRY: usize = 30;

/// It exists only for a basis that is proven nonsingular.
#[derive(Clone)]
pub(super) struct InverseNorms {
    /// By variable, and zero for a nonbasic one. Each is to be multiplied by `growth`, and is below [`MODERATE`].
    norms: Vec<f64>,
    /// It is one except while exchanges are being followed.
    growth: f64,
    /// That of bounding afresh, in the unit of [`Effort`](crate::factor::Effort).
    pub(super) work: usize,
}

impl InverseNorms {
    pub(super) fn new(model: &ScaledModel, basic: &[u32], interrupt: &Interrupt) -> Option<Self> {
        let (matrix, mut columns) = (&model.problem.matrix, Matrix::new(model.problem.row_count()));
        for &variable in basic {
            matrix.line(variable as usize).iter().for_each(|(row, entry)| columns.push(row, &entry.to_f64()));
            columns.close_line();
        }
        let scaling = Scaling::none(&columns);
        let mut basis = ScaledBasis::of_scaled_columns((), (columns, &scaling), interrupt).ok()?;
        let bound = InverseBound::lasting(&mut basis, interrupt).ok()??;
        let mut norms = vec![0.0; matrix.len()];
        for (&variable, norm) in basic.iter().zip(bound.bound_error(&vec![1.0; basic.len()])) {
            // That bound was summed in rounded doubles, and is too small by far less than this factor.
            norms[variable as usize] = 2.0 * norm;
        }
        let work = FACTORIZATIONS_PER_BOUND * basis.factor().effort().factorization
            + WORK_PER_EXPLICIT_ENTRY * bound.work();
        Self { norms, growth: 1.0, work }.normalized()
    }

    #[inline(always)]
    pub(super) fn by_variable(&self) -> &[f64] {
        &self.norms
    }

    /// Multiplies the common factor in.
    pub(super) fn normalized(mut self) -> Option<Self> {
        let (growth, mut greatest) =
            (std::mem::replace(&mut self.growth, 1.0) * OUTWARD, Greatest::default());
        for norm in &mut self.norms {
            *norm *= growth;
            greatest.include(*norm);
        }
        (greatest.get() < MODERATE).then_some(self)
    }

    /// Lowers a basic variable's bound, given roughly its row of the inverse, and what that misses in a lane. Returns the bound.
    pub(super) fn tighten(
        &mut self,
        variable: usize,
        row: Multiples<'_>,
        misses: Misses<'_>,
        lane: usize,
    ) -> f64 {
        let miss = misses.of_row(lane, &self.norms) * self.growth;
        let (blocks, rest) = row.1.as_chunks::<8>();
        let sums = blocks
            .iter()
            .fold([0.0; 8], |sums, block| std::array::from_fn(|lane| sums[lane] + block[lane].abs()));
        let tight = (sums.iter().chain(rest).map(|entry| entry.abs()).sum::<f64>() + miss) * OUTWARD;
        // This passes over a NaN.
        self.norms[variable] = self.norms[variable].min(tight / self.growth * OUTWARD);
        self.norms[variable] * self.growth * OUTWARD
    }

    /// Follows an exchange, unless the next basis is not proven nonsingular.
    pub(super) fn exchange(
        mut self,
        pivot: &LoggedPivot<'_>,
        misses: Misses<'_>,
        lane: usize,
    ) -> Option<Self> {
        let ((variables, rates), residual) = (pivot.column, misses.of_columns[lane]);
        let row_norm = self.tighten(pivot.leaving, pivot.row, misses, lane);
        let size = rates[variables.iter().position(|&variable| variable as usize == pivot.leaving)?].abs();
        let error = row_norm * residual;
        let new_norm = row_norm / (size - error) * OUTWARD;
        self.growth *= (1.0 + residual * new_norm) * OUTWARD;
        if !(2.0 * error < size && self.growth < MOST_GROWTH) {
            return None;
        }
        let (factor, mut greatest) = (new_norm / self.growth * OUTWARD, Greatest::default());
        let mut are_basic = true;
        for (&variable, rate) in variables.iter().zip(rates) {
            let norm = &mut self.norms[variable as usize];
            are_basic &= *norm > 0.0;
            *norm += rate.abs() * factor;
            greatest.include(*norm);
        }
        are_basic &= self.norms[pivot.entering] == 0.0;
        (self.norms[pivot.leaving], self.norms[pivot.entering]) = (0.0, factor);
        greatest.include(factor);
        (are_basic && greatest.get() < MODERATE).then_some(self)
    }

    /// Follows edits that have left the basic columns as they were in the old rows. Deleting a row with a basic logical takes a row
    /// and a column from the inverse. A new logical's row is its entries' combination of the old rows, and a unit.
    pub(super) fn revise(
        mut self,
        model: &ScaledModel,
        revision: &Revision<'_>,
        carried: &CarriedBasis,
    ) -> Option<Self> {
        if !carried.changed_positions.is_empty() {
            return None;
        }
        revision.carry(&mut self.norms, 0.0);
        for (row, &logical) in
            carried.new_rows(&model.problem.matrix).iter().zip(&carried.basic[carried.kept..])
        {
            let terms = row
                .iter()
                .map(|(position, entry)| entry.magnitude() * self.norms[carried.basic[*position] as usize]);
            self.norms[logical as usize] =
                Some((1.0 + terms.sum::<f64>()) * OUTWARD).filter(|&norm| norm < MODERATE)?;
        }
        Some(self)
    }
}
