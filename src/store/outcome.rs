//! The store's answers.

use super::Constraint;
use crate::number::Number;

/// What came of adding a constraint to a [`Store`](crate::Store).
#[derive(Clone, Debug)]
#[must_use = "the constraint may have been refused"]
pub struct Addition {
    pub(super) fixed: Vec<(usize, Number)>,
    pub(super) conflict: Option<Vec<usize>>,
}

impl Addition {
    /// Whether the store now holds the constraint. If not, it is as it was.
    pub fn is_accepted(&self) -> bool {
        self.conflict.is_none()
    }

    /// The variables that had more than one possible value before, and now have this one, in ascending order.
    pub fn fixed(&self) -> &[(usize, Number)] {
        &self.fixed
    }

    /// For a refused constraint, the indices of constraints in the store that it cannot hold together with, in
    /// ascending order. [`Store::irreducible_conflict`](crate::Store::irreducible_conflict) drops any to spare.
    pub fn conflict(&self) -> Option<&[usize]> {
        self.conflict.as_deref()
    }
}

/// The infimum or the supremum of an expression.
#[derive(Clone, Debug)]
pub struct Extremum {
    pub(super) value: Number,
    pub(super) is_attained: bool,
    pub(super) fixed: Vec<(usize, Number)>,
}

impl Extremum {
    /// The value, which is infinite where the expression is unbounded.
    pub fn value(&self) -> &Number {
        &self.value
    }

    /// Whether a point that satisfies all constraints has this value.
    pub fn is_attained(&self) -> bool {
        self.is_attained
    }

    /// The variables that [`Store::minimize`](crate::Store::minimize) or
    /// [`Store::maximize`](crate::Store::maximize) has fixed, as in [`Addition::fixed`].
    pub fn fixed(&self) -> &[(usize, Number)] {
        &self.fixed
    }
}

/// All that a [`Store`](crate::Store) says of some of its variables: values for them can be extended to a solution
/// exactly if they satisfy each constraint and each disjunction.
#[derive(Clone, Debug)]
pub struct Projection {
    pub(super) constraints: Vec<Constraint>,
    pub(super) disjunctions: Vec<[Constraint; 2]>,
}

impl Projection {
    /// The equations, and then the rest. None follows from the others.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// Pairs of which at least one holds. There are none unless a disequality on another variable takes a part of
    /// a face out of the projection.
    pub fn disjunctions(&self) -> &[[Constraint; 2]] {
        &self.disjunctions
    }
}
