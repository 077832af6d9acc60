//! Between the model's units and sense, and the scaled minimization that the parametric simplex works on.

use super::decidable::{Decidable, UNDECIDED};
use super::steps::Fallible;
use crate::analysis::item::Part;
use crate::basis::Scaling;
use crate::model::Problem;
use crate::number::{Number, Scalar};

/// The greatest relative error of a reported number: nine digits are right, with one to spare.
const REPORTED_ERROR: f64 = 1e-10;

/// What a scaled one is in the model: two to the exponent, or minus that.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Unit {
    pub(super) exponent: i32,
    pub(super) is_negative: bool,
}

impl Unit {
    /// The unit of a quotient.
    pub(super) fn per(self, other: Self) -> Self {
        Self { exponent: self.exponent - other.exponent, is_negative: self.is_negative != other.is_negative }
    }

    /// The scaled size of the model's one.
    pub(super) fn one(self) -> f64 {
        2f64.powi(-self.exponent)
    }

    pub(super) fn scaled<T: Scalar>(self, context: T::Context, number: &Number) -> T {
        Self::default().per(self).unscaled(T::from_number(context, number))
    }

    pub(super) fn unscaled<T: Scalar>(self, mut value: T) -> T {
        value.shift(self.exponent);
        if self.is_negative {
            value.negate();
        }
        value
    }

    /// A scaled value as the model's, if it has the digits.
    pub(super) fn report<T: Decidable>(self, value: T) -> Fallible<Number> {
        let value = self.unscaled(value);
        if value.is_accurate(REPORTED_ERROR) { Ok(value.to_number()) } else { Err(UNDECIDED) }
    }
}

pub(super) struct Units {
    /// By variable.
    exponents: Vec<i32>,
    objective: Unit,
}

impl Units {
    /// Those of a problem that the scaling has been applied to.
    pub(super) fn new<T: Scalar>(scaling: &Scaling, problem: &Problem<T>) -> Self {
        let factor = problem.objective_factor;
        Self {
            exponents: <[_; 2]>::from(scaling.exponents()).concat(),
            objective: Unit { exponent: factor.abs().log2().round() as i32, is_negative: factor < 0.0 },
        }
    }

    pub(super) fn of_objective(&self) -> Unit {
        self.objective
    }

    pub(super) fn of_value(&self, variable: usize) -> Unit {
        Unit { exponent: self.exponents[variable], is_negative: false }
    }

    /// That of a variable's reduced cost too.
    pub(super) fn of_cost(&self, variable: usize) -> Unit {
        self.objective.per(self.of_value(variable))
    }

    pub(super) fn of_part(&self, part: Part, variable: usize) -> Unit {
        if part == Part::Cost { self.of_cost(variable) } else { self.of_value(variable) }
    }
}
