//! The number types that the library's own solves serve, with nothing to compile in the user's crate.

use super::bridge::Bridge;
use crate::model::ToNumber;
use crate::number::{DoubleDouble, Number};
use crate::solver::Precision;

/// A type that [`Lp::new`](super::Lp::new) takes. The trait is sealed.
///
/// | Type | Is solved as by |
/// |---|---|
/// | `f64` | [`Precision::F64`] |
/// | `f32` | The same. Only the answer is rounded to `f32` |
/// | [`DoubleDouble`] | [`Precision::DoubleDouble`] |
/// | [`Number`], and `rug::Rational` with the feature `rug` | [`Precision::Exact`] |
pub trait Native: Sealed {}

pub trait Sealed: Sized {
    fn bridge() -> Bridge<Self>;
}

macro_rules! native {
    ($($(#[$condition:meta])? $type:ty: $precision:ident, $import:expr, $export:expr;)*) => {
        $($(#[$condition])?
        impl Native for $type {}

        $(#[$condition])?
        impl Sealed for $type {
            fn bridge() -> Bridge<Self> {
                Bridge::native(Precision::$precision, $import, $export)
            }
        })*
    };
}

native! {
    f32: F64, |value, _| value.to_number(), |number, _| Some(number.to_f32()).filter(|value| value.is_finite());
    f64: F64, |value, _| value.to_number(), |number, _| Some(number.to_f64());
    DoubleDouble: DoubleDouble, |value, _| value.to_number(), |number, _| Some(number.into());
    Number: Exact, |value, _| value.to_number(), |number, _| Some(number.clone());
    #[cfg(feature = "rug")]
    rug::Rational: Exact, |value, _| Ok(Number::from_rational(value.clone())), |number, _| Some(number.to_rational());
}

#[cfg(feature = "rug")]
pub(super) fn mpfr_bridge(bits: u32) -> crate::error::Result<Bridge<rug::Float>> {
    use rug::Float;

    use super::conversion::check_exponent;

    let import = |value: &Float, _| {
        check_exponent(value.get_exp().unwrap_or(0))?;
        value
            .to_rational()
            .map_or_else(|| value.to_f64().to_number(), |exact| Ok(Number::from_rational(exact)))
    };
    let export = |number: &Number, precision: Precision| {
        Some(Float::with_val(precision.bits()?, number.to_rational()))
    };
    Ok(Bridge::native(format!("mpfr:{bits}").parse()?, import, export))
}
