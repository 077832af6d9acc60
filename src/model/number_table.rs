//! The numbers of a model, each held once however often it occurs nearby, and referred to by four bytes.

use crate::number::Number;

/// The numbers that are remembered for sharing, at most. More would find rarer repeats, and miss the cache.
const MOST_RECENT: usize = 1 << 14;
/// With fewer numbers than this, nothing is shared but the constants, and nothing is collected.
const SMALL: usize = 64;

static CONSTANTS: [Number; 5] =
    [Number::ZERO, Number::ONE, Number::MINUS_ONE, Number::INFINITY, Number::NEG_INFINITY];

/// The place of a number in its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct NumberId(u32);

impl NumberId {
    pub(super) const ZERO: Self = Self(0);

    /// That of a missing upper bound, or lower one.
    pub(super) fn missing(is_upper: bool) -> Self {
        Self(if is_upper { 3 } else { 4 })
    }
}

/// A number that is no longer used stays until [`NumberTable::collect`].
#[derive(Clone, Debug)]
pub(super) struct NumberTable {
    numbers: Vec<Number>,
    /// By a hash of the value: the last number that had it.
    recent: Vec<NumberId>,
    /// The length after the last collection.
    collected: usize,
    /// At least the nearest double to each finite number's absolute value.
    pub(super) largest: f64,
}

impl Default for NumberTable {
    fn default() -> Self {
        Self { numbers: CONSTANTS.to_vec(), recent: Vec::new(), collected: SMALL, largest: 1.0 }
    }
}

impl NumberTable {
    #[inline(always)]
    pub(super) fn get(&self, id: NumberId) -> &Number {
        &self.numbers[id.0 as usize]
    }

    #[inline]
    pub(super) fn insert(&mut self, number: Number) -> NumberId {
        if let Some(value) = number.as_double()
            && let Some(place) = CONSTANTS.iter().position(|constant| constant.to_f64() == value)
        {
            return NumberId(place as u32);
        }
        let id =
            NumberId(u32::try_from(self.numbers.len()).expect("collections keep it near the model's size"));
        if self.numbers.len() >= SMALL.max(self.recent.len()) && self.recent.len() < MOST_RECENT {
            self.recent = vec![NumberId::ZERO; (4 * self.numbers.len().next_power_of_two()).min(MOST_RECENT)];
        }
        // Fibonacci hashing: the high bits of the product depend on all bits of the value.
        let hash =
            number.to_f64().to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - MOST_RECENT.ilog2());
        let place = hash as usize * self.recent.len() / MOST_RECENT;
        if let Some(recent) = self.recent.get_mut(place) {
            if self.numbers[recent.0 as usize].is_identical(&number) {
                return *recent;
            }
            *recent = id;
        }
        self.largest = self.largest.max(number.to_f64().abs());
        self.numbers.push(number);
        id
    }

    /// Drops the unused numbers, once enough have been added to repay a pass over so many uses. `visit` must show every id
    /// that is in use to its argument.
    pub(super) fn collect(&mut self, uses: usize, visit: impl FnOnce(&mut dyn FnMut(&mut NumberId))) {
        if self.numbers.len() < self.collected + self.collected.max(uses).min(1 << 29) / 2 {
            return;
        }
        let mut kept = CONSTANTS.to_vec();
        let mut moved: Vec<_> = (0..kept.len() as u32).map(|place| Some(NumberId(place))).collect();
        moved.resize(self.numbers.len(), None);
        visit(&mut |id| {
            *id = *moved[id.0 as usize].get_or_insert_with(|| {
                kept.push(std::mem::take(&mut self.numbers[id.0 as usize]));
                NumberId(kept.len() as u32 - 1)
            });
        });
        self.recent.fill(NumberId::ZERO);
        (self.collected, self.numbers) = (kept.len().max(SMALL), kept);
    }

    /// For a table whose numbers are nearly all in use, and that is not expected to grow.
    pub(super) fn shrink(&mut self) {
        self.numbers.shrink_to_fit();
        self.recent = Vec::new();
        self.collected = self.numbers.len().max(SMALL);
    }

    #[cfg(test)]
    pub(super) fn bytes(&self) -> usize {
        self.numbers.capacity() * size_of::<Number>() + self.recent.capacity() * size_of::<NumberId>()
    }
}
