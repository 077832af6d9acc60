//! Pricing: the choice of the entering variable. It looks at doubles, since any that can move is a valid choice.

use super::{Side, Solved};
use crate::store::coefficient::Coefficient;

/// What an infinitesimal is taken to be, so that of two moves with no real length the longer wins.
const INFINITESIMAL: f64 = 1e-30;

/// A nonbasic variable that can move the target.
pub(super) struct Entering<T> {
    pub(super) variable: usize,
    pub(super) direction: Side,
    pub(super) rate: T,
}

impl<T: Coefficient> Solved<T> {
    #[inline(always)]
    pub(super) fn can_move(&self, variable: usize, direction: Side) -> bool {
        !self.is_fixed(variable) && self.compare_to_limit(variable, direction).is_lt()
    }

    /// The entering variable with the most gain for the cost of its pivot, or by Bland's rule the first. A pivot on
    /// rationals costs so much more than a ratio test on doubles that each candidate is worth one.
    pub(super) fn choose_entering(
        &self,
        target: usize,
        direction: Side,
        by_bland: bool,
    ) -> Option<Entering<T>> {
        let Some(terms) = self.dictionary.row(target) else {
            return Some(Entering { variable: target, direction, rate: self.calculator().integer(1) });
        };
        let mut candidates =
            terms.iter().filter(|(term, rate)| self.can_move(*term, direction.times(rate))).peekable();
        let mut best = candidates.next()?;
        if !by_bland && candidates.peek().is_some() {
            let need = self.distance(target, direction.opposite());
            let mut record = self.merit(target, need, direction, best, 0.0);
            for entering in candidates {
                let merit = self.merit(target, need, direction, entering, record);
                if merit > record {
                    (best, record) = (entering, merit);
                }
            }
        }
        Some(Entering { variable: best.0, direction: direction.times(&best.1), rate: best.1.clone() })
    }

    /// An entering variable's gain over the squared length of its column, which the fill grows with; or anything up to
    /// `record` if it is no more than that. A gain that meets the need outweighs all others.
    fn merit(
        &self,
        target: usize,
        need: f64,
        direction: Side,
        (entering, rate): &(usize, T),
        record: f64,
    ) -> f64 {
        let (direction, speed) = (direction.times(rate), rate.magnitude());
        let cost = (self.dictionary.column_length(*entering) as f64).powi(2);
        let worth = |length: f64| if length * speed >= need { f64::MAX } else { length * speed } / cost;
        let mut length = self.distance(*entering, direction);
        for row in self.dictionary.dependents(*entering) {
            if row.basic == target || !self.has_bound(row.basic) {
                continue;
            }
            if worth(length) <= record {
                break;
            }
            let rate = row.rate(*entering);
            let room = self.distance(row.basic, direction.times(rate));
            if room.is_finite() {
                length = length.min(room / rate.magnitude());
            }
        }
        worth(length)
    }

    /// Roughly how far a variable is from a limit, and never quite zero.
    #[inline(always)]
    fn distance(&self, variable: usize, side: Side) -> f64 {
        let Some(bound) = self.bound(variable, side) else { return f64::INFINITY };
        let value = self.dictionary.value(variable);
        match (bound.value.to_f64() - value.real.to_f64()).abs() {
            0.0 => {
                INFINITESIMAL
                    * ((self.margin(variable, side).to_f64() - value.delta.to_f64()).abs() + INFINITESIMAL)
            }
            real => real,
        }
    }
}
