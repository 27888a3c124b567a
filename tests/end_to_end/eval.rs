//! `idts-search eval`.

use crate::program::{Folder, Run, UNSUPPORTED, example};
use insta::assert_snapshot;
use serde_json::{Value, json};

const NATURALS: &str = "inductive nat = 0 | s(nat)\n";

fn eval(rules: &str, term: &str, flags: &str) -> Run {
    let folder = Folder::with(&[("rules", rules)]);
    folder.command(&format!("eval {flags} rules")).arg(term).output().unwrap().into()
}

#[track_caller]
fn normal_form(rules: &str, term: &str) -> String {
    let run = eval(rules, term, "");
    assert_eq!(run.status, 0, "{}", run.stderr);
    assert!(run.stderr.starts_with("not certified"), "{}", run.stderr);
    run.stdout.trim_end().into()
}

/// Why the evaluation stops.
#[track_caller]
fn stop(rules: &str, term: &str, flags: &str) -> String {
    let run = eval(rules, term, flags);
    assert_eq!((run.status, &*run.stdout), (3, ""), "{}", run.stderr);
    run.stderr
}

fn numeral(number: usize) -> String {
    format!("{}0{}", "s(".repeat(number), ")".repeat(number))
}

#[test]
fn the_examples_compute_what_they_should() {
    let cases = [
        ("ackermann", "Ack(2, 3)", numeral(9)),
        ("binomial", "Bin(2, 3)", numeral(10)),
        ("division", "6 / 2", numeral(3)),
        ("foldl-sum", "sum(cons(2, cons(3, nil)))", numeral(5)),
        ("curried-sum", "sum(cons(2, cons(3, nil)))", numeral(5)),
        ("append-map", "map(s, cons(0, l))", "cons(s(0), map(\\x. s(x), l))".into()),
        (
            "insert",
            "insert(1, cons(0, cons(2, nil)))",
            "cons(0, cons(s(0), cons(s(s(0)), nil)))".into(),
        ),
        ("differentiation", "D(\\x. sin(x))", "D(\\x. sin(x))".into()),
        ("differentiation", "D(\\x. sin(F x))", "\\x. cos(F(x)) * D(F)(x)".into()),
        ("differentiation-patterns", "D(\\x. sin(x))", "\\x. cos(x)".into()),
        ("differentiation-patterns", "\\y. D(\\x. x * y)", "\\x y. x".into()),
        ("ordinal-addition", "zero + lim(\\n. succ(F n))", "lim(\\x. succ(zero + F(x)))".into()),
        ("integer-recursor", "s(0) + p(s(p(p(0))))", "p(0)".into()),
        ("integer-addition-constrained", "0 + s(n)", "0 + s(n)".into()),
        ("commutative-arithmetic", "0 + n", "n".into()),
        ("curried-identity", "\\x. id x", "\\x. x".into()),
    ];
    for (name, term, expected) in cases {
        assert_eq!(normal_form(&example(name), term), expected, "{term} in {name}");
    }
}

#[test]
fn a_trace_shows_each_step_with_its_rule() {
    let derivative = eval(&example("differentiation-patterns"), "D(\\x. sin(x))", "--trace");
    let insertion = eval(&example("insert"), "insert(1, cons(0, nil))", "--trace");
    let shown = [derivative, insertion].map(|run| run.stdout + &run.stderr);
    assert_snapshot!(shown.join("\n"));
}

#[test]
fn json_gives_a_line_for_each_step_and_one_for_the_answer() {
    let run = eval(&example("ackermann"), "Ack(0, 0)", "--json --trace");
    let lines: Vec<Value> =
        run.stdout.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
    let step = json!({"certified": false, "step": 1, "by": "rule 1", "nesting": 0, "term": "s(0)"});
    let answer = json!({"certified": false, "answer": "normal-form", "term": "s(0)", "steps": 1,
        "assumes_confluence": false, "ignored": []});
    assert_eq!(lines, [step, answer]);
}

#[test]
fn eta_is_a_step_only_where_the_relation_has_it() {
    let rules = format!("{NATURALS}symbol k : nat -> nat\n");
    assert_eq!(normal_form(&rules, "\\x. k x"), "k");
    assert_eq!(normal_form(&rules, "\\x. s(x)"), "\\x. s(x)");
    assert_eq!(normal_form(&format!("reduction beta\n{rules}"), "\\x. k x"), "\\x. k(x)");
}

#[test]
fn modulo_beta_a_step_includes_its_normalisation() {
    // A beta step on its own would come after `loop`, which is further inside.
    let rules = "matching patterns\nreduction modulo beta eta\ninductive o = a
symbol loop : o\nrule loop -> loop
symbol run : (((o -> o) -> o) -> o) -> o\nrule run(\\g. F g) -> F (\\h. h loop)\n";
    let run = eval(rules, "run(\\g. g (\\x. a))", "");
    assert_eq!(
        (&*run.stdout, &*run.stderr),
        ("a\n", "not certified: a normal form after 1 step\n")
    );
}

#[test]
fn every_commutative_match_is_tried_for_the_conditions() {
    let rules =
        format!("{NATURALS}symbol f : (nat, nat) -> nat commutative\nrule f(x, y) -> y if x = 0\n");
    assert_eq!(normal_form(&rules, "f(2, 0)"), numeral(2));
    let rules = format!(
        "{NATURALS}symbol f : (nat, nat) -> nat commutative\nsymbol eq : (nat, nat) -> nat\nrule eq(x, x) -> 0\n"
    );
    assert_eq!(normal_form(&rules, "eq(s(f(0, 1)), s(f(1, 0)))"), "0");
}

#[test]
fn the_step_limit_is_exact() {
    let rules = example("ackermann");
    assert_eq!(eval(&rules, "Ack(1, 1)", "--max-steps 4").status, 0);
    assert_snapshot!(stop(&rules, "Ack(1, 1)", "--max-steps 3"), @r"
    not certified: stopped after 3 steps: the step limit was reached; --max-steps raises it
    the term so far: Ack(0, s(s(0)))
    ");
}

#[test]
fn conditions_that_loop_meet_the_limits() {
    let rules = format!("{NATURALS}symbol f : (nat) -> nat\nrule f(x) -> x if f(x) = 0\n");
    assert_snapshot!(stop(&rules, "s(f(0))", "--max-steps 100"), @r"
    not certified: stopped after 100 steps: in a condition of rule 1, the step limit was reached; --max-steps raises it
    the term so far: s(f(0))
    ");
    assert!(stop(&rules, "f(0)", "--max-size 1000").contains("--max-size"));
}

#[test]
fn a_term_that_grows_meets_the_size_limit() {
    for right in ["f(s(x))", "s(f(x))"] {
        let rules = format!("{NATURALS}symbol f : (nat) -> nat\nrule f(x) -> {right}\n");
        assert!(stop(&rules, "f(0)", "--max-size 1000").contains("limit of 1000 nodes"));
    }
    let rules = format!(
        "{NATURALS}inductive tree = leaf | node(tree, tree)\nsymbol f : (nat, tree) -> tree
rule f(0, t) -> t\nrule f(s(n), t) -> f(n, node(t, t))\n"
    );
    assert!(stop(&rules, "f(100, leaf)", "").contains("--max-size"));
}

#[test]
fn what_is_no_longer_needed_does_not_count_for_the_size_limit() {
    let rules = format!(
        "{NATURALS}inductive bits = e | o(bits) | i(bits)
symbol up : (bits) -> bits\nrule up(e) -> i(e)\nrule up(o(x)) -> i(x)\nrule up(i(x)) -> o(up(x))
symbol count : (nat, bits) -> bits\nrule count(0, x) -> up(x)
rule count(s(n), x) -> count(n, count(n, x)) if up(x) = up(x)\n"
    );
    let run = eval(&rules, "\\z : nat. count(11, e)", "--max-size 1000");
    assert_eq!(
        run.stdout,
        format!("\\x. {}i(e){}\n", "o(".repeat(11), ")".repeat(11)),
        "{}",
        run.stderr
    );
}

#[test]
fn a_result_may_be_a_million_symbols_deep() {
    let thousand_more = numeral(1000).replace('0', "y");
    let rules = format!(
        "{NATURALS}symbol f : (nat, nat) -> nat\nrule f(0, y) -> y\nrule f(s(x), y) -> f(x, {thousand_more})\n"
    );
    assert!(normal_form(&rules, "f(1000, 0)") == numeral(1_000_000));
}

#[test]
fn a_variable_with_no_value_stops_the_evaluation() {
    let rules = "(format TRS) (fun a 0) (fun b 0) (rule a y)";
    assert!(
        stop(rules, "a", "").contains("rule 1 matches, but its left side gives no value to `y`")
    );
    assert_eq!(normal_form(rules, "b"), "b");
}

#[test]
fn an_unsupported_feature_is_refused_unless_it_is_to_be_ignored() {
    assert!(stop(UNSUPPORTED, "f(x, x)", "").contains("the theory AC"));
    let run = eval(UNSUPPORTED, "f(x, x)", "--ignore-unsupported");
    assert_eq!((run.status, &*run.stdout), (0, "x\n"));
    assert!(run.stderr.contains("leaves out the theory AC"), "{}", run.stderr);
}

#[test]
fn a_bad_term_is_an_error_with_its_place() {
    let run = eval(&example("ackermann"), "Ack(0, 0, 0)", "");
    assert_eq!((run.status, &*run.stdout), (2, ""));
    assert!(run.stderr.contains("<term>:1:"), "{}", run.stderr);
    Folder::with(&[]).refuses("eval - -", "standard input cannot give both");
}
