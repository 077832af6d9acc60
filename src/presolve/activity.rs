//! The range that a sum of bounded terms can take.

/// An interval, whose ends may be infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Range {
    pub(super) lower: f64,
    pub(super) upper: f64,
}

/// Two numbers are taken as equal when they differ by this share of their size. It is far below any feasibility
/// tolerance, and far above the rounding that a chain of reductions leaves.
const SAME: f64 = 1e-12;

/// `left + right`, with what is left of a cancellation taken as the zero that it stands for.
#[inline(always)]
pub(super) fn clean_sum(left: f64, right: f64) -> f64 {
    let sum = left + right;
    if sum.abs() < SAME * left.abs() { 0.0 } else { sum }
}

/// `left <= right`, but for rounding.
#[inline(always)]
pub(super) fn at_most(left: f64, right: f64) -> bool {
    left <= right || left - right < SAME * left.abs().min(right.abs())
}

impl Range {
    pub(super) const ALL: Self = Self { lower: f64::NEG_INFINITY, upper: f64::INFINITY };

    #[inline(always)]
    pub(super) fn point(value: f64) -> Self {
        Self { lower: value, upper: value }
    }

    #[inline(always)]
    pub(super) fn is_point(self) -> bool {
        self.lower == self.upper
    }

    /// The upper end, or the lower.
    #[inline(always)]
    pub(super) fn end(self, upper: bool) -> f64 {
        if upper { self.upper } else { self.lower }
    }

    /// For a factor that is not zero.
    #[inline(always)]
    pub(super) fn times(self, factor: f64) -> Self {
        Self { lower: self.end(factor < 0.0) * factor, upper: self.end(factor > 0.0) * factor }
    }

    #[inline(always)]
    pub(super) fn over(self, divisor: f64) -> Self {
        Self { lower: self.end(divisor < 0.0) / divisor, upper: self.end(divisor > 0.0) / divisor }
    }

    #[inline(always)]
    pub(super) fn plus(self, other: Self) -> Self {
        Self { lower: clean_sum(self.lower, other.lower), upper: clean_sum(self.upper, other.upper) }
    }

    #[inline(always)]
    pub(super) fn minus(self, other: Self) -> Self {
        self.plus(Self { lower: -other.upper, upper: -other.lower })
    }

    #[inline(always)]
    pub(super) fn meet(self, other: Self) -> Self {
        Self { lower: self.lower.max(other.lower), upper: self.upper.min(other.upper) }
    }

    #[inline(always)]
    pub(super) fn contains(self, other: Self) -> bool {
        at_most(self.lower, other.lower) && at_most(other.upper, self.upper)
    }
}

/// One end of a sum: its finite terms, with what rounding took from them, and the number of infinite ones. So a
/// huge term can be taken out again without a trace.
#[derive(Clone, Copy, Debug, Default)]
struct End {
    sum: f64,
    lost: f64,
    infinite: i32,
}

impl End {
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
pub(super) struct Activity {
    least: End,
    greatest: End,
}

impl Activity {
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
