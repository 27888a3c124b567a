//! The readers of rule sets.

use crate::assert_printable;
use idts_search::{Format, Options, Outcome, Problem, prove};
use libfuzzer_sys::Corpus;
use std::time::Duration;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reader {
    Idts,
    Xtc,
    Ari,
    Hrs,
    Classic,
}

impl Reader {
    /// The reader that the bytes probably reach. A wrong guess only costs the fuzzer some focus.
    fn guess(bytes: &[u8]) -> Reader {
        let holds = |word: &[u8]| bytes.windows(word.len()).any(|window| window == word);
        match bytes.iter().find(|byte| byte.is_ascii_graphic()) {
            Some(b'<') => Reader::Xtc,
            Some(b';') => Reader::Ari,
            Some(b'(') if holds(b"(format") => Reader::Ari,
            Some(b'(') if holds(b"(FUN") => Reader::Hrs,
            Some(b'(') => Reader::Classic,
            _ => Reader::Idts,
        }
    }
}

/// The bytes get an error that prints, or are a problem that the rest of the tool can handle.
pub fn check_source(reader: Reader, bytes: &[u8]) -> Corpus {
    if Reader::guess(bytes) != reader {
        return Corpus::Reject;
    }
    match Problem::parse("input", bytes) {
        Ok(problem) => {
            check_conversions(&problem);
            check_search(&problem);
        }
        Err(error) => assert_printable(&error.to_string()),
    }
    Corpus::Keep
}

/// The kernel finds the problem well formed, and so it does whatever is written for it.
fn check_conversions(problem: &Problem) {
    let digest = match problem.digest() {
        Ok(digest) => digest,
        // A feature that the statement leaves out may leave the file without a digest.
        Err(why) => return assert!(!why.to_string().contains(" fails: "), "{why}"),
    };
    for format in [Format::Idts, Format::Ari, Format::Xtc] {
        match problem.convert(format) {
            Ok(text) => {
                let again = digest_of(&text);
                // The other formats may name another statement: see docs/formats.md.
                assert!(again == digest || format != Format::Idts, "another statement:\n{text}");
            }
            Err(error) => assert_printable(&error.to_string()),
        }
    }
}

pub(crate) fn digest_of(text: &str) -> String {
    let problem = Problem::parse("written", text.as_bytes());
    let problem = problem.unwrap_or_else(|error| panic!("{text}\ndoes not read back: {error}"));
    problem.digest().unwrap_or_else(|why| panic!("{text}\nis not well formed: {why}"))
}

fn check_search(problem: &Problem) {
    let mut options = Options::default();
    options.schema_only = true;
    options.timeout = Some(Duration::from_millis(50));
    if let Outcome::Maybe(unproved) = prove(problem, &options) {
        assert!(!unproved.reason().contains("the kernel rejected"), "{unproved}");
        assert_printable(&unproved.to_string());
    }
}
