//! The concurrent solve: with several threads, different methods run at once, and the first verified answer is taken.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::interior::Variant;
use crate::model::BasisStatus;
use crate::monitor::{Halt, Monitor, THREAD_NAME};
use crate::simplex::Algorithm;
use crate::solver::context::SolveContext;
use crate::solver::options::{Method, Options};
use crate::solver::outcome::Outcome;
use crate::solver::warm::{WarmStart, WarmState};

/// A whole solve on one thread, from a basis.
type Solve = fn(&mut SolveContext<'_>, Option<Vec<BasisStatus>>, Option<WarmStart<'_>>) -> Outcome;

/// The options of the other threads, from the most different on.
fn other_methods(options: &Options, is_warm: bool) -> Vec<Options> {
    let other = Method::Simplex(if options.method.simplex() == Some(Algorithm::Primal) {
        Algorithm::Dual
    } else {
        Algorithm::Primal
    });
    let with = |(method, dualize)| Options { method, dualize, ..options.clone() };
    let mut others =
        [(other, options.dualize), (options.method, Some(true)), (other, Some(true))].map(with).to_vec();
    match options.method {
        Method::Interior(_) | Method::FirstOrder if !is_warm => others.clear(),
        // Of the other threads, the primal simplex gets one, and the interior-point method all the rest.
        Method::Auto if !is_warm => {
            let (method, threads) = (Method::Interior(Variant::PrimalDual), (options.threads - 2).max(1));
            others.truncate(1);
            others.insert(0, Options { method, threads, ..options.clone() });
        }
        _ => {}
    }
    others.truncate(options.threads - 1);
    others
}

fn is_final(outcome: &Outcome) -> bool {
    matches!(outcome.answer, Ok(_) | Err(Halt::Cutoff))
}

/// Solves on this thread, where the callbacks are heard, and with other methods on any further threads.
pub(in crate::solver) fn solve(
    context: &mut SolveContext<'_>,
    basis: Option<Vec<BasisStatus>>,
    warm: Option<WarmStart<'_>>,
    solve: Solve,
) -> Outcome {
    let (model, others) = (context.model, other_methods(context.options, basis.is_some()));
    let finished = Arc::new(AtomicBool::new(false));
    context.monitor.stop_on(finished.clone());
    let interrupt = context.monitor.interrupt().clone();
    let run = |context: &mut SolveContext<'_>, warm| {
        let outcome = solve(context, basis.clone(), warm);
        finished.fetch_or(is_final(&outcome), Ordering::Relaxed);
        outcome
    };
    let run_other = |options: &Options| {
        let monitor = Monitor::new(interrupt.clone(), options.iteration_limit, None);
        let mut context = SolveContext::new(model, options, monitor);
        let outcome = run(&mut context, None);
        Outcome { statistics: Some(context.into_statistics()), ..outcome }
    };
    std::thread::scope(|scope| {
        // A thread that cannot be had is a method less.
        let spawn = |options| {
            let builder = std::thread::Builder::new().name(THREAD_NAME.into());
            Some((options, builder.spawn_scoped(scope, move || run_other(options)).ok()?))
        };
        let threads: Vec<(&Options, _)> = others.iter().filter_map(spawn).collect();
        let mut outcome = run(context, warm);
        for (options, thread) in threads {
            let other = thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            if !is_final(&outcome) && is_final(&other) {
                let [method, dualize] =
                    ["method", "dualize"].map(|name| options.get(name).unwrap_or_default());
                context
                    .monitor
                    .log(format_args!("method={method} with dualize={dualize} has finished first"));
                outcome = Outcome { warm: WarmState::join(outcome.warm, other.warm), ..other };
            }
        }
        outcome
    })
}
