//! The bound-flipping (long-step) ratio test, BFRT: it passes a breakpoint by flipping its variable (Maros 2002).

use crate::number::{Scalar, kernel};
use crate::simplex::breakpoints::{Breakpoints, Candidate, Prefilter};
use crate::simplex::state::SimplexState;

pub(super) struct DualRatioTest<T: Scalar> {
    bound_flipping: bool,
    /// Their items are places in the state's row.
    candidates: Vec<Candidate>,
    breakpoints: Breakpoints<T>,
    flips: Vec<u32>,
    slack: T,
    range: T,
}

impl<T: Scalar> DualRatioTest<T> {
    pub(super) fn new(context: T::Context, bound_flipping: bool) -> Self {
        let (slack, range) = (T::zero(context), T::zero(context));
        Self {
            bound_flipping,
            candidates: Vec::new(),
            breakpoints: Breakpoints::new(context),
            flips: Vec::new(),
            slack,
            range,
        }
    }

    /// The variable to enter in the state's row, whose basic variable is `infeasibility` beyond its bound. There is
    /// none if flipping them all would not bring it back.
    pub(super) fn choose(&mut self, state: &SimplexState<T>, infeasibility: &T) -> Option<usize> {
        let (tolerance, sign) = (&state.tolerances.optimality, infeasibility.to_f64().signum());
        let prefilter =
            prefilter_row(state, infeasibility.to_f64(), self.bound_flipping, &mut self.candidates);
        self.breakpoints.begin(infeasibility, tolerance);
        self.range.set_f64(f64::INFINITY);
        for candidate in
            self.candidates.iter().filter(|candidate| !prefilter.excludes(candidate.slack, candidate.pivot))
        {
            let (variable, rate) =
                (state.row.indices()[candidate.item as usize], &state.row.values()[candidate.item as usize]);
            self.slack.set_signed(&state.reduced[variable as usize], rate.to_f64().signum() * sign);
            if self.bound_flipping {
                self.range.set_difference(&state.upper[variable as usize], &state.lower[variable as usize]);
            }
            self.breakpoints.add(variable, &self.slack, rate, &self.range, tolerance);
        }
        let stop = self.breakpoints.choose(tolerance).filter(|stop| stop.bounded)?;
        self.flips.clear();
        self.flips.extend(self.breakpoints.passed(&stop));
        Some(stop.item as usize)
    }

    /// The variables that the last choice passed.
    pub(super) fn flips(&self) -> &[u32] {
        &self.flips
    }
}

kernel! {
    /// One pass over the row, with one branch that is rarely taken.
    fn prefilter_row<T: Scalar>(state: &SimplexState<T>, infeasibility: f64, bound_flipping: bool, candidates: &mut Vec<Candidate>) -> Prefilter<T> {
        let (smallest, sign) = (state.smallest_pivot(), infeasibility.signum());
        let reduced = &state.reduced[..];
        let directions = &state.header.directions()[..reduced.len()];
        let mut prefilter = Prefilter::new(infeasibility.abs(), state.dual_tolerance());
        candidates.clear();
        for (place, (variable, rate)) in state.row.iter().enumerate() {
            let (rate, direction) = (rate.to_f64() * sign, f64::from(directions[variable]));
            let (mut pivot, mut slack) = (rate * direction, reduced[variable].to_f64() * direction);
            if prefilter.ignores(slack, pivot, smallest) {
                continue;
            }
            if directions[variable].is_nan() {
                (pivot, slack) = (rate.abs(), reduced[variable].to_f64() * rate.signum());
                if pivot <= smallest {
                    continue;
                }
            }
            let range = if bound_flipping { rough_range(&state.lower[variable], &state.upper[variable]) } else { f64::INFINITY };
            prefilter.add(slack, pivot, range);
            candidates.push(Candidate { item: place as u32, slack, pivot });
        }
        prefilter
    }
}

/// At most `upper - lower`, even where the two differ only beyond the digits of an f64, or by more than its range.
#[inline(always)]
fn rough_range<T: Scalar>(lower: &T, upper: &T) -> f64 {
    let is_boxed = T::COSTLY && lower.is_finite() && upper.is_finite();
    let (lower, upper) = (lower.to_f64(), upper.to_f64());
    let range = if is_boxed { (upper - lower).min(f64::MAX) } else { upper - lower };
    if range < 1e-6 * upper.abs() { 0.0 } else { range }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::factor::Lu;
    use crate::model::BasisStatus::{self, Basic, Lower, Upper};
    use crate::model::Problem;

    const NO_BOUND: f64 = f64::INFINITY;

    /// Runs the test on one row, given as (status, upper bound, entry, reduced cost), whose basic variable is
    /// `infeasibility` out. Returns the entering and the flipped variables, from one, and the dual objective's gain.
    fn long_step(row: &[(BasisStatus, f64, f64, f64)], infeasibility: f64) -> (usize, Vec<u32>, f64) {
        let mut problem = Problem::with_capacity((), 1, row.len(), row.len());
        let mut activity = 0.0;
        for &(status, upper, entry, cost) in row {
            // The basic logical's column is -1, so the state's row is minus the matrix's.
            problem.matrix.push(0, &-entry);
            problem.close_variable(cost, 0.0, upper);
            activity -= if status == Upper { entry * upper } else { 0.0 };
        }
        problem.add_logical(0, activity - infeasibility, activity - infeasibility);
        let statuses: Vec<_> = row.iter().map(|variable| variable.0).chain([Basic]).collect();
        let mut state = SimplexState::new(problem, &statuses, Box::new(Lu::new(())));
        state.restore();
        state.refresh().unwrap();
        let before = state.objective(&mut 0.0);

        state.compute_inverse_row(0, None);
        state.compute_row();
        let mut test = DualRatioTest::new((), true);
        let entering = test.choose(&state, &infeasibility).unwrap();
        state.compute_column(entering, None, test.flips());
        state.flip_all(test.flips());
        state.exchange(entering, 0, &0.0, Lower);
        state.refresh().unwrap();
        assert!(state.is_dual_feasible() && state.is_primal_feasible());
        let mut flips: Vec<_> = test.flips().iter().map(|variable| variable + 1).collect();
        flips.sort_unstable();
        (entering + 1, flips, state.objective(&mut 0.0) - before)
    }

    /// Maros (2002), section 7, example 1.
    #[test]
    fn the_dual_objective_goes_from_1_to_21() {
        let row = [
            (Lower, 0.0, 2.0, -1.0),
            (Lower, 1.0, -2.0, 2.0),
            (Lower, 1.0, 1.0, 5.0),
            (Upper, 1.0, 3.0, -6.0),
            (Upper, 1.0, -4.0, -2.0),
            (Lower, 1.0, -1.0, 0.0),
            (Upper, 2.0, 1.0, 0.0),
            (Upper, 1.0, -2.0, 0.0),
            (Lower, 5.0, -1.0, 4.0),
            (Lower, NO_BOUND, -2.0, 10.0),
        ];
        assert_eq!(long_step(&row, -11.0), (9, vec![2, 4, 6, 7], 21.0 - 1.0));
    }

    /// Maros (2002), section 7, example 2.
    #[test]
    fn the_dual_objective_goes_from_6_to_22() {
        let row = [
            (Lower, 5.0, -2.0, 2.0),
            (Lower, 1.0, 3.0, 3.0),
            (Upper, 1.0, -2.0, 0.0),
            (Upper, 2.0, -1.0, -2.0),
            (Lower, 2.0, 1.0, 0.0),
            (Lower, NO_BOUND, 3.0, 9.0),
        ];
        assert_eq!(long_step(&row, 12.0), (6, vec![2, 3, 4, 5], 22.0 - 6.0));
    }
}
