//! The numbers that prove a status.

use super::{Answer, Model, Values};
use crate::number::Quotient;

/// A claim about a model, with exact numbers from which anyone can check it without solving anything.
///
/// It holds the objective with a primal and a dual point, or Farkas multipliers, or a feasible point and a ray. One
/// that was read from a file is only a claim until [`Certificate::verify`] has passed it.
///
/// ```
/// use anyplex::{Model, Sense, Solver};
///
/// let (model, _) = Model::from_bytes(b"max x + y\nst\n 3 x + y <= 1\n x + 2 y <= 1\nend", &Default::default())?;
/// let mut solver = Solver::new(model);
/// solver.options_mut().set("precision", "exact")?;
/// let certificate = solver.solve().certificate().unwrap();
/// assert!(certificate.verify(solver.model()).is_ok());
/// solver.model_mut().set_sense(Sense::Minimize);
/// assert!(certificate.verify(solver.model()).is_err());
/// # Ok::<(), anyplex::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Certificate {
    pub(crate) claim: Claim,
}

#[derive(Clone, Debug)]
pub(crate) enum Claim {
    Optimal {
        objective: Quotient,
        values: Vec<Quotient>,
        duals: Vec<Quotient>,
    },
    /// Where bounds cross, any multipliers will do.
    Infeasible {
        farkas: Vec<Quotient>,
    },
    Unbounded {
        values: Vec<Quotient>,
        ray: Vec<Quotient>,
    },
}

impl Certificate {
    /// The claim that an answer makes.
    pub(crate) fn from_answer(answer: &Answer<Values>) -> Self {
        let claim = match answer {
            Answer::Optimal { objective, values, duals, .. } => Claim::Optimal {
                objective: objective.to_exact().remove(0),
                values: values.to_exact(),
                duals: duals.to_exact(),
            },
            Answer::Infeasible { farkas } => Claim::Infeasible { farkas: farkas.to_exact() },
            Answer::Unbounded { values, ray, .. } => {
                Claim::Unbounded { values: values.to_exact(), ray: ray.to_exact() }
            }
        };
        Self { claim }
    }

    /// Whether each vector is as long as this model needs it.
    pub(crate) fn fits(&self, model: &Model) -> bool {
        let (columns, rows) = (model.column_count(), model.row_count());
        match &self.claim {
            Claim::Optimal { values, duals, .. } => values.len() == columns && duals.len() == rows,
            Claim::Infeasible { farkas } => farkas.len() == rows,
            Claim::Unbounded { values, ray } => values.len() == columns && ray.len() == columns,
        }
    }
}
