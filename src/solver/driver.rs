//! The driver, which puts the steps of a solve in order. No algorithm calls back into it: each returns, with a result or
//! with its work so far. The rules that it consults are in `method/selection.rs` and `method/switch.rs`.
//!
//! ```text
//! Model -> prepare -> optimize -> postsolve -> verify -> Solution
//!             ^         |  ^                     |
//!             |         +--+ paused: another     | not proven
//!             |              method may go on    |
//!             +----------------------------------+ the same basis, in wider arithmetic
//! ```

use super::context::SolveContext;
use super::ladder::{self, InArithmetic};
use super::method::{
    FirstMethod, ModelEnd, Optimizer, Postsolved, Presolved, Successor, barrier, central, first_order, point,
    verification,
};
use super::options::Precision;
use super::outcome::Outcome;
use super::warm::{self, LastAnswer, WarmStart, WarmState};
use crate::certify::Quality;
use crate::interior::Interior;
use crate::model::{BasisStatus, ProblemStatus};
use crate::monitor::Halt;
use crate::number::Scalar;
use crate::simplex::{BUDGET_SPENT, SimplexOutcome, Start};
use crate::verify::{ByProof, VerificationFailure, Verifier};

/// An answer that misses a fixed precision's tolerances is improved with tighter ones, so many times.
const MAX_TIGHTENINGS: usize = 4;

/// Solves the model, from its basis or its starting point if it has one. No bounds may cross.
pub(super) fn solve(context: &mut SolveContext<'_>, mut warm: Option<WarmStart<'_>>) -> Outcome {
    context.is_resolve = warm.is_some();
    if let Some(outcome) = repeat_answer(context, &mut warm) {
        return outcome;
    }
    // Crossover from a point and the check of a start allocate before any rung looks.
    let mut outcome = match context.monitor.interrupt().check() {
        Err(halt @ Halt::MemoryLimit) => {
            Outcome::new(Err(halt), context.model.basis().map(|basis| basis.statuses().to_vec()))
        }
        _ => find_answer(context, warm),
    };
    if matches!(outcome.answer, Err(Halt::MemoryLimit)) {
        // The host needs the memory more than the next solve needs the factors.
        return Outcome { warm: None, ..outcome };
    }
    let verified = outcome.answer.as_ref().ok().filter(|_| context.options.crossover);
    outcome.warm.get_or_insert_default().answer = verified.map(|verified| {
        LastAnswer::new(verified.clone(), context.last_bits(), context.model, context.options)
    });
    outcome
}

/// The last solve's outcome, if nothing has changed since.
fn repeat_answer(context: &mut SolveContext<'_>, warm: &mut Option<WarmStart<'_>>) -> Option<Outcome> {
    let (state, revision) = warm.as_ref()?;
    let last = state.standing_answer(revision, context.options)?;
    if last.verified.quality.is_partial && !context.defers_quality
        || context.monitor.interrupt().check().is_err()
    {
        return None;
    }
    let verified = context.as_rung(last.bits, |_| last.verified.clone());
    let basis = context.model.basis().map(|basis| basis.statuses().to_vec());
    Some(Outcome { warm: warm.take().map(|(state, _)| state), ..Outcome::new(Ok(verified), basis) })
}

fn find_answer(context: &mut SolveContext<'_>, mut warm: Option<WarmStart<'_>>) -> Outcome {
    let basis = match context.model.point() {
        Some(columns) => point::cross_over(columns, context),
        None => context.model.basis().map(|basis| basis.statuses().to_vec()),
    };
    if !context.options.crossover {
        return find_interior_optimum(context, basis, warm);
    }
    match context.attempt(|context| verify_start(context, basis.as_deref()?, &mut warm)) {
        Some(outcome) => outcome,
        None => climb(context, basis, warm),
    }
}

/// For `crossover=off`. Where the status needs a proof, a vertex gives that.
fn find_interior_optimum(
    context: &mut SolveContext<'_>,
    basis: Option<Vec<BasisStatus>>,
    mut warm: Option<WarmStart<'_>>,
) -> Outcome {
    match central::find(context, basis) {
        central::Found::Final(outcome) => *outcome,
        central::Found::Unconfirmed { center, basis } => {
            let vertex = context.attempt(|context| verify_start(context, basis.as_deref()?, &mut warm));
            central::confirm(center, vertex.unwrap_or_else(|| climb(context, basis, warm)))
        }
    }
}

/// The outcome without a pivot, if the basis is the model's own and has the status that is expected of it. A narrow
/// arithmetic may see violations in a basis that has none, and would pivot away from the answer. So the basis goes up
/// the floating rungs until one decides.
fn verify_start(
    context: &mut SolveContext<'_>,
    basis: &[BasisStatus],
    warm: &mut Option<WarmStart<'_>>,
) -> Option<Outcome> {
    let (model, precision) = (context.model, context.options.precision);
    let status = warm::expected_status(warm.as_ref())?;
    if !precision.proves() || model.basis()?.statuses() != basis || !verification::is_complete(model, basis) {
        return None;
    }
    let (statuses, mut is_singular) = (context.settled(basis.to_vec()), None);
    for bits in ladder::arithmetics(&precision).iter().filter_map(|arithmetic| arithmetic.bits()) {
        let verifier = ByProof { bits, is_exact: precision == Precision::Exact };
        let verified = context.as_rung(Some(bits), |context| {
            verification::verify(&statuses, &status, context, |claim, interrupt| {
                verifier.prove(claim, interrupt)
            })
        });
        let answer = match verified {
            Ok(verified) => Ok(verified),
            Err(VerificationFailure::Halted(halt)) if !matches!(halt, Halt::Numerical(_)) => Err(halt),
            Err(VerificationFailure::Undecided(_)) => {
                let test = || verification::is_singular(model, &statuses, context.monitor.interrupt());
                if *is_singular.get_or_insert_with(test) { break } else { continue }
            }
            Err(_) => break,
        };
        let warm = WarmState::carried_over(warm.take()).with_status(answer.is_ok().then_some(status));
        return Some(Outcome { warm: Some(warm), ..Outcome::new(answer, Some(statuses)) });
    }
    None
}

/// Goes up the precision ladder, until an arithmetic does not give up. Only the basis passes from one to the next.
fn climb(
    context: &mut SolveContext<'_>,
    basis: Option<Vec<BasisStatus>>,
    mut warm: Option<WarmStart<'_>>,
) -> Outcome {
    let precision = context.options.precision;
    let mut outcome = Outcome::new(Err(Halt::Numerical("no arithmetic has been tried")), basis);
    for &arithmetic in ladder::arithmetics(&precision) {
        let driver = Driver { context, basis: outcome.basis, warm: warm.take() };
        let next = ladder::dispatch(arithmetic, precision, driver);
        outcome = Outcome { warm: WarmState::join(outcome.warm, next.warm), ..next };
        match outcome.answer {
            Err(Halt::Numerical(cause)) => {
                context.monitor.log(format_args!("{arithmetic} gave up because {cause}"))
            }
            _ => break,
        }
    }
    outcome
}

/// What the driver does next.
enum Step {
    /// Begins with the method that was selected for the problem.
    Begin,
    /// Runs the barrier method, and crossover.
    Barrier(Box<Interior>),
    /// Runs the first-order method with a trial of so many iterations, and crossover.
    FirstOrder(u64),
    /// Hands the simplex the basis of another method, if that has got so far.
    Crossed(Option<Start>),
    Simplex,
    /// Carries the end of the simplex back, from the dual, a block or the presolved problem.
    Postsolve(Result<ProblemStatus, Halt>),
    /// Goes on with the model itself, from the basis that postsolve has given.
    SolveOriginal,
    Verify(ProblemStatus),
    VerifyCutoff,
    Halt(Halt),
}

/// A solve in one arithmetic. It ends in [`Halt::Numerical`] where that is too narrow.
pub(super) struct Driver<'a, 'b, 'c> {
    pub(super) context: &'a mut SolveContext<'b>,
    /// The latest basis of the model.
    pub(super) basis: Option<Vec<BasisStatus>>,
    pub(super) warm: Option<WarmStart<'c>>,
}

impl InArithmetic for Driver<'_, '_, '_> {
    type Output = Outcome;

    fn solve_in<T: Scalar>(self, arithmetic: T::Context, verifier: &dyn Verifier<T>) -> Outcome {
        let Self { context, basis, warm } = self;
        context.as_rung(T::bits(arithmetic), |context| {
            context.monitor.interrupt().expect_numbers::<T>(T::bits(arithmetic));
            if let Err(halt @ Halt::MemoryLimit) = context.monitor.interrupt().check() {
                return Outcome::new(Err(halt), basis);
            }
            match prepare(arithmetic, basis.as_deref(), warm, context) {
                Ok(optimizer) => run_steps(optimizer.split(context), verifier, context),
                Err(halt) => Outcome::new(Err(halt), basis),
            }
        })
    }
}

/// A cold solve works on the presolved model, if it rounds and can hold the doubles of that. Every other works on the
/// whole one.
fn prepare<T: Scalar>(
    arithmetic: T::Context,
    basis: Option<&[BasisStatus]>,
    warm: Option<WarmStart<'_>>,
    context: &mut SolveContext<'_>,
) -> Result<Optimizer<T>, Halt> {
    let holds_doubles = T::bits(arithmetic).is_some_and(|bits| bits >= f64::MANTISSA_DIGITS);
    let presolves = context.options.presolve && basis.is_none() && holds_doubles;
    if presolves && let Some((reduced, presolved)) = Presolved::reduce(context)? {
        return Ok(Optimizer::of_presolved(reduced.widened(arithmetic), presolved, context));
    }
    Optimizer::of_model(arithmetic, basis, warm, context)
}

/// The loop: it optimizes, postsolves and verifies, until there is an answer or this arithmetic gives up.
fn run_steps<T: Scalar>(
    mut optimizer: Optimizer<T>,
    verifier: &dyn Verifier<T>,
    context: &mut SolveContext<'_>,
) -> Outcome {
    // Only a finished solve has a certificate.
    let mut cutoff =
        context.options.objective_cutoff.as_ref().filter(|_| context.options.precision != Precision::Exact);
    let (mut step, mut basis, mut refused) = (Step::Begin, Vec::new(), Vec::new());
    let end = loop {
        step = match step {
            Step::Begin => match optimizer.first_method() {
                FirstMethod::Simplex => Step::Simplex,
                FirstMethod::Barrier(variant) => {
                    optimizer.analyze(variant, context).map_or(Step::Simplex, Step::Barrier)
                }
                FirstMethod::FirstOrder => Step::FirstOrder(u64::MAX),
                FirstMethod::Dualize => {
                    optimizer = optimizer.dualized(context);
                    Step::Begin
                }
            },
            Step::Barrier(interior) => {
                match barrier::find_basis(interior, optimizer.scaled_problem(), context) {
                    Ok(crossed) => Step::Crossed(crossed),
                    Err(interior) => {
                        optimizer.postpone(interior);
                        Step::Simplex
                    }
                }
            }
            Step::FirstOrder(trial) => {
                let point = first_order::find_point(trial, optimizer.scaled_problem(), context);
                Step::Crossed(point.map(|point| {
                    optimizer.stop_other_methods();
                    first_order::find_basis(point, optimizer.scaled_problem(), context)
                }))
            }
            Step::Crossed(crossed) => {
                crossed.iter().for_each(|crossed| optimizer.start_from(crossed));
                Step::Simplex
            }
            Step::Simplex => after_simplex(optimizer.run_simplex(cutoff, context), &mut optimizer, context),
            Step::Postsolve(end) => match optimizer.postsolve(end, context) {
                Postsolved::Resume => Step::Simplex,
                Postsolved::NextBlock => Step::Begin,
                Postsolved::Model(statuses, end) => {
                    basis = statuses;
                    after_postsolve(end, context)
                }
            },
            Step::SolveOriginal => {
                optimizer.for_original(&basis, context).map_or_else(Step::Halt, |original| {
                    optimizer = original;
                    Step::Begin
                })
            }
            Step::VerifyCutoff => match cutoff.take() {
                Some(level) if optimizer.proves_cutoff(verifier, &basis, level, context) => {
                    Step::Halt(Halt::Cutoff)
                }
                _ => Step::Simplex,
            },
            Step::Verify(status) => match optimizer.verify(verifier, &basis, &status, context) {
                Ok(verified) => break Ok((verified, status)),
                Err(failure) => after_failure(failure, &status, &mut optimizer, &mut refused),
            },
            Step::Halt(halt) => break Err(halt),
        };
    };
    let warm =
        optimizer.into_warm_state(context).with_status(end.as_ref().ok().map(|(_, status)| status.clone()));
    Outcome {
        refused: refused.pop(),
        warm: Some(warm),
        ..Outcome::new(end.map(|(verified, _)| verified), Some(basis))
    }
}

fn after_simplex<T: Scalar>(
    outcome: Result<SimplexOutcome, Halt>,
    optimizer: &mut Optimizer<T>,
    context: &mut SolveContext<'_>,
) -> Step {
    match outcome {
        Ok(SimplexOutcome::Paused(work)) => match optimizer.successor(work, context) {
            Some(Successor::Barrier(interior)) => Step::Barrier(interior),
            Some(Successor::FirstOrder(trial)) => Step::FirstOrder(trial),
            Some(Successor::Finished(basis)) => Step::Crossed(basis),
            None => Step::Simplex,
        },
        Ok(SimplexOutcome::Finished(status)) => Step::Postsolve(Ok(status)),
        Err(halt) => Step::Postsolve(Err(halt)),
    }
}

fn after_postsolve(end: ModelEnd, context: &mut SolveContext<'_>) -> Step {
    match end {
        ModelEnd::Claim(status) => Step::Verify(status),
        ModelEnd::Start => Step::SolveOriginal,
        ModelEnd::Halted(Halt::Cutoff) => Step::VerifyCutoff,
        ModelEnd::Halted(BUDGET_SPENT) if context.fall_back_on_default_strategies() => Step::SolveOriginal,
        ModelEnd::Halted(halt) => Step::Halt(halt),
    }
}

/// `refused` gains the quality of each answer of the original that has missed the tolerances.
fn after_failure<T: Scalar>(
    failure: VerificationFailure,
    claim: &ProblemStatus,
    optimizer: &mut Optimizer<T>,
    refused: &mut Vec<Quality>,
) -> Step {
    match failure {
        VerificationFailure::Halted(halt) => Step::Halt(halt),
        VerificationFailure::BeyondTolerances(_) if optimizer.is_presolved() => Step::SolveOriginal,
        VerificationFailure::BeyondTolerances(quality) => {
            refused.push(quality);
            if refused.len() > MAX_TIGHTENINGS {
                return Step::Halt(Halt::Numerical("the answer fails the check on the original model"));
            }
            optimizer.tighten();
            Step::Simplex
        }
        // What is wrong with an optimum is small, and this arithmetic would not see it on the original either.
        _ if optimizer.is_presolved() && *claim != ProblemStatus::Optimal => Step::SolveOriginal,
        _ if optimizer.fall_back_on_blands_rule() => Step::Simplex,
        _ => Step::Halt(Halt::Numerical("its basis is not proven")),
    }
}
