//! The exponents of rows and columns that bring the entries of a matrix near one.

use crate::number::Scalar;
use crate::sparse::Matrix;

/// A matrix whose entries all lie within so many bits of one is left as it is.
const TIDY_BITS: f32 = 2.4;
/// The balancing passes end when no factor moves by more than this many bits, or after `MAX_PASSES`.
const SETTLED_BITS: f32 = 0.5;
const MAX_PASSES: usize = 20;
/// An entry this many bits below its row's and its column's largest is negligible, and gets no say in the balance.
const DUST_BITS: f32 = 34.0;
/// Curtis and Reid's minimum is approached until no factor moves by this many bits, or for so many passes.
const MINIMIZED_BITS: f32 = 0.02;
const MAX_MINIMIZING_PASSES: usize = 200;

/// How the factors are chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scaler {
    /// A few passes towards Curtis and Reid's minimum that ignore negligible entries, and then equilibration.
    Auto,
    None,
    /// The largest entry of each row, and then of each column, becomes one.
    Equilibration,
    /// The geometric mean of each line's largest and smallest entry becomes one.
    Geometric,
    /// The sum of the entries' squared logarithms is least (Curtis and Reid 1972), by alternating sweeps.
    CurtisReid,
}

/// Close enough to the binary logarithm: the exponent, plus the fraction taken as linear.
#[inline(always)]
pub(super) fn size_in_bits(magnitude: f64) -> f32 {
    ((magnitude.to_bits() >> 32) as i32 - (1023 << 20)) as f32 / (1 << 20) as f32
}

/// The sizes of the entries, and the exponents so far. An entry's scaled size is `size + column - row`.
struct Balance<'a, T: Scalar> {
    matrix: &'a Matrix<T>,
    sizes: Vec<f32>,
    columns: Vec<f32>,
    rows: Vec<f32>,
    /// The sizes in each row, with the columns scaled.
    spreads: Vec<Spread>,
}

/// The least, the greatest and the sum of some sizes, and their number.
#[derive(Clone, Copy)]
struct Spread {
    least: f32,
    greatest: f32,
    sum: f32,
    count: f32,
}

impl Spread {
    const EMPTY: Self = Self { least: f32::INFINITY, greatest: f32::NEG_INFINITY, sum: 0.0, count: 0.0 };

    /// Dust has the size NaN, and is passed over.
    #[inline(always)]
    fn add(&mut self, size: f32) {
        if !size.is_nan() {
            self.least = if size < self.least { size } else { self.least };
            self.greatest = if size > self.greatest { size } else { self.greatest };
            self.sum += size;
            self.count += 1.0;
        }
    }

    fn middle(self) -> f32 {
        (self.least + self.greatest) / 2.0
    }

    fn mean(self) -> f32 {
        self.sum / self.count
    }

    fn top(self) -> f32 {
        self.greatest
    }
}

impl<T: Scalar> Balance<'_, T> {
    /// Moves each row's exponent to its `target`, then each column's. Returns the largest move.
    fn pass(&mut self, row_target: impl Fn(Spread) -> f32, column_target: impl Fn(Spread) -> f32) -> f32 {
        let mut moved = 0.0_f32;
        let mut settle = |exponent: &mut f32, spread: Spread, target: f32| {
            if spread.count > 0.0 {
                moved = moved.max((target - *exponent).abs());
                *exponent = target;
            }
        };
        self.spread_rows();
        self.rows
            .iter_mut()
            .zip(&self.spreads)
            .for_each(|(exponent, &spread)| settle(exponent, spread, row_target(spread)));
        let mut sizes = self.sizes.iter();
        for (line, exponent) in self.matrix.lines().zip(&mut self.columns) {
            let mut spread = Spread::EMPTY;
            line.indices()
                .iter()
                .zip(&mut sizes)
                .for_each(|(&row, size)| spread.add(size - self.rows[row as usize]));
            settle(exponent, spread, -column_target(spread));
        }
        moved
    }

    #[inline(always)]
    fn spread_rows(&mut self) {
        let spreads = &mut self.spreads[..];
        spreads.fill(Spread::EMPTY);
        let mut sizes = self.sizes.iter();
        for (line, exponent) in self.matrix.lines().zip(&self.columns) {
            line.indices()
                .iter()
                .zip(&mut sizes)
                .for_each(|(&row, size)| spreads[row as usize].add(size + exponent));
        }
    }

    /// Marks the negligible entries. It is judged after equilibration, where an entry that is small only by its units is not.
    fn discard_dust(&mut self) {
        self.pass(Spread::top, Spread::top);
        let mut sizes = self.sizes.iter_mut();
        for (line, exponent) in self.matrix.lines().zip(&self.columns) {
            for (&row, size) in line.indices().iter().zip(&mut sizes) {
                if *size + exponent - self.rows[row as usize] < -DUST_BITS {
                    *size = f32::NAN;
                }
            }
        }
    }

    fn settle(&mut self, target: impl Fn(Spread) -> f32 + Copy, bits: f32, passes: usize) {
        for _ in 0..passes {
            if self.pass(target, target) < bits {
                break;
            }
        }
    }
}

/// The exponents that balance the first `column_count` columns of a matrix: theirs, then the rows'.
pub(super) fn balance<T: Scalar>(matrix: &Matrix<T>, column_count: usize, scaler: Scaler) -> Vec<f32> {
    let mut sizes = Vec::with_capacity(matrix.entry_count());
    matrix
        .lines()
        .take(column_count)
        .for_each(|line| sizes.extend(line.values().iter().map(|value| size_in_bits(value.magnitude()))));
    let mut spread = Spread::EMPTY;
    sizes.iter().for_each(|&size| spread.add(size));
    let mut balance = Balance {
        matrix,
        sizes,
        columns: vec![0.0; column_count],
        rows: vec![0.0; matrix.width()],
        spreads: vec![Spread::EMPTY; matrix.width()],
    };
    match scaler {
        Scaler::Auto if spread.least < -TIDY_BITS || spread.greatest > TIDY_BITS => {
            balance.settle(Spread::mean, SETTLED_BITS, MAX_PASSES);
            if spread.greatest - spread.least > DUST_BITS {
                balance.discard_dust();
                balance.settle(Spread::mean, SETTLED_BITS, MAX_PASSES);
            }
            balance.pass(Spread::top, Spread::top);
        }
        Scaler::Auto | Scaler::None => {}
        Scaler::Equilibration => _ = balance.pass(Spread::top, Spread::top),
        Scaler::Geometric => balance.settle(Spread::middle, SETTLED_BITS, MAX_PASSES),
        Scaler::CurtisReid => balance.settle(Spread::mean, MINIMIZED_BITS, MAX_MINIMIZING_PASSES),
    }
    [balance.columns, balance.rows].concat()
}
