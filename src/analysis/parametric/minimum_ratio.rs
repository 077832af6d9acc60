//! Which of many quantities that shrink at their own rates reaches zero first.

use std::cmp::Ordering;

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
    /// The step is no shorter, but for a few roundings.
    rough_step: f64,
}

/// What a test is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// The end of an interval.
    Interval,
    Pivot,
    /// A pivot if its step is zero. A rigorous test then looks at no other.
    DegeneratePivot,
}

/// In a rigorous arithmetic the basis is optimal, so a distance that is not zero is positive, whatever is known of it.
pub(super) struct MinimumRatio<T> {
    /// A distance up to this is none, and a rate up to this too.
    zero: f64,
    /// How far a limit may be overrun for the sake of a larger pivot, as Harris (1973) has it.
    overrun: f64,
    offers: Vec<Blocker<T>>,
    /// No step that matters is longer.
    rough_bound: f64,
    is_finite: bool,
    scratch: T,
}

impl<T: Decidable> MinimumRatio<T> {
    pub(super) fn new(context: T::Context, zero: f64) -> Self {
        let scratch = T::zero(context);
        Self { zero, overrun: 0.0, offers: Vec::new(), rough_bound: 0.0, is_finite: true, scratch }
    }

    pub(super) fn begin(&mut self, purpose: Purpose) {
        self.offers.clear();
        self.overrun = if purpose == Purpose::Interval { 0.0 } else { self.zero };
        self.rough_bound =
            if T::IS_RIGOROUS && purpose == Purpose::DegeneratePivot { 0.0 } else { f64::INFINITY };
        self.is_finite = true;
    }

    /// Whether only a quantity that is at its limit already can block.
    #[inline(always)]
    pub(super) fn seeks_only_zero_steps(&self) -> bool {
        T::IS_RIGOROUS && self.rough_bound == 0.0
    }

    /// Whether an earlier offer blocks before this distance is covered. That rules out most, without a branch on the sign
    /// of the rate, which no processor can predict. It is not rigorous.
    #[inline(always)]
    pub(super) fn is_out_of_reach(&self, distance: f64, rate: &T) -> bool {
        (distance > self.zero) & (distance > self.rough_bound * rate.magnitude())
    }

    /// Whether a quantity falls as it changes by `sign * rate`: no answer if it stays, and both if that is not known.
    #[inline(always)]
    pub(super) fn ways(&mut self, rate: &T, sign: f64) -> &'static [bool] {
        self.is_finite &= rate.is_finite();
        match sign * rate.to_f64() {
            _ if T::IS_RIGOROUS && rate.trusted_sign().is_none() => &[true, false],
            rate if rate < -self.zero => &[true],
            rate if rate > self.zero => &[false],
            _ => &[],
        }
    }

    /// Offers a value that moves towards a limit, which may be infinite.
    #[inline(always)]
    pub(super) fn offer(&mut self, variable: usize, is_falling: bool, value: &T, limit: &T, rate: &T) {
        if !limit.is_finite() {
            return;
        }
        let (above, below) = if is_falling { (value, limit) } else { (limit, value) };
        self.scratch.set_difference(above, below);
        self.is_finite &= self.scratch.is_finite();
        let is_there =
            if T::IS_RIGOROUS { self.scratch.is_zero() } else { self.scratch.to_f64() <= self.zero };
        if !is_there && self.seeks_only_zero_steps() {
            return;
        }
        let [near, far] = if is_there { [0.0; 2] } else { self.scratch.size_bounds() };
        let [slow, fast] = rate.size_bounds();
        let is_tame = |size: f64| (1.0 / ROUGH_RANGE..ROUGH_RANGE).contains(&size);
        let is_bounded_below = is_tame(near) && is_tame(fast);
        if is_bounded_below && near > self.rough_bound * fast {
            return;
        }
        if is_tame(slow) && (is_there || is_tame(far)) {
            self.rough_bound = self.rough_bound.min((far + self.overrun) / slow * (1.0 + ROUGH_MARGIN));
        }
        if is_there {
            self.scratch.set_zero();
        }
        let rough_step = if is_bounded_below { near / fast } else { 0.0 };
        let mut speed = rate.clone();
        speed.make_absolute();
        self.offers.push(Blocker { variable, is_falling, speed, step: self.scratch.clone(), rough_step });
    }

    /// Those that block first. Either none of their steps is zero, or all are.
    pub(super) fn ties(&mut self) -> Fallible<&[Blocker<T>]> {
        self.offers.retain(|offer| offer.rough_step <= self.rough_bound);
        if T::IS_RIGOROUS {
            self.keep_exact_ties()?
        } else {
            self.keep_near_ties()
        }
        if self.is_finite { Ok(&self.offers) } else { Err(UNDECIDED) }
    }

    fn keep_exact_ties(&mut self) -> Fallible<()> {
        let Self { offers, scratch, .. } = self;
        let is_moving = |offer: &Blocker<T>| offer.speed.trusted_sign().is_some();
        let blocks_at_once = |offer: &Blocker<T>| offer.step.is_zero() && is_moving(offer);
        if offers.iter().any(blocks_at_once) {
            offers.retain(blocks_at_once);
            return Ok(());
        }
        if !offers.iter().all(is_moving) {
            return Err(UNDECIDED);
        }
        // Cross products compare two steps without a division.
        let compare = |scratch: &mut T, left: &Blocker<T>, right: &Blocker<T>| {
            scratch.set_product(&left.step, &right.speed);
            scratch.sub_mul(&right.step, &left.speed);
        };
        let earlier = |left, right| {
            compare(scratch, left, right);
            if scratch.is_positive() { right } else { left }
        };
        // That was a guess where a ball holds zero.
        let Some(mut first) = offers.iter().reduce(earlier).cloned() else { return Ok(()) };
        let mut is_proven = true;
        if offers.len() > 1 {
            offers.retain(|offer| {
                compare(scratch, offer, &first);
                is_proven &= scratch.trusted_sign().is_some_and(Ordering::is_ge);
                scratch.is_zero()
            });
        }
        first.step.divide(&first.speed);
        offers.iter_mut().for_each(|offer| offer.step.set(&first.step));
        if is_proven { Ok(()) } else { Err(UNDECIDED) }
    }

    fn keep_near_ties(&mut self) {
        let Self { offers, scratch, overrun, .. } = self;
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
                self.is_finite &= scratch.is_finite();
                !scratch.is_positive()
            });
        }
        if let Some(fastest) = fastest(offers) {
            let least = DEGENERATE_SHARE * fastest.speed.magnitude();
            let is_degenerate =
                offers.iter().any(|offer| offer.step.is_zero() && offer.speed.magnitude() >= least);
            offers.retain(|offer| offer.step.is_zero() == is_degenerate);
        }
    }
}

pub(super) fn fastest<T: Decidable>(ties: &[Blocker<T>]) -> Option<&Blocker<T>> {
    ties.iter().max_by(|left, right| left.speed.magnitude().total_cmp(&right.speed.magnitude()))
}
