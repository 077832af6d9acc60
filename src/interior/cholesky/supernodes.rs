//! Runs of columns of the factor that are stored with the same rows, at the price of some zeros (Ashcraft and Grimes 1989).

use std::ops::Range;

use super::pattern::Pattern;
use super::tree::{EliminationTree, NONE};

/// Supernodes are merged up to these widths if at most these shares of the result are zeros.
const RELAXATION: [(u32, f64); 4] = [(4, 0.5), (16, 0.4), (48, 0.2), (u32::MAX, 0.075)];

pub(super) struct Supernode {
    pub(super) columns: Range<u32>,
    /// Where its rows are, in the list of all. They ascend, so the first are its columns' own.
    pub(super) rows: Range<usize>,
}

/// The supernodes in order, and the list of their rows.
pub(super) fn find(tree: &EliminationTree, pattern: &Pattern) -> (Vec<Supernode>, Vec<u32>) {
    let (mut supernodes, mut rows) = (Vec::<Supernode>::new(), Vec::<u32>::new());
    // In a postorder, those whose parent is still to come form a stack.
    let mut orphans: Vec<usize> = Vec::new();
    let (mut seen_by, mut below) = (vec![NONE; tree.nodes.len()], Vec::new());
    for columns in partition(tree) {
        let mut note = |row: u32| {
            if row >= columns.end
                && std::mem::replace(&mut seen_by[row as usize], columns.start) != columns.start
            {
                below.push(row);
            }
        };
        let is_child =
            |other: &mut usize| tree.parents[supernodes[*other].columns.end as usize - 1] < columns.end;
        while let Some(child) = orphans.pop_if(is_child) {
            rows[supernodes[child].rows.clone()].iter().for_each(|&row| note(row));
        }
        for place in columns.clone() {
            pattern.neighbors(tree.nodes[place as usize]).for_each(|other| note(tree.places[other]));
        }
        below.sort_unstable();
        let first = rows.len();
        rows.extend(columns.clone().chain(below.drain(..)));
        orphans.push(supernodes.len());
        supernodes.push(Supernode { columns, rows: first..rows.len() });
    }
    (supernodes, rows)
}

/// The columns of each. All but the last of them have their parent among them.
fn partition(tree: &EliminationTree) -> impl Iterator<Item = Range<u32>> {
    let EliminationTree { parents, heights, .. } = tree;
    // Each run with its nonzeros.
    let (mut runs, mut start) = (Vec::<(Range<u32>, f64)>::new(), 0);
    for end in 1..=parents.len() {
        if parents[end - 1] as usize == end && heights[end - 1] == heights[end] + 1 {
            continue;
        }
        let nonzeros = heights[start..end].iter().map(|&height| f64::from(height)).sum::<f64>();
        let (mut run, below) = ((start as u32..end as u32, nonzeros), f64::from(heights[end - 1] - 1));
        while let Some((child, nonzeros)) = runs.last() {
            let width = end as u32 - child.start;
            let stored = f64::from(width) * (below + f64::from(width + 1) / 2.0);
            let zeros = 1.0 - (run.1 + nonzeros) / stored;
            if parents[child.end as usize - 1] as usize >= end
                || !RELAXATION.iter().any(|&(widest, share)| width <= widest && zeros <= share)
            {
                break;
            }
            run = (child.start..end as u32, run.1 + nonzeros);
            runs.pop();
        }
        runs.push(run);
        start = end;
    }
    runs.into_iter().map(|run| run.0)
}
