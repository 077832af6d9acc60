//! The primal ratio test: Harris's in phase 2, and in phase 1 the longest step that reduces the violations.

use crate::model::BasisStatus;
use crate::number::{Field, Scalar, kernel};
use crate::simplex::breakpoints::{Breakpoints, Candidate, Prefilter};
use crate::simplex::state::SimplexState;

/// What ends the entering variable's move.
pub(in crate::simplex) enum Blocker {
    None,
    OwnBound,
    Basic { position: usize, leaves_to: BasisStatus },
}

pub(in crate::simplex) struct PrimalRatioTest<T: Scalar> {
    /// An item is twice a position, plus one for its upper bound.
    candidates: Vec<Candidate>,
    breakpoints: Breakpoints<T>,
    slack: T,
    range: T,
}

impl<T: Scalar> PrimalRatioTest<T> {
    pub(in crate::simplex) fn new(context: T::Context) -> Self {
        Self {
            candidates: Vec::new(),
            breakpoints: Breakpoints::new(context),
            slack: T::zero(context),
            range: T::zero(context),
        }
    }

    /// Finds what stops `entering`, whose column the state holds, and sets `step` to its signed move. Bounds may
    /// be passed by `tolerance`, which is at most the tableau's.
    pub(in crate::simplex) fn choose(
        &mut self,
        state: &SimplexState<T>,
        entering: usize,
        feasible: bool,
        tolerance: &T,
        step: &mut T,
    ) -> Blocker {
        let slope = &state.reduced[entering];
        let sign = -slope.to_f64().signum();
        let prefilter = if feasible {
            prefilter_feasible(state, sign, &mut self.slack, &mut self.candidates)
        } else {
            prefilter_infeasible(state, slope.to_f64(), &mut self.slack, &mut self.candidates)
        };
        self.breakpoints.begin(slope, tolerance);
        self.range.set_f64(if feasible { f64::INFINITY } else { 1.0 });
        for candidate in
            self.candidates.iter().filter(|candidate| !prefilter.excludes(candidate.slack, candidate.pivot))
        {
            let rate = &state.column.values()[candidate.item as usize / 2];
            set_infeasibility(step, state, candidate.item);
            self.slack.set_signed(step, rate.to_f64().signum() * sign);
            self.breakpoints.add(candidate.item, &self.slack, rate, &self.range, tolerance);
        }

        self.range.set_difference(&state.upper[entering], &state.lower[entering]);
        if let Some(stop) = self.breakpoints.choose(tolerance) {
            let position = stop.item as usize / 2;
            set_infeasibility(step, state, stop.item);
            step.divide(&state.column.values()[position]);
            self.slack.set_signed(step, sign);
            if self.slack < self.range {
                return Blocker::Basic {
                    position,
                    leaves_to: if stop.item % 2 == 1 { BasisStatus::Upper } else { BasisStatus::Lower },
                };
            }
        }
        if !self.range.is_finite() {
            return Blocker::None;
        }
        step.set_signed(&self.range, sign);
        Blocker::OwnBound
    }
}

/// Sets `distance` to a basic value less the bound that `item` stands for.
#[inline(always)]
fn set_infeasibility<T: Scalar>(distance: &mut T, state: &SimplexState<T>, item: u32) {
    let basic = &state.basics[item as usize / 2];
    distance.set_difference(&basic.value, [&basic.lower, &basic.upper][item as usize % 2]);
}

kernel! {
    /// Each basic variable has one breakpoint: the bound that it moves towards.
    fn prefilter_feasible<T: Scalar>(state: &SimplexState<T>, sign: f64, scratch: &mut T, candidates: &mut Vec<Candidate>) -> Prefilter<T> {
        let smallest = state.smallest_pivot();
        let mut prefilter = Prefilter::new(1.0, state.tolerance());
        candidates.clear();
        for (position, rate) in state.column.iter() {
            let fall = rate.to_f64() * sign;
            let item = 2 * position as u32 + u32::from(fall < 0.0);
            set_infeasibility(scratch, state, item);
            let (slack, mut pivot) = (scratch.to_f64() * 1.0_f64.copysign(fall), 0.0);
            // Whether there is a bound ahead cannot be predicted either, so none counts as no pivot.
            pivot.set_if(slack != f64::INFINITY, &fall.abs());
            if prefilter.ignores(slack, pivot, smallest) {
                continue;
            }
            prefilter.add(slack, pivot, f64::INFINITY);
            candidates.push(Candidate { item, slack, pivot });
        }
        prefilter
    }

    /// A basic variable has a breakpoint at each bound ahead of it: one where it turns feasible, if it is not, and
    /// one where it turns infeasible.
    fn prefilter_infeasible<T: Scalar>(state: &SimplexState<T>, slope: f64, scratch: &mut T, candidates: &mut Vec<Candidate>) -> Prefilter<T> {
        let (smallest, tolerance) = (state.smallest_pivot(), state.tolerance());
        let mut prefilter = Prefilter::new(slope.abs(), tolerance);
        candidates.clear();
        for (position, rate) in state.column.iter() {
            let fall = -rate.to_f64() * slope.signum();
            let pivot = fall.abs();
            if pivot <= smallest {
                continue;
            }
            let far = 2 * position as u32 + u32::from(fall < 0.0);
            for item in [far ^ 1, far] {
                set_infeasibility(scratch, state, item);
                let slack = scratch.to_f64() * fall.signum();
                let ahead = if item == far { slack >= -tolerance } else { slack > tolerance };
                if ahead && slack.is_finite() && !prefilter.excludes(slack, pivot) {
                    prefilter.add(slack, pivot, 1.0);
                    candidates.push(Candidate { item, slack, pivot });
                }
            }
        }
        prefilter
    }
}
