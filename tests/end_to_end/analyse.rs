//! `idts-search analyse`.

use crate::program::{Folder, Run, UNSUPPORTED, example};
use insta::assert_snapshot;
use serde_json::{Value, json};

const SIGNATURE: &str = "
inductive o = a | b | s(o)
symbol c : o
symbol d : o
symbol f : (o, o) -> o
symbol g : (o) -> o
symbol h : (o -> o) -> o
symbol k : o -> o
symbol + : (o, o) -> o infixl 6 commutative
state Even : o = a | s(Odd)
state Odd : o = s(Even)
";

fn analyse(rules: &str, flags: &str) -> Run {
    Folder::with(&[("rules", rules)]).run(&format!("analyse rules {flags}"))
}

fn report(rules: &str) -> Value {
    let run = analyse(rules, "--json");
    serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{rules}\n{}", run.stderr))
}

/// The lines are parted by semicolons.
fn over_the_signature(lines: &str) -> String {
    format!("{SIGNATURE}{}\n", lines.replace("; ", "\n"))
}

#[track_caller]
fn assert_confluence(cases: &[(&str, &str)]) {
    for (lines, expected) in cases {
        let rules = over_the_signature(lines);
        let rules = if lines.contains('+') { rules } else { rules.replace(" commutative", "") };
        let confluence = &report(&rules)["confluence"];
        assert_eq!(confluence["answer"], *expected, "{lines}\n{confluence:#}");
    }
}

/// The answer for `f`, then its missing cases, or an instance of each.
#[track_caller]
fn assert_definition(rules: &str, expected: &str) {
    let report = report(rules);
    let mut definitions = report["completeness"]["definitions"].as_array().unwrap().iter();
    let definition = definitions.find(|definition| definition["symbol"] == "f").unwrap();
    let missing = definition["missing"].as_array().unwrap().iter();
    let cases = missing.map(|it| it["instance"].as_str().or(it["case"].as_str()));
    let found: Vec<_> =
        [definition["answer"].as_str()].into_iter().chain(cases).flatten().collect();
    assert_eq!(found.join("; "), expected, "{rules}");
}

#[test]
fn the_examples_of_the_paper() {
    let examples = [
        ("ackermann", 0),
        ("append-map", 0),
        ("curried-identity", 1),
        ("differentiation", 1),
        ("differentiation-patterns", 1),
        ("insert", 0),
        ("insert-encoded", 1),
        ("integer-recursor", 0),
        ("prenex-form", 1),
    ];
    let shown = examples.map(|(name, status)| {
        let run = analyse(&example(name), "");
        assert_eq!(run.status, status, "{name}:\n{}", run.stdout);
        format!("== {name}\n{}", run.stdout)
    });
    assert_snapshot!(shown.join("\n"));
}

#[test]
fn all_pairs_are_listed_on_request() {
    assert_snapshot!(analyse(&example("integer-recursor"), "--all").stdout);
}

#[test]
fn json_holds_the_counterexample() {
    let report = report(&example("curried-identity"));
    let expected =
        json!({"pair": 0, "peak": "\\x. id(x)", "reducts": ["id", "\\x. x"], "normal_forms": true});
    assert_eq!(report["confluence"]["counterexample"], expected);
    assert_eq!(report["confluence"]["critical_pairs"][0]["steps"], json!(["eta", "rule 1"]));
    assert_eq!(report["certified"], false);
}

#[test]
fn first_order_confluence() {
    assert_confluence(&[
        ("rule c -> s(c)", "confluent"),
        ("rule f(a, x) -> a; rule f(x, a) -> a; rule c -> c", "confluent"),
        ("rule g(g(x)) -> s(x)", "not-confluent"),
        // No critical pair, yet c reduces both to a and to s(a).
        ("rule f(x, x) -> a; rule g(x) -> f(x, g(x)); rule c -> g(c)", "locally-confluent"),
        ("rule c -> a; rule c -> d; rule d -> c; rule d -> b", "not-confluent"),
        ("rule c -> a; rule c -> b; rule a -> a; rule b -> b", "not-confluent"),
        ("rule c -> s(c); rule c -> g(c)", "unknown"),
        ("rule f(x, x) -> a; rule f(x, s(x)) -> b", "confluent"),
    ]);
    assert_eq!(
        report("(format TRS) (fun a 0) (rule a y)")["confluence"]["answer"],
        "not-confluent"
    );
    assert_eq!(report("(format TRS) (fun a 0) (rule y a)")["confluence"]["answer"], "unknown");
}

#[test]
fn overlaps_with_beta_and_eta() {
    assert_confluence(&[
        ("reduction beta; rule k x -> x", "confluent"),
        ("rule k -> \\x. x", "confluent"),
        ("rule {F : o -> o} g(F x) -> a", "not-confluent"),
        ("rule g((\\x : o. x) y) -> a", "not-confluent"),
        ("rule h(\\x. F x) -> a", "not-confluent"),
        ("matching patterns; rule h(\\x. F x) -> F a", "not-confluent"),
        ("matching patterns; reduction beta; rule h(\\x. F x) -> F a", "confluent"),
        ("reduction beta; rule k -> \\x. a; rule k b -> b", "not-confluent"),
        ("reduction beta; rule k -> \\x. x; rule k b -> b", "confluent"),
    ]);
}

#[test]
fn overlaps_of_patterns() {
    let lambda_calculus = "matching patterns; reduction modulo beta eta; rule f(h(\\x. F x), y) -> F y; rule h(\\x. f(y, x)) -> y";
    assert_confluence(&[
        (lambda_calculus, "confluent"),
        ("matching patterns; rule h(\\x. g(F x)) -> a; rule g(b) -> b", "not-confluent"),
        ("matching patterns; rule h(\\x. f(x, y)) -> a; rule f(z, z) -> b", "confluent"),
        ("matching patterns; rule h(\\x. f(x, F x)) -> a; rule f(z, z) -> b", "not-confluent"),
        (
            "matching patterns; reduction beta; rule h(\\x. g(F x)) -> h(\\x. F x); rule g(y) -> y",
            "confluent",
        ),
    ]);
    let third_order = "matching patterns\nreduction modulo beta eta\ninductive o = a | s(o)
symbol r : ((o -> o) -> o) -> o\nrule r(\\g. F g) -> F (\\x. x)\nrule r(\\g. g (F g)) -> F (\\x. x)\n";
    assert_eq!(report(third_order)["confluence"]["critical_pairs"][0]["status"], "trivial");
    assert_eq!(
        report(&third_order.replacen("x. x", "x. s(x)", 1))["confluence"]["answer"],
        "not-confluent"
    );
}

#[test]
fn conditions_constraints_and_commutativity() {
    assert_confluence(&[
        ("rule g(x) -> a if x = a; rule g(x) -> b if x = b", "confluent"),
        ("rule g(x) -> a if x = a; rule g(x) -> b if s(x) = s(a)", "not-confluent"),
        // No critical pair, yet g(c) reduces both to a and to g(a).
        ("rule c -> g(c); rule g(x) -> a if x = g(x)", "unknown"),
        ("rule g(x) -> a if x in Even; rule g(x) -> b if x in Odd", "confluent"),
        ("rule g(x) -> a if x in Even; rule g(s(x)) -> b if x in Odd", "not-confluent"),
        // A step inside g(a) breaks the constraint.
        ("rule g(x) -> b if x in Even; rule a -> b", "unknown"),
        ("rule x + a -> x", "confluent"),
        ("rule x + y -> x", "not-confluent"),
        ("rule a + x -> a; rule b + x -> b", "not-confluent"),
    ]);
}

#[test]
fn missing_cases() {
    let cases = [
        (
            "rule f(a, y) -> a; rule f(s(x), b) -> a",
            "incomplete; f(b, x1); f(s(x1), a); f(s(x1), s(x2))",
        ),
        ("rule f(x, y) -> a", "complete"),
        ("rule f(g(x), y) -> a", "incomplete; f(x1, x2)"),
        ("rule f(x, x) -> a", "incomplete; f(b, a)"),
        ("rule b -> a; rule s(s(x)) -> x; rule f(a, y) -> a; rule f(s(a), y) -> a", "complete"),
        ("rule b -> a; rule f(x, y) -> a if x in Even; rule f(x, y) -> a if x in Odd", "complete"),
        ("rule f(x, y) -> a if x in Even; rule f(x, y) -> a if x in Odd", "incomplete; f(b, a)"),
        ("rule f(x, y) -> a if x = x", "unknown"),
    ];
    for (lines, expected) in cases {
        assert_definition(&over_the_signature(lines), expected);
    }
}

#[test]
fn empty_abstract_and_undeclared_types() {
    let option =
        "inductive option = none | some(t)\nsymbol f : (option) -> option\nrule f(none) -> none\n";
    assert_definition(&format!("inductive t\n{option}"), "complete");
    assert_definition(&format!("inductive t = more(t)\n{option}"), "complete");
    assert_definition(&format!("sort t\n{option}"), "incomplete; f(some(x1))");
    let functional = "inductive void\ninductive t = make(void -> void)\n";
    assert_definition(&format!("{functional}{option}"), "incomplete; f(some(x1))");
    assert_definition("(VAR x) (RULES f(0) -> s(0))", "incomplete; f(s(x1))");
    let commutative = "inductive o = a | b\nsymbol f : (o, o) -> o commutative\n";
    assert_definition(&format!("{commutative}rule f(a, x) -> a"), "incomplete; f(b, b)");
    assert_definition(
        &format!("{commutative}rule f(a, a) -> a\nrule f(b, b) -> a"),
        "incomplete; f(a, b)",
    );
}

#[test]
fn exhaustive_conditions_cover_a_case_only_if_their_term_has_a_value() {
    let guarded = "inductive bool = yes | no\ninductive nat = 0 | s(nat)\nsymbol p : (nat) -> bool
symbol f : (nat) -> nat\nrule f(x) -> x if p(x) = yes\nrule f(x) -> 0 if no = p(x)\nrule p(0) -> yes\n";
    assert_definition(&format!("{guarded}rule p(s(x)) -> no"), "complete");
    assert_definition(guarded, "incomplete; f(s(0))");
    let far = "rule p(1) -> no\nrule p(2) -> no\nrule p(3) -> no\n";
    assert_definition(&format!("{guarded}{far}"), "unknown");
    assert_definition(
        &format!("{guarded}{far}rule p(s(s(s(s(x))))) -> p(s(s(s(s(x)))))"),
        "unknown",
    );
}

#[test]
fn an_unsupported_feature_leaves_both_questions_unknown() {
    let run = analyse(UNSUPPORTED, "");
    assert_eq!(run.status, 3);
    assert_snapshot!(run.stdout, @r"
    confluence (not certified): unknown
      the file has the theory AC (associativity and commutativity), which is not supported

    completeness (not certified): unknown
      the file has the theory AC (associativity and commutativity), which is not supported
    ");
}

#[test]
fn thousands_of_rules_for_one_symbol_are_within_the_budget() {
    let constants: Vec<_> = (0..5000).map(|number| format!("c{number}")).collect();
    let rules: Vec<_> = constants[1..].iter().map(|it| format!("f({it}) -> c0")).collect();
    let report = report(&format!("(RULES {})", rules.join(" ")));
    assert_eq!(report["confluence"]["answer"], "confluent");
    let missing = &report["completeness"]["definitions"][0]["missing"];
    assert_eq!(*missing, json!([{"case": "f(c0)", "instance": null}]));
}
