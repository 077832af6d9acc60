//! Which of many quantities that shrink at their own rates reaches zero first.

use super::decidable::{Decidable, UNDECIDED};
use super::steps::Fallible;

/// Doubles rule out every ratio that exceeds the least by this share. The rest are compared in the type itself.
const ROUGH_MARGIN: f64 = 1e-9;
/// Beyond this size and its inverse, a quotient of two doubles could overflow, and says nothing.
const ROUGH_RANGE: f64 = 1e140;

/// A step of zero wins a tie if its rate is this share of the largest. A step that is only noise would end a range.
const DEGENERATE_SHARE: f64 = 1e-4;

/// A variable whose value or reduced cost is on its way to a limit.
#[derive(Clone, Debug)]
pub(super) struct Blocker<T> {
    pub(super) variable: usize,
    /// Whether the limit lies below.
    pub(super) is_falling: bool,
    /// The size of the rate.
    pub(super) speed: T,
    /// The distance to the limit while the blocker is on offer. In a tie, that divided by the speed.
    pub(super) step: T,
    rough_step: f64,
}

pub(super) struct MinimumRatio<T> {
    /// A distance up to this is none, and a rate up to this too.
    zero: f64,
    /// How far a limit may be overrun for the sake of a larger pivot, as Harris (1973) has it.
    overrun: f64,
    offers: Vec<Blocker<T>>,
    rough_bound: f64,
    is_sure: bool,
    scratch: T,
}

impl<T: Decidable> MinimumRatio<T> {
    pub(super) fn new(context: T::Context, zero: f64) -> Self {
        let scratch = T::zero(context);
        Self { zero, overrun: 0.0, offers: Vec::new(), rough_bound: 0.0, is_sure: true, scratch }
    }

    pub(super) fn begin(&mut self, chooses_pivot: bool) {
        self.offers.clear();
        self.overrun = if chooses_pivot { self.zero } else { 0.0 };
        (self.rough_bound, self.is_sure) = (f64::INFINITY, true);
    }

    /// Whether an earlier offer blocks before this distance is covered. That rules out most, without a branch on the sign
    /// of the rate, which no processor can predict.
    #[inline(always)]
    pub(super) fn is_out_of_reach(&self, distance: f64, rate: &T) -> bool {
        (distance > self.zero) & (distance > self.rough_bound * rate.magnitude())
    }

    /// Whether a quantity falls as it changes by `sign * rate`, unless it stays where it is.
    #[inline(always)]
    pub(super) fn is_falling(&mut self, rate: &T, sign: f64) -> Option<bool> {
        self.is_sure &= rate.can_decide();
        let rate = sign * rate.to_f64();
        (rate.abs() > self.zero).then_some(rate < 0.0)
    }

    /// Offers a value that moves towards a limit, which may be infinite.
    #[inline(always)]
    pub(super) fn offer(&mut self, variable: usize, is_falling: bool, value: &T, limit: &T, rate: &T) {
        if !limit.is_finite() {
            return;
        }
        let (above, below) = if is_falling { (value, limit) } else { (limit, value) };
        self.scratch.set_difference(above, below);
        self.is_sure &= self.scratch.can_decide();
        let (distance, speed) = (self.scratch.to_f64(), rate.magnitude());
        let distance = if distance > self.zero { distance } else { 0.0 };
        let is_tame = |size: f64| (1.0 / ROUGH_RANGE..ROUGH_RANGE).contains(&size);
        let is_telling = is_tame(speed) && (distance == 0.0 || is_tame(distance));
        if is_telling {
            if distance > self.rough_bound * speed {
                return;
            }
            self.rough_bound = self.rough_bound.min((distance + self.overrun) / speed * (1.0 + ROUGH_MARGIN));
        }
        if distance == 0.0 {
            self.scratch.set_zero();
        }
        let rough_step = if is_telling { distance / speed } else { 0.0 };
        let mut speed = rate.clone();
        speed.make_absolute();
        self.offers.push(Blocker { variable, is_falling, speed, step: self.scratch.clone(), rough_step });
    }

    /// Those that block first. Either none of their steps is zero, or all are.
    pub(super) fn ties(&mut self) -> Fallible<&[Blocker<T>]> {
        let Self { offers, scratch, overrun, .. } = self;
        offers.retain(|offer| offer.rough_step <= self.rough_bound);
        let mut bound: Option<T> = None;
        for offer in offers.iter_mut() {
            offer.step.divide(&offer.speed);
            scratch.set_f64(*overrun);
            scratch.divide(&offer.speed);
            scratch.increase(&offer.step);
            if bound.as_ref().is_none_or(|bound| &*scratch < bound) {
                bound = Some(scratch.clone());
            }
        }
        if let Some(bound) = bound {
            offers.retain(|offer| {
                scratch.set_difference(&offer.step, &bound);
                self.is_sure &= scratch.can_decide();
                !scratch.is_positive()
            });
        }
        if let Some(fastest) = fastest(offers) {
            let least = DEGENERATE_SHARE * fastest.speed.magnitude();
            let is_degenerate =
                offers.iter().any(|offer| offer.step.is_zero() && offer.speed.magnitude() >= least);
            offers.retain(|offer| offer.step.is_zero() == is_degenerate);
        }
        if self.is_sure { Ok(offers) } else { Err(UNDECIDED) }
    }
}

pub(super) fn fastest<T: Decidable>(ties: &[Blocker<T>]) -> Option<&Blocker<T>> {
    ties.iter().max_by(|left, right| left.speed.magnitude().total_cmp(&right.speed.magnitude()))
}
