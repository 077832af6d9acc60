//! The precision ladder: the arithmetics that a precision pivots in, each with the verifier of its bases.

use rug::Float;

use super::options::Precision;
use crate::number::{DoubleDouble, Fraction, Scalar};
use crate::verify::{ByProof, InRationals, Verifier, WithinTolerances};

/// Those of `auto` and `exact`. The first of MPFR stays within three words, for which it has fast paths.
const WHOLE_LADDER: [Precision; 6] = [
    Precision::F64,
    Precision::DoubleDouble,
    Precision::Mpfr(191),
    Precision::Mpfr(448),
    Precision::Mpfr(960),
    Precision::Exact,
];

/// The arithmetics of a precision, from the narrowest up. `Exact` stands for the rationals.
pub(super) fn arithmetics(precision: &Precision) -> &[Precision] {
    match precision {
        Precision::Auto | Precision::Exact => &WHOLE_LADDER,
        fixed => std::slice::from_ref(fixed),
    }
}

/// Work that is generic over the number type. A closure cannot be.
pub(super) trait InArithmetic {
    type Output;
    fn solve_in<T: Scalar>(self, arithmetic: T::Context, verifier: &dyn Verifier<T>) -> Self::Output;
}

/// Does the work in the number type of an arithmetic, with the verifier that the precision calls for.
pub(super) fn dispatch<W: InArithmetic>(arithmetic: Precision, precision: Precision, work: W) -> W::Output {
    let proof =
        ByProof { bits: arithmetic.bits().unwrap_or_default(), is_exact: precision == Precision::Exact };
    let is_fixed = arithmetic == precision;
    match (arithmetic, is_fixed) {
        (Precision::F64, true) => work.solve_in::<f64>((), &WithinTolerances(())),
        (Precision::DoubleDouble, true) => work.solve_in::<DoubleDouble>((), &WithinTolerances(())),
        (Precision::Mpfr(bits), true) => work.solve_in::<Float>(bits, &WithinTolerances(bits)),
        (Precision::F64, false) => work.solve_in::<f64>((), &proof),
        (Precision::DoubleDouble, false) => work.solve_in::<DoubleDouble>((), &proof),
        (Precision::Mpfr(bits), false) => work.solve_in::<Float>(bits, &proof),
        (Precision::Auto | Precision::Exact, _) => work.solve_in::<Fraction>((), &InRationals),
    }
}
