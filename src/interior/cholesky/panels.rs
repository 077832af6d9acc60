//! The shape of the factor: supernodes cut into panels, and for each panel the earlier ones that change it.

use std::ops::Range;

use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::sparse::linalg::SymbolicSupernodalParams;
use faer::sparse::linalg::cholesky::{simplicial, supernodal};

use super::ordering::Pattern;
use super::{Ordering, TOO_LARGE};
use crate::monitor::{Halt, Interrupt};

/// Wider panels multiply faster, and waste more on the upper halves of their diagonal blocks.
const MAX_WIDTH: usize = 160;
/// A panel up to this width would spend its time waiting for the memory of a target with more values than this.
const THIN: u32 = 6;
const CACHED_VALUES: usize = 1 << 14;
/// Supernodes are merged up to these widths if at most these shares of the result are zeros.
const RELAXATION: [(usize, f64); 4] = [(4, 0.75), (16, 0.625), (48, 0.25), (usize::MAX, 0.075)];

/// Consecutive columns of the factor with the same rows, of which the first are the columns' own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Panel {
    pub(super) first: u32,
    pub(super) width: u32,
    pub(super) height: u32,
    rows: u32,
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

    /// Where its values are.
    #[inline(always)]
    pub(super) fn span(self) -> Range<usize> {
        self.start..self.start + self.height as usize * self.width as usize
    }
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
    /// By place, those that are made one column at a time.
    column_starts: Vec<usize>,
    column_updates: Vec<Update>,
    pub(super) value_count: usize,
}

impl Panels {
    pub(super) fn new(ordering: &Ordering, interrupt: &Interrupt) -> Result<Self, Halt> {
        let (size, upper) = (ordering.elimination.places.len(), upper_triangle(ordering));
        let scratch = StackReq::any_of(&[
            simplicial::prefactorize_symbolic_cholesky_scratch::<u32>(size, upper.indices.len()),
            supernodal::factorize_supernodal_symbolic_cholesky_scratch::<u32>(size),
        ]);
        let mut memory = MemBuffer::try_new(scratch).map_err(|_| TOO_LARGE)?;
        let (stack, upper) = (MemStack::new(&mut memory), upper.view());
        let (mut parents, mut counts) = (vec![0; size], vec![0; size]);
        let tree = simplicial::prefactorize_symbolic_cholesky::<u32>(&mut parents, &mut counts, upper, stack);
        interrupt.check()?;

        let relaxation = SymbolicSupernodalParams { relax: Some(&RELAXATION) };
        let supernodes =
            supernodal::factorize_supernodal_symbolic_cholesky(upper, tree, &counts, stack, relaxation)
                .map_err(|_| TOO_LARGE)?;

        let (mut list, mut rows, mut start) = (Vec::new(), Vec::new(), 0);
        for index in 0..supernodes.n_supernodes() {
            let (begin, end) = (supernodes.supernode_begin()[index], supernodes.supernode_end()[index]);
            let top = rows.len() as u32;
            rows.extend(begin..end);
            rows.extend(supernodes.supernode(index).pattern());
            for first in (begin..end).step_by(MAX_WIDTH) {
                let (width, top) = ((end - first).min(MAX_WIDTH as u32), top + first - begin);
                let panel = Panel { first, width, height: rows.len() as u32 - top, rows: top, start };
                start = panel.span().end;
                list.push(panel);
            }
        }
        let mut panels = Self { list, rows, value_count: start, ..Self::default() };
        panels.list_updates();
        Ok(panels)
    }

    fn list_updates(&mut self) {
        let owners: Vec<usize> = self
            .list
            .iter()
            .enumerate()
            .flat_map(|(index, panel)| panel.columns().map(move |_| index))
            .collect();
        let (mut found, mut by_column) = (Vec::new(), Vec::new());
        for (source, &panel) in self.list.iter().enumerate() {
            let mut offset = panel.width;
            let below = &self.rows(panel)[offset as usize..];
            for run in below.chunk_by(|&left, &right| owners[left as usize] == owners[right as usize]) {
                let (count, target, source) = (run.len() as u32, owners[run[0] as usize], source as u32);
                if panel.width <= THIN && self.list[target].span().len() > CACHED_VALUES {
                    let updates = (offset..).map(|offset| Update { source, offset, count: 1 });
                    by_column.extend(run.iter().map(|&place| place as usize).zip(updates));
                } else {
                    found.push((target, Update { source, offset, count }));
                }
                offset += count;
            }
        }
        (self.update_starts, self.updates) = group(self.list.len(), || found.iter().copied());
        (self.column_starts, self.column_updates) = group(owners.len(), || by_column.iter().copied());
    }

    #[inline(always)]
    pub(super) fn rows(&self, panel: Panel) -> &[u32] {
        &self.rows[panel.rows as usize..][..panel.height as usize]
    }

    /// Those that go to one column while it is in the cache, before all of [`Panels::updates`].
    pub(super) fn column_updates(&self, place: usize) -> &[Update] {
        &self.column_updates[self.column_starts[place]..self.column_starts[place + 1]]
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

/// The pattern by places.
fn upper_triangle(Ordering { elimination, pattern, .. }: &Ordering) -> Pattern {
    let places = &elimination.places;
    let (starts, indices) = group(places.len(), || {
        pattern
            .entries()
            .map(|(row, column)| (places[row].max(places[column]) as usize, places[row].min(places[column])))
    });
    Pattern { starts: starts.into_iter().map(|start| start as u32).collect(), indices }
}
