//! The left-looking loop over the panels, on any number of threads.
//!
//! Threads take the runs of whole subtrees, then those of the top in order, and wait for a run when they first need
//! it. Each panel gets its updates in one fixed order, so the bits do not depend on who computes it.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, OnceLock};

use super::assembly::{Assembly, Regularization};
use super::elimination::eliminate_narrow;
use super::kernels::Kernels;
use super::panels::{Panel, Panels, Update};
use super::subtrees::Subtrees;
use super::update::{Scratch, Source, update_by_entries};
use crate::monitor::{Halt, Interrupt, Pool};

/// Up to so many products, a narrow source is subtracted entry by entry.
const FEW_PRODUCTS: usize = 100;
/// The interrupt is checked after about so many multiply-adds.
const WORK_PER_CHECK: usize = 1 << 24;

/// The symbolic factorization: all that does not depend on the weights.
pub(super) struct Symbolic {
    pub(super) panels: Panels,
    pub(super) subtrees: Subtrees,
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
    pool: &Pool,
    interrupt: &Interrupt,
) -> Result<f64, Halt> {
    let (list, whole) = (&symbolic.panels.list, [(0..symbolic.panels.list.len(), true)]);
    let cuts = if pool.threads() > 1 { &symbolic.subtrees.runs[..] } else { &whole };
    let (mut runs, mut shares, mut start) = (Vec::new(), Vec::new(), 0);
    for (panels, is_top) in cuts {
        let end = list[panels.clone()].last().map_or(0, |panel| panel.span().end);
        let (share, rest) = values.split_at_mut(end - start);
        shares.push((*is_top, runs.len(), share));
        runs.push(Run { panels: panels.clone(), start, finished: OnceLock::new() });
        (values, start) = (rest, end);
    }
    shares.sort_by_key(|&(is_top, ..)| is_top);
    let queue = Mutex::new(shares.into_iter().map(|(_, run, share)| (&runs[run], share)));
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
    pool.run(runs.len(), work);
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
                if source.lanes == 1 && source.count * self.rows.len() * source.width <= FEW_PRODUCTS {
                    update_by_entries(
                        target,
                        (panel.height as usize, panel.lanes as usize),
                        source,
                        &self.rows,
                    );
                } else {
                    kernels.update(panel, target, source, &self.rows, &mut self.scratch);
                }
                self.charge(source.values.len() * source.count)?;
            }
            self.charge(target.len() * panel.width as usize)?;
            let ratio = if panel.lanes == 1 {
                eliminate_narrow(target, panel.height as usize, &self.least)
            } else {
                kernels.eliminate(panel, target, &self.least, &mut self.scratch)
            };
            self.excess = self.excess.max(-ratio);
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
