//! The steps of the parametric simplex and their outcomes, whatever its arithmetic.

use crate::analysis::item::{Part, Target};
use crate::factor::Failure;
use crate::monitor::Halt;
use crate::number::Number;

/// How fast each of some numbers of the model moves, in its own units. They are all costs or all finite bounds.
pub(in crate::analysis) type Direction = [(Target, Number)];

pub(in crate::analysis) type Fallible<T> = Result<T, Halt>;

/// Why the method cannot start from a basis.
#[derive(Clone, Copy, Debug)]
pub(in crate::analysis) enum StartFailure {
    /// The starting basis is not optimal, because of this variable.
    NotOptimal(usize),
    Singular,
    Halted(Halt),
}

impl From<Halt> for StartFailure {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

impl From<Failure> for StartFailure {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Halted(halt) => Self::Halted(halt),
            Failure::Deficient { .. } => Self::Singular,
        }
    }
}

/// How far the present basis stays optimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::analysis) enum Interval {
    Endless,
    /// Not at all.
    Empty,
    /// Some way.
    Bounded,
    /// At least as far as was asked.
    Truncated,
}

/// What lies at the end of an interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::analysis) enum Breakpoint {
    /// Another basis of the same solution, where costs move; of the same duals, where bounds do.
    Degenerate,
    /// Another solution, or other duals.
    Kink,
    /// No optimum: the model is unbounded beyond, or infeasible.
    Terminal,
}

/// Whether a variable is degenerate at the optimal basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::analysis) enum Complementarity {
    /// Basic and off its bounds, or else held on a bound by its reduced cost or by the other bound.
    Strict,
    /// Basic, and on this bound.
    OnBound(Part),
    /// The same, with the other bound no further away than what counts as nothing.
    OnBothBounds(Part),
    /// Free to leave this bound, or none, at no cost.
    ZeroReducedCost(Option<Part>),
}

/// The parametric simplex in any arithmetic. Numbers go in and out in the model's units and sense.
///
/// The order of calls is `start`, and then any number of rounds: `find_interval`, then `advance` and
/// `classify_breakpoint` in either order, then `pivot`.
pub(in crate::analysis) trait Parametric {
    /// Goes back to the optimal basis, and heads along a direction.
    fn start(&mut self, direction: &Direction) -> Fallible<()>;
    /// Heads the other way, before any advance.
    fn reverse(&mut self);
    /// Finds the end of the present interval, and goes no further than `most` from the start.
    fn find_interval(&mut self, most: &Number) -> Fallible<Interval>;
    /// Moves to that end.
    fn advance(&mut self);
    /// Finds the pivot that gets past the end of an interval that is bounded or empty.
    fn classify_breakpoint(&mut self) -> Fallible<Breakpoint>;
    /// Whether that would find [`Breakpoint::Degenerate`], which takes less to prove. Only then may a pivot follow.
    fn is_degenerate(&mut self) -> Fallible<bool>;
    /// Makes that pivot, unless it proves inaccurate. The next round then finds a better one.
    fn pivot(&mut self) -> Fallible<()>;

    /// Where a parameter that was `origin` at the start is at the end of the present interval.
    fn interval_end(&self, origin: &Number) -> Fallible<Number>;
    /// The optimal value at the present parameter.
    fn objective(&self) -> Fallible<Number>;
    /// Its derivative at the present basis, by a parameter that rises along the direction as it was given.
    fn slope(&self) -> Fallible<Number>;
    /// The values of the columns, or the duals where bounds move, beyond a breakpoint that is not degenerate.
    fn adjacent_solution(&self) -> Fallible<Vec<Number>>;

    /// The bound nearest to the optimal value of a variable that has two, and the upper one in a tie.
    fn nearest_bound(&mut self, variable: usize) -> Fallible<Part>;
    fn complementarity(&mut self, variable: usize) -> Complementarity;

    /// Starts along a direction, or down against it.
    fn start_towards(&mut self, direction: &Direction, is_down: bool) -> Fallible<()> {
        self.start(direction)?;
        if is_down {
            self.reverse();
        }
        Ok(())
    }
}
