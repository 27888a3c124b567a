use super::{assert_refused, lines, problem};
use crate::problem::{Mention, Problem};
use crate::read::elaborate;
use crate::read::surface::{Name, Term};
use idts_kernel::certificate::SymbolId;

const HIGHER: &str = "(format higher-order) (sort o) (sort n) (fun a o) (fun z n)";

#[test]
fn one_system_has_one_order_of_tables() {
    let ari = problem("(format TRS) (fun f 2) (fun a 0) (rule (f x (f y a)) (f y x))");
    let classic = problem("(VAR y unused x) (RULES f(x, f(y, a)) -> f(y, x))");
    assert_eq!(ari.system.to_statement(), classic.system.to_statement());
}

#[test]
fn normalisation_leaves_nothing_behind() {
    let signature = "(FUN a : o  g : o -> o) (VAR x : o  F : (o -> o) -> o)";
    let redex = problem(&format!(r"{signature} (RULES g x -> (\h y. h x) g (F g))"));
    let normal = problem(&format!("{signature} (RULES g x -> g x)"));
    assert_eq!(redex.system.to_statement(), normal.system.to_statement());
}

#[test]
fn mentions_span_the_applications_that_they_head() {
    let text = "(VAR x y) (RULES f(y, x) -> f(g(x), y) | x -><- g(y))";
    let origin = problem(text).origins.remove(0);
    let [f, g] = [0, 1].map(|id| Mention::Symbol(SymbolId(id)));
    let [y, x] = [0, 1].map(Mention::Variable);
    let found: Vec<_> = origin.mentions.into_iter().map(|(it, span)| (it, &text[span])).collect();
    let expected =
        [(f, "f(g(x), y)"), (g, "g(x)"), (x, "x"), (y, "y"), (x, "x"), (g, "g(y)"), (y, "y")];
    assert_eq!(found, expected);
    assert_eq!(&text[origin.span], "f(y, x) -> f(g(x), y) | x -><- g(y)");
}

#[test]
fn type_errors_have_their_cause_and_place() {
    for (rule, cause) in [
        ("a §z", "expected `o`, found `n`"),
        ("a §(lambda ((x n)) x)", "expected `o`, found `n -> n`"),
        ("a (F §F)", "contain itself"),
        ("§x y", "cannot infer the type of `x`"),
    ] {
        assert_refused(&format!("{HIGHER} (rule {rule})"), cause);
    }
}

#[test]
fn one_run_shows_several_errors_and_none_that_follows_from_another() {
    let text = "(format MSTRS)\n(sort nat)\n(sort list)\n(fun nil list)\n(fun zero nta)\n\
        (fun size (-> list nat))\n(rule (size nil) zero)\n(rule (size x) x)\n(rule (size x) (sise x x))\n";
    insta::assert_snapshot!(Problem::parse("size.ari", text.as_bytes()).unwrap_err(), @r"
    error: unknown type `nta`
     --> size.ari:5:11
      |
    5 | (fun zero nta)
      |           ^^^
      |
      = help: did you mean `nat`?

    error: mismatched types: expected `nat`, found `list`
     --> size.ari:8:16
      |
    8 | (rule (size x) x)
      |                ^ has type `list`

    error: unknown symbol `sise`
     --> size.ari:9:17
      |
    9 | (rule (size x) (sise x x))
      |                 ^^^^
      |
      = help: did you mean `size`?
    ");
}

#[test]
fn a_lone_term_is_expanded_and_may_have_variables() {
    let mut problem = problem("(format TRS) (fun f 2) (fun a 0)");
    let name = |text: &str| Term::name(Name::new(text, 0..1));
    let lone =
        elaborate::term(&mut problem, &Term::apply(name("f"), vec![name("y")], 0..1)).unwrap();
    assert_eq!(lone.variables.iter().map(|it| &it.name).collect::<Vec<_>>(), ["y"]);
    let store = &problem.system.store;
    assert!(matches!(store.term(lone.term), idts_kernel::certificate::Term::Lambda(..)));
    assert_eq!(store.size(lone.term), 6);
    let before = problem.system.to_statement();
    assert!(elaborate::term(&mut problem, &Term::apply(name("a"), vec![name("a")], 0..1)).is_err());
    assert_eq!(problem.system.to_statement(), before);
}

const OWN: &str = "sort o\nsymbol a, x1 : o\nsymbol g : (o) -> o\nsymbol p, q : (o, o) -> o\n\
    symbol f : (o -> o) -> o\nsymbol h : (o -> o -> o) -> o\nsymbol c : o -> o\n";

#[test]
fn missing_arguments_are_supplied() {
    for (matching, rule, expanded) in [
        ("plain", "f(g) -> f(c)", r"f(\v1 : o. g(v1)) -> f(c)"),
        ("plain", r"a -> f(\y. f(p(y)))", r"a -> f(\v1 : o. f(\v2 : o. p(v1, v2)))"),
        ("plain", "p -> q", "{x2 : o, x3 : o} p(x2, x3) -> q(x2, x3)"),
        ("plain", "p(x) -> c", "{x : o, x2 : o} p(x, x2) -> c(x2)"),
        ("plain", "c -> g", r"c -> (\v1 : o. g(v1))"),
        ("plain", "{a} g(a) -> a", "{a' : o} g(a') -> a'"),
        ("patterns", r"f(\x. F x) -> f(F)", r"{F : o -> o} f(\v1 : o. F(v1)) -> f(\v1 : o. F(v1))"),
    ] {
        assert_eq!(lines(&format!("matching {matching}\n{OWN}rule {rule}"), "rule"), [expanded]);
    }
}

#[test]
fn a_written_type_does_not_hide_a_pattern() {
    let text = format!("matching patterns\n{OWN}rule f(\\x. (F : o -> o) x) -> F a");
    assert_eq!(problem(&text).system.rules[0].variables[0].arity, 1);
}

#[test]
fn states_and_pins_must_fit_their_symbols() {
    for (declaration, cause) in [
        ("state S : o = a | §g", "takes 1 argument, not 0"),
        ("state S : o = g(§T)", "unknown state `T`"),
        ("state S : o = f(§S)", "not of the type that `f` takes"),
        ("sort n\nstate S : n = §a", "another type"),
        ("state S : o = a\nrule f(F) -> a if §F in S", "expected `o`"),
        ("status §p = lex(x1, x3)", "no argument 3"),
        ("status §p = lex(x1, mul(x2, x1))", "argument 1 twice"),
    ] {
        assert_refused(&format!("{OWN}{declaration}"), cause);
    }
}
