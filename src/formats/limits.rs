//! The limits on what a reader puts in a model.

use super::messages::{beyond_limit, quote};
use crate::error::Result;
use crate::model::{MAX_NAME, MAX_SIZE};

/// The lines of free text before a file's first section.
pub(super) const MAX_TITLE_LINES: usize = 100;

/// Counts a model's rows, columns and coefficients as they are read.
#[derive(Default)]
pub(super) struct Size(usize);

impl Size {
    #[inline]
    pub(super) fn grow(&mut self) -> Result<()> {
        self.0 += 1;
        if self.0 > MAX_SIZE {
            return Err(beyond_limit(format!(
                "more rows, columns and nonzeros than the limit of {MAX_SIZE}"
            )));
        }
        Ok(())
    }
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
