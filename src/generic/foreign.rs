//! What a number type from elsewhere must have, and what can be found out about it by trial.

use std::fmt::Debug;
use std::ops::Neg;

use num_traits::{FromPrimitive, Num, ToPrimitive};

/// A type that [`Lp::adapted`](super::Lp::adapted) takes. Every type with these traits has this one too, and no other
/// can implement it.
///
/// It must stand for rational numbers, as a float or exactly. It need not be `Copy`, or have an infinity.
pub trait Foreign:
    Num + Neg<Output = Self> + PartialOrd + FromPrimitive + ToPrimitive + Clone + Debug + Send + Sync + 'static
{
}

impl<T> Foreign for T where
    T: Num
        + Neg<Output = T>
        + PartialOrd
        + FromPrimitive
        + ToPrimitive
        + Clone
        + Debug
        + Send
        + Sync
        + 'static
{
}

/// A small whole number. Doubling from one would do, but takes many operations.
pub(super) fn whole<T: Foreign>(value: u8) -> T {
    T::from_u8(value).unwrap_or_else(|| (0..value).fold(T::zero(), |sum, _| sum + T::one()))
}

/// `value * 2^exponent`. It goes in two halves, since the power itself can overflow where the result does not.
pub(super) fn shifted<T: Foreign>(value: T, exponent: i32) -> T {
    let size = exponent.unsigned_abs() as usize;
    [size / 2, size - size / 2].into_iter().fold(value, |value, half| match half {
        0 => value,
        _ if value.is_zero() => value,
        _ if exponent < 0 => value / num_traits::pow(whole(2), half),
        _ => value * num_traits::pow(whole(2), half),
    })
}

/// A finite double, from its bytes. `FromPrimitive::from_f64` will not do: unless a type overrides it, it truncates.
pub(super) fn from_double<T: Foreign>(value: f64) -> T {
    let size = value.abs();
    let result = if f64::from(size as u8) == size {
        whole(size as u8)
    } else {
        let (digits, exponent) = crate::number::decompose(size);
        let (spare, base) = (digits.leading_zeros(), whole::<T>(16) * whole(16));
        let bytes = (digits << spare).to_le_bytes().into_iter().skip_while(|&byte| byte == 0);
        // A fraction in [1/2, 1), which no type can overflow on.
        let fraction = bytes.fold(T::zero(), |low, byte| (low + whole(byte)) / base.clone());
        shifted(fraction, exponent + (u64::BITS - spare) as i32)
    };
    if value < 0.0 { -result } else { result }
}

/// A nearby double, which is zero or infinite beyond their range.
pub(super) fn rough<T: Foreign>(value: &T) -> f64 {
    value.to_f64().unwrap_or_else(|| match value.partial_cmp(&T::zero()) {
        Some(order) if *value > T::one() || *value < -T::one() => f64::from(order as i8) * f64::INFINITY,
        Some(_) => 0.0,
        None => f64::NAN,
    })
}

/// Whether a value is neither an infinity of its type nor NaN.
pub(super) fn is_finite<T: Foreign>(value: &T) -> bool {
    let half = || value.clone() / whole(2);
    match rough(value) {
        f64::INFINITY => half() < *value,
        f64::NEG_INFINITY => half() > *value,
        other => !other.is_nan(),
    }
}
