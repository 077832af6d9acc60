//! The elimination tree of an order, and the length of each column of the factor, in time almost linear in the
//! pattern (Liu 1990; Gilbert, Ng and Peyton 1994).

use super::pattern::Pattern;
use crate::sparse::find_root;

/// The parent of a root.
pub(super) const NONE: u32 = u32::MAX;

/// Its places are a postorder, in which a node comes right after its child with the longest column.
pub(super) struct EliminationTree {
    /// By node.
    pub(super) places: Vec<u32>,
    /// By place: the node, the parent's place, and the entries of the factor's column with its diagonal.
    pub(super) nodes: Vec<u32>,
    pub(super) parents: Vec<u32>,
    pub(super) heights: Vec<u32>,
}

impl EliminationTree {
    /// For the order of these nodes. The places differ from that, but give the same fill.
    pub(super) fn new(pattern: &Pattern, nodes: Vec<u32>) -> Self {
        let (size, places) = (nodes.len(), inverse(&nodes));
        let mut tree = Self { places, nodes, parents: vec![NONE; size], heights: vec![0; size] };
        tree.find_parents(pattern);
        let mut tree = tree.postordered();
        tree.find_heights(pattern);
        tree.postordered()
    }

    /// Those of the factor below its diagonal.
    pub(super) fn entries(&self) -> f64 {
        self.heights.iter().map(|&height| f64::from(height - 1)).sum()
    }

    /// Those of one factorization.
    pub(super) fn multiplications(&self) -> f64 {
        self.heights.iter().map(|&height| f64::from(height) * f64::from(height - 1) / 2.0).sum()
    }

    fn find_parents(&mut self, pattern: &Pattern) {
        let mut ancestors = vec![NONE; self.nodes.len()];
        for (place, &node) in (0..).zip(&self.nodes) {
            for mut earlier in pattern.neighbors(node).map(|other| self.places[other]) {
                while earlier < place {
                    let next = std::mem::replace(&mut ancestors[earlier as usize], place);
                    if next == NONE {
                        self.parents[earlier as usize] = place;
                    }
                    earlier = next;
                }
            }
        }
    }

    /// Each place that has a parent, with that, in ascending order.
    fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let parents = self.parents.iter().enumerate();
        parents.filter(|&(_, &parent)| parent != NONE).map(|(place, &parent)| (place, parent as usize))
    }

    fn subtree_sizes(&self) -> Vec<u32> {
        let mut sizes = vec![1; self.nodes.len()];
        self.edges().for_each(|(place, parent)| sizes[parent] += sizes[place]);
        sizes
    }

    fn postordered(&self) -> Self {
        let (size, sizes) = (self.nodes.len(), self.subtree_sizes());
        let mut last_children = vec![NONE; size];
        for (place, parent) in self.edges() {
            let last = &mut last_children[parent];
            if *last == NONE || self.heights[place] >= self.heights[*last as usize] {
                *last = place as u32;
            }
        }
        // By old place: the new one, and where the subtrees of the children that are still to come end.
        let (mut moved, mut ends, mut roots_end) = (vec![0; size], vec![0; size], size as u32);
        for place in (0..size).rev() {
            let parent = self.parents[place] as usize;
            moved[place] = if last_children.get(parent) == Some(&(place as u32)) {
                moved[parent] - 1
            } else {
                let end = ends.get_mut(parent).unwrap_or(&mut roots_end);
                *end -= sizes[place];
                *end + sizes[place] - 1
            };
            ends[place] = moved[place] - sizes.get(last_children[place] as usize).unwrap_or(&0);
        }
        let old_places = inverse(&moved);
        let gather = |values: &[u32]| Vec::from_iter(old_places.iter().map(|&place| values[place as usize]));
        let (nodes, mut parents) = (gather(&self.nodes), gather(&self.parents));
        parents
            .iter_mut()
            .filter(|parent| **parent != NONE)
            .for_each(|parent| *parent = moved[*parent as usize]);
        Self { places: inverse(&nodes), nodes, parents, heights: gather(&self.heights) }
    }

    /// A row of the factor is a subtree. It adds one at each of its leaves, and takes one where two of them meet and above
    /// its root. The sum of all that below a place is the number of rows that pass it. The places must be a postorder.
    fn find_heights(&mut self, pattern: &Pattern) {
        let (size, sizes) = (self.nodes.len(), self.subtree_sizes());
        let mut sums: Vec<i64> = sizes.iter().map(|&size| i64::from(size == 1)).collect();
        // By row: the last place that it has an entry at, and its last leaf.
        let (mut last_entries, mut last_leaves) = (vec![NONE; size], vec![NONE; size]);
        let mut ancestors: Vec<u32> = (0..size as u32).collect();
        for (place, &node) in (0..).zip(&self.nodes) {
            let first_descendant = place + 1 - sizes[place as usize];
            for row in pattern.neighbors(node).map(|other| self.places[other]).filter(|&row| row > place) {
                let last_entry = std::mem::replace(&mut last_entries[row as usize], place);
                if last_entry == NONE || last_entry < first_descendant {
                    sums[place as usize] += 1;
                    let last_leaf = std::mem::replace(&mut last_leaves[row as usize], place);
                    if last_leaf != NONE {
                        sums[find_root(&mut ancestors, last_leaf as usize)] -= 1;
                    }
                }
            }
            let parent = self.parents[place as usize];
            if parent != NONE {
                sums[parent as usize] -= 1;
                ancestors[place as usize] = parent;
            }
        }
        self.edges().for_each(|(place, parent)| sums[parent] += sums[place]);
        self.heights = sums.into_iter().map(|sum| sum as u32).collect();
    }
}

fn inverse(permutation: &[u32]) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    (0..).zip(permutation).for_each(|(index, &image)| inverse[image as usize] = index);
    inverse
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::sparse::Matrix;

    /// The places below the diagonal of each column, by elimination itself.
    fn fill(pattern: &Pattern, nodes: &[u32]) -> Vec<BTreeSet<u32>> {
        let places = inverse(nodes);
        let neighbors = |node| pattern.neighbors(node).map(|other| places[other]).collect();
        let mut columns: Vec<BTreeSet<u32>> = nodes.iter().copied().map(neighbors).collect();
        for place in 0..nodes.len() {
            columns[place].retain(|&row| row as usize > place);
            let rows = columns[place].clone();
            rows.iter().for_each(|&row| columns[row as usize].extend(&rows));
        }
        columns
    }

    #[test]
    fn parents_and_heights_are_those_of_elimination() {
        let mut random = fastrand::Rng::with_seed(1);
        for size in (0..200).map(|round| round / 4) {
            let (mut later, density) = (Matrix::new(size), 4.0 * random.f64() / size as f64);
            for node in 0..size {
                (node + 1..size).filter(|_| random.f64() < density).for_each(|other| later.push(other, &()));
                later.close_line();
            }
            let (pattern, mut order) =
                (Pattern::from_later_neighbors(&later), Vec::from_iter(0..size as u32));
            random.shuffle(&mut order);
            let tree = EliminationTree::new(&pattern, order.clone());
            assert_eq!(
                tree.entries() as usize,
                fill(&pattern, &order).iter().map(BTreeSet::len).sum::<usize>()
            );
            for (place, rows) in fill(&pattern, &tree.nodes).iter().enumerate() {
                assert_eq!(tree.parents[place], rows.first().copied().unwrap_or(NONE));
                assert_eq!(tree.heights[place] as usize, rows.len() + 1);
            }
        }
    }
}
