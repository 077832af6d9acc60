//! Where the time of a solve goes. No decision reads it.

use std::time::Instant;

/// A kind of work that the time profile tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Activity {
    /// Converting and scaling the model, and choosing a first basis.
    Setup,
    /// Presolve and postsolve.
    Presolve,
    /// Factorizing bases, and computing values and reduced costs afresh.
    Factor,
    /// Solves with the basis.
    Ftran,
    /// Solves with the transposed basis.
    Btran,
    /// Computing pivot rows, and choosing the variable to move.
    Price,
    /// Ratio tests.
    RatioTest,
    /// Updating values, weights and factors after a pivot.
    Update,
    /// Refining, solving exactly, and checking on the original model.
    Refine,
    /// An interior-point method, with the analysis that predicts its cost.
    Interior,
    /// The first-order method.
    FirstOrder,
}

impl Activity {
    /// Every activity. Later releases may add more.
    pub const ALL: &[Self] = &[
        Self::Setup,
        Self::Presolve,
        Self::Factor,
        Self::Ftran,
        Self::Btran,
        Self::Price,
        Self::RatioTest,
        Self::Update,
        Self::Refine,
        Self::Interior,
        Self::FirstOrder,
    ];

    /// The word for it in reports, such as `ratio_test`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Setup => "setup",
            Self::Presolve => "presolve",
            Self::Factor => "factor",
            Self::Ftran => "ftran",
            Self::Btran => "btran",
            Self::Price => "price",
            Self::RatioTest => "ratio_test",
            Self::Update => "update",
            Self::Refine => "refine",
            Self::Interior => "interior",
            Self::FirstOrder => "first_order",
        }
    }
}

const COUNT: usize = Activity::ALL.len();

/// Timing every step of every iteration would slow cheap ones by a tenth, so one in this many is timed.
const SAMPLING_PERIOD: u32 = 16;

/// Seconds by activity. The time inside iterations is measured whole, and shared out as in a sample of them.
#[derive(Clone, Debug)]
pub(crate) struct Profile {
    seconds: [f64; COUNT],
    /// What is being done since `since`; `None` stands for iterations.
    current: Option<Activity>,
    since: Instant,
    iterating: f64,
    sampled: [f64; COUNT],
    started_iterations: u32,
    /// The end of the last step, in an iteration that is being timed.
    lap: Option<Instant>,
}

impl Profile {
    pub(super) fn new() -> Self {
        Self {
            seconds: [0.0; COUNT],
            current: Some(Activity::Setup),
            since: Instant::now(),
            iterating: 0.0,
            sampled: [0.0; COUNT],
            started_iterations: 0,
            lap: None,
        }
    }

    fn switch(&mut self, next: Option<Activity>) {
        let now = Instant::now();
        let account =
            self.current.map_or(&mut self.iterating, |activity| &mut self.seconds[activity as usize]);
        *account += (now - self.since).as_secs_f64();
        (self.current, self.since) = (next, now);
    }

    /// Charges the time from now on to an activity.
    pub(crate) fn begin(&mut self, activity: Activity) {
        self.switch(Some(activity));
    }

    #[inline]
    pub(crate) fn begin_iteration(&mut self) {
        if self.current.is_some() {
            self.switch(None);
        }
        self.lap = self.started_iterations.is_multiple_of(SAMPLING_PERIOD).then(Instant::now);
        self.started_iterations = self.started_iterations.wrapping_add(1);
    }

    /// Ends a step of an iteration.
    #[inline]
    pub(crate) fn lap(&mut self, activity: Activity) {
        if let Some(last) = &mut self.lap {
            let now = Instant::now();
            self.sampled[activity as usize] += (now - *last).as_secs_f64();
            *last = now;
        }
    }

    /// The seconds so far, in the order of [`Activity::ALL`].
    pub(crate) fn seconds(&mut self) -> Vec<f64> {
        self.switch(self.current);
        // A solve may end before any step has been timed.
        let total = self.sampled.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let shares = self.sampled.map(|sampled| sampled / total);
        self.seconds.iter().zip(shares).map(|(measured, share)| measured + share * self.iterating).collect()
    }
}

#[cfg(test)]
#[test]
fn a_long_iteration_that_is_cut_short_spoils_no_figure() {
    let mut profile = Profile { iterating: 10.0, ..Profile::new() };
    assert_eq!(profile.seconds()[1..], [0.0; COUNT - 1]);
    profile.sampled[Activity::Btran as usize] = 0.5;
    assert_eq!(profile.seconds()[Activity::Btran as usize], 10.0);
}
