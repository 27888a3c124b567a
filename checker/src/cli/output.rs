//! Writing files. A file is replaced in one step or not at all, and never if it is the input.

use super::input;
use super::terminal::{self, Failure, Fallible};
use same_file::Handle;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The most symbolic links that are followed, as on Linux.
const MAX_LINKS: usize = 40;

pub fn is_standard(path: &Path) -> bool {
    input::is_standard(path) || path == Path::new("/dev/stdout")
}

/// Refuses, before any work is done, a target that cannot be written or that is the input.
pub fn check(target: &Path, source: &Path) -> Fallible {
    let objection = if is_standard(target) {
        return Ok(());
    } else if target.is_dir() {
        "this is a folder, and the output is one file"
    } else if target.to_string_lossy().ends_with(std::path::is_separator) {
        "this names a folder, and the output is one file"
    } else if !folder_of(target).is_dir() {
        "its folder does not exist"
    } else if target.is_file() && is_same_file(target, source) {
        "the output would overwrite the input"
    } else {
        return Ok(());
    };
    Err(Failure::at(target, objection))
}

/// Refuses to put anything but a rule set in the place of one, as a misplaced `-o` would.
pub fn spare_rule_sets(target: &Path) -> Fallible {
    if input::is_named_as_source(target) && target.is_file() {
        return Err(Failure::at(target, "the output would overwrite a rule set"));
    }
    Ok(())
}

fn is_same_file(target: &Path, source: &Path) -> bool {
    let source = match source {
        _ if input::is_standard(source) => Handle::stdin(),
        _ if source.is_file() => Handle::from_path(source),
        // Opening a pipe would wait for its writer.
        _ => return false,
    };
    matches!((source, Handle::from_path(target)), (Ok(source), Ok(target)) if source == target)
}

pub fn write(target: &Path, bytes: &[u8]) -> Fallible {
    if is_standard(target) {
        return terminal::write(bytes).map(drop);
    }
    let outcome = match file_to_replace(target) {
        Some(file) => replace(&file, bytes),
        None => File::options().append(true).open(target).and_then(|mut to| to.write_all(bytes)),
    };
    outcome.map_err(|error| Failure::at(target, format_args!("cannot write: {error}")))
}

/// Where the target's links lead. A device, a pipe or an open descriptor is not to be replaced.
fn file_to_replace(target: &Path) -> Option<PathBuf> {
    if fs::metadata(target).is_ok_and(|metadata| !metadata.is_file()) {
        return None;
    }
    let mut path = target.to_owned();
    for _ in 0..MAX_LINKS {
        let folder = folder_of(&path);
        if folder.canonicalize().is_ok_and(|it| it.starts_with("/proc") || it == *"/dev/fd") {
            return None;
        }
        match path.read_link() {
            Ok(link) => path = folder.join(link),
            Err(_) => return Some(path),
        }
    }
    None
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Made as any file is, so that the user's umask decides who may read it.
    let mut draft = tempfile::Builder::new()
        .prefix(".idts-")
        .suffix(".part")
        .make_in(folder_of(path), |name| File::create_new(name))?;
    draft.write_all(bytes)?;
    if let Ok(old) = fs::metadata(path) {
        draft.as_file().set_permissions(old.permissions())?;
        // Waiting for the disk takes longer than most proofs: only do so with something to lose.
        draft.as_file().sync_all()?;
    }
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
