//! How far to go: Mehrotra's rule leaves the pair that blocks a step a fair share of the mean product.

use super::newton::Newton;
use super::variables::Variables;
use crate::interior::vectors::steepest_fall;

/// That share, and the least and the greatest share of the way to the boundary.
const PRODUCT_SHARE: f64 = 0.1;
const SHORTEST: f64 = 0.9;
const LONGEST: f64 = 1.0 - 1e-6;

/// The primal and the dual step.
pub(super) fn lengths(newton: &Newton<'_>, point: &Variables, direction: &Variables) -> [f64; 2] {
    let longest = newton.longest_steps(direction);
    let wanted = PRODUCT_SHARE * newton.mean_product_after(point, longest, direction);
    let (values, rates) = ([&point.x, &point.z], [&direction.x, &direction.z]);
    [0, 1].map(|side| {
        let (inverses, other) = (&newton.inverses[side], 1 - side);
        let fall = steepest_fall(inverses, rates[side]);
        let blocker = inverses.iter().zip(rates[side]).position(|(inverse, rate)| -inverse * rate == fall);
        let Some(pair) = blocker.filter(|_| fall > SHORTEST) else { return 1.0 };
        let partner = values[other][pair] + longest[other] * rates[other][pair];
        let share = 1.0 - wanted / (values[side][pair] * partner.max(f64::MIN_POSITIVE));
        (share.clamp(SHORTEST, LONGEST) / fall).min(1.0)
    })
}
