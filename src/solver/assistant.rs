//! What an analysis needs of a solver: its precision, its limits, and further solvers like it.

use std::time::{Duration, Instant};

use super::{Options, Precision, Solver};
use crate::model::Model;
use crate::monitor::Interrupt;

impl Solver {
    pub(crate) fn precision(&self) -> Precision {
        self.options.precision
    }

    /// Whether the last solve found an optimum, and the model, the basis and the precision are still those.
    pub(crate) fn is_at_optimum(&self) -> bool {
        self.optimal_in == Some(self.precision()) && self.model.is_unchanged_since(&self.bookmark)
    }

    /// The time limit, counted from now, and the canceller.
    pub(crate) fn interrupt(&self) -> Interrupt {
        let limit = Duration::try_from_secs_f64(self.options.time_limit).ok();
        Interrupt::new(limit.and_then(|limit| Instant::now().checked_add(limit)))
            .or_flag(self.canceller.0.clone())
    }

    /// Does work that the time limit and the canceller end as they would one solve.
    pub(crate) fn within_limits<R>(&self, work: impl FnOnce(&Interrupt) -> R) -> R {
        let result = work(&self.interrupt());
        self.canceller.reset();
        result
    }

    /// A solver with the same options, but no limits or callbacks of its own. It always ends at a basis.
    pub(crate) fn assistant(&self, model: Model) -> Self {
        Self { options: Options { crossover: true, ..self.options.without_limits() }, ..Self::new(model) }
    }
}
