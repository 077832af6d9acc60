//! Output files, which are written whole or not at all. The path `-` is standard output.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyplex::{Format, Model};

use crate::outcome::Failure;
use crate::{console, whole_file};

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

pub(crate) fn write(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    if is_standard_stream(path) {
        return console::print(content);
    }
    match whole_file::write(path, content) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(unwritable(path, error)),
        _ => Ok(()),
    }
}

/// Writes a model, and shows the writer's warnings.
pub(crate) fn write_model(path: &Path, model: &Model, format: Format) -> Result<(), Failure> {
    let warnings = if is_standard_stream(path) {
        let (bytes, warnings) = model.to_bytes(format)?;
        console::print(|output| output.write_all(&bytes))?;
        warnings
    } else {
        model.write(path, format)?
    };
    warnings.iter().for_each(console::warn);
    Ok(())
}

/// Whether the output of this flag takes standard output, which the JSON then cannot have.
pub(crate) fn takes_standard_output(flag: &str, path: Option<&Path>, json: bool) -> Result<bool, Failure> {
    let takes = path.is_some_and(is_standard_stream);
    if takes && json {
        return Err(format!("standard output cannot take both --json and {flag} -").into());
    }
    Ok(takes)
}

/// Refuses, before any long work, outputs that cannot be written or that would replace the model or each other.
pub(crate) fn check_outputs<'a>(
    outputs: impl IntoIterator<Item = &'a Path>,
    model: &Path,
) -> Result<(), Failure> {
    let (model, mut targets) = (fs::canonicalize(model).ok(), Vec::new());
    for path in outputs.into_iter().filter(|path| !is_standard_stream(path)) {
        if path.is_dir() {
            return Err(unwritable(path, "it is a folder"));
        }
        let Some(target) = whole_file::replaceable(path) else { continue };
        if Some(&target) == model.as_ref() {
            return Err(unwritable(path, "it is the model"));
        }
        let probe = whole_file::create_draft(&target).and_then(|(_, draft)| fs::remove_file(draft));
        let target =
            probe.and_then(|()| std::path::absolute(target)).map_err(|error| unwritable(path, error))?;
        if targets.contains(&target) {
            return Err(unwritable(path, "it is named for two outputs"));
        }
        targets.push(target);
    }
    Ok(())
}

/// Whether a file's name ends in this lower-case extension, in any case.
pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

fn unwritable(path: &Path, cause: impl std::fmt::Display) -> Failure {
    format!("{}: cannot be written: {cause}", path.display()).into()
}
