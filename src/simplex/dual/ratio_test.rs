//! The dual ratio test, which passes a breakpoint by flipping its variable to the other bound (Maros 2002).

use crate::number::{Scalar, kernel};
use crate::simplex::breakpoints::{Breakpoints, Sieve, Sifted};
use crate::simplex::tableau::Tableau;

pub(in crate::simplex) struct RatioTest<T: Scalar> {
    bound_flipping: bool,
    /// Their items are places in the tableau's row.
    sifted: Vec<Sifted>,
    breakpoints: Breakpoints<T>,
    flips: Vec<u32>,
    slack: T,
    range: T,
}

impl<T: Scalar> RatioTest<T> {
    pub(in crate::simplex) fn new(context: T::Context, bound_flipping: bool) -> Self {
        let (slack, range) = (T::zero(context), T::zero(context));
        Self {
            bound_flipping,
            sifted: Vec::new(),
            breakpoints: Breakpoints::new(context),
            flips: Vec::new(),
            slack,
            range,
        }
    }

    /// The variable to enter in the tableau's row, whose basic variable is `overshoot` beyond its bound. There is
    /// none if flipping them all would not bring it back.
    pub(in crate::simplex) fn choose(&mut self, tableau: &Tableau<T>, overshoot: &T) -> Option<usize> {
        let (tolerance, sign) = (&tableau.tolerances.feasibility, overshoot.to_f64().signum());
        let sieve = sift(tableau, overshoot.to_f64(), self.bound_flipping, &mut self.sifted);
        self.breakpoints.begin(overshoot, tolerance);
        self.range.set_f64(f64::INFINITY);
        for sifted in self.sifted.iter().filter(|sifted| !sieve.excludes(sifted.slack, sifted.pivot)) {
            let (variable, rate) =
                (tableau.row.indices()[sifted.item as usize], &tableau.row.values()[sifted.item as usize]);
            self.slack.set_signed(&tableau.reduced[variable as usize], rate.to_f64().signum() * sign);
            if self.bound_flipping {
                self.range
                    .set_difference(&tableau.upper[variable as usize], &tableau.lower[variable as usize]);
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
    fn sift<T: Scalar>(tableau: &Tableau<T>, overshoot: f64, bound_flipping: bool, sifted: &mut Vec<Sifted>) -> Sieve {
        let (smallest, sign) = (tableau.smallest_pivot(), overshoot.signum());
        let reduced = &tableau.reduced[..];
        let directions = &tableau.partition.directions()[..reduced.len()];
        let mut sieve = Sieve::new(overshoot.abs(), tableau.tolerance());
        sifted.clear();
        for (place, (variable, rate)) in tableau.row.iter().enumerate() {
            let (rate, direction) = (rate.to_f64() * sign, f64::from(directions[variable]));
            let (mut pivot, mut slack) = (rate * direction, reduced[variable].to_f64() * direction);
            if sieve.ignores(slack, pivot, smallest) {
                continue;
            }
            if directions[variable].is_nan() {
                (pivot, slack) = (rate.abs(), reduced[variable].to_f64() * rate.signum());
                if pivot <= smallest {
                    continue;
                }
            }
            let range = if bound_flipping { rough_range(&tableau.lower[variable], &tableau.upper[variable]) } else { f64::INFINITY };
            sieve.add(slack, pivot, range);
            sifted.push(Sifted { item: place as u32, slack, pivot });
        }
        sieve
    }
}

/// At most `upper - lower`, even where the two differ only beyond the digits of an f64.
#[inline(always)]
fn rough_range<T: Scalar>(lower: &T, upper: &T) -> f64 {
    let (lower, upper) = (lower.to_f64(), upper.to_f64());
    let range = upper - lower;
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
    /// `overshoot` out. Returns the entering and the flipped variables, from one, and the dual objective's gain.
    fn long_step(row: &[(BasisStatus, f64, f64, f64)], overshoot: f64) -> (usize, Vec<u32>, f64) {
        let mut problem = Problem::with_capacity((), 1, row.len(), row.len());
        let mut activity = 0.0;
        for &(status, upper, entry, cost) in row {
            // The basic logical's column is -1, so the tableau's row is minus the matrix's.
            problem.matrix.push(0, &-entry);
            problem.close_variable(cost, 0.0, upper);
            activity -= if status == Upper { entry * upper } else { 0.0 };
        }
        problem.add_logical(0, activity - overshoot, activity - overshoot);
        let statuses: Vec<_> = row.iter().map(|variable| variable.0).chain([Basic]).collect();
        let mut tableau = Tableau::new(problem, &statuses, Box::new(Lu::new(())));
        tableau.restore();
        tableau.refresh().unwrap();
        let before = tableau.objective(&mut 0.0);

        tableau.compute_inverse_row(0, None);
        tableau.compute_row();
        let mut test = RatioTest::new((), true);
        let entering = test.choose(&tableau, &overshoot).unwrap();
        tableau.compute_column(entering, None, test.flips());
        tableau.flip_all(test.flips());
        tableau.exchange(entering, 0, &0.0, Lower);
        tableau.refresh().unwrap();
        assert!(tableau.is_dual_feasible() && tableau.is_primal_feasible());
        let mut flips: Vec<_> = test.flips().iter().map(|variable| variable + 1).collect();
        flips.sort_unstable();
        (entering + 1, flips, tableau.objective(&mut 0.0) - before)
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
