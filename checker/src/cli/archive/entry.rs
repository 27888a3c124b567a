//! One rule set of an archive, and whether its certificate stands for it.

use super::manifest::{self, Line};
use crate::cli::input;
use crate::cli::terminal::{Failure, Fallible};
use crate::problem::{Caveat, Problem};
use idts_kernel::Scope;
use std::path::{Path, PathBuf};

/// Both paths start at the archive's folder.
pub struct Entry {
    pub source: PathBuf,
    pub certificate: PathBuf,
}

pub struct Inspection {
    pub source_line: Line,
    /// Whether the source steers the search in ways that its statement does not show.
    pub has_pins: bool,
    pub certificate_line: Result<Line, Fault>,
}

/// What is wrong, in one word and in a sentence.
pub struct Fault {
    pub word: &'static str,
    pub cause: String,
}

impl Fault {
    pub fn new(word: &'static str, cause: impl Into<String>) -> Fault {
        Fault { word, cause: cause.into() }
    }
}

impl Entry {
    /// Fails if the source cannot be read.
    pub fn inspect(&self, folder: &Path, scope: Scope) -> Fallible<Inspection> {
        let path = folder.join(&self.source);
        let bytes = read_file(&path)?;
        let problem = Problem::parse(&path.to_string_lossy(), &bytes)?;
        let digest = problem.statement_digest().map_err(|why| Failure::at(&path, why))?;
        Ok(Inspection {
            source_line: manifest::line(&self.source, &bytes),
            has_pins: !problem.pins.is_empty(),
            certificate_line: self.judge(folder, scope, &digest, &problem.caveats),
        })
    }

    fn judge(
        &self,
        folder: &Path,
        scope: Scope,
        digest: &str,
        caveats: &[Caveat],
    ) -> Result<Line, Fault> {
        let path = folder.join(&self.certificate);
        if !path.exists() {
            return Err(Fault::new("missing", "it has no certificate"));
        }
        let bytes = read_file(&path).map_err(|why| Fault::new("damaged", why.cause()))?;
        let verdict = idts_kernel::verify(&bytes, scope).map_err(|why| {
            let word = if why.condition.starts_with("bytes-") { "damaged" } else { "rejected" };
            Fault::new(word, format!("the kernel does not accept its certificate: {why}"))
        })?;
        if verdict.digest != digest {
            return Err(Fault::new("stale", "its certificate is about another statement"));
        }
        // The statement leaves a strategy out, say, so the digest does not show that one was added.
        let carries_over = |it: &&Caveat| match verdict.terminating {
            true => it.yes_carries_over,
            false => it.no_carries_over,
        };
        if let Some(Caveat { feature, .. }) = caveats.iter().find(|it| !carries_over(it)) {
            return Err(Fault::new("stale", format!("its certificate does not cover {feature}")));
        }
        Ok(manifest::line(&self.certificate, &bytes))
    }
}

/// Reading a pipe or a device might never end.
pub fn read_file(path: &Path) -> Fallible<Vec<u8>> {
    if path.is_file() { input::read(path) } else { Err(Failure::at(path, "this is not a file")) }
}
