//! Where one variable stands in a basis.

/// Where a column's value, or a row's activity, stands in a basic solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BasisStatus {
    /// In the basis: the other values determine it.
    Basic,
    /// At its lower bound.
    Lower,
    /// At its upper bound.
    Upper,
    /// Outside the basis with no bound to rest on, and so at zero.
    Free,
}

impl BasisStatus {
    /// The word for it in reports: `basic`, `lower`, `upper` or `free`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Basic => "basic",
            Self::Lower => "lower",
            Self::Upper => "upper",
            Self::Free => "free",
        }
    }

    /// The nonbasic status nearest to this one that a variable with these bounds can have.
    #[inline]
    pub(crate) fn resting(self, has_lower: bool, has_upper: bool) -> Self {
        match (has_lower, has_upper) {
            (true, true) if self == Self::Upper => Self::Upper,
            (true, _) => Self::Lower,
            (false, true) => Self::Upper,
            (false, false) => Self::Free,
        }
    }
}
