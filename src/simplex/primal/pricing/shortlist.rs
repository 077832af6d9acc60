//! The variables that a scanning rule looks at: all of them, or with generalized upper bounds only a few.
//!
//! A set's dual follows from the coupling rows' duals and any basic member, so it is computed only when a member is
//! priced. The members that are nearly as cheap as their keys make the list. An iteration then costs the same however
//! many sets there are, and a pass over them all is made only when the list has nothing more to give.

use std::sync::Arc;

use crate::factor::{Factorization, Sets};
use crate::number::Scalar;
use crate::simplex::Structure;
use crate::simplex::state::{SimplexState, dual_violation};
use crate::sparse::Vector;

/// Beside the attractive variables, a list has so many for each coupling row. A longer one needs fewer passes, and slower scans.
const VARIABLES_PER_ROW: usize = 12;

pub(super) struct Shortlist {
    variables: Vec<u32>,
    sets: Option<SetPrices>,
}

struct SetPrices {
    sets: Arc<Sets>,
    /// A basic member of each set.
    keys: Vec<u32>,
    /// The set whose dual is up to date.
    current: Option<usize>,
    /// The best guess of the optimal duals, by row, which ranks the variables in both phases.
    guide: Vec<f64>,
    /// How often the list has been doubled.
    widening: u32,
    feasible: bool,
    /// Whether the list was made since the last exchange.
    is_fresh: bool,
}

impl Shortlist {
    pub(super) fn new(variable_count: usize, structure: Option<&Structure>) -> Self {
        let sets = structure.map(|Structure { sets, dual_estimates }| SetPrices {
            sets: sets.clone(),
            keys: vec![0; sets.set_rows().len()],
            current: None,
            guide: dual_estimates.clone(),
            widening: 0,
            feasible: false,
            is_fresh: false,
        });
        Self {
            variables: if sets.is_some() { Vec::new() } else { (0..variable_count as u32).collect() },
            sets,
        }
    }

    #[inline(always)]
    pub(super) fn variables(&self) -> &[u32] {
        &self.variables
    }

    pub(super) fn rebuild<T: Scalar>(&mut self, state: &SimplexState<T>, feasible: bool) {
        let Some(dual_estimates) = &mut self.sets else { return };
        (dual_estimates.feasible, dual_estimates.is_fresh) = (feasible, false);
        (0..dual_estimates.keys.len()).for_each(|set| dual_estimates.find_key(state, set));
        if self.variables.is_empty() {
            dual_estimates.rank(state, &mut self.variables);
        }
    }

    /// Takes note that the duals have changed.
    pub(super) fn expire(&mut self) {
        self.sets.iter_mut().for_each(|dual_estimates| dual_estimates.current = None);
    }

    /// Sets a variable's reduced cost in the tableau.
    #[inline(always)]
    pub(super) fn price<T: Scalar>(&mut self, state: &mut SimplexState<T>, duals: &mut [T], variable: usize) {
        let SimplexState { problem, cost, reduced, scratch, .. } = state;
        if let Some(dual_estimates) = &mut self.sets
            && let Some(set) = dual_estimates.sets.set_of(variable)
            && dual_estimates.current.replace(set) != Some(set)
        {
            let (key, row) =
                (dual_estimates.keys[set] as usize, dual_estimates.sets.set_rows()[set] as usize);
            let line = problem.matrix.line(key);
            duals[row].set_zero();
            scratch.set(&cost[key]);
            line.subtract_dot(duals, scratch);
            line.iter()
                .filter(|&(own, _)| own == row)
                .for_each(|(_, entry)| duals[row].set_quotient(scratch, entry));
        }
        reduced[variable].set(&cost[variable]);
        problem.matrix.line(variable).subtract_dot(duals, &mut reduced[variable]);
    }

    /// BTRAN, without the rows whose duals are computed on demand.
    pub(super) fn solve_transposed<T: Scalar>(
        &self,
        factor: &mut dyn Factorization<T>,
        vector: &mut Vector<T>,
        leaving: bool,
    ) {
        match (&self.sets, leaving) {
            (Some(_), _) => factor.solve_abridged(vector, leaving),
            (None, true) => factor.solve_leaving(vector, None),
            (None, false) => factor.solve_transposed(vector),
        }
    }

    pub(super) fn follow_exchange<T: Scalar>(
        &mut self,
        state: &SimplexState<T>,
        entering: usize,
        leaving: usize,
    ) {
        let Some(dual_estimates) = &mut self.sets else { return };
        dual_estimates.is_fresh = false;
        match dual_estimates.sets.set_of(leaving).filter(|&set| dual_estimates.keys[set] as usize == leaving)
        {
            Some(set) if dual_estimates.sets.set_of(entering) == Some(set) => {
                dual_estimates.keys[set] = entering as u32
            }
            Some(set) => dual_estimates.find_key(state, set),
            None => {}
        }
    }

    /// Makes another list when this one has no candidate. Returns false if there is none outside it either.
    pub(super) fn refill<T: Scalar>(&mut self, state: &SimplexState<T>, duals: &[T]) -> bool {
        let Some(dual_estimates) =
            self.sets.as_mut().filter(|_| self.variables.len() < duals.len() + state.problem.column_count())
        else {
            return false;
        };
        let is_coarse = T::bits(state.problem.context).is_some_and(|bits| bits <= f64::MANTISSA_DIGITS);
        match (dual_estimates.feasible, dual_estimates.is_fresh) {
            (false, _) => dual_estimates.widening += 1,
            (true, false) => {
                (dual_estimates.guide, dual_estimates.widening) = (duals.iter().map(T::to_f64).collect(), 0)
            }
            // These very duals made the list, so it holds all that an f64 can see to be attractive.
            (true, true) if is_coarse => return false,
            (true, true) => dual_estimates.widening = u32::BITS,
        }
        dual_estimates.rank(state, &mut self.variables);
        true
    }
}

impl SetPrices {
    fn find_key<T: Scalar>(&mut self, state: &SimplexState<T>, set: usize) {
        self.keys[set] =
            self.sets.members(set).rfind(|&member| state.header.is_basic(member)).unwrap_or(0) as u32;
    }

    /// Lists the loose variables, and set by set the members whose reduced costs under the guide are the least
    /// safe, with their sets' basic members, which may leave and come back.
    fn rank<T: Scalar>(&mut self, state: &SimplexState<T>, variables: &mut Vec<u32>) {
        let (problem, sets) = (&state.problem, &self.sets);
        self.is_fresh = true;
        self.guide.resize(problem.row_count(), 0.0);
        let price = |variable: usize, guide: &[f64]| {
            let terms = problem.matrix.line(variable).iter().map(|(row, entry)| entry.to_f64() * guide[row]);
            problem.cost[variable].to_f64() - terms.sum::<f64>()
        };
        let mut margins = vec![f32::INFINITY; problem.variable_count()];
        for (set, (&row, &key)) in sets.set_rows().iter().zip(&self.keys).enumerate() {
            let entry = problem.matrix.line(key as usize).iter().find(|entry| entry.0 == row as usize);
            self.guide[row as usize] = 0.0;
            self.guide[row as usize] =
                price(key as usize, &self.guide) / entry.map_or(1.0, |entry| entry.1.to_f64());
            for member in sets.members(set).filter(|&member| state.header.can_enter(member)) {
                margins[member] =
                    -dual_violation(price(member, &self.guide), state.header.directions()[member]) as f32;
            }
        }
        let attractive = margins.iter().filter(|&&margin| margin < 0.0).count() as u64;
        let length = attractive
            + (((VARIABLES_PER_ROW * (sets.coupling_rows().len() + 1)) as u64)
                << self.widening.min(u32::BITS));
        let reach = if length < margins.len() as u64 {
            *margins.clone().select_nth_unstable_by(length as usize, f32::total_cmp).1
        } else {
            f32::INFINITY
        };
        let is_near = |member: usize| margins[member].total_cmp(&reach).is_le() || reach == f32::INFINITY;
        variables.clear();
        variables.extend(sets.loose().map(|variable| variable as u32));
        for members in
            (0..self.keys.len()).map(|set| sets.members(set)).filter(|members| members.clone().any(is_near))
        {
            variables.extend(
                members
                    .filter(|&member| is_near(member) || state.header.is_basic(member))
                    .map(|member| member as u32),
            );
        }
    }
}
