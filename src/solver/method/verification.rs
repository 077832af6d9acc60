//! Handing a basis to a verifier: the one that a simplex has ended at, or the one that a solve starts from.

use crate::factor::{Factorization, Failure, Lu, Pivoting};
use crate::model::{BasisStatus, Model, ProblemStatus};
use crate::monitor::{Activity, Interrupt};
use crate::number::Residue;
use crate::solver::context::SolveContext;
use crate::sparse::Matrix;
use crate::verify::{BasisClaim, VerificationFailure, Verified};

/// Puts a claim about a basis of the model to a verifier, and logs why if it fails. The statuses must fit the model's bounds.
pub(in crate::solver) fn verify(
    statuses: &[BasisStatus],
    status: &ProblemStatus,
    context: &mut SolveContext<'_>,
    verifier: impl FnOnce(BasisClaim<'_>, &Interrupt) -> Result<Verified, VerificationFailure>,
) -> Result<Verified, VerificationFailure> {
    let SolveContext { model, options, monitor, .. } = context;
    monitor.profile.begin(Activity::Refine);
    let claim = BasisClaim {
        model,
        statuses,
        status,
        cutoff: options.objective_cutoff.as_ref(),
        tolerances: options.tolerances(),
    };
    let result = verifier(claim, monitor.interrupt());
    if let Some(cause) = result.as_ref().err().and_then(|failure| failure.describe(model)) {
        monitor.log(format_args!("{cause}"));
    }
    result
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
