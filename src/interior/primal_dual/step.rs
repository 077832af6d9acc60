//! How far to go. Mehrotra's rule leaves the pair that blocks a step a fair share of the mean product.
//!
//! In a large problem, a few outliers among the pairs keep every such step short. A *clipped* step goes further, and holds back
//! the members that would reach zero. That adds a residual of their own small size, which later steps remove like any other.

use super::newton::Newton;
use super::variables::Variables;
use crate::interior::vectors::{shared_assign, shared_sum, within};

/// That share, and the least and the greatest share of the way to the boundary.
const PRODUCT_SHARE: f64 = 0.1;
const SHORTEST: f64 = 0.9;
const LONGEST: f64 = 1.0 - 1e-6;

/// The clipped steps that are tried, and by how much the members may pass zero on average, as a share of their values. More
/// lets the products run ahead of the residuals, and all later steps are short.
const CLIPPED_STEPS: [f64; 4] = [0.8, 0.6, 0.45, 0.3];
const MEAN_OVERSHOOT: f64 = 0.002;
/// A member that would fall below the first share of its value keeps the second.
const CLIPPING: (f64, f64) = (0.12, 0.35);

/// Moves the point in the direction. Clipping may add primal and dual residuals of these norms.
pub(super) fn take(
    newton: &Newton<'_>,
    point: &mut Variables,
    direction: &Variables,
    allowances: Option<[f64; 2]>,
) {
    let safe = lengths(newton, point, direction);
    let clipped =
        [0, 1].map(|side| clipped_length(newton, side, (safe[side], allowances?[side]), point, direction));
    let (pool, pairs, steps) =
        (newton.pool, newton.pairs.clone(), [0, 1].map(|side| clipped[side].unwrap_or(safe[side])));
    shared_assign(pool, &mut point.y, [&direction.y], |y, [rate]| y + steps[1] * rate);
    for (side, values) in [&mut point.x, &mut point.z].into_iter().enumerate() {
        let first_clipped = if clipped[side].is_some() { pairs.start } else { pairs.end };
        let ((plain, members), rates) = (values.split_at_mut(first_clipped), direction.pairs()[side]);
        shared_assign(pool, plain, [rates], |value, [rate]| value + steps[side] * rate);
        shared_assign(pool, members, [&rates[first_clipped..]], |value, [rate]| {
            clip(value, steps[side] * rate)
        });
    }
}

#[inline(always)]
fn clip(value: f64, change: f64) -> f64 {
    if value + change > CLIPPING.0 * value { value + change } else { CLIPPING.1 * value }
}

/// The longest clipped step of the primal or the dual side, if any is longer than the safe one.
fn clipped_length(
    newton: &Newton<'_>,
    side: usize,
    (safe, allowance): (f64, f64),
    point: &Variables,
    direction: &Variables,
) -> Option<f64> {
    let [values, rates, inverses, squared_norms] = within(
        &newton.pairs,
        [point.pairs()[side], direction.pairs()[side], &newton.inverses[side], &newton.squared_norms],
    );
    CLIPPED_STEPS.into_iter().filter(|&step| step > safe).find(|step| {
        let overshoot = shared_sum(newton.pool, [inverses, rates], |[inverse, rate]| {
            (-step * rate * inverse - 1.0).max(0.0)
        });
        let residual = || {
            shared_sum(newton.pool, [values, rates, squared_norms], |[value, rate, squared_norm]| {
                (clip(value, step * rate) - (value + step * rate)).powi(2)
                    * if side == 0 { squared_norm } else { 1.0 }
            })
        };
        overshoot <= MEAN_OVERSHOOT * values.len() as f64 && residual().sqrt() <= allowance
    })
}

/// The primal and the dual step that keep all members positive.
fn lengths(newton: &Newton<'_>, point: &Variables, direction: &Variables) -> [f64; 2] {
    let blockers = newton.blockers(direction);
    let longest = blockers.map(|(_, fall)| 1.0 / fall.max(1.0));
    let wanted = PRODUCT_SHARE * newton.mean_product_after(point, longest, direction);
    let (values, rates) = (point.pairs(), direction.pairs());
    [0, 1].map(|side| {
        let ((pair, fall), other) = (blockers[side], 1 - side);
        if fall <= SHORTEST {
            return 1.0;
        }
        let partner = values[other][pair] + longest[other] * rates[other][pair];
        let share = 1.0 - wanted / (values[side][pair] * partner.max(f64::MIN_POSITIVE));
        (share.clamp(SHORTEST, LONGEST) / fall).min(1.0)
    })
}
