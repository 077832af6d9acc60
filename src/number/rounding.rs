//! Correct rounding of exact values: to nearest, with ties to even.

use std::cmp::Ordering;

use rug::float::Round;
use rug::ops::AssignRound;
use rug::{Float, Integer};

/// Rounds once only, subnormal results included.
pub(super) fn nearest_double<Exact>(value: Exact) -> f64
where
    Float: AssignRound<Exact, Round = Round, Ordering = Ordering>,
{
    let (mut rounded, direction) = Float::with_val_round(f64::MANTISSA_DIGITS, value, Round::Nearest);
    rounded.subnormalize_ieee_round(direction, Round::Nearest);
    rounded.to_f64()
}

/// For a dividend that is not negative, and a positive divisor.
pub(super) fn nearest_integer(dividend: &Integer, divisor: &Integer) -> Integer {
    let (quotient, rest) = <(Integer, Integer)>::from(dividend.div_rem_ref(divisor));
    let rounds_up = (rest << 1u32) + u32::from(quotient.is_odd()) > *divisor;
    quotient + u32::from(rounds_up)
}
