//! Output files, with errors that name them.

use std::io::{self, Write};
use std::path::Path;

use super::whole_file;
use crate::error::{Error, ErrorKind, Result};

/// Writes a file whole or not at all: see [`whole_file::write`].
pub(crate) fn write_whole(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    whole_file::write(path, content)
        .map_err(|error| Error::new(ErrorKind::Io, format!("{}: cannot be written: {error}", path.display())))
}
