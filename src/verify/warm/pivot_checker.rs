//! Bounds the residuals of the two vectors of a pivot, for a few pivots in one pass over the matrix.
//!
//! The sums are those of [`NarrowSum`](super::sums::NarrowSum), one in each lane of a vector register.

use super::scaled_model::ScaledModel;
use super::sums::{FLOOR, Greatest, Multiples, OUTWARD, ROUNDOFF};
use crate::basis::LoggedPivot;
use crate::number::{DoubleDouble, Scalar, kernel};
use crate::sparse::{Marks, Matrix};

pub(super) const LANES: usize = 4;

type Lanes = [f64; LANES];

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct LaneSums {
    values: Lanes,
    sizes: Lanes,
}

impl LaneSums {
    #[inline(always)]
    fn subtract(&mut self, entry: f64, factors: Lanes) {
        let Self { mut values, mut sizes } = *self;
        for lane in 0..LANES {
            let product = entry * factors[lane];
            values[lane] -= product;
            sizes[lane] += product.abs() + values[lane].abs();
        }
        *self = Self { values, sizes };
    }

    #[inline(always)]
    fn greatest_sizes(self) -> Lanes {
        std::array::from_fn(|lane| self.values[lane].abs() + ROUNDOFF * self.sizes[lane])
    }
}

/// What the pivots of a batch leave.
#[derive(Clone, Copy)]
pub(super) struct Misses<'a> {
    /// At least the largest entry of `entering column - B column`.
    pub(super) of_columns: Lanes,
    of_rows: &'a [(u32, Lanes)],
}

impl Misses<'_> {
    /// At least the sum of `|unit - row B|` times the weights, which are by variable and zero for nonbasic ones.
    pub(super) fn of_row(self, lane: usize, weights: &[f64]) -> f64 {
        let term = |(variable, sizes): &(u32, Lanes)| weights[*variable as usize] * sizes[lane % LANES];
        let (blocks, rest) = self.of_rows.as_chunks::<4>();
        let totals = blocks
            .iter()
            .fold([0.0; 4], |totals, block| std::array::from_fn(|turn| totals[turn] + term(&block[turn])));
        (totals.iter().sum::<f64>() + rest.iter().map(term).sum::<f64>()) * OUTWARD + FLOOR
    }
}

/// All its factors, sums and marks are zero between calls.
#[derive(Default)]
pub(super) struct PivotChecker {
    /// By row or by variable, as the product needs them.
    factors: Vec<Lanes>,
    marks: Marks,
    sums: Vec<LaneSums>,
    /// The lines that have a factor.
    lines: Vec<u32>,
    row_misses: Vec<(u32, Lanes)>,
}

impl PivotChecker {
    /// `basic` is the basis before the first.
    pub(super) fn check(
        &mut self,
        model: &mut ScaledModel,
        basic: &[u32],
        pivots: &[LoggedPivot<'_>],
    ) -> Misses<'_> {
        self.make_room(model);
        for (lane, pivot) in pivots.iter().enumerate() {
            self.load(lane, (&[pivot.entering as u32], &[-1.0]));
            self.load(lane, pivot.column);
        }
        self.list_lines();
        let of_columns =
            largest_of_combination(self, &model.problem.matrix).map(|size| size * OUTWARD + FLOOR);
        let entering = Vec::from_iter(pivots.iter().map(|pivot| pivot.entering as u32));
        let rows = Vec::from_iter(pivots.iter().map(|pivot| (pivot.leaving as u32, pivot.row)));
        Misses { of_columns, ..self.check_rows(model, [basic, &entering], &rows) }
    }

    /// For rows of the inverse alone, each with its basic variable. All basic variables must be among the candidates.
    pub(super) fn check_rows(
        &mut self,
        model: &mut ScaledModel,
        candidates: [&[u32]; 2],
        rows: &[(u32, Multiples<'_>)],
    ) -> Misses<'_> {
        self.make_room(model);
        for (lane, &(variable, row)) in rows.iter().enumerate() {
            self.sums[variable as usize].values[lane] = 1.0;
            self.load(lane, row);
        }
        self.list_lines();
        self.row_misses.clear();
        let targets = Vec::from_iter(rows.iter().map(|row| row.0));
        match model.rows_for(self.lines.len()) {
            Some(matrix) => combine_rows(self, matrix, candidates, &targets),
            None => multiply_columns(self, &model.problem.matrix, candidates),
        }
        targets.iter().for_each(|&variable| self.sums[variable as usize] = LaneSums::default());
        Misses { of_columns: [f64::INFINITY; LANES], of_rows: &self.row_misses }
    }

    fn make_room(&mut self, model: &ScaledModel) {
        let variables = model.problem.variable_count();
        if self.sums.len() < variables {
            let room = variables + variables / 8;
            (self.factors, self.sums, self.marks) =
                (vec![[0.0; LANES]; room], vec![LaneSums::default(); room], Marks::new(room));
        }
    }

    /// No index may come twice in a lane.
    fn load(&mut self, lane: usize, (indices, values): Multiples<'_>) {
        let words = self.marks.words_for(indices);
        for (&index, &value) in indices.iter().zip(values) {
            self.factors[index as usize][lane % LANES] = value;
            words[index as usize / 64] |= 1 << (index % 64);
        }
    }

    fn list_lines(&mut self) {
        self.lines.clear();
        self.marks.drain(|index| self.lines.push(index as u32));
    }
}

/// Subtracts the listed lines times their factors, and says whether that has met much of the sums.
#[inline(always)]
fn subtract_listed(checker: &mut PivotChecker, matrix: &Matrix<DoubleDouble>) -> bool {
    let (sums, mut entries) = (&mut checker.sums[..matrix.width()], 0);
    for &line in &checker.lines {
        let (factors, line) =
            (std::mem::take(&mut checker.factors[line as usize]), matrix.line(line as usize));
        entries += line.len();
        for (index, entry) in line.iter() {
            sums[index].subtract(entry.to_f64(), factors);
        }
    }
    2 * entries > sums.len()
}

#[inline(always)]
fn include(greatest: &mut [Greatest; LANES], sums: &mut LaneSums) {
    let sizes = std::mem::take(sums).greatest_sizes();
    for lane in 0..LANES {
        greatest[lane].include(sizes[lane]);
    }
}

#[inline(always)]
fn collect(variables: &[u32], sums: &mut [LaneSums], misses: &mut Vec<(u32, Lanes)>) {
    for &variable in variables {
        misses.push((variable, std::mem::take(&mut sums[variable as usize]).greatest_sizes()));
    }
}

kernel! {
    fn largest_of_combination(checker: &mut PivotChecker, columns: &Matrix<DoubleDouble>) -> Lanes {
        let mut greatest = [Greatest::default(); LANES];
        if subtract_listed(checker, columns) {
            for sums in &mut checker.sums[..columns.width()] {
                include(&mut greatest, sums);
            }
        } else {
            for &line in &checker.lines {
                for &row in columns.line(line as usize).indices() {
                    include(&mut greatest, &mut checker.sums[row as usize]);
                }
            }
        }
        greatest.map(Greatest::get)
    }

    fn combine_rows(checker: &mut PivotChecker, rows: &Matrix<DoubleDouble>, candidates: [&[u32]; 2], targets: &[u32]) {
        if subtract_listed(checker, rows) {
            for variables in candidates {
                collect(variables, &mut checker.sums, &mut checker.row_misses);
            }
            checker.sums[..rows.width()].fill(LaneSums::default());
        } else {
            collect(targets, &mut checker.sums, &mut checker.row_misses);
            for &line in &checker.lines {
                collect(rows.line(line as usize).indices(), &mut checker.sums, &mut checker.row_misses);
            }
        }
    }

    fn multiply_columns(checker: &mut PivotChecker, columns: &Matrix<DoubleDouble>, candidates: [&[u32]; 2]) {
        // One that is listed twice counts twice, which only loosens the bound.
        for &variable in candidates[0].iter().chain(candidates[1]) {
            let mut sums = checker.sums[variable as usize];
            for (row, entry) in columns.line(variable as usize).iter() {
                sums.subtract(entry.to_f64(), checker.factors[row]);
            }
            checker.row_misses.push((variable, sums.greatest_sizes()));
        }
        for &row in &checker.lines {
            checker.factors[row as usize] = [0.0; LANES];
        }
    }
}
