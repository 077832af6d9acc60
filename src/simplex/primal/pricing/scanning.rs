//! Rules that keep only the duals, and compute reduced costs as they scan: the general framework of Maros (2003),
//! 9.5.5. Dantzig's rule, and partial, sectional, multiple and set-wise pricing, are settings of it.

use super::rule::{Candidate, ColumnPricing};
use super::shortlist::Shortlist;
use crate::number::Scalar;
use crate::simplex::state::SimplexState;
use crate::simplex::{Pricing, Settings};
use crate::sparse::Vector;

/// Partial pricing stops at so many improving variables. More make better choices, and slower ones.
const PARTIAL_CANDIDATES: usize = 40;
/// Sectional and multiple pricing cut the variables into so many clusters.
const SECTIONS: usize = 8;
/// Multiple pricing goes on with one of its last candidates while that has this share of the best one's merit.
const FADED_SHARE: f64 = 0.3;

#[derive(Clone, Copy)]
struct Framework {
    clusters: usize,
    /// The clusters that one pass scans, if it finds anything in them.
    scanned: usize,
    /// The improving variables after which it leaves a cluster.
    wanted: usize,
    /// Whether the best of each cluster are tried again before the next pass.
    pooled: bool,
}

impl Framework {
    fn of(rule: Pricing) -> Self {
        let (clusters, scanned, wanted) = match rule {
            Pricing::Partial | Pricing::SetWise => (1, 1, PARTIAL_CANDIDATES),
            Pricing::Sectional => (SECTIONS, 1, usize::MAX),
            Pricing::Multiple => (SECTIONS, SECTIONS, PARTIAL_CANDIDATES),
            _ => (1, 1, usize::MAX),
        };
        Self { clusters, scanned, wanted, pooled: rule == Pricing::Multiple }
    }
}

pub(super) struct Scanning<T: Scalar> {
    framework: Framework,
    /// The variables that are scanned, in clusters of equal length.
    shortlist: Shortlist,
    /// The cluster that was scanned last, and in each the place to go on from.
    cluster: usize,
    places: Vec<usize>,
    /// By row. Those of sets are out of date until the shortlist recomputes them.
    duals: Vec<T>,
    /// The improving variables that the last pass found, the best of each cluster, and the merit of the very best.
    found: Vec<usize>,
    pool: Vec<usize>,
    best_merit: f64,
    chosen: usize,
    rejected: Vec<usize>,
    /// The chosen variable's reduced cost.
    slope: T,
}

impl<T: Scalar> Scanning<T> {
    pub(super) fn new(state: &SimplexState<T>, settings: &Settings) -> Self {
        let (framework, zero) = (Framework::of(settings.pricing), T::zero(state.problem.context));
        Self {
            framework,
            shortlist: Shortlist::new(
                state.cost.len(),
                settings.structure.as_ref().filter(|_| settings.pricing == Pricing::SetWise),
            ),
            cluster: 0,
            places: vec![0; framework.clusters],
            duals: vec![zero.clone(); state.basics.len()],
            found: Vec::new(),
            pool: Vec::new(),
            best_merit: 0.0,
            chosen: 0,
            rejected: Vec::new(),
            slope: zero,
        }
    }

    /// Computes a reduced cost, and says whether the variable is a candidate.
    #[inline(always)]
    fn improves(&mut self, state: &mut SimplexState<T>, variable: usize) -> bool {
        state.header.can_enter(variable) && {
            self.shortlist.price(state, &mut self.duals, variable);
            state.is_attractive(variable) && !self.rejected.contains(&variable)
        }
    }

    fn scan_cluster(&mut self, state: &mut SimplexState<T>) {
        let [start, end] = [self.cluster, self.cluster + 1]
            .map(|cluster| cluster * self.shortlist.variables().len() / self.framework.clusters);
        let (mut place, before) = (self.places[self.cluster], self.found.len());
        for _ in start..end {
            place = if (start..end - 1).contains(&place) { place + 1 } else { start };
            let variable = self.shortlist.variables()[place] as usize;
            if self.improves(state, variable) {
                self.found.push(variable);
                if self.found.len() - before == self.framework.wanted {
                    break;
                }
            }
        }
        self.places[self.cluster] = place;
        self.pool.extend(best_of(state, &self.found[before..]));
    }

    /// Fills `found`, which stays empty only if no variable improves the objective.
    fn scan(&mut self, state: &mut SimplexState<T>) {
        self.found.clear();
        self.shortlist.expire();
        if self.framework.pooled {
            let mut pool = std::mem::take(&mut self.pool);
            pool.retain(|&variable| {
                self.improves(state, variable)
                    && state.reduced[variable].magnitude() >= FADED_SHARE * self.best_merit
            });
            self.found.clone_from(&pool);
            self.pool = pool;
        }
        while self.found.is_empty() {
            self.pool.clear();
            for scanned in 1..=self.framework.clusters {
                self.cluster = (self.cluster + 1) % self.framework.clusters;
                self.scan_cluster(state);
                if scanned >= self.framework.scanned && !self.found.is_empty() {
                    break;
                }
            }
            match best_of(state, &self.pool) {
                Some(best) => self.best_merit = state.reduced[best].magnitude(),
                None if self.shortlist.refill(state, &self.duals) => {}
                None => return,
            }
        }
    }
}

fn best_of<T: Scalar>(state: &SimplexState<T>, variables: &[usize]) -> Option<usize> {
    variables.iter().copied().max_by_key(|&variable| state.reduced[variable].magnitude().to_bits())
}

impl<T: Scalar> ColumnPricing<T> for Scanning<T> {
    fn rebuild(&mut self, state: &mut SimplexState<T>, feasible: bool) {
        self.duals.clone_from_slice(state.duals());
        self.rejected.clear();
        self.shortlist.rebuild(state, feasible);
        state.forgo_rows();
    }

    fn choose(&mut self, state: &mut SimplexState<T>) -> Option<usize> {
        self.scan(state);
        best_of(state, &self.found)
    }

    fn offer(&mut self, state: &mut SimplexState<T>, most: usize, candidates: &mut Vec<Candidate>) {
        self.scan(state);
        self.found.sort_unstable_by_key(|&variable| {
            std::cmp::Reverse(state.reduced[variable].magnitude().to_bits())
        });
        candidates.extend(self.found.iter().take(most).map(|&variable| Candidate { variable, scale: 1.0 }));
    }

    fn confirm(&mut self, state: &mut SimplexState<T>, entering: usize) -> bool {
        self.chosen = entering;
        state.price_column(entering);
        self.slope.set(&state.reduced[entering]);
        let stands = state.is_attractive(entering);
        self.rejected.extend((!stands).then_some(entering));
        stands
    }

    fn reject(&mut self) {
        self.rejected.push(self.chosen);
    }

    fn solve_leaving(&mut self, state: &mut SimplexState<T>, position: usize) {
        state.inverse_row.set_unit(position);
        self.shortlist.solve_transposed(state.factorization.factor.as_mut(), &mut state.inverse_row, true);
    }

    fn compute_row(&mut self, _: &mut SimplexState<T>) {}

    fn update(&mut self, state: &SimplexState<T>, position: usize, leaving: usize) {
        self.slope.divide(&state.column.values()[position]);
        state.inverse_row.iter().for_each(|(row, rate)| self.duals[row].add_mul(rate, &self.slope));
        self.shortlist.follow_exchange(state, self.chosen, leaving);
        self.rejected.clear();
    }

    fn follow_costs(&mut self, state: &mut SimplexState<T>, changes: &mut Vector<T>) {
        self.shortlist.solve_transposed(state.factorization.factor.as_mut(), changes, false);
        changes.iter().for_each(|(row, change)| self.duals[row].increase(change));
        self.rejected.clear();
    }
}
