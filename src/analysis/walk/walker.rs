//! The walk in one arithmetic.
//!
//! Inside, the problem is a scaled minimization, and the walk covers a distance that only ever grows.

use super::arithmetic::{Arithmetic, DOUBT, Thresholds};
use super::ratio_test::{Blocker, RatioTest, fastest};
use super::tie_breaker::TieBreaker;
use super::undoable::Undoable;
use super::vertex::{Place, Vertex};
use super::{Corner, Direction, Standing, Stop, Stretch, Walk};
use crate::analysis::item::Part;
use crate::model::{BasisStatus, Model};
use crate::monitor::{Halt, Interrupt};
use crate::number::Number;

/// A floating-point walk gives up after so many pivots in a row that get nowhere, for each variable.
const IDLE_PIVOTS_PER_VARIABLE: usize = 50;

pub(in crate::analysis) struct Walker<'a, T: Arithmetic> {
    model: &'a Model,
    interrupt: &'a Interrupt,
    vertex: Vertex<T>,
    moves_costs: bool,
    /// The variables with a number that moves, and how fast each number does, by [`Part`].
    moving: Vec<usize>,
    velocities: [Undoable<T>; 3],
    /// The parameter is the distance times `heading`, and divided by two to the `level`.
    heading: f64,
    level: i32,
    distance: T,
    /// How fast the reduced costs change where costs move, and the values where bounds do.
    rates: Undoable<T>,
    /// At the start, and at the present distance. It includes the model's constant.
    objectives: [T; 2],
    /// What is left of the present stretch, and what ends it.
    length: T,
    blocker: Option<Blocker<T>>,
    /// What the blocker is to be exchanged for.
    partner: Option<Blocker<T>>,
    test: RatioTest<T>,
    tie_breaker: TieBreaker,
}

/// The sign of a change.
fn sign(is_falling: bool) -> f64 {
    if is_falling { -1.0 } else { 1.0 }
}

impl<'a, T: Arithmetic> Walker<'a, T> {
    pub(in crate::analysis) fn new(
        context: T::Context,
        thresholds: Thresholds,
        model: &'a Model,
        statuses: &[BasisStatus],
        interrupt: &'a Interrupt,
    ) -> Result<Self, Stop> {
        let vertex = Vertex::<T>::new(context, thresholds, model, statuses, interrupt)?;
        let mut objective = T::from_number(context, &model.constant);
        objective.scale(model.sense.sign());
        objective.shift(-vertex.objective_exponent);
        for column in 0..model.column_count() {
            objective.add_mul(vertex.datum(Part::Cost, column), &vertex.values[column]);
        }
        let zeros = || Undoable::new(vec![T::zero(context); statuses.len()]);
        Ok(Self {
            model,
            interrupt,
            vertex,
            moves_costs: false,
            moving: Vec::new(),
            velocities: [zeros(), zeros(), zeros()],
            heading: 1.0,
            level: 0,
            distance: T::zero(context),
            rates: zeros(),
            objectives: [objective.clone(), objective],
            length: T::zero(context),
            blocker: None,
            partner: None,
            test: RatioTest::new(context, thresholds.zero),
            tie_breaker: TieBreaker::new(statuses.len()),
        })
    }

    fn velocity(&self, part: Part, variable: usize) -> &T {
        &self.velocities[part as usize][variable]
    }

    /// How fast a variable's lower bound gains on its upper one.
    fn closing_speed(&self, variable: usize) -> T {
        let mut speed = self.velocity(Part::Lower, variable).clone();
        speed.decrease(self.velocity(Part::Upper, variable));
        speed
    }

    /// Where a variable comes to rest on a bound.
    fn place_on(&self, part: Part, variable: usize) -> Place {
        let bounds = self.model.bounds_of(variable);
        match part {
            _ if bounds.lower == bounds.upper && self.closing_speed(variable).is_zero() => Place::Fixed,
            Part::Upper => Place::Upper,
            Part::Lower | Part::Cost => Place::Lower,
        }
    }

    /// The velocities that the rates follow from: of all costs, or of the bounds that variables rest on.
    fn driving_velocities(&self) -> impl Iterator<Item = (usize, &T)> {
        self.moving.iter().filter_map(|&variable| {
            let part = if self.moves_costs { Part::Cost } else { self.vertex.resting_part(variable)? };
            Some((variable, self.velocity(part, variable)))
        })
    }

    fn compute_rates(&mut self) {
        let given: Vec<_> =
            self.driving_velocities().map(|(variable, speed)| (variable, speed.clone())).collect();
        let terms = if self.moves_costs {
            self.vertex.reduced_costs_from(&given)
        } else {
            self.vertex.values_from(&given)
        };
        self.rates.undo();
        terms.iter().for_each(|(variable, term)| self.rates.edit(*variable).increase(term));
    }

    fn refresh(&mut self) -> Result<(), Halt> {
        match self.vertex.refresh(true) {
            Ok(()) => self.compute_rates(),
            Err(Stop::Halted(halt)) => return Err(halt),
            Err(Stop::Singular) => return Err(Halt::Numerical("a basis has turned singular")),
            Err(Stop::NotOptimal(_)) => return Err(Halt::Numerical("a basis has lost its optimality")),
        }
        Ok(())
    }

    /// Offers the basic values, and the bounds that could cross.
    fn offer_values(&mut self) {
        let moves = |variable| {
            [Part::Lower, Part::Upper].iter().any(|&part| !self.velocities[part as usize][variable].is_zero())
        };
        for (variable, rate) in self.rates.edited() {
            if self.vertex.position(variable).is_some() && !moves(variable) {
                self.vertex.offer_value(&mut self.test, variable, rate, 1.0);
            }
        }
        for &variable in &self.moving {
            let [lower, upper] = [Part::Lower, Part::Upper].map(|part| self.vertex.datum(part, variable));
            if self.vertex.position(variable).is_none() {
                let speed = self.closing_speed(variable);
                if lower.is_finite() && self.test.is_falling(&speed, 1.0) == Some(false) {
                    self.test.offer(variable, false, lower, upper, &speed);
                }
                continue;
            }
            for (is_falling, bound) in [(true, lower), (false, upper)] {
                let mut rate = self.rates[variable].clone();
                rate.decrease(self.velocity(Part::met_by(is_falling), variable));
                if self.test.is_falling(&rate, 1.0) == Some(is_falling) {
                    self.test.offer(variable, is_falling, &self.vertex.values[variable], bound, &rate);
                }
            }
        }
    }

    /// The derivative of the objective by the distance.
    fn inner_slope(&self) -> T {
        let weights = if self.moves_costs { &self.vertex.values } else { &self.vertex.reduced };
        let mut slope = self.vertex.zero.clone();
        self.driving_velocities().for_each(|(variable, speed)| slope.add_mul(speed, &weights[variable]));
        slope
    }

    /// How each value, or each reduced cost, changes per unit of the step that gets past the blocker.
    fn edge(&self, blocker: &Blocker<T>) -> Vec<(usize, T)> {
        let own = -sign(blocker.is_falling);
        let mut edge = vec![(blocker.variable, T::from_f64(self.vertex.context, own))];
        let mut push = |variable, entry: &T, sign: f64| {
            let mut rate = self.vertex.zero.clone();
            rate.set_signed(entry, sign);
            edge.push((variable, rate));
        };
        if self.moves_costs {
            let basic = &self.vertex.basic;
            self.vertex
                .column
                .iter()
                .for_each(|(position, entry)| push(basic[position] as usize, entry, -own));
        } else {
            self.vertex.nonbasic_row().for_each(|(variable, entry)| push(variable, entry, own));
        }
        edge
    }

    /// Brings the rates up to date with a pivot on `row` and `column`, before the exchange.
    fn update_rates(&mut self, entering: usize, leaving: usize, position: usize, leaves_on: Part) {
        let pivot = &self.vertex.column.values()[position];
        if self.moves_costs {
            let mut factor = self.rates[entering].clone();
            factor.divide(pivot);
            self.vertex
                .nonbasic_row()
                .for_each(|(variable, entry)| self.rates.edit(variable).sub_mul(&factor, entry));
            self.rates.edit(entering).set_zero();
            self.rates.edit(leaving).set_signed(&factor, -1.0);
        } else {
            let (mut factor, speed) =
                (self.rates[leaving].clone(), &self.velocities[leaves_on as usize][leaving]);
            factor.decrease(speed);
            factor.divide(pivot);
            for (position, entry) in self.vertex.column.iter() {
                self.rates.edit(self.vertex.basic[position] as usize).sub_mul(&factor, entry);
            }
            self.rates.edit(entering).increase(&factor);
            self.rates.edit(leaving).set(speed);
        }
    }

    /// A value in the model's units, if it is sure.
    fn report(&self, mut value: T, sign: f64, exponent: i32) -> Result<Number, Halt> {
        value.shift(exponent);
        if sign < 0.0 {
            value.negate();
        }
        if value.can_decide() { Ok(value.to_number()) } else { Err(DOUBT) }
    }
}

impl<T: Arithmetic> Walk for Walker<'_, T> {
    fn start(&mut self, direction: &Direction) -> Result<(), Halt> {
        self.interrupt.check()?;
        self.vertex.undo();
        self.velocities.iter_mut().for_each(Undoable::undo);
        self.tie_breaker.reset();
        self.distance.set_zero();
        self.objectives[1] = self.objectives[0].clone();
        self.heading = 1.0;
        self.moves_costs = direction.iter().any(|(target, _)| target.part == Part::Cost);
        self.moving = direction.iter().map(|(target, _)| target.variable).collect();
        self.moving.sort_unstable();
        self.moving.dedup();

        let mut largest = 0.0;
        for (target, rate) in direction {
            let (mut rate, exponent) =
                (T::from_number(self.vertex.context, rate), self.vertex.exponents[target.variable]);
            if self.moves_costs {
                rate.scale(self.model.sense.sign());
            }
            rate.shift(if self.moves_costs { exponent - self.vertex.objective_exponent } else { -exponent });
            if !rate.can_decide() {
                return Err(Halt::Numerical("the direction has a number beyond its range"));
            }
            largest = rate.magnitude().max(largest);
            self.velocities[target.part as usize].edit(target.variable).increase(&rate);
        }
        // The thresholds suit rates near one.
        let level = if largest > 0.0 { largest.log2() as i32 } else { 0 };
        self.velocities.iter_mut().for_each(|speeds| speeds.revise_edited(|speed| speed.shift(-level)));
        self.level = level;

        for &variable in &self.moving {
            if self.vertex.places[variable] == Place::Fixed {
                let place =
                    self.place_on(Part::met_by(!self.vertex.reduced[variable].is_negative()), variable);
                *self.vertex.places.edit(variable) = place;
            }
        }
        self.compute_rates();
        Ok(())
    }

    fn turn(&mut self) {
        self.heading = -self.heading;
        self.velocities.iter_mut().chain([&mut self.rates]).for_each(|rates| rates.revise_edited(T::negate));
    }

    fn look(&mut self, most: &Number) -> Result<Stretch, Halt> {
        // A solve that the interrupt has cut short must not pass for a result.
        self.interrupt.check()?;
        self.test.begin(false);
        if self.moves_costs {
            for (variable, rate) in self.rates.edited() {
                self.vertex.offer_reduced_cost(&mut self.test, variable, rate, 1.0);
            }
        } else {
            self.offer_values();
        }
        self.blocker = fastest(self.test.ties()?).cloned();
        if most.is_finite() {
            self.length = T::from_number(self.vertex.context, most);
            self.length.shift(self.level);
            let noise = self.vertex.thresholds.cancelled * self.length.magnitude();
            self.length.decrease(&self.distance);
            let mut excess = self.length.clone();
            self.blocker.iter().for_each(|blocker| excess.decrease(&blocker.step));
            if !excess.can_decide() {
                return Err(DOUBT);
            } else if self.blocker.is_none() || excess.to_f64() <= noise {
                self.blocker = None;
                return Ok(Stretch::Enough);
            }
        }
        let Some(blocker) = &self.blocker else { return Ok(Stretch::Endless) };
        self.length.set(&blocker.step);
        Ok(if self.length.is_zero() { Stretch::Empty } else { Stretch::Bounded })
    }

    fn advance(&mut self) {
        if self.length.is_zero() {
            return;
        }
        let slope = self.inner_slope();
        self.objectives[1].add_mul(&slope, &self.length);
        self.distance.increase(&self.length);
        let Vertex { data, values, reduced, .. } = &mut self.vertex;
        let followers = if self.moves_costs { reduced } else { values };
        for (targets, rates) in data.iter_mut().zip(&self.velocities).chain([(followers, &self.rates)]) {
            rates.edited().for_each(|(variable, rate)| targets.edit(variable).add_mul(rate, &self.length));
        }
        self.length.set_zero();
        self.tie_breaker.reset();
    }

    fn examine(&mut self) -> Result<Corner, Halt> {
        let (blocker, vertex) = (self.blocker.as_ref().expect("the stretch has an end"), &mut self.vertex);
        let own = -sign(blocker.is_falling);
        self.test.begin(true);
        if self.moves_costs {
            vertex.compute_column(blocker.variable);
            vertex.offer_value(&mut self.test, blocker.variable, &T::from_f64(vertex.context, 1.0), own);
            for (position, entry) in vertex.column.iter() {
                vertex.offer_value(&mut self.test, vertex.basic[position] as usize, entry, -own);
            }
        } else if let Some(position) = vertex.position(blocker.variable) {
            vertex.compute_row(position);
            vertex.row.iter().for_each(|(variable, entry)| {
                vertex.offer_reduced_cost(&mut self.test, variable, entry, own)
            });
        }
        self.interrupt.check()?;
        self.partner = self.tie_breaker.choose(self.test.ties()?);
        let patience = IDLE_PIVOTS_PER_VARIABLE * vertex.matrix.len();
        if T::bits(vertex.context).is_some() && self.tie_breaker.idle_pivots() > patience {
            return Err(Halt::Numerical("the pivots get nowhere"));
        }
        Ok(match &self.partner {
            None => Corner::Wall,
            Some(partner) if partner.step.is_zero() => Corner::Smooth,
            Some(_) => Corner::Kink,
        })
    }

    fn pivot(&mut self) -> Result<bool, Halt> {
        let (blocker, partner) = self.blocker.take().zip(self.partner.take()).expect("the corner is no wall");
        let (entering, leaving) = if self.moves_costs { (&blocker, &partner) } else { (&partner, &blocker) };
        let (entering, leaves_on, leaving) =
            (entering.variable, Part::met_by(leaving.is_falling), leaving.variable);
        // A variable that only goes over to its other bound has no position.
        let position = self.vertex.position(leaving);
        if let Some(position) = position {
            if self.moves_costs {
                self.vertex.compute_row(position)
            } else {
                self.vertex.compute_column(entering)
            }
            self.interrupt.check()?;
            let (error, allowed) =
                (self.vertex.pivot_error(entering, position), self.vertex.thresholds.feasibility);
            if error > allowed && !self.vertex.inverse.is_fresh() {
                return self.refresh().map(|()| false);
            } else if error > allowed.sqrt() {
                return Err(Halt::Numerical("no pivot is accurate enough"));
            }
        }
        if !partner.step.is_zero() {
            let edge = self.edge(&blocker);
            let targets = if self.moves_costs { &mut self.vertex.values } else { &mut self.vertex.reduced };
            edge.iter().for_each(|(variable, rate)| targets.edit(*variable).add_mul(rate, &partner.step));
        } else if self.tie_breaker.is_active() {
            let edge = self.edge(&blocker);
            self.tie_breaker.follow(edge.iter().map(|(variable, rate)| (*variable, rate.to_f64())));
        }
        self.vertex.reduced.edit(entering).set_zero();
        self.vertex.values.edit(leaving).set(&self.vertex.data[leaves_on as usize][leaving]);
        let place = self.place_on(leaves_on, leaving);
        match position {
            Some(position) => {
                self.update_rates(entering, leaving, position, leaves_on);
                self.vertex.exchange(entering, position, place);
            }
            None => *self.vertex.places.edit(leaving) = place,
        }
        if self.vertex.inverse.is_worn(3 * self.vertex.matrix.entry_count() + 30 * self.vertex.matrix.len()) {
            self.refresh()?;
        }
        Ok(true)
    }

    fn reach(&self, origin: &Number) -> Result<Number, Halt> {
        let mut change = self.distance.clone();
        change.increase(&self.length);
        change.shift(-self.level);
        let mut end = T::from_number(self.vertex.context, origin);
        if self.heading < 0.0 {
            end.decrease(&change)
        } else {
            end.increase(&change)
        }
        if end.magnitude() < self.vertex.thresholds.cancelled * change.magnitude() {
            end.set_zero();
        }
        self.report(end, 1.0, 0)
    }

    fn objective(&self) -> Result<Number, Halt> {
        self.report(self.objectives[1].clone(), self.model.sense.sign(), self.vertex.objective_exponent)
    }

    fn slope(&self) -> Result<Number, Halt> {
        let sign = self.heading * self.model.sense.sign();
        self.report(self.inner_slope(), sign, self.vertex.objective_exponent + self.level)
    }

    fn neighbour(&self) -> Result<Vec<Number>, Halt> {
        let vertex = &self.vertex;
        let mut point = if self.moves_costs { &vertex.values } else { &vertex.reduced }.as_slice().to_vec();
        // Along a ray, any step will do.
        let step =
            self.partner.as_ref().map_or(T::from_f64(vertex.context, 1.0), |partner| partner.step.clone());
        let edge = self.edge(self.blocker.as_ref().expect("the stretch has an end"));
        edge.iter().for_each(|(variable, rate)| point[*variable].add_mul(rate, &step));
        let (entries, columns) = (point.into_iter().zip(&vertex.exponents), self.model.column_count());
        if self.moves_costs {
            entries.take(columns).map(|(value, &exponent)| self.report(value, 1.0, exponent)).collect()
        } else {
            let dual = |(dual, exponent)| {
                self.report(dual, self.model.sense.sign(), vertex.objective_exponent - exponent)
            };
            entries.skip(columns).map(dual).collect()
        }
    }

    fn nearest_bound(&mut self, variable: usize) -> Result<Part, Halt> {
        self.vertex.undo();
        let mut excess = self.vertex.values[variable].clone();
        excess.shift(1);
        [Part::Lower, Part::Upper]
            .iter()
            .for_each(|&part| excess.decrease(self.vertex.datum(part, variable)));
        match self.vertex.resting_part(variable) {
            Some(part) => Ok(part),
            None if !self.vertex.datum(Part::Lower, variable).is_finite() => Ok(Part::Upper),
            None if !self.vertex.datum(Part::Upper, variable).is_finite() => Ok(Part::Lower),
            None if excess.can_decide() => Ok(Part::met_by(excess.to_f64() < -self.vertex.thresholds.zero)),
            None => Err(DOUBT),
        }
    }

    fn standing(&mut self, variable: usize) -> Standing {
        self.vertex.undo();
        let vertex = &self.vertex;
        match vertex.places[variable] {
            // A value that is on a bound has been set to it.
            Place::Basic(_) => [Part::Lower, Part::Upper]
                .into_iter()
                .find(|&part| vertex.values[variable] == *vertex.datum(part, variable))
                .map_or(Standing::Firm, Standing::OnBound),
            Place::Fixed => Standing::Firm,
            _ if vertex.reduced[variable].is_zero() => Standing::Unpriced(vertex.resting_part(variable)),
            _ => Standing::Firm,
        }
    }
}
