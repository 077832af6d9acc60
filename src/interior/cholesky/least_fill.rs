//! Ordering by approximate mean local fill (Rothberg and Eisenstat 1998), on the quotient graph of minimum degree
//! (Amestoy, Davis and Duff 1996). It takes longer than minimum degree, and can save a quarter of the arithmetic.
//!
//! An eliminated node becomes a *clique* of its neighbors. Nodes with the same neighbors merge into a *group*.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::pattern::{EliminationOrder, Pattern};
use crate::monitor::{Halt, Interrupt};

/// A node with more neighbors than this times the root of their number comes last. Updating it would take too long.
const CROWDED: f64 = 10.0;
const NONE: u32 = u32::MAX;

/// An eliminated group, which is also the clique of the same index.
struct Step {
    group: u32,
    /// The step whose clique has absorbed this one's.
    parent: u32,
}

#[derive(Default)]
struct Graph {
    /// By group: the cliques that it is in, and its other neighbors. Both may hold some that are gone.
    cliques: Vec<Vec<u32>>,
    neighbors: Vec<Vec<u32>>,
    /// By group: its nodes, and their number, which is zero once it is merged or eliminated.
    nodes: Vec<Vec<u32>>,
    sizes: Vec<u32>,
    /// By group: an upper bound on the nodes beside it, and the bits of its score.
    degrees: Vec<u32>,
    scores: Vec<u32>,
    /// By group: the last step whose clique has it.
    marks: Vec<u32>,
    queue: BinaryHeap<Reverse<(u32, u32)>>,
    steps: Vec<Step>,
    /// By step: the clique's groups, and the number of their nodes.
    members: Vec<Vec<u32>>,
    weights: Vec<u32>,
    /// By step: the last step that has counted the clique's nodes outside its own, and that count.
    outside: Vec<(u32, u32)>,
}

pub(super) fn order(pattern: &Pattern, interrupt: &Interrupt) -> Result<EliminationOrder, Halt> {
    let (mut graph, crowded) = Graph::new(pattern);
    let (mut entries, mut multiplications) = (0.0, 0.0);
    let mut account = |width: usize, below: usize| {
        for height in (below..below + width).map(|height| height as f64) {
            (entries, multiplications) = (entries + height, multiplications + height * (height + 1.0) / 2.0);
        }
    };
    let mut remaining = (graph.sizes.len() - crowded.len()) as u32;
    while remaining > 0
        && let Some(Reverse((score, group))) = graph.queue.pop()
    {
        if graph.sizes[group as usize] == 0 || graph.scores[group as usize] != score {
            continue;
        }
        if graph.steps.len().is_multiple_of(64) {
            interrupt.check()?;
        }
        let below = graph.eliminate(group, &mut remaining);
        account(graph.nodes[group as usize].len(), below as usize + crowded.len());
    }
    account(crowded.len(), 0);
    Ok(EliminationOrder { places: graph.places(&crowded), entries, multiplications })
}

impl Graph {
    /// Also gives the crowded nodes, which it leaves out.
    fn new(pattern: &Pattern) -> (Self, Vec<u32>) {
        let size = pattern.starts.len() - 1;
        let mut degrees = vec![0_u32; size];
        pattern
            .entries()
            .for_each(|(row, column)| [row, column].into_iter().for_each(|end| degrees[end] += 1));
        let mut neighbors: Vec<_> =
            degrees.iter().map(|&degree| Vec::with_capacity(degree as usize)).collect();
        for (row, column) in pattern.entries() {
            neighbors[row].push(column as u32);
            neighbors[column].push(row as u32);
        }
        let most = (CROWDED * (size as f64).sqrt()) as u32;
        let crowded = (0..size as u32).filter(|&node| degrees[node as usize] > most).collect();
        let mut graph = Self {
            cliques: vec![Vec::new(); size],
            neighbors,
            nodes: (0..size as u32).map(|node| vec![node]).collect(),
            sizes: degrees.iter().map(|&degree| u32::from(degree <= most)).collect(),
            degrees,
            scores: vec![0; size],
            marks: vec![NONE; size],
            ..Self::default()
        };
        (0..size).for_each(|node| graph.rate(node, 0));
        (graph, crowded)
    }

    /// The score is a group's fill over the root of its size, if `joined` of its neighbors are a clique already.
    fn rate(&mut self, group: usize, joined: u32) {
        let pairs = |count: u32| count as f32 * count.saturating_sub(1) as f32;
        let fill = pairs(self.degrees[group]) - pairs(joined.min(self.degrees[group]));
        self.scores[group] = (fill / (self.sizes[group].max(1) as f32).sqrt()).to_bits();
        self.queue.push(Reverse((self.scores[group], group as u32)));
    }

    /// Returns the number of nodes in the new clique.
    fn eliminate(&mut self, pivot: u32, remaining: &mut u32) -> u32 {
        let step = self.steps.len() as u32;
        let mut clique = self.gather(pivot as usize, step);
        self.count_outside(&clique, step);
        let mut hashes: Vec<(u32, u32)> =
            clique.iter().map(|&group| (self.prune(group as usize, step), group)).collect();
        // A group with no neighbor outside the clique causes no fill, and goes with the pivot.
        hashes.retain(|&(_, group)| {
            let stays =
                !self.cliques[group as usize].is_empty() || !self.neighbors[group as usize].is_empty();
            if !stays {
                self.merge(group as usize, pivot as usize);
            }
            stays
        });
        self.sizes[pivot as usize] = 0;
        *remaining -= self.nodes[pivot as usize].len() as u32;
        self.merge_twins(&mut hashes);

        clique.retain(|&group| self.sizes[group as usize] > 0);
        let weight: u32 = clique.iter().map(|&group| self.sizes[group as usize]).sum();
        self.weights.push(weight);
        for group in clique.iter().map(|&group| group as usize) {
            self.cliques[group].push(step);
            self.degrees[group] = (self.degrees[group] + weight).min(*remaining) - self.sizes[group];
            self.rate(group, weight - self.sizes[group]);
        }
        self.steps.push(Step { group: pivot, parent: NONE });
        self.members.push(clique);
        self.outside.push((NONE, 0));
        weight
    }

    /// The pivot's neighbors. Its cliques are absorbed.
    fn gather(&mut self, pivot: usize, step: u32) -> Vec<u32> {
        let mut clique = std::mem::take(&mut self.neighbors[pivot]);
        for old in std::mem::take(&mut self.cliques[pivot]).into_iter().map(|old| old as usize) {
            if self.steps[old].parent == NONE {
                clique.extend(std::mem::take(&mut self.members[old]));
                self.steps[old].parent = step;
            }
        }
        self.marks[pivot] = step;
        clique.retain(|&group| {
            self.sizes[group as usize] > 0 && std::mem::replace(&mut self.marks[group as usize], step) != step
        });
        clique
    }

    fn count_outside(&mut self, clique: &[u32], step: u32) {
        for &group in clique {
            for &old in &self.cliques[group as usize] {
                let (counted, count) = &mut self.outside[old as usize];
                if *counted != step {
                    (*counted, *count) = (step, self.weights[old as usize]);
                }
                *count -= self.sizes[group as usize];
            }
        }
    }

    /// Drops what the new clique covers, and leaves as the degree the nodes outside it. Returns a hash of the rest.
    fn prune(&mut self, group: usize, step: u32) -> u32 {
        let (mut degree, mut hash) = (0_u32, 0_u32);
        self.cliques[group].retain(|&old| {
            let (parent, count) = (&mut self.steps[old as usize].parent, self.outside[old as usize].1);
            if *parent == NONE && count == 0 {
                *parent = step;
            } else if *parent == NONE {
                (degree, hash) = (degree.saturating_add(count), hash.wrapping_add(old.wrapping_mul(old)));
            }
            *parent == NONE
        });
        self.neighbors[group].retain(|&other| {
            let size = if self.marks[other as usize] == step { 0 } else { self.sizes[other as usize] };
            (degree, hash) = (degree.saturating_add(size), hash.wrapping_add(other * size.min(1)));
            size > 0
        });
        self.degrees[group] = self.degrees[group].min(degree);
        hash
    }

    /// Pruning keeps the order of both lists, so twins have equal ones.
    fn merge_twins(&mut self, hashes: &mut [(u32, u32)]) {
        hashes.sort_unstable();
        for alike in hashes.chunk_by(|left, right| left.0 == right.0) {
            let first = alike[0].1 as usize;
            for other in alike[1..].iter().map(|other| other.1 as usize) {
                if self.cliques[other] == self.cliques[first]
                    && self.neighbors[other] == self.neighbors[first]
                {
                    self.merge(other, first);
                }
            }
        }
    }

    fn merge(&mut self, group: usize, into: usize) {
        self.sizes[into] += std::mem::take(&mut self.sizes[group]);
        let nodes = std::mem::take(&mut self.nodes[group]);
        self.nodes[into].extend(nodes);
    }

    /// By node. Each subtree of steps gets consecutive places, so that chains of steps can become supernodes.
    fn places(&self, crowded: &[u32]) -> Vec<u32> {
        let own = |step: &Step| &self.nodes[step.group as usize];
        let mut totals: Vec<u32> = self.steps.iter().map(|step| own(step).len() as u32).collect();
        for (index, step) in self.steps.iter().enumerate().filter(|(_, step)| step.parent != NONE) {
            totals[step.parent as usize] += totals[index];
        }
        let (mut places, mut ends) = (vec![0; self.sizes.len()], vec![0; self.steps.len()]);
        let mut root_end = (places.len() - crowded.len()) as u32;
        (root_end..).zip(crowded).for_each(|(place, &node)| places[node as usize] = place);
        for (index, step) in self.steps.iter().enumerate().rev() {
            let end = ends.get_mut(step.parent as usize).unwrap_or(&mut root_end);
            let first = *end - own(step).len() as u32;
            *end -= totals[index];
            ends[index] = first;
            (first..).zip(own(step)).for_each(|(place, &node)| places[node as usize] = place);
        }
        places
    }
}
