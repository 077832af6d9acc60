//! Algebra as text, read exactly.
//!
//! ```text
//! constraint = sum relation sum
//! sum        = product { ("+" | "-") product }
//! product    = factor { "*" factor | "/" factor | name | "(" sum ")" }
//! factor     = { "+" | "-" } (number | name | "(" sum ")")
//! ```

use super::coefficient::{negated, quotient};
use super::{Constraint, Expression, Relation};
use crate::error::{Error, ErrorKind, Result};
use crate::number::{Field, Fraction, Number, Scalar};

/// The deepest nesting of parentheses, which bounds the stack.
const MAX_DEPTH: usize = 100;

/// A spelling comes before those that it starts with.
const RELATIONS: [(&str, Relation); 9] = [
    ("<=", Relation::AtMost),
    ("=<", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("!=", Relation::NotEqual),
    ("<>", Relation::NotEqual),
    ("==", Relation::Equal),
    ("=", Relation::Equal),
    ("<", Relation::Less),
    (">", Relation::Greater),
];

/// Gives the variable that a name stands for.
type Resolver<'a, 'text> = dyn FnMut(&'text str) -> Result<usize> + 'a;

pub(super) fn constraint<'text>(text: &'text str, resolve: &mut Resolver<'_, 'text>) -> Result<Constraint> {
    let mut parser = Parser { rest: text.trim(), resolve };
    let mut sum = parser.sum(0)?;
    let relation = parser.relation().ok_or_else(|| parser.expected("one of =, <=, >=, <, > and !="))?;
    sum.add(parser.sum(0)?, true);
    if parser.relation().is_some() {
        return Err(malformed("a constraint has one relation: write each comparison on its own".into()));
    }
    parser.end()?;
    Constraint::new(sum.numbers(), relation, -sum.constant.to_number())
}

pub(super) fn expression<'text>(text: &'text str, resolve: &mut Resolver<'_, 'text>) -> Result<Expression> {
    let mut parser = Parser { rest: text.trim(), resolve };
    let sum = parser.sum(0)?;
    parser.end()?;
    Expression::new(sum.numbers(), sum.constant.to_number())
}

/// The bytes of the name that a text starts with.
pub(super) fn name_length(text: &str) -> usize {
    if !text.starts_with(|first: char| first.is_alphabetic() || first == '_') {
        return 0;
    }
    text.find(|next: char| !next.is_alphanumeric() && !"_.'[]".contains(next)).unwrap_or(text.len())
}

/// The bytes of the number that a text starts with. An `e` without digits after it starts a name.
fn number_length(text: &str) -> usize {
    let digits = text.find(|next: char| !next.is_ascii_digit() && next != '.').unwrap_or(text.len());
    let exponent =
        text[digits..].strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    match exponent.filter(|rest| digits > 0 && rest.starts_with(|next: char| next.is_ascii_digit())) {
        Some(rest) => text.len() - rest.trim_start_matches(|next: char| next.is_ascii_digit()).len(),
        None => digits,
    }
}

fn malformed(message: String) -> Error {
    Error::new(ErrorKind::Format, message)
}

/// A variable may have several terms.
#[derive(Default)]
struct ParsedSum {
    terms: Vec<(usize, Fraction)>,
    constant: Fraction,
}

impl ParsedSum {
    fn add(&mut self, other: Self, subtract: bool) {
        let signed = |value| if subtract { negated(value) } else { value };
        self.terms.extend(other.terms.into_iter().map(|(variable, value)| (variable, signed(value))));
        self.constant.increase(&signed(other.constant));
    }

    fn times(mut self, factor: &Fraction) -> Self {
        self.terms.iter_mut().for_each(|term| term.1.multiply(factor));
        self.constant.multiply(factor);
        self
    }

    fn numbers(&self) -> impl Iterator<Item = (usize, Number)> {
        self.terms.iter().map(|(variable, value)| (*variable, value.to_number()))
    }
}

struct Parser<'a, 'text> {
    /// It starts with no white space.
    rest: &'text str,
    resolve: &'a mut Resolver<'a, 'text>,
}

impl<'text> Parser<'_, 'text> {
    fn take(&mut self, length: usize) -> &'text str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    fn accept(&mut self, symbol: &str) -> bool {
        self.rest.starts_with(symbol) && !self.take(symbol.len()).is_empty()
    }

    fn expected(&self, wanted: &str) -> Error {
        malformed(match self.rest {
            "" => format!("expected {wanted} at the end"),
            rest => format!("expected {wanted} at '{}'", excerpt(rest)),
        })
    }

    fn end(&self) -> Result<()> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected("+, -, *, / or the end")) }
    }

    fn relation(&mut self) -> Option<Relation> {
        RELATIONS.into_iter().find(|(symbol, _)| self.accept(symbol)).map(|entry| entry.1)
    }

    fn sum(&mut self, depth: usize) -> Result<ParsedSum> {
        let mut sum = self.product(depth)?;
        while self.rest.starts_with(['+', '-']) {
            let subtract = self.take(1) == "-";
            sum.add(self.product(depth)?, subtract);
        }
        Ok(sum)
    }

    fn product(&mut self, depth: usize) -> Result<ParsedSum> {
        let (start, mut product) = (self.rest, self.factor(depth)?);
        loop {
            let divides = self.accept("/");
            if !(divides || self.accept("*") || self.rest.starts_with('(') || name_length(self.rest) > 0) {
                return Ok(product);
            }
            let factor = self.factor(depth)?;
            let refuse = |cause| {
                Err(malformed(format!(
                    "'{}' {cause}",
                    excerpt(start[..start.len() - self.rest.len()].trim_end())
                )))
            };
            product = match (divides, factor.terms.is_empty()) {
                (true, true) if factor.constant.is_zero() => return refuse("divides by zero"),
                (true, true) => product.times(&quotient(&Fraction::from_f64((), 1.0), &factor.constant)),
                (false, true) => product.times(&factor.constant),
                (false, false) if product.terms.is_empty() => factor.times(&product.constant),
                _ => return refuse("is not linear"),
            };
        }
    }

    fn factor(&mut self, depth: usize) -> Result<ParsedSum> {
        let mut negative = false;
        while self.rest.starts_with(['+', '-']) {
            negative ^= self.take(1) == "-";
        }
        let mut factor = ParsedSum::default();
        if self.accept("(") {
            if depth == MAX_DEPTH {
                let message = format!("parentheses are nested beyond the limit of {MAX_DEPTH}");
                return Err(Error::new(ErrorKind::Limit, message));
            }
            factor = self.sum(depth + 1)?;
            if !self.accept(")") {
                return Err(self.expected("')'"));
            }
        } else if let length @ 1.. = name_length(self.rest) {
            let name = self.take(length);
            factor.terms.push(((self.resolve)(name)?, Fraction::from_f64((), 1.0)));
        } else if let length @ 1.. = number_length(self.rest) {
            factor.constant = Fraction::from_number((), &self.take(length).parse()?);
        } else {
            return Err(self.expected("a number, a name or '('"));
        }
        Ok(if negative { factor.times(&Fraction::from_f64((), -1.0)) } else { factor })
    }
}

/// The start of a text, for a message.
pub(super) fn excerpt(text: &str) -> String {
    let shown = &text[..text.floor_char_boundary(40)];
    format!("{}{}", shown.escape_debug(), if shown.len() < text.len() { "..." } else { "" })
}
