//! What a `MAYBE` blames, and how pins steer the search.

use idts_search::{Options, Outcome, Problem, prove};

const NATURALS: &str = "inductive nat = 0 | s(nat)\nsymbol f, g, h : (nat, nat) -> nat\n";

fn answer(text: &str, schema_only: bool) -> String {
    let mut options = Options::default();
    options.schema_only = schema_only;
    match prove(&Problem::parse("rules.idts", text.as_bytes()).unwrap(), &options) {
        Outcome::Maybe(why) => why.to_string(),
        Outcome::Yes(_) => "YES".into(),
        _ => "NO".into(),
    }
}

fn schema(rules: &str) -> String {
    answer(&format!("{NATURALS}{rules}"), true)
}

#[test]
fn only_the_call_that_does_not_descend_is_blamed() {
    insta::assert_snapshot!(schema(
        "rule f(s(x), y) -> f(x, y)\nrule f(s(x), s(y)) -> g(f(x, y), f(s(x), h(y, y)))\nrule g(x, y) -> x"
    ));
}

#[test]
fn calls_that_fit_alone_are_blamed_together() {
    insta::assert_snapshot!(schema(
        "rule f(s(x), y) -> f(x, s(y))\nrule f(s(x), s(y)) -> f(x, y)\nrule f(x, s(y)) -> f(s(x), y)"
    ));
}

#[test]
fn an_inaccessible_variable_is_named() {
    insta::assert_snapshot!(schema(
        "symbol k : (nat -> nat) -> nat\nrule g(x, y) -> x\nrule f(k(F), y) -> s(F y)"
    ));
}

#[test]
fn rules_that_want_different_constructors_are_blamed_together() {
    insta::assert_snapshot!(schema(
        "sort t\nsymbol fn : (nat -> nat) -> t\nsymbol k : (t) -> nat\nsymbol un : (nat) -> t
symbol ap : (t, nat) -> nat\nrule un(k(x)) -> x\nrule f(s(x), y) -> x\nrule ap(fn(F), y) -> F y"
    ));
}

#[test]
fn a_left_side_without_a_symbol_is_named() {
    insta::assert_snapshot!(schema("rule {F : nat -> nat} F 0 -> 0"));
}

#[test]
fn pins_are_respected_or_blamed() {
    let rules =
        "rule f(s(x), s(y)) -> f(x, g(y, y))\nrule g(s(x), y) -> g(x, y)\nprecedence g > h\n";
    for pin in ["status f = lex(x1, x2)", "precedence f > g", "status h = mul(x1, x2)"] {
        assert_eq!(schema(&format!("{rules}{pin}")), "YES", "{pin}");
    }
    let refused =
        ["status f = lex(x2, x1)", "precedence g > f", "precedence h > g", "precedence f = g"];
    insta::assert_snapshot!(refused.map(|pin| schema(&format!("{rules}{pin}"))).join("\n\n"));
}

#[test]
fn beyond_the_schema_only_the_calls_that_resist_are_blamed() {
    insta::assert_snapshot!(answer(
        &format!(
            "{NATURALS}rule g(s(x), y) -> g(x, y)\nrule f(x, y) -> f(s(x), y) if g(x, y) = s(0)"
        ),
        false
    ));
}
