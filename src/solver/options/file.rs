//! Options in a file.

use std::path::Path;

use super::{OptionKind, Options};
use crate::error::Result;
use crate::formats::{parameter_line, read_parameters, read_parameters_from, write_whole};

/// The width that comments are wrapped to.
const WIDTH: usize = 100;

impl Options {
    /// Sets the options that a parameter file names, and leaves the others as they are. The file is TOML, with
    /// lines such as `method = "dual"` and `time_limit = 60`. After an error, no option has changed.
    pub fn read(&mut self, path: impl AsRef<Path>) -> Result<()> {
        let mut changed = self.clone();
        read_parameters(path.as_ref(), &mut |name, value| changed.set(name, value))?;
        *self = changed;
        Ok(())
    }

    /// Reads the content of a file, as [`Options::read`] does.
    ///
    /// ```
    /// let mut options = anyplex::Options::default();
    /// options.read_from_bytes(b"method = 'primal'\npresolve = false")?;
    /// assert_eq!(options.get("presolve")?, "off");
    /// # Ok::<(), anyplex::Error>(())
    /// ```
    pub fn read_from_bytes(&mut self, mut bytes: &[u8]) -> Result<()> {
        let mut changed = self.clone();
        read_parameters_from(&mut bytes, &mut |name, value| changed.set(name, value))?;
        *self = changed;
        Ok(())
    }

    /// Writes the file that [`Options::to_bytes`] gives, whole or not at all.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<()> {
        write_whole(path.as_ref(), |output| output.write_all(&self.to_bytes()))
    }

    /// A parameter file that gives every option its present value, under a comment that describes it.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut text = String::from("# Options of Anyplex. Any line may be left out.\nversion = 1\n");
        for option in Self::list() {
            let (value, default) = (self.get(option.name()).unwrap_or_default(), option.default_value());
            text += &format!("\n{}", comment(first_sentence(option.description())));
            if !option.choices().is_empty() {
                text += &comment(&format!("One of: {}.", option.choices().join(", ")));
            }
            if value != default {
                text += &comment(&format!("The default is \"{default}\"."));
            }
            let is_number = matches!(option.kind(), OptionKind::Integer | OptionKind::Real);
            text += &parameter_line(option.name(), &value, is_number && value.parse::<f64>().is_ok());
            text.push('\n');
        }
        text.into_bytes()
    }
}

/// Programs hold the file in buffers that were sized for an earlier release, so it must not grow with each new option.
fn first_sentence(text: &str) -> &str {
    text.find(". ").map_or(text, |end| &text[..=end])
}

fn comment(text: &str) -> String {
    let mut lines = vec![String::from("#")];
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.len() + word.len() < WIDTH) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(format!("# {word}")),
        }
    }
    lines.join("\n") + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_printed_file_loads_again() {
        let mut options = Options::default();
        let settings = [
            ("method", "primal"),
            ("time_limit", "2.5"),
            ("iteration_limit", "18446744073709551614"),
            ("rhs_set", "a \"b\" \\ \x1b é"),
        ];
        settings.iter().for_each(|(name, value)| options.set(name, value).unwrap());
        let mut loaded = Options::default();
        loaded.read_from_bytes(&options.to_bytes()).unwrap();
        assert_eq!(loaded, options);
        loaded.read_from_bytes(&Options::default().to_bytes()).unwrap();
        assert_eq!(loaded, Options::default());
    }

    #[test]
    fn a_file_from_windows_loads() {
        let text = "\u{feff}presolve = false\r\niteration_limit = 1_000\r\ntime_limit = 1e2\r\n";
        let mut options = Options::default();
        options.read_from_bytes(&text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).unwrap();
        let values = ["presolve", "iteration_limit", "time_limit"].map(|name| options.get(name).unwrap());
        assert_eq!(values, ["off", "1000", "100"]);
    }

    #[test]
    fn a_bad_file_changes_nothing_and_names_its_line() {
        let deep = format!("a = {}", "[".repeat(100_000));
        let cases = [
            ("metod = 'dual'", "line 2: there is no option 'metod'; did you mean 'method'"),
            ("method = 'duel'", "did you mean 'dual'"),
            ("method = dual", "line 2: this is not TOML"),
            ("threads = 3", "line 2: this is not TOML: duplicate"),
            ("[solver]\nmethod = 'dual'", "line 2: 'solver' is a table"),
            ("method = ['dual']", "takes a string"),
            ("version = 2", "only version 1"),
            (&deep, "line 2"),
            (&"#\n".repeat(1 << 20), "limited to 1 MiB"),
        ];
        for (text, cause) in cases {
            let mut options = Options::default();
            let error = options.read_from_bytes(format!("threads = 2\n{text}").as_bytes()).unwrap_err();
            assert!(error.to_string().contains(cause), "{error}");
            assert_eq!(options, Options::default());
        }
    }
}
