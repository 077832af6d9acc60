//! When to restart, and how to share the step between the primal and the dual.

/// A restart is due once the fixed-point error has fallen to the first share of what it was after the last one, or to the
/// second while it rises again, or once the run since then is this share of all iterations.
const SUFFICIENT: f64 = 0.2;
const NECESSARY: f64 = 0.5;
const LONGEST_RUN: f64 = 0.36;
/// The weight moves this share of the way to the ratio of the distances, in logarithms. More follows sooner, and swings more.
const WEIGHT_SHARE: f64 = 0.7;
/// It moves by no more than this factor at a time. A half that has stood still would send it to zero or to infinity.
const LARGEST_CHANGE: f64 = 30.0;

pub(super) struct Restarts {
    /// The dual step over the primal is its square.
    pub(super) primal_weight: f64,
    /// The iterations since the last restart.
    pub(super) run: u64,
    /// The fixed-point error after that restart, and at the last look.
    first_error: Option<f64>,
    last_error: f64,
}

impl Restarts {
    pub(super) fn new(primal_weight: f64) -> Self {
        Self { primal_weight, run: 0, first_error: None, last_error: f64::INFINITY }
    }

    /// Takes in the fixed-point error after so many iterations in all.
    pub(super) fn is_due(&mut self, error: f64, iterations: u64) -> bool {
        let (first, last) =
            (*self.first_error.get_or_insert(error), std::mem::replace(&mut self.last_error, error));
        self.run > 0
            && (error <= SUFFICIENT * first
                || (error <= NECESSARY * first && error > last)
                || self.run as f64 >= LONGEST_RUN * iterations as f64)
    }

    /// Takes in how far the values and the duals have come since the last restart.
    pub(super) fn restart(&mut self, primal_distance: f64, dual_distance: f64) {
        let change = (dual_distance / primal_distance / self.primal_weight).powf(WEIGHT_SHARE);
        let change = if change.is_nan() { 1.0 } else { change.clamp(1.0 / LARGEST_CHANGE, LARGEST_CHANGE) };
        *self = Self::new(self.primal_weight * change);
    }
}
