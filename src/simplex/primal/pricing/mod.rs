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
use crate::simplex::tableau::Tableau;
use crate::simplex::{Degeneracy, Pricing, PrimalPhase1, Settings};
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
    fn restart(&mut self, tableau: &mut Tableau<T>, feasible: bool);
    /// The variable to enter, unless none would improve the objective.
    fn choose(&mut self, tableau: &mut Tableau<T>) -> Option<usize>;
    /// Adds up to `most` variables that it might choose, the best first.
    fn offer(&mut self, tableau: &mut Tableau<T>, most: usize, candidates: &mut Vec<Candidate>);
    /// Corrects the variable's reduced cost from the tableau's column, and says whether the choice stands.
    fn confirm(&mut self, tableau: &mut Tableau<T>, entering: usize) -> bool;
    /// Withdraws the last variable that it was asked to confirm, until its reduced cost next changes.
    fn reject(&mut self);
    /// Has the tableau compute its row of the inverse for the leaving position.
    fn solve_leaving(&mut self, tableau: &mut Tableau<T>, position: usize);
    /// Has the tableau compute as much of the pivot row as the rule needs.
    fn compute_row(&mut self, tableau: &mut Tableau<T>);
    /// Follows the exchange that the tableau has just made.
    fn update(&mut self, tableau: &Tableau<T>, position: usize, leaving: usize);
    /// Follows changes of basic costs, by position, and may spoil them.
    fn follow_costs(&mut self, tableau: &mut Tableau<T>, changes: &mut Vector<T>);
}

pub(super) fn rule_for<T: Scalar>(tableau: &Tableau<T>, settings: &Settings) -> Box<dyn ColumnPricing<T>> {
    let mut rule: Box<dyn ColumnPricing<T>> = match settings.pricing {
        Pricing::Auto | Pricing::SteepestEdge => Box::new(Weighted::new(tableau, true)),
        Pricing::Devex => Box::new(Weighted::new(tableau, false)),
        _ => Box::new(Scanning::new(tableau, settings)),
    };
    if settings.primal_phase_1 == PrimalPhase1::Composite {
        rule = Box::new(Screening::new(tableau, rule, Box::new(Composite::default())));
    }
    if settings.degeneracy == Degeneracy::ColumnChoice {
        rule = Box::new(Screening::new(tableau, rule, Box::new(Unblocked)));
    }
    rule
}
