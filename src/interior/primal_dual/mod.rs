//! The primal-dual predictor-corrector method (Mehrotra 1992), with multiple centrality correctors (Gondzio 1996).

mod convergence;
mod newton;
mod start;
mod step;
mod variables;

use convergence::{Convergence, Decision, STALLED};
use newton::{Newton, Proximity};
pub(super) use variables::Variables;

use super::form::StandardForm;
use super::iterate::{End, Iterate, Watcher};
use super::normal::NormalEquations;
use crate::monitor::Halt;

/// A centrality corrector aims at steps so many times as long, plus so much, and at products within this factor of
/// their target.
const AMBITION: (f64, f64) = (1.3, 0.15);
const PRODUCT_SPREAD: f64 = 10.0;
/// Correcting goes on while the two steps together grow by this factor, and are shorter than this.
const LEAST_GAIN: f64 = 1.02;
const LONG_STEPS: f64 = 1.8;
const MAX_CORRECTORS: f64 = 8.0;

/// The centrality correctors that are worth a try in each iteration, if a factorization costs so many solves.
pub(super) fn corrector_count(solves_per_factorization: f64) -> usize {
    solves_per_factorization.log2().clamp(0.0, MAX_CORRECTORS) as usize
}

pub(super) fn solve(
    form: &StandardForm,
    is_final: bool,
    normal: &mut NormalEquations<'_>,
    watch: &mut Watcher<'_>,
) -> Result<End, Halt> {
    let start = start::point(form, normal)?;
    let end = follow_path(form, start, Proximity::USUAL, is_final, normal, watch)?;
    if end.point.is_some() || end.trouble != Some(STALLED) {
        return Ok(end);
    }
    normal.restart();
    follow_path(form, start::point(form, normal)?, Proximity::CLOSE_WEIGHTS, is_final, normal, watch)
}

/// One attempt, from a point that is feasible and near the central path.
pub(super) fn solve_from(
    form: &StandardForm,
    start: Variables,
    normal: &mut NormalEquations<'_>,
    watch: &mut Watcher<'_>,
) -> Result<End, Halt> {
    follow_path(form, start, Proximity::USUAL, false, normal, watch)
}

fn follow_path(
    form: &StandardForm,
    mut point: Variables,
    proximity: Proximity,
    is_final: bool,
    normal: &mut NormalEquations<'_>,
    watch: &mut Watcher<'_>,
) -> Result<End, Halt> {
    let (mut newton, mut convergence) = (Newton::new(form, proximity), Convergence::new(form, is_final));
    let (mut direction, mut correction) = (Variables::zero(form), Variables::zero(form));
    loop {
        newton.measure(&point, &normal.products);
        let (decision, tolerance) = convergence.assess(&point, &newton);
        if let Decision::End(end) = decision {
            return Ok(end);
        }
        let (objective, infeasibility) = convergence.report();
        watch(&Iterate { x: &point.x, y: &point.y, objective, infeasibility })?;
        newton.prepare(&point, normal, tolerance)?;

        newton.aim(|pair| -point.x[pair] * point.z[pair]);
        newton.solve(&point, normal, true, &mut direction)?;
        let predicted = newton.mean_product_after(&point, newton.longest_steps(&direction), &direction);
        let target = newton.mean_product * (predicted / newton.mean_product).min(1.0).powi(3);

        newton.aim(|pair| target - direction.x[pair] * direction.z[pair]);
        newton.solve(&point, normal, false, &mut correction)?;
        direction.advance([1.0; 2], &correction);

        for _ in 0..corrector_count(normal.solves_per_preparation()) {
            if !center(&mut newton, normal, &point, target, &mut direction, &mut correction)? {
                break;
            }
        }
        let steps = step::lengths(&newton, &point, &direction);
        point.advance(steps, &direction);
    }
}

/// Corrects the direction for the products that would stray furthest from `target` at longer steps. The primal and
/// the dual part each take what lengthens their step (Colombo and Gondzio 2008). Says whether to try again.
fn center(
    newton: &mut Newton<'_>,
    normal: &mut NormalEquations<'_>,
    point: &Variables,
    target: f64,
    direction: &mut Variables,
    correction: &mut Variables,
) -> Result<bool, Halt> {
    let steps = newton.longest_steps(direction);
    if steps[0] + steps[1] > LONG_STEPS {
        return Ok(false);
    }
    let [primal, dual] = steps.map(|step| (AMBITION.0 * step + AMBITION.1).min(1.0));
    let (least, most) = (target / PRODUCT_SPREAD, target * PRODUCT_SPREAD);
    newton.aim(|pair| {
        let product =
            (point.x[pair] + primal * direction.x[pair]) * (point.z[pair] + dual * direction.z[pair]);
        (least - product).max(0.0) + (most - product).min(0.0).max(-most)
    });
    newton.solve(point, normal, false, correction)?;
    let (weights, longer) = newton.weigh(direction, correction, steps);
    direction.advance(weights, correction);
    Ok(longer[0] + longer[1] > LEAST_GAIN * (steps[0] + steps[1]))
}
