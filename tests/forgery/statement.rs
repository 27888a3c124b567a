//! Well-formedness of statements. `describe` and `verify` refuse the same ones.

use crate::notation::Fixture;
use idts_kernel::certificate::*;
use idts_kernel::{describe, limits};

const SIGNATURE: &str = "
    sym a : o; 0 : nat; s/1 : nat -> nat; g : o -> o; p/2 : o -> o -> o; k : (o -> o) -> o
    sym h : ((o -> o) -> o) -> o
    var x, y : o; n : nat; F, G : o -> o; P : o -> o -> o; Q : (o -> o) -> o
    state number : nat = 0 | s number
    state atom : o = a";

fn fixture(lines: &str) -> Fixture {
    Fixture::new(&format!("{SIGNATURE}\n{lines}"))
}

/// Returns the rejection's message.
#[track_caller]
fn is_refused(fixture: &Fixture, condition: &str) -> String {
    let why = describe(&fixture.statement).expect_err(condition);
    assert_eq!(why.condition, condition, "{why}");
    fixture.rejects(&Proof::Termination(Termination::default()), condition);
    why.message
}

/// Each row is an honest line, a forged one that is much like it, and the condition that fails.
#[track_caller]
fn check_lines(relation: &str, rows: &[(&str, &str, &str)]) {
    for (honest, forged, condition) in rows {
        describe(&fixture(&format!("{relation}\n{honest}")).statement).expect(honest);
        is_refused(&fixture(&format!("{relation}\n{forged}")), condition);
    }
}

type Change = fn(&mut Statement);

#[track_caller]
fn check_changes(lines: &str, rows: &[(Change, &str)]) {
    let honest = fixture(lines);
    describe(&honest.statement).unwrap();
    for (change, condition) in rows {
        let mut forged = honest.clone();
        change(&mut forged.statement);
        is_refused(&forged, condition);
    }
}

fn end<T>(table: &[T]) -> u32 {
    table.len() as u32
}

#[test]
fn tables_refer_only_backwards() {
    let changes: [Change; 17] = [
        |s| s.types.push(Type::Sort(SortId(end(&s.sorts)))),
        |s| s.types.push(Type::Arrow(TypeId(end(&s.types)), TypeId(0))),
        |s| s.types.push(Type::Arrow(TypeId(0), TypeId(end(&s.types)))),
        |s| s.symbols[0].ty = TypeId(end(&s.types)),
        |s| s.terms.push(Term::Symbol(SymbolId(end(&s.symbols)))),
        |s| s.terms.push(Term::Variable(0, TypeId(end(&s.types)))),
        |s| s.terms.push(Term::Bound(0, TypeId(end(&s.types)))),
        |s| s.terms.push(Term::Lambda(TypeId(end(&s.types)), TermId(0))),
        |s| s.terms.push(Term::Lambda(TypeId(0), TermId(end(&s.terms)))),
        |s| s.terms.push(Term::Apply(TermId(end(&s.terms)), TermId(0))),
        |s| s.terms.push(Term::Plug(TermId(0), TermId(end(&s.terms)))),
        |s| s.states[0].sort = SortId(end(&s.sorts)),
        |s| s.states[0].transitions[0].0 = SymbolId(end(&s.symbols)),
        |s| s.states[0].transitions[1].1[0] = StateId(end(&s.states)),
        |s| s.rules[0].right = TermId(end(&s.terms)),
        |s| s.rules[0].variables.clear(),
        |s| s.rules[0].conditions = vec![Condition::InState(TermId(1), StateId(2))],
    ];
    // The type of this abstraction is not in the table, though the kernel builds it.
    check_changes(r"rule g x => (\m:nat. x) 0", &changes.map(|change| (change, "reference")));
}

#[test]
fn tables_hold_nothing_twice() {
    check_changes(
        "rule g x => x",
        &[
            (|s| s.types.push(s.types[0]), "table-distinct"),
            (|s| s.terms.push(s.terms[0]), "table-distinct"),
        ],
    );
}

#[test]
fn names_are_distinct() {
    check_changes(
        "rule p x y => x",
        &[
            (|s| s.sorts[1] = "o".into(), "name-distinct"),
            (|s| s.symbols[1].name = "a".into(), "name-distinct"),
            (|s| s.states[1].name = "number".into(), "name-distinct"),
            (|s| s.rules[0].variables[1].name = "x".into(), "name-distinct"),
            (|s| s.rules[0].variables[1].name = "a".into(), "name-distinct"),
        ],
    );
}

#[test]
fn names_have_1_to_1024_bytes() {
    assert_eq!(limits::NAME_BYTES, 1024);
    let places: [fn(&mut Statement) -> &mut String; 4] = [
        |s| &mut s.sorts[0],
        |s| &mut s.symbols[0].name,
        |s| &mut s.states[0].name,
        |s| &mut s.rules[0].variables[0].name,
    ];
    for place in places {
        let mut fixture = fixture("rule g x => x");
        *place(&mut fixture.statement) = "é".repeat(512);
        describe(&fixture.statement).unwrap();
        place(&mut fixture.statement).push('e');
        is_refused(&fixture, "name-length");
        place(&mut fixture.statement).clear();
        is_refused(&fixture, "name-length");
    }
}

#[test]
fn symbols_fit_their_types() {
    let commutative = |symbol| format!("sym {symbol}\ncommutative q");
    let honest = &commutative("q/2 : o -> o -> o -> nat");
    check_lines(
        "",
        &[
            ("sym q/1 : (o -> o) -> o", "sym q/2 : (o -> o) -> o", "symbol-arity"),
            (honest, &commutative("q/1 : o -> o -> o"), "symbol-commutative"),
            (honest, &commutative("q/3 : o -> o -> o -> o"), "symbol-commutative"),
            (honest, &commutative("q/2 : o -> nat -> o"), "symbol-commutative"),
            (honest, &commutative("q : o"), "symbol-commutative"),
        ],
    );
}

#[test]
fn transitions_are_typed() {
    let forged = ["0", "g", "a atom", "g atom atom", "g number", "k atom", "p number atom"];
    for transition in forged {
        let line = format!("state q : o = a | {transition}");
        check_lines("", &[("state q : o = a | p atom q", &line, "state-typed")]);
    }
}

#[test]
fn rules_are_typed() {
    check_lines(
        "",
        &[
            ("rule g x => g a", "rule g x => g 0", "type-application"),
            ("rule g x => a", "rule g x => a a", "type-application"),
            (r"rule k (\z:o. F[z]) => F[a]", r"rule k (\z:o. F[z]) => F[0]", "type-application"),
            ("rule g x => a", "rule g x => 0", "rule-typed"),
            ("rule g => g", "rule g => a", "rule-typed"),
            ("rule g x => a if n = 0", "rule g x => a if x = 0", "condition-typed"),
            ("rule g x => a if x in atom", "rule g x => a if x in number", "condition-typed"),
            ("rule g x => a if g a in atom", "rule g x => a if g in atom", "condition-typed"),
        ],
    );
}

#[test]
fn symbols_have_their_arity_everywhere() {
    check_lines(
        "",
        &[
            ("rule p x y => a", "rule p x => g", "term-arity"),
            (r"rule a => k (\z:o. p a z)", "rule a => k (p a)", "term-arity"),
            ("rule a => a if g = g", "rule a => a if g = p a", "term-arity"),
            (r"rule a => (\z:o. a) a", r"rule a => (\z:o. k (p a)) a", "term-arity"),
            (r"rule k (\z:o. F[z]) => F[k g]", r"rule k (\z:o. F[z]) => F[k (p a)]", "term-arity"),
        ],
    );
}

fn renumber_the_bound_variable(statement: &mut Statement, new: u32) {
    for term in &mut statement.terms {
        if let Term::Bound(index, _) = term {
            *index = new;
        }
    }
}

#[test]
fn bound_variables_have_binders_of_their_types() {
    let outer: Change = |s| renumber_the_bound_variable(s, 1);
    let far: Change = |s| renumber_the_bound_variable(s, u32::MAX);
    for rule in [
        r"rule a => k (\z:o. z)",
        r"rule k (\z:o. F[z]) => a",
        r"rule a => (\m:nat. k (\z:o. z)) 0",
        r"rule a => p (k (\w:o. a)) (k (\z:o. z))",
    ] {
        check_changes(rule, &[(outer, "term-scope"), (far, "term-scope")]);
    }
}

#[test]
fn variables_are_as_declared() {
    check_changes(
        r"rule p x (k (\z:o. F[z])) => y",
        &[
            (|s| s.rules[0].variables[0].ty = TypeId(1), "variable-typed"),
            (|s| s.rules[0].variables[0].ty = TypeId(u32::MAX), "variable-typed"),
            (|s| s.rules[0].variables[0].arity = 1, "variable-arity"),
            (|s| s.rules[0].variables[1].arity = 0, "variable-arity"),
            (|s| s.rules[0].variables[1].arity = 2, "variable-arity"),
        ],
    );
    let rows = [(r"rule k (\z:o. F[z]) => F[a]", r"rule k (\z:o. F[z]) => F a", "variable-arity")];
    check_lines("", &rows);
}

/// Turns the application that has `b` for its argument into a plug.
fn plug_b(statement: &mut Statement) {
    let b = Term::Symbol(SymbolId(end(&statement.symbols) - 1));
    for index in 0..statement.terms.len() {
        if let Term::Apply(function, argument) = statement.terms[index]
            && statement.terms[argument.index()] == b
        {
            statement.terms[index] = Term::Plug(function, argument);
        }
    }
}

#[test]
fn only_variables_are_plugged() {
    for right in ["g b", "p a b", r"(\z:o. z) b", r"h (\H:o -> o. H b)"] {
        check_changes(&format!("sym b : o\nrule a => {right}"), &[(plug_b, "variable-arity")]);
    }
}

#[test]
fn variables_are_numbered_as_they_first_occur() {
    let swap: Change = |s| s.rules[0] = Rule { left: s.rules[0].right, ..s.rules[0].clone() };
    check_changes("rule p x y => p y x", &[(swap, "variable-order")]);
    let drop_right: Change = |s| s.rules[0].right = s.rules[0].left;
    check_changes("rule g x => p x y", &[(drop_right, "variable-order")]);
}

#[test]
fn patterns_are_millers() {
    let honest = r"rule k (\z:o. k (\w:o. P[w, z])) => P[a, x]";
    check_lines(
        "",
        &[
            (honest, r"rule k (\z:o. P[z, z]) => a", "pattern-miller"),
            (honest, r"rule k (\z:o. P[z, a]) => a", "pattern-miller"),
            (honest, r"rule k (\z:o. P[x, z]) => a", "pattern-miller"),
            (honest, r"rule k (\z:o. F[g z]) => a", "pattern-miller"),
            ("rule a => F a", "rule a => F[a]", "pattern-left"),
            ("rule a => a if F a = a", "rule a => a if F[a] = a", "pattern-left"),
        ],
    );
}

#[test]
fn a_left_side_applies_no_variable_beside_patterns() {
    let pattern = r"rule k (\z:o. F[z]) => G F[a]";
    check_lines(
        "",
        &[
            ("rule g (G a) => a", &format!("rule g (G a) => a\n{pattern}"), "pattern-applied"),
            (r"rule k (\z:o. k P[z]) => P[a] a", r"rule k (\z:o. P[z] z) => a", "pattern-applied"),
            ("eta\nrule g (G a) => a", "modulo\nrule g (G a) => a", "pattern-applied"),
        ],
    );
}

#[test]
fn rules_modulo_beta_and_eta_are_in_long_normal_form() {
    let rows = [
        ("rule g x => x", r"rule \z:o. g z => \z:o. z"),
        (r"rule k (\z:o. F[z]) => a", "rule k F => a"),
        (r"rule a => k (\z:o. g z)", "rule a => k g"),
        ("rule a => g a", r"rule a => (\z:o. g z) a"),
        (r"rule a => a if \z:o. g z = \z:o. z", r"rule a => a if g = \z:o. z"),
        (r"rule h (\H:o -> o. Q[H]) => Q[\z:o. g z]", r"rule h (\H:o -> o. Q[H]) => Q[g]"),
    ];
    check_lines("modulo", &rows.map(|(honest, forged)| (honest, forged, "long-form")));
    for (_, forged) in rows {
        describe(&fixture(&format!("eta\n{forged}")).statement).expect(forged);
    }
}

#[test]
fn a_rejection_names_the_place() {
    for (lines, condition, place) in [
        ("rule a => a\nrule a => a\nrule a => 0", "rule-typed", "rule 3"),
        ("sym q/1 : o", "symbol-arity", "symbol 7"),
        ("state q : o = 0", "state-typed", "state 2"),
        ("rule a a => a", "type-application", "term 1"),
    ] {
        let message = is_refused(&fixture(lines), condition);
        let start = format!("{place}: condition {condition} fails: ");
        assert!(message.starts_with(&start), "{message}");
    }
}
