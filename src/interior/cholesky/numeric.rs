//! The left-looking loop over the panels, on any number of threads.
//!
//! Threads take runs of panels in order, and wait for an earlier run when they first need it. Each panel gets its
//! updates in one fixed order, so the bits do not depend on who computes it.

use std::ops::Range;
use std::sync::{Mutex, OnceLock};

use super::assembly::Assembly;
use super::block::{self, Scratch, Source};
use super::panels::{Panels, Update};
use crate::monitor::{Halt, Interrupt, THREAD_NAME};

/// A run is closed once it has so many values. Shorter ones would cost more in waiting than they share out.
const RUN_VALUES: usize = 1 << 15;
/// A smaller factor is done before a thread has started.
const LEAST_SHARED_VALUES: usize = 1 << 18;
/// The interrupt is checked after about so many multiply-adds.
const WORK_PER_CHECK: usize = 1 << 24;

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
    panels: &'b Panels,
    assembly: &'b Assembly,
    weights: &'b [f64],
    runs: &'b [Run<'a>],
    interrupt: &'b Interrupt,
    /// By place: the row in the panel at hand.
    local: Vec<u32>,
    rows: Vec<u32>,
    least: Vec<f64>,
    scratch: Scratch,
    work: usize,
}

pub(super) fn factorize(
    panels: &Panels,
    assembly: &Assembly,
    weights: &[f64],
    mut values: &mut [f64],
    threads: usize,
    interrupt: &Interrupt,
) -> Result<(), Halt> {
    let threads = if values.len() < LEAST_SHARED_VALUES { 1 } else { threads };
    let run_values = if threads == 1 { usize::MAX } else { RUN_VALUES };
    let (mut runs, mut shares, mut first) = (Vec::new(), Vec::new(), 0);
    for (index, panel) in panels.list.iter().enumerate() {
        let start = panels.list[first].start;
        if panel.span().end - start >= run_values || index + 1 == panels.list.len() {
            let share;
            (share, values) = values.split_at_mut(panel.span().end - start);
            shares.push(share);
            runs.push(Run { panels: first..index + 1, start, finished: OnceLock::new() });
            first = index + 1;
        }
    }
    let queue = Mutex::new(runs.iter().zip(shares));
    let size = panels.list.last().map_or(0, |panel| panel.columns().end);
    let work = || {
        let (local, rows, least, scratch) = (vec![0; size], Vec::new(), Vec::new(), Scratch::default());
        let mut worker = Worker {
            panels,
            assembly,
            weights,
            runs: &runs,
            interrupt,
            local,
            rows,
            least,
            scratch,
            work: 0,
        };
        while let Some((run, values)) = queue.lock().ok().and_then(|mut queue| queue.next()) {
            let _release = Release(run);
            if worker.factorize(run, values).is_none() {
                return;
            }
            run.finished.get_or_init(|| Some(values));
        }
    };
    std::thread::scope(|scope| {
        // A thread that cannot be had leaves its share to the others.
        for _ in 1..threads.min(runs.len()) {
            _ = std::thread::Builder::new().name(THREAD_NAME.into()).spawn_scoped(scope, work);
        }
        work();
    });
    // Only the interrupt ends a worker early, and it stays fired.
    interrupt.check()
}

impl<'a> Worker<'a, '_> {
    fn factorize(&mut self, run: &Run<'a>, values: &mut [f64]) -> Option<()> {
        for index in run.panels.clone() {
            let panel = self.panels.list[index];
            let (height, width) = panel.shape();
            let (earlier, rest) = values.split_at_mut(panel.start - run.start);
            let target = &mut rest[..height * width];
            (0..).zip(self.panels.rows(panel)).for_each(|(row, &place)| self.local[place as usize] = row);
            let (panels, runs) = (self.panels, self.runs);
            // The source of an update, and the places of its rows.
            let resolve = |update: &Update| {
                let source = panels.list[update.source as usize];
                let (values, start) = if source.start >= run.start {
                    (&*earlier, run.start)
                } else {
                    let owner = &runs[runs.partition_point(|run| run.start <= source.start) - 1];
                    ((*owner.finished.wait())?, owner.start)
                };
                let values = &values[source.start - start..source.span().end - start];
                let ((height, width), offset, count) =
                    (source.shape(), update.offset as usize, update.count as usize);
                Some((
                    Source { values, height, width, diagonal: 0, offset, count },
                    &panels.rows(source)[offset..],
                ))
            };
            self.least.clear();
            for (place, column) in panel.columns().zip(target.chunks_exact_mut(height)) {
                column.fill(0.0);
                self.least.push(self.assembly.add_column(place, self.weights, &self.local, column));
                for update in panels.column_updates(place) {
                    let (source, places) = resolve(update)?;
                    block::update_column(column, source, 0, places, |place| self.local[place as usize]);
                    self.work += places.len();
                }
            }
            for update in panels.updates(index) {
                let (source, places) = resolve(update)?;
                self.rows.clear();
                self.rows.extend(places.iter().map(|&place| self.local[place as usize]));
                block::update(target, height, source, &self.rows, &mut self.scratch);
                self.charge(source.values.len() * source.count)?;
            }
            self.charge(target.len() * width)?;
            block::factorize(target, height, 0..width, &self.least, &mut self.scratch);
        }
        Some(())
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
