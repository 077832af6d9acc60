//! A guess at the row that comes next in COLUMNS, which spares a look in the table and its two cache misses.
//!
//! A modelling tool writes the columns of one family in a loop. So from one column to the next, the row of the
//! first entry tends to advance by a constant stride, as does that of the second, and so on.

/// The entries of a column that are followed.
const PLACES: usize = 16;

#[derive(Clone, Copy, Default)]
struct Trend {
    row: u32,
    stride: u32,
    /// Whether the last two strides agreed. A wrong guess is a cache miss of its own, so only then is one made.
    is_steady: bool,
}

#[derive(Default)]
pub(super) struct Forecast([Trend; PLACES]);

impl Forecast {
    /// The likely row of the entry at this place in a column. There may be no such row.
    #[inline]
    pub(super) fn row(&self, place: usize) -> Option<u32> {
        self.0.get(place).filter(|trend| trend.is_steady).map(|trend| trend.row.wrapping_add(trend.stride))
    }

    #[inline]
    pub(super) fn learn(&mut self, place: usize, row: u32) {
        if let Some(trend) = self.0.get_mut(place) {
            let stride = row.wrapping_sub(trend.row);
            *trend = Trend { row, stride, is_steady: stride == trend.stride };
        }
    }
}
