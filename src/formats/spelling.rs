//! Numbers as they go into a model file: exactly, and only where they read back as themselves.

use super::infinity::as_bound;
use super::messages::{Warnings, beyond_limit, malformed, quote};
use crate::error::Result;
use crate::model::{Bounds, Model};
use crate::number::Number;

/// Spells the numbers of one file, and remembers what its user must be told.
#[derive(Default)]
pub(super) struct Speller {
    fractions: usize,
    /// The finite bounds that went out as infinite, and whose the first was.
    lost_bounds: Option<(usize, String)>,
}

impl Speller {
    /// The text of a number. An infinity, which only the side of a row needs, is the one that all solvers know.
    pub(super) fn number(&mut self, value: &Number) -> Result<String> {
        /// No text this short can pass the readers' limits, but for its exponent.
        const SHORT: usize = 100;
        if !value.is_finite() {
            return Ok(if value.is_negative() { "-1e30" } else { "1e30" }.into());
        }
        let text = value.to_string();
        self.fractions += usize::from(text.contains('/'));
        if text.len() > SHORT || !(value.to_f64().is_normal() || value.is_zero()) {
            Number::parse(text.as_bytes())
                .map_err(|error| beyond_limit(format!("a number could not be read back: {error}")))?;
        }
        Ok(text)
    }

    /// The bounds of a variable as a reader will take them, for whom `1e30` and its like mean infinity.
    pub(super) fn bounds(&mut self, model: &Model, variable: usize) -> Result<Bounds> {
        let given = model.bounds_of(variable);
        if variable >= model.column_count() && given.lower == given.upper {
            return Ok(given.cloned());
        }
        let read = Bounds { lower: as_bound(given.lower.clone()), upper: as_bound(given.upper.clone()) };
        if read.lower == Number::INFINITY || read.upper == Number::NEG_INFINITY {
            return Err(malformed(format!(
                "a file cannot hold the bounds of {}, {} and {}: such a number stands for infinity there",
                model.describe(variable),
                quote(&given.lower.to_string()),
                quote(&given.upper.to_string())
            )));
        }
        if read.as_ref() != given {
            self.lost_bounds.get_or_insert_with(|| (0, model.describe(variable))).0 += 1;
        }
        Ok(read)
    }

    pub(super) fn finish(self, warnings: &mut Warnings) {
        if self.fractions > 0 {
            warnings.general(format!(
                "numbers with no finite decimal are written as p/q ({} in all), which only exact solvers read",
                self.fractions
            ));
        }
        if let Some((count, first)) = self.lost_bounds {
            warnings.general(format!(
                "a finite bound of {first} becomes infinite ({count} in all): in a file, powers of ten from 1e30 \
                 and all numbers from 1e308 stand for infinity"
            ));
        }
    }
}
