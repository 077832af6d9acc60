//! The panels in parts that can be factorized, and solved with, at the same time: sets of whole subtrees, and the top that is left above them.
//!
//! The vector of a solve has a section for each part, with its own places and then a copy of the top's, and a last section
//! for the top. The parts do not depend on the threads, so neither do the bits of a solution.

use std::ops::Range;

use super::panels::{Panel, Panels};

/// More parts serve more threads, and each has a copy of the top's places.
const PARTS: usize = 4;
/// A subtree with more than this share of a part's values is taken apart, and its root goes to the top.
const LARGEST_SHARE: f64 = 0.25;
/// A smaller factor is done before another thread has woken.
const LEAST_SHARED_VALUES: usize = 1 << 19;
/// A run of the top is closed once it has so many values. Shorter ones would cost more in waiting than they share out.
const RUN_VALUES: usize = 1 << 15;
/// What a panel costs beside its values.
const VALUES_PER_PANEL: usize = 32;

/// Panels whose `first` and rows are slots of one section.
#[derive(Default)]
pub(super) struct Part {
    pub(super) panels: Vec<Panel>,
    pub(super) rows: Vec<u32>,
    pub(super) section: Range<usize>,
}

pub(super) struct Subtrees {
    pub(super) parts: Vec<Part>,
    pub(super) top: Part,
    /// All panels in order, cut into the runs that a thread takes in a factorization. With each, whether it is of the top.
    pub(super) runs: Vec<(Range<usize>, bool)>,
}

impl Subtrees {
    /// Also gives the slot of each place in the whole vector.
    pub(super) fn new(panels: &Panels, size: usize) -> (Self, Vec<u32>) {
        let count = if panels.value_count < LEAST_SHARED_VALUES { 0 } else { PARTS };
        let owners = assign(panels, count);
        // By place: its rank in its part, and whether that is the top.
        let (mut ranks, mut is_top, mut widths) = (vec![0; size], vec![false; size], vec![0; count + 1]);
        for (panel, &owner) in panels.list.iter().zip(&owners) {
            for place in panel.columns() {
                (ranks[place], is_top[place]) = (widths[owner], owner == count);
                widths[owner] += 1;
            }
        }
        let (mut parts, mut start) = (Vec::new(), 0);
        for (owner, &width) in widths.iter().enumerate() {
            let end = start + (width + if owner < count { widths[count] } else { 0 }) as usize;
            parts.push(Part { section: start..end, ..Part::default() });
            start = end;
        }
        let mut slots = vec![0; size];
        for (&panel, &owner) in panels.list.iter().zip(&owners) {
            let (part, copy) = (&mut parts[owner], if owner < count { widths[owner] } else { 0 });
            let slot = |&place: &u32| ranks[place as usize] + if is_top[place as usize] { copy } else { 0 };
            part.panels.push(Panel { first: slot(&panel.first), rows: part.rows.len(), ..panel });
            part.rows.extend(panels.rows(panel).iter().map(slot));
            panel.columns().for_each(|place| slots[place] = part.section.start as u32 + ranks[place]);
        }
        let top = parts.pop().expect("the top is the last");
        (Self { parts, top, runs: runs(panels, &owners, count) }, slots)
    }

    /// The sections of a vector: those of the parts, and that of the top.
    pub(super) fn sections<'a>(&self, mut vector: &'a mut [f64]) -> (Vec<&'a mut [f64]>, &'a mut [f64]) {
        let section =
            |part: &Part| vector.split_off_mut(..part.section.len()).expect("the vector has all sections");
        (self.parts.iter().map(section).collect(), vector)
    }
}

fn runs(panels: &Panels, owners: &[usize], top: usize) -> Vec<(Range<usize>, bool)> {
    let (mut runs, mut first) = (Vec::new(), 0);
    for (index, panel) in panels.list.iter().enumerate() {
        let is_top = owners[index] == top;
        let is_long = panel.span().end - panels.list[first].start >= RUN_VALUES;
        if owners.get(index + 1) != Some(&owners[index]) || is_top && is_long && top > 0 {
            runs.push((first..index + 1, is_top));
            first = index + 1;
        }
    }
    runs
}

/// The part of each panel, or `count` for the top.
fn assign(panels: &Panels, count: usize) -> Vec<usize> {
    let list = &panels.list;
    let mut owners = vec![count; list.len()];
    if count == 0 {
        return owners;
    }
    let parent = |panel: &Panel| {
        let place = *panels.rows(*panel).get(panel.width as usize)?;
        Some(list.partition_point(|other| other.first <= place) - 1)
    };
    let parents: Vec<_> = list.iter().map(parent).collect();
    let mut weights: Vec<_> = list.iter().map(|panel| panel.span().len() + VALUES_PER_PANEL).collect();
    let share = weights.iter().sum::<usize>() / count;
    for (index, parent) in parents.iter().enumerate() {
        parent.iter().for_each(|&parent| weights[parent] += weights[index]);
    }
    let is_top = |index: usize| weights[index] as f64 > LARGEST_SHARE * share as f64;
    let is_root = |&index: &usize| !is_top(index) && parents[index].is_none_or(is_top);
    // Neighbors stay together, so that each part reads long runs of the values.
    let (total, mut taken) = ((0..list.len()).filter(is_root).map(|root| weights[root]).sum::<usize>(), 0);
    for root in (0..list.len()).filter(is_root) {
        owners[root] = (taken + weights[root] / 2) * count / (total + 1);
        taken += weights[root];
    }
    for (index, parent) in parents.iter().enumerate().rev() {
        if let Some(parent) = parent.filter(|&parent| !is_top(parent)) {
            owners[index] = owners[parent];
        }
    }
    owners
}
