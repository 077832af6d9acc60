//! Numbers as text that reads back as the same value.

use std::fmt;

use rug::ops::Pow;
use rug::{Float, Integer};

use super::rounding::nearest_integer;
use super::{DoubleDouble, Number, Powers, Scalar};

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

/// An arithmetic whose values print as text that rounds back to them.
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

impl Number {
    /// A decimal where one ends, `p/q` elsewhere, or an infinity.
    fn exact_text(&self) -> String {
        /// Below this, the shortest decimal that rounds to a whole double is that double itself.
        const SHORT_INTEGERS: f64 = 1e15;
        if let Some((digits, exponent)) = self.as_decimal() {
            return lay_out(self.is_negative(), &digits.to_string(), exponent.into());
        }
        if let Some(value) = self.as_double()
            && (value.is_infinite() || (value.fract() == 0.0 && value.abs() < SHORT_INTEGERS))
        {
            return value.round_trip();
        }
        let value = self.to_rational();
        let mut rest = value.denom().clone();
        let powers = Powers::extract(&mut rest);
        if rest != 1 {
            return value.to_string();
        }
        let places = powers.twos.max(powers.fives);
        let mut digits = value.into_numer_denom().0.abs();
        (Powers { twos: places, fives: places } - powers).multiply(&mut digits);
        lay_out(self.is_negative(), &digits.to_string(), -places)
    }

    /// For a message: the exact value where that is short, and else one of seventeen digits.
    pub(crate) fn brief(&self) -> String {
        const LONGEST: usize = 50;
        match self.exact_text() {
            exact if exact.len() <= LONGEST => exact,
            _ if self.to_f64().is_normal() => self.to_f64().round_trip(),
            _ => Float::from_number(f64::MANTISSA_DIGITS, self).round_trip(),
        }
    }

    /// The nearest decimal with so many places, with ties to even. The number is finite.
    fn rounded_text(&self, places: usize) -> String {
        let (numerator, denominator) = self.to_rational().abs().into_numer_denom();
        let digits =
            nearest_integer(&(numerator * Integer::from(10).pow(places as u32)), &denominator).to_string();
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - places);
        let (sign, point) = (if self.is_negative() { "-" } else { "" }, if places > 0 { "." } else { "" });
        format!("{sign}{whole}{point}{fraction}")
    }
}

/// Writes the text of a number with the formatter's width and sign. `Formatter::pad` would take a precision for the
/// length of the text, and cut digits off.
pub(crate) fn pad_number(formatter: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    formatter.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
}

impl fmt::Display for Number {
    /// The exact value: a decimal where one ends, `p/q` elsewhere, or `inf` or `-inf`. With a precision, as in
    /// `{:.2}`, it is the nearest decimal with so many places, with ties to even.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = formatter.precision().filter(|_| self.is_finite());
        pad_number(formatter, &places.map_or_else(|| self.exact_text(), |places| self.rounded_text(places)))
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
    fn widths_and_precisions_work_as_for_doubles() {
        for value in [0.0, 1234.5, -0.125, 0.375, 0.1, 99.999, -1e-9, 2.5, 1e22, f64::NEG_INFINITY] {
            let number = Number::from_f64(value).unwrap();
            assert_eq!(
                format!("{number:.0} {number:.2} {number:+9.1} {number:<9.3}|"),
                format!("{value:.0} {value:.2} {value:+9.1} {value:<9.3}|")
            );
        }
        let number: Number = "-200/3".parse().unwrap();
        assert_eq!(format!("{number:8} {number:.20}"), "  -200/3 -66.66666666666666666667");
    }

    #[test]
    fn floats_round_trip() {
        let third = (Float::with_val(200, -1) / 3u32) >> 500u32;
        assert_eq!(Float::from_number(200, &third.round_trip().parse().unwrap()), third);
        assert_eq!(1e-300.round_trip(), "1e-300");
        assert_eq!(DoubleDouble::from_number((), &80.into()).round_trip(), "80");
    }
}
