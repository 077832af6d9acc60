//! The search back along the path, which solves for the continuous columns at the most promising roundings.

use std::collections::{HashSet, VecDeque};
use std::hash::{DefaultHasher, Hasher};

use super::completion::Completer;
use super::cut::Cut;
use super::grid::Grid;
use super::neighborhood::{Candidate, Neighborhood};
use super::proof::is_proven_optimal;
use super::{Rounding, RoundingStatus};
use crate::model::{Model, Status, Value};
use crate::monitor::{Halt, Interrupt};
use crate::solver::Solver;

/// The most solves for the random roundings of one iterate.
const SOLVES_PER_SAMPLING: u64 = 8;
/// The latest cuts are kept for other iterates. More would cost more to evaluate than they save.
const KEPT_CUTS: usize = 32;
/// A rounding must promise to lower the cost by this share of it.
const LEAST_GAIN: f64 = 1e-12;

/// Candidates, each with the least cost that the cuts so far leave it.
type Pool = Vec<(f64, Candidate)>;

pub(super) struct Search<'a> {
    model: &'a Model,
    grid: &'a Grid,
    completer: Completer<'a>,
    rounding: &'a mut Rounding,
    interrupt: &'a Interrupt,
    samples: u64,
    random: fastrand::Rng,
    /// Those of the costs and of the relaxation, and those of the latest solves.
    first_cuts: Vec<Cut>,
    cuts: VecDeque<Cut>,
    /// The hashes of the points that have had their solve.
    solved: HashSet<u64>,
    best_point: Vec<f64>,
    /// That of the best point, in the terms of a [`Cut`].
    best_cost: f64,
}

fn hash(point: &[f64]) -> u64 {
    let mut hasher = DefaultHasher::new();
    point.iter().for_each(|value| hasher.write_u64(value.to_bits()));
    hasher.finish()
}

impl<'a> Search<'a> {
    pub(super) fn new(
        solver: &'a Solver,
        grid: &'a Grid,
        subsolver: Solver,
        rounding: &'a mut Rounding,
        interrupt: &'a Interrupt,
    ) -> Self {
        let (model, options) = (solver.model(), solver.options());
        let relaxed = Cut::of_solution(grid, model.sense, &rounding.relaxation);
        Self {
            model,
            grid,
            completer: Completer::new(model, grid, subsolver, interrupt),
            rounding,
            interrupt,
            samples: options.rounding_samples,
            random: fastrand::Rng::with_seed(options.seed),
            first_cuts: relaxed.into_iter().chain([Cut::of_costs(grid)]).collect(),
            cuts: VecDeque::new(),
            solved: HashSet::new(),
            best_point: Vec::new(),
            best_cost: f64::INFINITY,
        }
    }

    /// The end of the path comes first, because a good point found early spares the others their solves.
    pub(super) fn run(mut self, path: &[Vec<f64>]) {
        let mut iterates = path.iter().rev().filter(|iterate| iterate.iter().all(|value| value.is_finite()));
        let visited = iterates.try_for_each(|iterate| self.visit(iterate));
        self.rounding.stopped_by = visited.and_then(|()| self.prove()).err();
        if self.best_cost == f64::NEG_INFINITY {
            let warning = "from this point, the continuous columns can improve the objective without end";
            self.rounding.warnings.push(warning.into());
        } else if self.rounding.relaxation.status() == Status::Unbounded {
            self.rounding.warnings.push("the relaxation is unbounded, so there is no bound".into());
        }
    }

    fn visit(&mut self, iterate: &[f64]) -> Result<(), Status> {
        if self.rounding.bound().is_some_and(|bound| !self.improves(self.cost(bound))) {
            return Ok(());
        }
        let mut around = Neighborhood::new(self.grid, iterate);
        let size = around.size().filter(|&size| size <= self.samples);
        let candidates = match size {
            Some(size) => around.enumerate(size, self.interrupt),
            None => around.sample(self.samples, &mut self.random, self.interrupt),
        };
        let unpriced = |candidate| (f64::NEG_INFINITY, candidate);
        let mut pool: Pool = candidates.map_err(Halt::status)?.into_iter().map(unpriced).collect();
        self.rounding.candidates += size.unwrap_or(self.samples);
        self.first_cuts.iter().chain(&self.cuts).for_each(|cut| self.apply(cut, &around, &mut pool));

        let mut solves_left = size.unwrap_or(SOLVES_PER_SAMPLING);
        while solves_left > 0
            && let Some((_, candidate)) = pool.pop()
        {
            let point = around.point(&candidate);
            if self.solved.insert(hash(&point)) {
                solves_left -= 1;
                let Some(cut) = self.complete(point)? else { continue };
                self.apply(&cut, &around, &mut pool);
                self.cuts.push_front(cut);
                self.cuts.truncate(KEPT_CUTS);
            }
        }
        Ok(())
    }

    /// Raises the least cost of each candidate, drops those without promise, and puts the most promising last.
    fn apply(&self, cut: &Cut, around: &Neighborhood<'_>, pool: &mut Pool) {
        let nearest = cut.value(&around.nearest);
        pool.retain_mut(|(least, candidate)| {
            let flips = candidate.iter().map(|&flip| &around.flips[flip as usize]);
            let change: f64 = flips.map(|flip| flip.step * cut.slopes[flip.index]).sum();
            *least = least.max(cut.least_cost(nearest + change));
            self.improves(*least)
        });
        pool.sort_by(|left, right| right.0.total_cmp(&left.0));
    }

    fn improves(&self, cost: f64) -> bool {
        cost < self.best_cost * (1.0 - LEAST_GAIN.copysign(self.best_cost))
    }

    fn cost(&self, objective: Value<'_>) -> f64 {
        self.model.sense.sign() * objective.to_number().plus(&-self.model.constant.clone()).to_f64()
    }

    /// Solves for the continuous columns at a point, and keeps the result if it is the best.
    fn complete(&mut self, point: Vec<f64>) -> Result<Option<Cut>, Status> {
        let solution = self.completer.solve_at(&point)?;
        let cut = Cut::of_solution(self.grid, self.model.sense, &solution);
        let cost = solution.objective().map_or(f64::NEG_INFINITY, |objective| self.cost(objective));
        if solution.values().is_some() && (self.rounding.best.is_none() || cost < self.best_cost) {
            (self.best_point, self.best_cost) = (point, cost);
            (self.rounding.best, self.rounding.status) = (Some(solution), RoundingStatus::Feasible);
        }
        Ok(cut)
    }

    fn prove(&mut self) -> Result<(), Status> {
        if is_proven_optimal(self.model, self.rounding, &self.best_point, &mut self.completer)? {
            self.rounding.status = RoundingStatus::Optimal;
        }
        Ok(())
    }
}
