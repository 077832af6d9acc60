//! Finding generalized upper bounds: rows that share no column, whatever their coefficients and bounds.

use crate::sparse::{Line, Matrix};

const NO_SET: u32 = u32::MAX;

/// What a row is, with its number among its kind.
#[derive(Clone, Copy, Debug)]
pub(super) enum Role {
    Set(u32),
    Coupling(u32),
}

/// A division of the rows into *sets*, of which each variable is in at most one, and *coupling rows*.
#[derive(Debug)]
pub(crate) struct Sets {
    pub(super) roles: Vec<Role>,
    set_rows: Vec<u32>,
    coupling_rows: Vec<u32>,
    set_of_variable: Vec<u32>,
    /// By set, with its row's logical last.
    members: Matrix<()>,
}

impl Sets {
    /// Takes rows greedily, the shortest first, since each rules out the fewest others. `matrix` is by variable.
    pub(crate) fn find<T: Clone>(matrix: &Matrix<T>) -> Self {
        Self::among(&matrix.transposed(|_| ()))
    }

    /// It stands apart from [`Sets::find`] so that it is compiled once, and not for each number type.
    fn among(rows: &Matrix<()>) -> Self {
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.sort_by_key(|&row| rows.line(row).len());
        let (mut taken, mut is_set) = (vec![false; rows.width()], vec![false; rows.len()]);
        for row in order {
            let members = rows.line(row).indices();
            is_set[row] = !members.iter().any(|&variable| taken[variable as usize]);
            members.iter().filter(|_| is_set[row]).for_each(|&variable| taken[variable as usize] = true);
        }
        Self::new(rows, &is_set)
    }

    /// The marked rows, which must share no variable, as the sets.
    pub(super) fn new(rows: &Matrix<()>, is_set: &[bool]) -> Self {
        let (mut set_rows, mut coupling_rows) = (Vec::new(), Vec::new());
        let (mut set_of_variable, mut members) = (vec![NO_SET; rows.width()], Matrix::new(rows.width()));
        let mut classify = |row: usize| {
            if !is_set[row] {
                coupling_rows.push(row as u32);
                return Role::Coupling(coupling_rows.len() as u32 - 1);
            }
            for (variable, ()) in rows.line(row).iter() {
                set_of_variable[variable] = set_rows.len() as u32;
                members.push(variable, &());
            }
            members.close_line();
            set_rows.push(row as u32);
            Role::Set(set_rows.len() as u32 - 1)
        };
        let roles = (0..rows.len()).map(&mut classify).collect();
        Self { roles, set_rows, coupling_rows, set_of_variable, members }
    }

    /// A quick test that fails only where [`Sets::find`] cannot leave as few as `coupling` rows.
    pub(crate) fn may_leave<T: Clone>(matrix: &Matrix<T>, coupling: usize) -> bool {
        let mut lengths = vec![0; matrix.width()];
        matrix.lines().flat_map(Line::indices).for_each(|&row| lengths[row as usize] += 1);
        let Some(last) = matrix.width().checked_sub(coupling + 1) else { return true };
        lengths.select_nth_unstable(last);
        lengths[..=last].iter().sum::<usize>() <= matrix.len()
    }

    /// The row of each set.
    #[inline(always)]
    pub(crate) fn set_rows(&self) -> &[u32] {
        &self.set_rows
    }

    #[inline(always)]
    pub(crate) fn coupling_rows(&self) -> &[u32] {
        &self.coupling_rows
    }

    #[inline(always)]
    pub(crate) fn set_of(&self, variable: usize) -> Option<usize> {
        Some(self.set_of_variable[variable]).filter(|&set| set != NO_SET).map(|set| set as usize)
    }

    #[inline(always)]
    pub(crate) fn members(&self, set: usize) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.members.line(set).indices().iter().map(|&variable| variable as usize)
    }

    /// The variables that are in no set.
    pub(crate) fn loose(&self) -> impl Iterator<Item = usize> {
        (0..self.set_of_variable.len()).filter(|&variable| self.set_of(variable).is_none())
    }
}
