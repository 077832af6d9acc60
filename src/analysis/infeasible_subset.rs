//! Why a model is infeasible: some sides and bounds that contradict each other, and no longer do without any one.
//!
//! Farkas multipliers combine constraints into a contradiction. If no other combination of those constraints cancels
//! all columns, any one less leaves independent ones, which can all hold with equality. The dual simplex ends at such
//! multipliers: a row of the tableau. Others are cut down by dropping one constraint after another.

use std::cmp::Ordering;

use super::auxiliary::{decide, warm_subsolver, without_objective};
use super::dependence::dependent_rows;
use super::item::{Item, Part, Target};
use super::refusal::unfinished;
use super::rows::Rows;
use super::sparse_farkas;
use crate::error::Result;
use crate::model::{Bounds, Model};
use crate::monitor::Interrupt;
use crate::number::{Number, Sum};
use crate::solver::Solver;

/// A person can read so many members, and no shorter proof is sought.
const FEW: usize = 10;

/// An irreducible infeasible subset of a model's sides and bounds.
///
/// [`Solver::infeasible_subset`] has an example.
#[derive(Clone, Debug)]
pub struct InfeasibleSubset {
    items: Vec<Item>,
    model: Model,
}

impl InfeasibleSubset {
    /// Its members, each named by its own end, such as [`Item::RowLower`]: the rows in order, then the columns.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// A model of just these constraints and the columns that they have, under the same names, with no objective.
    pub fn model(&self) -> &Model {
        &self.model
    }
}

/// The constraints in the exact proof that a solver's model is infeasible, if it is. No bounds may cross.
fn contradiction(mut solver: Solver, interrupt: &Interrupt) -> Result<Option<Vec<Target>>> {
    solver.options_mut().set("precision", "exact")?;
    let Some(farkas) = decide(&mut solver, interrupt)?.farkas().map(|farkas| farkas.to_exact()) else {
        return Ok(None);
    };
    let (model, watch) = (solver.model(), || interrupt.check());
    let (mut members, mut sum) = (Vec::new(), Sum::new(&watch));
    for variable in 0..model.column_count() + model.row_count() {
        let weight = model.entries_of(variable).try_for_each(|(row, entry)| sum.add(entry, &farkas[row]));
        match weight.and_then(|()| sum.take()).map_err(unfinished)?.sign() {
            Ordering::Equal => {}
            sign => members.push(Target { variable, part: Part::met_by(sign == Ordering::Less) }),
        }
    }
    Ok(Some(members))
}

/// Whether the members of a contradiction can be combined in no other way.
fn is_circuit(model: &Model, members: &[Target], interrupt: &Interrupt) -> Result<bool> {
    // A bound cancels whatever the rows leave in its column.
    let (mut rows, mut is_bounded) = (Rows::new(model), vec![false; model.column_count()]);
    let (bounds, sides) =
        members.split_at(members.partition_point(|member| member.variable < is_bounded.len()));
    bounds.iter().for_each(|bound| is_bounded[bound.variable] = true);
    rows.retain_columns(|column| !is_bounded[column]);
    let rows: Vec<_> = sides.iter().map(|side| rows.row(side.variable - is_bounded.len())).collect();
    Ok(dependent_rows(&rows, model.column_count(), 1, interrupt)?.len() == 1)
}

/// The model with no objective, and with no bounds but these.
fn restricted<'a>(model: &Model, members: impl IntoIterator<Item = &'a Target>) -> Result<Model> {
    let mut restricted = without_objective(model);
    (0..restricted.column_count()).for_each(|column| restricted.columns.set_bounds(column, Bounds::FREE));
    restricted.rows = vec![Bounds::FREE; restricted.row_count()].into_iter().collect();
    members.into_iter().try_for_each(|member| member.set(&mut restricted, member.value(model)))?;
    Ok(restricted)
}

fn irreducible_members(solver: &Solver, interrupt: &Interrupt) -> Result<Option<Vec<Target>>> {
    let model = solver.model();
    if let Some(variable) = model.bounds().position(|bounds| bounds.lower > bounds.upper) {
        return Ok(Some([Part::Lower, Part::Upper].map(|part| Target { variable, part }).into()));
    }
    let Some(mut members) = contradiction(warm_subsolver(solver, without_objective(model))?, interrupt)?
    else {
        return Ok(None);
    };
    if members.len() > FEW
        && let Some(guess) = sparse_farkas::guess(solver, interrupt)?
        && let Some(other) = contradiction(solver.subsolver(restricted(model, &guess)?), interrupt)?
        && other.len() < members.len()
    {
        members = other;
    }
    deletion_filter(solver, members, interrupt).map(Some)
}

/// Drops members of a contradiction until none can go.
fn deletion_filter(solver: &Solver, mut members: Vec<Target>, interrupt: &Interrupt) -> Result<Vec<Target>> {
    // Those without which the rest are feasible. Every later contradiction has them too.
    let (model, mut needed) = (solver.model(), Vec::new());
    while !is_circuit(model, &members, interrupt)?
        && let Some(&suspect) = members.iter().find(|member| !needed.contains(*member))
    {
        let rest = restricted(model, members.iter().filter(|&&member| member != suspect))?;
        match contradiction(solver.subsolver(rest), interrupt)? {
            Some(fewer) => members = fewer,
            None => needed.push(suspect),
        }
    }
    Ok(members)
}

/// Just the rows and columns that the members have.
fn extracted(model: &Model, members: &[Target]) -> Result<Model> {
    let (columns, restricted) = (model.column_count(), restricted(model, members)?);
    let mut is_member = vec![false; columns + model.row_count()];
    members.iter().for_each(|member| is_member[member.variable] = true);
    let (mut small, mut new_rows) = (Model::new(), vec![None; model.row_count()]);
    small.name.clone_from(&model.name);
    for row in (0..model.row_count()).filter(|row| is_member[columns + row]) {
        let Bounds { lower, upper } = restricted.rows.at(row);
        new_rows[row] = Some(small.add_row(&model.row_names.get(row), lower, upper, [(0, 0); 0])?);
    }
    for (index, column) in restricted.columns.iter().enumerate() {
        let entries: Vec<(usize, &Number)> =
            model.entries_of(index).filter_map(|(row, entry)| Some((new_rows[row]?, entry))).collect();
        if is_member[index] || !entries.is_empty() {
            let Bounds { lower, upper } = column.bounds;
            small.add_column_with_entries(&model.column_names.get(index), 0, lower, upper, entries)?;
        }
    }
    Ok(small)
}

impl Solver {
    /// An irreducible infeasible subset, or `None` if the model is feasible. It need not have been solved.
    ///
    /// Both claims are proved in rationals whatever the option `precision` is, because rounding cannot tell a small
    /// multiplier from none. A model may have many such subsets, and this need not be the smallest.
    ///
    /// ```
    /// use anyplex::{Item, Model, ReadOptions, Solver};
    ///
    /// let text = "Minimize\n x\nSubject To\n x - y <= 9\n x + y <= 1\nBounds\n x >= 2\nEnd";
    /// let solver = Solver::new(Model::from_bytes(text.as_bytes(), &ReadOptions::default())?.0);
    /// let subset = solver.infeasible_subset()?.unwrap();
    /// assert_eq!(subset.items(), [Item::RowUpper(1), Item::ColumnLower(0), Item::ColumnLower(1)]);
    /// # Ok::<(), anyplex::Error>(())
    /// ```
    pub fn infeasible_subset(&self) -> Result<Option<InfeasibleSubset>> {
        let model = self.model();
        let Some(mut members) = self.within_limits(|interrupt| irreducible_members(self, interrupt))? else {
            return Ok(None);
        };
        members.sort_by_key(|member| member.variable < model.column_count());
        let items = members.iter().map(|member| member.item(model)).collect();
        Ok(Some(InfeasibleSubset { items, model: extracted(model, &members)? }))
    }
}
