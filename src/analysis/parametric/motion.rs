//! How fast the costs or the bounds move, and how fast the reduced costs or the values follow at the present basis.

use super::decidable::Decidable;
use super::edge::Exchange;
use super::minimum_ratio::MinimumRatio;
use super::steps::{Direction, Fallible};
use super::undoable::Undoable;
use super::units::Unit;
use super::vertex::{Quantity, Vertex};
use super::working_basis::WorkingBasis;
use crate::analysis::item::{Part, moves_costs};
use crate::monitor::Halt;

/// All speeds are by the distance along the direction, which only ever grows.
pub(super) struct Motion<T> {
    moves_costs: bool,
    /// The variables with a number that moves, and how fast each number does, by [`Part`].
    moving: Vec<usize>,
    velocities: [Undoable<T>; 3],
    /// How fast the reduced costs change where costs move, and the values where bounds do.
    rates: Undoable<T>,
    /// The parameter's change over a distance of one.
    parameter: Unit,
}

impl<T: Decidable> Motion<T> {
    pub(super) fn new(context: T::Context, variable_count: usize) -> Self {
        let zeros = || Undoable::new(vec![T::zero(context); variable_count]);
        Self {
            moves_costs: false,
            moving: Vec::new(),
            velocities: [zeros(), zeros(), zeros()],
            rates: zeros(),
            parameter: Unit::default(),
        }
    }

    /// Takes the velocities from a direction. The rates are then still to be computed.
    pub(super) fn aim(&mut self, vertex: &Vertex<T>, direction: &Direction) -> Fallible<()> {
        self.velocities.iter_mut().for_each(Undoable::undo);
        self.moves_costs = moves_costs(direction);
        self.moving = direction.iter().map(|(target, _)| target.variable).collect();
        self.moving.sort_unstable();
        self.moving.dedup();
        let mut largest = 0.0;
        for (target, rate) in direction {
            let velocity: T = vertex.units.of_part(target.part, target.variable).scaled(vertex.context, rate);
            if velocity.trusted_sign().is_none() {
                return Err(Halt::Numerical("the direction has a number beyond its range"));
            }
            largest = velocity.magnitude().max(largest);
            self.velocities[target.part as usize].edit(target.variable).increase(&velocity);
        }
        // The thresholds suit velocities near one.
        let exponent = if largest > 0.0 { -(largest.log2() as i32) } else { 0 };
        self.velocities.iter_mut().for_each(|speeds| speeds.revise_edited(|speed| speed.shift(exponent)));
        self.parameter = Unit { exponent, is_negative: false };
        Ok(())
    }

    pub(super) fn reverse(&mut self) {
        self.parameter.is_negative ^= true;
        self.velocities.iter_mut().chain([&mut self.rates]).for_each(|rates| rates.revise_edited(T::negate));
    }

    pub(super) fn moving(&self) -> &[usize] {
        &self.moving
    }

    pub(super) fn parameter(&self) -> Unit {
        self.parameter
    }

    /// What changes along an interval.
    pub(super) fn following(&self) -> Quantity {
        if self.moves_costs { Quantity::ReducedCost } else { Quantity::Value }
    }

    /// What stays the same along an interval, and jumps at a kink.
    pub(super) fn jumping(&self) -> Quantity {
        if self.moves_costs { Quantity::Value } else { Quantity::ReducedCost }
    }

    fn velocity(&self, part: Part, variable: usize) -> &T {
        &self.velocities[part as usize][variable]
    }

    /// How fast a variable's lower bound gains on its upper one.
    pub(super) fn closing_speed(&self, variable: usize) -> T {
        let mut speed = self.velocity(Part::Lower, variable).clone();
        speed.decrease(self.velocity(Part::Upper, variable));
        speed
    }

    /// The velocities that the rates follow from: of all costs, or of the bounds that variables rest on.
    fn driving_velocities(&self, basis: &WorkingBasis<T>) -> impl Iterator<Item = (usize, &T)> {
        self.moving.iter().filter_map(|&variable| {
            let part = if self.moves_costs { Part::Cost } else { basis.resting_part(variable)? };
            Some((variable, self.velocity(part, variable)))
        })
    }

    pub(super) fn compute_rates(&mut self, basis: &mut WorkingBasis<T>) {
        let driving = self.driving_velocities(basis);
        let driving: Vec<_> = driving.map(|(variable, speed)| (variable, speed.clone())).collect();
        self.rates.undo();
        if self.moves_costs {
            basis.add_reduced_costs(&driving, &mut self.rates)
        } else {
            basis.add_values(&driving, &mut self.rates)
        }
    }

    /// Brings the rates up to date with a pivot whose row and column the basis has, before the exchange.
    pub(super) fn update_rates(&mut self, basis: &WorkingBasis<T>, exchange: Exchange, position: usize) {
        let (Exchange { entering, leaving, leaves_on }, rates) = (exchange, &mut self.rates);
        if self.moves_costs {
            let mut factor = rates[entering].clone();
            factor.divide(basis.pivot(position));
            factor.negate();
            rates.add_multiple(basis.row(), &factor);
            rates.edit(entering).set_zero();
            rates.edit(leaving).set(&factor);
        } else {
            let (mut factor, speed) = (rates[leaving].clone(), &self.velocities[leaves_on as usize][leaving]);
            factor.decrease(speed);
            factor.divide(basis.pivot(position));
            rates.edit(entering).increase(&factor);
            factor.negate();
            rates.add_multiple(basis.column(), &factor);
            rates.edit(leaving).set(speed);
        }
    }

    /// Offers all that could end the present interval.
    pub(super) fn offer(&self, vertex: &Vertex<T>, test: &mut MinimumRatio<T>) {
        if self.moves_costs {
            for (variable, rate) in self.rates.edited() {
                vertex.offer_reduced_cost(test, variable, rate, 1.0);
            }
            return;
        }
        let is_basic = |variable| vertex.basis.position(variable).is_some();
        let has_still_bounds =
            |variable| [Part::Lower, Part::Upper].iter().all(|&part| self.velocity(part, variable).is_zero());
        for (variable, rate) in self.rates.edited() {
            if is_basic(variable) && has_still_bounds(variable) {
                vertex.offer_value(test, variable, rate, 1.0);
            }
        }
        for &variable in &self.moving {
            if is_basic(variable) {
                self.offer_to_moving_bounds(vertex, test, variable);
            } else {
                self.offer_crossing(vertex, test, variable);
            }
        }
    }

    /// Offers a basic value to each of its bounds that it gains on.
    fn offer_to_moving_bounds(&self, vertex: &Vertex<T>, test: &mut MinimumRatio<T>, variable: usize) {
        for is_falling in [true, false] {
            let (part, mut rate) = (Part::met_by(is_falling), self.rates[variable].clone());
            rate.decrease(self.velocity(part, variable));
            if test.ways(&rate, 1.0).contains(&is_falling) {
                test.offer(variable, is_falling, vertex.value(variable), vertex.datum(part, variable), &rate);
            }
        }
    }

    /// Offers a nonbasic variable's lower bound to its upper one, if it gains on that.
    fn offer_crossing(&self, vertex: &Vertex<T>, test: &mut MinimumRatio<T>, variable: usize) {
        let [lower, upper] = [Part::Lower, Part::Upper].map(|part| vertex.datum(part, variable));
        let speed = self.closing_speed(variable);
        if lower.is_finite() && test.ways(&speed, 1.0).contains(&false) {
            test.offer(variable, false, lower, upper, &speed);
        }
    }

    /// The derivative of the objective by the distance.
    pub(super) fn slope(&self, vertex: &Vertex<T>) -> T {
        let (mut slope, weights) = (T::zero(vertex.context), vertex.quantities(self.jumping()));
        let mut terms = 0.0;
        for (variable, speed) in self.driving_velocities(&vertex.basis) {
            if !T::IS_RIGOROUS && weights[variable].magnitude() <= vertex.thresholds.zero {
                continue;
            }
            slope.add_mul(speed, &weights[variable]);
            terms += speed.magnitude() * weights[variable].magnitude();
        }
        // Noise would send the objective to infinity along an endless interval.
        if slope.magnitude() < vertex.thresholds.cancelled * terms {
            slope.set_zero();
        }
        slope
    }

    /// Moves a vertex's costs or bounds over a distance, and all that follows them.
    pub(super) fn carry(&self, vertex: &mut Vertex<T>, distance: &T) {
        for part in [Part::Cost, Part::Lower, Part::Upper] {
            vertex.move_data(part, &self.velocities[part as usize], distance);
        }
        vertex.move_quantities(self.following(), self.rates.edited(), distance);
    }
}
