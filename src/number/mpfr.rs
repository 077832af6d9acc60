//! MPFR's floating-point numbers as a scalar. The context is the precision in bits.

#![allow(unsafe_code, reason = "rug has no cheap way to a float on the stack, or to a leading word")]

use std::cmp::Ordering;
use std::mem::MaybeUninit;
use std::ptr::NonNull;

use gmp_mpfr_sys::gmp::limb_t;
use gmp_mpfr_sys::mpfr;
use rug::float::BorrowFloat;
use rug::ops::NegAssign;
use rug::{Assign, Float};

use super::scalar::{power_of_two, saturate};
use super::{Field, Number, Scalar};

/// A product of up to so many bits is held on the stack.
const STACK_BITS: u32 = 1024;

/// Hands over the product, rounded to so many bits, unless they are too many. MPFR has fast paths for operands of one
/// precision, which make a product and a sum twice as fast as its fused operation.
#[inline]
fn with_product(bits: u32, left: &Float, right: &Float, take: impl FnOnce(&Float)) -> Option<()> {
    let mut limbs = [MaybeUninit::<limb_t>::uninit(); (STACK_BITS / limb_t::BITS) as usize];
    (bits <= STACK_BITS).then(|| {
        let mut product =
            mpfr::mpfr_t { prec: bits as mpfr::prec_t, sign: 1, exp: 0, d: NonNull::from(&mut limbs).cast() };
        // SAFETY: the limbs hold that precision and outlive the borrow. MPFR only writes a result's limbs, and never frees them.
        let product = unsafe {
            mpfr::mul(&mut product, left.as_raw(), right.as_raw(), mpfr::rnd_t::RNDN);
            BorrowFloat::from_raw(product)
        };
        take(&product);
    })
}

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
        if with_product(self.prec(), left, right, |product| *self += product).is_none() {
            *self += left * right;
        }
    }

    fn sub_mul(&mut self, left: &Self, right: &Self) {
        if with_product(self.prec(), left, right, |product| *self -= product).is_none() {
            *self -= left * right;
        }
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

    /// The leading word gives it but for two roundings, in a fraction of the time of MPFR's conversion.
    #[inline(always)]
    fn magnitude(&self) -> f64 {
        // SAFETY: the pointer is to this number.
        let raw = unsafe { &*self.as_raw() };
        // Zero, the infinities and NaN have exponents far outside this range.
        if !(-900..=900).contains(&raw.exp) {
            return Scalar::to_f64(self).abs();
        }
        // SAFETY: any other number has all the words of its precision, the leading one last.
        let word = unsafe { raw.d.add((raw.prec as usize - 1) / limb_t::BITS as usize).read() };
        word as f64 * power_of_two(raw.exp as i32 - limb_t::BITS as i32)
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
