//! The steps that a solve may take. The watchdog knows some ways of getting nowhere; this ends all others.

use crate::monitor::Halt;

pub(crate) const BUDGET_SPENT: Halt = Halt::Numerical("the simplex has used up its budget");

/// A solve may take so many steps, and so many more for each variable. A healthy one needs a few for each.
const SOLVE: (u64, u64) = (10_000, 100);
/// Likewise for the polish, which starts from an optimum and can be done without.
const POLISH: (u64, u64) = (1000, 5);

/// A step is a rebuild, or an attempt at an iteration whether or not anything moves. Each takes a finite time.
pub(super) struct Budget {
    steps: u64,
}

impl Budget {
    fn new((fixed, each): (u64, u64), variable_count: usize) -> Self {
        Self { steps: fixed + each * variable_count as u64 }
    }

    pub(super) fn of_solve(variable_count: usize) -> Self {
        Self::new(SOLVE, variable_count)
    }

    pub(super) fn of_polish(variable_count: usize) -> Self {
        Self::new(POLISH, variable_count)
    }

    #[inline]
    pub(super) fn spend_step(&mut self) -> Result<(), Halt> {
        self.steps = self.steps.checked_sub(1).ok_or(BUDGET_SPENT)?;
        Ok(())
    }
}
