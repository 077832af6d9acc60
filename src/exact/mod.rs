//! Exact answers from a basis: solve its two systems in rationals, and have the checker verify the result.
//!
//! The basis is permuted to block triangular form. A block of one unknown is a division; a larger one is scaled to
//! integers and solved by p-adic lifting. Each value keeps the denominator of the blocks that it depends on.

mod basis;
mod block;
mod expansion;
mod lifting;
mod radix;
mod reconstruction;
mod structure;
mod system;
#[cfg(test)]
mod tests;

use crate::certify::{Checker, Unproven};
use crate::model::{Answer, BasisStatus, Model, ProblemStatus, Values};
use crate::monitor::{Halt, Interrupt};
use crate::number::{Fraction, Number, Quotient};
pub(crate) use basis::ExactBasis;
use system::BlockTriangularSystem;

const SINGULAR: Unproven = Unproven::Overall("the basis is singular");

/// The exact answer that a basis stands for, if the checker passes it. There is none if the status is wrong, or if
/// the basis is singular, be it only modulo the prime.
pub(crate) fn prove(
    model: &Model,
    statuses: &[BasisStatus],
    status: &ProblemStatus,
    interrupt: &Interrupt,
) -> Result<Option<Answer<Values>>, Halt> {
    interrupt.check()?;
    conclude(Checker::run(model, interrupt, |checker| {
        let mut system = BlockTriangularSystem::new(model, statuses, status, interrupt)?.ok_or(SINGULAR)?;
        match *status {
            ProblemStatus::Optimal => {
                let point = checker.feasible(basic_point(model, statuses, &mut system)?)?;
                let cost = |variable| model.cost(variable).cloned().unwrap_or_default();
                checker.optimal(point, system.solve_transposed(cost)?)
            }
            ProblemStatus::Infeasible(ref weights) => {
                let mut costs = vec![Number::ZERO; statuses.len()];
                for &(variable, weight) in weights {
                    costs[variable] =
                        Number::from_f64(weight).ok().filter(Number::is_finite).unwrap_or_default();
                }
                checker.infeasible(system.solve_transposed(|variable| costs[variable].clone())?)
            }
            ProblemStatus::Unbounded { variable, increasing } => {
                let point = checker.feasible(basic_point(model, statuses, &mut system)?)?;
                let rate =
                    |other| Number::from(i32::from(other == variable) * if increasing { 1 } else { -1 });
                checker.unbounded(point, system.solve(rate)?)
            }
        }
    }))
}

/// The answer of a simplex in rationals, if the checker passes it.
pub(crate) fn from_fractions(
    model: &Model,
    answer: Answer<Vec<Fraction>>,
    interrupt: &Interrupt,
) -> Result<Option<Answer<Values>>, Halt> {
    conclude(Checker::run(model, interrupt, |checker| {
        let convert = |vector: Vec<Fraction>| -> Result<Vec<Quotient>, Halt> {
            let convert =
                |value: Fraction| interrupt.check().map(|()| Quotient::from_rational(value.into_rational()));
            vector.into_iter().map(convert).collect()
        };
        match answer {
            Answer::Optimal { values, duals, .. } => {
                let point = checker.feasible(convert(values)?)?;
                checker.optimal(point, convert(duals)?)
            }
            Answer::Infeasible { farkas } => checker.infeasible(convert(farkas)?),
            Answer::Unbounded { values, ray, .. } => {
                let point = checker.feasible(convert(values)?)?;
                checker.unbounded(point, convert(ray)?)
            }
        }
    }))
}

/// The values of the columns when each nonbasic variable rests where its status says.
fn basic_point(
    model: &Model,
    statuses: &[BasisStatus],
    system: &mut BlockTriangularSystem<'_>,
) -> Result<Vec<Quotient>, Halt> {
    system.solve(|variable| system::resting_value(model, statuses, variable))
}

fn conclude(checked: Result<Answer<Vec<Quotient>>, Unproven>) -> Result<Option<Answer<Values>>, Halt> {
    match checked {
        Ok(answer) => Ok(Some(answer.into_values())),
        Err(Unproven::Halted(halt)) => Err(halt),
        Err(Unproven::At(..) | Unproven::Overall(_)) => Ok(None),
    }
}
