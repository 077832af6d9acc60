//! The answer to a line, for a person or as JSON. The store admits only names that are safe to print.

use anyplex::{Extremum, Number};
use serde_json::{Value, json};

use crate::console;
use crate::outcome::Failure;
use crate::text::printable;

/// Names with their values.
pub(super) type NamedValues = Vec<(String, Number)>;
/// Constraints with the lines that added them.
pub(super) type Listed = Vec<(usize, String)>;

pub(super) enum Reply {
    Done,
    /// With the variables that the constraint has fixed.
    Accepted(NamedValues),
    /// The constraint, and its conflict.
    Refused(String, Listed),
    Entailed(bool),
    Extremum {
        is_least: bool,
        extremum: Extremum,
        point: Option<NamedValues>,
        fixed: NamedValues,
    },
    Witness(NamedValues),
    Projection(Vec<String>),
    Constraints(Listed),
    Help(&'static str),
    Quit,
}

impl Reply {
    /// Prints at once, so that another program can wait for the answer.
    pub(super) fn print(&self, line: usize, as_json: bool) -> Result<(), Failure> {
        if as_json {
            let mut reply = self.to_json();
            reply["line"] = line.into();
            return crate::json::print(reply);
        }
        match &self.to_lines()[..] {
            [] => Ok(()),
            lines => console::print(|output| {
                lines.iter().try_for_each(|line| writeln!(output, "{}", printable(line)))
            }),
        }
    }

    fn to_lines(&self) -> Vec<String> {
        let equations = |values: &NamedValues| {
            values.iter().map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join(", ")
        };
        let fixings =
            |fixed: &NamedValues| (!fixed.is_empty()).then(|| format!("fixed {}", equations(fixed)));
        let list = |listed: &Listed, indent: &str| -> Vec<_> {
            listed.iter().map(|(line, text)| format!("{indent}line {line}: {text}")).collect()
        };
        match self {
            Self::Done | Self::Quit => Vec::new(),
            Self::Accepted(fixed) => fixings(fixed).into_iter().collect(),
            Self::Refused(text, conflict) if conflict.is_empty() => {
                vec![format!("refused {text}, which never holds")]
            }
            Self::Refused(text, conflict) => {
                [vec![format!("refused {text}, which conflicts with")], list(conflict, "  ")].concat()
            }
            Self::Entailed(is_entailed) => {
                vec![if *is_entailed { "entailed" } else { "not entailed" }.into()]
            }
            Self::Extremum { is_least, extremum, fixed, .. } => {
                let [attained, approached, side] = if *is_least {
                    ["minimum", "infimum", "below"]
                } else {
                    ["maximum", "supremum", "above"]
                };
                let headline = match extremum.value() {
                    value if extremum.is_attained() => format!("{attained} {value}"),
                    value if value.is_finite() => format!("{approached} {value}, not attained"),
                    _ => format!("unbounded {side}"),
                };
                [headline].into_iter().chain(fixings(fixed)).collect()
            }
            Self::Witness(values) => vec![equations(values)],
            Self::Projection(lines) if lines.is_empty() => vec!["true".into()],
            Self::Projection(lines) => lines.clone(),
            Self::Constraints(listed) => list(listed, ""),
            Self::Help(text) => text.lines().map(String::from).collect(),
        }
    }

    fn to_json(&self) -> Value {
        let object = |values: &NamedValues| -> Value {
            values.iter().map(|(name, value)| (name, value.to_string())).collect()
        };
        let list = |listed: &Listed| -> Value {
            listed.iter().map(|(line, text)| json!({"line": line, "constraint": text})).collect()
        };
        match self {
            Self::Done | Self::Quit => json!({}),
            Self::Accepted(fixed) => json!({"accepted": true, "fixed": object(fixed)}),
            Self::Refused(_, conflict) => json!({"accepted": false, "conflict": list(conflict)}),
            Self::Entailed(is_entailed) => json!({"entailed": is_entailed}),
            Self::Extremum { extremum, point, fixed, .. } => json!({
                "value": extremum.value().to_string(),
                "attained": extremum.is_attained(),
                "optimal_point": point.as_ref().map(object),
                "fixed": object(fixed),
            }),
            Self::Witness(values) => json!({"witness": object(values)}),
            Self::Projection(lines) => json!({"projection": lines}),
            Self::Constraints(listed) => json!({"constraints": list(listed)}),
            Self::Help(text) => json!({"help": text}),
        }
    }
}
