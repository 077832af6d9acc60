//! The words that can open a section of an LP file.

use crate::model::Sense;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::formats) enum Keyword {
    Objective(Sense),
    Rows,
    Bounds,
    General,
    Binary,
    /// A section for the named feature. It is refused unless it is empty, as HiGHS writes it.
    Unsupported(&'static str),
    End,
}

/// The letters in the longest word of a keyword.
const LONGEST: usize = "semi-continuous".len();

/// The keyword that the text starts with, if any, and what follows it. It may yet prove to be a name.
#[inline]
pub(in crate::formats) fn split_keyword(text: &str) -> Option<(Keyword, &str)> {
    let (mut first, mut second) = ([0; LONGEST], [0; LONGEST]);
    let (first, rest) = lower_case_word(text, &mut first)?;
    let keyword = match first {
        b"min" | b"minimize" | b"minimise" | b"minimum" => Keyword::Objective(Sense::Minimize),
        b"max" | b"maximize" | b"maximise" | b"maximum" => Keyword::Objective(Sense::Maximize),
        b"st" | b"st." | b"s.t" | b"s.t." => Keyword::Rows,
        b"bound" | b"bounds" => Keyword::Bounds,
        b"gen" | b"generals" | b"integer" | b"integers" => Keyword::General,
        b"bin" | b"binary" | b"binaries" => Keyword::Binary,
        b"semi" | b"semis" | b"semi-continuous" => Keyword::Unsupported("semi-continuous columns"),
        b"sos" => Keyword::Unsupported("special ordered sets (SOS)"),
        b"pwlobj" => Keyword::Unsupported("piecewise-linear costs"),
        b"end" => Keyword::End,
        b"subject" | b"such" | b"general" | b"lazy" | b"user" => {
            let (second, after) = lower_case_word(rest.trim_ascii_start(), &mut second).unwrap_or_default();
            let keyword = match (first, second) {
                (b"subject", b"to") | (b"such", b"that") => Keyword::Rows,
                (b"general", b"constraints") => Keyword::Unsupported("general constraints"),
                (b"lazy", b"constraints") => Keyword::Unsupported("lazy constraints"),
                (b"user", b"cuts") => Keyword::Unsupported("user cuts"),
                (b"general", _) => return Some((Keyword::General, rest)),
                _ => return None,
            };
            return Some((keyword, after.strip_prefix(':').unwrap_or(after)));
        }
        _ => return None,
    };
    Some((keyword, rest))
}

/// The first word, if it is short enough for a keyword, and what follows it.
#[inline]
fn lower_case_word<'b, 't>(text: &'t str, buffer: &'b mut [u8; LONGEST]) -> Option<(&'b [u8], &'t str)> {
    let mut length = 0;
    for byte in text.bytes().take_while(|&byte| byte > b' ' && byte != b':') {
        *buffer.get_mut(length)? = byte.to_ascii_lowercase();
        length += 1;
    }
    Some((&buffer[..length], &text[length..]))
}
