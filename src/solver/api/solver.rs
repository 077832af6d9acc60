//! A model with its options, and what lasts from one solve to the next.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::callbacks::Callbacks;
use super::progress::{Canceller, Progress};
use super::solution::Solution;
use crate::error::{Error, Result};
use crate::model::{Basis, Bookmark, Model, Revision};
use crate::monitor::{Event, Interrupt, Monitor};
use crate::solver::context::SolveContext;
use crate::solver::driver;
use crate::solver::options::{Options, Precision};
use crate::solver::outcome::Outcome;
use crate::solver::warm::WarmState;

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
    pub(super) model: Model,
    /// The model as the last solve left it: see [`Model::changes_since`].
    pub(super) bookmark: Bookmark,
    /// The precision of that solve, if it found an optimum.
    pub(super) optimal_in: Option<Precision>,
    pub(super) warm: Option<WarmState>,
    pub(super) options: Options,
    pub(super) callbacks: Callbacks,
    pub(super) canceller: Canceller,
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

    /// Has each line of the log passed to `log`, on the thread that solves. The last line of a solve gives its result. Unless there is
    /// a progress callback, a line shows the progress at each new phase and about once a second.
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
        self.canceller.withdraw();
        solution
    }

    /// The same, but the solution's quality may have to be [completed](Solution::complete_quality).
    pub(crate) fn solve_deferring_quality(&mut self) -> Solution {
        let solution = self.run(self.interrupt(), None, true);
        self.canceller.withdraw();
        solution
    }

    /// The time limit, counted from now, and the canceller.
    pub(crate) fn interrupt(&self) -> Interrupt {
        let limit = Duration::try_from_secs_f64(self.options.time_limit).ok();
        Interrupt::new(limit.and_then(|limit| Instant::now().checked_add(limit)))
            .or_flag(self.canceller.0.clone())
    }

    pub(crate) fn solve_within(&mut self, interrupt: Interrupt) -> Solution {
        self.solve_visiting(interrupt, None)
    }

    /// Shows `visit` the columns of each interior iterate.
    pub(super) fn solve_visiting(
        &mut self,
        interrupt: Interrupt,
        visit: Option<&mut dyn FnMut(Vec<f64>)>,
    ) -> Solution {
        self.run(interrupt, visit, false)
    }

    fn run(
        &mut self,
        interrupt: Interrupt,
        mut visit: Option<&mut dyn FnMut(Vec<f64>)>,
        defers_quality: bool,
    ) -> Solution {
        let Self { model, bookmark, optimal_in, warm, options, callbacks, canceller } = self;
        let (mut tell, solved) = (callbacks.observer(model, options.precision, canceller), &*model);
        let mut observer = move |event: Event<'_>| {
            if let (Some(visit), Event::Progress { snapshot: Some(snapshot), .. }) = (&mut visit, event) {
                snapshot.to_values(solved).into_iter().for_each(visit);
            }
            tell(event);
        };
        let monitor = Monitor::new(interrupt, options.iteration_limit, Some(&mut observer));
        let mut context = SolveContext::new(model, options, monitor);
        context.defers_quality = defers_quality;
        let changes = model.changes_since(bookmark).filter(|_| warm.is_some() && model.basis().is_some());
        let revision = changes.map(|changes| Revision::new(model, changes));
        // Crossed bounds leave the warm state and its record of edits for the next solve.
        let mut outcome = Outcome::of_crossed_bounds(model, revision.as_ref())
            .unwrap_or_else(|| driver::solve(&mut context, warm.take().zip(revision.as_ref())));
        let next_warm = outcome.warm.take();
        let solution = outcome.into_solution(context);
        drop(observer);
        if revision.is_none() {
            *warm = None;
        }
        model.replace_basis(Some(solution.basis().clone()));
        if next_warm.is_some() {
            *warm = next_warm;
            model.mark(bookmark);
        }
        *optimal_in = solution.objective().map(|_| solution.precision());
        callbacks.log_result(&solution);
        solution
    }
}
