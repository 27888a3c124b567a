//! The files under a folder, and the names of their certificates.

use super::terminal::{Failure, Fallible, shown};
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// How the kernel knows a certificate in a folder.
const CERTIFICATE_EXTENSION: &str = "bin";

pub fn is_named_as_certificate(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == CERTIFICATE_EXTENSION)
}

/// Their paths from the folder, sorted. As in the kernel, links to folders are not followed.
pub fn files_under(folder: &Path) -> Fallible<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).min_depth(1) {
        let entry = entry.map_err(Failure::new)?;
        if !entry.file_type().is_dir() {
            files.push(entry.relative_path().to_owned());
        }
    }
    files.sort();
    Ok(files)
}

/// `a.bin` for `a.idts`, but `a.xml.bin` and `a.ari.bin` for two sources that would share it.
pub fn certificate_names(sources: &[PathBuf]) -> Fallible<Vec<PathBuf>> {
    let short = |source: &PathBuf| source.with_extension(CERTIFICATE_EXTENSION);
    let mut uses = FxHashMap::<_, usize>::default();
    sources.iter().for_each(|source| *uses.entry(short(source)).or_default() += 1);
    let mut owners = FxHashMap::default();
    let name = |source| {
        let name = Some(short(source)).filter(|name| uses[name] == 1 && name != source);
        let name = name.unwrap_or_else(|| source.with_added_extension(CERTIFICATE_EXTENSION));
        let Some(other) = owners.insert(name.clone(), source) else { return Ok(name) };
        let (first, second) = (shown(other), shown(source));
        Err(Failure::at(&name, format!("this would be the certificate of {first} and {second}")))
    };
    sources.iter().map(name).collect()
}
