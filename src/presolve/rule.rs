//! The names of the rules, and sets of them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rule {
    FixedColumn,
    RedundantRow,
    SingletonRow,
    ForcingRow,
    DoubletonEquation,
    DominatedColumn,
    ForcingColumn,
    SlackColumn,
    Substitution,
    ParallelRows,
    ParallelColumns,
    Sparsify,
    DependentRows,
    ImpliedBounds,
}

/// A set of rules.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rules(u32);

impl Rules {
    pub(super) const ALL: Self = Self(u32::MAX);

    #[cfg(test)]
    pub(super) fn only(rule: Rule) -> Self {
        Self(1 << rule as u32)
    }

    #[cfg(test)]
    pub(super) fn without(self, rule: Rule) -> Self {
        Self(self.0 & !Self::only(rule).0)
    }

    #[inline(always)]
    pub(super) fn contains(self, rule: Rule) -> bool {
        self.0 >> rule as u32 & 1 == 1
    }
}
