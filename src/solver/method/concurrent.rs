//! The concurrent solve: while the simplex runs, further threads seek a basis of its problem by other methods. Presolve,
//! postsolve and the proof are the simplex's own thread's, and so are the callbacks.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{Builder, JoinHandle};

use super::barrier::{analyze, find_start};
use super::dualized::Dualized;
use super::scaled_simplex::ScaledSimplex;
use super::selection::Strategy;
use crate::interior::Variant;
use crate::model::{Problem, ProblemStatus};
use crate::monitor::{Activity, Event, InteriorAccount, Monitor, Pool, ProgressReport, THREAD_NAME};
use crate::simplex::{Algorithm, Start};
use crate::solver::context::SolveContext;
use crate::solver::options::{Method, Options};

/// What another thread runs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum OtherMethod {
    Barrier,
    Simplex { algorithm: Algorithm, is_dualized: bool },
}

enum Message {
    /// What the barrier method is predicted to cost, which is infinite if it cannot run.
    BarrierCost(f64),
    Log(String),
    Progress(u64, ProgressReport),
    Ended(Ending),
}

struct Ending {
    method: OtherMethod,
    basis: Option<Start>,
    iterations: u64,
    account: InteriorAccount,
}

/// Its threads have ended when it is dropped.
pub(super) struct Concurrent {
    messages: Receiver<Message>,
    threads: Vec<(OtherMethod, Arc<AtomicBool>, JoinHandle<()>)>,
    barrier_cost: Option<f64>,
    /// The barrier method's, until the solve turns to it.
    log: Vec<String>,
}

/// From the most different on. The barrier method can use all threads that are left.
fn other_methods(options: &Options, with_barrier: bool) -> Vec<OtherMethod> {
    let (own, other) = match options.method.simplex() {
        Some(Algorithm::Primal) => (Algorithm::Primal, Algorithm::Dual),
        _ => (Algorithm::Dual, Algorithm::Primal),
    };
    let simplex = |(algorithm, is_dualized)| OtherMethod::Simplex { algorithm, is_dualized };
    let mut methods = if with_barrier {
        vec![OtherMethod::Barrier, simplex((other, false))]
    } else {
        [(other, false), (own, true), (other, true)].map(simplex).to_vec()
    };
    methods.truncate(options.threads - 1);
    methods
}

impl Concurrent {
    /// The problem should be scaled. A thread that cannot be had is a method less.
    pub(super) fn start(problem: Problem<f64>, with_barrier: bool, context: &SolveContext<'_>) -> Self {
        let (problem, (sender, messages)) = (Arc::new(problem), channel());
        let spawn = |method| {
            let (stop, problem, pool) =
                (Arc::new(AtomicBool::new(false)), problem.clone(), context.pool.clone());
            let (sender, options) = (sender.clone(), context.options.clone());
            let interrupt = context.monitor.interrupt().clone().or_flag(stop.clone());
            let run = move || {
                let mut observer = |event: Event<'_>| relay(event, &sender);
                let observer = (method == OtherMethod::Barrier).then_some(&mut observer as _);
                let mut monitor = Monitor::new(interrupt, options.iteration_limit, observer);
                pool.method_starts();
                let basis = match method {
                    OtherMethod::Barrier => run_barrier(&problem, &sender, &pool, &mut monitor),
                    OtherMethod::Simplex { algorithm, is_dualized } => {
                        let options =
                            Options { method: Method::Simplex(algorithm), dualize: Some(false), ..options };
                        run_simplex(&problem, is_dualized, &options, &mut monitor)
                    }
                };
                pool.method_stops();
                let (iterations, account) = (monitor.iterations(), monitor.interior);
                _ = sender.send(Message::Ended(Ending { method, basis, iterations, account }));
            };
            Some((method, stop, Builder::new().name(THREAD_NAME.into()).spawn(run).ok()?))
        };
        let threads = other_methods(context.options, with_barrier).into_iter().filter_map(spawn).collect();
        Self { messages, threads, barrier_cost: None, log: Vec::new() }
    }

    pub(super) fn runs_barrier(&self) -> bool {
        self.threads.iter().any(|(method, ..)| *method == OtherMethod::Barrier)
    }

    /// As of the last look at the messages. There is none before its analysis.
    pub(super) fn barrier_cost(&self) -> Option<f64> {
        self.barrier_cost
    }

    /// The basis of a method that has finished.
    pub(super) fn finished_basis(&mut self, monitor: &mut Monitor<'_>) -> Option<Start> {
        loop {
            match self.messages.try_recv().ok()? {
                Message::BarrierCost(cost) => self.barrier_cost = Some(cost),
                Message::Log(line) => self.log.push(line),
                Message::Progress(..) => {}
                Message::Ended(Ending { basis: None, method, .. }) => {
                    self.barrier_cost = self
                        .barrier_cost
                        .map(|cost| if method == OtherMethod::Barrier { f64::INFINITY } else { cost });
                }
                Message::Ended(ending) => return self.adopt(ending, monitor),
            }
        }
    }

    /// Leaves all threads to the barrier method, and gives its basis if it gets that far.
    pub(super) fn await_barrier(mut self, context: &mut SolveContext<'_>) -> Option<Start> {
        let SolveContext { pool, monitor, .. } = context;
        let simplexes = self.threads.iter().filter(|(method, ..)| *method != OtherMethod::Barrier);
        simplexes.for_each(|(_, stop, _)| stop.store(true, Ordering::Relaxed));
        monitor.profile.begin(Activity::Interior);
        pool.method_stops();
        let basis = loop {
            self.log.drain(..).for_each(|line| monitor.log(format_args!("{line}")));
            match self.messages.recv() {
                Ok(Message::Log(line)) => self.log.push(line),
                Ok(Message::Progress(iterations, report)) => {
                    let iterations = monitor.iterations() + iterations;
                    monitor.tell(Event::Progress { iterations, report, snapshot: None });
                }
                Ok(Message::Ended(ending)) if ending.method == OtherMethod::Barrier => {
                    break self.adopt(ending, monitor);
                }
                Ok(_) => {}
                Err(_) => break None,
            }
        };
        pool.method_starts();
        basis
    }

    fn adopt(&mut self, ending: Ending, monitor: &mut Monitor<'_>) -> Option<Start> {
        match ending.method {
            OtherMethod::Barrier => self.log.iter().for_each(|line| monitor.log(format_args!("{line}"))),
            OtherMethod::Simplex { algorithm, is_dualized } => {
                let name = if algorithm == Algorithm::Primal { "primal" } else { "dual" };
                let problem = if is_dualized { " on the dual problem" } else { "" };
                monitor
                    .log(format_args!("the {name} simplex{problem} has finished first, on another thread"));
            }
        }
        monitor.add_work(ending.iterations, ending.account);
        ending.basis
    }
}

impl Drop for Concurrent {
    fn drop(&mut self) {
        self.threads.iter().for_each(|(_, stop, _)| stop.store(true, Ordering::Relaxed));
        let panics: Vec<_> = self.threads.drain(..).filter_map(|(.., thread)| thread.join().err()).collect();
        if let Some(panic) = panics.into_iter().next().filter(|_| !std::thread::panicking()) {
            std::panic::resume_unwind(panic);
        }
    }
}

fn relay(event: Event<'_>, sender: &Sender<Message>) {
    _ = match event {
        Event::Log(line) => sender.send(Message::Log(line.to_string())),
        Event::Progress { iterations, report, .. } => sender.send(Message::Progress(iterations, report)),
        Event::Arithmetic(_) => Ok(()),
    };
}

fn run_barrier(
    problem: &Problem<f64>,
    sender: &Sender<Message>,
    pool: &Arc<Pool>,
    monitor: &mut Monitor<'_>,
) -> Option<Start> {
    let interior = analyze(problem, Variant::PrimalDual, monitor);
    let cost = interior.as_ref().map_or(f64::INFINITY, |interior| interior.predicted_cost());
    _ = sender.send(Message::BarrierCost(cost));
    find_start(Box::new(interior?), problem, pool, monitor).ok()?
}

fn run_simplex(
    problem: &Problem<f64>,
    is_dualized: bool,
    options: &Options,
    monitor: &mut Monitor<'_>,
) -> Option<Start> {
    let prepare = |problem, start: Option<Vec<_>>, monitor: &mut Monitor<'_>| {
        let strategy = Strategy::select(&problem, start.is_some(), options, monitor);
        Box::new(ScaledSimplex::new(problem, start.as_deref(), strategy, monitor.interrupt()))
    };
    let mut scaled = prepare(problem.clone(), None, monitor);
    if is_dualized {
        let (dual, start, dualized) = Dualized::new(scaled);
        let mut dual = prepare(dual, start, monitor);
        dual.simplex.solve(monitor).ok()?;
        scaled = dualized.into_primal(dual.statuses());
    }
    let is_infeasible = matches!(scaled.simplex.solve(monitor).ok()?, ProblemStatus::Infeasible(_));
    let has_ended_phase_1 = is_infeasible && options.method.simplex() == Some(Algorithm::Primal);
    Some(if has_ended_phase_1 { Start::LeastViolation } else { Start::NearOptimum }(
        scaled.statuses().to_vec(),
    ))
}
