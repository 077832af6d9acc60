//! MPFR's floating-point numbers as a scalar. The context is the precision in bits.

use std::cmp::Ordering;

use rug::ops::NegAssign;
use rug::{Assign, Float};

use super::scalar::saturate;
use super::{Field, Number, Scalar};

impl Field for Float {
    type Context = u32;
    const COSTLY: bool = true;

    fn bits(precision: u32) -> Option<u32> {
        Some(precision)
    }

    fn zero(precision: u32) -> Self {
        Float::new(precision)
    }

    fn set(&mut self, other: &Self) {
        self.assign(other);
    }

    fn set_f64(&mut self, value: f64) {
        self.assign(value);
    }

    fn set_zero(&mut self) {
        self.assign(rug::float::Special::Zero);
    }

    fn negate(&mut self) {
        self.neg_assign();
    }

    fn increase(&mut self, other: &Self) {
        *self += other;
    }

    fn decrease(&mut self, other: &Self) {
        *self -= other;
    }

    fn multiply(&mut self, other: &Self) {
        *self *= other;
    }

    fn divide(&mut self, other: &Self) {
        *self /= other;
    }

    fn add_mul(&mut self, left: &Self, right: &Self) {
        *self += left * right;
    }

    fn sub_mul(&mut self, left: &Self, right: &Self) {
        *self -= left * right;
    }

    fn set_product(&mut self, left: &Self, right: &Self) {
        self.assign(left * right);
    }

    fn shift(&mut self, exponent: i32) {
        *self <<= exponent;
    }

    fn is_zero(&self) -> bool {
        Float::is_zero(self)
    }

    fn exceeds(&self, threshold: &Self) -> bool {
        self.cmp_abs(threshold) == Some(Ordering::Greater)
    }

    fn magnitude(&self) -> f64 {
        Scalar::to_f64(self).abs()
    }
}

impl Scalar for Float {
    fn from_number(precision: u32, number: &Number) -> Self {
        match number.as_double() {
            Some(value) => Float::with_val(precision, value),
            None => Float::with_val(precision, number.to_rational()),
        }
    }

    fn to_number(&self) -> Number {
        self.to_rational().map_or_else(|| Float::to_f64(self).to_number(), Number::from_rational)
    }

    fn to_f64(&self) -> f64 {
        let nearest = Float::to_f64(self);
        if self.is_normal() { saturate(nearest, self.is_sign_negative()) } else { nearest }
    }

    fn is_finite(&self) -> bool {
        Float::is_finite(self)
    }

    fn scale(&mut self, factor: f64) {
        *self *= factor;
    }

    fn is_positive(&self) -> bool {
        self.cmp0() == Some(Ordering::Greater)
    }

    fn is_negative(&self) -> bool {
        self.cmp0() == Some(Ordering::Less)
    }
}
