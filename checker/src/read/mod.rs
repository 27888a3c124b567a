//! Readers: from the bytes of a file to a typed problem.
//!
//! Each reader has the form `fn read(text: &str) -> Result<surface::File, Vec<Diagnostic>>` and
//! runs on the deep stack. The elaborator then does for all of them what needs names or types:
//!
//! - `elaborate::file(&surface::File, &Source) -> Result<Problem, Vec<Diagnostic>>`;
//! - `elaborate::term(&mut Problem, &surface::Term) -> Result<LoneTerm, Vec<Diagnostic>>`, where
//!   `LoneTerm { term: TermId, variables: Vec<Variable> }` lists the term's undeclared names.

pub mod idts;
pub mod surface;
