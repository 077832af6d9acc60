//! The primal affine-scaling method (Dikin 1967; Karamalis 1993, 2.3): scale the point to all ones, and go most of
//! the way to the boundary against the projected costs.

use super::embedding::{Embedding, PrimalIterate};
use super::iterate::{End, Watcher};
use super::normal::NormalEquations;
use super::vectors::add_multiple;
use crate::monitor::Halt;

/// The longest share of that way with which values and duals converge to a strictly complementary pair on any
/// problem, degenerate or not (Tsuchiya and Muramatsu 1995).
const STEP: f64 = 2.0 / 3.0;

pub(super) fn solve(
    problem: &Embedding,
    normal: &mut NormalEquations<'_>,
    watch: &mut Watcher<'_>,
) -> Result<End, Halt> {
    let mut iterate = PrimalIterate::new(problem, normal);
    let mut steepest = iterate.objective().abs();
    loop {
        iterate.rescale(false)?;
        let (projected, change) = iterate.project(iterate.reduced_costs(), steepest)?;
        add_multiple(&mut iterate.y, 1.0, &change);
        let gap = projected.iter().map(|product| product.abs()).sum();
        let violation =
            projected.iter().zip(&iterate.x).fold(0.0, |most, (product, x)| (-product / x).max(most));
        if let Some(end) = iterate.assess(gap, (&iterate.y.clone(), violation / problem.cost_scale), watch)? {
            return Ok(end);
        }
        steepest = projected.iter().fold(0.0, |most, product| product.max(most));
        let direction: Vec<f64> = projected.iter().zip(&iterate.x).map(|(product, x)| -product * x).collect();
        iterate.step(&direction, STEP / steepest);
    }
}
