//! A new row, while it is being summed from others.

use std::mem;

use crate::error::Result;
use crate::store::coefficient::{Calculator, Coefficient};
use crate::store::linear::Terms;

#[derive(Clone, Debug)]
pub(super) struct RowSum<T> {
    /// By variable.
    rates: Vec<T>,
    /// All variables whose rate may not be zero. One that cancelled and came back is listed twice.
    listed: Vec<usize>,
}

impl<T: Coefficient> RowSum<T> {
    pub(super) fn new() -> Self {
        Self { rates: Vec::new(), listed: Vec::new() }
    }

    pub(super) fn add_variable(&mut self, calculator: &Calculator<T>) {
        self.rates.push(calculator.zero());
    }

    #[inline]
    pub(super) fn add_term(&mut self, calculator: &Calculator<T>, variable: usize, rate: &T) {
        let total = &mut self.rates[variable];
        if total.is_zero() {
            self.listed.push(variable);
            total.set(rate);
        } else {
            calculator.add_mul(total, rate, &calculator.integer(1));
        }
    }

    /// After an error, the sum is of no use but to be drained.
    #[inline]
    pub(super) fn add_multiple(
        &mut self,
        calculator: &Calculator<T>,
        factor: &T,
        terms: &[(usize, T)],
    ) -> Result<()> {
        for (variable, rate) in terms {
            let total = &mut self.rates[*variable];
            if total.is_zero() {
                self.listed.push(*variable);
                total.add_mul(factor, rate);
                calculator.check_coefficient(total)?;
            } else {
                calculator.add_mul(total, factor, rate);
            }
        }
        Ok(())
    }

    /// Appends the terms in ascending order, and leaves the sum empty.
    pub(super) fn drain_into(&mut self, calculator: &Calculator<T>, terms: &mut Terms<T>) {
        self.listed.sort_unstable();
        terms.reserve_exact(self.listed.len());
        for variable in self.listed.drain(..) {
            if !self.rates[variable].is_zero() {
                terms.push((variable, mem::replace(&mut self.rates[variable], calculator.zero())));
            }
        }
    }
}
