//! The two programs and the library, used as a user would use them.

mod analyse;
mod archives;
mod batches;
mod command_line;
mod completeness;
mod eval;
mod examples;
mod explanations;
mod functionals;
mod language;
#[cfg(target_os = "linux")]
mod limits;
mod loops;
mod orders;
mod program;
mod reasons;
mod recursors;
