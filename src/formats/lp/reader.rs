//! One pass over an LP file: its sections.

use super::bounds::BoundState;
use super::columns::Columns;
use super::headers::{Context, Style};
use super::keyword::{Keyword, split_keyword};
use super::lookalikes::hyphenated_word;
use super::objectives::Objectives;
use super::ranges;
use super::rows::Rows;
use super::tokens::{NameEnd, Token, Tokens, skip_spaces};
use crate::error::{Error, Result};
use crate::formats::input::Lines;
use crate::formats::limits::{MAX_TITLE_LINES, check_name};
use crate::formats::messages::{CUTS_ARE_ROWS, Warnings, at_line, malformed, quote, unsupported};
use crate::formats::notes::Note;
use crate::formats::{ReadOptions, escape};
use crate::model::Model;

/// How CPLEX starts the comment that names the model.
pub(super) const NAME_COMMENT: &str = "Problem name:";
/// How Gurobi starts the comment that all its files have.
const GUROBI_COMMENT: &str = "lp format - for model browsing";
/// A line may be very long, so a message shows it from only so many bytes before the token.
const SHOWN_BEFORE: usize = 40;
const TAKEN_FOR_ROW: &str = "is not a section, and is taken for the start of a row";

pub(in crate::formats) fn read(
    lines: &mut Lines,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Model> {
    let mut reader = Reader::new(options, warnings);
    while let Some((number, line)) = lines.next()? {
        reader.line = number;
        reader.read_line(line)?;
    }
    reader.finish()
}

struct Reader<'a> {
    warnings: &'a mut Warnings,
    line: usize,
    /// The latest line with a token.
    token_line: usize,
    section: Option<Keyword>,
    header_style: Style,
    /// Whether some line within a section has been indented further than its header.
    is_indented: bool,
    /// Whether a section has begun in the middle of a line.
    is_run_on: bool,
    is_xpress: bool,
    name_end: NameEnd,
    /// A line that has begun a row but may be meant as a header, and its number, until the next line with a token.
    doubtful_header: Option<(String, usize)>,
    /// The lines outside all sections: before the first, or after End.
    stray_lines: usize,
    escaped: bool,
    has_range_columns: bool,
    model: Model,
    objectives: Objectives,
    rows: Rows,
    bound: BoundState,
    columns: Columns,
}

impl<'a> Reader<'a> {
    fn new(options: &ReadOptions, warnings: &'a mut Warnings) -> Self {
        Self {
            warnings,
            line: 0,
            token_line: 0,
            section: None,
            header_style: Style::default(),
            is_indented: false,
            is_run_on: false,
            is_xpress: false,
            name_end: NameEnd::default(),
            doubtful_header: None,
            stray_lines: 0,
            escaped: false,
            has_range_columns: false,
            model: Model::new(),
            objectives: Objectives::default(),
            rows: Rows::new(options.infinity.clone()),
            bound: BoundState::Start,
            columns: Columns::new(options.infinity.clone()),
        }
    }

    fn read_line(&mut self, line: &str) -> Result<()> {
        let (code, comment) = memchr::memchr(b'\\', line.as_bytes())
            .map_or((line, ""), |start| (&line[..start], &line[start + 1..]));
        if comment.starts_with("* constant term") {
            self.warnings.at_line(self.line, line, "is only a comment: the objective lacks this constant");
        }
        if self.section.is_none() {
            self.read_opening_comment(comment).map_err(|error| at_line(error, self.line, line))?;
        }
        let text = skip_spaces(code);
        let Some(first) = text.bytes().next() else { return Ok(()) };
        let style = Style { indentation: code.len() - text.len(), capital: first.is_ascii_uppercase() };
        let Some((words, line)) = self.doubtful_header.take() else { return self.read_code(text, style) };
        self.read_code(text, style).map_err(|error| {
            Error::new(error.kind(), format!("{error}; on line {line}, {} {TAKEN_FOR_ROW}", quote(&words)))
        })
    }

    /// Reads a line without its indentation and its comment.
    fn read_code(&mut self, mut text: &str, style: Style) -> Result<()> {
        if let Some((keyword, rest)) = split_keyword(text)
            && self.context().is_header(keyword, &text[..text.len() - rest.len()], skip_spaces(rest), style)
        {
            let word = &text[..text.len() - rest.len()];
            // What follows an early End gets a warning of its own.
            if keyword != Keyword::End
                && self.section.is_some_and(Keyword::is_list)
                && self.columns.contains(word)
            {
                self.warnings.at_line(
                    self.line,
                    word,
                    "is also a column, but is read as the header of a section",
                );
            }
            self.header_style = style;
            self.is_xpress |= word.eq_ignore_ascii_case("ints");
            text = self.open(keyword, rest)?;
        } else {
            self.check_for_unknown_header(text, style)?;
        }
        if let Some(Keyword::Objective(_)) = self.section {
            let terms = self.objectives.read_heading(text, self.name_end, &mut self.model);
            text = terms.map_err(|error| at_line(error, self.line, text))?;
        }
        if self.name_end != NameEnd::Space
            && self.section.is_some_and(|section| section != Keyword::End)
            && let Some(word) = hyphenated_word(text)
        {
            self.warnings.at_line(self.line, word, "is read as a subtraction: a name can hold no '-'");
        }
        while !text.is_empty() {
            text = match self.section {
                None | Some(Keyword::End) => {
                    return self.skip(text).map_err(|error| at_line(error, self.line, text));
                }
                Some(Keyword::Unsupported(feature)) => {
                    return Err(at_line(unsupported(feature), self.line, text));
                }
                Some(section) => self.read_tokens(section, text)?,
            };
        }
        Ok(())
    }

    /// Only where the layout shows a header is it an error. Among rows, such a word would otherwise become a column unnoticed.
    #[inline]
    fn check_for_unknown_header(&mut self, text: &str, style: Style) -> Result<()> {
        if style.indentation > self.header_style.indentation {
            self.is_indented = self.section.is_some();
        } else if self.is_indented
            && self.section != Some(Keyword::End)
            && self.context().looks_like_header(text, style)
        {
            let cause = format!("{} is not a section of an LP file, and not a column either", quote(text));
            return Err(at_line(malformed(cause), self.line, ""));
        }
        if self.section.is_some_and(Keyword::holds_rows) && self.context().may_be_header(text) {
            self.warnings.at_line(self.line, text, TAKEN_FOR_ROW);
            self.doubtful_header = Some((text.to_owned(), self.line));
        }
        Ok(())
    }

    fn read_opening_comment(&mut self, comment: &str) -> Result<()> {
        if let Some(name) = skip_spaces(comment).strip_prefix(NAME_COMMENT) {
            self.model.name = check_name(name.trim_ascii())?.to_owned();
        }
        let words = Vec::from_iter(comment.split_ascii_whitespace().take(20)).join(" ").to_ascii_lowercase();
        if words.starts_with(GUROBI_COMMENT) {
            self.name_end = NameEnd::Space;
        }
        self.is_xpress |= words.split(' ').any(|word| word == "xpress");
        match Note::parse(comment)? {
            Some(Note::EscapedNames) => self.escaped = true,
            Some(Note::RangeColumns) => self.has_range_columns = true,
            _ => {}
        }
        Ok(())
    }

    fn context(&self) -> Context<'_> {
        let Self { section, header_style, rows, columns, .. } = self;
        Context {
            section: *section,
            header_style: *header_style,
            objective: self.objectives.expression(),
            rows,
            columns,
        }
    }

    /// Starts a section, and gives what is left of the text after its header.
    fn open<'t>(&mut self, keyword: Keyword, rest: &'t str) -> Result<&'t str> {
        self.close_section()?;
        (self.section, self.stray_lines) = (Some(keyword), 0);
        let text = skip_spaces(rest.strip_prefix(':').unwrap_or(rest));
        match keyword {
            Keyword::Objective(sense) => {
                self.model.sense = sense;
                return Ok(self.objectives.open(text));
            }
            Keyword::Scenario => return Err(at_line(unsupported("scenarios"), self.line, text)),
            // Gurobi's degree of laziness.
            Keyword::LazyRows if matches!(text.trim_ascii_end(), "1" | "2" | "3") => return Ok(""),
            Keyword::Cuts => self.warnings.general(CUTS_ARE_ROWS),
            _ => {}
        }
        Ok(text)
    }

    fn skip(&mut self, text: &str) -> Result<()> {
        self.stray_lines += 1;
        let is_row = split_keyword(text).is_some_and(|(keyword, _)| keyword == Keyword::Rows)
            || text.contains("<=")
            || text.contains(">=");
        if self.section.is_none() && (is_row || self.stray_lines > MAX_TITLE_LINES) {
            return Err(malformed("expected 'Minimize' or 'Maximize' before this"));
        }
        if self.stray_lines == 1 {
            let cause = match self.section {
                None => "comes before the first section, and is taken for a title",
                Some(_) => "comes after End, and is ignored with all that follows",
            };
            self.warnings.at_line(self.line, text, cause);
        }
        Ok(())
    }

    /// Reads a line up to its end or to another section, and gives the rest.
    fn read_tokens<'t>(&mut self, section: Keyword, text: &'t str) -> Result<&'t str> {
        let (line, mut tokens) = (self.line, Tokens::new(text, self.name_end));
        let in_objective = matches!(section, Keyword::Objective(_));
        let begins_row = section.holds_rows() && !self.rows.is_incomplete() && !self.is_run_on;
        loop {
            let offset = text.len() - tokens.rest().len();
            if (in_objective || self.is_run_on)
                && let Some((keyword, rest)) =
                    self.context().header_within_line(tokens.rest(), !self.is_run_on)
            {
                self.is_run_on = true;
                return self.open(keyword, rest);
            }
            let locate = |error| {
                at_line(error, line, &text[text.floor_char_boundary(offset.saturating_sub(SHOWN_BEFORE))..])
            };
            let may_be_label = offset == 0 && (in_objective || section.holds_rows());
            let label = if may_be_label { tokens.opening_label(begins_row).map_err(locate)? } else { None };
            let token = if label.is_some() { label } else { tokens.next().map_err(locate)? };
            let Some(token) = token else { return Ok("") };
            if section.holds_rows() {
                // Without line ends to go by, a row ends after its number, as in CPLEX.
                let may_begin = offset == 0 || (self.is_run_on && self.rows.ends_in_number());
                self.rows.end_before(&token, may_begin, line, self.warnings)?;
            } else if section == Keyword::Bounds && offset == 0 {
                let checked = self.bound.check_line_end(Some(&token), &self.columns);
                checked.map_err(|error| at_line(error, self.token_line, ""))?;
            }
            self.token_line = line;
            self.push(section, token).map_err(locate)?;
        }
    }

    #[inline]
    fn push(&mut self, section: Keyword, token: Token) -> Result<()> {
        match (section, token) {
            (_, token) if section.holds_rows() => {
                self.rows.push(token, &mut self.columns, self.line, self.warnings)
            }
            (Keyword::Objective(_), token) => self.objectives.push(token, &mut self.columns, &mut self.model),
            (Keyword::Bounds, token) => self.bound.push(token, &mut self.columns, self.line, self.warnings),
            (_, Token::Name(name)) => {
                let index = self.columns.mention(name, self.line, self.warnings)?;
                self.columns.mark_integer(index, section == Keyword::Binary);
                if section == Keyword::Integers
                    && self.is_xpress
                    && !self.columns.has_upper_bound_given(index)
                {
                    self.warnings.at_line(
                        self.line,
                        name,
                        "has no upper bound here, where Xpress would give it 1",
                    );
                }
                Ok(())
            }
            _ => Err(malformed("expected only names of columns in this section")),
        }
    }

    fn close_section(&mut self) -> Result<()> {
        let locate = |error| at_line(error, self.token_line, "");
        match self.section {
            Some(Keyword::Objective(_)) => self.objectives.close(&mut self.model).map_err(locate)?,
            Some(section) if section.holds_rows() => self.rows.end()?,
            Some(Keyword::Bounds) => self.bound.close(&self.columns).map_err(locate)?,
            _ => {}
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Model> {
        self.close_section()?;
        match self.section {
            None => return Err(malformed("there is no 'Minimize' or 'Maximize' section")),
            Some(Keyword::End) => {}
            Some(_) => self.warnings.general("the file ends without 'End': it may be cut short"),
        }
        self.rows.finish(&mut self.model);
        self.columns.finish(&mut self.model, self.warnings)?;
        if self.has_range_columns {
            ranges::fold(&mut self.model)?;
        }
        if self.escaped {
            escape::restore_names(&mut self.model)?;
        }
        Ok(self.model)
    }
}
