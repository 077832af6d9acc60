//! A simplex on a scaled copy of a problem, which takes and gives everything in the problem's own units.

use super::options::{Factor, Options};
use crate::factor::{Factorization, Lu, ProductForm};
use crate::model::{BasisStatus, Evidence, Problem, Verdict};
use crate::monitor::{Halt, Monitor};
use crate::number::Scalar;
use crate::simplex::{Algorithm, Scaling, Settings, Simplex};

pub(super) struct Engine<T: Scalar> {
    scaling: Scaling,
    pub(super) simplex: Simplex<T>,
}

impl<T: Scalar> Engine<T> {
    /// Starts from the given statuses, or else from the logical basis.
    pub(super) fn new(mut problem: Problem<T>, start: Option<&[BasisStatus]>, options: &Options) -> Self {
        let scaling = Scaling::new(&problem);
        scaling.apply(&mut problem);
        let factor: Box<dyn Factorization<T>> = match options.factor {
            Factor::Auto | Factor::Lu => Box::new(Lu::new(problem.context)),
            Factor::ProductForm => Box::new(ProductForm::new(problem.context)),
        };
        let settings = Settings { pricing: options.pricing, bound_flipping: options.bound_flipping };
        let start = start.map_or_else(|| problem.logical_basis(), <[_]>::to_vec);
        Self { scaling, simplex: Simplex::new(problem, &start, factor, settings) }
    }

    pub(super) fn solve(
        &mut self,
        algorithm: Option<Algorithm>,
        monitor: &mut Monitor<'_>,
    ) -> Result<(Verdict, Evidence<T>), Halt> {
        let mut verdict = self.simplex.solve(algorithm, monitor)?;
        let mut evidence = self.simplex.evidence(&verdict);
        if T::COSTLY {
            monitor.interrupt().check()?;
        }
        self.scaling.undo_evidence(&verdict, &mut evidence);
        self.scaling.undo_verdict(&mut verdict);
        Ok((verdict, evidence))
    }
}
