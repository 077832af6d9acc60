//! Starting bases, one way a file. They only propose, so all work on a scaled problem in f64.

mod adg;
mod bixby;
mod ltsf;
mod measures;
mod priced_sets;
mod tearing;

pub(crate) use priced_sets::basis_of_sets;

use crate::model::{BasisStatus, Problem};
use crate::monitor::Interrupt;

/// The first basis, where none is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Crash {
    Logical,
    /// Triangular, from all columns.
    Triangular,
    /// Triangular, from the columns without a cost.
    Costless,
    AntiDegenerate,
    Bixby,
    Tearing,
}

impl Crash {
    pub(crate) fn basis(self, problem: &Problem<f64>, interrupt: &Interrupt) -> Vec<BasisStatus> {
        match self {
            Self::Logical => problem.logical_basis(),
            Self::Triangular => ltsf::basis(problem, false),
            Self::Costless => ltsf::basis(problem, true),
            Self::AntiDegenerate => adg::basis(problem),
            Self::Bixby => bixby::basis(problem),
            Self::Tearing => tearing::basis(problem, interrupt),
        }
    }
}
