//! The headers of an MPS file.

use crate::error::Result;
use crate::formats::messages::unsupported;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Section {
    /// Before the first header.
    Title,
    Name,
    Sense,
    ObjectiveName,
    Rows,
    Columns,
    Rhs,
    Ranges,
    Bounds,
    End,
}

const HEADERS: [(&str, Section); 10] = [
    ("NAME", Section::Name),
    ("OBJSENSE", Section::Sense),
    ("OBJSENS", Section::Sense),
    ("OBJNAME", Section::ObjectiveName),
    ("ROWS", Section::Rows),
    ("COLUMNS", Section::Columns),
    ("RHS", Section::Rhs),
    ("RANGES", Section::Ranges),
    ("BOUNDS", Section::Bounds),
    ("ENDATA", Section::End),
];

const UNSUPPORTED: [(&str, &str); 12] = [
    ("QUADOBJ", "quadratic terms"),
    ("QMATRIX", "quadratic terms"),
    ("QSECTION", "quadratic terms"),
    ("QCMATRIX", "quadratic terms"),
    ("CSECTION", "cones"),
    ("SOS", "special ordered sets (SOS)"),
    ("SETS", "special ordered sets (SOS)"),
    ("INDICATORS", "indicator constraints"),
    ("GENCONS", "general constraints"),
    ("PWLOBJ", "piecewise-linear costs"),
    ("LAZYCONS", "lazy constraints"),
    ("USERCUTS", "user cuts"),
];

impl Section {
    /// The section that a line opens, when it comes in this one.
    ///
    /// Free-form writers may indent a header or leave data unindented, and a set is often called `RHS`, so
    /// the number of words decides along with the indentation.
    #[inline]
    pub(super) fn opened_by(self, words: &[&str], indented: bool) -> Result<Option<Self>> {
        let in_table =
            !matches!(self, Self::Title | Self::Name | Self::Sense | Self::ObjectiveName | Self::End);
        if in_table && words.len() > if indented { 1 } else { 2 } {
            // Only the header of a cone is as long as a line of data.
            if indented || words[0] != "CSECTION" {
                return Ok(None);
            }
        }
        self.look_up(words, indented)
    }

    #[cold]
    fn look_up(self, words: &[&str], indented: bool) -> Result<Option<Self>> {
        if self == Self::ObjectiveName && indented {
            return Ok(None);
        }
        let is_first = |header: &str| header.eq_ignore_ascii_case(words[0]);
        if let Some((_, feature)) = UNSUPPORTED.iter().find(|(header, _)| is_first(header))
            && self != Self::Title
        {
            return Err(unsupported(feature));
        }
        let takes_text = |section| matches!(section, Self::Name | Self::Sense | Self::ObjectiveName);
        let section = HEADERS.iter().find(|(header, _)| is_first(header)).map(|&(_, section)| section);
        Ok(section.filter(|&section| words.len() == 1 || takes_text(section)))
    }
}
