//! The dual method's working set. A column that was wrongly left out has the wrong sign at the next rebuild, which a
//! flip or a shift repairs. That loses ground, so the set reaches well beyond the columns that were lately needed.

use super::working_set::WorkingSet;
use crate::number::Scalar;
use crate::simplex::state::SimplexState;

/// The working set reaches this many times as deep as most columns that were lately needed.
const MARGIN: f32 = 1.5;
/// "Most" is this share. The rest are too deep to wait for.
const COVERED_SHARE: f64 = 0.9;
/// The margin grows by this factor each time all columns have had to be called in.
const CAUTION: f32 = 1.5;
/// The working set never has fewer columns for each row. More mean fewer wrong signs, and longer pivot rows.
const LEAST_COLUMNS_PER_ROW: usize = 3;
/// A working set with more than this share of the columns saves less than it costs to keep.
const LARGEST_SHARE: f64 = 0.6;

pub(super) struct Sifting {
    set: WorkingSet,
    /// The depths of the columns that have entered or flipped since the last rebuild.
    needed: Vec<f32>,
    margin: f32,
}

impl Sifting {
    pub(super) fn new<T: Scalar>(state: &SimplexState<T>) -> Self {
        Self { set: WorkingSet::new(state), needed: Vec::new(), margin: MARGIN }
    }

    pub(super) fn is_active(&self) -> bool {
        self.set.is_partial()
    }

    #[inline]
    pub(super) fn note_needed(&mut self, variable: usize) {
        self.needed.push(self.set.depth(variable));
    }

    /// Chooses the working set from fresh reduced costs, before their signs are repaired.
    pub(super) fn rebuild<T: Scalar>(&mut self, state: &mut SimplexState<T>) {
        let informed = !self.needed.is_empty();
        self.set.measure(state, |depth| self.needed.push(depth));
        let rank = (self.needed.len() as f64 * COVERED_SHARE) as usize;
        let reach = if informed {
            self.margin * *self.needed.select_nth_unstable_by(rank, f32::total_cmp).1
        } else {
            f32::INFINITY
        };
        self.needed.clear();
        // However short the steps have been, the nearest columns stay in.
        let reach = reach
            .max(self.set.depth_of_rank(state, LEAST_COLUMNS_PER_ROW * state.basics.len()))
            .max(f32::MIN_POSITIVE);
        let pays = reach
            < self.set.depth_of_rank(state, (LARGEST_SHARE * state.problem.column_count() as f64) as usize);
        self.set.restrict(state, if pays { reach } else { f32::INFINITY });
    }

    /// Lets every column take part from the next rebuild to the one after. The working set is wider from then on, so
    /// that sifting fades out if it keeps getting in the way.
    pub(super) fn suspend(&mut self) {
        self.margin *= if self.is_active() { CAUTION } else { 1.0 };
        self.needed.clear();
    }
}
