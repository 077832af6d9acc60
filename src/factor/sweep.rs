//! Triangular solves that cost in proportion to the nonzeros they meet.
//!
//! FTRAN and BTRAN have one shape: a sweep up the slots through one factor, then a sweep down through the other.
//! The factors are triangular by slot, so a bit for each slot that may be nonzero gives the order of work, and no
//! depth-first search is needed (compare Gilbert and Peierls 1988). A sweep that is expected to be dense skips the
//! bits and tests every slot. Two right-hand sides, interleaved, share one pass over the factors.

use crate::monitor::Interrupt;
use crate::number::{Field, kernel};
use crate::sparse::{Lists, Matrix, Packed, Vector};

/// The share of nonzero slots from which testing them all is faster than keeping bits.
const DENSE_SHARE: f64 = 0.25;
/// The weight of the latest solve in a running average.
const LATEST_WEIGHT: f64 = 0.1;

/// The factors, as one direction of solving sees them.
pub(super) struct Route<'a, T> {
    pub(super) slot_of_input: &'a [u32],
    pub(super) ascending: &'a Lists<T>,
    pub(super) descending: &'a Matrix<T>,
    /// The lines of `descending` below this slot are empty.
    pub(super) first_filled: usize,
    /// Zero in a slot that an update has retired.
    pub(super) inverse_diagonal: &'a [T],
    pub(super) output_of_slot: &'a [u32],
    pub(super) drop: &'a T,
    pub(super) interrupt: &'a Interrupt,
}

/// The share of nonzero slots that each sweep has lately had, for one kind of right-hand side.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Densities {
    ascending: f64,
    descending: f64,
}

/// What a sweep did: the slots that were nonzero, and the entries of their lines.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Effort {
    pub(super) slots: usize,
    pub(super) entries: usize,
}

/// The vectors under way, by slot. All is zero between solves.
#[derive(Debug)]
pub(super) struct Workspace<T: Field> {
    values: Vec<T>,
    marks: Vec<u64>,
    /// The values in the slot at hand.
    held: [T; 2],
    context: T::Context,
}

impl<T: Field> Workspace<T> {
    pub(super) fn new(context: T::Context) -> Self {
        Self { values: Vec::new(), marks: Vec::new(), held: [T::zero(context), T::zero(context)], context }
    }

    /// Solves for `LANES` vectors, and leaves in `halfway` the first one's values between the sweeps.
    /// The diagonal belongs to U, which comes first in a `TRANSPOSED` solve.
    pub(super) fn solve<const LANES: usize, const TRANSPOSED: bool>(
        &mut self,
        route: &Route<'_, T>,
        mut vectors: [&mut Vector<T>; LANES],
        densities: &mut Densities,
        halfway: &mut Packed<T>,
    ) -> [Effort; 2] {
        let slots = route.ascending.len();
        if self.values.len() < slots * LANES {
            self.values.resize(2 * slots + 128, T::zero(self.context));
        }
        if self.marks.len() * 64 < slots {
            self.marks.resize(slots / 64 + 2, 0);
        }
        halfway.make_room(self.context, slots.next_multiple_of(64));
        let work = &mut self.values.as_chunks_mut::<LANES>().0[..slots];
        let marks = &mut self.marks[..slots.div_ceil(64)];
        let held = self.held.first_chunk_mut::<LANES>().expect("at most two lanes");

        let (mut loaded, mut lowest) = (0, slots);
        for (lane, vector) in vectors.iter_mut().enumerate() {
            loaded = loaded.max(vector.indices().len());
            vector.drain(|index, value| {
                let slot = route.slot_of_input[index] as usize;
                work[slot][lane].set(value);
                marks[slot / 64] |= 1 << (slot % 64);
                lowest = lowest.min(slot);
            });
        }
        let share = |count: usize| count as f64 / slots.max(1) as f64;
        let marked = densities.ascending.max(share(loaded)) < DENSE_SHARE;
        let up = if marked {
            ascend::<T, LANES, TRANSPOSED, true>(route, lowest, work, marks, held, halfway)
        } else {
            ascend::<T, LANES, TRANSPOSED, false>(route, lowest, work, marks, held, halfway)
        };
        let down = if marked && densities.descending.max(share(up.slots)) < DENSE_SHARE {
            descend::<T, LANES, TRANSPOSED, true>(route, work, marks, held, vectors)
        } else {
            marks.fill(0);
            descend::<T, LANES, TRANSPOSED, false>(route, work, marks, held, vectors)
        };
        densities.ascending += LATEST_WEIGHT * (share(up.slots) - densities.ascending);
        densities.descending += LATEST_WEIGHT * (share(down.slots) - densities.descending);
        [up, down]
    }
}

#[inline(always)]
fn any_exceeds<T: Field, const LANES: usize>(values: &[T; LANES], drop: &T) -> bool {
    values.iter().fold(false, |any, value| any | value.exceeds(drop))
}

/// Takes a slot's values in hand, and says whether any is worth going on with.
#[inline(always)]
fn hold<T: Field, const LANES: usize>(
    held: &mut [T; LANES],
    values: &[T; LANES],
    scale: Option<&T>,
    drop: &T,
) -> bool {
    for lane in 0..LANES {
        match scale {
            Some(scale) => held[lane].set_product(&values[lane], scale),
            None => held[lane].set(&values[lane]),
        }
    }
    any_exceeds(held, drop)
}

/// The first word from `start` on that has a bit set.
#[inline(always)]
fn next_marked(marks: &[u64], mut start: usize) -> Option<usize> {
    while marks.get(start..start + 8).is_some_and(|block| block.iter().fold(0, |any, word| any | word) == 0) {
        start += 8;
    }
    (start..marks.len()).find(|&word| marks[word] != 0)
}

/// The last word before `end` that has a bit set.
#[inline(always)]
fn previous_marked(marks: &[u64], mut end: usize) -> Option<usize> {
    while end >= 8 && marks[end - 8..end].iter().fold(0, |any, word| any | word) == 0 {
        end -= 8;
    }
    (0..end).rfind(|&word| marks[word] != 0)
}

kernel! {
    /// The first sweep. Its results stay in `work`, with their marks.
    fn ascend<T: Field, const LANES: usize, const TRANSPOSED: bool, const MARKED: bool>(
        route: &Route<'_, T>,
        lowest: usize,
        work: &mut [[T; LANES]],
        marks: &mut [u64],
        held: &mut [T; LANES],
        halfway: &mut Packed<T>,
    ) -> Effort {
        let (saved_values, saved_slots, saved_count) = halfway.parts();
        let (mut effort, mut saved) = (Effort::default(), 0);
        let (lines, diagonal, drop) = (route.ascending, &route.inverse_diagonal[..work.len()], route.drop);
        let mut next = lowest;
        while next < work.len() {
            let mut slot = next;
            if MARKED {
                let ahead = marks[next / 64] >> (next % 64);
                if ahead != 0 {
                    slot += ahead.trailing_zeros() as usize;
                } else if let Some(word) = next_marked(marks, next / 64 + 1) {
                    slot = word * 64 + marks[word].trailing_zeros() as usize;
                } else {
                    break;
                }
            }
            next = slot + 1;
            if T::COSTLY && work[slot].iter().all(T::is_zero) {
                continue;
            }
            let wanted = hold(held, &work[slot], TRANSPOSED.then(|| &diagonal[slot]), drop);
            if !wanted || (T::COSTLY && route.interrupt.check().is_err()) {
                work[slot].iter_mut().for_each(T::set_zero);
                continue;
            }
            if TRANSPOSED {
                work[slot].clone_from_slice(held);
            }
            saved_slots[saved] = slot as u32;
            saved_values[saved].set(&held[0]);
            saved += usize::from(LANES == 1 || held[0].exceeds(drop));
            let line = lines.line(slot);
            effort = Effort { slots: effort.slots + 1, entries: effort.entries + line.len() };
            if MARKED { line.subtract_marking(held, work, marks) } else { line.subtract_from(held, work) }
        }
        *saved_count = saved;
        effort
    }

    /// The second sweep. Its results go to `vectors`, which are empty, and `work` and `marks` end as zeros.
    fn descend<T: Field, const LANES: usize, const TRANSPOSED: bool, const MARKED: bool>(
        route: &Route<'_, T>,
        work: &mut [[T; LANES]],
        marks: &mut [u64],
        held: &mut [T; LANES],
        vectors: [&mut Vector<T>; LANES],
    ) -> Effort {
        let mut outputs = vectors.map(Vector::parts);
        let (mut effort, mut counts) = (Effort::default(), [0; LANES]);
        let (lines, diagonal, drop) = (route.descending, &route.inverse_diagonal[..work.len()], route.drop);
        let output_of_slot = &route.output_of_slot[..work.len()];
        let mut slot = work.len();
        let mut word = marks.len().saturating_sub(1);
        let end = if MARKED || T::COSTLY { 0 } else { route.first_filled };
        while slot > end {
            if MARKED {
                if marks[word] == 0 {
                    let Some(previous) = previous_marked(marks, word) else { break };
                    word = previous;
                }
                let bit = marks[word].ilog2();
                marks[word] ^= 1 << bit;
                slot = word * 64 + bit as usize;
            } else {
                slot -= 1;
            }
            if T::COSTLY && work[slot].iter().all(T::is_zero) {
                continue;
            }
            let wanted = hold(held, &work[slot], (!TRANSPOSED).then(|| &diagonal[slot]), drop);
            work[slot].iter_mut().for_each(T::set_zero);
            if !wanted || (T::COSTLY && route.interrupt.check().is_err()) {
                continue;
            }
            // Only an original slot has a row; an update's slot passes its value on, and is done.
            if !TRANSPOSED || slot < route.slot_of_input.len() {
                emit(&mut outputs, &mut counts, output_of_slot[slot], held, drop);
            }
            let line = lines.line(slot);
            effort = Effort { slots: effort.slots + 1, entries: effort.entries + line.len() };
            if MARKED { line.subtract_marking(held, work, marks) } else { line.subtract_from(held, work) }
        }
        // Slots with empty lines, mostly those of logical variables, need no branch.
        let before = counts;
        for slot in 0..end {
            hold(held, &work[slot], (!TRANSPOSED).then(|| &diagonal[slot]), drop);
            work[slot].iter_mut().for_each(T::set_zero);
            emit(&mut outputs, &mut counts, output_of_slot[slot], held, drop);
        }
        effort.slots += (0..LANES).map(|lane| counts[lane] - before[lane]).max().unwrap_or(0);
        for (lane, (_, _, count)) in outputs.iter_mut().enumerate() {
            **count = counts[lane];
        }
        effort
    }
}

/// Writes a slot's values out. It has no branch on whether a lane is zero, which could not be predicted.
#[inline(always)]
fn emit<T: Field, const LANES: usize>(
    outputs: &mut [(&mut [T], &mut [u32], &mut usize); LANES],
    counts: &mut [usize; LANES],
    index: u32,
    held: &[T; LANES],
    drop: &T,
) {
    for (lane, (values, indices, _)) in outputs.iter_mut().enumerate() {
        let kept = held[lane].exceeds(drop);
        values[index as usize].set_if(kept, &held[lane]);
        indices[counts[lane]] = index;
        counts[lane] += usize::from(kept);
    }
}
