//! The revised simplex method, primal and dual, in any arithmetic.
//!
//! | Textbook part | File |
//! |---|---|
//! | One iteration of the dual simplex, and of the primal | `iterate` in `dual/mod.rs`, and in `primal/mod.rs` |
//! | Pricing: CHUZR by dual steepest edge, and CHUZC | `dual/pricing.rs`, `primal/pricing/` |
//! | Ratio tests: bound flipping, and Harris's two passes | `dual/ratio_test.rs`, `primal/ratio_test.rs`, `breakpoints.rs` |
//! | FTRAN, BTRAN, PRICE and the basis exchange | `state/pivot.rs` |
//! | Phase 1 | `dual/phase_1.rs`, `primal/phase_1.rs` |
//! | Cost perturbation and shifting; bound perturbation, EXPAND and Wolfe's method | `dual/costs.rs`; `primal/anti_degeneracy/` |
//! | Crash bases, and crossover | `crash/`, `crossover/` |
//! | When to refactorize, and when to believe a status | `run.rs` |
//! | Removing the perturbation, by turns of both methods | `revised.rs` |
//! | Why every solve ends: in floating point, and in exact arithmetic | `watchdog.rs` and `budget.rs`, and `bland.rs` |

mod bland;
mod breakpoints;
mod budget;
mod crash;
mod crossover;
mod dual;
mod method;
mod perturbation;
mod primal;
mod ray;
mod revised;
mod run;
mod settings;
mod state;
mod tournament;
mod watchdog;

pub(crate) use budget::BUDGET_SPENT;
pub(crate) use crash::{Crash, basis_of_sets};
pub(crate) use crossover::{basis_from_point, basis_from_reduced_costs};
pub(crate) use revised::{SavedBasis, Simplex, Start};
pub(crate) use run::{SimplexOutcome, WorkDone};
pub(crate) use settings::{
    Algorithm, AntiDegeneracy, DualPhase1, Pricing, PrimalPhase1, Settings, Structure,
};
