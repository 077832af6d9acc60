//! The choice of the nonbasic variable to move. It looks at doubles, since any that can move is a valid choice.

use super::{Side, Solved};
use crate::store::arithmetic::Coefficient;

/// What an infinitesimal is taken to be, so that of two moves with no real length the longer wins.
const INFINITESIMAL: f64 = 1e-30;

/// A nonbasic variable that can move the climbing one.
pub(super) struct Mover<T> {
    pub(super) variable: usize,
    pub(super) direction: Side,
    pub(super) rate: T,
}

impl<T: Coefficient> Solved<T> {
    #[inline(always)]
    pub(super) fn can_move(&self, variable: usize, direction: Side) -> bool {
        !self.is_fixed(variable) && self.standing(variable, direction).is_lt()
    }

    /// The mover with the most gain for the cost of its pivot, or by Bland's rule the first. A pivot on rationals
    /// costs so much more than a ratio test on doubles that each candidate is worth one.
    pub(super) fn choose_mover(&self, climber: usize, direction: Side, by_bland: bool) -> Option<Mover<T>> {
        let Some(terms) = self.tableau.row(climber) else {
            return Some(Mover { variable: climber, direction, rate: self.arithmetic().integer(1) });
        };
        let mut movers =
            terms.iter().filter(|(term, rate)| self.can_move(*term, direction.times(rate))).peekable();
        let mut best = movers.next()?;
        if !by_bland && movers.peek().is_some() {
            let need = self.distance(climber, direction.opposite());
            let mut record = self.merit(climber, need, direction, best, 0.0);
            for mover in movers {
                let merit = self.merit(climber, need, direction, mover, record);
                if merit > record {
                    (best, record) = (mover, merit);
                }
            }
        }
        Some(Mover { variable: best.0, direction: direction.times(&best.1), rate: best.1.clone() })
    }

    /// A mover's gain over the squared length of its column, which the fill grows with; or anything up to `record`
    /// if it is no more than that. A gain that meets the need outweighs all others.
    fn merit(
        &self,
        climber: usize,
        need: f64,
        direction: Side,
        (mover, rate): &(usize, T),
        record: f64,
    ) -> f64 {
        let (direction, speed) = (direction.times(rate), rate.magnitude());
        let cost = (self.tableau.column_length(*mover) as f64).powi(2);
        let worth = |length: f64| if length * speed >= need { f64::MAX } else { length * speed } / cost;
        let mut length = self.distance(*mover, direction);
        for row in self.tableau.dependents(*mover) {
            if row.basic == climber || !self.has_bound(row.basic) {
                continue;
            }
            if worth(length) <= record {
                break;
            }
            let rate = row.rate(*mover);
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
        let value = self.tableau.value(variable);
        match (bound.value.to_f64() - value.real.to_f64()).abs() {
            0.0 => {
                INFINITESIMAL
                    * ((self.margin(variable, side).to_f64() - value.delta.to_f64()).abs() + INFINITESIMAL)
            }
            real => real,
        }
    }
}
