//! A guess at the name that comes next in a column of an MPS file, or in a row of an LP file. It spares a look in the
//! table, and its cache misses.
//!
//! A modelling tool writes the columns of one family in a loop. So from one column to the next, the row of the
//! first entry tends to advance by a constant stride, as does that of the second, and so on. The same holds for rows.

/// The entries of a row or a column that are followed.
const PLACES: usize = 16;

#[derive(Clone, Copy, Default)]
struct Trend {
    index: u32,
    stride: u32,
    /// Whether the last two strides agreed. A wrong guess is a cache miss of its own, so only then is one made.
    is_steady: bool,
}

#[derive(Default)]
pub(super) struct Forecast([Trend; PLACES]);

impl Forecast {
    /// The likely index of the entry at this place. There may be no such item.
    #[inline]
    pub(super) fn index(&self, place: usize) -> Option<u32> {
        self.0.get(place).filter(|trend| trend.is_steady).map(|trend| trend.index.wrapping_add(trend.stride))
    }

    #[inline]
    pub(super) fn learn(&mut self, place: usize, index: u32) {
        if let Some(trend) = self.0.get_mut(place) {
            let stride = index.wrapping_sub(trend.index);
            *trend = Trend { index, stride, is_steady: stride == trend.stride };
        }
    }
}
