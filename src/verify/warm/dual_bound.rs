//! Weak duality with enclosed reduced costs (Neumaier and Shcherbina 2004): wherever `A x - s = 0`, the objective is the sum of
//! the variables times their reduced costs, and that is at least its least over their bounds.

use super::sums::{FLOOR, OUTWARD, ROUNDOFF, Sum, WideSum};
use crate::model::Problem;
use crate::number::{Ball, DoubleDouble, Field, Scalar};

/// The lower and the upper bounds.
pub(super) type Limits<'a> = [&'a [DoubleDouble]; 2];

/// A ball whose lower end is at most the least of the sum. There is none if a coefficient may point at a missing bound.
pub(super) fn least_sum(coefficients: &[Ball<f64>], [lower, upper]: Limits<'_>) -> Option<WideSum> {
    let mut sum = WideSum::default();
    for (variable, coefficient) in
        coefficients.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero())
    {
        let (lower, upper) = (&lower[variable], &upper[variable]);
        if coefficient.sign().is_none() {
            sum.radius += coefficient.greatest_size() * lower.magnitude().max(upper.magnitude());
            continue;
        }
        let bound = if coefficient.midpoint > 0.0 { lower } else { upper };
        if !bound.is_zero() {
            sum.subtract(bound, -coefficient.midpoint);
            sum.radius += coefficient.radius * bound.magnitude();
        }
    }
    (sum.high + sum.low + sum.radius).is_finite().then_some(sum)
}

/// The least, or the greatest, of a row's terms together.
#[derive(Clone, Copy, Default)]
struct Extreme {
    finite: f64,
    size: f64,
    infinite_terms: u32,
}

/// Bounds that hold at every feasible point. Where the model has none, a row may imply one from the bounds of its other variables.
pub(super) fn implied_limits(problem: &Problem<DoubleDouble>) -> [Vec<DoubleDouble>; 2] {
    /// The second pass bounds the rows by what the first has found for their columns.
    const PASSES: usize = 2;
    let mut limits = [problem.lower.clone(), problem.upper.clone()];
    for _ in 0..PASSES {
        let mut rows = vec![[Extreme::default(); 2]; problem.row_count()];
        for (variable, line) in problem.matrix.lines().enumerate() {
            for ((row, entry), end) in line.iter().flat_map(|entry| [(entry, 0), (entry, 1)]) {
                let (term, extreme) = (
                    entry.to_f64() * limits[end][variable].to_f64(),
                    &mut rows[row][end ^ usize::from(entry.is_negative())],
                );
                if term.is_finite() {
                    extreme.finite += term;
                    extreme.size += term.abs() + extreme.finite.abs();
                } else {
                    extreme.infinite_terms += 1;
                }
            }
        }
        for (variable, line) in problem.matrix.lines().enumerate() {
            let own = [0, 1].map(|end| limits[end][variable].to_f64());
            for end in (0..2).filter(|&end| own[end].is_infinite()) {
                let outward = own[end].signum();
                let implied = line.iter().filter_map(|(row, entry)| {
                    // The others are at the extreme in which this variable has its opposite bound.
                    let (extreme, term) = (
                        rows[row][(1 - end) ^ usize::from(entry.is_negative())],
                        entry.to_f64() * own[1 - end],
                    );
                    let others = extreme.finite - if term.is_finite() { term } else { 0.0 };
                    let error = (2.0 * ROUNDOFF * extreme.size + FLOOR) * OUTWARD / entry.magnitude();
                    (extreme.infinite_terms == u32::from(!term.is_finite()))
                        .then(|| outward * -others / entry.to_f64() + error)
                });
                limits[end][variable] = (outward * implied.fold(f64::INFINITY, f64::min)).into();
            }
        }
    }
    limits
}
