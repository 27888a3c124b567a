//! The reader of the project's own language, which docs/language.md describes.
//!
//! A file is cut into declarations, and those without terms are parsed first, so that their order
//! does not matter. Recursors and congruent types are then written out as plain symbols, rules
//! and states: nothing after this reader knows of them.

mod automaton;
mod congruent;
mod cursor;
mod declarations;
mod file;
mod inductive;
mod layout;
pub mod lexer;
mod numerals;
mod recursor;
mod resolve;
mod signature;
mod spelling;
mod terms;
#[cfg(test)]
mod tests;
mod types;

pub use file::read;

use super::elaborate::{self, LoneTerm};
use super::surface::{Dialect, File, Matching, Partial, Undeclared};
use crate::diagnostic::{Diagnostic, ReadError};
use crate::problem::{Problem, Source};
use crate::stack::with_deep_stack;
use cursor::Cursor;
use idts_kernel::certificate::Reduction;
use lexer::Kind;
use resolve::Resolver;
use signature::Signature;

/// What a file means unless it says otherwise: the paper's relation.
const DIALECT: Dialect = Dialect {
    reduction: Reduction::BetaEta,
    matching: Matching::Plain,
    partial: Partial::Expanded,
    undeclared: Undeclared::VariableOfLeftSide,
};

/// Reads a term over the symbols of a problem, in whatever format that was, and adds it to the
/// problem's store. Its undeclared names are free variables, if they pass the spelling rule.
pub fn read_term(problem: &mut Problem, text: &str) -> Result<LoneTerm, ReadError> {
    with_deep_stack(|| lone_term(problem, text)).map_err(|errors| {
        ReadError::new(Source { name: "<term>".into(), text: text.into() }, errors)
    })
}

fn lone_term(problem: &mut Problem, text: &str) -> Result<LoneTerm, Vec<Diagnostic>> {
    let mut declarations = File::new(DIALECT);
    signature::restate(problem, &mut declarations);
    let signature = Signature::new(&declarations);
    let mut cursor = Cursor::new(text, 0..text.len());
    let mut term = terms::term(&mut cursor, &signature).map_err(|error| vec![*error])?;
    cursor.expect(Kind::End, "the end of the term").map_err(|error| vec![*error])?;
    let system = &problem.system;
    let heads = system.rules.iter().filter_map(|rule| system.store.symbol_spine(rule.left));
    let defined = heads.map(|(symbol, _)| &*system.symbol(symbol).name).collect();
    let errors = Resolver::new(&signature, &defined).lone_term(&mut term, &[]);
    if errors.is_empty() { elaborate::term(problem, &term) } else { Err(errors) }
}
