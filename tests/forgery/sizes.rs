//! Both sides of the limits that are quick to reach.

use crate::script::Script;
use idts_kernel::certificate::*;
use idts_kernel::{Scope, describe, limits, verify};

pub fn push(statement: &mut Statement, term: Term) -> TermId {
    statement.terms.push(term);
    TermId(statement.terms.len() as u32 - 1)
}

fn push_type(statement: &mut Statement, input: TypeId, output: TypeId) -> TypeId {
    statement.types.push(Type::Arrow(input, output));
    TypeId(statement.types.len() as u32 - 1)
}

/// `function` applied `times` times.
pub fn tower(statement: &mut Statement, function: TermId, times: u32, base: TermId) -> TermId {
    (0..times).fold(base, |term, _| push(statement, Term::Apply(function, term)))
}

/// `pair t t`, `times` times over. From one node that makes `4 * 2^times - 3`.
pub fn doubled(statement: &mut Statement, pair: TermId, times: u32, base: TermId) -> TermId {
    (0..times).fold(base, |term, _| {
        let half = push(statement, Term::Apply(pair, term));
        push(statement, Term::Apply(half, term))
    })
}

/// A type of 4,095 nodes. Every type and term has an odd number.
fn largest_type(statement: &mut Statement, sort: TypeId) -> TypeId {
    (0..11).fold(sort, |ty, _| push_type(statement, ty, ty))
}

#[test]
fn the_limits_are_those_of_the_specification() {
    assert_eq!([limits::FILE_BYTES, limits::TEXT_BYTES, limits::WORK], [67_108_864; 3]);
    assert_eq!([limits::TYPE_NODES, limits::TERM_DEPTH], [4096, 65_536]);
    assert_eq!((limits::UNFOLDED_NODES, limits::WORK_PER_BYTE), (16_777_216, 32));
}

#[test]
fn a_file_has_at_most_64_mebibytes() {
    let bytes = vec![0; limits::FILE_BYTES + 1];
    assert_eq!(verify(&bytes, Scope::Everything).unwrap_err().condition, "limit-file");
    assert_eq!(verify(&bytes[1..], Scope::Everything).unwrap_err().condition, "bytes-magic");
}

#[test]
fn a_type_has_at_most_4096_nodes() {
    let mut script = Script::new("sym a : o\nprecedence");
    let (sort, statement) = (TypeId(0), &mut script.fixture.statement);
    let (largest, a) = (largest_type(statement, sort), push(statement, Term::Symbol(SymbolId(0))));
    script.is_accepted(&[]);
    script.with(|statement, _| _ = push_type(statement, sort, largest)).is_rejected("limit-type");
    script.with(|statement, _| _ = push_type(statement, largest, sort)).is_rejected("limit-type");
    // The type of an abstraction is in no table.
    script.with(|s, _| _ = push(s, Term::Lambda(largest, a))).is_rejected("limit-type");
}

/// A proof with no rules, and the terms `a : o`, `s : o -> o` and `p : o -> o -> o`.
pub fn first_order() -> (Script, [TermId; 3]) {
    let mut script = Script::new("sym a, f : o; s : o -> o; p : o -> o -> o\nprecedence");
    let terms = ["a", "s", "p"].map(|name| script.fixture.term(name));
    (script, terms)
}

#[test]
fn a_term_unfolds_to_at_most_2_to_the_24_nodes() {
    let (mut script, [a, s, p]) = first_order();
    let three_short = doubled(&mut script.fixture.statement, p, 22, a);
    let [sort, arrow] = [TypeId(0), TypeId(1)];
    let with_tower = |times| script.with(|all, _| _ = tower(all, s, times, three_short));
    let with_binder = |ty| script.with(|all, _| _ = push(all, Term::Lambda(ty, three_short)));
    with_tower(1).is_accepted(&[]);
    with_tower(2).is_rejected("limit-size");
    with_binder(sort).is_accepted(&[]);
    with_binder(arrow).is_rejected("limit-size");
}

#[test]
fn a_tiny_certificate_that_unfolds_exponentially_is_refused() {
    let (mut script, [a, _, p]) = first_order();
    let statement = &mut script.fixture.statement;
    let right = doubled(statement, p, 100, a);
    statement.rules.push(Rule { variables: vec![], left: a, right, conditions: vec![] });
    assert_eq!(describe(statement).unwrap_err().condition, "limit-size");
    assert!(script.bytes().len() < 1000);
    script.is_rejected("limit-size");
}

#[test]
fn a_tiny_derivation_that_unfolds_exponentially_is_refused() {
    let steps: String = (0..100).map(|step| format!(", call p {step} {step}")).collect();
    let text = "sym a, f : o; p : o -> o -> o\nrule f => a\nderive 1\ngoals 0\nprecedence";
    Script::new(&format!("{text}\nclosure call a{steps}")).is_rejected("limit-size");
}

#[test]
fn describing_a_small_statement_takes_bounded_work() {
    let (mut script, _) = first_order();
    let statement = &mut script.fixture.statement;
    let sort = TypeId(0);
    let deep = (0..2046).fold(TypeId(1), |ty, _| push_type(statement, ty, sort));
    let symbol = |n| Symbol { name: format!("c{n}"), ty: deep, arity: 0, commutative: false };
    statement.symbols.extend((0..17_000).map(symbol));
    assert_eq!(describe(statement).unwrap_err().condition, "limit-work");
}

#[cfg(target_os = "linux")]
#[test]
fn a_kernel_without_room_for_its_stack_says_so() {
    use std::io::Write;
    use std::process::{Command, Stdio};

    let mut kernel = Command::new("sh")
        .args(["-c", r#"ulimit -v 131072 && exec "$0" verify /dev/stdin"#])
        .arg(env!("CARGO_BIN_EXE_idts-kernel"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    kernel.stdin.take().unwrap().write_all(&Script::new("precedence").bytes()).unwrap();
    let output = kernel.wait_with_output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(text.starts_with("REJECTED\n") && text.contains("limit-memory"), "{text}");
    assert_eq!(output.status.code(), Some(1));
}
