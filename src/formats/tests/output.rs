//! Writing a file whole or not at all.

use std::io;

use super::*;
use crate::formats::output::write_whole;

#[test]
fn a_failure_leaves_the_old_file_and_nothing_else() {
    let scratch = Scratch::new("failure");
    let path = scratch.0.join("out");
    fs::write(&path, "old").unwrap();
    let failed = write_whole(&path, |file| {
        file.write_all(&[b'x'; 1 << 17])?;
        Err(io::ErrorKind::StorageFull.into())
    });
    assert_error(failed.err(), ErrorKind::Io, "out: cannot be written");
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(&scratch.0).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let scratch = Scratch::new("link");
    let (target, link) = (scratch.0.join("target"), scratch.0.join("link"));
    fs::write(&target, "old").unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o600)).unwrap();
    symlink(&target, &link).unwrap();
    write_whole(&link, |file| file.write_all(b"new")).unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read(&target).unwrap(), b"new");
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o600);
}

#[cfg(unix)]
#[test]
fn links_to_a_file_that_is_yet_to_be_written_stay() {
    let scratch = Scratch::new("dangling");
    let [first, second, target] = ["first", "second", "target"].map(|name| scratch.0.join(name));
    std::os::unix::fs::symlink("second", &first).unwrap();
    std::os::unix::fs::symlink("target", &second).unwrap();
    write_whole(&first, |file| file.write_all(b"new")).unwrap();
    assert!(first.is_symlink() && second.is_symlink());
    assert_eq!(fs::read(target).unwrap(), b"new");
}
