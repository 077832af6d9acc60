//! The public face of the exact checker.

use std::fmt;

use super::{Checker, Unproven};
use crate::model::{Answer, Certificate, Claim, Model, Status, Value, Values};
use crate::monitor::Interrupt;
use crate::number::Quotient;

impl Certificate {
    /// Checks the claim against a model, in exact arithmetic. Nothing in the certificate is taken on trust.
    pub fn verify(&self, model: &Model) -> Result<Proof, Refutation> {
        match Checker::run(model, &Interrupt::default(), |checker| self.check(model, checker)) {
            Ok(answer) => Ok(Proof::new(answer.into_values())),
            Err(Unproven::At(variable, complaint)) => Err(Refutation {
                message: format!("{} {complaint}", model.describe(variable)),
                column: (variable < model.column_count()).then_some(variable),
                row: variable.checked_sub(model.column_count()),
            }),
            Err(Unproven::Overall(cause)) => {
                Err(Refutation { message: cause.into(), column: None, row: None })
            }
            Err(Unproven::Halted(_)) => unreachable!("the default interrupt never fires"),
        }
    }

    fn check(&self, model: &Model, checker: &mut Checker<'_>) -> Result<Answer<Vec<Quotient>>, Unproven> {
        if !self.fits(model) {
            return Err(Unproven::Overall("the certificate is for a model of another size"));
        }
        match self.claim.clone() {
            Claim::Optimal { objective: stated, values, duals } => {
                let point = checker.feasible(values)?;
                match checker.optimal(point, duals)? {
                    Answer::Optimal { objective, .. }
                        if objective[0].to_rational() != stated.to_rational() =>
                    {
                        Err(Unproven::Overall("the stated objective is not that of the point"))
                    }
                    answer => Ok(answer),
                }
            }
            Claim::Infeasible { farkas } => checker.infeasible(farkas),
            Claim::Unbounded { values, ray } => {
                let point = checker.feasible(values)?;
                checker.unbounded(point, ray)
            }
        }
    }
}

/// What a certificate has proven about a model.
#[derive(Clone, Debug)]
pub struct Proof {
    status: Status,
    objective: Option<Values>,
}

impl Proof {
    fn new(answer: Answer<Values>) -> Self {
        let status = answer.status();
        Self {
            status,
            objective: if let Answer::Optimal { objective, .. } = answer { Some(objective) } else { None },
        }
    }

    /// Optimal, infeasible or unbounded.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The exact optimum, with the objective's constant.
    pub fn objective(&self) -> Option<Value<'_>> {
        self.objective.as_ref()?.get(0)
    }
}

/// Why a certificate proves nothing about a model. It prints as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refutation {
    message: String,
    column: Option<usize>,
    row: Option<usize>,
}

impl Refutation {
    /// The column that refutes the claim, if one does.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// The row that refutes the claim, if one does.
    pub fn row(&self) -> Option<usize> {
        self.row
    }
}

impl fmt::Display for Refutation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Refutation {}
