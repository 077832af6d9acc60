//! The number types: [`Number`] holds a model's data exactly, and each [`Scalar`] is an arithmetic to solve in.

mod convert;
mod decimal;
mod double;
mod double_double;
mod double_double_operators;
mod fraction;
mod given;
#[cfg(test)]
mod half;
mod interchange;
mod modular;
mod mpfr;
mod operators;
mod parse;
mod powers;
mod print;
mod quotient;
#[allow(dead_code, reason = "the verifier and the analyses are about to use it")]
mod residue;
mod rounding;
mod scalar;
mod sum;
mod tolerances;
mod tracked;
mod words;

pub(crate) use convert::Converter;
pub(crate) use double::decompose;
pub use double_double::DoubleDouble;
pub(crate) use fraction::Fraction;
pub use given::Number;
pub(crate) use modular::{Modular, PRIME, PRIME_INVERSE};
pub(crate) use powers::Powers;
pub(crate) use print::{RoundTrip, pad_number};
pub(crate) use quotient::Quotient;
#[allow(unused_imports, reason = "the verifier and the analyses are about to use it")]
pub(crate) use residue::{Residue, SecondResidue};
pub(crate) use scalar::{Field, Scalar, power_of_two, saturate};
pub(crate) use sum::Sum;
pub(crate) use tolerances::Tolerances;
pub(crate) use tracked::Tracked;

/// Compiles a hot loop twice, and picks the version with vector and fused multiply-add instructions where
/// the processor has them. No f64 operation is fused, so both versions give the same bits.
///
/// Write plain loops in a kernel. A closure made in one has its instructions too, and so cannot be inlined into an
/// iterator adapter, which has not.
macro_rules! kernel {
    ($($function:item)*) => {
        $(#[multiversion::multiversion(targets("x86_64+avx2+fma+bmi1+bmi2+lzcnt+popcnt"))] $function)*
    };
}
pub(crate) use kernel;
