//! The exchanges that a simplex has made, for a proof to check and follow.

use crate::factor::Factorization;
use crate::number::Scalar;
use crate::sparse::Vector;

/// One exchange, with the two vectors that the simplex has computed for it. No value is trusted; only that a [`Vector`] lists no
/// index twice.
pub(crate) struct LoggedPivot<'a> {
    pub(crate) position: usize,
    pub(crate) leaving: usize,
    pub(crate) entering: usize,
    /// The entering column's solution, by basic variable.
    pub(crate) column: (&'a [u32], &'a [f64]),
    /// The position's row of the inverse, by row.
    pub(crate) row: (&'a [u32], &'a [f64]),
}

/// A simplex's basis, with the log of the exchanges that have led to it.
pub(crate) struct FactoredBasis<'a, T> {
    pub(crate) basic: &'a [u32],
    pub(crate) factor: Option<&'a mut dyn Factorization<T>>,
    /// The last ones that were computed for it, by position and by row.
    pub(crate) values: Option<&'a [T]>,
    pub(crate) duals: Option<&'a [T]>,
    pub(crate) log: &'a mut PivotLog,
}

/// It records nothing until it is given room, and nothing more once that is used up.
#[derive(Default)]
pub(crate) struct PivotLog {
    /// The first three fields of each pivot, and the lengths of its vectors.
    heads: Vec<[u32; 5]>,
    indices: Vec<u32>,
    values: Vec<f64>,
    room: usize,
}

impl PivotLog {
    /// Starts afresh, with room for about so many entries.
    pub(crate) fn reset(&mut self, room: usize) {
        self.heads.clear();
        self.indices.clear();
        self.values.clear();
        self.room = room;
    }

    /// Whether no exchange can have been left out.
    #[inline]
    pub(crate) fn has_room(&self) -> bool {
        self.indices.len() < self.room
    }

    /// It is called before the exchange.
    pub(crate) fn record<T: Scalar>(
        &mut self,
        basic: &[u32],
        position: usize,
        entering: usize,
        [column, row]: [&Vector<T>; 2],
    ) {
        let lengths = [column, row].map(|vector| vector.indices().len() as u32);
        self.heads.push([position as u32, basic[position], entering as u32, lengths[0], lengths[1]]);
        self.indices.extend(column.indices().iter().map(|&position| basic[position as usize]));
        self.indices.extend_from_slice(row.indices());
        for vector in [column, row] {
            self.values
                .extend(vector.indices().iter().map(|&index| vector.values()[index as usize].to_f64()));
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = LoggedPivot<'_>> {
        let mut end = 0;
        let mut next = move |length: usize| {
            end += length;
            (&self.indices[end - length..end], &self.values[end - length..end])
        };
        self.heads.iter().map(move |head| {
            let [position, leaving, entering, column, row] = head.map(|field| field as usize);
            LoggedPivot { position, leaving, entering, column: next(column), row: next(row) }
        })
    }
}
