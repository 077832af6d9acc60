//! Wolfe's method (Wolfe 1963; Ryan and Osborne 1988; Maros 2003, 9.7.2). At a degenerate vertex, the basic variables
//! that are on their bounds get virtual room, and pivots among them alone go on until a direction is free of
//! them all. No value moves meanwhile. A tie in that subproblem starts another one, a level deeper.

use super::rule::AntiDegeneracyRule;
use crate::model::BasisStatus;
use crate::number::Scalar;
use crate::simplex::perturbation::Perturbation;
use crate::simplex::primal::bounds::{self, inward};
use crate::simplex::primal::ratio_test::{Blocker, PrimalRatioTest};
use crate::simplex::state::SimplexState;

/// Room is drawn between one and two. This much of it may be overdrawn for the sake of a larger pivot.
const OVERDRAFT: f64 = 0.1;
/// The objective stands still during a subproblem, so only every so many alarms count as a stall.
const ALARMS_PER_STALL: u32 = 8;

/// A basic variable's part in the subproblem.
#[derive(Clone, Copy, Default)]
struct Degenerate {
    depth: u32,
    /// 1 at a lower bound, -1 at an upper.
    inward: f64,
    room: f64,
}

pub(super) struct Wolfe {
    /// By position.
    variables: Vec<Degenerate>,
    depth: u32,
    /// What the entering variable will be, if its exchange is part of the subproblem.
    newcomer: Option<Degenerate>,
    /// The header's version that the positions belong to.
    version: u64,
    alarms: u32,
    random: fastrand::Rng,
}

impl Wolfe {
    pub(super) fn new(rows: usize) -> Self {
        Self {
            variables: vec![Degenerate::default(); rows],
            depth: 0,
            newcomer: None,
            version: 0,
            alarms: 0,
            random: fastrand::Rng::with_seed(0),
        }
    }

    fn abandon(&mut self) {
        self.variables.fill(Degenerate::default());
        self.depth = 0;
    }

    /// Takes the variables of the deepest level that have no room a level deeper.
    fn deepen<T: Scalar>(&mut self, state: &SimplexState<T>) {
        for (position, variable) in self.variables.iter_mut().enumerate() {
            let inward = if self.depth == 0 { inward(state, position) } else { variable.inward };
            if variable.depth == self.depth && variable.room <= 0.0 && inward != 0.0 {
                *variable = Degenerate { depth: self.depth + 1, inward, room: 1.0 + self.random.f64() };
            }
        }
        self.depth += 1;
    }

    /// The ratio test on the deepest level, for a variable that moves in `direction`. Returns the blocking position,
    /// or else climbs to the level above.
    fn play<T: Scalar>(&mut self, state: &SimplexState<T>, direction: f64) -> Option<(usize, f64)> {
        let falls = state
            .column
            .iter()
            .map(|(position, rate)| (position, rate.to_f64() * direction * self.variables[position].inward));
        let blockers = falls.filter(|&(position, fall)| {
            self.variables[position].depth == self.depth && fall > state.smallest_pivot()
        });
        let ratio =
            |(position, fall): (usize, f64), extra: f64| (self.variables[position].room + extra) / fall;
        let reach = blockers.clone().map(|blocker| ratio(blocker, OVERDRAFT)).fold(f64::INFINITY, f64::min);
        let best = blockers
            .filter(|&blocker| ratio(blocker, 0.0) <= reach)
            .max_by(|left, right| left.1.total_cmp(&right.1));
        let best = best.map(|blocker| (blocker.0, ratio(blocker, 0.0)));
        if best.is_none() {
            for variable in self.variables.iter_mut().filter(|variable| variable.depth == self.depth) {
                (variable.depth, variable.room) = (self.depth - 1, 0.0);
            }
            self.depth -= 1;
        }
        best
    }
}

impl<T: Scalar> AntiDegeneracyRule<T> for Wolfe {
    fn begin(&mut self, _: &mut SimplexState<T>, _: &mut Perturbation<T>) {
        self.abandon();
    }

    fn find_blocker(
        &mut self,
        test: &mut PrimalRatioTest<T>,
        state: &SimplexState<T>,
        entering: usize,
        feasible: bool,
        step: &mut T,
    ) -> Blocker {
        self.newcomer = None;
        let block = test.choose(state, entering, feasible, &state.tolerances.feasibility, step);
        // A fixed variable leaves for good, and a free one enters for good: neither can be part of a cycle.
        let is_stuck =
            feasible && !state.header.directions()[entering].is_nan() && is_on_its_bound(state, &block);
        if self.depth > 0 && (!is_stuck || self.version != state.header.version()) {
            self.abandon();
        }
        if !is_stuck {
            return block;
        }
        if self.depth == 0 {
            self.deepen(state);
        }
        let direction = -state.reduced[entering].to_f64().signum();
        while self.depth > 0 {
            let Some((position, length)) = self.play(state, direction) else { continue };
            // A length may underflow, and deepening for a variable that has room would not end.
            if self.variables[position].room <= 0.0 {
                self.deepen(state);
                continue;
            }
            for (position, rate) in state.column.iter() {
                let variable = &mut self.variables[position];
                if variable.depth == self.depth {
                    variable.room =
                        (variable.room - length * direction * variable.inward * rate.to_f64()).max(0.0);
                }
            }
            self.newcomer = Some(Degenerate { depth: self.depth, inward: direction, room: length });

            let leaves_to =
                if self.variables[position].inward > 0.0 { BasisStatus::Lower } else { BasisStatus::Upper };
            let basic = &state.basics[position];
            step.set_difference(
                &basic.value,
                if leaves_to == BasisStatus::Lower { &basic.lower } else { &basic.upper },
            );
            step.divide(&state.column.values()[position]);
            // What rounding has left of its room is not worth a step, which a small pivot would magnify.
            step.make_absolute();
            step.scale(-direction);
            return Blocker::Basic { position, leaves_to };
        }
        block
    }

    fn follow(&mut self, state: &mut SimplexState<T>, position: usize, _: &mut Perturbation<T>) -> bool {
        self.version = state.header.version();
        self.variables[position] = self.newcomer.unwrap_or_default();
        self.newcomer.is_some()
    }

    fn break_stall(&mut self, state: &mut SimplexState<T>, perturbation: &mut Perturbation<T>) {
        self.alarms += 1;
        if self.depth == 0 || self.alarms.is_multiple_of(ALARMS_PER_STALL) {
            self.abandon();
            bounds::widen_degenerate(state, perturbation);
        }
    }
}

/// Whether the blocking variable is on the bound that it would leave to, so that the step is zero.
fn is_on_its_bound<T: Scalar>(state: &SimplexState<T>, block: &Blocker) -> bool {
    let &Blocker::Basic { position, leaves_to } = block else { return false };
    inward(state, position) == if leaves_to == BasisStatus::Lower { 1.0 } else { -1.0 }
}
