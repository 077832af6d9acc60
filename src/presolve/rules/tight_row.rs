//! What two rules share: a row whose dual has a known sign becomes an equation.

use crate::model::BasisStatus;
use crate::presolve::outcome::{NoOptimum, Stop};
use crate::presolve::postsolve::{PartialSolution, Undo};
use crate::presolve::range::Range;
use crate::presolve::reduced::Reduced;

/// Puts a row that was made an equation back on the side that it was held at.
struct TightRow {
    logical: usize,
    upper: bool,
}

/// Makes a row an equation at the side that its dual is known to point at, and says so. Without that side the problem has
/// no optimum, and loses its objective.
pub(super) fn make_tight(problem: &mut Reduced, row: usize, upper: bool) -> Result<bool, Stop> {
    let (logical, sides) = (problem.logical(row), problem.sides(row));
    if sides.end(upper).is_infinite() {
        problem.drop_objective(NoOptimum::Ray(logical));
        return Ok(false);
    } else if !sides.is_point() {
        problem.set_bounds(logical, Range::point(sides.end(upper)))?;
        problem.record(TightRow { logical, upper });
    }
    Ok(true)
}

impl Undo for TightRow {
    fn undo(&self, point: &mut PartialSolution<'_>) {
        if point.statuses[self.logical] != BasisStatus::Basic {
            point.rest(self.logical, self.upper);
        }
    }
}
