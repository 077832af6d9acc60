//! Telling the header of a section from a name. The LP format reserves no word.

use super::columns::Columns;
use super::expression::Expression;
use super::keyword::{Keyword, is_common_spelling, split_keyword};
use super::rows::Rows;
use super::tokens::{NameEnd, Token, Tokens, skip_spaces};

/// How a line starts. Within a file, the headers tend to start alike.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub(super) indentation: usize,
    pub(super) capital: bool,
}

/// What has been read before a word.
pub(super) struct Context<'a> {
    pub(super) section: Option<Keyword>,
    pub(super) header_style: Style,
    pub(super) objective: &'a Expression,
    pub(super) rows: &'a Rows,
    pub(super) columns: &'a Columns,
}

impl Context<'_> {
    /// Whether a keyword at the start of a line opens a section.
    pub(super) fn is_header(&self, keyword: Keyword, word: &str, rest: &str, style: Style) -> bool {
        let is_objective = matches!(keyword, Keyword::Objective(_));
        let section = match self.section {
            None => return is_objective && !is_prose(rest),
            Some(Keyword::End) => return false,
            Some(section) => section,
        };
        let is_deeper = style.indentation > self.header_style.indentation;
        if let Some((first, _)) = word.split_once([' ', '\t']) {
            return !(section.is_list() && is_deeper && self.columns.contains(first));
        }
        let in_objective = matches!(section, Keyword::Objective(_));
        let is_column = self.columns.contains(word);
        let is_label = rest.starts_with(':') && (is_deeper || rest.len() > 1);
        let is_operand = self.awaits_term()
            || rest.starts_with(['<', '>', '='])
            || (section == Keyword::Bounds && rest.eq_ignore_ascii_case("free"))
            || (is_deeper && (is_column || self.rows.is_incomplete()));
        if is_objective || is_label || is_operand {
            return false;
        }
        let before_sign = rest.starts_with(['+', '-']);
        match keyword {
            Keyword::Rows => in_objective || !(is_column || before_sign),
            Keyword::Bounds if before_sign => !is_column && !is_deeper,
            _ if before_sign => false,
            // PuLP does not indent its lists, but it capitalizes its headers.
            _ if section.is_list() => {
                !is_column || style.capital == self.header_style.capital && is_common_spelling(word)
            }
            Keyword::End | Keyword::Bounds => true,
            _ => !(in_objective && is_deeper && self.objective.is_empty() && rest.is_empty()),
        }
    }

    /// The header within a line, if the text starts with one, and what follows it. The first is one that the
    /// objective cannot go on with. Once there has been one, any keyword that is no operand counts.
    #[inline]
    pub(super) fn header_within_line<'t>(&self, text: &'t str, is_first: bool) -> Option<(Keyword, &'t str)> {
        if is_first && !self.objective.ends_in_name() && !text.starts_with(['s', 'S']) {
            return None;
        }
        let (keyword, rest) = split_keyword(text)?;
        let (word, rest) = (&text[..text.len() - rest.len()], skip_spaces(rest));
        let is_header = if word.contains([' ', '\t']) || self.objective.ends_in_name() {
            true
        } else if self.awaits_term() || self.columns.contains(word) || rest.starts_with([':', '<', '>', '='])
        {
            false
        } else if let Some(Keyword::Objective(_)) = self.section {
            keyword == Keyword::Rows && !rest.is_empty() && !rest.starts_with(['+', '-'])
        } else {
            !self.rows.is_incomplete()
        };
        (is_header && !matches!(keyword, Keyword::Objective(_))).then_some((keyword, rest))
    }

    /// Whether a line that no keyword starts may still be meant as a header: it is words alone, where none is awaited, and
    /// the first is no column.
    pub(super) fn may_be_header(&self, text: &str) -> bool {
        let first = || text.split_ascii_whitespace().next().unwrap_or_default();
        text.bytes().all(|byte| byte.is_ascii_alphabetic() || byte <= b' ' || byte == b'-')
            && first().len() > 2
            && !text.trim_ascii_end().to_ascii_lowercase().ends_with(" free")
            && !(self.columns.contains(first()) || self.awaits_term() || self.rows.is_incomplete())
    }

    /// Whether it is in the headers' style, too.
    pub(super) fn looks_like_header(&self, text: &str, style: Style) -> bool {
        style.indentation <= self.header_style.indentation
            && style.capital == self.header_style.capital
            && self.may_be_header(text)
    }

    fn awaits_term(&self) -> bool {
        self.objective.ends_in_operator() || self.rows.awaits_term()
    }
}

/// Whether the text after `Max` or `Min` is words, as in the title `Max flow problem`. An objective never has
/// two names in a row.
fn is_prose(text: &str) -> bool {
    let mut tokens = Tokens::new(text, NameEnd::default());
    let mut is_name =
        || split_keyword(tokens.rest()).is_none() && matches!(tokens.next(), Ok(Some(Token::Name(_))));
    is_name() && is_name()
}
