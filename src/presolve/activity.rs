//! The range that a sum of bounded terms can take.

use super::range::Range;

/// One end of a sum: its finite terms, with what rounding took from them, and the number of infinite ones. So a
/// huge term can be taken out again without a trace.
#[derive(Clone, Copy, Debug, Default)]
struct CompensatedSum {
    sum: f64,
    lost: f64,
    infinite: i32,
}

impl CompensatedSum {
    #[inline(always)]
    fn add(&mut self, term: f64, sign: i32) {
        if term.is_infinite() {
            self.infinite += sign;
        } else if term != 0.0 {
            let term = term * f64::from(sign);
            let sum = self.sum + term;
            let part = sum - self.sum;
            self.lost += (self.sum - (sum - part)) + (term - part);
            self.sum = sum;
        }
    }

    #[inline(always)]
    fn value(self, infinity: f64) -> f64 {
        if self.infinite > 0 { infinity } else { self.sum + self.lost }
    }
}

/// The range of a sum, kept up as terms come and go.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct ActivityBounds {
    least: CompensatedSum,
    greatest: CompensatedSum,
}

impl ActivityBounds {
    #[inline(always)]
    pub(super) fn add(&mut self, term: Range) {
        self.least.add(term.lower, 1);
        self.greatest.add(term.upper, 1);
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, term: Range) {
        self.least.add(term.lower, -1);
        self.greatest.add(term.upper, -1);
    }

    #[inline(always)]
    pub(super) fn range(self) -> Range {
        Range { lower: self.least.value(f64::NEG_INFINITY), upper: self.greatest.value(f64::INFINITY) }
    }

    /// Whether both ends stay infinite with any one term taken out.
    #[inline(always)]
    pub(super) fn implies_nothing(self) -> bool {
        self.least.infinite > 1 && self.greatest.infinite > 1
    }

    /// What holding the sum within `total` implies for the variable of one term, whose own range is `own`.
    #[inline(always)]
    pub(super) fn implied(mut self, total: Range, coefficient: f64, own: Range) -> Range {
        if self.implies_nothing() {
            return Range::ALL;
        }
        self.remove(own.times(coefficient));
        total.minus(self.range()).over(coefficient)
    }
}
