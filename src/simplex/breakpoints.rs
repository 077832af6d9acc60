//! The long-step ratio test with Harris's tolerances, which the primal and the dual method share.
//!
//! Along a ray the objective is piecewise linear. It starts with a *slope*, and loses some of it at each
//! breakpoint; the best step ends where none is left (Maros 2002). The textbook test is the case where every
//! breakpoint takes it all. Breakpoints that can all be passed within the tolerance form a group (Harris 1973),
//! and the largest pivot stands for its group.

use std::marker::PhantomData;
use std::ops::RangeInclusive;

use crate::number::Scalar;

/// Groups are split off by one pass each up to this many. A longer step pays for sorting.
const UNSORTED_GROUPS: usize = 3;
/// The step backs up to an earlier group when the last one's pivot is below this share of the largest.
const PIVOT_SHARE: f64 = 0.1;
/// Covers the rounding of the prefilter's arithmetic.
const MARGIN: f64 = 1.0 + 1e-9;
/// The product or the quotient of two doubles of these sizes is a normal double.
const MODERATE: RangeInclusive<f64> = 1e-150..=1e150;

/// A cheap first pass in f64, which lets through every breakpoint that the step can reach, and few others.
///
/// The approximation of a big number saturates, and then bounds nothing. So a breakpoint with a number that is not moderate
/// is always let through, and never shortens the reach.
pub(super) struct Prefilter<T> {
    /// No step is longer than this.
    reach: f64,
    slope: f64,
    tolerance: f64,
    /// The slope that the latest breakpoints take together, and the step that passes them all.
    batch_loss: f64,
    batch_reach: f64,
    arithmetic: PhantomData<T>,
}

impl<T: Scalar> Prefilter<T> {
    #[inline(always)]
    pub(super) fn new(slope: f64, tolerance: f64) -> Self {
        let slope = if Self::are_moderate([slope]) { slope * MARGIN } else { f64::INFINITY };
        Self {
            reach: f64::INFINITY,
            slope,
            tolerance,
            batch_loss: 0.0,
            batch_reach: 0.0,
            arithmetic: PhantomData,
        }
    }

    /// Zero and the infinities stand for themselves.
    #[inline(always)]
    fn are_moderate<const COUNT: usize>(numbers: [f64; COUNT]) -> bool {
        !T::COSTLY
            || numbers
                .iter()
                .all(|number| *number == 0.0 || number.is_infinite() || MODERATE.contains(&number.abs()))
    }

    /// Whether the breakpoint at `slack / pivot` is surely out of reach. It is not if either is NaN.
    #[inline(always)]
    pub(super) fn excludes(&self, slack: f64, pivot: f64) -> bool {
        Self::are_moderate([slack, pivot]) && slack > self.reach * pivot + f64::MIN_POSITIVE
    }

    /// Whether it is out of reach, or its pivot no more than `smallest`. The sign of a pivot cannot be predicted, so
    /// the two tests are folded into one comparison.
    #[inline(always)]
    pub(super) fn ignores(&self, slack: f64, pivot: f64, smallest: f64) -> bool {
        if !Self::are_moderate([slack, pivot]) {
            return pivot <= smallest;
        }
        let (shortfall, excess) = (smallest - pivot, slack - self.reach * pivot - 2.0 * f64::MIN_POSITIVE);
        (if excess > shortfall { excess } else { shortfall }) >= 0.0
    }

    /// Takes note of a breakpoint at which the slope falls by `pivot * range`.
    #[inline(always)]
    pub(super) fn add(&mut self, slack: f64, pivot: f64, range: f64) {
        if !Self::are_moderate([slack, pivot, range]) {
            return;
        }
        let (loss, reach) =
            (pivot * range, (slack.max(0.0) + self.tolerance) / pivot * MARGIN + f64::MIN_POSITIVE);
        if loss >= self.slope {
            self.reach = self.reach.min(reach);
            return;
        }
        self.batch_loss += loss;
        self.batch_reach = self.batch_reach.max(reach);
        if self.batch_loss >= self.slope {
            self.reach = self.reach.min(self.batch_reach);
            (self.batch_loss, self.batch_reach) = (0.0, 0.0);
        }
    }
}

/// What passed the prefilter when it was met. `item` is the caller's name for it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub(super) item: u32,
    pub(super) slack: f64,
    pub(super) pivot: f64,
}

#[derive(Clone, Debug)]
struct Breakpoint<T> {
    item: u32,
    pivot: f64,
    step: T,
    /// The longest step that passes this breakpoint by no more than the tolerance.
    tolerated: T,
    loss: T,
}

/// The breakpoints within reach, in full precision.
pub(super) struct Breakpoints<T: Scalar> {
    points: Vec<Breakpoint<T>>,
    /// Indices of the points in use; after [`Breakpoints::choose`], group by group.
    order: Vec<u32>,
    /// Where each group starts in `order`, and its point with the largest pivot.
    groups: Vec<(usize, usize)>,
    slope: T,
    /// A breakpoint that is overshot already is tolerated this much further, so that steps never go backwards.
    least_room: T,
    context: T::Context,
}

/// Where a step ends.
pub(super) struct Stop {
    pub(super) item: u32,
    /// Whether the slope was used up. If not, the objective improves without end beyond the last breakpoint.
    pub(super) bounded: bool,
    passed: usize,
}

impl<T: Scalar> Breakpoints<T> {
    pub(super) fn new(context: T::Context) -> Self {
        let zero = T::zero(context);
        Self {
            points: Vec::new(),
            order: Vec::new(),
            groups: Vec::new(),
            slope: zero.clone(),
            least_room: zero,
            context,
        }
    }

    #[inline]
    pub(super) fn begin(&mut self, slope: &T, tolerance: &T) {
        self.order.clear();
        self.slope.set(slope);
        self.slope.make_absolute();
        self.least_room.set(tolerance);
        self.least_room.shift(-4);
    }

    /// Adds the breakpoint at `slack / |pivot|`, where the slope falls by `|pivot| * range`.
    #[inline]
    pub(super) fn add(&mut self, item: u32, slack: &T, pivot: &T, range: &T, tolerance: &T) {
        let index = self.order.len();
        if index == self.points.len() {
            let zero = T::zero(self.context);
            self.points.push(Breakpoint {
                item,
                pivot: 0.0,
                step: zero.clone(),
                tolerated: zero.clone(),
                loss: zero,
            });
        }
        self.order.push(index as u32);
        let point = &mut self.points[index];
        (point.item, point.pivot) = (item, pivot.magnitude());
        point.loss.set(pivot);
        point.loss.make_absolute();
        point.step.set_quotient(slack, &point.loss);
        point.tolerated.set(slack);
        point.tolerated.increase(tolerance);
        if point.tolerated < self.least_room {
            point.tolerated.set(&self.least_room);
        }
        point.tolerated.divide(&point.loss);
        point.loss.multiply(range);
    }

    /// The breakpoint to stop at, if there is any.
    pub(super) fn choose(&mut self, tolerance: &T) -> Option<Stop> {
        let points = &self.points;
        self.groups.clear();
        let (mut start, mut largest) = (0, 0.0_f64);
        while start < self.order.len() && (start == 0 || self.slope > *tolerance) {
            let rest = &mut self.order[start..];
            if self.groups.len() == UNSORTED_GROUPS {
                let step = |index: &u32| &points[*index as usize].step;
                rest.sort_unstable_by(|left, right| step(left).total_order(step(right)));
            }
            let size = if self.groups.len() < UNSORTED_GROUPS {
                split_group(points, rest)
            } else {
                leading_group(points, rest)
            };
            let mut best = rest[0] as usize;
            for &index in &rest[..size] {
                let point = &points[index as usize];
                self.slope.decrease(&point.loss);
                if point.pivot > points[best].pivot {
                    best = index as usize;
                }
            }
            largest = largest.max(points[best].pivot);
            self.groups.push((start, best));
            start += size;
        }
        let acceptable = (PIVOT_SHARE * largest).min(1.0);
        let &(passed, best) = self.groups.iter().rfind(|&&(_, best)| points[best].pivot >= acceptable)?;
        Some(Stop { item: points[best].item, bounded: self.slope <= *tolerance, passed })
    }

    /// The breakpoints in the groups before that of the stop.
    pub(super) fn passed(&self, stop: &Stop) -> impl Iterator<Item = u32> {
        self.order[..stop.passed].iter().map(|&index| self.points[index as usize].item)
    }
}

/// Moves the nearest group to the front, and returns its size.
fn split_group<T: Scalar>(points: &[Breakpoint<T>], order: &mut [u32]) -> usize {
    let tolerated = order.iter().map(|&index| &points[index as usize].tolerated);
    let limit = tolerated
        .reduce(|least, next| if next < least { next } else { least })
        .expect("a group is not empty");
    let mut size = 0;
    for place in 0..order.len() {
        if points[order[place] as usize].step <= *limit {
            order.swap(size, place);
            size += 1;
        }
    }
    size.max(1)
}

/// The size of the first group of points that are sorted by step.
fn leading_group<T: Scalar>(points: &[Breakpoint<T>], order: &[u32]) -> usize {
    let mut limit = &points[order[0] as usize].tolerated;
    let within = order[1..].iter().map(|&index| &points[index as usize]).take_while(|point| {
        if point.tolerated < *limit {
            limit = &point.tolerated;
        }
        point.step <= *limit
    });
    1 + within.count()
}
