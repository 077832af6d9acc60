//! Fourier's elimination, with the redundant inequalities removed whenever their number grows.

use std::collections::BTreeMap;

use hashbrown::{HashMap, HashSet};

use crate::error::{Error, ErrorKind, Result};
use crate::store::coefficient::{Coefficient, negated};
use crate::store::linear::{Linear, coefficient};
use crate::store::redundancy::{irredundant, marked};
use crate::store::solved::Solved;

pub(super) struct Eliminator<T: Coefficient> {
    /// Holds no constraint between calls.
    pub(super) scratch: Solved<T>,
    pub(super) kept: HashSet<usize>,
    /// The most constraints that a step may grow to.
    pub(super) limit: usize,
}

impl<T: Coefficient> Eliminator<T> {
    /// What satisfiable inequalities, each `<=` or `<`, say of the kept variables, without redundancy.
    pub(super) fn shadow(&mut self, inequalities: Vec<Linear<T>>) -> Result<Vec<Linear<T>>> {
        let relevant = self.relevant(&inequalities);
        let mut system: Vec<_> = marked(inequalities, &relevant).collect();
        let mut is_irredundant = false;
        while let Some((variable, size)) = self.cheapest(&system) {
            let grows = size > system.len();
            if grows && !is_irredundant {
                (system, is_irredundant) = (irredundant(&mut self.scratch, system)?, true);
                continue;
            }
            if grows {
                self.check_size(size)?;
            }
            (system, is_irredundant) = (self.eliminate(system, variable)?, false);
        }
        irredundant(&mut self.scratch, system)
    }

    pub(super) fn check_size(&self, size: usize) -> Result<()> {
        if size <= self.limit {
            return Ok(());
        }
        let message = format!(
            "the projection needs {size} constraints at once, beyond the projection limit of {}: raise the limit, or \
             choose other variables",
            self.limit
        );
        Err(Error::new(ErrorKind::Limit, message))
    }

    /// Marks the inequalities that a chain of shared variables links to a kept one.
    fn relevant(&self, inequalities: &[Linear<T>]) -> Vec<bool> {
        let mut mentions: HashMap<usize, Vec<usize>> = HashMap::new();
        for (place, inequality) in inequalities.iter().enumerate() {
            inequality.terms.iter().for_each(|term| mentions.entry(term.0).or_default().push(place));
        }
        let (mut marks, mut reached) =
            (vec![false; inequalities.len()], Vec::from_iter(self.kept.iter().copied()));
        while let Some(variable) = reached.pop() {
            for place in mentions.remove(&variable).unwrap_or_default() {
                if !std::mem::replace(&mut marks[place], true) {
                    reached.extend(inequalities[place].terms.iter().map(|term| term.0));
                }
            }
        }
        marks
    }

    /// The variable whose elimination leaves the fewest inequalities, and their number.
    fn cheapest(&self, system: &[Linear<T>]) -> Option<(usize, usize)> {
        let mut signs: BTreeMap<usize, [usize; 2]> = BTreeMap::new();
        let terms = system.iter().flat_map(|inequality| &inequality.terms);
        for (variable, rate) in terms.filter(|term| !self.kept.contains(&term.0)) {
            signs.entry(*variable).or_default()[usize::from(rate.is_negative())] += 1;
        }
        let sizes =
            signs.into_iter().map(|(variable, [up, down])| (variable, system.len() - up - down + up * down));
        sizes.min_by_key(|entry| entry.1)
    }

    /// Replaces the inequalities on a variable with the sum of each upper and each lower bound.
    fn eliminate(&self, system: Vec<Linear<T>>, variable: usize) -> Result<Vec<Linear<T>>> {
        let calculator = self.scratch.calculator();
        let (mut result, mut upper, mut lower) = (Vec::new(), Vec::new(), Vec::new());
        for mut inequality in system {
            let Some(rate) = coefficient(&inequality.terms, variable).cloned() else {
                result.push(inequality);
                continue;
            };
            let (bounds, size) =
                if rate.is_negative() { (&mut lower, negated(rate)) } else { (&mut upper, rate) };
            inequality.terms.retain(|term| term.0 != variable);
            inequality.divide(&size);
            bounds.push(inequality);
        }
        for (upper, lower) in upper.iter().flat_map(|upper| lower.iter().map(move |lower| (upper, lower))) {
            let mut sum = upper.clone();
            sum.add_multiple(calculator, &calculator.integer(1), lower);
            calculator.check_terms(&sum.terms)?;
            if !sum.terms.is_empty() {
                result.push(sum);
            }
        }
        Ok(result)
    }
}
