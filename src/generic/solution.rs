//! The answer, in `T`.

use std::any::type_name;

use super::bridge::Bridge;
use crate::certify::Quality;
use crate::model::{Basis, Status, Value, Values};
use crate::solver;

/// How a solve of an [`Lp`](super::Lp) ended. Each number has the meaning that it has in [`crate::Solution`].
#[derive(Clone, Debug)]
pub struct Solution<T> {
    status: Status,
    numbers: Numbers<T>,
    basis: Basis,
    iterations: u64,
    quality: Option<Quality>,
    warnings: Vec<String>,
}

/// Those that the status has.
#[derive(Clone, Debug)]
struct Numbers<T> {
    objective: Option<T>,
    values: Option<Vec<T>>,
    activities: Option<Vec<T>>,
    duals: Option<Vec<T>>,
    reduced_costs: Option<Vec<T>>,
    farkas: Option<Vec<T>>,
    ray: Option<Vec<T>>,
}

/// A number is beyond the range of the type.
struct Overflow;

impl<T> Numbers<T> {
    const NONE: Self = Self {
        objective: None,
        values: None,
        activities: None,
        duals: None,
        reduced_costs: None,
        farkas: None,
        ray: None,
    };

    fn new(found: &solver::Solution, bridge: &Bridge<T>) -> Result<Self, Overflow> {
        let export = |value: Value<'_>| {
            let number = Some(value.to_number()).filter(|number| number.is_finite());
            number.and_then(|number| (bridge.export)(&number, bridge.precision)).ok_or(Overflow)
        };
        let vector =
            |values: Option<&Values>| values.map(|values| values.iter().map(export).collect()).transpose();
        Ok(Self {
            objective: found.objective().map(export).transpose()?,
            values: vector(found.values())?,
            activities: vector(found.activities())?,
            duals: vector(found.duals())?,
            reduced_costs: vector(found.reduced_costs())?,
            farkas: vector(found.farkas())?,
            ray: vector(found.ray())?,
        })
    }
}

impl<T> Solution<T> {
    pub(super) fn new(found: &solver::Solution, bridge: &Bridge<T>) -> Self {
        // The caller has chosen a type, and no precision.
        let precision = format!("precision {}", bridge.precision);
        let mut warnings: Vec<_> =
            found.warnings().iter().map(|text| text.replace(&precision, type_name::<T>())).collect();
        let (status, numbers) = match Numbers::new(found, bridge) {
            Ok(numbers) => (found.status(), numbers),
            Err(Overflow) => {
                warnings.push(format!("the answer has a number beyond the range of {}", type_name::<T>()));
                (Status::NumericalFailure, Numbers::NONE)
            }
        };
        let (basis, iterations) = (found.basis().clone(), found.statistics().iterations());
        Self { status, numbers, basis, iterations, quality: found.quality().copied(), warnings }
    }

    /// How the solve ended.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The optimum, with the objective's constant.
    pub fn objective(&self) -> Option<&T> {
        self.numbers.objective.as_ref()
    }

    /// The value of each column: an optimal point, or a feasible one if the LP is unbounded.
    pub fn values(&self) -> Option<&[T]> {
        self.numbers.values.as_deref()
    }

    /// The activity of each row at [`Solution::values`].
    pub fn activities(&self) -> Option<&[T]> {
        self.numbers.activities.as_deref()
    }

    /// For each row, the change of the optimum per unit of its side, in either sense.
    pub fn duals(&self) -> Option<&[T]> {
        self.numbers.duals.as_deref()
    }

    /// For each column, `c - A'y`, where `y` are the [`Solution::duals`].
    pub fn reduced_costs(&self) -> Option<&[T]> {
        self.numbers.reduced_costs.as_deref()
    }

    /// The proof of infeasibility, by row: see [`crate::Solution::farkas`].
    pub fn farkas(&self) -> Option<&[T]> {
        self.numbers.farkas.as_deref()
    }

    /// The proof of unboundedness: a direction, by column, in which the objective improves and no bound is met.
    pub fn ray(&self) -> Option<&[T]> {
        self.numbers.ray.as_deref()
    }

    /// The last basis, whatever the status. A solve in a wider type can go on from it.
    pub fn basis(&self) -> &Basis {
        &self.basis
    }

    /// The iterations that the solve took.
    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    /// The violations that the final check has found, if the solve got so far.
    pub fn quality(&self) -> Option<&Quality> {
        self.quality.as_ref()
    }

    /// What a person should know, such as which bounds cross, or why the type could not give an answer.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
