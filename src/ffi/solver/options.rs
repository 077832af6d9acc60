//! Options by name, and what there is to know about each.

use libc::c_char;

use super::session::anyplex_solver;
use crate::ffi::boundary::{Checked, lines, text, write, write_text};
use crate::ffi::codes::Coded;
use crate::ffi::handle::enter;
use crate::solver::{OptionInfo, Options};

unsafe fn option(name: *const c_char) -> Checked<&'static OptionInfo> {
    Ok(Options::find(text(name, "name")?)?)
}

/// Sets an option from text, such as "precision" to "dd" or "time_limit" to "2.5". The names and values are
/// those of the command line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_option(
    solver: *mut anyplex_solver,
    name: *const c_char,
    value: *const c_char,
) -> i64 {
    enter(solver, |session| {
        let (name, value) = (text(name, "name")?, text(value, "value")?);
        session.adjust(|solver| solver.options_mut().set(name, value))
    })
}

/// Sets an option to the shortest decimal that rounds to this double, whatever the locale.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_option_number(
    solver: *mut anyplex_solver,
    name: *const c_char,
    value: f64,
) -> i64 {
    enter(solver, |session| {
        let name = text(name, "name")?;
        session.adjust(|solver| solver.options_mut().set(name, &value.to_string()))
    })
}

/// Gives an option's value, as text that `anyplex_set_option` takes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_option(
    solver: *const anyplex_solver,
    name: *const c_char,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        write_text(buffer, capacity, size, session.solver().options().get(text(name, "name")?)?)
    })
}

/// Gives the number of options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_option_count(solver: *const anyplex_solver, count: *mut i64) -> i64 {
    enter(solver, |_| write(count, Options::list().len() as i64, "count"))
}

/// Gives the name of the option with this index. Another version may have them in another order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_option_name(
    solver: *const anyplex_solver,
    option: i64,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let index = session.base.index_among(option, "option", Options::list().len())?;
        write_text(buffer, capacity, size, Options::list()[index].name())
    })
}

/// Gives the kind of value that an option takes: an `ANYPLEX_OPTION` constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_option_kind(
    solver: *const anyplex_solver,
    name: *const c_char,
    option_kind: *mut i64,
) -> i64 {
    enter(solver, |_| write(option_kind, option(name)?.kind().code(), "option_kind"))
}

/// Gives an option's value until it is set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_option_default(
    solver: *const anyplex_solver,
    name: *const c_char,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |_| write_text(buffer, capacity, size, option(name)?.default_value()))
}

/// Gives the words that an option takes, each ended by a newline. There are none unless it is a choice.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_option_choices(
    solver: *const anyplex_solver,
    name: *const c_char,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |_| write_text(buffer, capacity, size, lines(option(name)?.choices())))
}

/// Gives what an option does, in a sentence or two.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_option_description(
    solver: *const anyplex_solver,
    name: *const c_char,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |_| write_text(buffer, capacity, size, option(name)?.description()))
}
