//! The parametric simplex method: an optimal basis is kept optimal while costs or bounds move along a line.
//!
//! Where costs move, reduced costs move with them until one reaches zero, and a primal pivot follows. Where bounds
//! move, basic values do until one meets a bound, and a dual pivot follows. A pivot with a step of zero changes the
//! basis and nothing else. Any other is a kink of the optimal value, at which the solution, or the duals, change.
//!
//! Up to the first kink, this is the simplex method on the programs C and R of Karamalis (1993, section 4.4), started
//! from the optimal basis. Its first ratio test is classical ranging. Where the pivot after that has a step, the basis
//! has proved the true range, and no pivot is made.

mod decidable;
mod edge;
mod factors;
mod inverse_norms;
mod minimum_ratio;
mod motion;
mod simplex;
mod solve_error;
mod steps;
mod tie_breaker;
mod undoable;
mod units;
mod vertex;
mod working_basis;

pub(super) use decidable::{Decidable, Thresholds};
pub(super) use simplex::ParametricSimplex;
pub(super) use steps::{
    Breakpoint, Complementarity, Direction, Fallible, Interval, Parametric, StartFailure,
};
