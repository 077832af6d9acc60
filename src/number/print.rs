//! Numbers as text that reads back as the same value.

use std::fmt;

use rug::ops::Pow;
use rug::{Float, Integer};

use super::{DoubleDouble, Number, Scalar};

/// Lays out `digits * 10^exponent`: plainly where that stays short, and with an exponent elsewhere.
fn lay_out(negative: bool, digits: &str, exponent: i64) -> String {
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return "0".into();
    }
    let sign = if negative { "-" } else { "" };
    // The number of digits before the decimal point.
    let point = digits.len() as i64 + exponent;
    let length = significant.len() as i64;
    if !(-4..=21).contains(&point) {
        let (first, rest) = significant.split_at(1);
        format!("{sign}{first}{}{rest}e{}", if rest.is_empty() { "" } else { "." }, point - 1)
    } else if point <= 0 {
        format!("{sign}0.{}{significant}", "0".repeat(-point as usize))
    } else if point >= length {
        format!("{sign}{significant}{}", "0".repeat((point - length) as usize))
    } else {
        let (whole, fraction) = significant.split_at(point as usize);
        format!("{sign}{whole}.{fraction}")
    }
}

/// A floating-point type whose values print as decimals that round back to them.
pub(crate) trait RoundTrip {
    fn round_trip(&self) -> String;
}

impl RoundTrip for f64 {
    fn round_trip(&self) -> String {
        if *self == 0.0 {
            "0".into()
        } else if (1e-5..1e21).contains(&self.abs()) {
            format!("{self}")
        } else {
            format!("{self:e}")
        }
    }
}

impl RoundTrip for Float {
    fn round_trip(&self) -> String {
        match self.to_sign_string_exp(10, None) {
            (negative, digits, Some(point)) => {
                lay_out(negative, &digits, i64::from(point) - digits.len() as i64)
            }
            _ => self.to_f64().round_trip(),
        }
    }
}

impl RoundTrip for DoubleDouble {
    /// The pair is printed as a number of 107 bits, all that two adjacent doubles can carry.
    fn round_trip(&self) -> String {
        Float::from_number(107, &self.to_number()).round_trip()
    }
}

impl fmt::Display for Number {
    /// The exact value: a decimal where one ends, `p/q` elsewhere, or `inf` or `-inf`.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let negative = self.is_negative();
        if let Some((digits, exponent)) = self.as_decimal() {
            return formatter.pad(&lay_out(negative, &digits.to_string(), exponent.into()));
        }
        if let Some(value) = self.as_double()
            && (value.is_infinite() || (value.fract() == 0.0 && value.abs() < 1e15))
        {
            return formatter.pad(&value.round_trip());
        }
        let value = self.to_rational();
        let twos = value.denom().find_one(0).unwrap_or(0);
        let (rest, fives) = Integer::from(value.denom() >> twos).remove_factor(&Integer::from(5));
        if rest != 1 {
            return formatter.pad(&value.to_string());
        }
        let places = twos.max(fives);
        let digits = (Integer::from(value.numer().abs_ref()) << (places - twos))
            * Integer::from(5).pow(places - fives);
        formatter.pad(&lay_out(negative, &digits.to_string(), -i64::from(places)))
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_print_as_they_read() {
        for text in
            ["0", "-7", "0.1", "-12.5", "0.00001", "1e-6", "2.39e37", "10/3", "-inf", "1e-400", "123000"]
        {
            assert_eq!(text.parse::<Number>().unwrap().to_string(), text);
        }
        let tenth = Number::from_f64(0.1).unwrap();
        assert_eq!(tenth.to_string(), "0.1000000000000000055511151231257827021181583404541015625");
    }

    #[test]
    fn floats_round_trip() {
        let third = (Float::with_val(200, -1) / 3u32) >> 500u32;
        assert_eq!(Float::from_number(200, &third.round_trip().parse().unwrap()), third);
        assert_eq!(1e-300.round_trip(), "1e-300");
        assert_eq!(DoubleDouble::new(80.0, 0.0).round_trip(), "80");
    }
}
