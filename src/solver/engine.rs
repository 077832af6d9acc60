//! A simplex on a scaled copy of a problem, which takes and gives everything in the problem's own units.

use super::Job;
use super::options::{Factor, Options};
use crate::factor::{Factorization, Lu, ProductForm};
use crate::model::{BasisStatus, Evidence, Problem, Verdict};
use crate::monitor::{Halt, Monitor};
use crate::number::Scalar;
use crate::simplex::{Algorithm, Scaling, Settings, Simplex};

pub(super) struct Engine<T: Scalar> {
    scaling: Scaling,
    pub(super) simplex: Simplex<T>,
    /// The method of the first solve. Later ones go on with whichever suits their basis.
    first: Option<Algorithm>,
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
        let first = options.method.or(start.is_none().then_some(Algorithm::Dual));
        let start = start.map_or_else(|| problem.logical_basis(), <[_]>::to_vec);
        Self { scaling, simplex: Simplex::new(problem, &start, factor, settings), first }
    }

    /// An engine for the job's model, at the job's basis.
    pub(super) fn for_job(context: T::Context, job: &Job<'_>) -> Result<Self, Halt> {
        let problem = Problem::new(context, job.model);
        if !problem.is_in_range() {
            return Err(Halt::Numerical("the model has a number beyond its range"));
        }
        Ok(Self::new(problem, job.statuses(), job.options))
    }

    pub(super) fn solve(&mut self, monitor: &mut Monitor<'_>) -> Result<Verdict, Halt> {
        let mut verdict = self.simplex.solve(self.first.take(), monitor)?;
        self.scaling.convert_verdict(&mut verdict, -1);
        Ok(verdict)
    }

    /// Solves, and leaves the last basis with the job however that ends.
    pub(super) fn solve_for(&mut self, job: &mut Job<'_>) -> Result<Verdict, Halt> {
        let verdict = self.solve(&mut job.monitor);
        job.set_statuses(self.simplex.statuses());
        verdict
    }

    /// The numbers behind the verdict of the last solve.
    pub(super) fn evidence(&mut self, verdict: &Verdict) -> Evidence<T> {
        let mut scaled = verdict.clone();
        self.scaling.convert_verdict(&mut scaled, 1);
        let mut evidence = self.simplex.evidence(&scaled);
        self.scaling.undo_evidence(verdict, &mut evidence);
        evidence
    }
}
