//! The shape of the factor: supernodes cut into panels, and for each panel the earlier ones that change it.
//!
//! A panel is stored as *strips*, each as many columns wide as a vector has *lanes*. A strip is stored by rows, so that
//! one instruction changes a whole row of it. The last strip is filled up with zeros.

use std::ops::Range;

use pulp::Simd;

use super::ordering::Ordering;
use super::pattern::TOO_LARGE;
use super::supernodes::{self, Supernode};
use crate::monitor::{Halt, Interrupt, usable_memory};

/// Wider panels pass over their targets less often, and keep less of themselves in the cache.
const MAX_WIDTH: usize = 96;
/// A supernode up to this width has strips of one lane. Wider ones would be mostly zeros.
const NARROW: u32 = 4;
/// The factor may take this share of the memory. The rest is for the problem and the iterates.
const MEMORY_SHARE: f64 = 0.6;
/// Under a limit, there must be room for so many times the factor.
const ROOM_PER_FACTOR: f64 = 1.25;

/// Consecutive columns of the factor with the same rows, of which the first are the columns' own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Panel {
    pub(super) first: u32,
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) lanes: u32,
    /// Where its rows are in a list of those.
    pub(super) rows: usize,
    pub(super) start: usize,
}

impl Panel {
    #[inline(always)]
    pub(super) fn shape(self) -> (usize, usize) {
        (self.height as usize, self.width as usize)
    }

    #[inline(always)]
    pub(super) fn columns(self) -> Range<usize> {
        self.first as usize..(self.first + self.width) as usize
    }

    /// Where its values are. The lanes are a power of two, which spares a division.
    #[inline(always)]
    pub(super) fn span(self) -> Range<usize> {
        self.start
            ..self.start + self.height as usize * ((self.width + self.lanes - 1) & !(self.lanes - 1)) as usize
    }
}

/// The entries in a row of a strip.
#[inline(always)]
pub(super) fn lanes_of<S: Simd>(row: &S::f64s) -> &[f64] {
    bytemuck::cast_slice(std::slice::from_ref(row))
}

#[inline(always)]
pub(super) fn lanes_mut<S: Simd>(row: &mut S::f64s) -> &mut [f64] {
    bytemuck::cast_slice_mut(std::slice::from_mut(row))
}

/// The `count` rows of the panel `source` from `offset` on are columns of the panel that it updates.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Update {
    pub(super) source: u32,
    pub(super) offset: u32,
    pub(super) count: u32,
}

#[derive(Default)]
pub(super) struct Panels {
    pub(super) list: Vec<Panel>,
    /// Places, ascending within a supernode.
    rows: Vec<u32>,
    update_starts: Vec<usize>,
    updates: Vec<Update>,
    pub(super) value_count: usize,
}

impl Panels {
    /// Fails if values of so many bytes would not fit the memory.
    pub(super) fn fitting(
        ordering: &Ordering,
        lanes: u32,
        bytes: usize,
        interrupt: &Interrupt,
    ) -> Result<Self, Halt> {
        let fits = |values: f64| {
            let bytes = values * bytes as f64;
            bytes <= MEMORY_SHARE * usable_memory() as f64
                && interrupt.has_room((bytes * ROOM_PER_FACTOR) as u64)
        };
        let panels = fits(ordering.entries()).then(|| Self::new(ordering, lanes));
        panels.filter(|panels| fits(panels.value_count as f64)).ok_or(TOO_LARGE)
    }

    fn new(ordering: &Ordering, lanes: u32) -> Self {
        let (supernodes, rows) = supernodes::find(&ordering.tree, &ordering.pattern);
        let (mut list, mut start) = (Vec::new(), 0_usize);
        for Supernode { columns: Range { start: begin, end }, rows } in supernodes {
            let lanes = if end - begin <= NARROW { 1 } else { lanes };
            for first in (begin..end).step_by(MAX_WIDTH) {
                let (width, top) =
                    ((end - first).min(MAX_WIDTH as u32), rows.start + (first - begin) as usize);
                start = start.next_multiple_of(lanes as usize);
                let panel = Panel { first, width, height: (rows.end - top) as u32, lanes, rows: top, start };
                start = panel.span().end;
                list.push(panel);
            }
        }
        let mut panels = Self { list, rows, value_count: start, ..Self::default() };
        panels.list_updates();
        panels
    }

    fn list_updates(&mut self) {
        let owners: Vec<usize> = self
            .list
            .iter()
            .enumerate()
            .flat_map(|(index, panel)| panel.columns().map(move |_| index))
            .collect();
        let mut found = Vec::new();
        for (source, &panel) in self.list.iter().enumerate() {
            let mut offset = panel.width;
            let below = &self.rows(panel)[offset as usize..];
            for run in below.chunk_by(|&left, &right| owners[left as usize] == owners[right as usize]) {
                let (count, target, source) = (run.len() as u32, owners[run[0] as usize], source as u32);
                found.push((target, Update { source, offset, count }));
                offset += count;
            }
        }
        (self.update_starts, self.updates) = group(self.list.len(), || found.iter().copied());
    }

    #[inline(always)]
    pub(super) fn rows(&self, panel: Panel) -> &[u32] {
        &self.rows[panel.rows..][..panel.height as usize]
    }

    /// By ascending source.
    pub(super) fn updates(&self, target: usize) -> &[Update] {
        &self.updates[self.update_starts[target]..self.update_starts[target + 1]]
    }
}

/// Sorts items by their keys, which are below `keys`, and says where each key's begin. Ties keep their order.
pub(super) fn group<T: Clone + Default, Items: Iterator<Item = (usize, T)>>(
    keys: usize,
    items: impl Fn() -> Items,
) -> (Vec<usize>, Vec<T>) {
    // Counts are entered two places on, so that filling leaves each start in its own place.
    let mut starts = vec![0; keys + 2];
    items().for_each(|(key, _)| starts[key + 2] += 1);
    (2..starts.len()).for_each(|key| starts[key] += starts[key - 1]);
    let mut sorted = vec![T::default(); starts[keys + 1]];
    items().for_each(|(key, item)| {
        sorted[starts[key + 1]] = item;
        starts[key + 1] += 1;
    });
    starts.pop();
    (starts, sorted)
}
