//! The scaled problem's costs and bounds, with the values and the reduced costs that they have at a basis.

use std::hint::select_unpredictable;

use super::decidable::{Decidable, Thresholds, UNDECIDED};
use super::minimum_ratio::MinimumRatio;
use super::steps::{Complementarity, Fallible, StartFailure};
use super::undoable::Undoable;
use super::units::{Unit, Units};
use super::working_basis::{Location, WorkingBasis};
use crate::analysis::item::Part;
use crate::basis::{Scaler, Scaling};
use crate::model::{BasisStatus, Model, Problem};
use crate::monitor::{Halt, Interrupt};

/// The solver checks its answers in the model's units, and with other factors. So a violation must be so many times
/// its tolerance, in both units, before a basis is called not optimal.
const ALLOWANCE: f64 = 64.0;

/// One of the two numbers that a basis gives each variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Quantity {
    Value,
    ReducedCost,
}

pub(super) struct Vertex<T: Decidable> {
    pub(super) context: T::Context,
    pub(super) thresholds: Thresholds,
    pub(super) units: Units,
    pub(super) basis: WorkingBasis<T>,
    /// By [`Part`], and then by variable: the costs of the minimization, and the bounds.
    data: [Undoable<T>; 3],
    /// By [`Quantity`], and then by variable.
    quantities: [Undoable<T>; 2],
    zero: T,
}

/// Where each variable is, in a problem that has been rounded from the model.
fn locations<T: Decidable>(model: &Model, problem: &Problem<T>, statuses: &[BasisStatus]) -> Vec<Location> {
    let mut positions = 0;
    let location = |(variable, &status): (usize, &BasisStatus)| {
        if status == BasisStatus::Basic {
            positions += 1;
            return Location::Basic(positions - 1);
        }
        let bounds = model.bounds_of(variable);
        match status.resting(problem.lower[variable].is_finite(), problem.upper[variable].is_finite()) {
            _ if bounds.lower == bounds.upper => Location::Fixed,
            BasisStatus::Lower => Location::Lower,
            BasisStatus::Upper => Location::Upper,
            BasisStatus::Basic | BasisStatus::Free => Location::Free,
        }
    };
    statuses.iter().enumerate().map(location).collect()
}

impl<T: Decidable> Vertex<T> {
    /// The statuses must have as many basic variables as there are rows.
    pub(super) fn new(
        context: T::Context,
        thresholds: Thresholds,
        model: &Model,
        statuses: &[BasisStatus],
        interrupt: &Interrupt,
    ) -> Result<Self, StartFailure> {
        let mut problem = Problem::<T>::new(context, model);
        if !problem.is_in_range() {
            return Err(Halt::Numerical("the model has a number beyond its range").into());
        }
        let scaling = Scaling::new(&problem, Scaler::Auto);
        scaling.apply(&mut problem);
        let locations = locations(model, &problem, statuses);
        let mut vertex = Self {
            context,
            thresholds,
            units: Units::new(&scaling, &problem),
            basis: WorkingBasis::new(context, (problem.matrix, &scaling), locations, interrupt)?,
            data: [problem.cost, problem.lower, problem.upper].map(Undoable::new),
            quantities: [(); 2].map(|()| Undoable::new(vec![T::zero(context); statuses.len()])),
            zero: T::zero(context),
        };
        let computed = vertex.compute_quantities();
        // A solve that the interrupt has cut short must not pass for a result.
        interrupt.check()?;
        computed?;
        vertex.quantities.iter_mut().for_each(Undoable::keep);
        Ok(vertex)
    }

    #[inline(always)]
    pub(super) fn datum(&self, part: Part, variable: usize) -> &T {
        &self.data[part as usize][variable]
    }

    /// By variable.
    #[inline(always)]
    pub(super) fn quantities(&self, quantity: Quantity) -> &[T] {
        self.quantities[quantity as usize].as_slice()
    }

    #[inline(always)]
    pub(super) fn value(&self, variable: usize) -> &T {
        &self.quantities(Quantity::Value)[variable]
    }

    #[inline(always)]
    pub(super) fn reduced_cost(&self, variable: usize) -> &T {
        &self.quantities(Quantity::ReducedCost)[variable]
    }

    /// Goes back to the optimal basis, and to the model's own numbers.
    pub(super) fn undo(&mut self) {
        self.data.iter_mut().chain(&mut self.quantities).for_each(Undoable::undo);
        self.basis.undo();
    }

    /// Goes back to the model's own numbers at the present basis. What follows from them is left to be computed.
    pub(super) fn undo_data(&mut self) {
        self.data.iter_mut().for_each(Undoable::undo);
    }

    /// The objective of the minimization, with a constant.
    pub(super) fn objective(&self, mut constant: T, column_count: usize) -> T {
        (0..column_count)
            .for_each(|column| constant.add_mul(self.datum(Part::Cost, column), self.value(column)));
        constant
    }

    /// Moves some costs or bounds, each by its rate times a length.
    pub(super) fn move_data(&mut self, part: Part, rates: &Undoable<T>, length: &T) {
        self.data[part as usize].add_multiple(rates.edited(), length);
    }

    /// Moves some values or reduced costs likewise.
    pub(super) fn move_quantities<'a>(
        &mut self,
        quantity: Quantity,
        rates: impl Iterator<Item = (usize, &'a T)>,
        length: &T,
    ) {
        self.quantities[quantity as usize].add_multiple(rates, length);
    }

    pub(super) fn put_on_bound(&mut self, part: Part, variable: usize) {
        self.quantities[Quantity::Value as usize].edit(variable).set(&self.data[part as usize][variable]);
    }

    pub(super) fn clear_reduced_cost(&mut self, variable: usize) {
        self.quantities[Quantity::ReducedCost as usize].edit(variable).set_zero();
    }

    /// Factorizes the present basis. An arithmetic with tolerances computes its values and reduced costs afresh.
    pub(super) fn refactorize(&mut self) -> Fallible<()> {
        let recompute = |vertex: &mut Self| if T::IS_RIGOROUS { Ok(()) } else { vertex.compute_quantities() };
        self.basis.refactorize().and_then(|()| recompute(self)).map_err(|failure| match failure {
            StartFailure::Halted(halt) => halt,
            StartFailure::Singular => Halt::Numerical("a basis has turned singular"),
            StartFailure::NotOptimal(_) => Halt::Numerical("a basis has lost its optimality"),
        })
    }

    /// Computes the values or the reduced costs from the data.
    pub(super) fn compute(&mut self, quantity: Quantity) {
        let count = self.basis.variable_count();
        let part = |variable| match quantity {
            Quantity::Value => self.basis.resting_part(variable),
            Quantity::ReducedCost => Some(Part::Cost),
        };
        let datum = |variable| Some((variable, self.datum(part(variable)?, variable).clone()));
        let data: Vec<_> = (0..count).filter_map(datum).filter(|(_, datum)| !datum.is_zero()).collect();
        let quantities = &mut self.quantities[quantity as usize];
        (0..count).for_each(|variable| quantities.edit(variable).set_zero());
        match quantity {
            Quantity::Value => self.basis.add_values(&data, quantities),
            Quantity::ReducedCost => self.basis.add_reduced_costs(&data, quantities),
        }
    }

    /// Computes both, and checks that the basis is optimal.
    fn compute_quantities(&mut self) -> Result<(), StartFailure> {
        self.compute(Quantity::Value);
        self.compute(Quantity::ReducedCost);
        let count = self.basis.variable_count();
        (0..count).try_for_each(|variable| match self.basis.position(variable) {
            Some(_) => self.settle_value(variable),
            None => self.settle_reduced_cost(variable),
        })
    }

    /// Computes a row of the tableau where the reduced costs are zero. A dual step of zero reads and changes no others.
    pub(super) fn compute_degenerate_row(&mut self, position: usize) {
        let reduced_costs = self.quantities[Quantity::ReducedCost as usize].as_slice();
        self.basis.compute_part_of_row(position, |variable| reduced_costs[variable].is_zero());
    }

    /// Whether an amount by which a limit of this size is missed is beyond the solver's tolerance.
    fn is_violation(&self, amount: f64, size: f64, unit: Unit) -> bool {
        amount
            > if T::IS_RIGOROUS {
                0.0
            } else {
                ALLOWANCE * self.thresholds.feasibility * (size + unit.one().max(1.0))
            }
    }

    /// Checks that a basic variable is within its bounds, and puts it on one that only noise parts it from.
    fn settle_value(&mut self, variable: usize) -> Result<(), StartFailure> {
        for (part, inward) in [(Part::Lower, 1.0), (Part::Upper, -1.0)] {
            let bound = self.datum(part, variable);
            if bound.is_finite() {
                let mut distance = self.value(variable).clone();
                distance.decrease(bound);
                let (room, size) = (inward * distance.to_f64(), bound.magnitude());
                if distance.trusted_sign().is_none() {
                    return Err(UNDECIDED.into());
                } else if self.is_violation(-room, size, self.units.of_value(variable)) {
                    return Err(StartFailure::NotOptimal(variable));
                } else if room <= self.thresholds.zero + self.thresholds.cancelled * size {
                    self.put_on_bound(part, variable);
                }
            }
        }
        Ok(())
    }

    /// Checks the sign of a nonbasic variable's reduced cost, and clears one that is noise.
    fn settle_reduced_cost(&mut self, variable: usize) -> Result<(), StartFailure> {
        let (reduced_cost, size) =
            (self.reduced_cost(variable), self.datum(Part::Cost, variable).magnitude());
        let wrong = match self.basis.location(variable) {
            Location::Lower => -reduced_cost.to_f64(),
            Location::Upper => reduced_cost.to_f64(),
            Location::Free => reduced_cost.magnitude(),
            Location::Fixed | Location::Basic(_) => 0.0,
        };
        if reduced_cost.trusted_sign().is_none() {
            return Err(UNDECIDED.into());
        } else if self.is_violation(wrong, size, self.units.of_cost(variable)) {
            return Err(StartFailure::NotOptimal(variable));
        } else if wrong > 0.0 || reduced_cost.magnitude() <= self.thresholds.zero {
            self.clear_reduced_cost(variable);
        }
        Ok(())
    }

    /// Offers a variable whose value changes by `sign * rate`.
    #[inline(always)]
    pub(super) fn offer_value(&self, test: &mut MinimumRatio<T>, variable: usize, rate: &T, sign: f64) {
        if T::CHEAP {
            let [lower, upper] = [Part::Lower, Part::Upper].map(|part| self.datum(part, variable).to_f64());
            let value = self.value(variable).to_f64();
            let distance = select_unpredictable(sign * rate.to_f64() < 0.0, value - lower, upper - value);
            if test.is_out_of_reach(distance, rate) {
                return;
            }
        }
        for &is_falling in test.ways(rate, sign) {
            let bound = self.datum(Part::met_by(is_falling), variable);
            test.offer(variable, is_falling, self.value(variable), bound, rate);
        }
    }

    /// Offers a variable whose reduced cost changes by `sign * rate`.
    #[inline(always)]
    pub(super) fn offer_reduced_cost(
        &self,
        test: &mut MinimumRatio<T>,
        variable: usize,
        rate: &T,
        sign: f64,
    ) {
        if T::CHEAP
            && test
                .is_out_of_reach(self.reduced_cost(variable).magnitude() - self.thresholds.feasibility, rate)
        {
            return;
        }
        let location = self.basis.location(variable);
        if matches!(location, Location::Basic(_) | Location::Fixed) {
            return;
        }
        for &is_falling in test.ways(rate, sign) {
            if location != if is_falling { Location::Upper } else { Location::Lower } {
                test.offer(variable, is_falling, self.reduced_cost(variable), &self.zero, rate);
            }
        }
    }

    /// The bound nearest to the value of a variable that has two, and the upper one in a tie.
    pub(super) fn nearest_bound(&self, variable: usize) -> Fallible<Part> {
        let [lower, upper] = [Part::Lower, Part::Upper].map(|part| self.datum(part, variable));
        let mut excess = self.value(variable).clone();
        excess.shift(1);
        excess.decrease(lower);
        excess.decrease(upper);
        match self.basis.resting_part(variable) {
            Some(part) => Ok(part),
            None if !lower.is_finite() => Ok(Part::Upper),
            None if !upper.is_finite() => Ok(Part::Lower),
            None if excess.trusted_sign().is_some() => {
                Ok(Part::met_by(excess.to_f64() < -self.thresholds.zero))
            }
            None => Err(UNDECIDED),
        }
    }

    pub(super) fn complementarity(&self, variable: usize) -> Complementarity {
        // A value that is on a bound has been set to it.
        let is_on = |&part: &Part| self.value(variable) == self.datum(part, variable);
        match self.basis.location(variable) {
            Location::Basic(_) => match [Part::Lower, Part::Upper].into_iter().find(is_on) {
                Some(part) if self.has_no_room(variable) => Complementarity::OnBothBounds(part),
                Some(part) => Complementarity::OnBound(part),
                None => Complementarity::Strict,
            },
            Location::Fixed => Complementarity::Strict,
            _ if self.reduced_cost(variable).is_zero() => {
                Complementarity::ZeroReducedCost(self.basis.resting_part(variable))
            }
            _ => Complementarity::Strict,
        }
    }

    /// Whether a ratio test would find no distance between a variable's bounds.
    fn has_no_room(&self, variable: usize) -> bool {
        let [lower, upper] = [Part::Lower, Part::Upper].map(|part| self.datum(part, variable));
        let mut room = upper.clone();
        room.decrease(lower);
        lower.is_finite()
            && upper.is_finite()
            && room.trusted_sign().is_some()
            && room.to_f64() <= self.thresholds.zero
    }
}
