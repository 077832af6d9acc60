//! Which variables are basic, and where the others rest.

use crate::model::{BasisStatus, CarriedBasis, Revision};
use crate::number::{Scalar, kernel};

#[derive(Clone, Debug)]
pub(crate) struct BasisHeader {
    statuses: Vec<BasisStatus>,
    /// The way each variable may move: 1 up from its lower bound, -1 down from its upper, 0 if it is basic or
    /// fixed, and NaN if it is free. Hot loops multiply by this instead of branching on the status; NaN fails
    /// their filters' comparisons, and so reaches the rare branch.
    directions: Vec<f32>,
    /// The variable at each position.
    basic: Vec<u32>,
    /// Counts the changes of the basis, so that whoever keeps data about one can tell that it is out of date.
    version: u64,
}

impl BasisHeader {
    pub(crate) fn new<T: Scalar>(start: &[BasisStatus], lower: &[T], upper: &[T]) -> Self {
        let basic = (0..start.len() as u32)
            .filter(|&variable| start[variable as usize] == BasisStatus::Basic)
            .collect();
        let mut header =
            Self { statuses: start.to_vec(), directions: vec![0.0; start.len()], basic, version: 0 };
        header.settle(lower, upper);
        header
    }

    /// Takes on other statuses. Returns whether they have the same basic variables, which then keep their positions.
    pub(crate) fn move_to<T: Scalar>(&mut self, statuses: &[BasisStatus], lower: &[T], upper: &[T]) -> bool {
        let is_basic = |status: &BasisStatus| *status == BasisStatus::Basic;
        let same = statuses
            .iter()
            .zip(&self.statuses)
            .fold(true, |same, (new, old)| same & (is_basic(new) == is_basic(old)));
        if same {
            self.statuses.copy_from_slice(statuses);
        } else {
            *self = Self { version: self.version + 1, ..Self::new(statuses, lower, upper) };
        }
        same
    }

    /// Follows the edits of the model. The directions are void until it is settled.
    pub(crate) fn revise(&mut self, revision: &Revision<'_>, carried: Option<&CarriedBasis>) {
        revision.carry(&mut self.statuses, BasisStatus::Lower);
        revision.carry(&mut self.directions, 0.0);
        let first_logical = revision.model.column_count() + revision.first_new().1;
        self.statuses[first_logical..].fill(BasisStatus::Basic);
        match carried {
            Some(carried) => self.basic.clone_from(&carried.basic),
            None => {
                self.basic = (0..self.statuses.len() as u32)
                    .filter(|&variable| self.is_basic(variable as usize))
                    .collect();
                self.version += 1;
            }
        }
    }

    /// Becomes an earlier header of the same problem, but with a new version.
    pub(crate) fn restore(&mut self, saved: &Self) {
        *self = Self { version: self.version + 1, ..saved.clone() };
    }

    #[inline(always)]
    pub(crate) fn statuses(&self) -> &[BasisStatus] {
        &self.statuses
    }

    #[inline(always)]
    pub(crate) fn directions(&self) -> &[f32] {
        &self.directions
    }

    #[inline(always)]
    pub(crate) fn basic(&self) -> &[u32] {
        &self.basic
    }

    pub(crate) fn version(&self) -> u64 {
        self.version
    }

    #[inline(always)]
    pub(crate) fn is_basic(&self, variable: usize) -> bool {
        self.statuses[variable] == BasisStatus::Basic
    }

    /// Whether a variable is nonbasic and not fixed.
    #[inline(always)]
    pub(crate) fn can_enter(&self, variable: usize) -> bool {
        self.directions[variable] != 0.0
    }

    /// Puts a variable outside the basis, as near to `wish` as its bounds allow.
    #[inline(always)]
    pub(crate) fn rest<T: Scalar>(&mut self, variable: usize, wish: BasisStatus, lower: &T, upper: &T) {
        let status = wish.resting(lower.is_finite(), upper.is_finite());
        self.statuses[variable] = status;
        self.directions[variable] = match status {
            _ if lower == upper => 0.0,
            BasisStatus::Lower => 1.0,
            BasisStatus::Upper => -1.0,
            BasisStatus::Free | BasisStatus::Basic => f32::NAN,
        };
    }

    /// Fits every nonbasic status to new bounds.
    pub(crate) fn settle<T: Scalar>(&mut self, lower: &[T], upper: &[T]) {
        const BLOCK: usize = 64;
        for first in (0..lower.len()).step_by(BLOCK) {
            let block = first..lower.len().min(first + BLOCK);
            let bounds = [lower, upper].map(|bounds| &bounds[block.clone()]);
            if T::CHEAP && are_settled(&self.statuses[block.clone()], &self.directions[block.clone()], bounds)
            {
                continue;
            }
            for variable in block {
                if !self.is_basic(variable) {
                    self.rest(variable, self.statuses[variable], &lower[variable], &upper[variable]);
                }
            }
        }
    }

    /// Moves a boxed nonbasic variable to its other bound.
    #[inline(always)]
    pub(crate) fn flip(&mut self, variable: usize) {
        self.directions[variable] = -self.directions[variable];
        self.statuses[variable] =
            if self.directions[variable] > 0.0 { BasisStatus::Lower } else { BasisStatus::Upper };
    }

    /// Makes a variable basic at a position, which may be a new last one. Whatever stood there must be rested.
    #[inline(always)]
    pub(crate) fn enter(&mut self, variable: usize, position: usize) {
        self.statuses[variable] = BasisStatus::Basic;
        self.directions[variable] = 0.0;
        match self.basic.get_mut(position) {
            Some(holder) => *holder = variable as u32,
            None => self.basic.push(variable as u32),
        }
        self.version += 1;
    }

    /// Gives up a position, whose variable must be rested. The last position takes its number.
    pub(crate) fn remove_position(&mut self, position: usize) {
        self.basic.swap_remove(position);
        self.version += 1;
    }
}

kernel! {
    /// Whether [`BasisHeader::rest`] would change nothing. It has no branch, and vectorizes.
    fn are_settled<T: Scalar>(statuses: &[BasisStatus], directions: &[f32], bounds: [&[T]; 2]) -> bool {
        let mut all = true;
        for ((&status, &direction), (lower, upper)) in statuses.iter().zip(directions).zip(bounds[0].iter().zip(bounds[1])) {
            let (has_lower, has_upper, width) = (lower.is_finite(), upper.is_finite(), if lower == upper { 0.0 } else { 1.0 });
            all &= (status == BasisStatus::Basic)
                | (status == BasisStatus::Lower) & has_lower & (direction == width)
                | (status == BasisStatus::Upper) & has_upper & (direction == -width)
                | (status == BasisStatus::Free) & !has_lower & !has_upper & direction.is_nan();
        }
        all
    }
}
