//! The precision ladder: pivot in the narrowest arithmetic, judge the basis on the model as written, and go on
//! from it in a wider one while anything is in doubt. A basis is all that passes from one rung to the next.

use rug::Float;

use super::engine::Engine;
use super::proposal::{Proposal, propose};
use super::refine::{self, Confirmed, Doubt};
use super::{Job, Precision};
use crate::certify::{Quality, measure};
use crate::exact;
use crate::model::{Answer, Reportable, Values, Verdict};
use crate::monitor::{Activity, Halt};
use crate::number::{Converter, DoubleDouble, Field, Fraction, Scalar};

/// The bits of each MPFR rung. The first stays within three words, for which MPFR has fast paths.
const MPFR_RUNGS: [u32; 3] = [191, 448, 960];

/// A rung's answer, or `None` where the solve must climb.
type Climb = Result<Option<Answer<Values>>, Halt>;

pub(super) fn solve(job: &mut Job<'_>) -> Result<Answer<Values>, Halt> {
    job.rung(f64::bits(()), first_rung)?.map_or_else(|| climb(job), Ok)
}

fn first_rung(job: &mut Job<'_>) -> Climb {
    if let Some(Proposal { verdict, .. }) = propose(job)? {
        let answer = conclude::<f64, DoubleDouble, f64>((), (), (), job, &verdict)?;
        // What is wrong with an optimum is small, and f64 would not see it on the whole model either.
        if answer.is_some() || verdict == Verdict::Optimal {
            return Ok(answer);
        }
    }
    pivot::<f64, DoubleDouble, f64>((), (), (), job)
}

/// The rungs above f64.
pub(super) fn climb(job: &mut Job<'_>) -> Result<Answer<Values>, Halt> {
    if let Some(answer) = floating_rung::<DoubleDouble, Float, DoubleDouble>((), 255, (), job)? {
        return Ok(answer);
    }
    for bits in MPFR_RUNGS {
        if let Some(answer) = floating_rung::<Float, Float, Float>(bits, (2 * bits).min(1000), bits, job)? {
            return Ok(answer);
        }
    }
    job.rung(None, rational_rung)
}

/// Pivots in `N`, judges with residuals in `W`, and answers in `A`.
pub(super) fn floating_rung<N: Scalar, W: Scalar, A: Scalar + Reportable>(
    narrow: N::Context,
    wide: W::Context,
    answer: A::Context,
    job: &mut Job<'_>,
) -> Climb {
    job.rung(N::bits(narrow), |job| pivot::<N, W, A>(narrow, wide, answer, job))
}

fn pivot<N: Scalar, W: Scalar, A: Scalar + Reportable>(
    narrow: N::Context,
    wide: W::Context,
    answer: A::Context,
    job: &mut Job<'_>,
) -> Climb {
    let verdict = Engine::<N>::for_job(narrow, job).and_then(|mut engine| {
        let verdict = match engine.solve_for(job) {
            Err(Halt::Cutoff) if !confirms_cutoff::<N, W>(narrow, wide, job) => engine.solve_for(job),
            verdict => verdict,
        };
        job.keep(engine);
        verdict
    });
    match verdict {
        Err(Halt::Numerical(cause)) => {
            job.monitor
                .log(format_args!("{} gave up because {cause}", Precision::with_bits(N::bits(narrow))));
            Ok(None)
        }
        verdict => conclude::<N, W, A>(narrow, wide, answer, job, &verdict?),
    }
}

/// Whether the job's basis proves that the cut-off is passed. Either way, the job is done with it.
fn confirms_cutoff<N: Scalar, W: Scalar>(narrow: N::Context, wide: W::Context, job: &mut Job<'_>) -> bool {
    job.monitor.profile.begin(Activity::Refine);
    job.cutoff.take().zip(job.statuses()).is_some_and(|(cutoff, statuses)| {
        refine::is_bounded_beyond::<N, W>(
            (narrow, wide),
            job.model,
            statuses,
            cutoff,
            job.monitor.interrupt(),
        )
        .unwrap_or(false)
    })
}

/// Judges a verdict on the job's basis.
fn conclude<N: Scalar, W: Scalar, A: Scalar + Reportable>(
    narrow: N::Context,
    wide: W::Context,
    answer: A::Context,
    job: &mut Job<'_>,
    verdict: &Verdict,
) -> Climb {
    job.monitor.profile.begin(Activity::Refine);
    let (precision, statuses) =
        (Precision::with_bits(N::bits(narrow)), job.statuses().expect("a verdict comes with a basis"));
    match refine::judge::<N, W>((narrow, wide), job.model, statuses, verdict, job.monitor.interrupt()) {
        Ok(confirmed) if job.options.precision == Precision::Exact => {
            prove(job, verdict, Some(confirmed.condition))
        }
        Ok(confirmed) if !A::COSTLY && !is_in_range_of_doubles(&confirmed.objective) => {
            job.monitor.log(format_args!("the objective is beyond the range of {precision}"));
            Ok(None)
        }
        Ok(confirmed) => Ok(Some(report::<W, A>(wide, answer, job, verdict, confirmed))),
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

/// Whether a double holds it with all its digits.
fn is_in_range_of_doubles<T: Scalar>(value: &T) -> bool {
    value.is_zero() || (2.0 * f64::MIN_POSITIVE..f64::MAX / 2.0).contains(&value.magnitude())
}

/// Solves the job's basis exactly, and has the result certified.
fn prove(job: &mut Job<'_>, verdict: &Verdict, condition: Option<f64>) -> Climb {
    let answer = exact::prove(
        job.model,
        job.statuses().expect("a verdict comes with a basis"),
        verdict,
        job.monitor.interrupt(),
    )?;
    match answer {
        Some(_) => job.quality = Some(Quality::exact(condition)),
        None => job.monitor.log(format_args!("the basis is not exactly right: climbing")),
    }
    Ok(answer)
}

/// Rounds confirmed numbers to the type of the answer.
fn report<W: Scalar, A: Scalar + Reportable>(
    wide: W::Context,
    context: A::Context,
    job: &mut Job<'_>,
    verdict: &Verdict,
    confirmed: Confirmed<W>,
) -> Answer<Values> {
    let mut converter = Converter::<W, A>::new(wide, context);
    let mut round = |value: &W| {
        let mut rounded = A::zero(context);
        converter.convert(value, &mut rounded);
        rounded
    };
    let evidence = confirmed.evidence.map(&mut round);
    let mut answer = Answer::new(
        context,
        job.model,
        job.statuses().expect("a verdict comes with a basis"),
        verdict,
        evidence,
    );
    if let Answer::Optimal { objective, .. } = &mut answer {
        *objective = vec![round(&confirmed.objective)];
    }
    job.quality.insert(measure(context, job.model, &answer)).condition = Some(confirmed.condition);
    answer.into_values()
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
