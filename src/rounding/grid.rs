//! The integer columns of a model, and what the rows ask of them whatever the other columns do.

use crate::model::{Model, Problem};
use crate::number::Number;

/// The screen lets an activity miss its bound by this share of the row's largest number. A solve has the last word.
const LENIENCY: f64 = 1e-9;

/// A *point* of the grid has a value for each integer column, in the order of `columns`.
pub(super) struct Grid {
    pub(super) problem: Problem<f64>,
    pub(super) columns: Vec<usize>,
    /// The least and the greatest integer that each may be.
    pub(super) ranges: Vec<[f64; 2]>,
    /// By row: where the integer columns' part of the activity must lie, and the largest of their coefficients.
    rooms: Vec<[f64; 2]>,
    sizes: Vec<f64>,
}

/// The first integer from a bound on, downwards or upwards.
fn whole(bound: &Number, is_down: bool) -> f64 {
    if !bound.is_finite() {
        return bound.to_f64();
    }
    let exact = bound.to_rational();
    if is_down { exact.floor() } else { exact.ceil() }.to_f64()
}

/// Each row's room is what its sides and its continuous columns leave, widened by the leniency.
fn rooms_and_sizes(model: &Model, problem: &Problem<f64>) -> (Vec<[f64; 2]>, Vec<f64>) {
    let mut rooms = vec![[0.0; 2]; model.row_count()];
    let (mut sizes, mut scales) = (vec![f64::MIN_POSITIVE; rooms.len()], vec![0.0; rooms.len()]);
    for (variable, line) in problem.matrix.lines().enumerate() {
        for (row, &entry) in line.iter().filter(|entry| *entry.1 != 0.0) {
            if model.is_integer(variable) == Some(true) {
                sizes[row] = entry.abs().max(sizes[row]);
                continue;
            }
            let ends = [problem.lower[variable], problem.upper[variable]].map(|bound| -entry * bound);
            rooms[row] = [rooms[row][0] + ends[0].min(ends[1]), rooms[row][1] + ends[0].max(ends[1])];
            let finite = ends.into_iter().filter(|end| end.is_finite());
            scales[row] = finite.fold(scales[row], |most, end| end.abs().max(most));
        }
    }
    for ((room, size), scale) in rooms.iter_mut().zip(&sizes).zip(scales) {
        let margin = LENIENCY * size.max(scale);
        *room = [room[0] - margin, room[1] + margin];
    }
    (rooms, sizes)
}

impl Grid {
    pub(super) fn new(model: &Model) -> Self {
        let problem = Problem::<f64>::new((), model);
        let columns: Vec<usize> =
            (0..model.column_count()).filter(|&column| model.columns.at(column).integer).collect();
        let bounds = columns.iter().map(|&column| model.bounds_of(column));
        let ranges = bounds.map(|bounds| [whole(bounds.lower, false), whole(bounds.upper, true)]).collect();
        let (rooms, sizes) = rooms_and_sizes(model, &problem);
        Self { problem, columns, ranges, rooms, sizes }
    }

    /// An integer column with no integer between its bounds.
    pub(super) fn empty_column(&self) -> Option<usize> {
        self.ranges.iter().position(|[least, greatest]| least > greatest).map(|index| self.columns[index])
    }

    pub(super) fn integer_part(&self, values: &[f64]) -> Vec<f64> {
        self.columns.iter().map(|&column| values[column]).collect()
    }

    /// How far the integer columns' part of a row's activity is from where it must be, in steps of its largest
    /// coefficient.
    #[inline]
    pub(super) fn violation(&self, row: usize, activity: f64) -> f64 {
        let [least, greatest] = self.rooms[row];
        (least - activity).max(activity - greatest).max(0.0) / self.sizes[row]
    }
}
