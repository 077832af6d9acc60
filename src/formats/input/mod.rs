//! From the bytes of a file to its lines, a block at a time: memory does not grow with the file.

mod compression;
mod encoding;
mod lines;

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

pub(super) use lines::Lines;

use super::messages::in_file;
use crate::error::{Error, ErrorKind, Result};

type Stream<'a> = Box<dyn Read + 'a>;

/// What `read` makes of a file. An error names the file.
pub(super) fn read_file<T>(path: &Path, read: impl FnOnce(&mut dyn Read) -> Result<T>) -> Result<T> {
    File::open(path)
        .map_err(failure)
        .and_then(|mut file| read(&mut file))
        .map_err(|error| in_file(error, path))
}

/// The first bytes of a stream, and the stream with those bytes still in it.
fn peek<'a>(mut source: impl Read + 'a, count: u64) -> io::Result<(Vec<u8>, Stream<'a>)> {
    let mut start = Vec::new();
    source.by_ref().take(count).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(source))))
}

/// A layer of the stream reports its own errors wrapped in `io::Error`. Any other is the system's.
#[cold]
fn failure(error: io::Error) -> Error {
    error.downcast().unwrap_or_else(|error| Error::new(ErrorKind::Io, format!("cannot be read: {error}")))
}
