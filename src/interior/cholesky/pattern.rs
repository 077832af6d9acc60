//! The graph of the matrix that is factorized.

use feral_amd::CscPattern;

use crate::interior::iterate::TOO_LARGE_CAUSE;
use crate::monitor::{Halt, Interrupt, usable_memory};
use crate::sparse::Matrix;

pub(super) const TOO_LARGE: Halt = Halt::Numerical(TOO_LARGE_CAUSE);
/// What the pattern and an ordering's workspace take for each edge.
const BYTES_PER_EDGE: usize = 64;
/// The orderings count both ends of each edge, and some spare room, in 31 bits.
const MAX_EDGES: usize = 1 << 29;

/// A node is crowded if it has so many times the root of the nodes for neighbors, or so many times their mean. Less speeds up the
/// search, and fills the factor.
const CROWDED: (usize, usize) = (10, 30);

/// The neighbors of each node, in ascending order.
pub(super) struct Pattern {
    starts: Vec<i32>,
    neighbors: Vec<i32>,
}

impl Pattern {
    /// Columns longer than `longest` are dense. These are `dense`, in ascending order.
    pub(super) fn new(
        matrix: &Matrix<f64>,
        by_row: &Matrix<()>,
        (longest, dense): (usize, &[u32]),
        interrupt: &Interrupt,
    ) -> Result<Self, Halt> {
        let (rows, most_edges) = (matrix.width(), MAX_EDGES.min(usable_memory() / BYTES_PER_EDGE));
        let mut later = Matrix::new(rows + dense.len());
        // The edges that there is known to be room for.
        let mut room = 1 << 14;
        // By row: one more than the last row that it was found beside, or the most once its own turn has come.
        let mut seen = vec![0_u32; rows];
        for (row, columns) in by_row.lines().enumerate() {
            seen[row] = u32::MAX;
            for &column in columns.indices() {
                let line = matrix.line(column as usize);
                if line.len() > longest {
                    later.push(rows + dense.partition_point(|&other| other < column), &());
                    continue;
                }
                for &other in line.indices() {
                    if seen[other as usize] <= row as u32 {
                        seen[other as usize] = row as u32 + 1;
                        later.push(other as usize, &());
                    }
                }
            }
            if later.entry_count() > room.min(most_edges) {
                room = later.entry_count() + later.entry_count() / 4;
                if later.entry_count() > most_edges || !interrupt.has_room((room * BYTES_PER_EDGE) as u64) {
                    return Err(TOO_LARGE);
                }
            }
            if row % 64 == 0 {
                interrupt.check()?;
            }
            later.close_line();
        }
        dense.iter().for_each(|_| later.close_line());
        Ok(Self::from_later_neighbors(&later))
    }

    pub(super) fn from_later_neighbors(later: &Matrix<()>) -> Self {
        // Transposing sorts.
        let earlier = later.transposed(|_| ());
        let later = earlier.transposed(|_| ());
        let (mut starts, mut neighbors) = (vec![0], Vec::with_capacity(2 * later.entry_count()));
        for (earlier, later) in earlier.lines().zip(later.lines()) {
            neighbors.extend(earlier.indices().iter().chain(later.indices()).map(|&node| node as i32));
            starts.push(neighbors.len() as i32);
        }
        Self { starts, neighbors }
    }

    pub(super) fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn edge_count(&self) -> usize {
        self.neighbors.len() / 2
    }

    #[inline]
    pub(super) fn neighbors(&self, node: u32) -> impl Iterator<Item = usize> {
        let span = self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize;
        self.neighbors[span].iter().map(|&other| other as usize)
    }

    /// Nodes with more neighbors are left to the end by the orderings, which would pass over their lists again and again.
    /// Their block of the factor is small beside the matrix, unless they are crowded by any measure.
    pub(super) fn most_ordered_neighbors(&self) -> usize {
        let mut degrees: Vec<_> = self.starts.windows(2).map(|span| (span[1] - span[0]) as usize).collect();
        let Some(rank) = degrees.len().checked_sub(1 + self.edge_count().isqrt() / 4) else { return 0 };
        let (mean, crowded) = (self.neighbors.len() / degrees.len(), CROWDED.0 * degrees.len().isqrt());
        crowded.min((*degrees.select_nth_unstable(rank).1).max(CROWDED.1 * mean))
    }

    pub(super) fn view(&self) -> CscPattern<'_> {
        CscPattern::new(self.node_count(), &self.starts, &self.neighbors).expect("the lists are sorted")
    }
}
