//! What three rules share: a variable that is a multiple of another, plus a constant, hands its bounds over to it.

use crate::model::BasisStatus;
use crate::presolve::postsolve::{PartialSolution, Undo};
use crate::presolve::range::{Range, at_most};
use crate::presolve::reduced::Reduced;

pub(super) struct MovedBounds {
    source: usize,
    target: usize,
    factor: f64,
    /// Whether the target's lower and upper bound are now the source's.
    moved: [bool; 2],
}

/// Tightens `target` by the bounds of `source = factor * target + constant`. Where they leave it no value, nothing changes.
pub(super) fn hand_over(
    problem: &mut Reduced,
    source: usize,
    target: usize,
    factor: f64,
    constant: f64,
) -> Option<MovedBounds> {
    let (own, given) =
        (problem.bounds[target], problem.bounds[source].minus(Range::point(constant)).over(factor));
    let moved = [!at_most(given.lower, own.lower), !at_most(own.upper, given.upper)];
    if moved != [false; 2] {
        let (lower, upper) =
            (if moved[0] { given.lower } else { own.lower }, if moved[1] { given.upper } else { own.upper });
        problem.set_bounds(target, Range { lower, upper }).ok()?;
    }
    Some(MovedBounds { source, target, factor, moved })
}

impl MovedBounds {
    /// The source must be basic. If the target rests on a bound that was the source's, the two change roles.
    /// Returns the reduced cost that the target gave up.
    pub(super) fn hand_back(&self, point: &mut PartialSolution<'_>) -> f64 {
        let at_upper = match point.statuses[self.target] {
            BasisStatus::Lower if self.moved[0] => false,
            BasisStatus::Upper if self.moved[1] => true,
            _ => return 0.0,
        };
        let reduced_cost = point.reduced_costs[self.target];
        point.make_basic(self.target);
        point.reduced_costs[self.source] = reduced_cost / self.factor;
        point.rest(self.source, at_upper == (self.factor > 0.0));
        reduced_cost
    }
}

impl Undo for MovedBounds {
    /// For a source that is a row which was deleted.
    fn undo(&self, point: &mut PartialSolution<'_>) {
        point.values[self.source] = self.factor * point.values[self.target];
        point.make_basic(self.source);
        self.hand_back(point);
    }
}
