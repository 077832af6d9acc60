//! Telling an LP file from an MPS file.

use super::lp::{Keyword, split_keyword};

/// Whether a file that starts with these lines is in the LP format.
///
/// A title may start with any word, `Max` and `Name` among them. So the header of the rows decides, and the
/// first hint counts only where that header is out of sight.
pub(super) fn is_lp(start: &str) -> bool {
    let mut first_hint = None;
    for line in start.split(['\n', '\r']).map(str::trim_ascii) {
        let word = line.split_ascii_whitespace().next().unwrap_or_default();
        let hint = match split_keyword(line) {
            // In an LP file that has begun, this could be a column's name.
            _ if line.eq_ignore_ascii_case("ROWS") && (first_hint != Some(true) || line == "ROWS") => {
                return false;
            }
            Some((Keyword::Rows, _)) => return true,
            Some((Keyword::Objective(_), _)) => Some(true),
            _ if line.starts_with('\\') => Some(true),
            _ if ["NAME", "OBJSENSE"].iter().any(|header| header.eq_ignore_ascii_case(word)) => Some(false),
            _ => None,
        };
        first_hint = first_hint.or(hint);
    }
    first_hint.unwrap_or(false)
}
