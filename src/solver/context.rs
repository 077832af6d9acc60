//! What every step of one solve is given: the model, the options, the threads, and the account of the work.

use std::sync::Arc;
use std::time::Instant;

use super::options::{Options, Precision};
use super::statistics::{Rung, Statistics};
use crate::model::{BasisStatus, Model};
use crate::monitor::{Activity, Event, Monitor, Pool};

/// It holds no result. Each step returns its own.
pub(super) struct SolveContext<'a> {
    pub(super) model: &'a Model,
    pub(super) options: &'a Options,
    pub(super) monitor: Monitor<'a>,
    pub(super) pool: Arc<Pool>,
    rungs: Vec<Rung>,
    /// Whether the strategies that the options name have been given up.
    pub(super) uses_default_strategies: bool,
    /// Whether it goes on from an earlier solve of the model.
    pub(super) is_resolve: bool,
    /// Whether the caller can complete a partial quality later, should anybody ask for it.
    pub(super) defers_quality: bool,
}

impl<'a> SolveContext<'a> {
    pub(super) fn new(model: &'a Model, options: &'a Options, monitor: Monitor<'a>) -> Self {
        let pool = Arc::new(Pool::new(options.threads));
        Self {
            model,
            options,
            monitor,
            pool,
            rungs: Vec::new(),
            uses_default_strategies: false,
            is_resolve: false,
            defers_quality: false,
        }
    }

    /// Gives up the strategies that the options name, some of which can take exponential time. Says whether there were any.
    pub(super) fn fall_back_on_default_strategies(&mut self) -> bool {
        let falls_back =
            !self.uses_default_strategies && *self.options != self.options.with_default_strategies();
        if falls_back {
            self.monitor
                .log(format_args!("turning to the default strategies, because the budget is used up"));
            self.uses_default_strategies = true;
        }
        falls_back
    }

    /// Fits a basis to the model. It may come from a rounded problem, whose bounds are not quite the model's.
    pub(super) fn settled(&self, mut statuses: Vec<BasisStatus>) -> Vec<BasisStatus> {
        self.model.settle(&mut statuses);
        statuses
    }

    /// Accounts for `work` as a rung in the arithmetic with so many bits.
    pub(super) fn as_rung<R>(&mut self, bits: Option<u32>, work: impl FnOnce(&mut Self) -> R) -> R {
        let (started, iterations) = (Instant::now(), self.monitor.iterations());
        self.monitor.profile.begin(Activity::Setup);
        self.monitor.tell(Event::Arithmetic(bits));
        let result = work(self);
        let (iterations, seconds) = (self.monitor.iterations() - iterations, started.elapsed().as_secs_f64());
        self.rungs.push(Rung { precision: Precision::with_bits(bits), iterations, seconds });
        result
    }

    /// Does work whose rungs count only if it has a result.
    pub(super) fn attempt<R>(&mut self, work: impl FnOnce(&mut Self) -> Option<R>) -> Option<R> {
        let count = self.rungs.len();
        let result = work(self);
        if result.is_none() {
            self.rungs.truncate(count);
        }
        result
    }

    /// The arithmetic of the last rung.
    pub(super) fn last_bits(&self) -> Option<u32> {
        self.rungs.last().and_then(|rung| rung.precision.bits())
    }

    pub(super) fn is_on_first_rung(&self) -> bool {
        self.rungs.is_empty()
    }

    pub(super) fn into_statistics(mut self) -> Statistics {
        let (iterations, interior) = (self.monitor.iterations(), self.monitor.interior);
        Statistics { iterations, interior, profile: self.monitor.profile.seconds(), rungs: self.rungs }
    }
}
