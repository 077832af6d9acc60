//! The block triangular form of a square pattern: a matching (Pothen and Fan 1990), then its strong components
//! (Tarjan 1972).

use crate::monitor::{Halt, Interrupt};
use crate::sparse::Matrix;

const NONE: u32 = u32::MAX;

/// Pairs of a row and a column, in blocks. A column has entries only in the rows of its own and of earlier blocks.
pub(super) struct BlockStructure {
    pub(super) rows: Vec<u32>,
    pub(super) columns: Vec<u32>,
    /// Where each block starts, and where the last one ends.
    pub(super) starts: Vec<usize>,
}

impl BlockStructure {
    /// The form of a pattern, given by columns, unless every matrix with that pattern is singular.
    pub(super) fn new(pattern: &Matrix<()>, interrupt: &Interrupt) -> Result<Option<Self>, Halt> {
        Ok(match_rows(pattern, interrupt)?.map(|column_of_row| components(pattern, &column_of_row)))
    }
}

/// A column of its own for each row. Rows that no column has an entry in are left out.
fn match_rows(pattern: &Matrix<()>, interrupt: &Interrupt) -> Result<Option<Vec<u32>>, Halt> {
    let mut column_of_row = vec![NONE; pattern.width()];
    let mut unmatched = match_singleton_rows(pattern, &mut column_of_row);
    // A row that has a column keeps one, so the search for a free row never needs to go back.
    let mut taken = vec![0; pattern.len()];
    let mut visited = vec![0; pattern.len()];
    // Each step is a column, the number of its entries that were tried, and the row that was tried last.
    let mut path: Vec<(u32, usize, u32)> = Vec::new();
    let mut phase = 0;
    while !unmatched.is_empty() {
        interrupt.check()?;
        phase += 1;
        let before = unmatched.len();
        unmatched.retain(|&root| {
            path.push((root, 0, NONE));
            while let Some((column, tried, row)) = path.last_mut() {
                let (rows, taken) = (pattern.line(*column as usize).indices(), &mut taken[*column as usize]);
                *taken +=
                    rows[*taken..].iter().take_while(|&&row| column_of_row[row as usize] != NONE).count();
                if let Some(&free) = rows.get(*taken) {
                    *row = free;
                    path.drain(..).for_each(|(column, _, row)| column_of_row[row as usize] = column);
                    return false;
                }
                if *tried == rows.len() {
                    path.pop();
                    continue;
                }
                // Alternating the direction keeps one phase from repeating the detours of the last.
                *row = rows[if phase % 2 == 0 { *tried } else { rows.len() - 1 - *tried }];
                *tried += 1;
                let holder = column_of_row[*row as usize];
                if std::mem::replace(&mut visited[holder as usize], phase) != phase {
                    path.push((holder, 0, NONE));
                }
            }
            true
        });
        if unmatched.len() == before {
            return Ok(None);
        }
    }
    Ok(Some(column_of_row))
}

/// Matches each row that has only one column left, which is most of a basis. Returns the other columns.
fn match_singleton_rows(pattern: &Matrix<()>, column_of_row: &mut [u32]) -> Vec<u32> {
    // The number of each row's free columns, and their exclusive or: the column itself once there is only one.
    let mut free = vec![(0u32, 0u32); pattern.width()];
    for (column, line) in pattern.lines().enumerate() {
        for &row in line.indices() {
            let (count, columns) = &mut free[row as usize];
            (*count, *columns) = (*count + 1, *columns ^ column as u32);
        }
    }
    let mut pending: Vec<usize> = (0..free.len()).filter(|&row| free[row].0 == 1).collect();
    let mut matched = vec![false; pattern.len()];
    while let Some(row) = pending.pop() {
        let (1, column) = free[row] else { continue };
        (column_of_row[row], matched[column as usize]) = (column, true);
        for &other in pattern.line(column as usize).indices() {
            let (count, columns) = &mut free[other as usize];
            (*count, *columns) = (*count - 1, *columns ^ column);
            if *count == 1 {
                pending.push(other as usize);
            }
        }
    }
    (0..pattern.len() as u32).filter(|&column| !matched[column as usize]).collect()
}

/// The strong components of the graph in which a row leads to all rows of its column.
fn components(pattern: &Matrix<()>, column_of_row: &[u32]) -> BlockStructure {
    const UNSEEN: u32 = 0;
    const PLACED: u32 = u32::MAX;
    let mut form =
        BlockStructure { rows: Vec::with_capacity(pattern.len()), columns: Vec::new(), starts: vec![0] };
    // The lowest height on the stack, from one, that each row is known to reach.
    let mut reach = vec![UNSEEN; column_of_row.len()];
    let mut stack = Vec::new();
    let mut path = Vec::new();
    for root in (0..column_of_row.len()).filter(|&row| column_of_row[row] != NONE) {
        let mut entering = (reach[root] == UNSEEN).then_some(root);
        loop {
            if let Some(row) = entering.take() {
                stack.push(row as u32);
                reach[row] = stack.len() as u32;
                path.push((row, reach[row], pattern.line(column_of_row[row] as usize).indices()));
            }
            let Some((row, height, rest)) = path.last_mut() else { break };
            while let Some(&next) = rest.first().filter(|&&next| reach[next as usize] != UNSEEN) {
                reach[*row] = reach[*row].min(reach[next as usize]);
                *rest = &rest[1..];
            }
            entering = rest.first().map(|&next| next as usize);
            if entering.is_none() {
                if reach[*row] == *height {
                    let members = stack.drain(*height as usize - 1..);
                    form.rows.extend(members.inspect(|&member| reach[member as usize] = PLACED));
                    form.starts.push(form.rows.len());
                }
                path.pop();
            }
        }
    }
    form.columns = form.rows.iter().map(|&row| column_of_row[row as usize]).collect();
    form
}
