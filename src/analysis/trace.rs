//! The pieces of a curve on one side of its foothold.

use super::walk::{Corner, Direction, Stretch, Walk, Walked};
use crate::number::Number;

/// A linear piece, by its end that lies away from the foothold.
pub(super) struct Piece {
    pub(super) parameter: Number,
    pub(super) objective: Number,
    pub(super) slope: Number,
}

#[derive(Default)]
pub(super) struct Half {
    /// Outwards.
    pub(super) pieces: Vec<Piece>,
    /// Whether the slope changes at the foothold itself.
    pub(super) starts_with_kink: bool,
    pub(super) ends_at_wall: bool,
}

impl Piece {
    /// The one that ends where the walk has advanced to.
    fn ending_at(walk: &dyn Walk, parameter: Number) -> Walked<Self> {
        Ok(Self { parameter, objective: walk.objective()?, slope: walk.slope()? })
    }

    /// The one that goes on to an infinite parameter.
    fn endless(walk: &dyn Walk, parameter: Number) -> Walked<Self> {
        let slope = walk.slope()?;
        let is_rising = slope.is_negative() == parameter.is_negative();
        let limit = if is_rising { Number::INFINITY } else { Number::NEG_INFINITY };
        Ok(Self { parameter, objective: if slope.is_zero() { walk.objective()? } else { limit }, slope })
    }
}

/// Walks from the foothold, where the walk's basis is optimal, to an end of the interval or to a wall.
pub(super) fn trace(
    walk: &mut dyn Walk,
    direction: &Direction,
    foothold: &Number,
    end: &Number,
) -> Walked<Half> {
    let (mut half, most) = (Half::default(), end.plus(&-foothold.clone()).abs());
    if most.is_zero() {
        return Ok(half);
    }
    walk.set_out(direction, end < foothold)?;
    // Whether the walk has got anywhere since its last piece.
    let mut has_moved = false;
    loop {
        let stretch = walk.look(&most)?;
        if stretch == Stretch::Endless {
            half.pieces.push(Piece::endless(walk, end.clone())?);
            return Ok(half);
        }
        walk.advance();
        if stretch == Stretch::Enough {
            half.pieces.push(Piece::ending_at(walk, end.clone())?);
            return Ok(half);
        }
        has_moved |= stretch == Stretch::Bounded;
        let corner = walk.examine()?;
        if corner != Corner::Smooth {
            if std::mem::take(&mut has_moved) {
                half.pieces.push(Piece::ending_at(walk, walk.reach(foothold)?)?);
            }
            half.starts_with_kink |= half.pieces.is_empty();
        }
        if corner == Corner::Wall {
            return Ok(Half { ends_at_wall: true, ..half });
        }
        walk.pivot()?;
    }
}
