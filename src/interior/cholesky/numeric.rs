//! The left-looking loop over the panels, on any number of threads.
//!
//! Threads take runs of panels in order, and wait for an earlier run when they first need it. Each panel gets its
//! updates in one fixed order, so the bits do not depend on who computes it.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, OnceLock};

use super::assembly::{Assembly, Regularization};
use super::kernels::Kernels;
use super::panels::{Panel, Panels, Update};
use super::update::{Scratch, Source};
use crate::monitor::{Halt, Interrupt, THREAD_NAME};

/// A run is closed once it has so many values. Shorter ones would cost more in waiting than they share out.
const RUN_VALUES: usize = 1 << 15;
/// A smaller factor is done before a thread has started.
const LEAST_SHARED_VALUES: usize = 1 << 18;
/// The interrupt is checked after about so many multiply-adds.
const WORK_PER_CHECK: usize = 1 << 24;

/// The symbolic factorization: all that does not depend on the weights.
pub(super) struct Symbolic {
    pub(super) panels: Panels,
    pub(super) assembly: Assembly,
    pub(super) kernels: Box<dyn Kernels>,
}

struct Run<'a> {
    panels: Range<usize>,
    /// Where its values begin among all.
    start: usize,
    /// Its values once they are final, or `None` if they never will be.
    finished: OnceLock<Option<&'a [f64]>>,
}

/// Releases those who wait for a run, however its thread leaves it.
struct Release<'a, 'b>(&'b Run<'a>);

impl Drop for Release<'_, '_> {
    fn drop(&mut self) {
        self.0.finished.get_or_init(|| None);
    }
}

struct Worker<'a, 'b> {
    symbolic: &'b Symbolic,
    weights: &'b [f64],
    regularization: Regularization,
    runs: &'b [Run<'a>],
    interrupt: &'b Interrupt,
    /// By place: the row in the panel at hand.
    local: Vec<u32>,
    rows: Vec<u32>,
    least: Vec<f64>,
    scratch: Scratch,
    work: usize,
    /// The furthest that a pivot has lain on the wrong side of zero, in units of its limit.
    excess: f64,
}

/// Returns how far a pivot has lain on the wrong side of zero at most, in units of its limit.
pub(super) fn factorize(
    symbolic: &Symbolic,
    weights: &[f64],
    regularization: Regularization,
    mut values: &mut [f64],
    threads: usize,
    interrupt: &Interrupt,
) -> Result<f64, Halt> {
    let threads = if values.len() < LEAST_SHARED_VALUES { 1 } else { threads };
    let run_values = if threads == 1 { usize::MAX } else { RUN_VALUES };
    let (mut runs, mut shares, mut first, mut start) = (Vec::new(), Vec::new(), 0, 0);
    for (index, panel) in symbolic.panels.list.iter().enumerate() {
        if panel.span().end - start >= run_values || index + 1 == symbolic.panels.list.len() {
            let share;
            (share, values) = values.split_at_mut(panel.span().end - start);
            shares.push(share);
            runs.push(Run { panels: first..index + 1, start, finished: OnceLock::new() });
            (first, start) = (index + 1, panel.span().end);
        }
    }
    let queue = Mutex::new(runs.iter().zip(shares));
    let size = symbolic.panels.list.last().map_or(0, |panel| panel.columns().end);
    // The bits of positive doubles are in the order of their values.
    let excess = AtomicU64::new(0);
    let work = || {
        let (local, rows, least, scratch) = (vec![0; size], Vec::new(), Vec::new(), Scratch::default());
        let mut worker = Worker {
            symbolic,
            weights,
            regularization,
            runs: &runs,
            interrupt,
            local,
            rows,
            least,
            scratch,
            work: 0,
            excess: 0.0,
        };
        while let Some((run, values)) = queue.lock().ok().and_then(|mut queue| queue.next()) {
            let _release = Release(run);
            if worker.factorize(run, values).is_none() {
                return;
            }
            run.finished.get_or_init(|| Some(values));
        }
        excess.fetch_max(worker.excess.abs().to_bits(), Ordering::Relaxed);
    };
    std::thread::scope(|scope| {
        // A thread that cannot be had leaves its share to the others.
        for _ in 1..threads.min(runs.len()) {
            _ = std::thread::Builder::new().name(THREAD_NAME.into()).spawn_scoped(scope, work);
        }
        work();
    });
    // Only the interrupt ends a worker early, and it stays fired.
    interrupt.check().map(|()| f64::from_bits(excess.into_inner()))
}

impl<'a, 'b> Worker<'a, 'b> {
    /// `values` are the run's. It ends early if the interrupt has fired.
    fn factorize(&mut self, run: &Run<'a>, values: &mut [f64]) -> Option<()> {
        let Symbolic { panels, kernels, .. } = self.symbolic;
        for index in run.panels.clone() {
            let panel = panels.list[index];
            let (earlier, rest) = values.split_at_mut(panel.start - run.start);
            let target = &mut rest[..panel.span().len()];
            (0..).zip(panels.rows(panel)).for_each(|(row, &place)| self.local[place as usize] = row);
            self.assemble(panel, target);
            for update in panels.updates(index) {
                let (source, places) = self.resolve(update, run, earlier)?;
                self.rows.clear();
                self.rows.extend(places.iter().map(|&place| self.local[place as usize]));
                kernels.update(panel, target, source, &self.rows, &mut self.scratch);
                self.charge(source.values.len() * source.count)?;
            }
            self.charge(target.len() * panel.width as usize)?;
            self.excess = self.excess.max(-kernels.eliminate(panel, target, &self.least, &mut self.scratch));
        }
        Some(())
    }

    /// Sets a panel to its part of the matrix, and `least` to the limits of its pivots.
    fn assemble(&mut self, panel: Panel, values: &mut [f64]) {
        let (lanes, mut places) = (panel.lanes as usize, panel.columns());
        self.least.clear();
        for strip in values.chunks_exact_mut(lanes * panel.height as usize) {
            strip.fill(0.0);
            for (lane, place) in (0..lanes).zip(&mut places) {
                let locate = |place: usize| self.local[place] as usize * lanes + lane;
                self.least.push(self.symbolic.assembly.add_column(
                    place,
                    self.weights,
                    self.regularization,
                    locate,
                    strip,
                ));
            }
        }
    }

    /// The source of an update, and the places of its rows. It waits for a source that is not among the `earlier`
    /// values of this run.
    fn resolve<'c>(
        &self,
        update: &Update,
        run: &Run<'a>,
        earlier: &'c [f64],
    ) -> Option<(Source<'c>, &'b [u32])>
    where
        'a: 'c,
    {
        let panel = self.symbolic.panels.list[update.source as usize];
        let (values, start) = if panel.start >= run.start {
            (earlier, run.start)
        } else {
            let owner = &self.runs[self.runs.partition_point(|run| run.start <= panel.start) - 1];
            ((*owner.finished.wait())?, owner.start)
        };
        let values = &values[panel.start - start..panel.span().end - start];
        let ((height, width), offset, count) = (panel.shape(), update.offset as usize, update.count as usize);
        let source =
            Source { values, lanes: panel.lanes as usize, height, width, diagonal: 0, offset, count };
        Some((source, &self.symbolic.panels.rows(panel)[offset..]))
    }

    /// Checks the interrupt if that is due.
    fn charge(&mut self, work: usize) -> Option<()> {
        self.work += work;
        if self.work > WORK_PER_CHECK {
            self.work = 0;
            self.interrupt.check().ok()?;
        }
        Some(())
    }
}
