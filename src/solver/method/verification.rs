//! Handing a basis to a verifier: the one that a simplex has ended at, or the one that a solve starts from.

use super::scaled_simplex::ScaledSimplex;
use super::selection::Strategy;
use crate::factor::{Factorization, Failure, Lu, Pivoting};
use crate::model::{BasicSolution, BasisStatus, Model, Problem, ProblemStatus};
use crate::monitor::{Activity, Interrupt, Monitor};
use crate::number::{Residue, Scalar};
use crate::solver::context::SolveContext;
use crate::solver::ladder::InArithmetic;
use crate::solver::options::Options;
use crate::sparse::Matrix;
use crate::verify::{BasisClaim, Computed, VerificationFailure, Verified, Verifier};

/// A rung without a pivot. The statuses must fit the model's bounds.
pub(in crate::solver) struct Verification<'a, 'b> {
    pub(in crate::solver) context: &'a mut SolveContext<'b>,
    pub(in crate::solver) statuses: &'a [BasisStatus],
    pub(in crate::solver) status: &'a ProblemStatus,
}

impl InArithmetic for Verification<'_, '_> {
    type Output = Result<Verified, VerificationFailure>;

    fn solve_in<T: Scalar>(self, arithmetic: T::Context, verifier: &dyn Verifier<T>) -> Self::Output {
        let Self { context, statuses, status } = self;
        context.as_rung(T::bits(arithmetic), |context| {
            let computed = &mut OnDemand { arithmetic, model: context.model, statuses };
            verify(verifier, statuses, status, computed, context)
        })
    }
}

/// Has a basis of the model verified, and logs why if it is not.
pub(in crate::solver) fn verify<T>(
    verifier: &dyn Verifier<T>,
    statuses: &[BasisStatus],
    status: &ProblemStatus,
    computed: &mut dyn Computed<T>,
    context: &mut SolveContext<'_>,
) -> Result<Verified, VerificationFailure> {
    let SolveContext { model, monitor, .. } = context;
    monitor.profile.begin(Activity::Refine);
    let result = verifier.verify(BasisClaim { model, statuses, status }, computed, monitor);
    if let Some(cause) = result.as_ref().err().and_then(|failure| failure.describe(model)) {
        monitor.log(format_args!("{cause}"));
    }
    result
}

/// The numbers of a basis that no simplex has worked on.
struct OnDemand<'a, T: Scalar> {
    arithmetic: T::Context,
    model: &'a Model,
    statuses: &'a [BasisStatus],
}

impl<T: Scalar> OnDemand<'_, T> {
    fn simplex(&self) -> ScaledSimplex<T> {
        let problem = Problem::new(self.arithmetic, self.model);
        let mut monitor = Monitor::new(Interrupt::default(), 0, None);
        let strategy = Strategy::select(&problem, true, &Options::default(), &mut monitor);
        let mut simplex = ScaledSimplex::new(problem, Some(self.statuses), strategy, monitor.interrupt());
        // With no iteration allowed, this only factorizes.
        let _ = simplex.optimize(usize::MAX, &mut monitor);
        simplex
    }
}

impl<T: Scalar> Computed<T> for OnDemand<'_, T> {
    fn solution(&mut self, status: &ProblemStatus) -> BasicSolution<T> {
        self.simplex().solution(status)
    }

    fn condition(&mut self) -> f64 {
        self.simplex().simplex.condition()
    }
}

fn basic_variables(statuses: &[BasisStatus]) -> impl Iterator<Item = usize> {
    (0..statuses.len()).filter(|&variable| statuses[variable] == BasisStatus::Basic)
}

pub(in crate::solver) fn is_complete(model: &Model, statuses: &[BasisStatus]) -> bool {
    basic_variables(statuses).count() == model.row_count()
}

/// Whether the basis is singular modulo a prime, and so all but surely singular: no arithmetic will verify it.
pub(in crate::solver) fn is_singular(model: &Model, statuses: &[BasisStatus], interrupt: &Interrupt) -> bool {
    let mut matrix = Matrix::new(model.row_count());
    for variable in basic_variables(statuses) {
        for (row, value) in model.entries_of(variable) {
            let Some(residue) = Residue::from_number(value) else { return false };
            matrix.push(row, &residue);
        }
        matrix.close_line();
    }
    let (mut factor, all) = (Lu::new(()), (0..matrix.len() as u32).collect::<Vec<_>>());
    factor.watch(interrupt);
    matches!(factor.factorize(&matrix, &all, &Pivoting::new(())), Err(Failure::Deficient { .. }))
}
