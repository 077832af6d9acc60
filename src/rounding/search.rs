//! The walk back along the path, which solves for the continuous columns at the most promising roundings.

use std::collections::{HashSet, VecDeque};
use std::hash::{DefaultHasher, Hasher};

use super::cut::Cut;
use super::grid::Grid;
use super::neighborhood::{Candidate, Neighborhood};
use super::proof::leaves_no_room;
use super::{Rounding, RoundingStatus};
use crate::model::{Basis, BasisStatus, Model, Status, Value};
use crate::monitor::{Halt, Interrupt};
use crate::number::Number;
use crate::solver::{Precision, Solution, Solver};

/// The most solves for the random roundings of one iterate.
const SOLVES_PER_SAMPLING: u64 = 8;
/// The latest cuts are kept for other iterates. More would cost more to evaluate than they save.
const KEPT_CUTS: usize = 32;
/// A rounding must promise to lower the cost by this share of it.
const LEAST_GAIN: f64 = 1e-12;
/// A gap that this share of the objective would close is worth an exact solve.
const NEARLY_CLOSED: f64 = 1e-6;

pub(super) struct Search<'a> {
    model: &'a Model,
    grid: &'a Grid,
    /// It has a copy of the model, whose integer columns get fixed.
    assistant: Solver,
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

impl<'a> Search<'a> {
    pub(super) fn new(
        solver: &'a Solver,
        grid: &'a Grid,
        assistant: Solver,
        rounding: &'a mut Rounding,
        interrupt: &'a Interrupt,
    ) -> Self {
        let (model, options) = (solver.model(), solver.options());
        let relaxed = Cut::of_solution(grid, model.sense, &rounding.relaxation);
        Self {
            model,
            grid,
            assistant,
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
        let walked = iterates.try_for_each(|iterate| self.visit(iterate));
        self.rounding.stopped_by = walked.and_then(|()| self.prove()).err();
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
        let mut pool: Vec<_> = candidates
            .map_err(Halt::status)?
            .into_iter()
            .map(|candidate| (f64::NEG_INFINITY, candidate))
            .collect();
        self.rounding.candidates += size.unwrap_or(self.samples);
        self.first_cuts.iter().chain(&self.cuts).for_each(|cut| self.apply(cut, &around, &mut pool));

        let mut solves_left = size.unwrap_or(SOLVES_PER_SAMPLING);
        while solves_left > 0
            && let Some((_, candidate)) = pool.pop()
        {
            let (point, mut hasher) = (around.point(&candidate), DefaultHasher::new());
            point.iter().for_each(|value| hasher.write_u64(value.to_bits()));
            if self.solved.insert(hasher.finish()) {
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
    fn apply(&self, cut: &Cut, around: &Neighborhood<'_>, pool: &mut Vec<(f64, Candidate)>) {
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
        let solution = self.solve(Some(&point))?;
        let cut = Cut::of_solution(self.grid, self.model.sense, &solution);
        let cost = solution.objective().map_or(f64::NEG_INFINITY, |objective| self.cost(objective));
        if solution.values().is_some() && (self.rounding.best.is_none() || cost < self.best_cost) {
            (self.best_point, self.best_cost) = (point, cost);
            (self.rounding.best, self.rounding.status) = (Some(solution), RoundingStatus::Feasible);
        }
        Ok(cut)
    }

    /// Solves with the integer columns fixed at a point, or with their own bounds. Fails on a limit.
    fn solve(&mut self, point: Option<&[f64]>) -> Result<Solution, Status> {
        // Beyond 2^53, a point of the grid may lie outside the true bounds. Those then cross.
        let bounds = self.grid.columns.iter().enumerate().map(|(index, &column)| {
            let (bounds, value) = (
                self.model.bounds_of(column).clone(),
                point.and_then(|point| Number::from_f64(point[index]).ok()),
            );
            match value {
                Some(value) => (column, bounds.lower.max(value.clone()), bounds.upper.min(value)),
                None => (column, bounds.lower, bounds.upper),
            }
        });
        self.assistant.model_mut().set_column_bounds(bounds).map_err(|_| Status::NumericalFailure)?;
        // Only a nonbasic column has exactly the value of its bound. Once fixed and out, it never enters again.
        let is_basic = |basis: &&Basis| {
            self.grid.columns.iter().any(|&column| basis.columns()[column] == BasisStatus::Basic)
        };
        if let Some(basis) = self.assistant.basis().filter(|basis| point.is_some() && is_basic(basis)) {
            let mut statuses = basis.statuses().to_vec();
            self.grid.columns.iter().for_each(|&column| statuses[column] = BasisStatus::Lower);
            self.assistant
                .model_mut()
                .replace_basis(Some(Basis::from_statuses(statuses, self.model.column_count())));
        }
        let solution = self.assistant.solve_within(self.interrupt.clone());
        match solution.status() {
            status if status.is_decided() || status == Status::NumericalFailure => Ok(solution),
            status => Err(status),
        }
    }

    /// Where the gap looks closed, has exact solves at the point and of the relaxation decide that.
    fn prove(&mut self) -> Result<(), Status> {
        let Some((objective, bound)) = self.rounding.objective().zip(self.rounding.bound()) else {
            return Ok(());
        };
        let allowance = NEARLY_CLOSED * objective.to_f64().abs().max(1.0);
        let hoped = Number::from_f64(bound.to_f64() + self.model.sense.sign() * allowance);
        if !hoped.is_ok_and(|hoped| leaves_no_room(self.model, &objective.to_number(), &hoped)) {
            return Ok(());
        }
        self.assistant.options_mut().precision = Precision::Exact;
        let point = std::mem::take(&mut self.best_point);
        let at_point = self.solve(Some(&point))?;
        self.assistant.model_mut().replace_basis(Some(self.rounding.relaxation.basis().clone()));
        let relaxed = self.solve(None)?;
        if let Some((objective, bound)) = at_point.objective().zip(relaxed.objective())
            && leaves_no_room(self.model, &objective.to_number(), &bound.to_number())
        {
            self.rounding.status = RoundingStatus::Optimal;
        }
        Ok(())
    }
}
