//! Between a foreign type and exact numbers, by arithmetic alone: `num-traits` gives no access to the digits.

use std::any::type_name;

use rug::{Integer, Rational};

use super::foreign::{Foreign, from_double, is_finite, rough, shifted, whole};
use crate::error::{Error, ErrorKind, Result};
use crate::number::Number;

/// The largest binary exponent of a float, and the most bits of an exact input. An exact value takes as many bits.
pub(super) const MAX_BITS: u32 = 1 << 18;
/// A value outside this range is shifted into it, by `SHIFT` bits at a time, before a double is taken from it.
const SAFE_RANGE: std::ops::Range<f64> = 1e-250..1e250;
const SHIFT: i32 = 512;
/// The bits that each double is trusted to take from a value.
const PIECE_BITS: u32 = 48;
/// With fewer bits than bfloat16, the tolerances would be as large as the numbers.
const LEAST_BITS: u32 = 8;

fn too_long() -> Error {
    Error::new(ErrorKind::Limit, format!("the number has no exact value within the limit of {MAX_BITS} bits"))
}

#[cfg(feature = "rug")]
pub(super) fn check_exponent(exponent: i32) -> Result<()> {
    if exponent.unsigned_abs() > MAX_BITS { Err(too_long()) } else { Ok(()) }
}

/// The bits that the type's arithmetic gets right, or `None` if it is exact.
///
/// `((n + 1) / n - 1) n - 1` is `n` times the rounding error of the division (Kahan). What a type says of itself is less
/// to be trusted: the `epsilon` of `twofloat` 0.8 is 2e-308, and its quotients are good to 1e-16.
pub(super) fn measure_bits<T: Foreign>() -> Result<Option<u32>> {
    let refuse =
        |cause: &str| Err(Error::invalid(format!("{} cannot hold an LP: {cause}", type_name::<T>())));
    let mut bits = None;
    for divisor in [3, 7, 11, 13, 19, 23] {
        let error = (whole::<T>(divisor + 1) / whole(divisor) - T::one()) * whole(divisor) - T::one();
        if !is_finite(&error) {
            return refuse("its division gives no number");
        } else if !error.is_zero() {
            let (size, exponent) = leading(&error, MAX_BITS)?;
            let right = (-(size.abs() / f64::from(divisor)).log2() - f64::from(exponent)) as u32;
            bits = Some(right.min(bits.unwrap_or(right)));
        }
    }
    match bits {
        Some(..LEAST_BITS) => refuse("its quotients have fewer than 8 right bits"),
        // Its overflow would be a panic or a wrong answer.
        None if T::from_u128(u128::MAX).or_else(|| T::from_f64(f64::MAX)).is_none() => {
            refuse("it is exact, but of a fixed size")
        }
        _ => Ok(bits),
    }
}

/// About `double * 2^exponent`, for a value that is finite and not zero.
fn leading<T: Foreign>(value: &T, limit: u32) -> Result<(f64, i32)> {
    let (mut value, mut exponent) = (value.clone(), 0_i32);
    loop {
        let double = rough(&value);
        if SAFE_RANGE.contains(&double.abs()) {
            return Ok((double, exponent));
        }
        let step = if double.abs() < 1.0 { -SHIFT } else { SHIFT };
        (value, exponent) = (shifted(value, -step), exponent + step);
        if exponent.unsigned_abs() > limit {
            return Err(too_long());
        }
    }
}

/// Takes `double * 2^exponent` from a value, and returns that.
fn take<T: Foreign>(rest: &mut T, double: f64, exponent: i32) -> Rational {
    *rest = rest.clone() - shifted(from_double(double), exponent);
    Rational::from_f64(double).unwrap_or_default() << exponent
}

/// The value of a type with these bits. It is exact unless the type rounds in another base than two, and is then as near
/// as the type can tell. Fails on NaN, and where the value needs about `limit` bits or more.
pub(super) fn to_number<T: Foreign>(value: &T, bits: Option<u32>, limit: u32) -> Result<Number> {
    if !is_finite(value) {
        return Number::from_f64(rough(value));
    }
    let Some(bits) = bits else { return continued_fraction(value.clone(), limit).map(Number::from_rational) };
    let (mut rest, mut sum) = (value.clone(), Rational::new());
    for _ in 0..piece_count(bits) {
        if rest.is_zero() || !is_finite(&rest) {
            break;
        }
        let (double, exponent) = leading(&rest, limit)?;
        sum += take(&mut rest, double, exponent);
    }
    Ok(Number::from_rational(sum))
}

/// The doubles that add up to a value. A type may hold twice the bits that its division gets right.
fn piece_count(bits: u32) -> u32 {
    2 * bits.div_ceil(PIECE_BITS) + 1
}

/// Takes the nearest integer away and inverts the rest, until nothing is left.
fn continued_fraction<T: Foreign>(mut rest: T, limit: u32) -> Result<Rational> {
    // The last two convergents, each as its numerator and its denominator.
    let (mut last, mut before) = ([1, 0].map(Integer::from), [0, 1].map(Integer::from));
    loop {
        let mut quotient = Rational::new();
        while rough(&rest).abs() > 0.5 {
            let (double, exponent) = leading(&rest, limit)?;
            quotient += take(&mut rest, if exponent == 0 { double.round() } else { double }, exponent);
        }
        before.iter_mut().zip(&last).for_each(|(next, last)| *next += quotient.numer() * last);
        std::mem::swap(&mut last, &mut before);
        if rest.is_zero() {
            let [numerator, denominator] = last;
            return Ok((numerator, denominator).into());
        } else if last[1].significant_bits() > limit {
            return Err(too_long());
        }
        rest = T::one() / rest;
    }
}

/// A finite number in a type with these bits. Beyond the type's range, it is whatever the type makes of an overflow.
pub(super) fn from_number<T: Foreign>(number: &Number, bits: Option<u32>) -> T {
    if let Some(double) = number.as_double() {
        return from_double(double);
    }
    let exact = number.to_rational();
    let Some(bits) = bits else {
        let [numerator, denominator] =
            [exact.numer(), exact.denom()].map(|part| sum_of_doubles::<T>(part.into(), u32::MAX));
        return numerator / denominator;
    };
    sum_of_doubles(exact, piece_count(bits))
}

/// Splits a value into at most so many doubles with exponents of their own, and adds those up from the smallest.
fn sum_of_doubles<T: Foreign>(mut rest: Rational, most: u32) -> T {
    let mut pieces = Vec::new();
    while rest != 0 && pieces.len() < most as usize {
        let exponent = rest.numer().significant_bits() as i32 - rest.denom().significant_bits() as i32;
        let double = Rational::from(&rest >> exponent).to_f64();
        rest -= Rational::from_f64(double).unwrap_or_default() << exponent;
        pieces.push((double, exponent));
    }
    pieces
        .into_iter()
        .rev()
        .fold(T::zero(), |sum, (double, exponent)| sum + shifted(from_double(double), exponent))
}

#[cfg(test)]
mod tests {
    use half::{bf16, f16};
    use num_rational::{BigRational, Rational64};
    use twofloat::TwoFloat;

    use super::*;
    use crate::number::DoubleDouble;

    #[test]
    fn precision_is_measured() {
        assert_eq!([measure_bits::<bf16>(), measure_bits::<f16>()], [Ok(Some(8)), Ok(Some(11))]);
        assert_eq!([measure_bits::<f32>(), measure_bits::<f64>()], [Ok(Some(24)), Ok(Some(53))]);
        assert!(matches!(measure_bits::<DoubleDouble>(), Ok(Some(104..=108))));
        assert!(matches!(measure_bits::<TwoFloat>(), Ok(Some(53..=56))));
        assert_eq!([measure_bits::<BigRational>(), measure_bits::<Number>()], [Ok(None), Ok(None)]);
        assert!(measure_bits::<i64>().unwrap_err().to_string().contains("fewer than 8"));
        assert!(measure_bits::<Rational64>().unwrap_err().to_string().contains("fixed size"));
    }

    /// Both ways, for a value whose exact number is known.
    fn check<T: Foreign>(value: T, exact: Result<Number>) {
        let bits = measure_bits::<T>().unwrap();
        assert_eq!(to_number(&value, bits, MAX_BITS), exact, "{value:?}");
        if let Some(exact) = exact.ok().filter(Number::is_finite) {
            assert_eq!(from_number::<T>(&exact, bits), value);
        }
    }

    #[test]
    fn floats_convert_exactly() {
        for value in (0..=u16::MAX).step_by(7).chain([1, 0x7bff, 0x7c00, 0xfc00]).map(f16::from_bits) {
            check(value, Number::from_f64(value.to_f64()));
        }
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (single, double) = (f32::from_bits(random.u32(..)), f64::from_bits(random.u64(..)));
            check(single, Number::from_f64(single.into()));
            check(double, Number::from_f64(double));
            let high = (random.f64() - 0.5) * 2_f64.powi(random.i32(-300..300));
            let pair = TwoFloat::new_add(high, high * random.f64() * 2_f64.powi(-random.i32(53..200)));
            check(pair, Number::from_double_double([pair.hi(), pair.lo()]));
        }
        [f64::MAX, f64::MIN, f64::MIN_POSITIVE, 5e-324]
            .into_iter()
            .for_each(|end| check(end, Number::from_f64(end)));
        check(TwoFloat::NEG_INFINITY, Ok(Number::NEG_INFINITY));
    }

    #[test]
    fn rationals_convert_exactly() {
        let mut random = fastrand::Rng::with_seed(2);
        for round in 0..200 {
            let mut digits = || {
                (0..random.usize(1..[4, 30, 400][round % 3]))
                    .map(|_| random.char('1'..='9'))
                    .collect::<String>()
            };
            let text = format!("{}{}/{}", ["", "-"][round % 2], digits(), digits());
            check(text.parse::<BigRational>().unwrap(), text.parse());
        }
        for text in ["0", "1/2", "-3/2", &format!("1/1{}", "0".repeat(700)), &format!("1{}", "0".repeat(700))]
        {
            check(text.parse::<BigRational>().unwrap(), text.parse());
        }
        check(Number::NEG_INFINITY, Ok(Number::NEG_INFINITY));
    }

    #[test]
    fn a_long_number_is_refused() {
        for text in ["1e400", "1e-400", &format!("0.{}", "123456789101112".repeat(9))] {
            let number: Number = text.parse().unwrap();
            assert_eq!(
                to_number(&number, None, 100).map_err(|error| error.kind()),
                Err(ErrorKind::Limit),
                "{text}"
            );
        }
    }
}
