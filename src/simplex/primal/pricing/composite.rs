//! Adaptive composite pricing (Maros 2003, 9.6.5): among the variables that reduce the violations, phase 1 prefers
//! those that also suit the true objective. Feasibility always comes first, so its status needs no second phase 1.

use super::rule::Candidate;
use super::screening::SecondaryCriterion;
use crate::number::Scalar;
use crate::simplex::state::SimplexState;

/// The true objective's first weight beside the violations, and its limits.
const FIRST_WEIGHT: f64 = 0.05;
const WEIGHTS: (f64, f64) = (1e-9, 1.0);

pub(super) struct Composite {
    weight: f64,
}

impl Default for Composite {
    fn default() -> Self {
        Self { weight: FIRST_WEIGHT }
    }
}

impl<T: Scalar> SecondaryCriterion<T> for Composite {
    fn is_for_phase_2(&self) -> bool {
        false
    }

    fn basic_weight(&self, state: &SimplexState<T>, position: usize) -> f64 {
        self.nonbasic_weight(state, state.header.basic()[position] as usize)
    }

    fn nonbasic_weight(&self, state: &SimplexState<T>, variable: usize) -> f64 {
        state.problem.cost[variable].to_f64()
    }

    fn choose(&mut self, state: &SimplexState<T>, candidates: &[Candidate], rates: &[f64]) -> Option<usize> {
        let gains = candidates.iter().zip(rates).map(|(&Candidate { variable, scale }, rate)| {
            (variable, scale * (state.reduced[variable].magnitude() - self.weight * rate))
        });
        let (best, _) = gains.clone().max_by(|left, right| left.1.total_cmp(&right.1))?;
        // The weight doubles while the two objectives mostly agree, and halves while they mostly conflict.
        let thirds = 3 * gains.filter(|&(_, gain)| gain > 0.0).count() / candidates.len();
        self.weight = (self.weight * [0.5, 1.0, 2.0, 2.0][thirds]).clamp(WEIGHTS.0, WEIGHTS.1);
        Some(best)
    }
}
