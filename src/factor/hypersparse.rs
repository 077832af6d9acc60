//! Hypersparse FTRAN and BTRAN: triangular solves that cost in proportion to the nonzeros they meet.
//!
//! Both have one shape: a forward substitution up the slots through one factor, then a backward one down through the
//! other. The factors are triangular by slot, so a bit for each slot that may be nonzero gives the order of work, and
//! no depth-first search is needed (compare Gilbert and Peierls 1988). A substitution whose result is expected to be
//! dense goes through all slots instead. Up to three right-hand sides, interleaved, share one pass over the factors.

use super::triangle::{self, Triangle};
use crate::monitor::Interrupt;
use crate::number::{Field, kernel};
use crate::sparse::{Lists, Marks, Packed, Vector, bits};

/// The cost of a hypersparse solve for each nonzero slot, mostly mispredicted branches, and for each entry; and that
/// of a dense one for each slot. The unit is an entry of a dense solve.
const SPARSE_SLOT_COST: f64 = 14.0;
const SPARSE_ENTRY_COST: f64 = 1.4;
const DENSE_SLOT_COST: f64 = 1.2;
/// A gathering solve skips no long line, but takes one at this share of the cost of as many entries in short ones.
const GATHERED_SHARE: f64 = 0.7;
/// The weight of the latest solve in a running average. More follows a change sooner, and chance too.
const LATEST_WEIGHT: f64 = 0.1;
/// A dense block has most entries in few slots, which nearly every solve meets. That is reckoned with where solves through more than so
/// many slots cost so many times what is expected.
const LEAST_SAMPLE: usize = 100;
const CLEAR_SURCHARGE: f64 = 2.0;
/// From this share of nonzeros on, a result is sooner had by a pass over all its places than by finding them.
const FULL_SHARE: f64 = 0.25;
/// Three vectors take four lanes, which fill a vector register.
const MAX_LANES: usize = 4;

/// The factors, as one direction of solving sees them.
pub(super) struct Factors<'a, T> {
    /// Whether U comes first. Its diagonal scales the input then, and otherwise the output.
    pub(super) transposed: bool,
    pub(super) slot_of_input: &'a [u32],
    pub(super) first: &'a mut Triangle<T>,
    pub(super) first_transposed: &'a mut Lists<T>,
    pub(super) second: &'a mut Triangle<T>,
    /// Zero in a slot that an update has retired.
    pub(super) inverse_diagonal: &'a [T],
    /// Beyond all vectors for a slot that has none.
    pub(super) output_of_slot: &'a [u32],
    pub(super) slot_of_output: &'a [u32],
    pub(super) drop: &'a T,
    pub(super) interrupt: &'a Interrupt,
}

/// What is remembered of the solves for one kind of right-hand side.
#[derive(Debug)]
pub(super) struct SolveHistory<T> {
    /// The share of nonzero slots that the solve with each factor has lately had.
    shares: [f64; 2],
    /// What the last hypersparse solves with the first factor have cost, over what their shares of the slots let one expect.
    surcharge: f64,
    /// The first vector of the last solve, after the first factor, where the caller wants that. In an FTRAN it is the
    /// spike of the Forrest-Tomlin update, and in a BTRAN the row that eliminates it.
    pub(super) spike: Option<Packed<T>>,
}

impl<T: Field> SolveHistory<T> {
    pub(super) fn new(keeps_spike: bool) -> Self {
        Self { shares: [0.0; 2], surcharge: 1.0, spike: keeps_spike.then(Packed::new) }
    }
}

/// The vectors under way, by slot. All values and marks are zero between solves.
#[derive(Debug)]
pub(super) struct Workspace<T: Field> {
    values: Vec<T>,
    marks: Marks,
    /// The slots that the last hypersparse solve found nonzero, and those of them that one lane has.
    visited: Vec<u32>,
    selected: Vec<u32>,
    /// The values in the slot at hand.
    held: [T; MAX_LANES],
    context: T::Context,
}

/// The cost of a dense solve, if it is below that of a hypersparse one at this share of nonzero slots.
fn dense_cost<T: Field>(triangle: &Triangle<T>, share: f64, skips: bool) -> Option<f64> {
    let entries = triangle.dense_entries(if skips { share } else { GATHERED_SHARE });
    let dense = DENSE_SLOT_COST * triangle.lines().len() as f64 + entries;
    (T::CHEAP && dense < sparse_cost(triangle, share)).then_some(dense)
}

fn sparse_cost<T: Field>(triangle: &Triangle<T>, share: f64) -> f64 {
    let (slots, entries) = (triangle.lines().len() as f64, triangle.lines().entry_count() as f64);
    share * (SPARSE_SLOT_COST * slots + SPARSE_ENTRY_COST * entries)
}

impl<T: Field> Workspace<T> {
    pub(super) fn new(context: T::Context) -> Self {
        let held = std::array::from_fn(|_| T::zero(context));
        Self {
            values: Vec::new(),
            marks: Marks::default(),
            visited: Vec::new(),
            selected: Vec::new(),
            held,
            context,
        }
    }

    /// Makes room for so many slots, and for those that some updates will add.
    #[cold]
    fn grow(&mut self, slots: usize, lanes: usize) {
        let room = (slots + slots.clamp(16, 128).max(slots / 64)).max(self.visited.len());
        self.values.resize(self.values.len().max(lanes * room), T::zero(self.context));
        self.marks = Marks::new(room);
        self.visited.resize(room, 0);
        self.selected.resize(room, 0);
    }

    /// Solves for the vectors, one in each of the `LANES`. If `narrow`, the second is wanted only where the first is
    /// not zero. Given a position and the spike of the opposite solve, it ends at its own spike, and gives only their product there. Returns
    /// the work done.
    pub(super) fn solve<const LANES: usize>(
        &mut self,
        factors: &mut Factors<'_, T>,
        vectors: &mut [&mut Vector<T>],
        narrow: bool,
        history: &mut SolveHistory<T>,
        pivot_row: Option<(usize, &Packed<T>)>,
    ) -> f64 {
        let slots = factors.first.lines().len();
        if self.values.len() < (slots + 1) * LANES || self.visited.len() <= slots {
            self.grow(slots, LANES);
        }
        // No slot's lanes may straddle two cache lines.
        let skipped = self.values.as_ptr().addr().wrapping_neg() % size_of::<[T; LANES]>() / size_of::<T>();
        let work = &mut self.values[skipped..].as_chunks_mut::<LANES>().0[..slots];
        let marks = &mut self.marks;
        let held = self.held.first_chunk_mut::<LANES>().expect("no more lanes than there is room for");
        let share = |count: usize| count as f64 / slots.max(1) as f64;

        let loaded = vectors.iter().map(|vector| vector.indices().len()).max().unwrap_or(0);
        let surcharge = if history.surcharge > CLEAR_SURCHARGE { history.surcharge } else { 1.0 };
        let dense_up = dense_cost(factors.first, (history.shares[0] * surcharge).max(share(loaded)), false);
        vectors.iter_mut().enumerate().for_each(|(lane, vector)| {
            load(factors, vector, lane, work, dense_up.is_none().then_some(marks))
        });
        let (mut visited, mut cost) = (None, 0.0);
        if let Some(dense) = dense_up.filter(|_| T::CHEAP) {
            factors.first.update_owners();
            triangle::gather(factors.first, work);
            cost += dense;
        } else {
            factors.first.update_transpose(factors.first_transposed);
            let count = hypersparse_forward(factors, work, marks, held, &mut self.visited, &mut cost);
            if count > LEAST_SAMPLE {
                history.surcharge +=
                    LATEST_WEIGHT * (cost / sparse_cost(factors.first, share(count)) - history.surcharge);
            }
            visited = Some(count);
        }
        let (up, count) =
            select(factors, work, 0, false, visited.map(|count| &self.visited[..count]), &mut self.selected);
        if let Some(spike) = &mut history.spike {
            spike.make_room(self.context, self.selected.len());
            spike.set_entries(self.selected[..count].iter().map(|&slot| (slot, &work[slot as usize][0])));
        }

        if let Some((position, row)) = pivot_row {
            let pivot = vectors[0].insert(position);
            row.iter().for_each(|(slot, value)| pivot.add_mul(value, &work[slot][0]));
            marks.clear_sparsely();
            clear(work, visited.map(|count| &self.visited[..count]));
            history.shares[0] += LATEST_WEIGHT * (share(up) - history.shares[0]);
            return cost;
        }

        match dense_cost(factors.second, history.shares[1].max(share(up)), true).or(dense_up) {
            Some(dense) if T::CHEAP => {
                marks.clear();
                factors.second.update_owners();
                triangle::scatter(factors.second, work, factors.drop);
                (visited, cost) = (None, cost + dense);
            }
            _ => {
                visited = Some(hypersparse_backward(factors, work, marks, held, &mut self.visited, &mut cost))
            }
        }
        let visited = visited.map(|count| &self.visited[..count]);
        let (mut down, mut count) = (0, 0);
        let is_full = T::CHEAP && visited.is_none() && history.shares[1] > FULL_SHARE;
        for (lane, vector) in vectors.iter_mut().enumerate() {
            if is_full {
                down = down.max(unload_all(factors, work, lane, vector));
                continue;
            }
            if !(narrow && lane == 1) {
                (down, count) = select(factors, work, lane, true, visited, &mut self.selected);
            }
            unload(factors, work, lane, &self.selected[..count], vector);
        }
        clear(work, visited);
        for (average, count) in history.shares.iter_mut().zip([up, down]) {
            *average += LATEST_WEIGHT * (share(count) - *average);
        }
        cost
    }
}

#[inline(always)]
fn clear<T: Field, const LANES: usize>(work: &mut [[T; LANES]], visited: Option<&[u32]>) {
    match visited {
        Some(visited) => {
            visited.iter().for_each(|&slot| work[slot as usize].iter_mut().for_each(T::set_zero))
        }
        None => work.as_flattened_mut().iter_mut().for_each(T::set_zero),
    }
}

#[inline(always)]
fn load<T: Field, const LANES: usize>(
    factors: &Factors<'_, T>,
    vector: &mut Vector<T>,
    lane: usize,
    work: &mut [[T; LANES]],
    mut marks: Option<&mut Marks>,
) {
    vector.drain(|index, value| {
        let slot = factors.slot_of_input[index] as usize;
        work[slot][lane].set(value);
        if factors.transposed {
            work[slot][lane].multiply(&factors.inverse_diagonal[slot]);
        }
        if let Some(marks) = &mut marks {
            marks.insert(slot);
        }
    });
}

/// Takes a slot's values in hand if they are worth going on with, and otherwise clears them.
#[inline(always)]
fn hold<T: Field, const LANES: usize>(
    factors: &Factors<'_, T>,
    slot: usize,
    in_upper: bool,
    values: &mut [T; LANES],
    held: &mut [T; LANES],
) -> bool {
    let retired = in_upper && factors.inverse_diagonal[slot].is_zero();
    let wanted =
        T::any_exceeds(values, factors.drop) & !retired && !(T::COSTLY && factors.interrupt.check().is_err());
    if wanted {
        held.clone_from_slice(values)
    } else {
        values.iter_mut().for_each(T::set_zero)
    }
    wanted
}

kernel! {
    /// The solve with the first factor. It leaves its marks. Returns the number of slots that it lists in `visited`.
    fn hypersparse_forward<T: Field, const LANES: usize>(
        factors: &Factors<'_, T>,
        work: &mut [[T; LANES]],
        marks: &mut Marks,
        held: &mut [T; LANES],
        visited: &mut [u32],
        cost: &mut f64,
    ) -> usize {
        let (mut count, mut entries, mut next_word) = (0, 0, 0);
        while let Some(word) = marks.next_word(next_word) {
            let mut ahead = marks.word(word);
            while ahead != 0 {
                let bit = ahead.trailing_zeros();
                let slot = word * 64 + bit as usize;
                if hold(factors, slot, factors.transposed, &mut work[slot], held) {
                    let line = factors.first_transposed.line(slot);
                    line.subtract_marking(held, work, marks);
                    visited[count] = slot as u32;
                    (count, entries) = (count + 1, entries + line.len());
                }
                ahead = marks.word(word) & (!1 << bit);
            }
            next_word = word + 1;
        }
        *cost += SPARSE_SLOT_COST * count as f64 + SPARSE_ENTRY_COST * entries as f64;
        count
    }

    /// The solve with the second factor, likewise. It clears the marks.
    fn hypersparse_backward<T: Field, const LANES: usize>(
        factors: &Factors<'_, T>,
        work: &mut [[T; LANES]],
        marks: &mut Marks,
        held: &mut [T; LANES],
        visited: &mut [u32],
        cost: &mut f64,
    ) -> usize {
        let (mut count, mut entries, mut end) = (0, 0, usize::MAX);
        while let Some(word) = marks.previous_word(end) {
            while let Some(slot) = marks.pop_highest(word) {
                if hold(factors, slot, !factors.transposed, &mut work[slot], held) {
                    let line = factors.second.lines().line(slot);
                    line.subtract_marking(held, work, marks);
                    visited[count] = slot as u32;
                    (count, entries) = (count + 1, entries + line.len());
                }
            }
            end = word;
        }
        *cost += SPARSE_SLOT_COST * count as f64 + SPARSE_ENTRY_COST * entries as f64;
        count
    }

    /// Lists the slots in which a lane is not negligible: among `visited`, or among all. At the
    /// end of a solve, only those that have an output count. Returns how many slots any lane has, and how many
    /// were listed.
    fn select<T: Field, const LANES: usize>(
        factors: &Factors<'_, T>,
        work: &[[T; LANES]],
        lane: usize,
        at_end: bool,
        visited: Option<&[u32]>,
        selected: &mut [u32],
    ) -> (usize, usize) {
        // An update's slot has no row.
        let end = if at_end { factors.output_of_slot.len() } else { work.len() };
        let (drop, lane, mut count) = (factors.drop, lane % LANES, 0);
        if let Some(visited) = visited {
            for &slot in visited {
                selected[count] = slot;
                count += usize::from(work[slot as usize][lane].exceeds(drop) & ((slot as usize) < end));
            }
            return (visited.len(), count);
        }
        let (first_lanes, mut in_any_lane) = (u64::MAX / ((1 << LANES) - 1), 0);
        for (block, values) in work[..end].as_flattened().chunks(64).enumerate() {
            let nonzeros = bits::exceeding(values, drop);
            in_any_lane += ((0..LANES).fold(0, |any, lane| any | nonzeros >> lane) & first_lanes).count_ones() as usize;
            for place in bits::ones(nonzeros >> lane & first_lanes) {
                selected[count] = ((block * 64 + place) / LANES) as u32;
                count += 1;
            }
        }
        (in_any_lane, count)
    }

    /// Writes a lane to an empty vector, in the order of its indices and with no branch. Returns the number of nonzeros.
    fn unload_all<T: Field, const LANES: usize>(factors: &Factors<'_, T>, work: &[[T; LANES]], lane: usize, vector: &mut Vector<T>) -> usize {
        let (values, indices, count) = vector.parts();
        let (mut listed, drop, inverse_diagonal) = (0, factors.drop.clone(), &factors.inverse_diagonal[..work.len()]);
        for (index, (output, &slot)) in values.iter_mut().zip(factors.slot_of_output).enumerate() {
            let mut value = work[slot as usize][lane % LANES].clone();
            let is_kept = value.exceeds(&drop);
            if !factors.transposed {
                value.multiply(&inverse_diagonal[slot as usize]);
            }
            output.set_if(is_kept, &value);
            indices[listed] = index as u32;
            listed += usize::from(is_kept);
        }
        *count = listed;
        listed
    }

    /// Writes the selected slots of a lane to an empty vector.
    fn unload<T: Field, const LANES: usize>(
        factors: &Factors<'_, T>,
        work: &[[T; LANES]],
        lane: usize,
        selected: &[u32],
        vector: &mut Vector<T>,
    ) {
        let (values, indices, count) = vector.parts();
        let mut listed = 0;
        for slot in selected.iter().map(|&slot| slot as usize) {
            let (index, value) = (factors.output_of_slot[slot], &work[slot][lane % LANES]);
            let Some(output) = values.get_mut(index as usize) else { continue };
            if factors.transposed {
                output.set(value);
            } else if factors.inverse_diagonal[slot].is_zero() {
                continue;
            } else {
                output.set_product(value, &factors.inverse_diagonal[slot]);
            }
            indices[listed] = index;
            listed += 1;
        }
        *count = listed;
    }
}
