//! A solve in one floating-point type, which ends with a check on the model as it was given.

use super::Job;
use super::engine::Engine;
use super::proposal::{Proposal, propose};
use crate::certify::{measure, measure_bound};
use crate::model::{Answer, BasicSolution, ProblemStatus, Reportable, Values};
use crate::monitor::{Activity, Halt};
use crate::number::{Field, Scalar, Tolerances};

/// The simplex meets its tolerance in scaled units. The model's own units get this many times as much.
const UNSCALED_ALLOWANCE: f64 = 8.0;
/// An answer that fails the check is improved with tolerances that are so many bits tighter, so many times.
const TIGHTENING_BITS: i32 = 5;
const MAX_TIGHTENINGS: usize = 4;

/// A solve in f64, which may go by way of presolve.
pub(super) fn solve_double(job: &mut Job<'_>) -> Result<Answer<Values>, Halt> {
    job.rung(f64::bits(()), |job| {
        if let Some(Proposal { verdict, evidence, mut engine }) = propose(job)?
            && let Some(answer) = check((), job, &verdict, evidence, &mut engine)?
        {
            return Ok(answer);
        }
        solve_whole::<f64>((), job)
    })
}

pub(super) fn solve<T: Scalar + Reportable>(
    context: T::Context,
    job: &mut Job<'_>,
) -> Result<Answer<Values>, Halt> {
    job.rung(T::bits(context), |job| solve_whole::<T>(context, job))
}

fn solve_whole<T: Scalar + Reportable>(
    context: T::Context,
    job: &mut Job<'_>,
) -> Result<Answer<Values>, Halt> {
    let mut engine = Engine::<T>::for_job(context, job)?;
    let answer = solve_and_check(context, job, &mut engine);
    job.keep(engine);
    answer
}

fn solve_and_check<T: Scalar + Reportable>(
    context: T::Context,
    job: &mut Job<'_>,
    engine: &mut Engine<T>,
) -> Result<Answer<Values>, Halt> {
    for _ in 0..=MAX_TIGHTENINGS {
        let verdict = match engine.solve_for(job) {
            Err(Halt::Cutoff) if !confirms_cutoff(context, job, engine) => engine.solve_for(job)?,
            verdict => verdict?,
        };
        if let Some(answer) = check(context, job, &verdict, engine.evidence(&verdict), engine)? {
            return Ok(answer);
        }
        engine.simplex.tighten(TIGHTENING_BITS);
    }
    Err(Halt::Numerical("the answer fails the check on the original model"))
}

/// The largest relative violation that an answer may have.
pub(super) fn allowance<T: Scalar>(context: T::Context) -> f64 {
    UNSCALED_ALLOWANCE * Tolerances::<T>::new(context).feasibility.to_f64()
}

/// Whether the engine's duals prove on the model that the cut-off is passed. Either way, the job is done with it.
fn confirms_cutoff<T: Scalar>(context: T::Context, job: &mut Job<'_>, engine: &mut Engine<T>) -> bool {
    job.monitor.profile.begin(Activity::Refine);
    let duals = engine.evidence(&ProblemStatus::Optimal).multipliers;
    job.cutoff
        .take()
        .is_some_and(|cutoff| measure_bound(context, job.model, &duals, cutoff) <= allowance::<T>(context))
}

/// The answer at the job's basis, if it holds on the model within the type's tolerance.
fn check<T: Scalar + Reportable>(
    context: T::Context,
    job: &mut Job<'_>,
    verdict: &ProblemStatus,
    evidence: BasicSolution<T>,
    engine: &mut Engine<T>,
) -> Result<Option<Answer<Values>>, Halt> {
    job.monitor.profile.begin(Activity::Refine);
    let answer = Answer::new(context, job.model, job.judged_statuses(), verdict, evidence);
    let quality = job.quality.insert(measure(context, job.model, &answer));
    quality.condition = Some(engine.simplex.condition());
    let worst = quality.worst();
    if T::COSTLY {
        job.monitor.interrupt().check()?;
    }
    if worst <= allowance::<T>(context) {
        return Ok(Some(answer.into_values()));
    }
    job.monitor.log(format_args!("a relative violation of {worst:.1e} on the original model: going on"));
    Ok(None)
}
