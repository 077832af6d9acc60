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
/// Residuals have twice the bits, up to so many: their errors are doubles.
const MOST_RESIDUAL_BITS: u32 = 1000;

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
    let (is_fixed, is_exact) = (arithmetic == precision, precision == Precision::Exact);
    match arithmetic {
        Precision::F64 if is_fixed => work.solve_in::<f64>((), &WithinTolerances(())),
        Precision::DoubleDouble if is_fixed => work.solve_in::<DoubleDouble>((), &WithinTolerances(())),
        Precision::Mpfr(bits) if is_fixed => work.solve_in::<Float>(bits, &WithinTolerances(bits)),
        Precision::F64 => work
            .solve_in((), &ByProof::<f64, DoubleDouble, f64> { narrow: (), wide: (), answer: (), is_exact }),
        Precision::DoubleDouble => work.solve_in(
            (),
            &ByProof::<DoubleDouble, Float, DoubleDouble> { narrow: (), wide: 255, answer: (), is_exact },
        ),
        Precision::Mpfr(bits) => {
            let wide = (2 * bits).min(MOST_RESIDUAL_BITS);
            work.solve_in(
                bits,
                &ByProof::<Float, Float, Float> { narrow: bits, wide, answer: bits, is_exact },
            )
        }
        Precision::Auto | Precision::Exact => work.solve_in::<Fraction>((), &InRationals),
    }
}
