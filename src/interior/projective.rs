//! Karmarkar's projective method (1984; Karamalis 1993, 2.2): map the point to the center of a simplex, step against
//! the projected costs there, and map back.
//!
//! It needs an optimum of zero. So a lower bound is taken off the objective, and raised whenever the projection
//! yields duals that prove a better one (Todd and Burrell 1986). The step minimizes Karmarkar's potential.

use super::embedding::{Embedding, PrimalIterate};
use super::iterate::{End, Watcher};
use super::normal::NormalEquations;
use super::vectors::{add_multiple, dot};
use crate::monitor::Halt;

/// The line search halves its interval so often, and stays within this share of the way to the boundary.
const BISECTIONS: usize = 20;
const LONGEST_STEP: f64 = 0.9;

pub(super) fn solve(
    problem: &Embedding,
    normal: &mut NormalEquations<'_>,
    watch: &mut Watcher<'_>,
) -> Result<End, Halt> {
    let mut iterate = PrimalIterate::new(problem, normal);
    let last = iterate.x.len() - 1;
    // It must be below the optimum, because only a rise comes with duals.
    let mut bound =
        problem.room * problem.cost.iter().fold(0.0, |least, cost| cost.min(least)) - problem.cost_scale;
    let (mut proof, mut violation) = (iterate.y.clone(), f64::INFINITY);
    loop {
        iterate.rescale(true)?;
        let (mut reduced_costs, mut unit) = (iterate.reduced_costs(), vec![0.0; last + 1]);
        (reduced_costs[last], unit[last]) = (reduced_costs[last] - bound, 1.0);
        let (mut projected, change) = iterate.project(reduced_costs, iterate.objective() - bound)?;
        add_multiple(&mut iterate.y, 1.0, &change);
        let (rates, change) = iterate.project(unit, 1.0)?;
        if let Some(rise) = greatest_rise(&projected, &rates) {
            bound += rise;
            add_multiple(&mut projected, -rise, &rates);
            add_multiple(&mut iterate.y, -rise, &change);
            (proof, violation) = (iterate.y.clone(), 0.0);
        }
        let gap = iterate.objective() - bound;
        if let Some(end) = iterate.assess(gap.abs(), (&proof, violation), watch)? {
            return Ok(end);
        }
        let mean = projected.iter().sum::<f64>() / projected.len() as f64;
        let mut direction: Vec<f64> = projected.iter().map(|value| mean - value).collect();
        let length = best_step(&direction, gap, dot(&projected, &direction));
        direction.iter_mut().zip(&iterate.x).for_each(|(rate, x)| *rate *= x);
        iterate.step(&direction, length);
    }
}

/// The greatest rise of the bound that leaves no projected cost negative, so that the duals are feasible.
fn greatest_rise(projected: &[f64], rates: &[f64]) -> Option<f64> {
    let terms = || projected.iter().zip(rates);
    let rise = terms()
        .filter(|term| *term.1 > 0.0)
        .fold(f64::INFINITY, |least, (value, rate)| least.min(value / rate));
    let holds = terms().all(|(&value, &rate)| rate > 0.0 || value >= rise * rate);
    (holds && rise >= 0.0 && rise.is_finite()).then_some(rise)
}

/// Minimizes `n ln(gap + slope t) - Σ ln(1 + direction t)`.
fn best_step(direction: &[f64], gap: f64, slope: f64) -> f64 {
    let fall = direction.iter().fold(-slope / gap, |most, rate| most.max(-rate));
    if fall <= 0.0 || fall.is_nan() {
        return 0.0;
    }
    let (mut short, mut long) = (0.0, LONGEST_STEP / fall);
    for _ in 0..BISECTIONS {
        let step = (short + long) / 2.0;
        let barrier: f64 = direction.iter().map(|rate| rate / (1.0 + step * rate)).sum();
        if direction.len() as f64 * slope / (gap + step * slope) < barrier {
            short = step;
        } else {
            long = step;
        }
    }
    long
}
