//! A solve in one floating-point type, which ends with a check on the model as it was given.

use super::Job;
use super::engine::Engine;
use crate::certify::measure;
use crate::model::{Answer, Reportable, Values};
use crate::monitor::{Activity, Halt};
use crate::number::{Scalar, Tolerances};

/// The simplex meets its tolerance in scaled units. The model's own units get this many times as much.
const UNSCALED_ALLOWANCE: f64 = 8.0;
/// An answer that fails the check is improved with tolerances that are so many bits tighter, so many times.
const TIGHTENING_BITS: i32 = 5;
const MAX_TIGHTENINGS: usize = 4;

pub(super) fn solve<T: Scalar + Reportable>(
    context: T::Context,
    job: &mut Job<'_>,
) -> Result<Answer<Values>, Halt> {
    job.rung(T::bits(context), |job| {
        let mut engine = Engine::<T>::for_job(context, job)?;
        let allowed = UNSCALED_ALLOWANCE * Tolerances::<T>::new(context).feasibility.to_f64();
        for _ in 0..=MAX_TIGHTENINGS {
            let verdict = engine.solve_for(job)?;
            job.monitor.profile.begin(Activity::Refine);
            let evidence = engine.evidence(&verdict);
            let answer = Answer::new(context, job.model, engine.simplex.statuses(), &verdict, evidence);
            let quality = job.quality.insert(measure(context, job.model, &answer));
            quality.condition = Some(engine.simplex.condition());
            let worst = quality.worst();
            if T::COSTLY {
                job.monitor.interrupt().check()?;
            }
            if worst <= allowed {
                return Ok(answer.into_values());
            }
            job.monitor.log(format_args!(
                "a relative violation of {worst:.1e} on the original model: tightening the tolerances"
            ));
            engine.simplex.tighten(TIGHTENING_BITS);
        }
        Err(Halt::Numerical("the answer fails the check on the original model"))
    })
}
