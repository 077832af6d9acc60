//! With several threads, different methods race, and the first answer that passes its check wins.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::options::Method;
use super::{Job, Options, Pipeline};
use crate::interior::Variant;
use crate::model::{Answer, Values};
use crate::monitor::{Halt, Monitor};
use crate::simplex::Algorithm;

/// The options of the other runners, from the most different on.
fn rivals(options: &Options, is_warm: bool) -> Vec<Options> {
    let other = Method::Simplex(if options.method.simplex() == Some(Algorithm::Primal) {
        Algorithm::Dual
    } else {
        Algorithm::Primal
    });
    let runner = |(method, dualize)| Options { method, dualize, ..options.clone() };
    let mut rivals =
        [(other, options.dualize), (options.method, Some(true)), (other, Some(true))].map(runner).to_vec();
    match options.method {
        Method::Interior(_) if !is_warm => rivals.clear(),
        // Of the other threads, the primal simplex gets one, and the interior-point method all the rest.
        Method::Auto if !is_warm => {
            let (method, threads) = (Method::Interior(Variant::PrimalDual), (options.threads - 2).max(1));
            rivals.truncate(1);
            rivals.insert(0, Options { method, threads, ..options.clone() });
        }
        _ => {}
    }
    rivals.truncate(options.threads - 1);
    rivals
}

fn is_final(result: &Result<Answer<Values>, Halt>) -> bool {
    matches!(result, Ok(_) | Err(Halt::Cutoff))
}

/// Runs the job on this thread, where its callbacks are heard, and rivals of it on others.
pub(super) fn run(job: &mut Job<'_>, pipeline: Pipeline) -> Result<Answer<Values>, Halt> {
    if job.options.threads == 1 {
        return pipeline(job);
    }
    let (model, start, rivals) =
        (job.model, job.statuses().map(<[_]>::to_vec), rivals(job.options, job.statuses().is_some()));
    let finished = Arc::new(AtomicBool::new(false));
    job.monitor.stop_on(finished.clone());
    let interrupt = job.monitor.interrupt().clone();
    let run = |job: &mut Job<'_>| {
        let result = pipeline(job);
        finished.fetch_or(is_final(&result), Ordering::Relaxed);
        result
    };
    std::thread::scope(|scope| {
        let run_rival = |options: &Options| {
            let mut rival = Job::new(
                model,
                options,
                start.clone(),
                Monitor::new(interrupt.clone(), options.iteration_limit, None),
            );
            (run(&mut rival), rival.into_record())
        };
        // A thread that cannot be had is a runner less.
        let spawned = rivals.iter().filter_map(|options| {
            Some((
                options,
                std::thread::Builder::new()
                    .name(crate::monitor::THREAD_NAME.into())
                    .spawn_scoped(scope, move || run_rival(options))
                    .ok()?,
            ))
        });
        let runners: Vec<_> = spawned.collect();
        let mut result = run(job);
        for (options, runner) in runners {
            let (outcome, record) = runner.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            if !is_final(&result) && is_final(&outcome) {
                let [method, dualize] =
                    ["method", "dualize"].map(|name| options.get(name).unwrap_or_default());
                job.monitor.log(format_args!("the race is won by method={method} with dualize={dualize}"));
                job.adopt(record);
                result = outcome;
            }
        }
        result
    })
}
