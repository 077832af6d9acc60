//! The roundings of one iterate, and which of them pass the screen of the rows.

use super::grid::Grid;
use crate::monitor::{Halt, Interrupt};

/// A value this near an integer is not fractional.
const WHOLE: f64 = 1e-6;
/// So many of the random roundings are also repaired, in at most so many passes over the fractional columns.
const REPAIRED_SAMPLES: u64 = 8;
const REPAIR_PASSES: usize = 8;

/// Rounding one fractional column away from its nearest integer.
pub(super) struct Flip {
    /// In a point of the grid.
    pub(super) index: usize,
    pub(super) step: f64,
    /// The distance to the nearest integer. Flipping with this chance leaves the expected value unchanged.
    chance: f64,
}

/// A rounding, as the flips that lead to it from the nearest one.
pub(super) type Candidate = Vec<u32>;

pub(super) struct Neighborhood<'a> {
    grid: &'a Grid,
    pub(super) nearest: Vec<f64>,
    /// From the likeliest down.
    pub(super) flips: Vec<Flip>,
    /// The rounding at hand: its flips, its activities, and how many rows it violates.
    is_flipped: Vec<bool>,
    activities: Vec<f64>,
    violated: usize,
}

impl<'a> Neighborhood<'a> {
    pub(super) fn new(grid: &'a Grid, iterate: &[f64]) -> Self {
        let (mut nearest, mut flips) = (Vec::new(), Vec::new());
        let mut activities = vec![0.0; grid.problem.row_count()];
        for (index, (&value, &[least, greatest])) in iterate.iter().zip(&grid.ranges).enumerate() {
            let value = value.max(least).min(greatest);
            let (whole, offset) = (value.round() + 0.0, value - value.round());
            if offset.abs() > WHOLE {
                flips.push(Flip { index, step: offset.signum(), chance: offset.abs() });
            }
            let line = grid.problem.matrix.line(grid.columns[index]);
            line.iter().for_each(|(row, entry)| activities[row] += entry * whole);
            nearest.push(whole);
        }
        flips.sort_by(|left, right| right.chance.total_cmp(&left.chance));
        let violated =
            (0..activities.len()).filter(|&row| grid.violation(row, activities[row]) > 0.0).count();
        Self { grid, nearest, is_flipped: vec![false; flips.len()], flips, activities, violated }
    }

    pub(super) fn point(&self, candidate: &Candidate) -> Vec<f64> {
        let mut point = self.nearest.clone();
        let flips = candidate.iter().map(|&flip| &self.flips[flip as usize]);
        flips.for_each(|flip| point[flip.index] += flip.step);
        point
    }

    /// How many roundings there are, if that can be counted.
    pub(super) fn size(&self) -> Option<u64> {
        1_u64.checked_shl(self.flips.len().try_into().ok()?)
    }

    /// All `size` roundings that pass, in the order of a Gray code, so that each costs one flip.
    pub(super) fn enumerate(&mut self, size: u64, interrupt: &Interrupt) -> Result<Vec<Candidate>, Halt> {
        let mut found = Vec::from_iter(self.passing());
        for count in 1..size {
            interrupt.check()?;
            self.toggle(count.trailing_zeros());
            found.extend(self.passing());
        }
        Ok(found)
    }

    /// Those that pass of the nearest rounding and of random ones, `count` in all.
    pub(super) fn sample(
        &mut self,
        count: u64,
        random: &mut fastrand::Rng,
        interrupt: &Interrupt,
    ) -> Result<Vec<Candidate>, Halt> {
        // Each flip owns an interval of a line, and is made if a Poisson process hits that. So a sample costs only as
        // much as the flips that it makes.
        let mut length = 0.0;
        let lay = |flip: &Flip| {
            length -= (-flip.chance).ln_1p();
            length
        };
        let ends: Vec<f64> = self.flips.iter().map(lay).collect();
        let mut found = Vec::new();
        for sample in 0..count {
            interrupt.check()?;
            let (mut candidate, mut place) = (Candidate::new(), if sample == 0 { length } else { 0.0 });
            loop {
                place -= (-random.f64()).ln_1p();
                let flip = ends.partition_point(|&end| end <= place);
                let Some(&end) = ends.get(flip) else { break };
                self.toggle(flip as u32);
                candidate.push(flip as u32);
                place = end;
            }
            found.extend((self.violated == 0).then(|| candidate.clone()));
            if sample < REPAIRED_SAMPLES {
                self.repair();
                found.extend(self.passing());
                candidate = self.candidate();
            }
            candidate.into_iter().for_each(|flip| self.toggle(flip));
        }
        Ok(found)
    }

    /// Changes one column at a time while that lessens the violation, or leaves it alone and lessens the cost. With
    /// many columns, hardly any random rounding satisfies every row by itself.
    fn repair(&mut self) {
        let (grid, problem) = (self.grid, &self.grid.problem);
        for _ in 0..REPAIR_PASSES {
            let mut has_changed = false;
            for flip in 0..self.flips.len() as u32 {
                let (column, step) = self.change(flip);
                let rise = |(row, entry): (usize, &f64)| {
                    let activity = self.activities[row];
                    grid.violation(row, activity + step * entry) - grid.violation(row, activity)
                };
                let rise: f64 = problem.matrix.line(column).iter().map(rise).sum();
                if rise < 0.0 || rise == 0.0 && step * problem.cost[column] < 0.0 {
                    self.toggle(flip);
                    has_changed = true;
                }
            }
            if !has_changed {
                return;
            }
        }
    }

    /// The column that toggling a flip would change, and by how much.
    fn change(&self, flip: u32) -> (usize, f64) {
        let Flip { index, step, .. } = self.flips[flip as usize];
        (self.grid.columns[index], if self.is_flipped[flip as usize] { -step } else { step })
    }

    fn toggle(&mut self, flip: u32) {
        let (grid, (column, step)) = (self.grid, self.change(flip));
        self.is_flipped[flip as usize] ^= true;
        for (row, entry) in grid.problem.matrix.line(column).iter() {
            let activity = &mut self.activities[row];
            self.violated -= usize::from(grid.violation(row, *activity) > 0.0);
            *activity += step * entry;
            self.violated += usize::from(grid.violation(row, *activity) > 0.0);
        }
    }

    fn candidate(&self) -> Candidate {
        (0..).zip(&self.is_flipped).filter(|flip| *flip.1).map(|flip| flip.0).collect()
    }

    fn passing(&self) -> Option<Candidate> {
        (self.violated == 0).then(|| self.candidate())
    }
}
