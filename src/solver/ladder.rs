//! The precision ladder: pivot in the narrowest arithmetic, judge the basis on the model as written, and go on
//! from it in a wider one while anything is in doubt. A basis is all that passes from one rung to the next.

use rug::Float;

use super::engine::Engine;
use super::proposal::{Proposal, propose};
use super::refine::{self, Confirmed, Doubt};
use super::{Job, Precision};
use crate::certify::{Quality, measure};
use crate::exact;
use crate::model::{Answer, ProblemStatus, Reportable, Values};
use crate::monitor::{Activity, Halt};
use crate::number::{Converter, DoubleDouble, Field, Fraction, Scalar};

/// The bits of each MPFR rung. The first stays within three words, for which MPFR has fast paths.
const MPFR_RUNGS: [u32; 3] = [191, 448, 960];
/// Residuals have twice the bits, up to so many: their errors are doubles, in units of the last place.
const MOST_RESIDUAL_BITS: u32 = 1000;

/// A rung's answer, or `None` where the solve must climb.
type Climb = Result<Option<Answer<Values>>, Halt>;

/// A rung below the rationals. It pivots in `N`, judges with residuals in `W`, and answers in `A`.
pub(super) struct FloatingRung<N: Scalar, W: Scalar, A: Scalar> {
    pub(super) narrow: N::Context,
    pub(super) wide: W::Context,
    pub(super) answer: A::Context,
}

const DOUBLE: FloatingRung<f64, DoubleDouble, f64> = FloatingRung { narrow: (), wide: (), answer: () };
const DOUBLE_DOUBLE: FloatingRung<DoubleDouble, Float, DoubleDouble> =
    FloatingRung { narrow: (), wide: 255, answer: () };

pub(super) fn solve(job: &mut Job<'_>) -> Result<Answer<Values>, Halt> {
    job.rung(f64::bits(()), first_rung)?.map_or_else(|| climb(job), Ok)
}

fn first_rung(job: &mut Job<'_>) -> Climb {
    if let Some(Proposal { verdict, .. }) = propose(job)? {
        let answer = DOUBLE.conclude(job, &verdict)?;
        // What is wrong with an optimum is small, and f64 would not see it on the whole model either.
        if answer.is_some() || verdict == ProblemStatus::Optimal {
            return Ok(answer);
        }
    }
    DOUBLE.pivot(job)
}

/// The rungs above f64.
pub(super) fn climb(job: &mut Job<'_>) -> Result<Answer<Values>, Halt> {
    if let Some(answer) = DOUBLE_DOUBLE.run(job)? {
        return Ok(answer);
    }
    for bits in MPFR_RUNGS {
        let rung: FloatingRung<Float, Float, Float> =
            FloatingRung { narrow: bits, wide: (2 * bits).min(MOST_RESIDUAL_BITS), answer: bits };
        if let Some(answer) = rung.run(job)? {
            return Ok(answer);
        }
    }
    job.rung(None, rational_rung)
}

impl<N: Scalar, W: Scalar, A: Scalar + Reportable> FloatingRung<N, W, A> {
    pub(super) fn run(&self, job: &mut Job<'_>) -> Climb {
        job.rung(N::bits(self.narrow), |job| self.pivot(job))
    }

    fn precision(&self) -> Precision {
        Precision::with_bits(N::bits(self.narrow))
    }

    fn pivot(&self, job: &mut Job<'_>) -> Climb {
        let verdict = Engine::<N>::for_job(self.narrow, job).and_then(|mut engine| {
            let verdict = match engine.solve_for(job) {
                Err(Halt::Cutoff) if !self.confirms_cutoff(job) => engine.solve_for(job),
                verdict => verdict,
            };
            job.keep(engine);
            verdict
        });
        match verdict {
            Err(Halt::Numerical(cause)) => {
                job.monitor.log(format_args!("{} gave up because {cause}", self.precision()));
                Ok(None)
            }
            verdict => self.conclude(job, &verdict?),
        }
    }

    /// Whether the job's basis proves that the cut-off is passed. Either way, the job is done with it.
    fn confirms_cutoff(&self, job: &mut Job<'_>) -> bool {
        job.monitor.profile.begin(Activity::Refine);
        let Some((cutoff, statuses)) = job.cutoff.take().zip(job.statuses()) else { return false };
        let (contexts, interrupt) = ((self.narrow, self.wide), job.monitor.interrupt());
        refine::is_bounded_beyond::<N, W>(contexts, job.model, statuses, cutoff, interrupt).unwrap_or(false)
    }

    /// Judges a verdict on the job's basis.
    fn conclude(&self, job: &mut Job<'_>, verdict: &ProblemStatus) -> Climb {
        job.monitor.profile.begin(Activity::Refine);
        let (contexts, precision) = ((self.narrow, self.wide), self.precision());
        match refine::judge::<N, W>(
            contexts,
            job.model,
            job.judged_statuses(),
            verdict,
            job.monitor.interrupt(),
        ) {
            Ok(confirmed) if job.options.precision == Precision::Exact => {
                prove(job, verdict, Some(confirmed.condition))
            }
            Ok(confirmed)
                if !A::COSTLY
                    && !confirmed.objective.is_zero()
                    && !fits_a_double(confirmed.objective.to_f64()) =>
            {
                job.monitor.log(format_args!("the objective is beyond the range of {precision}"));
                Ok(None)
            }
            Ok(confirmed) => Ok(Some(self.report(job, verdict, confirmed))),
            Err(Doubt::Halted(halt)) => Err(halt),
            Err(Doubt::Wrong(variable)) => {
                let name = job.model.describe(variable);
                job.monitor.log(format_args!("the basis of {precision} has a wrong sign at {name}"));
                Ok(None)
            }
            Err(Doubt::Unresolved(cause)) => {
                job.monitor.log(format_args!("in the basis of {precision}, {cause}"));
                // From here on, more digits cost about as much as all of them.
                if N::COSTLY { prove(job, verdict, None) } else { Ok(None) }
            }
        }
    }

    /// Rounds confirmed numbers to the type of the answer.
    fn report(&self, job: &mut Job<'_>, verdict: &ProblemStatus, confirmed: Confirmed<W>) -> Answer<Values> {
        let mut converter = Converter::<W, A>::new(self.wide, self.answer);
        let mut round = |value: &W| {
            let mut rounded = A::zero(self.answer);
            converter.convert(value, &mut rounded);
            rounded
        };
        let evidence = confirmed.evidence.map(&mut round);
        let mut answer = Answer::new(self.answer, job.model, job.judged_statuses(), verdict, evidence);
        if let Answer::Optimal { objective, .. } = &mut answer {
            *objective = vec![round(&confirmed.objective)];
        }
        job.quality.insert(measure(self.answer, job.model, &answer)).condition = Some(confirmed.condition);
        answer.into_values()
    }
}

/// Whether this rounding of a number that is not zero has kept all the digits of a double.
pub(super) fn fits_a_double(rounded: f64) -> bool {
    (2.0 * f64::MIN_POSITIVE..f64::MAX / 2.0).contains(&rounded.abs())
}

/// Solves the job's basis exactly, and has the result certified.
fn prove(job: &mut Job<'_>, verdict: &ProblemStatus, condition: Option<f64>) -> Climb {
    let answer = exact::prove(job.model, job.judged_statuses(), verdict, job.monitor.interrupt())?;
    match answer {
        Some(_) => job.quality = Some(Quality::exact(condition)),
        None => job.monitor.log(format_args!("the basis is not exactly right: climbing")),
    }
    Ok(answer)
}

/// The top of the ladder, where nothing is rounded and so nothing is in doubt.
pub(super) fn rational_rung(job: &mut Job<'_>) -> Result<Answer<Values>, Halt> {
    job.cutoff = None;
    let mut engine = Engine::<Fraction>::for_job((), job)?;
    let verdict = engine.solve_for(job)?;
    job.monitor.profile.begin(Activity::Refine);
    let evidence = engine.evidence(&verdict);
    let condition = engine.simplex.condition();
    job.monitor.interrupt().check()?;
    let answer = Answer::new((), job.model, engine.simplex.statuses(), &verdict, evidence);
    let answer = exact::from_fractions(job.model, answer, job.monitor.interrupt())?;
    job.quality = Some(Quality::exact(Some(condition)));
    answer.ok_or(Halt::Numerical("the exact checker refused the answer"))
}
