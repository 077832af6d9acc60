//! What an analysis needs of a solver: its precision, its limits, and further solvers like it.

use super::Solver;
use crate::model::Model;
use crate::monitor::Interrupt;
use crate::solver::options::{Options, Precision};

impl Solver {
    pub(crate) fn precision(&self) -> Precision {
        self.options.precision
    }

    /// Whether the last solve found an optimum, and the model, the basis and the precision are still those.
    pub(crate) fn is_at_optimum(&self) -> bool {
        self.optimal_in == Some(self.precision()) && self.model.is_unchanged_since(&self.bookmark)
    }

    /// Does work that the time limit and the canceller end as they would one solve.
    pub(crate) fn within_limits<R>(&self, work: impl FnOnce(&Interrupt) -> R) -> R {
        let result = work(&self.interrupt());
        self.canceller.withdraw();
        result
    }

    /// A solver with the same options, but no limits or callbacks of its own. It always ends at a basis, and hides no bound, so
    /// that its basis is a vertex of the model.
    pub(crate) fn subsolver(&self, model: Model) -> Self {
        let mut solver = Self {
            options: Options { crossover: true, ..self.options.without_limits() },
            ..Self::new(model)
        };
        solver.relaxation.is_off = true;
        solver
    }
}
