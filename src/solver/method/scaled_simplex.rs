//! A simplex on a scaled copy of a problem, which takes and gives everything in the problem's own units.

use std::any::Any;
use std::sync::Arc;

use super::selection::{FirstBasis, Strategy};
use super::warm_prover::WarmProver;
use crate::basis::{FactoredBasis, Scaling};
use crate::factor::{self, Factorization, Gub, Lu, ProductForm};
use crate::model::{BasicSolution, BasisStatus, Model, Problem, ProblemStatus, Revision};
use crate::monitor::{Halt, Interrupt, Monitor};
use crate::number::{Number, Scalar};
use crate::simplex::{Crash, SavedBasis, Simplex, SimplexOutcome, Structure, basis_of_sets};
use crate::solver::options::Factor;
use crate::verify::{BasisClaim, SavedProof, SimplexBasis, VerificationFailure, Verified, WarmProof};

pub(crate) struct ScaledSimplex<T: Scalar> {
    scaling: Scaling,
    pub(crate) simplex: Simplex<T>,
    /// Only a simplex in doubles uses it.
    prover: WarmProver,
    /// Its allocation stands for the present matrix and its scaling.
    shape: Arc<()>,
}

/// What a simplex in doubles and its proof have built for one basis.
pub(in crate::solver) struct SavedSimplex {
    shape: Arc<()>,
    basis: SavedBasis<f64>,
    proof: Option<SavedProof>,
}

impl ScaledSimplex<f64> {
    /// Puts a question about the present basis, which has these statuses in the model, to the proof that follows the simplex.
    pub(in crate::solver) fn ask_proof<R>(
        &mut self,
        model: &Model,
        statuses: &[BasisStatus],
        interrupt: &Interrupt,
        question: impl FnOnce(&mut WarmProof, SimplexBasis<'_>, &Scaling) -> R,
    ) -> Option<R> {
        let FactoredBasis { basic, factor, values, duals, log } = self.simplex.factored_basis();
        let basis = SimplexBasis {
            model,
            statuses,
            basic,
            factor: factor?,
            solutions: [values, duals],
            log,
            interrupt,
        };
        Some(question(self.prover.proof(model, &self.scaling)?, basis, &self.scaling))
    }

    /// Verifies a claim by that proof, unless that cannot decide.
    pub(super) fn prove(
        &mut self,
        claim: BasisClaim<'_>,
        interrupt: &Interrupt,
    ) -> Option<Result<Verified, VerificationFailure>> {
        if matches!(claim.status, ProblemStatus::Unbounded { .. }) || !self.prover.is_worth_trying() {
            return None;
        }
        let result = self.ask_proof(claim.model, claim.statuses, interrupt, |proof, basis, scaling| {
            proof.prove(claim, basis, scaling)
        });
        let decided = result.filter(|result| !matches!(result, Err(VerificationFailure::Undecided(_))));
        self.prover.note_attempt(decided.is_some());
        decided
    }

    pub(in crate::solver) fn save(&mut self, proof: Option<SavedProof>) -> SavedSimplex {
        SavedSimplex { shape: self.shape.clone(), basis: self.simplex.save(), proof }
    }

    /// Says whether it could, which it can while the matrix is the same.
    pub(in crate::solver) fn restore(&mut self, saved: &SavedSimplex) -> bool {
        let is_same = Arc::ptr_eq(&self.shape, &saved.shape);
        if is_same {
            self.simplex.restore(&saved.basis);
            self.prover.restore(saved.proof.as_ref(), self.simplex.factored_basis().log);
        }
        is_same
    }
}

impl<T: Scalar> ScaledSimplex<T> {
    /// Scales the problem, and starts from the given statuses, or else from the strategy's crash basis.
    pub(crate) fn new(
        mut problem: Problem<T>,
        start: Option<&[BasisStatus]>,
        strategy: Strategy,
        interrupt: &Interrupt,
    ) -> Self {
        let Strategy { scaler, first_basis, factor, mut settings, .. } = strategy;
        let scaling = Scaling::new(&problem, scaler);
        scaling.apply(&mut problem);
        let statuses = match (start, first_basis, &mut settings.structure) {
            (Some(start), ..) => start.to_vec(),
            (_, FirstBasis::Sets, Some(Structure { sets, dual_estimates })) => {
                let statuses;
                (statuses, *dual_estimates) = basis_of_sets(&problem.rough(), sets, interrupt);
                statuses
            }
            (_, FirstBasis::Crash(crash), _) if crash != Crash::Logical => {
                crash.basis(&problem.rough(), interrupt)
            }
            _ => problem.logical_basis(),
        };
        let factor = factorization(factor, &problem, settings.structure.as_ref());
        let simplex = Simplex::new(problem, &statuses, factor, settings);
        Self { scaling, simplex, prover: WarmProver::default(), shape: Arc::default() }
    }

    /// The scaled problem.
    pub(crate) fn problem(&self) -> &Problem<T> {
        self.simplex.problem()
    }

    pub(super) fn scaling(&self) -> &Scaling {
        &self.scaling
    }

    pub(crate) fn statuses(&self) -> &[BasisStatus] {
        self.simplex.statuses()
    }

    /// Follows the edits of the model that it was made for, and says whether it could. A warm start must come next.
    pub(in crate::solver) fn revise(&mut self, revision: &Revision<'_>) -> bool {
        let Self { scaling, simplex, prover, shape } = self;
        if revision.is_reshaped() && !simplex.can_reshape() {
            return false;
        }
        scaling.revise(revision);
        let is_in_range = |number: &Number, scaled: &T| scaled.is_finite() == number.is_finite();
        // A bound may overflow outwards.
        if !scaling.revise_problem(simplex.problem_mut(), revision, is_in_range)
            && !simplex.problem().is_in_range()
            || !Scaling::still_suits(simplex.problem(), revision)
        {
            return false;
        }
        prover.revise(revision, scaling, simplex.factored_basis().log);
        if revision.is_reshaped() {
            simplex.revise(revision);
            *shape = Arc::default();
        }
        true
    }

    /// Itself, if its arithmetic is that of doubles.
    pub(in crate::solver) fn in_doubles(&mut self) -> Option<&mut ScaledSimplex<f64>> {
        (self as &mut dyn Any).downcast_mut()
    }

    /// As [`Simplex::optimize`].
    pub(crate) fn optimize(
        &mut self,
        allowance: usize,
        monitor: &mut Monitor<'_>,
    ) -> Result<SimplexOutcome, Halt> {
        let mut outcome = self.simplex.optimize(allowance, monitor)?;
        if let SimplexOutcome::Finished(status) = &mut outcome {
            self.scaling.convert_status(status, -1);
        }
        Ok(outcome)
    }

    fn scaled_solution(&mut self, status: &ProblemStatus) -> BasicSolution<T> {
        let mut scaled = status.clone();
        self.scaling.convert_status(&mut scaled, 1);
        self.simplex.solution(&scaled)
    }

    /// The numbers behind the status of the last solve.
    pub(crate) fn solution(&mut self, status: &ProblemStatus) -> BasicSolution<T> {
        let mut solution = self.scaled_solution(status);
        self.scaling.undo_solution(status, &mut solution);
        solution
    }

    /// The values and the reduced costs of all variables, however the last solve ended. After an infeasible status
    /// they are the reduced costs of the Farkas multipliers under zero costs.
    pub(crate) fn values_and_reduced_costs(&mut self, status: &ProblemStatus) -> (Vec<f64>, Vec<f64>) {
        let mut solution = self.scaled_solution(status).map(T::to_f64);
        let (problem, weight) = (
            self.simplex.problem().rough(),
            if matches!(status, ProblemStatus::Infeasible(_)) { 0.0 } else { 1.0 },
        );
        let mut reduced_costs: Vec<f64> = problem.cost.iter().map(|cost| weight * cost).collect();
        reduced_costs
            .iter_mut()
            .zip(problem.matrix.lines())
            .for_each(|(reduced_cost, column)| column.subtract_dot(&solution.multipliers, reduced_cost));
        self.scaling.undo_solution(status, &mut solution);
        self.scaling.undo_reduced_costs(status, &mut reduced_costs);
        (solution.values, reduced_costs)
    }
}

fn factorization<T: Scalar>(
    factor: Factor,
    problem: &Problem<T>,
    structure: Option<&Structure>,
) -> Box<dyn Factorization<T>> {
    match (factor, structure) {
        (Factor::Auto | Factor::Gub, Some(structure)) => {
            Box::new(Gub::new(problem.context, structure.sets.clone()))
        }
        (Factor::ProductForm, _) => Box::new(ProductForm::new(problem.context)),
        (Factor::Auto, None) => factor::for_size(problem.context, problem.row_count()),
        _ => Box::new(Lu::new(problem.context)),
    }
}
