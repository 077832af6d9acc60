//! A solve in one floating-point type, which ends with a check on the model as it was given.

use super::engine::Engine;
use super::{Options, Outcome};
use crate::certify::measure;
use crate::model::{Answer, BasisStatus, Model, Problem, Reportable};
use crate::monitor::{Activity, Halt, Monitor};
use crate::number::{Scalar, Tolerances};
use crate::simplex::Algorithm;

/// The simplex meets its tolerance in scaled units. The model's own units get this many times as much.
const UNSCALED_ALLOWANCE: f64 = 8.0;
/// An answer that fails the check is improved with tolerances that are so many bits tighter, so many times.
const TIGHTENING_BITS: i32 = 5;
const MAX_TIGHTENINGS: usize = 4;

pub(super) fn solve<T: Scalar + Reportable>(
    context: T::Context,
    model: &Model,
    start: Option<&[BasisStatus]>,
    options: &Options,
    monitor: &mut Monitor<'_>,
) -> Outcome {
    let mut engine = Engine::new(Problem::<T>::new(context, model), start, options);
    let allowed = UNSCALED_ALLOWANCE * Tolerances::<T>::new(context).feasibility.to_f64();
    let (mut algorithm, mut quality) = (options.method.or(start.is_none().then_some(Algorithm::Dual)), None);
    let mut answer = Err(Halt::Numerical("the answer fails the check on the original model"));
    for _ in 0..=MAX_TIGHTENINGS {
        let (verdict, evidence) = match engine.solve(algorithm.take(), monitor) {
            Ok(solved) => solved,
            Err(halt) => {
                answer = Err(halt);
                break;
            }
        };
        monitor.profile.begin(Activity::Refine);
        let candidate = Answer::new(context, model, engine.simplex.statuses(), &verdict, evidence);
        let worst = quality.insert(measure(context, model, &candidate)).worst();
        if worst <= allowed {
            answer = Ok(candidate.into_values());
            break;
        }
        monitor.log(format_args!(
            "a relative violation of {worst:.1e} on the original model: tightening the tolerances"
        ));
        engine.simplex.tighten(TIGHTENING_BITS);
    }
    Outcome { answer, statuses: engine.simplex.statuses().to_vec(), quality, warnings: Vec::new() }
}
