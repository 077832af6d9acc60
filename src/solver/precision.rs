//! The arithmetic of a solve, and so what its answer promises.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, ErrorKind, Result};
use crate::number::{DoubleDouble, Field};

/// The precisions that MPFR may be asked for. At the top, a number takes 8 kB.
pub(super) const MPFR_BITS: std::ops::RangeInclusive<u32> = 53..=65_536;

/// The value of the option `precision`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precision {
    /// `f64`: the hardware's doubles.
    Double,
    /// `dd`: pairs of doubles, with about 32 digits.
    DoubleDouble,
    /// `mpfr:BITS`: floating-point numbers with so many bits.
    Mpfr(u32),
}

impl fmt::Display for Precision {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Double => formatter.pad("f64"),
            Self::DoubleDouble => formatter.pad("dd"),
            Self::Mpfr(bits) => formatter.pad(&format!("mpfr:{bits}")),
        }
    }
}

impl FromStr for Precision {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let refuse = |message: String| Err(Error::new(ErrorKind::InvalidOption, message));
        match (text, text.strip_prefix("mpfr:").map(str::parse)) {
            ("f64", _) => Ok(Self::Double),
            ("dd", _) => Ok(Self::DoubleDouble),
            (_, Some(Ok(bits))) if MPFR_BITS.contains(&bits) => Ok(Self::Mpfr(bits)),
            (_, Some(_)) => refuse(format!(
                "mpfr takes from {} to {} bits, as in mpfr:256",
                MPFR_BITS.start(),
                MPFR_BITS.end()
            )),
            _ => refuse(super::options::unknown_choice(text, &["f64", "dd", "mpfr:BITS"])),
        }
    }
}

impl Precision {
    /// The arithmetic that has so many bits.
    pub(super) fn with_bits(bits: Option<u32>) -> Self {
        match bits {
            _ if bits == f64::bits(()) => Self::Double,
            _ if bits == DoubleDouble::bits(()) => Self::DoubleDouble,
            _ => Self::Mpfr(bits.unwrap_or(0)),
        }
    }
}
