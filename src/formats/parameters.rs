//! The syntax of a parameter file: TOML with one key for each option. What the options are is not known here.

use std::io::Read;
use std::path::Path;

use toml::de::{DeTable, DeValue};

use super::input::{self, Lines};
use super::messages::{at_line, beyond_limit, malformed, quote};
use crate::error::Result;

/// The longest file, in bytes.
const MAX_LENGTH: usize = 1 << 20;

/// Takes an option's name and its value.
type Setter<'a> = &'a mut dyn FnMut(&str, &str) -> Result<()>;

/// Hands the settings of a file to `set`, in their order.
pub(crate) fn read_parameters(path: &Path, set: Setter) -> Result<()> {
    input::read_file(path, |file| read_parameters_from(file, set))
}

/// As [`read_parameters`], from a stream.
pub(crate) fn read_parameters_from(source: &mut dyn Read, set: Setter) -> Result<()> {
    let (mut lines, mut text) = (Lines::new(source)?, String::new());
    while let Some((_, line)) = lines.next()? {
        if text.len() + line.len() > MAX_LENGTH {
            return Err(beyond_limit(format!("a parameter file is limited to {} MiB", MAX_LENGTH >> 20)));
        }
        text.extend([line, "\n"]);
    }
    let locate = |error, offset: usize| {
        let index = text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        at_line(error, index + 1, text.lines().nth(index).unwrap_or_default())
    };
    let table = DeTable::parse(&text).map_err(|error| {
        let cause = error.message().replace(char::is_control, " ");
        locate(malformed(format!("this is not TOML: {cause}")), error.span().map_or(0, |span| span.start))
    })?;
    let mut settings: Vec<_> = table.get_ref().iter().collect();
    settings.sort_by_key(|(name, _)| name.span().start);
    for (name, value) in settings {
        let applied = as_text(name.get_ref(), value.get_ref()).and_then(|value| match &**name.get_ref() {
            "version" if value == "1" => Ok(()),
            "version" => Err(malformed("only version 1 of the parameter file is known")),
            name => set(name, &value),
        });
        applied.map_err(|error| locate(error, name.span().start))?;
    }
    Ok(())
}

fn as_text(name: &str, value: &DeValue) -> Result<String> {
    match value {
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Integer(integer) if integer.radix() == 10 => Ok(integer.as_str().into()),
        DeValue::Float(float) => Ok(float.as_str().trim_start_matches('+').into()),
        DeValue::Boolean(on) => Ok(if *on { "on" } else { "off" }.into()),
        DeValue::Table(_) => {
            Err(malformed(format!("{} is a table, but options stand outside any", quote(name))))
        }
        _ => Err(malformed(format!("{} takes a string, a decimal number, true or false", quote(name)))),
    }
}

/// The line that gives an option this value.
pub(crate) fn parameter_line(name: &str, value: &str, is_number: bool) -> String {
    // TOML's integers end at 63 bits.
    if is_number && (value.parse::<i64>().is_ok() || !value.bytes().all(|byte| byte.is_ascii_digit())) {
        return format!("{name} = {value}");
    }
    let escape = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if character.is_control() => format!("\\u{:04X}", u32::from(character)),
        _ => character.into(),
    };
    format!("{name} = \"{}\"", value.chars().map(escape).collect::<String>())
}
