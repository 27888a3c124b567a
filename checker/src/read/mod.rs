//! Readers: from the bytes of a file to a typed problem.
//!
//! The bytes are decoded, the text tells its format, that format's reader builds a syntax tree,
//! and one elaborator resolves the names and checks the types for all of them.

mod ari;
mod decode;
pub mod elaborate;
mod features;
pub mod idts;
mod sections;
pub mod surface;
#[cfg(test)]
mod tests;
mod xtc;

pub use features::ONLY_SORT;

use crate::diagnostic::{Diagnostic, ReadError};
use crate::problem::{Problem, Source};
use crate::stack::with_deep_stack;

impl Problem {
    /// Reads a rule set in the project's language, XTC, ARI, HRS or the classic TRS format.
    ///
    /// The content tells the format and the encoding. `name` only appears in messages.
    ///
    /// ```
    /// use idts_search::Problem;
    ///
    /// assert!(Problem::parse("good.trs", b"(VAR x) (RULES f(f(x)) -> x)").is_ok());
    /// let error = Problem::parse("bad.trs", b"(VAR x) (RULES f(x) -> )").unwrap_err();
    /// assert_eq!(error.position(), (1, 24));
    /// ```
    pub fn parse(name: &str, bytes: &[u8]) -> Result<Problem, ReadError> {
        let (text, error) = decode::decode(bytes);
        let source = Source { name: name.into(), text };
        let problem = match error {
            Some(error) => Err(vec![error]),
            None => with_deep_stack(|| elaborate::file(read(&source.text)?, &source)),
        };
        problem.map_err(|errors| ReadError::new(source, errors))
    }
}

/// Hands the text to the reader that its first characters call for.
fn read(text: &str) -> Result<surface::File, Vec<Diagnostic>> {
    let start = text.trim_start();
    let is_ari = |rest: &str| {
        let keyword =
            rest.trim_start().split(|c: char| c.is_whitespace() || "();".contains(c)).next();
        matches!(keyword, Some("format" | "meta-info" | "sort" | "fun" | "rule"))
    };
    match start.chars().next() {
        None => Err(vec![Diagnostic::error("the file is empty", 0..0)]),
        Some('<') => xtc::read(text),
        Some(';') => ari::read(text),
        Some('(') if is_ari(&start[1..]) => ari::read(text),
        Some('(') => sections::read(text),
        Some(_) => idts::read(text),
    }
}
