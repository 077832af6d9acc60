//! The value of digits with a power of ten: exactly, and as the nearest double.

use std::io::{Cursor, Write};

use rug::ops::Pow;
use rug::{Integer, Rational};

/// The powers of ten that are doubles.
pub(super) const POWERS_OF_TEN: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
    1e19, 1e20, 1e21, 1e22,
];

/// The double nearest to `digits * 10^exponent`.
#[inline]
pub(super) fn nearest_to_decimal(digits: u128, exponent: i32) -> f64 {
    // With two exact operands, the one operation rounds correctly (Clinger 1990).
    if digits >> f64::MANTISSA_DIGITS == 0
        && let Some(power) = POWERS_OF_TEN.get(exponent.unsigned_abs() as usize)
    {
        let digits = digits as u64 as f64;
        return if exponent < 0 { digits / power } else { digits * power };
    }
    let mut text = Cursor::new([0u8; 64]);
    write!(text, "{digits}e{exponent}").expect("39 digits and an exponent fit");
    let written = &text.get_ref()[..text.position() as usize];
    str::from_utf8(written)
        .ok()
        .and_then(|text| text.parse().ok())
        .expect("digits and an exponent are a float")
}

pub(super) fn times_power_of_ten(digits: Integer, exponent: i32) -> Rational {
    let power = Integer::from(10).pow(exponent.unsigned_abs());
    if exponent < 0 { Rational::from((digits, power)) } else { Rational::from(digits * power) }
}
