//! The pieces of a curve on one side of its start.

use super::parametric::{Breakpoint, Direction, Fallible, Interval, Parametric};
use crate::number::Number;

/// A linear piece, by its end that lies away from the start.
pub(super) struct Piece {
    pub(super) parameter: Number,
    pub(super) objective: Number,
    pub(super) slope: Number,
}

#[derive(Default)]
pub(super) struct Half {
    /// Outwards.
    pub(super) pieces: Vec<Piece>,
    /// Whether the slope changes at the start itself.
    pub(super) starts_with_kink: bool,
    pub(super) is_terminal: bool,
}

impl Piece {
    /// The one that ends at the present parameter.
    fn ending_at(simplex: &dyn Parametric, parameter: Number) -> Fallible<Self> {
        Ok(Self { parameter, objective: simplex.objective()?, slope: simplex.slope()? })
    }

    /// The one that goes on to an infinite parameter.
    fn endless(simplex: &dyn Parametric, parameter: Number) -> Fallible<Self> {
        let slope = simplex.slope()?;
        let is_rising = slope.is_negative() == parameter.is_negative();
        let limit = if is_rising { Number::INFINITY } else { Number::NEG_INFINITY };
        Ok(Self { parameter, objective: if slope.is_zero() { simplex.objective()? } else { limit }, slope })
    }
}

/// Goes from the start, where the basis is optimal, to `end` or to a terminal breakpoint.
pub(super) fn trace(
    simplex: &mut dyn Parametric,
    direction: &Direction,
    start: &Number,
    end: &Number,
) -> Fallible<Half> {
    let (mut half, most) = (Half::default(), end.plus(&-start.clone()).abs());
    if most.is_zero() {
        return Ok(half);
    }
    simplex.start_towards(direction, end < start)?;
    // Whether the parameter has moved since the last piece.
    let mut has_moved = false;
    loop {
        let interval = simplex.find_interval(&most)?;
        if interval == Interval::Endless {
            half.pieces.push(Piece::endless(simplex, end.clone())?);
            return Ok(half);
        }
        simplex.advance();
        if interval == Interval::Truncated {
            half.pieces.push(Piece::ending_at(simplex, end.clone())?);
            return Ok(half);
        }
        has_moved |= interval == Interval::Bounded;
        let breakpoint = simplex.classify_breakpoint()?;
        if breakpoint != Breakpoint::Degenerate {
            if std::mem::take(&mut has_moved) {
                half.pieces.push(Piece::ending_at(simplex, simplex.interval_end(start)?)?);
            }
            half.starts_with_kink |= half.pieces.is_empty();
        }
        if breakpoint == Breakpoint::Terminal {
            return Ok(Half { is_terminal: true, ..half });
        }
        simplex.pivot()?;
    }
}
