//! The nonzeros of the matrix as a drawing. A large matrix is gathered into a bounded grid, so the file stays small.

use std::io::{self, Write};

use anyplex::Model;

use super::magnitudes::logarithm;
use crate::svg;
use crate::text::{counted, shortened};

/// The most pixels across the matrix, in each direction, and the least for the thin side of a large one.
const LONG_SIDE: usize = 720;
const SHORT_SIDE: usize = 180;
/// The pixels of a cell. The least bounds the file: at most 240 by 240 cells, of about 6 bytes each.
const SMALLEST_CELL: usize = 3;
const LARGEST_CELL: usize = 28;
/// Cells this large get their names beside them.
const NAMED_CELL: usize = 13;
const NAME_LENGTH: usize = 16;
/// A generous width of a character, in pixels.
const CHARACTER_WIDTH: f64 = 7.5;
const MARGIN: f64 = 20.0;
const LEGEND_WIDTH: f64 = 540.0;

/// From the smallest magnitudes, in blue, through grey around one, to the largest, in red.
const COLOURS: [&str; 9] =
    ["#08306b", "#1c64b4", "#3d9be0", "#7cc7d8", "#8c8c8c", "#f0b83c", "#ee7f1e", "#d7301f", "#7f0018"];
const MIDDLE: usize = COLOURS.len() / 2;

/// The rows, or the columns, as cells.
#[derive(Clone, Copy)]
struct Axis {
    count: usize,
    cells: usize,
    /// Of one cell.
    pixels: usize,
}

impl Axis {
    /// An axis for `count` items, in proportion to the other one as far as it stays legible.
    fn new(count: usize, other: usize) -> Self {
        let (items, longest) = (count.max(1), count.max(other).max(1));
        let length = (LONG_SIDE * items / longest).max(SHORT_SIDE);
        let cells = items.min(length / SMALLEST_CELL);
        Self { count, cells, pixels: (length / cells).min(LARGEST_CELL) }
    }

    fn cell(self, index: usize) -> usize {
        index * self.cells / self.count
    }

    fn length(self) -> f64 {
        (self.cells * self.pixels) as f64
    }

    /// The labels along the axis with their offsets: every name where there is room, or else a few numbers.
    fn labels(self, name: impl Fn(usize) -> Option<String>) -> Vec<(f64, String)> {
        let offset = |index: usize| (self.cell(index) as f64 + 0.5) * self.pixels as f64;
        if self.pixels >= NAMED_CELL {
            return (0..self.count)
                .filter_map(|index| Some((offset(index), shortened(&name(index)?, NAME_LENGTH).into())))
                .collect();
        }
        let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10usize.pow(power)));
        let step = steps.find(|step| step * self.length() as usize >= 60 * self.count).unwrap_or(1);
        (step..=self.count).step_by(step).map(|number| (offset(number - 1), number.to_string())).collect()
    }
}

struct Grid {
    rows: Axis,
    columns: Axis,
    /// Row by row, the logarithm of each cell's entry farthest from one: an outlier must not hide among its neighbours.
    logarithms: Vec<Option<f64>>,
    /// The decades that one colour covers.
    step: f64,
}

impl Grid {
    fn new(model: &Model) -> Self {
        let rows = Axis::new(model.row_count(), model.column_count());
        let columns = Axis::new(model.column_count(), model.row_count());
        let mut logarithms = vec![None::<f64>; rows.cells * columns.cells];
        for column in 0..model.column_count() {
            for (row, value) in model.column_entries(column).into_iter().flatten() {
                let (cell, new) = (
                    &mut logarithms[rows.cell(row) * columns.cells + columns.cell(column)],
                    logarithm(value),
                );
                *cell = cell.filter(|old| old.abs() >= new.abs()).or(Some(new));
            }
        }
        let reach = logarithms.iter().flatten().fold(0.0, |reach, logarithm| logarithm.abs().max(reach));
        Self { rows, columns, logarithms, step: (reach / (MIDDLE as f64 + 0.5)).floor() + 1.0 }
    }

    fn colour(&self, logarithm: f64) -> usize {
        ((logarithm / self.step).round() + MIDDLE as f64) as usize
    }

    /// The cells of one colour as strokes, a run of neighbours at a time, each placed from the end of the last.
    fn path(&self, colour: usize) -> String {
        let mut path = String::new();
        for (row, cells) in self.logarithms.chunks(self.columns.cells).enumerate() {
            let marks: Vec<_> =
                cells.iter().map(|cell| cell.is_some_and(|cell| self.colour(cell) == colour)).collect();
            let (mut start, mut pen) = (0, None);
            for run in marks.chunk_by(bool::eq) {
                if run[0] {
                    path +=
                        &pen.map_or_else(|| format!("M{start} {row}"), |pen| format!("m{} 0", start - pen));
                    path += &format!("h{}", run.len());
                    pen = Some(start + run.len());
                }
                start += run.len();
            }
        }
        path
    }

    fn draw(&self, output: &mut dyn Write, (left, top): (f64, f64)) -> io::Result<()> {
        let (width, height) = (self.columns.length(), self.rows.length());
        writeln!(
            output,
            r##"<rect x="{}" y="{}" width="{}" height="{}" fill="none" stroke="#ccc"/>"##,
            left - 0.5,
            top - 0.5,
            width + 1.0,
            height + 1.0
        )?;
        let (across, down) = (self.columns.pixels, self.rows.pixels);
        writeln!(
            output,
            r#"<g transform="translate({left} {top}) scale({across} {down}) translate(0 .5)" fill="none" shape-rendering="crispEdges">"#
        )?;
        for (path, colour) in COLOURS.iter().enumerate().map(|(index, colour)| (self.path(index), colour)) {
            if !path.is_empty() {
                writeln!(output, r#"<path stroke="{colour}" d="{path}"/>"#)?;
            }
        }
        writeln!(output, "</g>")
    }

    fn draw_legend(&self, output: &mut dyn Write, (left, top): (f64, f64)) -> io::Result<()> {
        let width = LEGEND_WIDTH / COLOURS.len() as f64;
        for (index, colour) in COLOURS.iter().enumerate() {
            let (x, exponent) = (left + width * index as f64, (index as f64 - MIDDLE as f64) * self.step);
            writeln!(output, r#"<rect x="{x}" y="{top}" width="{width}" height="12" fill="{colour}"/>"#)?;
            let label = if index == MIDDLE { "1".into() } else { format!("1e{exponent}") };
            svg::text(output, (x + width / 2.0, top + 27.0), r#"text-anchor="middle""#, &label)?;
        }
        let is_gathered = self.rows.cells < self.rows.count || self.columns.cells < self.columns.count;
        let caption = if is_gathered {
            "Magnitude of the coefficient farthest from 1 in each cell"
        } else {
            "Magnitude of each coefficient"
        };
        svg::text(output, (left, top - 8.0), r##"fill="#666""##, caption)
    }
}

pub(super) fn draw(output: &mut dyn Write, model: &Model) -> io::Result<()> {
    let grid = Grid::new(model);
    let row_labels = grid.rows.labels(|row| Some(model.row_name(row)?.into()));
    let column_labels = grid.columns.labels(|column| Some(model.column_name(column)?.into()));
    let room = |labels: &[(f64, String)]| {
        (CHARACTER_WIDTH * labels.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0) as f64)
            .ceil()
            + 6.0
    };
    let is_upright = grid.columns.pixels >= NAMED_CELL;
    let (left, top) =
        (MARGIN + room(&row_labels), 70.0 + if is_upright { room(&column_labels) } else { 18.0 });
    let legend_top = top + grid.rows.length() + 40.0;
    let size = (left + grid.columns.length().max(LEGEND_WIDTH) + 2.0 * MARGIN, legend_top + 30.0 + MARGIN);
    let title = if model.name().is_empty() { "Nonzeros".into() } else { shortened(model.name(), 50) };
    let sizes =
        [(model.row_count(), "row"), (model.column_count(), "column"), (model.nonzero_count(), "nonzero")];
    svg::document(output, size, &title, |output| {
        svg::text(output, (left, 32.0), r#"font-size="17" font-weight="bold""#, &title)?;
        svg::text(
            output,
            (left, 52.0),
            r##"fill="#666""##,
            &sizes.map(|(count, noun)| counted(count, noun)).join(", "),
        )?;
        for (offset, label) in &row_labels {
            svg::text(output, (left - 6.0, top + offset + 4.0), r#"text-anchor="end""#, label)?;
        }
        for (offset, label) in &column_labels {
            if is_upright {
                svg::text(output, (6.0 - top, left + offset + 4.0), r#"transform="rotate(-90)""#, label)?;
            } else {
                svg::text(output, (left + offset, top - 6.0), r#"text-anchor="middle""#, label)?;
            }
        }
        grid.draw(output, (left, top))?;
        grid.draw_legend(output, (left, legend_top))
    })
}
