//! The row of the tableau in a push of a reduced cost, with its ratio test. Such rows are often nearly full, so the variables are
//! cut into ranges for the threads. No sum and no choice depends on the cuts.

use std::ops::Range;

use crate::basis::RowwiseMatrix;
use crate::monitor::Pool;
use crate::number::kernel;
use crate::simplex::state::SimplexState;
use crate::sparse::{Matrix, Packed};

/// A row that takes less work is done before another thread has heard of it.
const LEAST_SHARED_WORK: usize = 30_000;
/// What an entry of the row costs in the ratio test and the update.
const WORK_PER_ENTRY: usize = 8;

/// A variable whose reduced cost reaches zero after a push of `slack / |rate|`.
#[derive(Clone, Copy)]
struct Breakpoint {
    variable: usize,
    slack: f64,
    rate: f64,
}

/// Its matrices and its row count the variables from the start of the range.
struct Section {
    variables: Range<usize>,
    columns: Matrix<f64>,
    rows: RowwiseMatrix<f64>,
    row: Packed<f64>,
    /// The longest push that leaves no reduced cost wrong by more than the tolerance (Harris 1973), and at least those that it passes.
    reach: f64,
    breakpoints: Vec<Breakpoint>,
    work: usize,
}

pub(super) struct PivotRow<'a> {
    sections: Vec<Section>,
    pool: &'a Pool,
    last_work: usize,
}

impl Section {
    fn new(state: &SimplexState<f64>, variables: Range<usize>) -> Self {
        let matrix = &state.problem.matrix;
        let mut columns =
            Matrix::with_capacity(matrix.width(), variables.len(), matrix.run(variables.clone()).0.len());
        for variable in variables.clone() {
            matrix.line(variable).iter().for_each(|(row, entry)| columns.push(row, entry));
            columns.close_line();
        }
        let (mut rows, mut row) = (RowwiseMatrix::new((), &columns), Packed::new());
        rows.follow(&columns, |own| state.header.can_enter(variables.start + own));
        row.make_room((), variables.len());
        Self { variables, columns, rows, row, reach: 0.0, breakpoints: Vec::new(), work: 0 }
    }
}

impl<'a> PivotRow<'a> {
    pub(super) fn new(state: &SimplexState<f64>, pool: &'a Pool) -> Self {
        let (matrix, threads) = (&state.problem.matrix, pool.threads());
        let work_before = |variable: usize| matrix.run(0..variable).0.len() + WORK_PER_ENTRY * variable;
        let (mut sections, mut start) = (Vec::new(), 0);
        for thread in 1..=threads {
            let share = work_before(matrix.len()) * thread / threads;
            let end = (start..matrix.len()).find(|&end| work_before(end) >= share).unwrap_or(matrix.len());
            sections.push(Section::new(state, start..end));
            start = end;
        }
        Self { sections, pool, last_work: 0 }
    }

    fn for_each<Task>(&self, tasks: impl ExactSizeIterator<Item = Task> + Send, work: impl Fn(Task) + Sync) {
        if self.last_work < LEAST_SHARED_WORK {
            tasks.for_each(work)
        } else {
            self.pool.for_each(tasks, work)
        }
    }

    /// Computes the row for the state's row of the inverse. Gives the variable that stops a push of its basic variable's reduced cost
    /// short of zero, with its pivot.
    pub(super) fn find_blocker(
        &mut self,
        state: &mut SimplexState<f64>,
        reduced_cost: f64,
    ) -> Option<(usize, f64)> {
        let (mut sections, drop) = (std::mem::take(&mut self.sections), state.tolerances.drop);
        let (multipliers, tolerances) = (&state.inverse_row, [state.smallest_pivot(), state.tolerance()]);
        let (reduced, directions) = (&state.reduced[..], state.header.directions());
        self.for_each(sections.iter_mut(), |section| {
            section.work = section.rows.price(multipliers, &drop, &mut section.row);
            section.work += WORK_PER_ENTRY * section.row.indices().len();
            find_breakpoints(section, (reduced, directions), reduced_cost, tolerances);
        });
        self.sections = sections;
        self.last_work = self.sections.iter().map(|section| section.work).sum();
        state.work_done += self.last_work;
        let reach = self.sections.iter().map(|section| section.reach).fold(f64::INFINITY, f64::min);
        let breakpoints = self.sections.iter().flat_map(|section| &section.breakpoints);
        let passed =
            breakpoints.filter(|point| reach < reduced_cost.abs() && point.slack <= reach * point.rate.abs());
        let blocker = passed.max_by(|left, right| left.rate.abs().total_cmp(&right.rate.abs()))?;
        Some((blocker.variable, blocker.rate))
    }

    /// Lowers each reduced cost by its entry in the last row, times the step.
    pub(super) fn advance(&self, mut reduced: &mut [f64], step: f64) {
        let tasks = self.sections.iter().map(|section| {
            (
                &section.row,
                reduced.split_off_mut(..section.variables.len()).expect("the ranges cover the variables"),
            )
        });
        self.for_each(tasks, |(row, reduced)| advance(row, reduced, step));
    }

    /// Follows a variable that has entered the basis, or left it.
    pub(super) fn follow(&mut self, state: &SimplexState<f64>, variable: usize) {
        for Section { variables, columns, rows, .. } in &mut self.sections {
            match variables.contains(&variable).then(|| variable - variables.start) {
                Some(own) if rows.holds(own) && !state.header.can_enter(variable) => {
                    rows.remove(columns, own)
                }
                Some(own) if !rows.holds(own) && state.header.can_enter(variable) => {
                    rows.insert(columns, own)
                }
                _ => {}
            }
        }
    }
}

kernel! {
    /// Lowering the pushed reduced cost by one lowers each other by its entry in the row. The tolerances are those of a pivot and of a sign.
    fn find_breakpoints(section: &mut Section, by_variable: (&[f64], &[f32]), reduced_cost: f64, tolerances: [f64; 2]) {
        let (range, [smallest, tolerance]) = (section.variables.clone(), tolerances);
        let (reduced, directions) = (&by_variable.0[range.clone()], &by_variable.1[range.clone()]);
        let (mut reach, sign) = (reduced_cost.abs(), reduced_cost.signum());
        section.breakpoints.clear();
        for (own, &rate) in section.row.iter() {
            let mut direction = f64::from(directions[own]);
            // One comparison, which is seldom true. The NaN of a free variable passes it.
            let (shortfall, excess) = (smallest - rate * sign * direction, (reduced[own] - reach * rate * sign) * direction);
            if (if excess > shortfall { excess } else { shortfall }) > 0.0 {
                continue;
            }
            if direction.is_nan() {
                direction = (rate * sign).signum();
            }
            let (slack, pivot) = (reduced[own] * direction, rate * sign * direction);
            if pivot > smallest {
                // One that is wrong already gets a little more room, so that no push goes backwards.
                reach = reach.min((slack + tolerance).max(tolerance / 16.0) / pivot);
                section.breakpoints.push(Breakpoint { variable: range.start + own, slack, rate });
            }
        }
        section.reach = reach;
    }

    fn advance(row: &Packed<f64>, reduced: &mut [f64], step: f64) {
        row.iter().for_each(|(variable, rate)| reduced[variable] -= step * rate);
    }
}
