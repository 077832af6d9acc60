//! Block substitution with a basis. A basic row constrains nothing, so the system is that of the nonbasic rows and
//! the basic columns.

use std::ops::Range;

use super::block::DiagonalBlock;
use super::radix::Radix;
use super::structure::BlockStructure;
use crate::model::{BasisStatus, Model, ProblemStatus};
use crate::monitor::{Halt, Interrupt};
use crate::number::{Number, Quotient, Sum};
use crate::sparse::{Lists, Matrix};

/// A basis in block triangular form, with each block ready to solve with.
pub(super) struct BlockTriangularSystem<'a> {
    model: &'a Model,
    statuses: &'a [BasisStatus],
    /// The nonbasic rows, in the columns that may have a value.
    row_entries: Lists<&'a Number>,
    /// The model's rows and columns in the order of the blocks.
    rows: Vec<u32>,
    columns: Vec<u32>,
    diagonal: Vec<(Range<usize>, Diagonal<'a>)>,
    radix: Radix,
    interrupt: &'a Interrupt,
}

enum Diagonal<'a> {
    Single(&'a Number),
    DiagonalBlock(Box<DiagonalBlock>),
}

/// The value of a nonbasic variable, and zero for a basic one.
pub(super) fn resting_value(model: &Model, statuses: &[BasisStatus], variable: usize) -> Number {
    let bounds = model.bounds_of(variable);
    bounds.at(statuses[variable]).filter(|bound| bound.is_finite()).cloned().unwrap_or_default()
}

impl<'a> BlockTriangularSystem<'a> {
    /// Prepares the solves that the status needs, unless the basis is singular.
    pub(super) fn new(
        model: &'a Model,
        statuses: &'a [BasisStatus],
        status: &ProblemStatus,
        interrupt: &'a Interrupt,
    ) -> Result<Option<Self>, Halt> {
        let Some(BlockStructure { rows, columns, starts }) = find_structure(model, statuses, interrupt)?
        else {
            return Ok(None);
        };
        let mut places = vec![usize::MAX; model.row_count()];
        rows.iter().enumerate().for_each(|(place, &row)| places[row as usize] = place);
        let (mut radix, mut diagonal) = (Radix::new(), Vec::with_capacity(starts.len()));
        for span in starts.windows(2).map(|pair| pair[0]..pair[1]) {
            let entries = block_entries(model, &columns, &places, &span);
            let Some(part) = Diagonal::new(span.len(), entries, &mut radix, interrupt)? else {
                return Ok(None);
            };
            diagonal.push((span, part));
        }
        let row_entries = gather_rows(model, statuses, status);
        Ok(Some(Self { model, statuses, row_entries, rows, columns, diagonal, radix, interrupt }))
    }

    /// The values of all columns, given those of the nonbasic variables.
    pub(super) fn solve(&mut self, value_of: impl Fn(usize) -> Number) -> Result<Vec<Quotient>, Halt> {
        let column_count = self.model.column_count();
        let known = |column: usize| match self.statuses[column] {
            BasisStatus::Basic => Quotient::default(),
            _ => Quotient::from_number(&value_of(column)),
        };
        let mut values: Vec<Quotient> = (0..column_count).map(known).collect();
        let watch = || self.interrupt.check();
        let mut sum = Sum::new(&watch);
        for (span, part) in self.diagonal.iter_mut().rev() {
            let shortfall = |row: usize, values: &[Quotient]| {
                let terms =
                    self.row_entries.line(row).iter().map(|(column, &value)| (value, &values[column]));
                shortfall(&mut sum, value_of(column_count + row), terms)
            };
            let (equations, unknowns) = (&self.rows[span.clone()], &self.columns[span.clone()]);
            part.solve(false, equations, unknowns, &mut values, shortfall, &mut self.radix, self.interrupt)?;
        }
        Ok(values)
    }

    /// The multipliers of the rows that price each basic variable at its cost.
    pub(super) fn solve_transposed(
        &mut self,
        cost_of: impl Fn(usize) -> Number,
    ) -> Result<Vec<Quotient>, Halt> {
        let known = |logical: usize| match self.statuses[logical] {
            BasisStatus::Basic => Quotient::from_number(&-cost_of(logical)),
            _ => Quotient::default(),
        };
        let mut multipliers: Vec<Quotient> =
            (self.model.column_count()..self.statuses.len()).map(known).collect();
        let watch = || self.interrupt.check();
        let mut sum = Sum::new(&watch);
        for (span, part) in &mut self.diagonal {
            let shortfall = |column: usize, multipliers: &[Quotient]| {
                let entries = self.model.columns.entries(column).iter();
                let terms = entries.map(|entry| (entry.value, &multipliers[entry.row as usize]));
                shortfall(&mut sum, cost_of(column), terms)
            };
            let (equations, unknowns) = (&self.columns[span.clone()], &self.rows[span.clone()]);
            part.solve(
                true,
                equations,
                unknowns,
                &mut multipliers,
                shortfall,
                &mut self.radix,
                self.interrupt,
            )?;
        }
        Ok(multipliers)
    }
}

/// The block triangular form of the nonbasic rows in the basic columns, unless their pattern is singular.
fn find_structure(
    model: &Model,
    statuses: &[BasisStatus],
    interrupt: &Interrupt,
) -> Result<Option<BlockStructure>, Halt> {
    let (column_statuses, row_statuses) = statuses.split_at(model.column_count());
    let basic: Vec<usize> =
        (0..model.column_count()).filter(|&column| column_statuses[column] == BasisStatus::Basic).collect();
    if basic.len() != row_statuses.iter().filter(|&&status| status != BasisStatus::Basic).count() {
        return Ok(None);
    }
    let entry_count = basic.iter().map(|&column| model.columns.entries(column).len()).sum();
    let mut pattern = Matrix::with_capacity(model.row_count(), basic.len(), entry_count);
    for &column in &basic {
        let rows = model.columns.entries(column).iter().map(|entry| entry.row as usize);
        rows.filter(|&row| row_statuses[row] != BasisStatus::Basic).for_each(|row| pattern.push(row, &()));
        pattern.close_line();
    }
    let Some(mut structure) = BlockStructure::new(&pattern, interrupt)? else { return Ok(None) };
    structure.columns.iter_mut().for_each(|column| *column = basic[*column as usize] as u32);
    Ok(Some(structure))
}

/// The entries of a diagonal block, each with its row and column within it. `places` gives the place of each row.
fn block_entries<'a>(
    model: &'a Model,
    columns: &[u32],
    places: &[usize],
    span: &Range<usize>,
) -> impl Iterator<Item = (usize, usize, &'a Number)> {
    columns[span.clone()].iter().enumerate().flat_map(move |(local, &column)| {
        let entries = model.columns.entries(column as usize).iter();
        let placed = entries.map(|entry| (places[entry.row as usize], entry.value));
        placed
            .filter(|(place, _)| span.contains(place))
            .map(move |(place, value)| (place - span.start, local, value))
    })
}

impl<'a> Diagonal<'a> {
    /// There is none if the block is singular.
    fn new(
        size: usize,
        mut entries: impl Iterator<Item = (usize, usize, &'a Number)>,
        radix: &mut Radix,
        interrupt: &Interrupt,
    ) -> Result<Option<Self>, Halt> {
        if size == 1 {
            return Ok(entries.next().map(|(_, _, pivot)| Self::Single(pivot)));
        }
        Ok(DiagonalBlock::new(size, &Vec::from_iter(entries), radix, interrupt)?
            .map(|block| Self::DiagonalBlock(block.into())))
    }

    /// Sets the unknowns, which are still zero, so that the equations have no shortfall.
    #[expect(clippy::too_many_arguments, reason = "both directions of solving share it")]
    fn solve(
        &mut self,
        transposed: bool,
        equations: &[u32],
        unknowns: &[u32],
        values: &mut [Quotient],
        mut shortfall: impl FnMut(usize, &[Quotient]) -> Result<Quotient, Halt>,
        radix: &mut Radix,
        interrupt: &Interrupt,
    ) -> Result<(), Halt> {
        match self {
            Self::Single(pivot) => {
                let mut value = shortfall(equations[0] as usize, values)?;
                value.divide(pivot);
                values[unknowns[0] as usize] = value;
            }
            Self::DiagonalBlock(block) => {
                let sides = equations.iter().map(|&equation| shortfall(equation as usize, values));
                let solution = block.solve(transposed, sides.collect::<Result<_, _>>()?, radix, interrupt)?;
                unknowns.iter().zip(solution).for_each(|(&unknown, value)| values[unknown as usize] = value);
            }
        }
        Ok(())
    }
}

/// The target less the sum of the products.
fn shortfall<'t>(
    sum: &mut Sum<'_, Halt>,
    target: Number,
    mut terms: impl Iterator<Item = (&'t Number, &'t Quotient)>,
) -> Result<Quotient, Halt> {
    terms.try_for_each(|(coefficient, value)| sum.add(coefficient, value))?;
    sum.add_number(&-target)?;
    let mut excess = sum.take()?;
    excess.negate();
    Ok(excess)
}

/// The nonbasic rows, in the columns that are basic, rest away from zero, or lead the status's ray.
fn gather_rows<'a>(model: &'a Model, statuses: &[BasisStatus], status: &ProblemStatus) -> Lists<&'a Number> {
    static FILLER: Number = Number::ZERO;
    let has_value = |&column: &usize| match *status {
        ProblemStatus::Infeasible(_) => false,
        ProblemStatus::Unbounded { variable, .. } if variable == column => true,
        _ => statuses[column] == BasisStatus::Basic || !resting_value(model, statuses, column).is_zero(),
    };
    let columns: Vec<usize> = (0..model.column_count()).filter(has_value).collect();
    let row_statuses = &statuses[model.column_count()..];
    let entries = columns
        .iter()
        .flat_map(|&column| model.columns.entries(column).iter().map(move |entry| (column, entry)))
        .filter(|(_, entry)| row_statuses[entry.row as usize] != BasisStatus::Basic);
    let mut counts = vec![0; model.row_count()];
    entries.clone().for_each(|(_, entry)| counts[entry.row as usize] += 1);
    let mut rows = Lists::with_rooms(&FILLER, model.column_count(), &counts);
    entries.for_each(|(column, entry)| rows.push(entry.row as usize, column, &entry.value));
    rows
}
