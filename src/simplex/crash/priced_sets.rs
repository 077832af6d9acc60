//! A start for generalized upper bounds: guess the prices of the coupling rows, and let each set choose for itself.
//!
//! Under fixed prices a set is a knapsack with one row, whose critical member is its key. With many sets the total
//! use of a coupling row is a nearly smooth function of the prices, and an ascent that goes by its sign alone (Rprop:
//! Riedmiller and Braun 1993) finds prices at which few sets choose wrongly. It starts on a sample of the sets.

use crate::factor::Sets;
use crate::model::{BasisStatus, Problem};
use crate::monitor::Interrupt;
use crate::sparse::Matrix;

/// Stands for a missing bound.
const FAR: f64 = 1e7;
/// The first sample has about so many sets for each coupling row, and each later one is so many times as large.
const SETS_PER_ROW: usize = 16;
const SAMPLE_GROWTH: usize = 4;
/// The passes over the first sample, and over each later one.
const FIRST_PASSES: usize = 80;
const LATER_PASSES: usize = 24;
/// A price's step grows by this factor while its row stays on the same side, and shrinks by that when it crosses.
const SPEED_UP: f64 = 1.2;
const SLOW_DOWN: f64 = 0.7;

/// A member of a set, counted in units of the set's row, whose members then add up to zero.
#[derive(Clone, Copy)]
struct Item {
    variable: u32,
    /// Whether the variable falls as the item rises.
    reversed: bool,
    cost: f64,
    range: f64,
}

/// The items that can move, set by set, and the loose columns as one last group that has no row.
struct Knapsacks {
    starts: Vec<usize>,
    items: Vec<Item>,
    /// By item, in the coupling rows.
    entries: Matrix<f64>,
    /// By set: how far its items must rise from their least values.
    demands: Vec<f64>,
    /// The use of the coupling rows with every item at its least.
    least_use: Vec<f64>,
    /// The items of one set with their reduced costs.
    offers: Vec<(f64, usize)>,
}

impl Knapsacks {
    fn new(problem: &Problem<f64>, sets: &Sets) -> Self {
        let mut index_of_row = vec![None; problem.row_count()];
        sets.coupling_rows()
            .iter()
            .enumerate()
            .for_each(|(index, &row)| index_of_row[row as usize] = Some(index));
        let mut entries = Matrix::with_capacity(
            sets.coupling_rows().len(),
            problem.column_count(),
            problem.matrix.entry_count(),
        );
        let (mut items, mut least_use) =
            (Vec::with_capacity(problem.column_count()), vec![0.0; entries.width()]);
        let mut add = |variable: usize, items: &mut Vec<Item>| {
            let line = problem.matrix.line(variable);
            let unit = line
                .iter()
                .find(|&(row, value)| index_of_row[row].is_none() && *value != 0.0)
                .map_or(1.0, |(_, &value)| value);
            let (lower, upper) = (problem.lower[variable], problem.upper[variable]);
            let ends = [
                if lower.is_finite() { lower } else { upper.min(0.0) - FAR },
                if upper.is_finite() { upper } else { lower.max(0.0) + FAR },
            ];
            let (least, range) = (unit * ends[usize::from(unit < 0.0)], unit.abs() * (ends[1] - ends[0]));
            let coupling = line.iter().filter_map(|(row, value)| Some((index_of_row[row]?, value / unit)));
            coupling.clone().for_each(|(index, value)| least_use[index] += value * least);
            if range > 0.0 {
                coupling.for_each(|(index, value)| entries.push(index, &value));
                entries.close_line();
                items.push(Item {
                    variable: variable as u32,
                    reversed: unit < 0.0,
                    cost: problem.cost[variable] / unit,
                    range,
                });
            }
            least
        };
        let (mut starts, mut demands) = (vec![0], Vec::new());
        for set in 0..sets.set_rows().len() {
            demands.push(-sets.members(set).map(|variable| add(variable, &mut items)).sum::<f64>());
            starts.push(items.len());
        }
        for column in sets.loose().filter(|&variable| variable < problem.column_count()) {
            add(column, &mut items);
        }
        starts.push(items.len());
        Self { starts, items, entries, demands, least_use, offers: Vec::new() }
    }

    /// Raises a group's cheapest items, and tells `raise` by how much. In a set, the last one is the key.
    #[inline]
    fn fill(&mut self, group: usize, dual_estimates: &[f64], mut raise: impl FnMut(&Self, usize, f64)) {
        self.offers.clear();
        for item in self.starts[group]..self.starts[group + 1] {
            let mut cost = self.items[item].cost;
            self.entries.line(item).subtract_dot(dual_estimates, &mut cost);
            self.offers.push((cost, item));
        }
        let Some(mut demand) = self.demands.get(group).copied() else {
            return self
                .offers
                .iter()
                .filter(|offer| offer.0 < 0.0)
                .for_each(|&(_, item)| raise(self, item, self.items[item].range));
        };
        let Some(&(_, cheapest)) =
            self.offers.iter().reduce(|best, next| if next.0 < best.0 { next } else { best })
        else {
            return;
        };
        if self.items[cheapest].range >= demand {
            return raise(self, cheapest, demand);
        }
        self.offers.sort_unstable_by(|left, right| left.0.total_cmp(&right.0));
        for &(_, item) in &self.offers {
            raise(self, item, demand.min(self.items[item].range));
            demand -= self.items[item].range;
            if demand <= 0.0 {
                break;
            }
        }
    }

    /// The use of the coupling rows, from every `stride`th set.
    fn estimate_use(&mut self, dual_estimates: &[f64], stride: usize) -> Vec<f64> {
        let (mut used, count) = (self.least_use.clone(), self.demands.len());
        let weight = count as f64 / count.div_ceil(stride).max(1) as f64;
        for (group, weight) in (0..count).step_by(stride).map(|set| (set, weight)).chain([(count, 1.0)]) {
            self.fill(group, dual_estimates, |knapsacks, item, amount| {
                knapsacks.entries.line(item).subtract_from(&[-weight * amount], used.as_chunks_mut().0);
            });
        }
        used
    }

    /// A price at which a coupling row begins to matter: the spread of costs within sets, over a typical entry.
    fn typical_price(&self) -> f64 {
        let steps = self.starts.windows(2).flat_map(|span| self.items[span[0]..span[1]].windows(2));
        let spread: f64 = steps.map(|pair| (pair[0].cost - pair[1].cost).abs()).sum();
        let size: f64 = self.entries.lines().flat_map(|line| line.values()).map(|value| value.abs()).sum();
        Some(spread / size).filter(|price| price.is_normal()).unwrap_or(1.0)
    }
}

/// A coupling row's price on its way up the dual function.
struct Climber {
    lower: f64,
    upper: f64,
    step: f64,
    direction: f64,
}

impl Climber {
    fn climb(&mut self, price: &mut f64, used: f64) {
        let side = if *price > 0.0 {
            self.lower
        } else if *price < 0.0 {
            self.upper
        } else {
            used.max(self.lower).min(self.upper)
        };
        if side == used {
            return;
        }
        let direction = (side - used).signum();
        self.step *= if direction == self.direction { SPEED_UP } else { SLOW_DOWN };
        self.direction = direction;
        // An inequality's price stops at zero, where the side that counts changes.
        let next = *price + direction * self.step;
        *price = if next * *price < 0.0 && self.lower != self.upper { 0.0 } else { next };
    }
}

fn guess_prices(
    problem: &Problem<f64>,
    sets: &Sets,
    knapsacks: &mut Knapsacks,
    interrupt: &Interrupt,
) -> Vec<f64> {
    let (logicals, step) = (
        sets.coupling_rows().iter().map(|&row| problem.column_count() + row as usize),
        knapsacks.typical_price() / 8.0,
    );
    let mut climbers: Vec<_> = logicals
        .map(|logical| Climber {
            lower: problem.lower[logical],
            upper: problem.upper[logical],
            step,
            direction: 0.0,
        })
        .collect();
    let mut dual_estimates = vec![0.0; climbers.len()];
    let levels =
        (knapsacks.demands.len() / (SETS_PER_ROW * dual_estimates.len().max(1))).max(1).ilog(SAMPLE_GROWTH);
    for level in (0..=levels).rev() {
        // A larger sample moves the answer by about its own noise, which halves from one to the next.
        let rebuild = step / f64::from(1 << (levels - level)) / 2.0;
        climbers.iter_mut().for_each(|climber| climber.step = rebuild);
        let passes = if level == levels { FIRST_PASSES } else { LATER_PASSES };
        for _ in (0..passes).take_while(|_| interrupt.check().is_ok()) {
            let used = knapsacks.estimate_use(&dual_estimates, SAMPLE_GROWTH.pow(level));
            climbers
                .iter_mut()
                .zip(&mut dual_estimates)
                .zip(used)
                .for_each(|((climber, price), used)| climber.climb(price, used));
        }
    }
    dual_estimates
}

/// A basis of one key for each set and the logicals of the coupling rows; and the prices behind it, by row.
pub(crate) fn basis_of_sets(
    problem: &Problem<f64>,
    sets: &Sets,
    interrupt: &Interrupt,
) -> (Vec<BasisStatus>, Vec<f64>) {
    let mut knapsacks = Knapsacks::new(problem, sets);
    let dual_estimates = guess_prices(problem, sets, &mut knapsacks, interrupt);
    let mut statuses = problem.logical_basis();
    let bound = |item: &Item, raised: bool| {
        if raised != item.reversed { BasisStatus::Upper } else { BasisStatus::Lower }
    };
    knapsacks.items.iter().for_each(|item| statuses[item.variable as usize] = bound(item, false));
    for group in 0..=sets.set_rows().len() {
        let mut key = None;
        knapsacks.fill(group, &dual_estimates, |knapsacks, item, _| {
            let item = &knapsacks.items[item];
            statuses[*key.insert(item.variable as usize)] = bound(item, true);
        });
        if let (Some(key), Some(&row)) = (key, sets.set_rows().get(group)) {
            let logical = &mut statuses[problem.column_count() + row as usize];
            *logical = if *logical == BasisStatus::Basic { BasisStatus::Lower } else { *logical };
            statuses[key] = BasisStatus::Basic;
        }
    }
    let mut by_row = vec![0.0; problem.row_count()];
    sets.coupling_rows().iter().zip(dual_estimates).for_each(|(&row, price)| by_row[row as usize] = price);
    (statuses, by_row)
}
