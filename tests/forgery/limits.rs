//! Both sides of the limits on depth and text. These are the only slow tests here: `--skip
//! limits::` leaves them out.

use crate::script::Script;
use crate::sizes::{doubled, first_order, push, tower};
use idts_kernel::certificate::*;
use idts_kernel::{Family, Scope, describe, limits};

#[test]
fn a_numeral_10000_deep_is_derived() {
    let (mut script, [a, s, _]) = first_order();
    let (left, symbol) = (script.fixture.term("f"), script.fixture.symbol("s"));
    let statement = &mut script.fixture.statement;
    let right = tower(statement, s, 10_000, a);
    statement.rules.push(Rule { variables: vec![], left, right, conditions: vec![] });
    let mut closure = vec![Closure::Call { symbol: SymbolId(0), arguments: vec![] }];
    closure.extend((0..10_000).map(|step| Closure::Call { symbol, arguments: vec![step] }));
    script.proof.derivations.push(Derivation { closure, goals: vec![10_000], ..<_>::default() });
    script.is_accepted(&[]);
}

/// `f (\z. s (.. (s z))) => g (\z. s (.. (s z)))`, and a rule for that right side. The proof
/// opens the abstraction, closes it again, and fits its shape to the second left side.
fn deep_rules(depth: u32) -> Script {
    let mut script = Script::new(
        "sym a : o; s : o -> o; f, g : (o -> o) -> o
         derive 1
         locals o
         access argument 0, body 0 0
         closure accessible 1, abstract 0 0, call g 1
         goals 2
         derive 2
         closure call a
         goals 0
         graph 0",
    );
    let [a, s, f, g] = ["a", "s", "f", "g"].map(|name| script.fixture.term(name));
    let statement = &mut script.fixture.statement;
    let bound = push(statement, Term::Bound(0, TypeId(0)));
    let body = tower(statement, s, depth - 3, bound);
    let function = push(statement, Term::Lambda(TypeId(0), body));
    let [first, second] = [f, g].map(|symbol| push(statement, Term::Apply(symbol, function)));
    for (left, right) in [(first, second), (second, a)] {
        statement.rules.push(Rule { variables: vec![], left, right, conditions: vec![] });
    }
    script
}

#[test]
fn the_deepest_term_fits_the_stack() {
    let script = deep_rules(limits::TERM_DEPTH);
    let verdict = script.verify(Scope::Everything).unwrap();
    assert_eq!(verdict.families, [Family::Schema, Family::Graph]);
    let text = describe(&script.fixture.statement).unwrap().text;
    assert_eq!(text.matches("s(").count(), 3 * (65_536 - 3));
}

#[test]
fn no_term_is_deeper() {
    deep_rules(limits::TERM_DEPTH + 1).is_rejected("limit-depth");
}

#[test]
fn a_text_has_at_most_64_mebibytes() {
    // These names make the stem of bound variables 1,024 bytes long.
    let stems: String = (0..1023).map(|n| format!("v{} ", "_".repeat(n))).collect();
    let mut script = Script::new(&format!("sym a : o; p : o -> o -> o; {stems} : o"));
    let p = script.fixture.term("p");
    let statement = &mut script.fixture.statement;
    let bound = push(statement, Term::Bound(0, TypeId(0)));
    let body = doubled(statement, p, 9, bound);
    let side = push(statement, Term::Lambda(TypeId(0), body));
    let rule = Rule { variables: vec![], left: side, right: side, conditions: vec![] };
    statement.rules = vec![rule; 62];
    // A sort's line has 6 bytes besides its name.
    let room = limits::TEXT_BYTES - describe(statement).unwrap().text.len();
    let lines = room.div_ceil(1000);
    let name = |line| format!("{line:0width$}", width = (room + line) / lines - 6);
    statement.sorts.extend((0..lines).map(name));
    assert_eq!(describe(statement).unwrap().text.len(), limits::TEXT_BYTES);
    statement.symbols[0].name.push('a');
    assert_eq!(describe(statement).unwrap_err().condition, "limit-text");
}
