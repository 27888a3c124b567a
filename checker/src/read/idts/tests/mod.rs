//! What files mean. The messages for bad files are in tests/end_to_end/language.rs.

mod congruent;
mod recursors;
mod round_trip;
mod syntax;

use crate::print::Notation;
use crate::problem::Problem;
use idts_kernel::Description;

fn problem(text: &str) -> Problem {
    Problem::parse("test.idts", text.as_bytes()).unwrap()
}

fn describe(problem: &Problem) -> Description {
    idts_kernel::describe(&problem.system.to_statement()).unwrap()
}

/// The rules of a file, with no infix operators.
fn rules(text: &str) -> Vec<String> {
    let system = problem(text).system;
    let notation = Notation::new(&system);
    system
        .rules
        .iter()
        .map(|rule| notation.printer(&system.store).variables(&rule.variables).rule(rule))
        .collect()
}

/// The `idts` blocks of the manual's page on the language.
fn manual_examples() -> Vec<String> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/language.md");
    let manual = std::fs::read_to_string(path).unwrap();
    let blocks = manual.split("```idts\n").skip(1);
    blocks.map(|block| block.split_once("```").unwrap().0.to_owned()).collect()
}
