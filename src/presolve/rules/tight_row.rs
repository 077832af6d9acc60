//! What two rules share: a row whose dual has a known sign becomes an equation.

use crate::model::BasisStatus;
use crate::presolve::outcome::Outcome;
use crate::presolve::postsolve::{PartialSolution, Undo};
use crate::presolve::range::Range;
use crate::presolve::reduced::Reduced;

/// Puts a row that was made an equation back on the side that it was held at.
struct TightRow {
    logical: usize,
    upper: bool,
}

/// Makes a row an equation at the side that its dual is known to point at.
pub(super) fn make_tight(problem: &mut Reduced, row: usize, upper: bool) -> Outcome {
    let (logical, sides) = (problem.logical(row), problem.sides(row));
    if !sides.is_point() {
        problem.set_bounds(logical, Range::point(sides.end(upper)))?;
        problem.record(TightRow { logical, upper });
    }
    Ok(())
}

impl Undo for TightRow {
    fn undo(&self, point: &mut PartialSolution<'_>) {
        if point.statuses[self.logical] != BasisStatus::Basic {
            point.rest(self.logical, self.upper);
        }
    }
}
