//! Going to a nearby basis by exchanges. That keeps the factors, the positions that the weights belong to, and the proof.

use super::SimplexState;
use crate::model::BasisStatus;
use crate::number::Scalar;

/// More cost about as much as a factorization, even where they are sparse.
const MOST_EXCHANGES: usize = 40;
/// No ratio test chooses these pivots, so each must be at least this share of its column's largest entry.
const LEAST_PIVOT: f64 = 1e-4;

impl<T: Scalar> SimplexState<T> {
    /// Makes as many of the exchanges towards these statuses as are safe and cheap. Values and reduced costs are void afterwards.
    pub(in crate::simplex) fn approach(&mut self, statuses: &[BasisStatus]) {
        let is_wanted = |variable: usize| statuses[variable] == BasisStatus::Basic;
        if !T::CHEAP || !self.factorization.is_valid() || statuses == self.header.statuses() {
            return;
        }
        let entering = Vec::from_iter(
            (0..statuses.len()).filter(|&variable| is_wanted(variable) && !self.header.is_basic(variable)),
        );
        let leaving = self.header.basic().iter().filter(|&&variable| !is_wanted(variable as usize)).count();
        if entering.len() != leaving || leaving > MOST_EXCHANGES {
            return;
        }
        let zero = self.zero.clone();
        // An exchange needs the directions and the copy by rows to fit the basis, which a revision or a saved state may have changed.
        self.restore();
        self.row.clear();
        for variable in entering {
            self.compute_column(variable, None, &[]);
            let sizes = self.column.iter().map(|(position, rate)| (position, rate.magnitude()));
            let largest = sizes.clone().map(|(_, size)| size).fold(1.0, f64::max);
            let best = sizes
                .filter(|&(position, _)| !is_wanted(self.header.basic()[position] as usize))
                .max_by(|left, right| left.1.total_cmp(&right.1));
            let Some((position, _)) = best.filter(|&(_, size)| size >= LEAST_PIVOT * largest) else { return };
            self.compute_inverse_row(position, None);
            if !self.pivot_is_sound(variable, position) {
                return;
            }
            self.exchange(variable, position, &zero, BasisStatus::Lower);
        }
    }
}
