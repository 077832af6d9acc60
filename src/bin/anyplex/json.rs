//! JSON that is safe on a terminal. A model's numbers go in as strings, because no JSON reader would keep their
//! digits.

use anyplex::Values;
use serde_json::Value;

use crate::console;
use crate::outcome::Failure;
use crate::text::is_unsafe;

/// The value on one line. Beyond what JSON requires, every character that could command a terminal is escaped.
pub(crate) fn encode(value: impl Into<Value>) -> String {
    let text = value.into().to_string();
    if !text.contains(is_unsafe) {
        return text;
    }
    let escape = |character| {
        if is_unsafe(character) { format!("\\u{:04x}", u32::from(character)) } else { character.into() }
    };
    text.chars().map(escape).collect::<Vec<String>>().concat()
}

/// One of some numbers, or `null`.
pub(crate) fn number<'a>(values: impl Into<Option<&'a Values>>, index: usize) -> Value {
    values.into().and_then(|values| values.get(index)).map(|value| value.to_string()).into()
}

/// Writes the value to standard output.
pub(crate) fn print(value: Value) -> Result<(), Failure> {
    console::print(|output| writeln!(output, "{}", encode(value)))
}
