//! Small random LPs in integers, and an oracle that solves them by trying every vertex.

use crate::model::{Bounds, Column, Entry, Model, Sense, Status};
use crate::number::Number;

type Range = [Option<i64>; 2];

/// The bounds are those of the columns, then of the rows.
#[derive(Clone, Debug)]
pub(crate) struct SmallProgram {
    maximize: bool,
    costs: Vec<i64>,
    rows: Vec<Vec<i64>>,
    bounds: Vec<Range>,
}

impl SmallProgram {
    /// Small entries make ties common. Rows and columns are often multiples or sums of others, and most bounds are
    /// laid around one point, so that all three statuses are common too.
    pub(crate) fn random(random: &mut fastrand::Rng, most_columns: usize, most_rows: usize) -> Self {
        let (width, height, share) =
            (random.usize(1..=most_columns), random.usize(..=most_rows), 0.2 + 0.7 * random.f64());
        let mut entry = |share: f64| if random.f64() < share { random.i64(-3..=3) } else { 0 };
        let mut rows: Vec<Vec<i64>> =
            (0..height).map(|_| (0..width).map(|_| entry(share)).collect()).collect();
        let mut costs: Vec<i64> = (0..width).map(|_| entry(0.8)).collect();
        if height > 2 && random.bool() {
            let (first, second) = (random.i64(-2..=2), random.i64(0..=1));
            rows[0] = (0..width).map(|column| first * rows[1][column] + second * rows[2][column]).collect();
        }
        if width > 1 && random.u8(..3) == 0 {
            let factor = random.i64(-2..=2);
            rows.iter_mut()
                .chain(random.bool().then_some(&mut costs))
                .for_each(|row| row[0] = factor * row[1]);
        }
        let point: Vec<i64> = (0..width).map(|_| random.i64(-2..=2)).collect();
        let activities: Vec<i64> =
            rows.iter().map(|row| row.iter().zip(&point).map(|(entry, value)| entry * value).sum()).collect();
        let around = |(variable, &centre): (usize, &i64)| {
            let centre =
                centre + if random.usize(..3 * (width + height)) == 0 { random.i64(-4..=4) } else { 0 };
            let (lower, upper) = (Some(centre - random.i64(0..=2)), Some(centre + random.i64(0..=2)));
            match random.u8(..10) {
                0 => [None, None],
                1..=3 => [lower, None],
                4 => [None, upper],
                5..=7 if variable >= width => [Some(centre); 2],
                _ => [lower, upper],
            }
        };
        let bounds = point.iter().chain(&activities).enumerate().map(around).collect();
        Self { maximize: random.bool(), costs, rows, bounds }
    }

    /// The same LP in other units: each row and column is scaled by a power of ten within `decades` of one. The
    /// optimum stays the same.
    pub(crate) fn to_model(&self, random: &mut fastrand::Rng, decades: i32) -> Model {
        let width = self.costs.len();
        let units: Vec<i32> = self.bounds.iter().map(|_| random.i32(-decades..=decades)).collect();
        let number = |value: i64, exponent: i32| {
            Number::from_decimal(value < 0, value.unsigned_abs().into(), exponent)
        };
        let bounds = |variable: usize| {
            let [lower, upper] =
                self.bounds[variable].map(|bound| bound.map(|bound| number(bound, units[variable])));
            Bounds { lower: lower.unwrap_or(Number::NEG_INFINITY), upper: upper.unwrap_or(Number::INFINITY) }
        };
        let mut model = Model::new();
        model.sense = if self.maximize { Sense::Maximize } else { Sense::Minimize };
        model.rows = (width..self.bounds.len()).map(bounds).collect();
        for (column, &cost) in self.costs.iter().enumerate() {
            let rows = self.rows.iter().enumerate().filter(|(_, entries)| entries[column] != 0);
            let entry = |(row, entries): (usize, &Vec<i64>)| Entry {
                row: row as u32,
                value: number(entries[column], units[width + row] - units[column]),
            };
            let (cost, entries) = (number(cost, -units[column]), rows.map(entry).collect());
            model.columns.push(Column { cost, bounds: bounds(column), integer: false, entries });
        }
        model
    }

    /// The status and the optimum. Missing column bounds are replaced by a box that is larger than any vertex;
    /// the LP is unbounded if a larger box gives a better optimum.
    pub(crate) fn oracle(&self) -> (Status, Option<Number>) {
        match (self.best_vertex(1 << 30), self.best_vertex(1 << 31)) {
            (None, _) => (Status::Infeasible, None),
            (near, far) if near != far => (Status::Unbounded, None),
            (best, _) => (Status::Optimal, best.map(Number::from_rational)),
        }
    }

    fn best_vertex(&self, reach: i64) -> Option<rug::Rational> {
        let width = self.costs.len();
        let normal = |variable: usize| match variable.checked_sub(width) {
            Some(row) => self.rows[row].clone(),
            None => (0..width).map(|column| i64::from(column == variable)).collect(),
        };
        let side = |variable: usize, side: usize| {
            self.bounds[variable][side].or((variable < width).then_some([-reach, reach][side]))
        };
        let normals: Vec<Vec<i64>> = (0..self.bounds.len()).map(normal).collect();
        let mut objectives = Vec::new();
        for subset in (0..1u32 << self.bounds.len()).filter(|subset| subset.count_ones() as usize == width) {
            let tight: Vec<usize> =
                (0..self.bounds.len()).filter(|variable| subset >> variable & 1 == 1).collect();
            let matrix: Vec<&[i64]> = tight.iter().map(|&variable| &normals[variable][..]).collect();
            let (all, cofactor_sign) =
                ((1 << width) - 1, |row: usize, column: usize| 1 - 2 * ((row + column) % 2) as i128);
            let denominator = minor(&matrix, all, all);
            if denominator == 0 {
                continue;
            }
            // Cramer's rule, over a positive denominator.
            let cofactor = |row, column| {
                denominator.signum()
                    * cofactor_sign(row, column)
                    * minor(&matrix, all ^ 1 << row, all ^ 1 << column)
            };
            let adjugate: Vec<Vec<i128>> =
                (0..width).map(|column| (0..width).map(|row| cofactor(row, column)).collect()).collect();
            for sides in 0..1usize << width {
                let right =
                    tight.iter().enumerate().map(|(place, &variable)| side(variable, sides >> place & 1));
                let Some(right) = right.collect::<Option<Vec<i64>>>() else { continue };
                let point: Vec<i128> = adjugate.iter().map(|line| dot(&right, line)).collect();
                let holds = |(variable, normal): (usize, &Vec<i64>)| {
                    let [lower, upper] = [0, 1]
                        .map(|end| side(variable, end).map(|bound| i128::from(bound) * denominator.abs()));
                    let value = dot(normal, &point);
                    lower.is_none_or(|lower| lower <= value) && upper.is_none_or(|upper| value <= upper)
                };
                if normals.iter().enumerate().all(holds) {
                    objectives.push(rug::Rational::from((dot(&self.costs, &point), denominator.abs())));
                }
            }
        }
        if self.maximize { objectives.into_iter().max() } else { objectives.into_iter().min() }
    }
}

fn dot(left: &[i64], right: &[i128]) -> i128 {
    left.iter().zip(right).map(|(&left, right)| i128::from(left) * right).sum()
}

/// The determinant of the rows and columns whose bits are set, by Laplace's expansion.
fn minor(matrix: &[&[i64]], rows: u32, columns: u32) -> i128 {
    if rows == 0 {
        return 1;
    }
    let row = rows.trailing_zeros();
    let chosen =
        (0..matrix.len()).filter(|column| columns >> column & 1 == 1).zip([1, -1].into_iter().cycle());
    chosen
        .map(|(column, sign)| {
            sign * i128::from(matrix[row as usize][column])
                * minor(matrix, rows ^ 1 << row, columns ^ 1 << column)
        })
        .sum()
}
