//! What rounding has found.

use crate::model::{Status, Value, Values};
use crate::solver::Solution;

/// What [`Solver::round`](crate::Solver::round) can say of a model with its integer marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RoundingStatus {
    /// It has a point, and the bound proves in exact arithmetic that none is better.
    Optimal,
    /// It has a point. There may be better ones.
    Feasible,
    /// It has no point. There may be some.
    NotFound,
    /// There is no point: the relaxation is infeasible, or a column has no integer between its bounds.
    Infeasible,
}

impl RoundingStatus {
    /// The word for it in reports, such as `feasible` or `not_found`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::NotFound => "not_found",
            Self::Infeasible => "infeasible",
        }
    }
}

/// The outcome of [`Solver::round`](crate::Solver::round), whose example shows its use.
#[derive(Clone, Debug)]
pub struct Rounding {
    pub(super) status: RoundingStatus,
    pub(super) stopped_by: Option<Status>,
    pub(super) relaxation: Solution,
    /// The solve with the integer columns fixed at the best point.
    pub(super) best: Option<Solution>,
    pub(super) candidates: u64,
    pub(super) warnings: Vec<String>,
}

impl Rounding {
    pub(super) fn new(relaxation: Solution) -> Self {
        let warnings = relaxation.warnings().to_vec();
        Self {
            status: RoundingStatus::NotFound,
            stopped_by: None,
            relaxation,
            best: None,
            candidates: 0,
            warnings,
        }
    }

    /// What it has found.
    pub fn status(&self) -> RoundingStatus {
        self.status
    }

    /// The limit, interrupt or numerical failure that ended it early, if any did.
    pub fn stopped_by(&self) -> Option<Status> {
        self.stopped_by
    }

    /// The objective at the best point. There is none without a point, or where the continuous columns can improve
    /// it without end.
    pub fn objective(&self) -> Option<Value<'_>> {
        self.best.as_ref()?.objective()
    }

    /// The best point, by column. It has passed the check of the option `precision`.
    pub fn values(&self) -> Option<&Values> {
        self.best.as_ref()?.values()
    }

    /// The activity of each row at that point.
    pub fn activities(&self) -> Option<&Values> {
        self.best.as_ref()?.activities()
    }

    /// The optimum without the integer marks, which no integer point can beat.
    pub fn bound(&self) -> Option<Value<'_>> {
        self.relaxation.objective()
    }

    /// How far the objective is from the bound.
    pub fn gap(&self) -> Option<f64> {
        Some(self.objective()?.to_number().plus(&-self.bound()?.to_number()).to_f64().abs())
    }

    /// The gap over the larger magnitude of the objective and the bound.
    pub fn relative_gap(&self) -> Option<f64> {
        let size = self.objective()?.to_f64().abs().max(self.bound()?.to_f64().abs());
        Some(self.gap()? / size.max(f64::MIN_POSITIVE))
    }

    /// How many roundings were looked at, repeats included.
    pub fn candidates(&self) -> u64 {
        self.candidates
    }

    /// The solve without the integer marks.
    pub fn relaxation(&self) -> &Solution {
        &self.relaxation
    }

    /// What a person should know before relying on it.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
