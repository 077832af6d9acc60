//! Comments at the top of a written file, which tell our readers how to recover what the format cannot hold.
//! To any other reader the file is an equivalent model without them.

use std::fmt;

use super::messages::malformed;
use crate::error::Result;

const MARK: &str = "anyplex ";
const VERSION: &str = "1";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Note {
    EscapedNames,
    RangeColumns,
    FixedColumns,
}

impl Note {
    fn text(self) -> &'static str {
        match self {
            Self::EscapedNames => "in names, %XX is a byte and a leading ~ is padding",
            Self::RangeColumns => "each column ~Rg... holds the range of its row",
            Self::FixedColumns => "fields are in fixed columns",
        }
    }

    /// The note in a comment, if it holds one. A note of another version is refused, as it may change the model.
    pub(super) fn parse(comment: &str) -> Result<Option<Self>> {
        // Every note is shorter.
        let comment = &comment[..comment.floor_char_boundary(200)];
        let comment = comment.split_ascii_whitespace().collect::<Vec<_>>().join(" ").to_ascii_lowercase();
        match comment.strip_prefix(MARK).and_then(|rest| rest.split_once(": ")) {
            Some((VERSION, text)) => Ok([Self::EscapedNames, Self::RangeColumns, Self::FixedColumns]
                .into_iter()
                .find(|note| note.text().eq_ignore_ascii_case(text))),
            Some((version, _)) if version.parse::<u8>().is_ok() => {
                Err(malformed("this comment was written by a later version of Anyplex"))
            }
            _ => Ok(None),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{MARK}{VERSION}: {}", self.text())
    }
}
