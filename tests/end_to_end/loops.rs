//! The search for loops, and how a loop is shown.

use idts_search::{Options, Outcome, Problem, explain, prove};
use std::time::Duration;

fn outcome(source: &str, seconds: f64) -> Outcome {
    let problem = Problem::parse("test", source.as_bytes()).unwrap_or_else(|why| panic!("{why}"));
    let mut options = Options::default();
    options.timeout = Some(Duration::from_secs_f64(seconds));
    prove(&problem, &options)
}

/// The part of the explanation that is about the loop.
#[track_caller]
fn loops(source: &str) -> String {
    match outcome(source, 120.0) {
        Outcome::No(certified) => {
            let text = explain(certified.bytes()).unwrap().to_string();
            text[text.find("A loop starts").unwrap()..].to_owned()
        }
        other => panic!("{source:.500}\n{other:?}"),
    }
}

/// Neither does the search claim a loop, nor does the kernel have to refuse one.
#[track_caller]
fn has_no_loop(source: &str) {
    match outcome(source, 0.3) {
        Outcome::Yes(_) => {}
        Outcome::Maybe(unproved) if !unproved.reason().contains("kernel") => {}
        other => panic!("{source}\n{other:?}"),
    }
}

#[test]
fn first_order_loops_are_found_by_narrowing() {
    for rules in [
        "a -> b  b -> a",
        "f(s(x), y) -> g(x, s(y))  g(x, s(y)) -> f(s(x), y)",
        // The end is an instance of the start only after both are instantiated.
        "f(s(x), y) -> f(s(x), x)",
        "f(g(x), s(z), y) -> f(y, y, g(x))  g(s(x)) -> s(g(x))  g(z) -> z",
        // Two copies of one term must reduce in different ways.
        "f(a, b, x) -> f(x, x, x)  or(x, y) -> x  or(x, y) -> y",
        "f(x, g(x), y) -> f(y, y, y)  g(b) -> c  b -> c",
        // A long evaluation lies between the two calls.
        "all(cons(x, y)) -> test(ok(force(x)), y)  test(true, y) -> all(force(y))
         ok(zero) -> true  force(frozen) -> ones  force(x) -> x  ones -> pair(zero, frozen)
         pair(x, y) -> cons(x, y)",
    ] {
        loops(&format!("(VAR x y) (RULES {rules})"));
    }
}

#[test]
fn a_variable_that_the_left_side_lacks_takes_the_left_side() {
    loops("(VAR x y) (RULES f(x) -> g(y))");
    let sorted = "(format MSTRS) (sort s) (sort t) (fun a s) (fun g (-> t s))";
    let text = loops(&format!("{sorted} (fun k (-> s t)) (rule a (g y))"));
    assert!(text.contains("g(k(a))"), "{text}");
    // No first-order term of the second sort holds one of the first.
    has_no_loop(&format!("{sorted} (rule a (g y))"));
}

const SIGNATURE: &str = "
    sort o
    sort t
    symbol a : o
    symbol b : o
    symbol s : (o) -> o
    symbol f : (o, o) -> o
    symbol h : (o -> o) -> o
    symbol c : (o -> o) -> t
    symbol d : (t) -> o
    symbol g : (o, (o -> o) -> t -> t) -> t
";

fn system(header: &str, rules: &[&str]) -> String {
    let rules: String = rules.iter().map(|rule| format!("rule {rule}\n")).collect();
    format!("{header}{SIGNATURE}{rules}")
}

#[test]
fn function_variables_are_guessed() {
    for rules in [
        // A constant, the identity, and a symbol.
        &["f(a, h(F)) -> f(F b, h(F))"][..],
        &["f(X, b) -> f(a, s(X))", "f(a, s(h(F))) -> f(h(F), F b)"],
        &["f(s(X), h(F)) -> f(F X, h(F))"],
        // The left side, with a parameter for what holds the variable.
        &["f(d(c(F)), Y) -> F Y"],
        &["s(F X) -> F (F X)"],
        // One function applies another to itself, and both have results of the wrong type.
        &["g(h(F), G) -> G F c(F)"],
    ] {
        loops(&system("", rules));
    }
}

#[test]
fn an_argument_is_narrowed_backwards_before_it_is_abstracted() {
    loops(
        r"sort o
          sort t
          symbol fn : (o -> o) -> t
          symbol k : (t) -> o
          symbol un : (o) -> t
          symbol ap : (t, o) -> o
          rule un(k(X)) -> X
          rule ap(fn(F), Y) -> F Y",
    );
}

#[test]
fn a_loop_belongs_to_its_relation() {
    let erased = [r"h(\x. F x) -> F h(\x. a)"];
    has_no_loop(&system("reduction modulo beta eta", &erased));
    loops(&system("reduction beta", &[r"h(F) -> F h(\x. a)"]));

    let expands = |header, arity| {
        format!(
            "{header}\nsort o\nsymbol s : {arity} -> o\nsymbol h : (o -> o) -> o
            rule h(s) -> h(\\x. s(x))"
        )
    };
    assert!(loops(&expands("reduction beta eta", "o")).contains("by eta"));
    has_no_loop(&expands("reduction beta", "o"));

    let moves = "(format ETRS) (fun s 1) (fun p 2 :theory C) (rule (p (s x) y) (p x (s y)))";
    insta::assert_snapshot!(loops(moves));
    has_no_loop("(format CTRS join) (fun a 0) (fun b 0) (fun c 0) (rule a a (= b c))");
}

#[test]
fn patterns_loop_modulo_beta() {
    for header in ["matching patterns", "reduction modulo beta eta"] {
        loops(&system(header, &[r"f(h(\x. F x), Y) -> F Y"]));
        loops(&system(header, &[r"h(\x. h(\y. F x y)) -> h(\x. h(\y. F y x))"]));
        loops(&system(header, &[r"g(h(\x. F x), \k. \y. G k y) -> G (\x. F x) c(\x. F x)"]));
    }
}

#[test]
fn each_step_shows_its_rule_and_its_redex() {
    let rules = ["f(X, a) -> f(s(X), X)", "f(s(X), b) -> f(X, X)", "h(F) -> F a", "h(F) -> F b"];
    insta::assert_snapshot!(loops(&system("", &rules)));
}

#[test]
fn an_instance_may_use_the_binders_around_it() {
    insta::assert_snapshot!(loops(&system("", &[r"s(X) -> h(\y. s(f(X, y)))"])));
}

#[test]
fn a_loop_through_a_deep_term_is_found() {
    let numeral = format!("{}x{}", "s(".repeat(10_000), ")".repeat(10_000));
    loops(&format!("(VAR x) (RULES f({numeral}) -> f(s({numeral})))"));
}
