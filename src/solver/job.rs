//! One solve under way: what was asked, the best basis so far, and what there is to report.

use std::cmp::Ordering;
use std::time::Instant;

use super::engine::Engine;
use super::warm::Kept;
use super::{Options, Precision, Rung, Solution, Statistics};
use crate::certify::Quality;
use crate::model::{
    Answer, Basis, BasisStatus, Changes, Model, Partition, Reportable, Sense, Status, Values,
};
use crate::monitor::{Activity, Event, Halt, Monitor};
use crate::number::{Number, Scalar};

/// Many programs write 1e20 for "no bound", so an optimum that rests on such a bound may not be what was meant.
const SUSPECT_BOUND: f64 = 1e20;

pub(super) struct Job<'a> {
    pub(super) model: &'a Model,
    pub(super) options: &'a Options,
    pub(super) monitor: Monitor<'a>,
    pub(super) quality: Option<Quality>,
    /// The cut-off at which the simplex may halt. It is dropped once such a halt has failed its check.
    pub(super) cutoff: Option<&'a Number>,
    /// The last solve's engine, with the edits since; and the engine for the next solve.
    pub(super) inherited: Option<(Kept, &'a Changes)>,
    pub(super) kept: Option<Kept>,
    /// The latest basis, by variable.
    statuses: Option<Vec<BasisStatus>>,
    pub(super) partition: Option<Partition>,
    pub(super) warnings: Vec<String>,
    rungs: Vec<Rung>,
    /// The iterations and the profile of another thread's job, whose answer this one gives.
    adopted: Option<Statistics>,
}

/// What a job that has won a race hands over beside its answer.
pub(super) struct Record {
    statuses: Option<Vec<BasisStatus>>,
    quality: Option<Quality>,
    statistics: Statistics,
}

impl<'a> Job<'a> {
    pub(super) fn new(
        model: &'a Model,
        options: &'a Options,
        statuses: Option<Vec<BasisStatus>>,
        monitor: Monitor<'a>,
    ) -> Self {
        Self {
            model,
            options,
            monitor,
            quality: None,
            // Only a finished solve has a certificate.
            cutoff: options.objective_cutoff.as_ref().filter(|_| options.precision != Precision::Exact),
            inherited: None,
            kept: None,
            statuses,
            partition: None,
            warnings: Vec::new(),
            rungs: Vec::new(),
            adopted: None,
        }
    }

    pub(super) fn take_engine<T: Scalar>(&mut self) -> Option<Box<Engine<T>>> {
        let (kept, changes) = self.inherited.take()?;
        kept.resume(self.model, changes, self.options)
    }

    /// Keeps the engine of the first rung for the next solve.
    pub(super) fn keep<T: Scalar>(&mut self, engine: Box<Engine<T>>) {
        if self.rungs.is_empty() {
            self.kept = Some(Kept::new(engine, self.options));
        }
    }

    /// The latest basis, if there is one yet.
    pub(super) fn statuses(&self) -> Option<&[BasisStatus]> {
        self.statuses.as_deref()
    }

    /// The basis of a verdict that has just been reached.
    pub(super) fn judged_statuses(&self) -> &[BasisStatus] {
        self.statuses().expect("a verdict comes with a basis")
    }

    /// Records a basis. It may come from a rounded problem, whose bounds are not quite the model's.
    pub(super) fn set_statuses(&mut self, statuses: &[BasisStatus]) {
        self.model.settle(self.statuses.insert(statuses.to_vec()));
    }

    /// Accounts for `work` as a rung in the arithmetic with so many bits.
    pub(super) fn rung<R>(&mut self, bits: Option<u32>, work: impl FnOnce(&mut Self) -> R) -> R {
        let (started, iterations) = (Instant::now(), self.monitor.iterations());
        self.monitor.profile.begin(Activity::Setup);
        self.monitor.tell(Event::Arithmetic(bits));
        let result = work(self);
        let (iterations, seconds) = (self.monitor.iterations() - iterations, started.elapsed().as_secs_f64());
        self.rungs.push(Rung { precision: Precision::with_bits(bits), iterations, seconds });
        result
    }

    /// The answer for a model with a lower bound above its upper one, which needs no algorithm and suits none.
    pub(super) fn answer_crossed_bounds(&mut self) -> Option<Answer<Values>> {
        let (variable, bounds) =
            self.model.bounds().enumerate().find(|(_, bounds)| bounds.lower > bounds.upper)?;
        let name = self.model.describe(variable);
        self.warnings.push(format!(
            "the lower bound {} of {name} exceeds its upper bound {}",
            bounds.lower, bounds.upper
        ));
        self.quality = Some(Quality::default());
        Some(Answer::Infeasible { farkas: f64::into_values(vec![0.0; self.model.row_count()]) })
    }

    fn warn_of_suspect_bound(&mut self, statuses: &[BasisStatus]) {
        let resting =
            self.model.bounds().zip(statuses).map(|(bounds, &status)| bounds.at(status)).enumerate();
        let mut suspects = resting.filter_map(|(variable, bound)| {
            Some((variable, bound.filter(|bound| bound.to_f64().abs() >= SUSPECT_BOUND)?))
        });
        if let Some((variable, bound)) = suspects.next() {
            let name = self.model.describe(variable);
            self.warnings.push(format!(
                "the optimum rests on the bound {bound} of {name}; if that stands for no bound, write inf"
            ));
        }
    }

    fn is_cut_off(&self, answer: &Answer<Values>) -> bool {
        let (Some(cutoff), Answer::Optimal { objective, .. }) = (&self.options.objective_cutoff, answer)
        else {
            return false;
        };
        let worse = if self.model.sense == Sense::Maximize { Ordering::Less } else { Ordering::Greater };
        objective.iter().all(|optimum| optimum.to_number().cmp(cutoff) == worse)
    }

    fn statistics(&mut self) -> Statistics {
        let (iterations, rungs) = (self.monitor.iterations(), std::mem::take(&mut self.rungs));
        self.adopted.take().unwrap_or_else(|| Statistics {
            iterations,
            interior: self.monitor.interior,
            profile: self.monitor.profile.seconds(),
            rungs,
        })
    }

    pub(super) fn into_record(mut self) -> Record {
        Record { statistics: self.statistics(), statuses: self.statuses, quality: self.quality }
    }

    pub(super) fn adopt(&mut self, record: Record) {
        (self.statuses, self.quality, self.adopted) =
            (record.statuses, record.quality, Some(record.statistics));
    }

    pub(super) fn finish(mut self, answer: Result<Answer<Values>, Halt>) -> Solution {
        let answer =
            answer.and_then(|answer| if self.is_cut_off(&answer) { Err(Halt::Cutoff) } else { Ok(answer) });
        let statuses = self.statuses.take().unwrap_or_else(|| self.model.logical_basis());
        let precision = self.options.precision;
        let status = match &answer {
            Ok(answer) => answer.status(),
            Err(halt) => halt.status(),
        };
        if let Err(Halt::Numerical(cause)) = &answer {
            self.warnings.push(format!("precision {precision} gave up because {cause}"));
        }
        if status == Status::Optimal {
            self.warn_of_suspect_bound(&statuses);
        }
        let statistics = self.statistics();
        let basis = Basis::from_statuses(statuses, self.model.column_count());
        Solution {
            status,
            answer: answer.ok(),
            partition: self.partition.filter(|_| status == Status::Optimal),
            basis,
            precision,
            quality: self.quality,
            warnings: self.warnings,
            statistics,
        }
    }
}
