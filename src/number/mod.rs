//! The number types: [`Number`] holds a model's data exactly, and each [`Scalar`] is an arithmetic to solve in.

mod ball;
mod binary;
mod convert;
mod decimal;
mod double;
mod double_double;
mod double_double_operators;
mod enclosed;
mod error_model;
mod fraction;
mod given;
#[cfg(test)]
mod half;
mod interchange;
mod length;
mod modular;
mod modulus;
mod mpfr;
mod operators;
mod parse;
mod powers;
mod print;
mod quotient;
mod residue;
mod rounding;
mod scalar;
mod sum;
mod tolerances;
mod words;

pub(crate) use ball::{Ball, rounded_up};
pub(crate) use binary::decompose;
pub(crate) use convert::Converter;
pub use double_double::DoubleDouble;
pub(crate) use enclosed::Enclosed;
pub(crate) use error_model::{ErrorModel, TINY};
pub(crate) use fraction::Fraction;
pub use given::Number;
pub(crate) use length::CommonLength;
pub(crate) use modular::{Modular, PRIME, PRIME_INVERSE};
pub(crate) use powers::Powers;
pub(crate) use print::{RoundTrip, pad_number};
pub(crate) use quotient::Quotient;
pub(crate) use residue::{BothResidues, Residue, ResidueModulo, Residues};
pub(crate) use scalar::{Field, Scalar, power_of_two, saturate};
pub(crate) use sum::Sum;
pub(crate) use tolerances::Tolerances;

/// Compiles a hot loop twice, and picks the version with vector and fused multiply-add instructions where
/// the processor has them. No f64 operation is fused, so both versions give the same bits. On aarch64 there is one version, since
/// every such processor has NEON and fused multiply-add.
///
/// Write plain loops in a kernel. A closure made in one has its instructions too, and so cannot be inlined into an
/// iterator adapter, which has not.
macro_rules! kernel {
    ($($function:item)*) => {
        $(#[multiversion::multiversion(targets("x86_64+avx2+fma+bmi1+bmi2+lzcnt+popcnt"))] $function)*
    };
}
pub(crate) use kernel;
