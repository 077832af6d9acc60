//! Ranges, curves, degeneracy and infeasible subsets.

use libc::{c_char, c_void};

use super::boundary::{self, Checked, array, check_pointer, invalid, text, unavailable, write, write_array};
use super::codes::*;
use super::handle::enter;
use super::numbers::{read_number, read_numbers, write_numbers};
use super::solver::{Session, anyplex_solver};
use crate::analysis::{Item, Ranges};
use crate::error::{Index, Result};
use crate::formats::Format;
use crate::model::{Model, Status, Values};
use crate::solver::Solver;

/// A kind of item, which an index completes.
type Kind = fn(usize) -> Item;

/// Each with its code.
const ITEMS: [(i64, Kind); 7] = [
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
    fn of_numbers<'a>(parts: impl IntoIterator<Item = (i64, &'a Values)>) -> Self {
        Self {
            numbers: parts.into_iter().map(|(code, values)| (code, values.clone())).collect(),
            ..Self::default()
        }
    }

    fn of_ranges(ranges: &Ranges) -> Self {
        Self::of_numbers([
            (ANYPLEX_FINDING_LOW, ranges.low()),
            (ANYPLEX_FINDING_PRESENT, ranges.present()),
            (ANYPLEX_FINDING_HIGH, ranges.high()),
        ])
    }

    fn of_items(items: Vec<Item>) -> Self {
        let indices = vec![(ANYPLEX_LIST_INDICES, items.iter().map(|item| item.index()).collect())];
        Self { indices, items: Some(items), ..Self::default() }
    }
}

unsafe fn read_items(
    session: &Session,
    count: i64,
    item_kinds: *const i64,
    item_indices: *const i64,
) -> Checked<Vec<Item>> {
    let count = boundary::count(count, "count")?;
    let given = array(item_kinds, count, "item_kinds")?.iter().zip(session.base.indices(
        item_indices,
        count,
        "item_indices",
    )?);
    let item = |(place, (code, index)): (usize, (&i64, usize))| {
        let kind = ITEMS.iter().find(|kind| kind.0 == *code);
        kind.map(|kind| kind.1(index)).ok_or_else(|| {
            invalid(format!("item_kinds[{}]: {code} is not an ANYPLEX_ITEM constant", Index(place)))
        })
    };
    given.enumerate().map(item).collect()
}

/// Runs an analysis of some items, and keeps what it finds.
unsafe fn analyse(
    solver: *mut anyplex_solver,
    count: i64,
    item_kinds: *const i64,
    item_indices: *const i64,
    question: fn(&Solver, &[Item]) -> Result<Findings>,
) -> i64 {
    enter(solver, |session| {
        session.findings = question(&session.solver, &read_items(session, count, item_kinds, item_indices)?)?;
        Ok(())
    })
}

/// Finds for each item alone the values for which the present basis stays optimal: classical ranging.
///
/// An item is an `ANYPLEX_ITEM` constant with the index of a column or a row. The findings are `LOW`, `PRESENT` and
/// `HIGH`, in the order of the items.
///
/// This and the following analyses work in the precision that the options name, and change neither the model nor the
/// basis. Those about the optimum give `ANYPLEX_ERROR_UNAVAILABLE` unless the basis is optimal for the present model.
/// The option "time_limit" counts from each call; it and `anyplex_cancel` give `ANYPLEX_ERROR_UNFINISHED`. The
/// findings stay as they are, through edits too, until another analysis succeeds.
///
/// Arrays: `item_kinds[count]`, `item_indices[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_basis_ranges(
    solver: *mut anyplex_solver,
    count: i64,
    item_kinds: *const i64,
    item_indices: *const i64,
) -> i64 {
    analyse(solver, count, item_kinds, item_indices, |solver, items| {
        Ok(Findings::of_ranges(&solver.basis_ranges(items)?))
    })
}

/// Finds for each cost the values for which this solution stays optimal, and for each side or bound those for which
/// these duals do.
///
/// The findings are `LOW`, `PRESENT` and `HIGH`.
///
/// Arrays: `item_kinds[count]`, `item_indices[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_true_ranges(
    solver: *mut anyplex_solver,
    count: i64,
    item_kinds: *const i64,
    item_indices: *const i64,
) -> i64 {
    analyse(solver, count, item_kinds, item_indices, |solver, items| {
        Ok(Findings::of_ranges(&solver.true_ranges(items)?))
    })
}

/// Finds the left and the right derivative of the optimal value by each item.
///
/// The findings are `SLOPE_DOWN` and `SLOPE_UP`.
///
/// Arrays: `item_kinds[count]`, `item_indices[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_slopes(
    solver: *mut anyplex_solver,
    count: i64,
    item_kinds: *const i64,
    item_indices: *const i64,
) -> i64 {
    analyse(solver, count, item_kinds, item_indices, |solver, items| {
        let slopes = solver.slopes(items)?;
        Ok(Findings::of_numbers([
            (ANYPLEX_FINDING_SLOPE_DOWN, slopes.down()),
            (ANYPLEX_FINDING_SLOPE_UP, slopes.up()),
        ]))
    })
}

/// Finds the least and the greatest value of each variable in any optimal solution.
///
/// A variable is a column, or a row plus the number of columns. The findings are `LOW`, `PRESENT` and `HIGH`.
///
/// Arrays: `variables[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_optimal_ranges(
    solver: *mut anyplex_solver,
    count: i64,
    variables: *const i64,
) -> i64 {
    enter(solver, |session| {
        let variables = session.base.indices(variables, boundary::count(count, "count")?, "variables")?;
        session.findings = Findings::of_ranges(&session.solver.optimal_ranges(&variables)?);
        Ok(())
    })
}

/// Estimates the range of each of these columns' costs from an interior optimum. It lies inside the true range.
///
/// No solve is needed first. The findings are `LOW`, `PRESENT` and `HIGH`.
///
/// Arrays: `columns[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_interior_ranges(
    solver: *mut anyplex_solver,
    count: i64,
    columns: *const i64,
) -> i64 {
    enter(solver, |session| {
        let columns = session.base.indices(columns, boundary::count(count, "count")?, "columns")?;
        session.findings = Findings::of_ranges(&session.solver.interior_ranges(&columns)?);
        Ok(())
    })
}

/// Finds the optimal value for each `t` of an interval, where each item moves by `t` times its rate.
///
/// The items are all costs, or all sides and bounds, and the interval's ends may be infinite. No solve is needed
/// first. The findings are `PARAMETERS`, `OBJECTIVES` and `SLOPES`. `below` and `above` are the model's status beyond
/// the first and the last point, or `ANYPLEX_STATUS_UNSOLVED` where the interval ends there. Without any point, both
/// are `ANYPLEX_STATUS_UNBOUNDED` if the model is so anywhere in the interval, and else `ANYPLEX_STATUS_INFEASIBLE`.
///
/// Arrays: `item_kinds[count]`, `item_indices[count]`, `rates[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_parametric(
    solver: *mut anyplex_solver,
    count: i64,
    item_kinds: *const i64,
    item_indices: *const i64,
    rates: *const f64,
    from: f64,
    to: f64,
    below: *mut i64,
    above: *mut i64,
) -> i64 {
    let [from, to] = [&from, &to].map(|end| std::ptr::from_ref(end).cast());
    anyplex_parametric_as(
        solver,
        ANYPLEX_NUMBER_F64,
        count,
        item_kinds,
        item_indices,
        rates.cast(),
        from,
        to,
        below,
        above,
    )
}

/// `anyplex_parametric` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_parametric_as(
    solver: *mut anyplex_solver,
    kind: i64,
    count: i64,
    item_kinds: *const i64,
    item_indices: *const i64,
    rates: *const c_void,
    from: *const c_void,
    to: *const c_void,
    below: *mut i64,
    above: *mut i64,
) -> i64 {
    enter(solver, |session| {
        check_pointer(below, "below").and(check_pointer(above, "above"))?;
        let items = read_items(session, count, item_kinds, item_indices)?;
        let rates = read_numbers(kind, rates, items.len(), "rates")?;
        let direction: Vec<_> = items.into_iter().zip(rates).collect();
        let curve = session.solver.parametric(
            &direction,
            read_number(kind, from, "from")?,
            read_number(kind, to, "to")?,
        )?;
        session.findings = Findings::of_numbers([
            (ANYPLEX_FINDING_PARAMETERS, curve.parameters()),
            (ANYPLEX_FINDING_OBJECTIVES, curve.objectives()),
            (ANYPLEX_FINDING_SLOPES, curve.slopes()),
        ]);
        write(below, curve.below().map_or(ANYPLEX_STATUS_UNSOLVED, Status::code), "below")?;
        write(above, curve.above().map_or(ANYPLEX_STATUS_UNSOLVED, Status::code), "above")
    })
}

/// Finds what is degenerate at the optimal basis, and gives 1 or 0 for whether the solution and the duals are unique.
///
/// The lists are `PRIMAL_DEGENERATE` and `DUAL_DEGENERATE`. What is not unique has the finding `SECOND_VALUES` or
/// `SECOND_DUALS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_degeneracy(
    solver: *mut anyplex_solver,
    primal_unique: *mut i64,
    dual_unique: *mut i64,
) -> i64 {
    enter(solver, |session| {
        check_pointer(primal_unique, "primal_unique").and(check_pointer(dual_unique, "dual_unique"))?;
        let report = session.solver.degeneracy()?;
        let seconds = [
            (ANYPLEX_FINDING_SECOND_VALUES, report.second_values()),
            (ANYPLEX_FINDING_SECOND_DUALS, report.second_duals()),
        ];
        session.findings = Findings {
            indices: vec![
                (ANYPLEX_LIST_PRIMAL_DEGENERATE, report.primal_degenerate().to_vec()),
                (ANYPLEX_LIST_DUAL_DEGENERATE, report.dual_degenerate().to_vec()),
            ],
            ..Findings::of_numbers(seconds.into_iter().filter_map(|(code, second)| Some((code, second?))))
        };
        write(primal_unique, report.second_values().is_none().into(), "primal_unique")?;
        write(dual_unique, report.second_duals().is_none().into(), "dual_unique")
    })
}

/// Finds equality rows whose coefficients are combinations of those of the other equalities.
///
/// The answer is exact, and needs no solve. The list is `INDICES`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_dependent_rows(solver: *mut anyplex_solver) -> i64 {
    enter(solver, |session| {
        let indices = vec![(ANYPLEX_LIST_INDICES, session.solver.dependent_rows()?)];
        session.findings = Findings { indices, ..Findings::default() };
        Ok(())
    })
}

/// Finds those sides and bounds among the items that no feasible point leaves, though their other end differs.
///
/// The model must be feasible. The lists are `KINDS` and `INDICES`, which name each by its own end.
///
/// Arrays: `item_kinds[count]`, `item_indices[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_implicit_equalities(
    solver: *mut anyplex_solver,
    count: i64,
    item_kinds: *const i64,
    item_indices: *const i64,
) -> i64 {
    analyse(solver, count, item_kinds, item_indices, |solver, items| {
        solver.implicit_equalities(items).map(Findings::of_items)
    })
}

/// Finds those of the items that can all be dropped without a change to the feasible set.
///
/// Each is tried in turn, without those that were dropped before it. The model must be feasible. The lists are
/// `KINDS` and `INDICES`.
///
/// Arrays: `item_kinds[count]`, `item_indices[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_redundant_constraints(
    solver: *mut anyplex_solver,
    count: i64,
    item_kinds: *const i64,
    item_indices: *const i64,
) -> i64 {
    analyse(solver, count, item_kinds, item_indices, |solver, items| {
        solver.redundant_constraints(items).map(Findings::of_items)
    })
}

/// Finds sides and bounds that contradict each other, and no longer do without any one.
///
/// Both claims are proved in rationals, and no solve is needed first. The lists are `KINDS` and `INDICES`, which are
/// empty if the model is feasible.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_infeasible_subset(solver: *mut anyplex_solver) -> i64 {
    enter(solver, |session| {
        let subset = session.solver.infeasible_subset()?;
        let items = subset.as_ref().map_or(Vec::new(), |subset| subset.items().to_vec());
        session.findings =
            Findings { subset: subset.map(|subset| subset.model().clone()), ..Findings::of_items(items) };
        Ok(())
    })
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
