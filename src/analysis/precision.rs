//! What the option `precision` means to an analysis.

use rug::Float;

use super::parametric::Thresholds;
use crate::model::{Reportable, Values};
use crate::number::{DoubleDouble, Fraction, Number, Scalar};
use crate::solver::Precision;

/// What a precision counts as nothing.
pub(super) fn thresholds(precision: Precision) -> Thresholds {
    match precision {
        Precision::Auto | Precision::Exact => Thresholds::default(),
        Precision::F64 => Thresholds::of::<f64>(()),
        Precision::DoubleDouble => Thresholds::of::<DoubleDouble>(()),
        Precision::Mpfr(bits) => Thresholds::of::<Float>(bits),
    }
}

/// Numbers in the type that a precision answers in. That of `auto` has room for any exponent.
pub(super) fn report<'a>(precision: Precision, numbers: impl IntoIterator<Item = &'a Number>) -> Values {
    fn convert<T: Scalar + Reportable>(context: T::Context, numbers: &[&Number]) -> Values {
        T::into_values(numbers.iter().map(|number| T::from_number(context, number)).collect())
    }
    let numbers = &Vec::from_iter(numbers);
    let is_lost = |number: &&Number| number.is_finite() && !number.is_zero() && !number.to_f64().is_normal();
    match precision {
        Precision::Auto if numbers.iter().any(is_lost) => convert::<Float>(f64::MANTISSA_DIGITS, numbers),
        Precision::Auto | Precision::F64 => convert::<f64>((), numbers),
        Precision::DoubleDouble => convert::<DoubleDouble>((), numbers),
        Precision::Mpfr(bits) => convert::<Float>(bits, numbers),
        Precision::Exact => convert::<Fraction>((), numbers),
    }
}
