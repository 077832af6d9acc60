//! Text to [`Number`], exactly, and without a big number for up to 38 digits.

use std::str::FromStr;

use rug::Integer;

use super::Number;
use super::decimal::times_power_of_ten;
use crate::error::{Error, ErrorKind, Result};

/// The largest exponent that may be written. It covers binary128, whose range ends near 1e4932.
const MAX_EXPONENT: i32 = 9999;
/// The longest text of a number, which bounds the time that one can cost.
const MAX_LENGTH: usize = 100_000;
/// The bytes of a refused text that its message repeats.
const SHOWN_LENGTH: usize = 40;

impl Number {
    /// Reads a decimal (with `e` or Fortran's `d` before an exponent), a quotient of two, or `inf`.
    #[inline]
    pub(crate) fn parse(text: &[u8]) -> Result<Self> {
        if text.len() > MAX_LENGTH {
            let message =
                format!("a number of {} characters is beyond the limit of {MAX_LENGTH}", text.len());
            return Err(Error::new(ErrorKind::Limit, message));
        }
        match decimal(text)? {
            Some((number, [])) => Ok(number),
            Some((dividend, [b'/', rest @ ..])) => match decimal(rest)? {
                Some((divisor, [])) if divisor.is_zero() => {
                    Err(refusal(ErrorKind::Format, text, "divides by zero"))
                }
                Some((divisor, [])) => {
                    Ok(Self::from_rational(dividend.to_rational() / divisor.to_rational()))
                }
                _ => Err(not_a_number(text)),
            },
            _ => infinity(text).ok_or_else(|| not_a_number(text)),
        }
    }
}

impl FromStr for Number {
    type Err = Error;

    /// Reads `-12.5`, `1.5e-3`, `1.5D1`, `10/3`, `inf` or `-infinity`.
    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text.trim().as_bytes())
    }
}

#[cold]
fn refusal(kind: ErrorKind, text: &[u8], cause: &str) -> Error {
    let shown = String::from_utf8_lossy(&text[..text.len().min(SHOWN_LENGTH)]);
    let more = if text.len() > SHOWN_LENGTH { "..." } else { "" };
    Error::new(kind, format!("'{}{more}' {cause}", shown.escape_debug()))
}

#[cold]
fn not_a_number(text: &[u8]) -> Error {
    let comma = text.contains(&b',') && text.iter().any(u8::is_ascii_digit);
    let cause = if comma { "is not a number: use a decimal point, and no commas" } else { "is not a number" };
    refusal(ErrorKind::Format, text, cause)
}

#[inline]
fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

#[inline]
fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

fn infinity(text: &[u8]) -> Option<Number> {
    let (negative, word) = split_sign(text);
    (word.eq_ignore_ascii_case(b"inf") || word.eq_ignore_ascii_case(b"infinity")).then_some(if negative {
        Number::NEG_INFINITY
    } else {
        Number::INFINITY
    })
}

/// The decimal that the text starts with, if any, and what follows it.
#[inline]
fn decimal(text: &[u8]) -> Result<Option<(Number, &[u8])>> {
    let (negative, rest) = split_sign(text);
    let (whole, rest) = split_digits(rest);
    let (mut fraction, mut rest) =
        if let [b'.', rest @ ..] = rest { split_digits(rest) } else { (&[][..], rest) };
    if whole.is_empty() && fraction.is_empty() {
        return Ok(None);
    }
    let mut exponent = 0;
    if let [b'e' | b'E' | b'd' | b'D', after @ ..] = rest {
        let (below, after) = split_sign(after);
        let (digits, after) = split_digits(after);
        if digits.is_empty() {
            return Ok(None);
        }
        let size =
            digits.iter().fold(0, |size, digit| (size * 10 + i32::from(digit - b'0')).min(MAX_EXPONENT + 1));
        if size > MAX_EXPONENT {
            return Err(refusal(
                ErrorKind::Limit,
                text,
                &format!("has an exponent beyond the limit of {MAX_EXPONENT}"),
            ));
        }
        (exponent, rest) = (if below { -size } else { size }, after);
    }
    while let [kept @ .., b'0'] = fraction {
        fraction = kept;
    }
    exponent -= fraction.len() as i32;
    let digits = || whole.iter().chain(fraction).map(|digit| digit - b'0');
    let small = if whole.len() + fraction.len() <= 19 {
        Some(digits().fold(0u64, |value, digit| value * 10 + u64::from(digit)).into())
    } else {
        digits().try_fold(0u128, |value, digit| value.checked_mul(10)?.checked_add(digit.into()))
    };
    let number = match small {
        Some(digits) => Number::from_decimal(negative, digits, exponent),
        None => {
            let digits = Integer::from(Integer::parse([whole, fraction].concat()).expect("only digits"));
            Number::from_rational(times_power_of_ten(if negative { -digits } else { digits }, exponent))
        }
    };
    Ok(Some((number, rest)))
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;

    #[test]
    fn spellings_are_read_exactly() {
        let cases = [
            ("1.5D1", 15, 1),
            ("-.25", -1, 4),
            ("+3.", 3, 1),
            ("10/3", 10, 3),
            ("301e-3", 301, 1000),
            ("-0", 0, 1),
        ];
        for (text, numerator, denominator) in cases {
            assert_eq!(
                text.parse::<Number>().unwrap().to_rational(),
                Rational::from((numerator, denominator))
            );
        }
        assert_eq!("-Infinity".parse(), Ok(Number::NEG_INFINITY));
    }

    #[test]
    fn the_nearest_double_is_that_of_the_standard_library() {
        let mut generator = fastrand::Rng::with_seed(2);
        for _ in 0..20_000 {
            let digits: String = (0..generator.usize(1..50)).map(|_| generator.digit(10)).collect();
            let (whole, fraction) = digits.split_at(generator.usize(0..=digits.len()));
            let text = format!("-{whole}.{fraction}e{}", generator.i32(-30..30) * generator.i32(0..12));
            assert_eq!(text.parse::<Number>().unwrap().to_f64(), text.parse::<f64>().unwrap(), "{text}");
        }
    }

    #[test]
    fn refusals_name_their_cause() {
        let long = "1".repeat(MAX_LENGTH + 1);
        let cases = [
            ("2,5", "decimal point"),
            ("NaN", "not a number"),
            ("", "not a number"),
            ("1e", "not a number"),
            ("1/0", "divides by zero"),
            ("1e999999999999", "exponent beyond"),
            (&long, "beyond the limit"),
        ];
        for (text, cause) in cases {
            let message = text.parse::<Number>().unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
