//! The strategies that a simplex runs with.

use std::sync::Arc;

use crate::factor::Sets;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Algorithm {
    Dual,
    Primal,
}

/// How the variable to move is chosen. The dual method takes all from `Dantzig` on as `Dantzig`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Pricing {
    /// Steepest edge; in the dual method, Devex once the extra solve costs more than it saves.
    #[default]
    Auto,
    SteepestEdge,
    Devex,
    /// The largest violation.
    Dantzig,
    Partial,
    Sectional,
    Multiple,
    /// Partial pricing on a shortlist from the sets. The dual method takes it as `Auto`.
    SetWise,
}

/// The dual method perturbs its costs for the first, and shifts them for all others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum AntiDegeneracy {
    #[default]
    Perturbation,
    Shifting,
    Expand,
    Wolfe,
    ColumnChoice,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum PrimalPhase1 {
    #[default]
    Piecewise,
    Composite,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum DualPhase1 {
    #[default]
    Boxed,
    Piecewise,
}

/// Generalized upper bounds, with a guess of the optimal duals by row, which may be empty.
#[derive(Clone, Debug)]
pub(crate) struct Structure {
    pub(crate) sets: Arc<Sets>,
    pub(crate) dual_estimates: Vec<f64>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    /// The method that a first solve starts with. `None` leaves the choice to the feasibility of the basis.
    pub(crate) algorithm: Option<Algorithm>,
    pub(crate) pricing: Pricing,
    pub(crate) degeneracy: AntiDegeneracy,
    pub(crate) primal_phase_1: PrimalPhase1,
    pub(crate) dual_phase_1: DualPhase1,
    pub(crate) bound_flipping: bool,
    pub(crate) sifting: bool,
    /// The primal and the dual tolerance, in scaled units, where the options give them.
    pub(crate) tolerances: [Option<f64>; 2],
    /// Whether the starting basis was the answer to a similar problem.
    pub(crate) is_warm: bool,
    /// Whether crossover has found it. The pivots that are left then mend many small faults, and do not repay exact weights.
    pub(crate) is_crossed: bool,
    pub(crate) structure: Option<Structure>,
}
