//! What every rule for the entering variable does.

use crate::model::Revision;
use crate::number::Scalar;
use crate::simplex::state::SimplexState;
use crate::sparse::Vector;

/// A variable that would improve the objective, with the factor by which the rule weighs its reduced cost.
#[derive(Clone, Copy)]
pub(in crate::simplex::primal) struct Candidate {
    pub(super) variable: usize,
    pub(super) scale: f64,
}

/// A rule, which also keeps up as much of the reduced costs as it needs. The calls come in the order of an iteration.
pub(in crate::simplex::primal) trait ColumnPricing<T: Scalar>: Send {
    /// Takes in reduced costs that have just been computed: those of phase 2 if `feasible`.
    fn rebuild(&mut self, state: &mut SimplexState<T>, feasible: bool);
    /// The variable to enter, unless none would improve the objective.
    fn choose(&mut self, state: &mut SimplexState<T>) -> Option<usize>;
    /// Adds up to `most` variables that it might choose, the best first.
    fn offer(&mut self, state: &mut SimplexState<T>, most: usize, candidates: &mut Vec<Candidate>);
    /// Corrects the variable's reduced cost from the state's column, and says whether the choice stands.
    fn confirm(&mut self, state: &mut SimplexState<T>, entering: usize) -> bool;
    /// Withdraws the last variable that it was asked to confirm, until its reduced cost next changes.
    fn reject(&mut self);
    /// Has the state compute its row of the inverse for the leaving position.
    fn solve_leaving(&mut self, state: &mut SimplexState<T>, position: usize);
    /// Has the state compute as much of the pivot row as the rule needs.
    fn compute_row(&mut self, state: &mut SimplexState<T>);
    /// Follows the exchange that the state has just made.
    fn update(&mut self, state: &SimplexState<T>, position: usize, leaving: usize);
    /// Follows changes of basic costs, by position, and may spoil them.
    fn follow_costs(&mut self, state: &mut SimplexState<T>, changes: &mut Vector<T>);
    /// Follows edits that the basis has outlasted, if it has anything worth keeping. Says whether it has.
    fn revise(&mut self, _: &SimplexState<T>, _: &Revision<'_>) -> bool {
        false
    }
}
