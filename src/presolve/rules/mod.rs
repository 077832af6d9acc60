//! The reductions, one a file with its undo, and when each is tried.
//!
//! Cheap rules look at one row or column, whenever it has changed. The others are passes over the whole problem.

mod contradiction;
mod dependent_rows;
mod dominated_column;
mod doubleton_equation;
mod fixed_column;
mod forcing_column;
mod forcing_row;
mod implied_bounds;
mod merged_variable;
mod moved_bounds;
mod parallel;
mod parallel_columns;
mod parallel_rows;
mod redundant_row;
mod singleton_row;
mod slack_column;
mod sparsify;
mod substitution;
mod tight_row;

pub(super) use contradiction::isolate;

use super::outcome::Outcome;
use super::reduced::Reduced;
use super::rule::Rule;
use crate::monitor::Interrupt;

/// Tries the cheap rules on whatever has changed, until nothing has.
pub(super) fn follow_changes(problem: &mut Reduced, interrupt: &Interrupt) -> Outcome {
    /// The variables that are looked at between two looks at the clock.
    const VISITS_PER_CHECK: usize = 1 << 12;
    macro_rules! try_rules {
        ($variable:expr, $item:expr, $($rule:ident => $function:path),*) => {{
            $(if problem.allows(Rule::$rule) && problem.is_alive($variable) { $function(problem, $item)?; })*
        }};
    }
    let mut visits = 0_usize;
    while let Some(variable) = problem.next_changed() {
        if visits.is_multiple_of(VISITS_PER_CHECK) {
            interrupt.check()?;
        }
        visits += 1;
        match variable.checked_sub(problem.column_count()) {
            Some(row) => try_rules!(
                variable, row,
                SingletonRow => singleton_row::apply,
                RedundantRow => redundant_row::apply,
                ForcingRow => forcing_row::apply,
                DoubletonEquation => doubleton_equation::apply
            ),
            None => try_rules!(
                variable, variable,
                FixedColumn => fixed_column::apply,
                DominatedColumn => dominated_column::apply,
                ForcingColumn => forcing_column::apply,
                Substitution => substitution::apply_to_singleton,
                SlackColumn => slack_column::apply
            ),
        }
    }
    Ok(())
}

/// Runs a rule's pass over the whole problem, if it has one.
pub(super) fn pass(problem: &mut Reduced, rule: Rule, interrupt: &Interrupt) -> Outcome {
    interrupt.check()?;
    match rule {
        _ if !problem.allows(rule) => Ok(()),
        Rule::DominatedColumn => dominated_column::pass(problem),
        Rule::Substitution => substitution::pass(problem),
        Rule::ParallelRows => parallel_rows::pass(problem),
        Rule::ParallelColumns => parallel_columns::pass(problem),
        Rule::Sparsify => sparsify::pass(problem),
        Rule::DependentRows => dependent_rows::pass(problem, interrupt),
        Rule::ImpliedBounds => implied_bounds::pass(problem),
        _ => Ok(()),
    }
}
