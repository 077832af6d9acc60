//! A solver as the program runs it: with progress, warnings, timing and Ctrl-C.

use std::process::{self, ExitCode};
use std::time::{Duration, Instant};

use anyplex::{Canceller, Progress, Solution, Solver, Status};

use crate::progress::Watch;
use crate::{Failure, console};

/// Some tools send one interrupt twice, to the process and to its group. A later one is a person losing patience.
const ECHO_TIME: Duration = Duration::from_secs(1);

pub(crate) struct Run {
    pub(crate) solver: Solver,
    /// All so far, for a JSON report. They have been shown.
    pub(crate) warnings: Vec<String>,
    pub(crate) read_seconds: f64,
    pub(crate) solve_seconds: f64,
}

impl Run {
    /// From here on, Ctrl-C cancels the solver. A process can have only one run.
    pub(super) fn new(solver: Solver, warnings: Vec<String>, read_seconds: f64) -> Result<Self, Failure> {
        cancel_on_interrupt(solver.canceller())?;
        Ok(Self { solver, warnings, read_seconds, solve_seconds: 0.0 })
    }

    /// Solves, with progress on standard error, and shows the solution's warnings.
    pub(crate) fn solve(&mut self) -> Solution {
        self.solve_observed(|_| {})
    }

    /// As [`Run::solve`], and each report of progress also goes to `observe`.
    pub(crate) fn solve_observed(&mut self, observe: impl FnMut(&Progress) + Send + 'static) -> Solution {
        let watch = Watch::start(&mut self.solver, observe);
        let started = Instant::now();
        let solution = self.solver.solve();
        self.solve_seconds += started.elapsed().as_secs_f64();
        drop(watch);
        solution.warnings().iter().for_each(console::warn);
        self.warnings.extend_from_slice(solution.warnings());
        solution
    }
}

/// 0 for an answer, and 1 for a solve that ended without one.
pub(crate) fn exit_code(status: Status) -> ExitCode {
    ExitCode::from(u8::from(!status.is_decided()))
}

fn cancel_on_interrupt(canceller: Canceller) -> Result<(), ctrlc::Error> {
    let mut first: Option<Instant> = None;
    ctrlc::set_handler(move || {
        if first.get_or_insert_with(Instant::now).elapsed() > ECHO_TIME {
            console::error("interrupted twice: leaving at once");
            process::exit(1);
        }
        canceller.cancel();
    })
}
