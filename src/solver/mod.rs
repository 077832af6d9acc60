//! From a model and options to a checked answer.

mod engine;
mod fixed;
mod options;
mod precision;
mod progress;
mod solution;

use std::ops::ControlFlow;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

pub use options::{OptionInfo, OptionKind, Options};
pub use precision::Precision;
use progress::Callbacks;
pub use progress::{Canceller, Progress};
use rug::Float;
pub use solution::{Solution, Statistics};

use crate::certify::Quality;
use crate::error::{Error, Result};
use crate::model::{Answer, Basis, BasisStatus, Model, Reportable, Status, Values};
use crate::monitor::{Halt, Interrupt, Monitor};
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
    model: Model,
    options: Options,
    /// Where the next solve starts.
    basis: Option<Basis>,
    callbacks: Callbacks,
    canceller: Canceller,
}

/// What a pipeline comes back with.
struct Outcome {
    answer: std::result::Result<Answer<Values>, Halt>,
    statuses: Vec<BasisStatus>,
    quality: Option<Quality>,
    warnings: Vec<String>,
}

impl Solver {
    /// A solver for this model, with the default options.
    pub fn new(model: Model) -> Self {
        Self { model, ..Self::default() }
    }

    /// The model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Replaces the model, and forgets the basis.
    pub fn set_model(&mut self, model: Model) {
        (self.model, self.basis) = (model, None);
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
        self.basis.as_ref()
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
        self.basis = Some(basis);
        Ok(())
    }

    /// Makes the next solve start afresh.
    pub fn clear_basis(&mut self) {
        self.basis = None;
    }

    /// Has each line of the log passed to `log`, on the thread that solves.
    pub fn set_log_callback(&mut self, log: impl FnMut(&str) + Send + 'static) {
        self.callbacks.log = Some(Box::new(log));
    }

    /// Has `progress` called after each factorization, on the thread that solves. It may break off the solve.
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
        let Self { model, options, basis, callbacks, canceller } = self;
        let deadline = Duration::try_from_secs_f64(options.time_limit)
            .ok()
            .and_then(|limit| Instant::now().checked_add(limit));
        let mut observer = callbacks.observer(options.precision, canceller);
        let mut monitor = Monitor::new(
            Interrupt::new(deadline).or_flag(canceller.0.clone()),
            options.iteration_limit,
            Some(&mut observer),
        );
        let start = basis.as_ref().map(Basis::statuses);
        let Outcome { answer, statuses, quality, mut warnings } = crossed_bounds(model, start)
            .unwrap_or_else(|| match options.precision {
                Precision::Double => fixed::solve::<f64>((), model, start, options, &mut monitor),
                Precision::DoubleDouble => {
                    fixed::solve::<DoubleDouble>((), model, start, options, &mut monitor)
                }
                Precision::Mpfr(bits) => fixed::solve::<Float>(bits, model, start, options, &mut monitor),
            });
        canceller.0.store(false, Ordering::Relaxed);

        let status = match &answer {
            Ok(answer) => answer.status(),
            Err(Halt::TimeLimit) => Status::TimeLimit,
            Err(Halt::IterationLimit) => Status::IterationLimit,
            Err(Halt::Interrupted) => Status::Interrupted,
            Err(Halt::Numerical(cause)) => {
                warnings.push(format!(
                    "precision {} gave up because {cause}; a wider one may succeed",
                    options.precision
                ));
                Status::NumericalFailure
            }
        };
        Solution {
            status,
            answer: answer.ok(),
            basis: basis.insert(Basis::from_statuses(statuses, model.column_count())).clone(),
            precision: options.precision,
            quality,
            warnings,
            statistics: Statistics { iterations: monitor.iterations(), profile: monitor.profile.seconds() },
        }
    }
}

/// The outcome for a model with a lower bound above its upper one, which needs no algorithm and suits none.
fn crossed_bounds(model: &Model, start: Option<&[BasisStatus]>) -> Option<Outcome> {
    let (variable, bounds) = model.bounds().enumerate().find(|(_, bounds)| bounds.lower > bounds.upper)?;
    let warning = format!(
        "the lower bound {} of {} exceeds its upper bound {}",
        bounds.lower,
        model.describe(variable),
        bounds.upper
    );
    Some(Outcome {
        answer: Ok(Answer::Infeasible { farkas: f64::into_values(vec![0.0; model.row_count()]) }),
        statuses: start.map_or_else(|| model.logical_basis(), <[_]>::to_vec),
        quality: Some(Quality::default()),
        warnings: vec![warning],
    })
}
