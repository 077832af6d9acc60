//! The answer of the last analysis, which C fetches with further calls.

use libc::{c_char, c_void};

use super::session::anyplex_solver;
use crate::analysis::{Degeneracy, InfeasibleSubset, Item, Ranges};
use crate::ffi::boundary::{invalid, text, unavailable, write_array};
use crate::ffi::codes::*;
use crate::ffi::handle::enter;
use crate::ffi::numbers::write_numbers;
use crate::formats::Format;
use crate::model::{Model, Values};

/// A kind of item, which an index completes.
type Kind = fn(usize) -> Item;

/// Each with its code.
pub(super) const ITEMS: [(i64, Kind); 7] = [
    (ANYPLEX_ITEM_COST, Item::Cost),
    (ANYPLEX_ITEM_SIDE, Item::Side),
    (ANYPLEX_ITEM_BOUND, Item::Bound),
    (ANYPLEX_ITEM_ROW_LOWER, Item::RowLower),
    (ANYPLEX_ITEM_ROW_UPPER, Item::RowUpper),
    (ANYPLEX_ITEM_COLUMN_LOWER, Item::ColumnLower),
    (ANYPLEX_ITEM_COLUMN_UPPER, Item::ColumnUpper),
];

/// What an analysis found, each part under its constant. It is kept so that asking for a size repeats no work.
#[derive(Clone, Default)]
pub(super) struct Findings {
    numbers: Vec<(i64, Values)>,
    /// Counted from zero.
    indices: Vec<(i64, Vec<usize>)>,
    items: Option<Vec<Item>>,
    subset: Option<Model>,
}

impl Findings {
    pub(super) fn of_numbers<'a>(parts: impl IntoIterator<Item = (i64, &'a Values)>) -> Self {
        Self {
            numbers: parts.into_iter().map(|(code, values)| (code, values.clone())).collect(),
            ..Self::default()
        }
    }

    pub(super) fn of_ranges(ranges: &Ranges) -> Self {
        Self::of_numbers([
            (ANYPLEX_FINDING_LOW, ranges.low()),
            (ANYPLEX_FINDING_PRESENT, ranges.present()),
            (ANYPLEX_FINDING_HIGH, ranges.high()),
        ])
    }

    pub(super) fn of_items(items: Vec<Item>) -> Self {
        let indices = vec![(ANYPLEX_LIST_INDICES, items.iter().map(|item| item.index()).collect())];
        Self { indices, items: Some(items), ..Self::default() }
    }

    pub(super) fn of_rows(rows: Vec<usize>) -> Self {
        Self { indices: vec![(ANYPLEX_LIST_INDICES, rows)], ..Self::default() }
    }

    pub(super) fn of_degeneracy(report: &Degeneracy) -> Self {
        let seconds = [
            (ANYPLEX_FINDING_SECOND_VALUES, report.second_values()),
            (ANYPLEX_FINDING_SECOND_DUALS, report.second_duals()),
        ];
        Self {
            indices: vec![
                (ANYPLEX_LIST_PRIMAL_DEGENERATE, report.primal_degenerate().to_vec()),
                (ANYPLEX_LIST_DUAL_DEGENERATE, report.dual_degenerate().to_vec()),
            ],
            ..Self::of_numbers(seconds.into_iter().filter_map(|(code, second)| Some((code, second?))))
        }
    }

    pub(super) fn of_subset(subset: Option<&InfeasibleSubset>) -> Self {
        let items = subset.map_or(Vec::new(), |subset| subset.items().to_vec());
        Self { subset: subset.map(|subset| subset.model().clone()), ..Self::of_items(items) }
    }
}

/// Writes the subset that the last analysis found as a model of its own, as `anyplex_write_model` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_write_infeasible_subset(
    solver: *mut anyplex_solver,
    path: *const c_char,
    format: i64,
) -> i64 {
    enter(solver, |session| {
        let (path, format) = (text(path, "path")?, Format::from_code(format, "format")?);
        let subset = session.findings.subset.as_ref();
        let subset = subset.ok_or_else(|| unavailable("the last analysis found no infeasible subset"))?;
        session.file_warnings = subset.write(path, format)?;
        Ok(())
    })
}

/// Gives the numbers of the last analysis that an `ANYPLEX_FINDING` constant names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_finding(
    solver: *const anyplex_solver,
    finding: i64,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_get_finding_as(solver, ANYPLEX_NUMBER_F64, finding, buffer.cast(), capacity, size)
}

/// `anyplex_get_finding` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_finding_as(
    solver: *const anyplex_solver,
    kind: i64,
    finding: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| match session.findings.numbers.iter().find(|part| part.0 == finding) {
        Some((_, values)) => write_numbers(kind, buffer, capacity, size, values.iter()),
        None if (ANYPLEX_FINDING_LOW..=ANYPLEX_FINDING_SECOND_DUALS).contains(&finding) => {
            Err(unavailable(format!("the last analysis has no finding {finding}")))
        }
        None => Err(invalid(format!("finding: {finding} is not an ANYPLEX_FINDING constant"))),
    })
}

/// Gives the integers of the last analysis that an `ANYPLEX_LIST` constant names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_list(
    solver: *const anyplex_solver,
    list: i64,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let Findings { indices, items, .. } = &session.findings;
        if let (ANYPLEX_LIST_KINDS, Some(items)) = (list, items) {
            let code = |item: &Item| {
                ITEMS.iter().find(|kind| kind.1(item.index()) == *item).expect("each has a code").0
            };
            write_array(buffer, capacity, size, items.iter().map(code))
        } else if let Some((_, indices)) = indices.iter().find(|part| part.0 == list) {
            write_array(buffer, capacity, size, indices.iter().map(|&index| session.base.outward(index)))
        } else if (ANYPLEX_LIST_KINDS..=ANYPLEX_LIST_DUAL_DEGENERATE).contains(&list) {
            Err(unavailable(format!("the last analysis has no list {list}")))
        } else {
            Err(invalid(format!("list: {list} is not an ANYPLEX_LIST constant")))
        }
    })
}
