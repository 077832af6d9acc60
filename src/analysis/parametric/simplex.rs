//! The steps of the parametric simplex, in one arithmetic.

use hashbrown::HashSet;

use super::decidable::{Decidable, Thresholds, UNDECIDED};
use super::edge::{Edge, Exchange};
use super::minimum_ratio::{Blocker, MinimumRatio, Purpose};
use super::motion::Motion;
use super::steps::{Breakpoint, Complementarity, Direction, Fallible, Interval, Parametric, StartFailure};
use super::tie_breaker::TieBreaker;
use super::units::Unit;
use super::vertex::{Quantity, Vertex};
use super::working_basis::Location;
use crate::analysis::item::{Part, Target};
use crate::model::{BasisStatus, Model};
use crate::monitor::{Halt, Interrupt};
use crate::number::Number;

/// A floating-point arithmetic gives up after so many pivots in a row that get nowhere, for each variable.
const IDLE_PIVOTS_PER_VARIABLE: usize = 50;

/// An interval is sought again from fresh solves if its length has a greater relative error after updates. That leaves
/// digits for an end that lies near zero.
const STALE_ERROR: f64 = 1e-17;

pub(in crate::analysis) struct ParametricSimplex<'a, T: Decidable> {
    model: &'a Model,
    interrupt: &'a Interrupt,
    vertex: Vertex<T>,
    motion: Motion<T>,
    /// The direction, until a step is taken along it. Its other way then needs no solve.
    untried_direction: Option<Vec<(Target, Number)>>,
    /// How far the parameter has moved, and the objective there. Objectives include the model's constant.
    distance: T,
    objective: T,
    first_objective: T,
    /// How far the parameter is beyond the vertex's data, after those have been rewound.
    lag: T,
    /// By [`Quantity`]: whether it, or its rates, have been updated since they were computed.
    is_updated: [bool; 2],
    /// What is left of the present interval, the way past its end, and what ends that way.
    length: T,
    is_empty: bool,
    edge: Option<Edge>,
    partner: Option<Blocker<T>>,
    test: MinimumRatio<T>,
    tie_breaker: TieBreaker,
    /// The edges of the optimal basis that are known to have a step. Many items end at each.
    nondegenerate_edges: HashSet<Edge>,
}

impl<'a, T: Decidable> ParametricSimplex<'a, T> {
    pub(in crate::analysis) fn new(
        context: T::Context,
        thresholds: Thresholds,
        model: &'a Model,
        statuses: &[BasisStatus],
        interrupt: &'a Interrupt,
    ) -> Result<Self, StartFailure> {
        let vertex = Vertex::<T>::new(context, thresholds, model, statuses, interrupt)?;
        let objective = Self::objective_at(&vertex, model);
        Ok(Self {
            model,
            interrupt,
            vertex,
            motion: Motion::new(context, statuses.len()),
            untried_direction: None,
            distance: T::zero(context),
            first_objective: objective.clone(),
            objective,
            lag: T::zero(context),
            is_updated: [false; 2],
            length: T::zero(context),
            is_empty: false,
            edge: None,
            partner: None,
            test: MinimumRatio::new(context, thresholds.zero),
            tie_breaker: TieBreaker::new(statuses.len()),
            nondegenerate_edges: HashSet::new(),
        })
    }

    fn objective_at(vertex: &Vertex<T>, model: &Model) -> T {
        vertex.objective(
            vertex.units.of_objective().scaled(vertex.context, &model.constant),
            model.column_count(),
        )
    }

    /// Goes back to the optimal basis.
    fn undo(&mut self) {
        self.untried_direction = None;
        self.vertex.undo();
    }

    /// Where a variable comes to rest on a bound.
    fn location_on(&self, part: Part, variable: usize) -> Location {
        let bounds = self.model.bounds_of(variable);
        match part {
            _ if bounds.lower == bounds.upper && self.motion.closing_speed(variable).is_zero() => {
                Location::Fixed
            }
            Part::Upper => Location::Upper,
            Part::Lower | Part::Cost => Location::Lower,
        }
    }

    /// Puts each fixed variable whose bounds are to part on the one that its reduced cost holds it to.
    fn unfix_parting_bounds(&mut self) {
        for &variable in self.motion.moving() {
            if self.vertex.basis.location(variable) == Location::Fixed {
                let part = Part::met_by(!self.vertex.reduced_cost(variable).is_negative());
                self.vertex.basis.set_location(variable, self.location_on(part, variable));
            }
        }
    }

    /// The distance from here to where the parameter has changed by `most` in all, unless a blocker comes first.
    fn remainder(&self, most: &Number, blocker: Option<&Blocker<T>>) -> Fallible<Option<T>> {
        let unit = Unit { is_negative: false, ..self.motion.parameter() };
        let mut remainder: T = unit.scaled(self.vertex.context, most);
        let noise = self.vertex.thresholds.cancelled * remainder.magnitude();
        remainder.decrease(&self.distance);
        let mut excess = remainder.clone();
        blocker.iter().for_each(|blocker| excess.decrease(&blocker.step));
        if excess.trusted_sign().is_none() {
            return Err(UNDECIDED);
        }
        Ok((blocker.is_none() || excess.to_f64() <= noise).then_some(remainder))
    }

    /// Whether a pivot may be made. One that is not accurate is refused until the factors are fresh.
    fn confirm(&mut self, edge: Edge, entering: usize, position: usize) -> Fallible<bool> {
        let (basis, allowed) = (&mut self.vertex.basis, self.vertex.thresholds.feasibility);
        edge.cross(basis, entering, position);
        self.interrupt.check()?;
        if T::IS_RIGOROUS {
            return Ok(true);
        }
        match basis.pivot_error(entering, position) {
            error if error > allowed && !basis.is_fresh() => Ok(false),
            error if error > allowed.sqrt() => Err(Halt::Numerical("no pivot is accurate enough")),
            _ => Ok(true),
        }
    }

    /// Takes a step along an edge. For one of zero, only the tie breaker's perturbation moves.
    fn follow(&mut self, edge: Edge, step: &T) {
        if !step.is_zero() {
            self.is_updated[edge.quantity as usize] = true;
            let rates = edge.rates(&self.vertex);
            let rates = rates.iter().map(|(variable, rate)| (*variable, rate));
            self.vertex.move_quantities(edge.quantity, rates, step);
        } else if self.tie_breaker.is_active() {
            let rates = edge.rates(&self.vertex);
            self.tie_breaker.follow(rates.iter().map(|(variable, rate)| (*variable, rate.to_f64())));
        }
    }

    fn exchange(&mut self, exchange: Exchange) {
        let Exchange { entering, leaving, leaves_on } = exchange;
        self.is_updated[self.motion.following() as usize] = true;
        self.vertex.clear_reduced_cost(entering);
        self.vertex.put_on_bound(leaves_on, leaving);
        let (location, basis) = (self.location_on(leaves_on, leaving), &mut self.vertex.basis);
        match basis.position(leaving) {
            Some(position) => {
                self.motion.update_rates(basis, exchange, position);
                basis.exchange(entering, position, location);
            }
            None => basis.set_location(leaving, location),
        }
    }

    fn refactorize(&mut self) -> Fallible<()> {
        self.vertex.refactorize()?;
        if !T::IS_RIGOROUS {
            self.motion.compute_rates(&mut self.vertex.basis);
        }
        Ok(())
    }

    /// Computes a quantity afresh if updates may have widened its enclosures. Returns whether it did.
    fn recompute(&mut self, quantity: Quantity) -> bool {
        let is_due = T::IS_RIGOROUS && std::mem::take(&mut self.is_updated[quantity as usize]);
        if is_due {
            self.vertex.compute(quantity);
        }
        is_due
    }

    /// Takes the data back to the start of the direction, where they have no error, and computes all afresh at the
    /// present basis. That need not be optimal there. But whatever heads for a limit has not passed it yet, so the ratio
    /// test still finds the end of the interval.
    fn rewind(&mut self) {
        self.lag.increase(&self.distance);
        self.distance.set_zero();
        self.vertex.undo_data();
        self.is_updated[self.motion.following() as usize] = true;
        self.recompute(Quantity::Value);
        self.recompute(Quantity::ReducedCost);
        self.motion.compute_rates(&mut self.vertex.basis);
        self.objective = Self::objective_at(&self.vertex, self.model);
    }

    /// The ratio test of an interval, on the quantities as they are.
    fn test_interval(&mut self, most: &Number) -> Fallible<Interval> {
        // A solve that the interrupt has cut short must not pass for a result.
        self.interrupt.check()?;
        (self.edge, self.is_empty) = (None, false);
        self.length.set_zero();
        self.test.begin(Purpose::Interval);
        self.motion.offer(&self.vertex, &mut self.test);
        let blocker = self.tie_breaker.plain_choice(self.test.ties()?).cloned();
        if most.is_finite()
            && let Some(remainder) = self.remainder(most, blocker.as_ref())?
        {
            self.length = remainder;
            return Ok(Interval::Truncated);
        }
        let Some(blocker) = blocker else { return Ok(Interval::Endless) };
        self.edge = Some(Edge::past(&blocker, self.motion.jumping()));
        self.length.set_difference(&blocker.step, &self.lag);
        self.is_empty = self.length.is_zero();
        self.length = blocker.step;
        Ok(if self.is_empty { Interval::Empty } else { Interval::Bounded })
    }

    /// Whether what may be reported of the present interval has digits to spare.
    fn is_accurate(&self) -> bool {
        let slope = self.motion.slope(&self.vertex);
        [&self.length, &self.distance, &self.objective, &slope]
            .iter()
            .all(|value| value.is_accurate(STALE_ERROR))
    }

    /// The ratio test of the edge at the end of the interval.
    fn test_edge(&mut self, purpose: Purpose) -> Fallible<()> {
        let edge = self.edge.expect("the interval has an end");
        self.test.begin(purpose);
        edge.offer(&mut self.vertex, &mut self.test);
        self.interrupt.check()?;
        self.partner = match self.test.ties() {
            Ok(ties) => self.tie_breaker.choose(ties),
            Err(halt) => {
                return if self.recompute(edge.quantity) { self.test_edge(purpose) } else { Err(halt) };
            }
        };
        let patience = IDLE_PIVOTS_PER_VARIABLE * self.vertex.basis.variable_count();
        if T::bits(self.vertex.context).is_some() && self.tie_breaker.idle_pivots() > patience {
            return Err(Halt::Numerical("the pivots get nowhere"));
        }
        Ok(())
    }
}

impl<T: Decidable> Parametric for ParametricSimplex<'_, T> {
    fn start(&mut self, direction: &Direction) -> Fallible<()> {
        self.interrupt.check()?;
        self.tie_breaker.reset();
        if self.untried_direction.as_deref() == Some(direction) {
            if self.motion.parameter().is_negative {
                self.motion.reverse();
            }
            return Ok(());
        }
        self.undo();
        self.distance.set_zero();
        self.lag.set_zero();
        self.is_updated = [false; 2];
        self.objective.clone_from(&self.first_objective);
        self.motion.aim(&self.vertex, direction)?;
        self.unfix_parting_bounds();
        self.motion.compute_rates(&mut self.vertex.basis);
        self.untried_direction = Some(direction.to_vec());
        Ok(())
    }

    fn reverse(&mut self) {
        self.motion.reverse();
    }

    fn find_interval(&mut self, most: &Number) -> Fallible<Interval> {
        let interval = self.test_interval(most);
        if T::IS_RIGOROUS && self.is_updated.contains(&true) && !(interval.is_ok() && self.is_accurate()) {
            self.rewind();
            return self.test_interval(most);
        }
        interval
    }

    fn advance(&mut self) {
        if self.length.is_zero() {
            return;
        }
        self.untried_direction = None;
        self.objective.add_mul(&self.motion.slope(&self.vertex), &self.length);
        self.distance.increase(&self.length);
        self.motion.carry(&mut self.vertex, &self.length);
        self.length.set_zero();
        self.lag.set_zero();
        if !self.is_empty {
            self.tie_breaker.reset();
        }
    }

    fn is_degenerate(&mut self) -> Fallible<bool> {
        let of_optimum = self.edge.filter(|_| self.vertex.basis.is_unchanged());
        if of_optimum.is_some_and(|edge| self.nondegenerate_edges.contains(&edge)) {
            return Ok(false);
        }
        self.test_edge(Purpose::DegeneratePivot)?;
        let is_degenerate = self.partner.as_ref().is_some_and(|partner| partner.step.is_zero());
        self.nondegenerate_edges.extend(of_optimum.filter(|_| !is_degenerate));
        Ok(is_degenerate)
    }

    fn classify_breakpoint(&mut self) -> Fallible<Breakpoint> {
        self.test_edge(Purpose::Pivot)?;
        Ok(match &self.partner {
            None => Breakpoint::Terminal,
            Some(partner) if partner.step.is_zero() => Breakpoint::Degenerate,
            Some(_) => Breakpoint::Kink,
        })
    }

    fn pivot(&mut self) -> Fallible<()> {
        let (edge, partner) =
            self.edge.take().zip(self.partner.take()).expect("the breakpoint is not terminal");
        self.untried_direction = None;
        let exchange = edge.exchange(&partner);
        if let Some(position) = self.vertex.basis.position(exchange.leaving)
            && !self.confirm(edge, exchange.entering, position)?
        {
            return self.refactorize();
        }
        self.follow(edge, &partner.step);
        self.exchange(exchange);
        if self.vertex.basis.is_refactorization_due() { self.refactorize() } else { Ok(()) }
    }

    fn interval_end(&self, origin: &Number) -> Fallible<Number> {
        let mut distance = self.distance.clone();
        distance.increase(&self.length);
        let change = self.motion.parameter().unscaled(distance);
        let mut end = T::from_number(self.vertex.context, origin);
        end.increase(&change);
        if end.magnitude() < self.vertex.thresholds.cancelled * change.magnitude() {
            end.set_zero();
        }
        Unit::default().report(end)
    }

    fn objective(&self) -> Fallible<Number> {
        self.vertex.units.of_objective().report(self.objective.clone())
    }

    fn slope(&self) -> Fallible<Number> {
        self.vertex.units.of_objective().per(self.motion.parameter()).report(self.motion.slope(&self.vertex))
    }

    fn adjacent_solution(&self) -> Fallible<Vec<Number>> {
        let (vertex, edge) = (&self.vertex, self.edge.expect("the interval has an end"));
        // Along a ray, any step will do.
        let step =
            self.partner.as_ref().map_or(T::from_f64(vertex.context, 1.0), |partner| partner.step.clone());
        let mut point = vertex.quantities(edge.quantity).to_vec();
        edge.rates(vertex).iter().for_each(|(variable, rate)| point[*variable].add_mul(rate, &step));
        let (entries, columns) = (point.into_iter().enumerate(), self.model.column_count());
        let value = |(column, value)| vertex.units.of_value(column).report(value);
        let dual = |(logical, dual)| vertex.units.of_cost(logical).report(dual);
        match edge.quantity {
            Quantity::Value => entries.take(columns).map(value).collect(),
            Quantity::ReducedCost => entries.skip(columns).map(dual).collect(),
        }
    }

    fn nearest_bound(&mut self, variable: usize) -> Fallible<Part> {
        self.undo();
        self.vertex.nearest_bound(variable)
    }

    fn complementarity(&mut self, variable: usize) -> Complementarity {
        self.undo();
        self.vertex.complementarity(variable)
    }
}
