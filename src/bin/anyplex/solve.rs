//! `anyplex solve`.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyplex::{Basis, Model, Solution, Solver};

use crate::{Failure, apply_settings, json, print, tell};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The model: MPS or LP, plain or compressed
    file: PathBuf,
    /// The arithmetic: auto (the default), f64, dd, mpfr:BITS or exact
    #[arg(long, value_name = "P")]
    precision: Option<String>,
    /// Stop after so many seconds
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<String>,
    /// Set any option
    #[arg(long = "set", value_name = "NAME=VALUE")]
    settings: Vec<String>,
    /// Start from the basis in this MPS basis file
    #[arg(long, value_name = "FILE")]
    basis: Option<PathBuf>,
    /// Write the proof of the answer to this file; implies --precision exact
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    /// Print the whole solution as JSON
    #[arg(long)]
    json: bool,
    /// Print the log and the progress
    #[arg(long, short)]
    verbose: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let mut solver = Solver::default();
    if arguments.certificate.is_some() {
        solver.options_mut().set("precision", "exact")?;
    }
    apply_settings(solver.options_mut(), &arguments.settings)?;
    for (name, value) in [("precision", &arguments.precision), ("time_limit", &arguments.time_limit)] {
        value.iter().try_for_each(|value| solver.options_mut().set(name, value))?;
    }
    let precision = solver.options().get("precision")?;
    if arguments.certificate.is_some() && precision != "exact" {
        return Err(format!("--certificate needs the precision exact, not {precision}").into());
    }

    let started = Instant::now();
    let (model, mut warnings) = Model::read(&arguments.file, &solver.options().read_options())?;
    solver.set_model(model);
    if let Some(path) = &arguments.basis {
        solver.set_basis(Basis::read(path, solver.model())?)?;
    }
    let read_seconds = started.elapsed().as_secs_f64();

    if arguments.verbose {
        solver.set_log_callback(|line| tell(format_args!("{line}")));
        solver.set_progress_callback(|progress| {
            let (phase, precision, iterations) =
                (progress.phase().name(), progress.precision(), progress.iterations());
            tell(format_args!(
                "{phase:14} {precision:9} {iterations:9} {:+.9e} {:.2e}",
                progress.objective(),
                progress.infeasibility()
            ));
            ControlFlow::Continue(())
        });
    }
    let canceller = solver.canceller();
    ctrlc::set_handler(move || canceller.cancel())?;
    let started = Instant::now();
    let solution = solver.solve();
    let seconds = json::Seconds { read: read_seconds, solve: started.elapsed().as_secs_f64() };

    warnings.extend_from_slice(solution.warnings());
    warnings.iter().for_each(|warning| tell(format_args!("warning: {warning}")));
    if arguments.json {
        print(|output| json::write(output, solver.model(), &solution, &warnings, seconds))?;
    } else {
        print(|output| summarize(output, &solution))?;
    }
    if let Some(path) = &arguments.certificate {
        match solution.certificate() {
            Some(certificate) => certificate.write(path, solver.model())?,
            None => tell(format_args!("warning: there is no answer, so no certificate was written")),
        }
    }
    Ok(ExitCode::from(u8::from(!solution.status().is_decided())))
}

fn summarize(output: &mut dyn Write, solution: &Solution) -> io::Result<()> {
    writeln!(output, "status     {}", solution.status().name())?;
    if let Some(objective) = solution.objective() {
        writeln!(output, "objective  {objective}")?;
    }
    let statistics = solution.statistics();
    writeln!(output, "time       {:.3} s, {} iterations", statistics.seconds(), statistics.iterations())
}
