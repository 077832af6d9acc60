//! Files that are written whole or not at all. The program includes this module too, so it uses only `std`.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, Write};
use std::iter;
use std::path::{Path, PathBuf};

/// The symbolic links in a row that Linux follows. They may form a cycle.
const MAX_LINKS: usize = 40;

/// Writes a file through `content`. Whatever fails, and whenever the process dies, the path holds either its
/// old content or all of the new.
///
/// A device or a pipe cannot be replaced, and is written directly.
pub(crate) fn write(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    match replaceable(path) {
        Some(target) => replace(&target, content),
        None => fill(&File::options().append(true).open(path)?, content),
    }
}

/// The file that a write to this path replaces. A symbolic link stays, and its target is replaced.
pub(crate) fn replaceable(path: &Path) -> Option<PathBuf> {
    // `/dev/stdout` may lead to a plain file, which others hold open.
    let is_stream = ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|stream| path.starts_with(stream))
        || fs::metadata(path).is_ok_and(|target| !target.is_file());
    (!is_stream).then(|| fs::canonicalize(path).unwrap_or_else(|_| end_of_links(path)))
}

/// Where symbolic links lead from a path, even if no file is there yet.
fn end_of_links(path: &Path) -> PathBuf {
    let target = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    iter::successors(Some(path.to_owned()), target).take(MAX_LINKS + 1).last().unwrap_or_default()
}

/// Creates an empty file beside `path`, since only within a folder is a rename sure to be atomic.
pub(crate) fn create_draft(path: &Path) -> io::Result<(File, PathBuf)> {
    let draft = path.with_file_name(format!(".anyplex-{:016x}.part", RandomState::new().hash_one(path)));
    Ok((File::create_new(&draft)?, draft))
}

fn fill(file: &File, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(1 << 16, file);
    content(&mut writer)?;
    writer.flush()
}

fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let (file, draft) = create_draft(path)?;
    let written = fs::metadata(path)
        .map_or(Ok(()), |old| file.set_permissions(old.permissions()))
        .and_then(|()| fill(&file, content))
        .and_then(|()| file.sync_all())
        .and_then(|()| fs::rename(&draft, path));
    if written.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&draft);
    }
    written
}
