//! The primal ratio test: Harris's in phase 2, and in phase 1 the longest step that reduces the violations.

use crate::model::BasisStatus;
use crate::number::{Scalar, kernel};
use crate::simplex::breakpoints::{Breakpoints, Sieve, Sifted};
use crate::simplex::tableau::Tableau;

/// What ends the entering variable's move.
pub(in crate::simplex) enum Block {
    None,
    OwnBound,
    Basic { position: usize, leaves_to: BasisStatus },
}

pub(in crate::simplex) struct RatioTest<T: Scalar> {
    /// An item is twice a position, plus one for its upper bound.
    sifted: Vec<Sifted>,
    breakpoints: Breakpoints<T>,
    slack: T,
    range: T,
}

impl<T: Scalar> RatioTest<T> {
    pub(in crate::simplex) fn new(context: T::Context) -> Self {
        Self {
            sifted: Vec::new(),
            breakpoints: Breakpoints::new(context),
            slack: T::zero(context),
            range: T::zero(context),
        }
    }

    /// Finds what stops `entering`, whose column the tableau holds, and sets `step` to its signed move. Bounds may
    /// be passed by `tolerance`, which is at most the tableau's.
    pub(in crate::simplex) fn choose(
        &mut self,
        tableau: &Tableau<T>,
        entering: usize,
        feasible: bool,
        tolerance: &T,
        step: &mut T,
    ) -> Block {
        let slope = &tableau.reduced[entering];
        let sign = -slope.to_f64().signum();
        let sieve = if feasible {
            sift_feasible(tableau, sign, &mut self.slack, &mut self.sifted)
        } else {
            sift_infeasible(tableau, slope.to_f64(), &mut self.slack, &mut self.sifted)
        };
        self.breakpoints.begin(slope, tolerance);
        self.range.set_f64(if feasible { f64::INFINITY } else { 1.0 });
        for sifted in self.sifted.iter().filter(|sifted| !sieve.excludes(sifted.slack, sifted.pivot)) {
            let rate = &tableau.column.values()[sifted.item as usize / 2];
            set_overshoot(step, tableau, sifted.item);
            self.slack.set_signed(step, rate.to_f64().signum() * sign);
            self.breakpoints.add(sifted.item, &self.slack, rate, &self.range, tolerance);
        }

        self.range.set_difference(&tableau.upper[entering], &tableau.lower[entering]);
        if let Some(stop) = self.breakpoints.choose(tolerance) {
            let position = stop.item as usize / 2;
            set_overshoot(step, tableau, stop.item);
            step.divide(&tableau.column.values()[position]);
            self.slack.set_signed(step, sign);
            if self.slack < self.range {
                return Block::Basic {
                    position,
                    leaves_to: if stop.item % 2 == 1 { BasisStatus::Upper } else { BasisStatus::Lower },
                };
            }
        }
        if !self.range.is_finite() {
            return Block::None;
        }
        step.set_signed(&self.range, sign);
        Block::OwnBound
    }
}

/// Sets `distance` to a basic value less the bound that `item` stands for.
#[inline(always)]
fn set_overshoot<T: Scalar>(distance: &mut T, tableau: &Tableau<T>, item: u32) {
    let basic = &tableau.basics[item as usize / 2];
    distance.set_difference(&basic.value, [&basic.lower, &basic.upper][item as usize % 2]);
}

kernel! {
    /// Each basic variable has one breakpoint: the bound that it moves towards.
    fn sift_feasible<T: Scalar>(tableau: &Tableau<T>, sign: f64, scratch: &mut T, sifted: &mut Vec<Sifted>) -> Sieve {
        let smallest = tableau.smallest_pivot();
        let mut sieve = Sieve::new(1.0, tableau.tolerance());
        sifted.clear();
        for (position, rate) in tableau.column.iter() {
            let fall = rate.to_f64() * sign;
            let item = 2 * position as u32 + u32::from(fall < 0.0);
            set_overshoot(scratch, tableau, item);
            let (slack, pivot) = (scratch.to_f64() * 1.0_f64.copysign(fall), fall.abs());
            if sieve.ignores(slack, pivot, smallest) || slack == f64::INFINITY {
                continue;
            }
            sieve.add(slack, pivot, f64::INFINITY);
            sifted.push(Sifted { item, slack, pivot });
        }
        sieve
    }

    /// A basic variable has a breakpoint at each bound ahead of it: one where it turns feasible, if it is not, and
    /// one where it turns infeasible.
    fn sift_infeasible<T: Scalar>(tableau: &Tableau<T>, slope: f64, scratch: &mut T, sifted: &mut Vec<Sifted>) -> Sieve {
        let (smallest, tolerance) = (tableau.smallest_pivot(), tableau.tolerance());
        let mut sieve = Sieve::new(slope.abs(), tolerance);
        sifted.clear();
        for (position, rate) in tableau.column.iter() {
            let fall = -rate.to_f64() * slope.signum();
            let pivot = fall.abs();
            if pivot <= smallest {
                continue;
            }
            let far = 2 * position as u32 + u32::from(fall < 0.0);
            for item in [far ^ 1, far] {
                set_overshoot(scratch, tableau, item);
                let slack = scratch.to_f64() * fall.signum();
                let ahead = if item == far { slack >= -tolerance } else { slack > tolerance };
                if ahead && slack.is_finite() && !sieve.excludes(slack, pivot) {
                    sieve.add(slack, pivot, 1.0);
                    sifted.push(Sifted { item, slack, pivot });
                }
            }
        }
        sieve
    }
}
