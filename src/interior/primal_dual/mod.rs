//! The primal-dual predictor-corrector method (Mehrotra 1992), with multiple centrality correctors (Gondzio 1996).

mod convergence;
mod newton;
mod start;
mod step;
mod variables;

use convergence::{Convergence, Decision, STALLED};
use newton::{CORRECTION_WEIGHTS, Newton};
pub(super) use variables::Variables;

use super::form::StandardForm;
use super::iterate::{End, Iterate, Watcher};
use super::normal::NormalEquations;
use crate::monitor::Halt;

/// The target's share of the mean product is at most half of what the last step fell short of one, within these limits. The correctors
/// see to the centering.
const MOST_CENTERING: (f64, f64) = (0.03, 0.3);
/// A centrality corrector aims at steps so many times as long, plus so much, and at products within this factor of
/// their target.
const AMBITION: (f64, f64) = (1.5, 0.3);
const PRODUCT_SPREAD: f64 = 10.0;
/// Correcting goes on while the two steps together grow by this factor, and are shorter than this.
const LEAST_GAIN: f64 = 1.02;
const LONG_STEPS: f64 = 1.8;
const MAX_CORRECTORS: f64 = 8.0;
/// While they are shorter than this, so many correctors are worth any cost.
const SHORT_STEPS: f64 = 0.6;
const SHORT_STEP_CORRECTORS: usize = 3;
/// A predictor whose error is so many times the wanted one calls for better factors.
const TOLERABLE_MISS: f64 = 10.0;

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
    let end = follow_path(form, start::point(form, normal)?, true, is_final, normal, watch)?;
    if end.point.is_some() || end.trouble != Some(STALLED) {
        return Ok(end);
    }
    // Where the rows leave hardly any interior, the residual of a clipped step can be beyond repair.
    follow_path(form, start::point(form, normal)?, false, is_final, normal, watch)
}

/// One attempt, from a point that is feasible and near the central path.
pub(super) fn solve_from(
    form: &StandardForm,
    start: Variables,
    normal: &mut NormalEquations<'_>,
    watch: &mut Watcher<'_>,
) -> Result<End, Halt> {
    follow_path(form, start, true, false, normal, watch)
}

fn follow_path(
    form: &StandardForm,
    mut point: Variables,
    clips: bool,
    is_final: bool,
    normal: &mut NormalEquations<'_>,
    watch: &mut Watcher<'_>,
) -> Result<End, Halt> {
    let pool = normal.pool;
    let (mut newton, mut convergence) = (Newton::new(form, pool), Convergence::new(form, is_final));
    let (mut direction, mut correction) = (Variables::zero(form), Variables::zero(form));
    let mut most_centering = MOST_CENTERING.1;
    loop {
        newton.measure(&point, &normal.products);
        let (decision, tolerance) = convergence.assess(&point, &newton);
        if let Decision::End(end) = decision {
            return Ok(end);
        }
        let (objective, infeasibility) = convergence.report();
        watch(&Iterate { x: &point.x, y: &point.y, objective, infeasibility })?;
        newton.prepare(&point, normal, tolerance)?;

        let steps = loop {
            let [steps, _] = newton.solve(&point, None, |[x, z, ..]| -x * z, normal, &mut direction)?;
            if normal.error <= TOLERABLE_MISS * tolerance || !normal.improve(convergence.is_near())? {
                break steps;
            }
        };
        let predicted = newton.mean_product_after(&point, steps, &direction);
        let target = newton.mean_product * (predicted / newton.mean_product).powi(3).min(most_centering);

        let second_order = |[.., x_rate, z_rate]: [f64; 4]| target - x_rate * z_rate;
        let [mut steps, _] = newton.solve(&point, Some(&direction), second_order, normal, &mut correction)?;
        direction.advance([1.0; 2], &correction, pool);

        let usual = corrector_count(normal.solves_per_preparation());
        for done in 0..usual.max(SHORT_STEP_CORRECTORS) {
            let before = steps[0] + steps[1];
            if before > if done < usual { LONG_STEPS } else { SHORT_STEPS } {
                break;
            }
            steps = center(&newton, normal, &point, (target, steps), &mut direction, &mut correction)?;
            if steps[0] + steps[1] <= LEAST_GAIN * before {
                break;
            }
        }
        most_centering = (0.5 * (1.0 - steps[0].min(steps[1]))).clamp(MOST_CENTERING.0, MOST_CENTERING.1);
        step::take(&newton, &mut point, &direction, convergence.allowances().filter(|_| clips));
    }
}

/// Corrects the direction for the products that would stray furthest from `target` at longer steps than these. The primal and
/// the dual part each take what lengthens their step (Colombo and Gondzio 2008). Returns the new steps.
fn center(
    newton: &Newton<'_>,
    normal: &mut NormalEquations<'_>,
    point: &Variables,
    (target, mut steps): (f64, [f64; 2]),
    direction: &mut Variables,
    correction: &mut Variables,
) -> Result<[f64; 2], Halt> {
    let [primal, dual] = steps.map(|step| (AMBITION.0 * step + AMBITION.1).min(1.0));
    let (least, most) = (target / PRODUCT_SPREAD, target * PRODUCT_SPREAD);
    let aim = |[x, z, x_rate, z_rate]: [f64; 4]| {
        let product = (x + primal * x_rate) * (z + dual * z_rate);
        (least - product).max(0.0) + (most - product).min(0.0).max(-most)
    };
    let mut weights = [0.0; 2];
    for (weight, longest) in
        CORRECTION_WEIGHTS.into_iter().zip(newton.solve(point, Some(direction), aim, normal, correction)?)
    {
        for side in [0, 1] {
            if longest[side] > steps[side] || longest[side] == 1.0 && weights[side] == 0.0 {
                (weights[side], steps[side]) = (weight, longest[side]);
            }
        }
    }
    direction.advance(weights, correction, newton.pool);
    Ok(steps)
}
