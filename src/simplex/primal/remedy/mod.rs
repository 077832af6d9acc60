//! How the primal method gets past degenerate vertices, one way a file.

mod expand;
mod widening;
mod wolfe;

use expand::Expand;
use widening::{Shifting, Widening};
use wolfe::Wolfe;

use super::bounds;
use super::ratio_test::{Block, RatioTest};
use crate::number::Scalar;
use crate::simplex::Degeneracy;
use crate::simplex::perturbation::Perturbation;
use crate::simplex::tableau::Tableau;

/// The provided methods are Harris's test with shifted bounds. Every remedy falls back on shifting at a long stall,
/// which ends any cycle, in exact arithmetic too.
pub(super) trait Remedy<T: Scalar>: Send {
    /// Prepares for a run.
    fn begin(&mut self, _tableau: &mut Tableau<T>, _perturbation: &mut Perturbation<T>) {}

    /// Comes before values are computed afresh, and may take back changes of the bounds.
    fn restart(&mut self, _tableau: &mut Tableau<T>) {}

    /// Finds what stops `entering`, and sets `step` to its signed move.
    fn find_block(
        &mut self,
        test: &mut RatioTest<T>,
        tableau: &Tableau<T>,
        entering: usize,
        feasible: bool,
        step: &mut T,
    ) -> Block {
        test.choose(tableau, entering, feasible, &tableau.tolerances.feasibility, step)
    }

    /// The least move of a variable that enters at this position. Any less, and the leaving bound is shifted.
    fn least_step(&self, _tableau: &Tableau<T>, _position: usize) -> f64 {
        0.0
    }

    /// Follows an exchange. Returns whether it has made progress of its own kind, however short the step was.
    fn follow(
        &mut self,
        _tableau: &mut Tableau<T>,
        _position: usize,
        _perturbation: &mut Perturbation<T>,
    ) -> bool {
        false
    }

    fn break_stall(&mut self, tableau: &mut Tableau<T>, perturbation: &mut Perturbation<T>) {
        bounds::widen_degenerate(tableau, perturbation);
    }
}

pub(super) fn remedy_for<T: Scalar>(tableau: &Tableau<T>, degeneracy: Degeneracy) -> Box<dyn Remedy<T>> {
    match degeneracy {
        Degeneracy::Perturbation => Box::new(Widening::default()),
        Degeneracy::Shifting | Degeneracy::ColumnChoice => Box::new(Shifting),
        Degeneracy::Expand => Box::new(Expand::new(tableau)),
        Degeneracy::Wolfe => Box::new(Wolfe::new(tableau.basics.len())),
    }
}
