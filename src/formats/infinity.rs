//! Which numbers in a file stand for a missing bound.

use std::sync::LazyLock;

use super::messages::malformed;
use crate::error::Result;
use crate::number::Number;

/// Every power of ten from 1e30 to 1e308, in ascending order.
static STAND_INS: LazyLock<Vec<Number>> =
    LazyLock::new(|| (30..=308).map(|exponent| Number::from_decimal(false, 1, exponent)).collect());

/// The size from which bounds and sides are infinite, where the user has given one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Infinity(pub(super) Option<Number>);

impl Infinity {
    /// What a number means as a bound or as the side of an inequality.
    #[inline]
    pub(super) fn bound(&self, value: Number) -> Number {
        match &self.0 {
            Some(size) => value.infinite_from(size),
            None => as_bound(value),
        }
    }

    /// The number as a lower bound.
    #[inline]
    pub(super) fn lower(&self, value: Number) -> Result<Number> {
        match self.bound(value) {
            bound if bound.is_finite() || bound.is_negative() => Ok(bound),
            _ => Err(malformed("a lower bound cannot be +infinity")),
        }
    }

    /// The number as an upper bound.
    #[inline]
    pub(super) fn upper(&self, value: Number) -> Result<Number> {
        match self.bound(value) {
            bound if bound.is_finite() || !bound.is_negative() => Ok(bound),
            _ => Err(malformed("an upper bound cannot be -infinity")),
        }
    }
}

/// What a bound means by default. Writers spell infinity as a power of ten or as the largest double; any other value, however
/// large, is data.
#[inline]
pub(super) fn as_bound(value: Number) -> Number {
    if value.to_f64().abs() < 1e30 {
        return value;
    }
    match STAND_INS.binary_search(&value.abs()) {
        Err(rank) if rank < STAND_INS.len() => value,
        _ if value.is_negative() => Number::NEG_INFINITY,
        _ => Number::INFINITY,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_usual_stand_ins_are_infinite() {
        let bound = |text: &str| as_bound(text.parse().unwrap());
        let written_out = format!("1{}", "0".repeat(45));
        for text in ["1e30", "10e29", "0.1e101", "1e308", "1.797e308", "3e400", "inf", &written_out] {
            assert_eq!(bound(text), Number::INFINITY, "{text}");
            assert_eq!(bound(&format!("-{text}")), Number::NEG_INFINITY, "{text}");
        }
        for text in ["1e20", "1e29", "2e30", "2.39e37", "1.00000000000000000001e30", "-9.99e307"] {
            assert_eq!(bound(text), text.parse().unwrap());
        }
    }
}
