//! From a line of text to a call on the store.

use anyplex::{Number, Store};

use super::reply::{Listed, NamedValues, Reply};
use crate::outcome::Failure;
use crate::text::shortened;

pub(super) const COMMANDS: &str = "\
Lines:
  x + 2 y <= 4            Add a constraint, with =, <=, >=, <, > or !=
  push, pop               Mark the present state; return to the last mark
  entails CONSTRAINT      Whether every solution satisfies it
  min EXPR, max EXPR      The infimum or supremum, and whether it is attained
  minimize EXPR           The same, and then require that value; also maximize
  witness                 A solution
  project NAME...         What the constraints say of these variables
  var NAME...             Declare variables that no constraint has named yet
  show                    The constraints in force
  help, quit";

pub(super) struct Session {
    store: Store,
    /// The line of each constraint in force.
    lines: Vec<usize>,
}

impl Session {
    pub(super) fn new(store: Store) -> Self {
        Self { store, lines: Vec::new() }
    }

    pub(super) fn depth(&self) -> usize {
        self.store.depth()
    }

    /// There is no reply to a blank line or a comment.
    pub(super) fn execute(&mut self, line: &str, number: usize) -> Result<Option<Reply>, Failure> {
        let line = line.split_once('#').map_or(line, |parts| parts.0).trim();
        let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let reply = match word {
            "" => return Ok(None),
            "entails" => Reply::Entailed(self.store.entails(&self.store.parse_constraint(rest)?)?),
            // So the other commands' words remain free as names.
            _ if line.contains(['=', '<', '>']) => self.add(line)?,
            "min" | "max" | "minimize" | "maximize" => self.optimize(word, rest)?,
            "project" => self.project(rest)?,
            "var" => self.declare(rest)?,
            "push" | "pop" | "witness" | "show" | "help" | "quit" if !rest.is_empty() => {
                return Err(format!("{word} takes nothing after it").into());
            }
            "push" => {
                self.store.push();
                Reply::Done
            }
            "pop" => self.store.pop().map(|()| Reply::Done)?,
            "witness" => Reply::Witness(self.named(self.store.witness().into_iter().enumerate())),
            "show" => Reply::Constraints(self.listed(0..self.lines.len())?),
            "help" => Reply::Help(COMMANDS),
            "quit" => Reply::Quit,
            _ => {
                let line = shortened(line, 40);
                return Err(format!(
                    "'{line}' is no command, and has none of =, <=, >=, <, > and !=: try help"
                )
                .into());
            }
        };
        self.lines.resize(self.store.constraints().len(), number);
        Ok(Some(reply))
    }

    fn add(&mut self, text: &str) -> Result<Reply, Failure> {
        let addition = self.store.add_text(text)?;
        if addition.is_accepted() {
            return Ok(Reply::Accepted(self.named(addition.fixed().iter().cloned())));
        }
        let conflict = self.store.irreducible_conflict(&self.store.parse_constraint(text)?)?;
        Ok(Reply::Refused(text.into(), self.listed(conflict.into_iter().flatten())?))
    }

    fn optimize(&mut self, command: &str, text: &str) -> Result<Reply, Failure> {
        let expression = self.store.parse_expression(text)?;
        let extremum = match command {
            "min" => self.store.infimum(&expression),
            "max" => self.store.supremum(&expression),
            "minimize" => self.store.minimize(&expression),
            _ => self.store.maximize(&expression),
        }?;
        Ok(Reply::Extremum {
            is_least: command.starts_with("min"),
            point: self.store.optimal_point().ok().map(|point| self.named(point.into_iter().enumerate())),
            fixed: self.named(extremum.fixed().iter().cloned()),
            extremum,
        })
    }

    fn project(&mut self, text: &str) -> Result<Reply, Failure> {
        let mut variables = Vec::new();
        for name in names(text)? {
            let variable =
                self.store.find_variable(name).ok_or_else(|| format!("there is no variable '{name}'"))?;
            if !variables.contains(&variable) {
                variables.push(variable);
            }
        }
        let projection = self.store.project(&variables)?;
        Ok(Reply::Projection(self.store.format_projection(&projection)?))
    }

    fn declare(&mut self, text: &str) -> Result<Reply, Failure> {
        // All names are tried first, so that a bad one declares none.
        for store in [&mut Store::new(), &mut self.store] {
            for name in names(text)? {
                if store.find_variable(name).is_none() {
                    store.add_variable(name)?;
                }
            }
        }
        Ok(Reply::Done)
    }

    fn named(&self, values: impl Iterator<Item = (usize, Number)>) -> NamedValues {
        values
            .flat_map(|(variable, value)| Some((self.store.variable_name(variable)?.into_owned(), value)))
            .collect()
    }

    fn listed(&self, indices: impl Iterator<Item = usize>) -> anyplex::Result<Listed> {
        indices
            .map(|index| {
                Ok((self.lines[index], self.store.format_constraint(&self.store.constraints()[index])?))
            })
            .collect()
    }
}

/// One or more names, with commas or white space between them.
fn names(text: &str) -> Result<Vec<&str>, Failure> {
    let names =
        text.split(|letter: char| letter == ',' || letter.is_whitespace()).filter(|name| !name.is_empty());
    Some(names.collect::<Vec<_>>()).filter(|names| !names.is_empty()).ok_or_else(|| "expected a name".into())
}
