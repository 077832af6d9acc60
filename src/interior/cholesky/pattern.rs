//! What the orderings share: the pattern that they order, and the result.

use faer::sparse::SymbolicSparseColMatRef;

use crate::monitor::{Halt, Interrupt};
use crate::sparse::Matrix;

pub(super) const TOO_LARGE: Halt = Halt::Numerical("its factor would not fit in memory");
/// The most entries of the matrix.
const MAX_ENTRIES: usize = 1 << 27;

/// The strict upper or lower triangle of a symmetric pattern, by columns in any order within each.
pub(super) struct Pattern {
    pub(super) starts: Vec<u32>,
    pub(super) indices: Vec<u32>,
}

impl Pattern {
    pub(super) fn view(&self) -> SymbolicSparseColMatRef<'_, u32> {
        let size = self.starts.len() - 1;
        SymbolicSparseColMatRef::new_unsorted_checked(size, size, &self.starts, None, &self.indices)
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = (usize, usize)> {
        self.starts.windows(2).enumerate().flat_map(|(column, span)| {
            self.indices[span[0] as usize..span[1] as usize].iter().map(move |&row| (row as usize, column))
        })
    }

    /// The lower triangle, where columns longer than `longest` are dense. These are `dense`, in ascending order.
    pub(super) fn new(
        matrix: &Matrix<f64>,
        by_row: &Matrix<()>,
        (longest, dense): (usize, &[u32]),
        interrupt: &Interrupt,
    ) -> Result<Self, Halt> {
        let rows = matrix.width();
        let (mut starts, mut indices) = (vec![0], Vec::new());
        // By row: one more than the last row that it was found beside, or the most once its own turn has come.
        let mut seen = vec![0_u32; rows];
        for (row, columns) in by_row.lines().enumerate() {
            seen[row] = u32::MAX;
            for &column in columns.indices() {
                let line = matrix.line(column as usize);
                if line.len() > longest {
                    indices.push((rows + dense.partition_point(|&other| other < column)) as u32);
                    continue;
                }
                for &other in line.indices() {
                    if seen[other as usize] <= row as u32 {
                        seen[other as usize] = row as u32 + 1;
                        indices.push(other);
                    }
                }
            }
            if indices.len() > MAX_ENTRIES {
                return Err(TOO_LARGE);
            }
            if row % 64 == 0 {
                interrupt.check()?;
            }
            starts.push(indices.len() as u32);
        }
        starts.resize(rows + dense.len() + 1, indices.len() as u32);
        Ok(Self { starts, indices })
    }
}

/// An order of the nodes, with the size of its factor.
pub(super) struct EliminationOrder {
    /// By node.
    pub(super) places: Vec<u32>,
    /// Below the diagonal, or a few more.
    pub(super) entries: f64,
    pub(super) multiplications: f64,
}
