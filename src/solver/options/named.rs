//! Getting and setting an option by its name.

use super::hints::suggestion;
use super::table::{OPTIONS, OptionInfo};
use super::values::Options;
use crate::error::{Error, ErrorKind, Result};

impl Options {
    /// Every option, in the order of the manual.
    pub fn list() -> &'static [OptionInfo] {
        OPTIONS
    }

    pub(crate) fn find(name: &str) -> Result<&'static OptionInfo> {
        OPTIONS.iter().find(|option| option.name() == name).ok_or_else(|| {
            let hint = suggestion(name, OPTIONS.iter().map(OptionInfo::name));
            Error::new(
                ErrorKind::InvalidOption,
                format!("there is no option '{}'{hint}", name.escape_debug()),
            )
        })
    }

    /// Sets an option from text, such as `"dual"`, `"on"` or `"2.5"`.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        (Self::find(name)?.set)(self, value)
            .map_err(|cause| Error::new(ErrorKind::InvalidOption, format!("option {name}: {cause}")))
    }

    /// An option's value, as text that [`Options::set`] takes.
    pub fn get(&self, name: &str) -> Result<String> {
        Ok((Self::find(name)?.get)(self))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_value_reads_back() {
        let mut options = Options::default();
        for option in Options::list() {
            for value in
                option.choices().iter().map(|&choice| choice.to_owned()).chain([option.default_value()])
            {
                options.set(option.name(), &value).unwrap();
                assert_eq!(options.get(option.name()).unwrap(), value);
            }
        }
        assert_eq!(options, Options::default());
    }

    #[test]
    fn a_bad_value_is_refused_with_its_cause() {
        let cases = [
            ("method", "primel", "did you mean 'primal'"),
            ("time_limit", "-1", "zero or more"),
            ("time_limit", "nan", "not a number"),
            ("iteration_limit", "1.5", "whole number"),
            ("precision", "mpfr:99999999999", "from 53 to 65536 bits"),
        ];
        for (name, value, cause) in cases {
            let mut options = Options::default();
            let message = options.set(name, value).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
            assert_eq!(options, Options::default());
        }
    }
}
