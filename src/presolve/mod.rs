//! Presolve: makes a problem smaller, and carries the smaller one's solution and basis back.
//!
//! It works in f64 and only proposes. Whatever comes back is checked on the original model, so a reduction that
//! rounding has spoiled costs some pivots, and never the answer.

mod activity;
mod agenda;
mod outcome;
mod postsolve;
mod range;
mod reduced;
mod rule;
mod rules;
#[cfg(test)]
mod tests;
mod twin_matrix;

pub(crate) use outcome::{Abandoned, NoOptimum};
use outcome::{Outcome, Stop};
pub(crate) use postsolve::{Postsolve, Restored};
use reduced::Reduced;
use rule::{Rule, Rules};

use crate::model::Problem;
use crate::monitor::Interrupt;

/// The passes of a round, in their order.
const ROUND: [Rule; 5] =
    [Rule::DominatedColumn, Rule::Substitution, Rule::ParallelRows, Rule::ParallelColumns, Rule::Sparsify];
/// A pass pays if it removes this share of the problem. So the sizes that it meets add up to a multiple of the first.
const WORTHWHILE_SHARE: f64 = 0.02;
/// After a round that removes this share, even the passes that did not pay are worth another try.
const TRANSFORMING_SHARE: f64 = 0.2;

pub(crate) fn presolve(
    problem: &Problem<f64>,
    interrupt: &Interrupt,
) -> Result<(Problem<f64>, Postsolve), Abandoned> {
    presolve_with(problem, Rules::ALL, interrupt)
}

fn has_shrunk(reduced: &Reduced, before: usize, share: f64) -> bool {
    (reduced.size() as f64) < (1.0 - share) * before as f64
}

fn presolve_with(
    problem: &Problem<f64>,
    rules: Rules,
    interrupt: &Interrupt,
) -> Result<(Problem<f64>, Postsolve), Abandoned> {
    let mut reduced = Reduced::new(problem, rules);
    match reduce(&mut reduced, interrupt) {
        Ok(()) => {}
        Err(Stop::Contradiction(rows)) => rules::isolate(&mut reduced, rows),
        Err(Stop::EmptyBounds) => return Err(Abandoned::Overflow),
        Err(Stop::Halted(halt)) => return Err(Abandoned::Halted(halt)),
    }
    reduced.finish(problem)
}

fn reduce(reduced: &mut Reduced, interrupt: &Interrupt) -> Outcome {
    rules::follow_changes(reduced, interrupt)?;
    // A pass is repeated, after the others, for as long as it pays.
    let mut passes = ROUND.to_vec();
    let mut last_passes = vec![Rule::DependentRows];
    while !passes.is_empty() {
        let start = reduced.size();
        for pass in std::mem::take(&mut passes) {
            let before = reduced.size();
            rules::pass(reduced, pass, interrupt)?;
            rules::follow_changes(reduced, interrupt)?;
            passes.extend(has_shrunk(reduced, before, WORTHWHILE_SHARE).then_some(pass));
        }
        if has_shrunk(reduced, start, TRANSFORMING_SHARE) {
            passes = ROUND.to_vec();
        } else if passes.is_empty() {
            passes = std::mem::take(&mut last_passes);
        }
    }
    rules::pass(reduced, Rule::ImpliedBounds, interrupt)
}
