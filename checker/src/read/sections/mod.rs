//! The two formats that consist of sections such as `(RULES ...)`, and share the suffix `.trs`.

mod classic;
mod hrs;
mod scanner;
mod signature;

use super::surface::{File, Name};
use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::Caveat;
use scanner::Scanner;

/// Sections that are known to be notes on the problem.
const NOTES: [&str; 7] = ["COMMENT", "FROM", "AUTHOR", "DATE", "SOURCE", "STATUS", "PROOF"];

pub fn read(text: &str) -> Result<File, Vec<Diagnostic>> {
    let file = if has_section(text, "FUN") { hrs::read(text) } else { classic::read(text) };
    file.map_err(|error| vec![error])
}

fn has_section(text: &str, wanted: &str) -> bool {
    let mut scanner = Scanner::new(text, &[]);
    while let Ok(Some(section)) = scanner.section() {
        if section.text == wanted {
            return true;
        }
        if scanner.skip_section(&section).is_err() {
            break;
        }
    }
    false
}

/// Passes over a section that the reader does not know. It may say anything, so no answer is safe
/// unless it is a note.
fn pass_over(scanner: &mut Scanner<'_>, section: &Name, file: &mut File) -> Result<(), Diagnostic> {
    if !NOTES.iter().any(|note| note.eq_ignore_ascii_case(&section.text)) {
        let feature = format!("the section {}", quoted(&section.text));
        file.add_caveat(Caveat::unrelated(feature, section.span.clone()));
    }
    scanner.skip_section(section)
}

fn no_rules() -> Diagnostic {
    Diagnostic::error("the file has no `(RULES ...)` section", 0..0)
}
