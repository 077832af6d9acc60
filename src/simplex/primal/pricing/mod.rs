//! The choice of the entering variable, one rule a file.

mod composite;
mod scanning;
mod screening;
mod shortlist;
mod unblocked;
mod weighted;

use composite::Composite;
use scanning::Scanning;
use screening::Screening;
use unblocked::Unblocked;
use weighted::Weighted;

use crate::number::Scalar;
use crate::simplex::state::SimplexState;
use crate::simplex::{AntiDegeneracy, Pricing, PrimalPhase1, Settings};
use crate::sparse::Vector;

/// A variable that would improve the objective, with the factor by which the rule weighs its reduced cost.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    variable: usize,
    scale: f64,
}

/// A rule, which also keeps up as much of the reduced costs as it needs. The calls come in the order of an iteration.
pub(super) trait ColumnPricing<T: Scalar>: Send {
    /// Takes in reduced costs that have just been computed: those of phase 2 if `feasible`.
    fn restart(&mut self, state: &mut SimplexState<T>, feasible: bool);
    /// The variable to enter, unless none would improve the objective.
    fn choose(&mut self, state: &mut SimplexState<T>) -> Option<usize>;
    /// Adds up to `most` variables that it might choose, the best first.
    fn offer(&mut self, state: &mut SimplexState<T>, most: usize, candidates: &mut Vec<Candidate>);
    /// Corrects the variable's reduced cost from the state's column, and says whether the choice stands.
    fn confirm(&mut self, state: &mut SimplexState<T>, entering: usize) -> bool;
    /// Withdraws the last variable that it was asked to confirm, until its reduced cost next changes.
    fn reject(&mut self);
    /// Has the tableau compute its row of the inverse for the leaving position.
    fn solve_leaving(&mut self, state: &mut SimplexState<T>, position: usize);
    /// Has the tableau compute as much of the pivot row as the rule needs.
    fn compute_row(&mut self, state: &mut SimplexState<T>);
    /// Follows the exchange that the state has just made.
    fn update(&mut self, state: &SimplexState<T>, position: usize, leaving: usize);
    /// Follows changes of basic costs, by position, and may spoil them.
    fn follow_costs(&mut self, state: &mut SimplexState<T>, changes: &mut Vector<T>);
}

pub(super) fn rule_for<T: Scalar>(state: &SimplexState<T>, settings: &Settings) -> Box<dyn ColumnPricing<T>> {
    let mut rule: Box<dyn ColumnPricing<T>> = match settings.pricing {
        Pricing::Auto | Pricing::SteepestEdge => Box::new(Weighted::new(state, true)),
        Pricing::Devex => Box::new(Weighted::new(state, false)),
        _ => Box::new(Scanning::new(state, settings)),
    };
    if settings.primal_phase_1 == PrimalPhase1::Composite {
        rule = Box::new(Screening::new(state, rule, Box::new(Composite::default())));
    }
    if settings.degeneracy == AntiDegeneracy::ColumnChoice {
        rule = Box::new(Screening::new(state, rule, Box::new(Unblocked)));
    }
    rule
}
