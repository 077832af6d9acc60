//! The limits on what a reader puts in a model.

use std::f64::consts::LOG10_2;

use super::messages::{beyond_limit, quote};
use crate::error::Result;
use crate::model::{MAX_NAME, Model};
use crate::number::Number;

/// The lines of free text before a file's first section.
pub(super) const MAX_TITLE_LINES: usize = 100;

/// Counts a model's rows, columns and coefficients as they are read.
#[derive(Default)]
pub(super) struct Size(usize);

impl Size {
    #[inline]
    pub(super) fn grow(&mut self) -> Result<()> {
        self.0 += 1;
        Model::check_size(0, 0, self.0)
    }
}

/// The exact sum of two terms. Fractions with ever new denominators would make each sum dearer than the last, so
/// it may be no longer than a number that is written out.
#[inline]
pub(super) fn add(left: &Number, right: &Number) -> Result<Number> {
    const MAX_DIGITS: u32 = 100_000;
    let sum = left.plus(right);
    if !left.is_zero() && !right.is_zero() && sum.as_double().is_none() {
        let bits = sum.to_rational().denom().significant_bits();
        if f64::from(bits) * LOG10_2 > f64::from(MAX_DIGITS) {
            return Err(beyond_limit(format!(
                "a sum has a denominator beyond the limit of {MAX_DIGITS} digits"
            )));
        }
    }
    Ok(sum)
}

#[inline]
pub(super) fn check_name(name: &str) -> Result<&str> {
    if name.len() > MAX_NAME {
        return Err(beyond_limit(format!(
            "the name {} is longer than the limit of {MAX_NAME} bytes",
            quote(name)
        )));
    }
    Ok(name)
}
