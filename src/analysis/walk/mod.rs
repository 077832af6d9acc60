//! The parametric simplex method: an optimal basis is kept optimal while costs or bounds move along a line.
//!
//! Where costs move, reduced costs move with them until one reaches zero, and a primal pivot follows. Where bounds
//! move, basic values do until one meets a bound, and a dual pivot follows. A pivot with a step of zero changes the
//! basis and nothing else. Any other is a kink of the optimal value, at which the solution, or the duals, change.
//!
//! Up to its first kink, a walk is the simplex method on the programs C and R of Karamalis (1993, section 4.4),
//! started from the optimal basis. Its first ratio test is classical ranging. Where the pivot after that has a step,
//! the basis has proved the true range, and no pivot is made.

mod arithmetic;
mod edge;
mod inverse;
mod motion;
mod ratio_test;
mod tableau;
mod tie_breaker;
mod undoable;
mod units;
mod vertex;
mod walker;

pub(super) use arithmetic::{Arithmetic, Thresholds};
pub(super) use walker::Walker;

use super::item::{Part, Target};
use crate::monitor::Halt;
use crate::number::Number;

/// How fast each of some numbers of the model moves, in its own units. They are all costs or all finite bounds.
pub(super) type Direction = [(Target, Number)];

pub(super) type Walked<T> = Result<T, Halt>;

/// Why a walk cannot start from a basis.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stop {
    /// The starting basis is not optimal, because of this variable.
    NotOptimal(usize),
    Singular,
    Halted(Halt),
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

/// How far the present basis stays optimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stretch {
    Endless,
    /// Not at all.
    Empty,
    /// Some way.
    Bounded,
    /// At least as far as was asked.
    Enough,
}

/// What lies at the end of a stretch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Corner {
    /// Another basis of the same solution, where costs move; of the same duals, where bounds do.
    Smooth,
    /// Another solution, or other duals.
    Kink,
    /// No optimum: the model is unbounded beyond, or infeasible.
    Wall,
}

/// Where a variable stands at the optimal basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    /// Basic and off its bounds, or else held on a bound by its reduced cost or by the other bound.
    Firm,
    /// Basic, and on this bound.
    OnBound(Part),
    /// The same, with the other bound no further away than what counts as nothing.
    Pinched(Part),
    /// Free to leave this bound, or none, at no cost.
    Unpriced(Option<Part>),
}

/// A walk in any arithmetic. Numbers go in and out in the model's units and sense.
///
/// The order of calls is `start`, and then any number of rounds: `look`, then `advance` and `examine` in either order,
/// then `pivot`.
pub(super) trait Walk {
    /// Goes back to the optimal basis, and heads along a direction.
    fn start(&mut self, direction: &Direction) -> Walked<()>;
    /// Heads the other way, before any advance.
    fn turn(&mut self);
    /// Finds the end of the present stretch, and goes no further than `most` from the start.
    fn look(&mut self, most: &Number) -> Walked<Stretch>;
    /// Moves to that end.
    fn advance(&mut self);
    /// Finds the pivot that gets past the end of a stretch that is bounded or empty.
    fn examine(&mut self) -> Walked<Corner>;
    /// Makes that pivot, unless it proves inaccurate. The next round then finds a better one.
    fn pivot(&mut self) -> Walked<()>;

    /// Where a parameter that was `origin` at the start is at the end of the present stretch.
    fn reach(&self, origin: &Number) -> Walked<Number>;
    /// The optimal value where the walk has advanced to.
    fn objective(&self) -> Walked<Number>;
    /// Its derivative at the present basis, by a parameter that rises along the direction as it was given.
    fn slope(&self) -> Walked<Number>;
    /// The values of the columns, or the duals where bounds move, beyond a corner that is not smooth.
    fn neighbour(&self) -> Walked<Vec<Number>>;

    /// The bound nearest to the optimal value of a variable that has two, and the upper one in a tie.
    fn nearest_bound(&mut self, variable: usize) -> Walked<Part>;
    fn standing(&mut self, variable: usize) -> Standing;

    /// Starts along a direction, or down against it.
    fn set_out(&mut self, direction: &Direction, is_down: bool) -> Walked<()> {
        self.start(direction)?;
        if is_down {
            self.turn();
        }
        Ok(())
    }
}
