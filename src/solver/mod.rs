//! From a model and options to a checked answer.

mod assistant;
mod central;
mod challenger;
mod crossover;
pub(crate) mod engine;
mod fixed;
mod job;
mod ladder;
mod options;
mod path;
mod plan;
mod point;
mod precision;
mod progress;
mod proposal;
mod race;
mod refine;
mod solution;
mod start;
pub(crate) mod tableau;
#[cfg(test)]
pub(crate) mod tests;
mod warm;

use std::ops::ControlFlow;

use job::Job;
pub use options::{OptionInfo, OptionKind, Options};
pub use precision::Precision;
use progress::Callbacks;
pub use progress::{Canceller, Progress};
use rug::Float;
pub use solution::{Rung, Solution, Statistics};
pub use tableau::Tableau;
use warm::Kept;

use crate::error::{Error, Result};
use crate::model::{Answer, Basis, Bookmark, Model, Values};
use crate::monitor::{Event, Halt, Interrupt, Monitor};
use crate::number::DoubleDouble;

/// Solves one model, and remembers the basis for the next solve.
///
/// ```
/// use anyplex::{Model, ReadOptions, Solver, Status};
///
/// let text = "Maximize\n 3 x + 2 y\nSubject To\n x + y <= 4\n x + 3 y <= 6\nBounds\n x <= 3\nEnd";
/// let (model, _warnings) = Model::from_bytes(text.as_bytes(), &ReadOptions::default())?;
/// let mut solver = Solver::new(model);
/// let solution = solver.solve();
/// assert_eq!(solution.status(), Status::Optimal);
/// assert_eq!(solution.objective().unwrap().to_f64(), 11.0);
/// # Ok::<(), anyplex::Error>(())
/// ```
#[derive(Default)]
pub struct Solver {
    /// It holds the basis too, and keeps it aligned through edits.
    model: Model,
    /// The model as the last solve left it: see [`Model::changes_since`].
    bookmark: Bookmark,
    /// The precision of that solve, if it found an optimum.
    optimal_in: Option<Precision>,
    kept: Option<Kept>,
    options: Options,
    callbacks: Callbacks,
    canceller: Canceller,
}

impl Solver {
    /// A solver for this model, with the default options.
    pub fn new(model: Model) -> Self {
        let mut solver = Self::default();
        solver.set_model(model);
        solver
    }

    /// The model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The model, to be edited. The basis follows: a new row is basic, a new column is not, and a deleted one takes
    /// its status with it. A model that is put in this one's place, even a clone of it, does not inherit the basis.
    pub fn model_mut(&mut self) -> &mut Model {
        &mut self.model
    }

    /// Replaces the model, and forgets the basis.
    pub fn set_model(&mut self, model: Model) {
        *self.model_mut() = model;
        self.clear_basis();
    }

    /// The options.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The options, to be set.
    pub fn options_mut(&mut self) -> &mut Options {
        &mut self.options
    }

    /// The basis that the next solve starts from, if there is one.
    pub fn basis(&self) -> Option<&Basis> {
        self.model.basis()
    }

    /// Makes the next solve start from this basis, which may come from any solver, and be singular or incomplete.
    pub fn set_basis(&mut self, basis: Basis) -> Result<()> {
        let (given, wanted) = (
            (basis.columns().len(), basis.rows().len()),
            (self.model.column_count(), self.model.row_count()),
        );
        if given != wanted {
            let message = format!(
                "the basis has {} columns and {} rows, but the model has {} and {}",
                given.0, given.1, wanted.0, wanted.1
            );
            return Err(Error::invalid(message));
        }
        self.model_mut().replace_basis(Some(basis));
        Ok(())
    }

    /// Makes the next solve start afresh.
    pub fn clear_basis(&mut self) {
        self.model_mut().replace_basis(None);
    }

    /// Has each line of the log passed to `log`, on the thread that solves.
    pub fn set_log_callback(&mut self, log: impl FnMut(&str) + Send + 'static) {
        self.callbacks.log = Some(Box::new(log));
    }

    /// Has `progress` called after each factorization and at each interior iterate, on the thread that solves. It
    /// may break off the solve.
    pub fn set_progress_callback(
        &mut self,
        progress: impl FnMut(&Progress) -> ControlFlow<()> + Send + 'static,
    ) {
        self.callbacks.progress = Some(Box::new(progress));
    }

    /// A handle with which another thread can stop this solver.
    pub fn canceller(&self) -> Canceller {
        self.canceller.clone()
    }

    /// Solves the model, from the last basis if there is one. The limits count from now.
    pub fn solve(&mut self) -> Solution {
        let solution = self.solve_within(self.interrupt());
        self.canceller.reset();
        solution
    }

    pub(crate) fn solve_within(&mut self, interrupt: Interrupt) -> Solution {
        self.solve_visiting(interrupt, None)
    }

    /// Shows `visit` the columns of each interior iterate.
    fn solve_visiting(
        &mut self,
        interrupt: Interrupt,
        mut visit: Option<&mut dyn FnMut(Vec<f64>)>,
    ) -> Solution {
        let Self { model, bookmark, optimal_in, kept, options, callbacks, canceller } = self;
        let (mut tell, solved) = (callbacks.observer(model, options.precision, canceller), &*model);
        let mut observer = move |event: Event<'_>| {
            if let (Some(visit), Event::Progress { snapshot: Some(snapshot), .. }) = (&mut visit, event) {
                snapshot.to_values(solved).into_iter().for_each(visit);
            }
            tell(event);
        };
        let monitor = Monitor::new(interrupt, options.iteration_limit, Some(&mut observer));
        let mut job = Job::new(model, options, model.basis().map(|basis| basis.statuses().to_vec()), monitor);
        job.inherited = kept.take().zip(model.changes_since(bookmark)).filter(|_| model.basis().is_some());
        let answer = job.answer_crossed_bounds().map(Ok).unwrap_or_else(|| {
            if let Some(point) = model.point() {
                point::leave_point(&mut job, point);
            }
            if options.crossover { race::run(&mut job, pipeline) } else { central::solve(&mut job, pipeline) }
        });

        *kept = job.kept.take();
        let solution = job.finish(answer);
        drop(observer);
        model.replace_basis(Some(solution.basis().clone()));
        model.mark(bookmark);
        *optimal_in = solution.objective().map(|_| solution.precision());
        solution
    }
}

/// A way from a job to its answer.
type Pipeline = fn(&mut Job<'_>) -> std::result::Result<Answer<Values>, Halt>;

/// The way that the job's precision calls for.
fn pipeline(job: &mut Job<'_>) -> std::result::Result<Answer<Values>, Halt> {
    match job.options.precision {
        Precision::Auto | Precision::Exact => ladder::solve(job),
        Precision::F64 => fixed::solve_double(job),
        Precision::DoubleDouble => fixed::solve::<DoubleDouble>((), job),
        Precision::Mpfr(bits) => fixed::solve::<Float>(bits, job),
    }
}
