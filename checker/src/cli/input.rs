//! Reading the files that a command is given. `-` is standard input.

use super::terminal::{Failure, Fallible};
use crate::problem::Problem;
use idts_kernel::limits::FILE_BYTES;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// How the names of rule sets end. Only a file's content tells its format.
const SOURCE_EXTENSIONS: [&str; 5] = ["idts", "xml", "ari", "trs", "hrs"];

pub fn is_named_as_source(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    SOURCE_EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
}

pub fn no_sources(folder: &Path) -> Failure {
    let endings = SOURCE_EXTENSIONS.join(", .");
    Failure::at(folder, format_args!("no file under this folder ends in one of .{endings}"))
}

pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The file's bytes, up to one more than a rule set or a certificate may have.
pub fn read(path: &Path) -> Fallible<Vec<u8>> {
    let (enough, mut bytes) = (FILE_BYTES as u64 + 1, Vec::new());
    let outcome = if is_standard(path) {
        io::stdin().take(enough).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(enough).read_to_end(&mut bytes))
    };
    outcome.map(|_| bytes).map_err(|error| Failure::at(path, error))
}

pub fn read_problem(path: &Path) -> Fallible<Problem> {
    let name = if is_standard(path) { "<stdin>".into() } else { path.to_string_lossy() };
    let bytes = read(path)?;
    if is_certificate(&bytes) {
        let advice = "`idts-kernel verify` checks it, and `idts-search explain` prints it";
        return Err(Failure::at(path, format_args!("this is a certificate: {advice}")));
    }
    Ok(Problem::parse(&name, &bytes)?)
}

/// Whether the bytes start as a certificate does.
pub fn is_certificate(bytes: &[u8]) -> bool {
    bytes.starts_with(b"IDTSCERT")
}
